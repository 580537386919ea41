// The keys of the shaft and of its loads. Its header is key_rows.h.
// clang-format off
#include "solver/input/keys/key_rows.h"

#define LOAD(type) WHEN(BY_LOAD, LOAD_##type)

#define OWNER ShaftSection
static const Key SHAFT_LENGTH_KEYS[] = {
    VALUE("length", length, DIM_LENGTH, POSITIVE, "Along the axis", NEEDED),
    VALUE("diameter", diameter, DIM_LENGTH, POSITIVE, "Outer; for a taper, [at low z, at high z]", .size = 2, .one_for_all = true, NEEDED, LIKE_A_DIAMETER),
    VALUE("bore", bore, DIM_LENGTH, NOT_NEGATIVE, "Inner diameter, likewise", .size = 2, .one_for_all = true, .fallback = "0 mm"),
    VALUE("fillet", fillet, DIM_LENGTH, NOT_NEGATIVE, "Of a solid: the radius at the foot of each shoulder that rises from this length, or [at low z, at high z]", .size = 2, .one_for_all = true),
    VALUE("bore_fillet", bore_fillet, DIM_LENGTH, NOT_NEGATIVE, "Likewise where its bore steps in to a narrower one", .size = 2, .one_for_all = true),
    PART("material", material, MATERIAL_SECTION, "By default the shaft's", OPTIONAL),
};
static const Section SHAFT_LENGTH = SECTION("section", ShaftSection, SHAFT_LENGTH_KEYS);
#undef OWNER

#define OWNER Disc
static const Key DISC_KEYS[] = {
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "The z of its centre of mass; below 0 it is ahead of the nose", NEEDED),
    VALUE("mass", mass, DIM_MASS, POSITIVE, "Instead of its size", OPTIONAL),
    VALUE("polar_inertia", polar_inertia, DIM_INERTIA, NOT_NEGATIVE, "With `mass`: about the axis; by default 0", OPTIONAL),
    VALUE("diametral_inertia", diametral_inertia, DIM_INERTIA, NOT_NEGATIVE, "With `mass`: about a diameter through its centre; by default half the polar one", OPTIONAL),
    VALUE("diameter", diameter, DIM_LENGTH, POSITIVE, "Outer", LIKE_A_DIAMETER),
    VALUE("bore", bore, DIM_LENGTH, NOT_NEGATIVE, "By default the diameter of the shaft or the workpiece there", OPTIONAL),
    VALUE("width", width, DIM_LENGTH, POSITIVE, "Along the axis", OPTIONAL),
    PART("material", material, MATERIAL_SECTION, "By default the shaft's", OPTIONAL),
};
static const Section DISC = SECTION("disc", Disc, DISC_KEYS);
#undef OWNER

#define OWNER Place
static const Key PLACE_KEYS[] = {
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "Its z; below 0 it is ahead of the nose", NEEDED),
    VALUE("x", x, DIM_LENGTH, ANY_SIGN, "From the axis", .fallback = "0 mm"),
    VALUE("y", y, DIM_LENGTH, ANY_SIGN, "From the axis", .fallback = "0 mm"),
};
static const Section PLACE = SECTION("place", Place, PLACE_KEYS);
#undef OWNER

