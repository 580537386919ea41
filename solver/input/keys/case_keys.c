// The keys of a case's top level. Its header is key_rows.h.
// clang-format off
#include "solver/input/keys/key_rows.h"

#define OWNER FramePart
static const Key FRAME_KEYS[] = {
    VALUE("compliance", compliance, DIM_COMPLIANCE, NOT_NEGATIVE, "As felt between tool and work: one value, or [x, y, z]", .size = 3, .one_for_all = true, NEEDED),
};
static const Section FRAME_PART = SHORTHAND_SECTION("frame part", FramePart, FRAME_KEYS);
#undef OWNER

#define OWNER Case
static const Key CASE_KEYS[] = {
    COUNT("version", version, 1, 1, "Of the case format", .fallback = "1"),
    ROW("title", KEY_TEXT, title, "Shown with the results", OPTIONAL),
    VALUE("speed", speed, DIM_SPIN, ANY_SIGN, "Of the shaft, about +z", .fallback = "0 rpm"),
    VALUE("whirl_frequency", whirl_frequency, DIM_FREQUENCY, NOT_NEGATIVE, "At which stiffness and damping are given", .fallback = "0 Hz"),
    VALUE("gravity", gravity, DIM_ACCELERATION, ANY_SIGN, "[x, y, z]; without it nothing has weight", .size = 3, .when = ON_SHAFT),
    PART("fluid", fluid, FLUID_SECTION, "Needed by film bearings", OPTIONAL),
    PART("thermal", thermal, THERMAL_SECTION, "Turns on the oil's warming and the parts' growth; see [Heat](heat.md)", OPTIONAL),
    PART("supply", supply, SUPPLY_SECTION, "A pump for the feeds that give no `supply_pressure`; see [The supply](feeds.md#the-supply)", OPTIONAL),
    PART("shaft", shaft, SHAFT_SECTION, "Without it each bearing stands alone", OPTIONAL),
    PART("carriage", carriage, CARRIAGE_SECTION, "Instead of a shaft: a rigid body on [guideways](bearing-forms.md#guideways)", OPTIONAL),
    ROW("bearings", KEY_NAMED, bearings, "The supports, by names of your choice; needed, but for a housing alone", .section = &BEARING_SECTION),
    PART("housing", housing, HOUSING_SECTION, "An elastic body from CAD that carries bearings; see [Solid bodies](solids.md)", OPTIONAL),
    PART("solids", solids, SOLIDS_SECTION, "How a solid shaft, bushes and collars are solved; see [Solid bodies](solids.md#bodies-of-revolution)", OPTIONAL),
    ROW("loads", KEY_LIST, loads, "On the shaft", .section = &LOAD_SECTION, .when = ON_SHAFT),
    ROW("frame", KEY_NAMED, frame, "Parts of the machine, such as the column, for the compliance budget", .section = &FRAME_PART, .when = ON_SHAFT),
    PART("modes", dynamics.modes, MODES_SECTION, "See [Modes](dynamics.md#modes)", .when = ON_SHAFT),
    PART("campbell", dynamics.campbell, CAMPBELL_SECTION, "See [The Campbell diagram](dynamics.md#the-campbell-diagram)", .when = ON_SHAFT),
    PART("response", dynamics.response, RESPONSE_SECTION, "See [Response](dynamics.md#response)", .when = ON_SHAFT),
    ROW("unbalance", KEY_LIST, dynamics.unbalance, "See [Unbalance](dynamics.md#unbalance)", .section = &UNBALANCE_SECTION, .when = ON_SHAFT),
    PART("transient", dynamics.transient, TRANSIENT_SECTION, "See [Transients](transient.md)", .when = ON_SHAFT),
    PART("runout", runout, RUNOUT_SECTION, "Asks for the [run-out](run-out.md), which a turning `shaft_form` gives anyway", OPTIONAL),
    ROW("sweep", KEY_ANALYSIS, source, "See [Sweeps](sweeps.md)", OPTIONAL),
    ROW("optimize", KEY_ANALYSIS, source, "See [Optimisation](sweeps.md#optimisation)", OPTIONAL),
};
const Section CASE_SECTION = SECTION("case", Case, CASE_KEYS);
#undef OWNER
// clang-format on