#define OWNER Shaft
static const Key SHAFT_KEYS[] = {
    ROW("model", KEY_CHOICE, model, "How the shaft deforms", .choices = MODEL_NAMES, .selects = BY_MODEL, .fallback = "beam"),
    ROW("shear", KEY_FLAG, shear, "Timoshenko's beam; false gives Euler and Bernoulli's. A solid always shears", .fallback = "true", .when = WHEN(BY_MODEL, SHAFT_BEAM) | WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("rotary_inertia", KEY_FLAG, has_rotary_inertia, "Whether the sections have inertia in tilt, and gyroscopic moments; by default as `shear`", .when = WHEN(BY_MODEL, SHAFT_BEAM)),
    ROW("centrifugal_growth", KEY_FLAG, has_centrifugal_growth, "Whether it [widens and shortens with speed](spindle.md#centrifugal-growth); false if the clearances are given as they run", .fallback = "true", .when = WHEN(BY_MODEL, SHAFT_BEAM)),
    VALUE("damping_ratio", damping_ratio, DIM_SHARE, BETWEEN, "Of each mode of the free shaft, for its material and its joints", DOWN_TO(0), 1, .fallback = "0"),
    PART("material", material, MATERIAL_SECTION, "Needed unless the shaft is rigid and weightless", OPTIONAL),
    ROW("sections", KEY_LIST, sections, "From the nose, at z = 0, to the tail; needed without a `mesh`", .section = &SHAFT_LENGTH),
    PART("mesh", mesh, MESH_SECTION, "Instead of `sections`, with its axis on z and its nose at z = 0", .when = WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("materials", KEY_NAMED, materials, "By the mesh's volume groups", .section = &MATERIAL_SECTION, .when = WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("discs", KEY_LIST, discs, "Rigid masses, such as a chuck or a pulley", .section = &DISC),
    PART("workpiece", workpiece, SHAFT_LENGTH, "A bar clamped to the nose, from z = -length to 0", OPTIONAL),
    PART("tailstock", tailstock, MOUNTING_SECTION, "Holds the workpiece's far end, in the directions given", OPTIONAL),
    PART("tool_point", tool_point, PLACE, "Where the stiffness is also reported; by default that of the first cut", OPTIONAL),
    VALUE("drive_at", drive_at, DIM_LENGTH, NOT_NEGATIVE, "The z at which torque is reacted; by default the tail", OPTIONAL),
    VALUE("runout_tolerance", runout_tolerance, DIM_GAP, POSITIVE, "For the design rule on the nose's deflection", USUALLY(1e-8, 5e-4)),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of a solid's elements under its bearings, instead of the size that `solids` chooses; for a beam, only the spacing of its results", OPTIONAL),
};
const Section SHAFT_SECTION = SECTION("shaft", Shaft, SHAFT_KEYS);
#undef OWNER

#define OWNER Load
static const Key LOAD_KEYS[] = {
    ROW("type", KEY_CHOICE, type, "See [Loads](spindle.md#loads)", .choices = LOAD_NAMES, .selects = BY_LOAD, .fallback = "force"),
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "Its z; below 0 it is ahead of the nose", NEEDED),
    ROW("group", KEY_TEXT, group, "The surface of the shaft's mesh over which it is spread; by default what lies at `at`", OPTIONAL),
    VALUE("x", x, DIM_LENGTH, ANY_SIGN, "Of the point of action, from the axis", .fallback = "0 mm", .when = LOAD(FORCE)),
    VALUE("y", y, DIM_LENGTH, ANY_SIGN, "Of the point of action, from the axis", .fallback = "0 mm", .when = LOAD(FORCE)),
    VALUE("force", force, DIM_FORCE, ANY_SIGN, "[x, y, z]", .size = 3, .when = LOAD(FORCE)),
    VALUE("moment", moment, DIM_MOMENT, ANY_SIGN, "About [x, y, z]", .size = 3, .when = LOAD(FORCE)),
    VALUE("diameter", diameter, DIM_LENGTH, NOT_NEGATIVE, "Of the cut, the pulley or the gear's pitch circle", NEEDED, .when = LOAD(CUT) | LOAD(BELT) | LOAD(GEAR)),
    VALUE("angle", angle, DIM_ANGLE, ANY_SIGN, "The direction from the axis to the tool, the other pulley or the mating gear", .fallback = "0 deg", .when = LOAD(CUT) | LOAD(BELT) | LOAD(GEAR)),
    VALUE("tangential", tangential, DIM_FORCE, ANY_SIGN, "The main cutting force, against the rotation", .when = LOAD(CUT)),
    VALUE("power", power, DIM_POWER, POSITIVE, "At the cut, instead of `tangential`", .when = LOAD(CUT), USUALLY(0.1, 1e6)),
    VALUE("depth", depth, DIM_LENGTH, POSITIVE, "Of the cut, for the turning formula, instead of `tangential`", .when = LOAD(CUT), USUALLY(1e-6, 0.1)),
    VALUE("feed", feed, DIM_ADVANCE, POSITIVE, "Per revolution, with `depth`", .when = LOAD(CUT)),
    VALUE("cutting_speed", cutting_speed, DIM_CUTTING_SPEED, POSITIVE, "With `power` or `depth`; by default from `speed` and `diameter`", .when = LOAD(CUT)),
    VALUE("cp", cp, DIM_NUMBER, POSITIVE, "The turning formula's constant; by default 300, for steel", .when = LOAD(CUT)),
    VALUE("feed_exponent", feed_exponent, DIM_NUMBER, BETWEEN, "The turning formula's power of the feed; by default 0.75", 0, 2, .when = LOAD(CUT)),
    VALUE("speed_exponent", speed_exponent, DIM_NUMBER, BETWEEN, "The turning formula's power of the speed; by default -0.15", -1, 1, .when = LOAD(CUT)),
    VALUE("radial", radial, DIM_FORCE, ANY_SIGN, "From the tool towards the axis", .when = LOAD(CUT)),
    VALUE("axial", axial, DIM_FORCE, ANY_SIGN, "Along +z, towards the tail", .when = LOAD(CUT)),
    VALUE("radial_ratio", radial_ratio, DIM_SHARE, ANY_SIGN, "Instead of `radial`, as a share of the main force; by default 0.4 of a computed one and 0 of a given one", .when = LOAD(CUT)),
    VALUE("axial_ratio", axial_ratio, DIM_SHARE, ANY_SIGN, "Instead of `axial`, likewise; by default 0.3 or 0", .when = LOAD(CUT)),
    VALUE("torque", torque, DIM_MOMENT, ANY_SIGN, "That it puts on the shaft, about +z", NEEDED, .when = LOAD(BELT) | LOAD(GEAR)),
    VALUE("pull_factor", pull_factor, DIM_NUMBER, POSITIVE, "The sum of the two strands' tensions over their difference", .fallback = "1.5", .when = LOAD(BELT)),
    VALUE("pressure_angle", pressure_angle, DIM_ANGLE, BETWEEN, "Normal to the teeth", DOWN_TO(0), TURN / 6, .fallback = "20 deg", .when = LOAD(GEAR)),
    VALUE("helix_angle", helix_angle, DIM_ANGLE, BETWEEN, "Positive for a right-hand helix", -TURN / 6, TURN / 6, .fallback = "0 deg", .when = LOAD(GEAR)),
};
const Section LOAD_SECTION = SECTION("load", Load, LOAD_KEYS);
#undef OWNER
// clang-format on
