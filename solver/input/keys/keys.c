// One row per key, so the rows are kept as they are laid out.
// clang-format off
#include "solver/input/keys/key_rows.h"

#define IS(type) WHEN(BY_BEARING, BEARING_##type)
#define SLEEVE (IS(JOURNAL) | IS(CONE) | IS(SPHERE) | IS(ARC_PAD))
#define FILM (SLEEVE | IS(THRUST) | IS(PAD))
#define ROLLING (IS(BALL) | IS(ROLLER))
#define SHAPE(kind) WHEN(BY_SHAPE, SHAPE_##kind)
#define LOAD(type) WHEN(BY_LOAD, LOAD_##type)

static const char *const MOUNTS[] = {"no shaft", "a shaft", "a carriage", NULL};
static const char *const MODELS[] = {"beam", "rigid", "solid", NULL};
static const char *const SHAPES[] = {"rectangle", "circle", "sector", "ring", "ellipse", "polygon", NULL};
static const char *const LOADS[] = {"force", "cut", "belt", "gear", NULL};
static const char *const METHODS[] = {"flux", "classical", NULL};

const SelectorInfo SELECTOR_INFO[SELECTORS] = {
    [BY_MOUNT] = {"the case has", MOUNTS},
    [BY_MODEL] = {"the shaft's model is", MODELS},
    [BY_BEARING] = {"the bearing's type is", BEARING_NAMES},
    [BY_SHAPE] = {"the shape is", SHAPES},
    [BY_FEED] = {"the feed's type is", feed_names},
    [BY_LOAD] = {"the load's type is", LOADS},
    [BY_METHOD] = {"the method is", METHODS},
};

#define OWNER PocketSpec
enum { OUTLINE_KEY_COUNT = 9 }; // an outline has a pocket's first keys, those of its shape
static const Key POCKET_KEYS[] = {
    ROW("shape", KEY_CHOICE, shape, "See [Shapes](case-files.md#shapes)", .choices = SHAPES, .selects = BY_SHAPE, NEEDED),
    VALUE("width", width, DIM_LENGTH, POSITIVE, "Along the sliding direction: x on a pad", .when = SHAPE(RECTANGLE) | SHAPE(ELLIPSE)),
    VALUE("arc", arc, DIM_ANGLE, BETWEEN, "The angle spanned, instead of `width`", 0, TURN, .when = SHAPE(RECTANGLE) | SHAPE(ELLIPSE) | SHAPE(SECTOR)),
    VALUE("length", length, DIM_LENGTH, POSITIVE, "Across the sliding direction: axial, radial, or y on a pad", .when = SHAPE(RECTANGLE) | SHAPE(ELLIPSE) | SHAPE(RING)),
    VALUE("corner_radius", corner_radius, DIM_LENGTH, NOT_NEGATIVE, "Of each corner", .fallback = "0 mm", .when = SHAPE(RECTANGLE) | SHAPE(SECTOR)),
    VALUE("diameter", diameter, DIM_LENGTH, POSITIVE, "Of the circle", NEEDED, .when = SHAPE(CIRCLE)),
    VALUE("inner_diameter", inner_diameter, DIM_LENGTH, NOT_NEGATIVE, "Of the inner edge", .when = SHAPE(SECTOR) | SHAPE(RING)),
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "Of the outer edge", .when = SHAPE(SECTOR) | SHAPE(RING)),
    ROW("points", KEY_POINTS, points, "The corners in order, each [along, across] from the shape's centre", DIM_LENGTH, NEEDED, .when = SHAPE(POLYGON)),
    COUNT("count", count, 1, 200, "Copies spread evenly round the axis", .fallback = "1"),
    VALUE("angle", angle, DIM_ANGLE, ANY_SIGN, "Turns the first copy about the axis, from +x towards +y", .fallback = "0 deg"),
    VALUE("x", x, DIM_LENGTH, ANY_SIGN, "Of its centre, before `angle` turns it", .fallback = "0 mm", .when = IS(PAD)),
    VALUE("y", y, DIM_LENGTH, ANY_SIGN, "Of its centre, before `angle` turns it", .fallback = "0 mm", .when = IS(PAD)),
    VALUE("z", z, DIM_LENGTH, ANY_SIGN, "Of its centre, from the bearing's", .fallback = "0 mm", .when = IS(JOURNAL) | IS(CONE) | IS(ARC_PAD)),
    VALUE("latitude", latitude, DIM_ANGLE, BETWEEN, "Of its centre; by default the middle of the zone", -TURN / 4, TURN / 4, .when = IS(SPHERE)),
    VALUE("pitch_diameter", pitch_diameter, DIM_LENGTH, NOT_NEGATIVE, "Of the circle through its centre. Without it a lone shape is central, and copies lie mid-way across an annular face", .when = IS(THRUST) | (SELECTOR_MASK(BY_SHAPE) & ~SHAPE(SECTOR))),
    VALUE("depth", depth, DIM_LENGTH, POSITIVE, "Of a step. For a pocket it gives the floor its friction; without it there is none", OPTIONAL),
    PART("feed", feed, feed_section, "Replaces the bearing's for these pockets", OPTIONAL),
};
static const Section POCKET = SECTION("pocket", PocketSpec, POCKET_KEYS, false);
static const Section STEP = {"step", sizeof(PocketSpec), POCKET_KEYS, LENGTH(POCKET_KEYS) - 1, false}; // all but the feed
static const Section OUTLINE = {"outline", sizeof(PocketSpec), POCKET_KEYS, OUTLINE_KEY_COUNT, false};
#undef OWNER

#define OWNER DrainSpec
static const Key DRAIN_KEYS[] = {
    COUNT("count", count, 1, 200, "Grooves spread evenly round the axis", .fallback = "1"),
    VALUE("angle", angle, DIM_ANGLE, ANY_SIGN, "Of the first one's centre", .fallback = "0 deg"),
    VALUE("arc", arc, DIM_ANGLE, NOT_NEGATIVE, "The angle that each spans; 0 is a line", NEEDED),
};
static const Section DRAIN = SECTION("drain", DrainSpec, DRAIN_KEYS, false);
#undef OWNER

#define OWNER GridSpec
static const Key GRID_KEYS[] = {
    ROW("method", KEY_CHOICE, method, "See [The classical method](theory.md#the-classical-method)", .choices = METHODS, .selects = BY_METHOD, .fallback = "flux"),
    VALUE("tolerance", tolerance, DIM_SHARE, BETWEEN, "The grid is refined until its estimated error is below this", 0.99e-6, 0.1001, .fallback = "0.1 %", .when = WHEN(BY_METHOD, METHOD_FLUX)),
    COUNT("cells", cells, 4, 20000, "Fixes the grid: [along the sliding direction, across it]", .size = 2),
    ROW("spacing", KEY_CHOICE, spacing, "Of a fixed grid's lines", .choices = CHOICES("graded", "uniform"), .fallback = "graded", .when = WHEN(BY_METHOD, METHOD_FLUX)),
};
static const Section GRID = SECTION("grid", GridSpec, GRID_KEYS, false);
#undef OWNER

#define OWNER Pose
static const Key MOVEMENT_KEYS[] = {
    VALUE("x", along[AXIS_X], DIM_GAP, ANY_SIGN, "Displacement along x", OPTIONAL),
    VALUE("y", along[AXIS_Y], DIM_GAP, ANY_SIGN, "Displacement along y", OPTIONAL),
    VALUE("z", along[AXIS_Z], DIM_GAP, ANY_SIGN, "Displacement along z", OPTIONAL),
    VALUE("rx", along[AXIS_RX], DIM_TILT, ANY_SIGN, "Right-handed tilt about x", OPTIONAL),
    VALUE("ry", along[AXIS_RY], DIM_TILT, ANY_SIGN, "Right-handed tilt about y", OPTIONAL),
};
static const Section MOVEMENT = SECTION("movement", Pose, MOVEMENT_KEYS, false);
static const Key BEARING_LOAD_KEYS[] = {
    VALUE("x", along[AXIS_X], DIM_FORCE, ANY_SIGN, "Force along x", OPTIONAL),
    VALUE("y", along[AXIS_Y], DIM_FORCE, ANY_SIGN, "Force along y", OPTIONAL),
    VALUE("z", along[AXIS_Z], DIM_FORCE, ANY_SIGN, "Force along z", OPTIONAL),
    VALUE("rx", along[AXIS_RX], DIM_MOMENT, ANY_SIGN, "Moment about x; giving either moment frees both tilts", OPTIONAL),
    VALUE("ry", along[AXIS_RY], DIM_MOMENT, ANY_SIGN, "Moment about y", OPTIONAL),
};
static const Section BEARING_LOAD = SECTION("bearing load", Pose, BEARING_LOAD_KEYS, false);
#undef OWNER

#define OWNER Rates
static const Key MOUNTING_KEYS[] = {
    VALUE("radial_stiffness", radial, DIM_STIFFNESS, POSITIVE, "Along x and y", OPTIONAL),
    VALUE("axial_stiffness", axial, DIM_STIFFNESS, POSITIVE, "Along z", OPTIONAL),
    VALUE("tilt_stiffness", tilt, DIM_TILT_STIFFNESS, POSITIVE, "About x and y", OPTIONAL),
};
static const Section MOUNTING = SECTION("mounting", Rates, MOUNTING_KEYS, false);
#undef OWNER

#define OWNER Material
static const Key MATERIAL_KEYS[] = {
    ROW("name", KEY_CHOICE, name, "Gives the values below, unless they are given; see [Materials](spindle.md#materials)", .choices = CHOICES("custom", "steel", "cast_iron", "bronze"), .fallback = "custom"),
    VALUE("youngs_modulus", youngs_modulus, DIM_MODULUS, POSITIVE, "E", OPTIONAL),
    VALUE("poisson_ratio", poisson_ratio, DIM_NUMBER, BETWEEN, "Of lateral to axial strain", -1, 0.5, OPTIONAL),
    VALUE("density", density, DIM_DENSITY, NOT_NEGATIVE, "For the weight", OPTIONAL),
    VALUE("yield_strength", yield_strength, DIM_PRESSURE, POSITIVE, "For the safety factor", OPTIONAL),
    VALUE("conductivity", conductivity, DIM_CONDUCTIVITY, POSITIVE, "For heat", OPTIONAL),
    VALUE("heat_capacity", heat_capacity, DIM_HEAT_CAPACITY, POSITIVE, "For a warm-up", OPTIONAL),
    VALUE("expansion", expansion, DIM_EXPANSION, BETWEEN, "Of a length, per kelvin", -1e-4, 1e-3, OPTIONAL),
};
const Section MATERIAL_SECTION = SECTION("material", Material, MATERIAL_KEYS, true);
#undef OWNER

#define OWNER MeshFile
static const Key MESH_KEYS[] = {
    ROW("file", KEY_TEXT, file, "A Gmsh .msh file, from the case file's folder; see [Meshes from CAD](solids.md#meshes-from-cad)", NEEDED),
    ROW("unit", KEY_TEXT, unit, "Of its lengths, such as `mm`", NEEDED),
};
static const Section MESH = SECTION("mesh", MeshFile, MESH_KEYS, false);
#undef OWNER

#define OWNER Hold
static const Key HOLD_KEYS[] = {
    ROW("group", KEY_TEXT, group, "A surface, curve or point of the mesh", NEEDED),
    ROW("directions", KEY_CHOICE, directions, "In which it cannot move", .choices = CHOICES("x", "y", "xy", "z", "xz", "yz", "xyz"), .fallback = "xyz"),
};
static const Section HOLD = SECTION("hold", Hold, HOLD_KEYS, true);
#undef OWNER

#define OWNER FaceLoad
static const Key FACE_LOAD_KEYS[] = {
    ROW("group", KEY_TEXT, group, "The surface of the mesh over which it is spread", NEEDED),
    VALUE("pressure", pressure, DIM_PRESSURE, ANY_SIGN, "Into the body", OPTIONAL),
    VALUE("force", force, DIM_FORCE, ANY_SIGN, "[x, y, z], through the surface's centroid", .size = 3),
    VALUE("moment", moment, DIM_MOMENT, ANY_SIGN, "About [x, y, z]", .size = 3),
};
static const Section FACE_LOAD = SECTION("face load", FaceLoad, FACE_LOAD_KEYS, false);
#undef OWNER

#define OWNER Housing
static const Key HOUSING_KEYS[] = {
    PART("mesh", mesh, MESH, "In the spindle's axes", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the volumes that `materials` does not name", OPTIONAL),
    ROW("materials", KEY_NAMED, materials, "By the mesh's volume groups", .section = &MATERIAL_SECTION),
    ROW("held", KEY_LIST, held, "Where it is fixed to the ground", .section = &HOLD, NEEDED),
    ROW("loads", KEY_LIST, loads, "Its own, besides the bearings' and its weight", .section = &FACE_LOAD),
};
static const Section HOUSING = SECTION("housing", Housing, HOUSING_KEYS, false);
#undef OWNER

#define OWNER Ring
static const Key BUSH_KEYS[] = {
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "Of the sleeve, which is as long as the bearing", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the sleeve", NEEDED),
    ROW("held", KEY_CHOICE, held, "The faces that cannot move; the front is at low z", .choices = CHOICES("outer", "ends", "front", "rear"), .fallback = "outer"),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of its elements; by default about a tenth of the journal's diameter", OPTIONAL),
};
static const Section BUSH = SECTION("bush", Ring, BUSH_KEYS, false);
static const Key COLLAR_KEYS[] = {
    VALUE("thickness", thickness, DIM_LENGTH, POSITIVE, "From the film, the way that it pushes; an opposing film there shares the collar", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the collar", NEEDED),
    VALUE("bore", bore, DIM_LENGTH, POSITIVE, "Where the shaft holds it; by default the film's inner diameter", OPTIONAL),
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "By default the film's", OPTIONAL),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of its elements; by default about a 6th of its width", OPTIONAL),
};
static const Section COLLAR = SECTION("collar", Ring, COLLAR_KEYS, false);
#undef OWNER

static const Variant FILM_VARIANT = {offsetof(Bearing, film), sizeof(FilmSpec), FILM};
static const Variant SPRING_VARIANT = {offsetof(Bearing, spring), sizeof(SpringSpec), IS(SPRING) | IS(PINNED)};
static const Variant ROLLING_VARIANT = {offsetof(Bearing, rolling), sizeof(RollingSpec), ROLLING};
#define OF_FILM .variant = &FILM_VARIANT
#define OF_SPRING .variant = &SPRING_VARIANT
#define OF_ROLLING .variant = &ROLLING_VARIANT

#define OWNER Bearing
static const Key BEARING_KEYS[] = {
    ROW("type", KEY_CHOICE, type, "The kind of support", .choices = BEARING_NAMES, .selects = BY_BEARING, NEEDED),
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "The z of its centre", NEEDED, .when = ON_SHAFT),
    VALUE("centre", centre, DIM_LENGTH, ANY_SIGN, "[x, y, z] of its centre", .size = 3, NEEDED, .when = ON_CARRIAGE),
#undef OWNER
#define OWNER FilmSpec
    ROW("normal", KEY_CHOICE, normal, "The way it pushes the carriage", .choices = CHOICES("+z", "-z", "+y", "-y", "outward", "inward"), .fallback = "+z", .when = ON_CARRIAGE | IS(PAD), OF_FILM),
    VALUE("diameter", diameters, DIM_LENGTH, POSITIVE, "Of the journal or the sphere; for a cone, [at low z, at high z]", .size = 2, .one_for_all = true, NEEDED, .when = SLEEVE, OF_FILM),
    VALUE("length", length, DIM_LENGTH, POSITIVE, "Along the axis", NEEDED, .when = SLEEVE & ~IS(SPHERE), OF_FILM),
    VALUE("latitude", latitudes, DIM_ANGLE, BETWEEN, "[from, to] of the zone that the film covers, from the equator towards +z", -TURN * 86 / 360, TURN * 86 / 360, .size = 2, NEEDED, .when = IS(SPHERE), OF_FILM),
    VALUE("arc", arc, DIM_ANGLE, BETWEEN, "The angle that the pad spans", 0, TURN / 2 + 1e-9, NEEDED, .when = IS(ARC_PAD), OF_FILM),
    VALUE("angle", angle, DIM_ANGLE, ANY_SIGN, "Of the pad's centre; its pockets' and steps' angles count from there", NEEDED, .when = IS(ARC_PAD), OF_FILM),
    VALUE("bore_clearance", bore_clearance, DIM_GAP, NOT_NEGATIVE, "The pad's radius less the shaft's; by default the `clearance`, and 0 for the shaft's own radius", .when = IS(ARC_PAD), OF_FILM),
    ROW("self_aligning", KEY_FLAG, is_self_aligning, "Whether the pad rocks on a pivot behind its centre", .fallback = "false", .when = IS(PAD) | IS(ARC_PAD), OF_FILM),
    VALUE("pressing_force", pressing_force, DIM_FORCE, POSITIVE, "Lets the pad float, pressed on with this force", .when = IS(PAD) | IS(ARC_PAD), OF_FILM),
    PART("governor", governor, GOVERNOR_SECTION, "Varies the `pressing_force` to [hold an opposed pad's gap](bearing-forms.md#holding-the-main-gap)", .when = ON_CARRIAGE | IS(PAD), OF_FILM),
    VALUE("inner_diameter", inner_diameter, DIM_LENGTH, NOT_NEGATIVE, "Of the face; 0 for a full circle", .fallback = "0 mm", .when = IS(THRUST), OF_FILM),
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "Of the face", NEEDED, .when = IS(THRUST), OF_FILM),
#undef OWNER
#define OWNER Bearing
    ROW("pushes", KEY_CHOICE, pushes, "The way it pushes the moving part; not for opposed rows of balls", .choices = CHOICES("+z", "-z"), .fallback = "+z", .when = IS(THRUST) | IS(BALL)),
#undef OWNER
#define OWNER FilmSpec
    PART("outline", outline, OUTLINE, "The pad's face, about its centre", NEEDED, .when = IS(PAD), OF_FILM),
    VALUE("velocity", velocity, DIM_VELOCITY, ANY_SIGN, "Of the moving face along x", .fallback = "0 m/s", .when = IS(PAD), OF_FILM),
    VALUE("clearance", clearance, DIM_GAP, POSITIVE, "The gap when centred: radial for a journal", NEEDED, .when = FILM, OF_FILM),
    VALUE("contact_gap", contact_gap, DIM_GAP, POSITIVE, "The gap at which the faces count as touching; by default 1 % of the clearance", .when = FILM, OF_FILM),
    ROW("pockets", KEY_LIST, pockets, "Without any, the bearing is plain", .section = &POCKET, .when = FILM, OF_FILM),
    ROW("steps", KEY_LIST, steps, "Shallow recesses, solved as part of the film; see [Bearing forms](bearing-forms.md)", .section = &STEP, .when = FILM, OF_FILM),
    PART("shaft_form", forms[MOVING], FORM_SECTION, "The errors of form of the journal or the collar; see [Run-out](run-out.md)", .when = FILM & ~IS(PAD), OF_FILM),
    PART("housing_form", forms[FIXED], FORM_SECTION, "Those of the bore, or of the fixed face", .when = FILM & ~IS(PAD), OF_FILM),
    PART("feed", feed, feed_section, "Applies to each pocket", .when = FILM, OF_FILM),
    ROW("drains", KEY_LIST, drains, "Full-length grooves at ambient pressure", .section = &DRAIN, .when = FILM & ~(IS(PAD) | IS(ARC_PAD)), OF_FILM),
    ROW("cavitation", KEY_CHOICE, cavitation, "See [Cavitation](theory.md#cavitation)", .choices = CHOICES("reynolds", "gumbel", "none", "elrod"), .fallback = "reynolds", .when = FILM, OF_FILM),
    VALUE("cavitation_pressure", cavitation_pressure, DIM_PRESSURE, BETWEEN, "Gauge pressure in the cavity, with `elrod`; by default 0", -0.2e6, 1e-6, .when = FILM, OF_FILM),
    ROW("turbulence", KEY_FLAG, is_turbulent, "Corrects the film for [turbulence](theory.md#turbulence)", .fallback = "false", .when = FILM, OF_FILM),
    PART("grid", grid, GRID, "How finely the film is solved", .when = FILM, OF_FILM),
    PART("bush", bush, BUSH, "An elastic sleeve round the film; see [Solid bodies](solids.md)", .when = IS(JOURNAL), OF_FILM),
    PART("collar", collar, COLLAR, "An elastic ring on the shaft, on which the film presses", .when = IS(THRUST), OF_FILM),
#undef OWNER
#define OWNER Bearing
    ROW("housing_group", KEY_TEXT, housing_group, "The surface of the housing's mesh that carries it; without one it stands on the ground", .when = SELECTOR_MASK(BY_BEARING) & ~IS(PAD)),
    ROW("shaft_group", KEY_TEXT, shaft_group, "The surface of the shaft's mesh that it bears on; by default what lies at `at`", .when = ON_SHAFT),

#undef OWNER
#define OWNER SpringSpec
    VALUE("radial_stiffness", stiffness.radial, DIM_STIFFNESS, NOT_NEGATIVE, "Along x and y", .fallback = "0", .when = IS(SPRING), OF_SPRING),
    VALUE("axial_stiffness", stiffness.axial, DIM_STIFFNESS, NOT_NEGATIVE, "Along z", .fallback = "0", .when = IS(SPRING), OF_SPRING),
    VALUE("tilt_stiffness", stiffness.tilt, DIM_TILT_STIFFNESS, NOT_NEGATIVE, "About x and y", .fallback = "0", .when = IS(SPRING), OF_SPRING),
#undef OWNER
#define OWNER Bearing
    VALUE("radial_damping", damping.radial, DIM_DAMPING, NOT_NEGATIVE, "Along x and y", .fallback = "0", .when = IS(SPRING) | ROLLING),
    VALUE("axial_damping", damping.axial, DIM_DAMPING, NOT_NEGATIVE, "Along z", .fallback = "0", .when = IS(SPRING) | ROLLING),
    VALUE("tilt_damping", damping.tilt, DIM_TILT_DAMPING, NOT_NEGATIVE, "About x and y", .fallback = "0", .when = IS(SPRING) | ROLLING),
#undef OWNER
#define OWNER SpringSpec
    ROW("holds_axially", KEY_FLAG, holds_axially, "Whether the pin also fixes z", .fallback = "false", .when = IS(PINNED), OF_SPRING),

#undef OWNER
#define OWNER RollingSpec
    COUNT("balls", elements, 3, 1000, "In each row", NEEDED, .when = IS(BALL), OF_ROLLING),
    VALUE("ball_diameter", element_diameter, DIM_LENGTH, POSITIVE, "Of each ball", NEEDED, .when = IS(BALL), OF_ROLLING),
    COUNT("rollers", elements, 3, 1000, "In each row", NEEDED, .when = IS(ROLLER), OF_ROLLING),
    VALUE("roller_diameter", element_diameter, DIM_LENGTH, POSITIVE, "Of each roller", NEEDED, .when = IS(ROLLER), OF_ROLLING),
    VALUE("roller_length", roller_length, DIM_LENGTH, POSITIVE, "In contact with the raceways", NEEDED, .when = IS(ROLLER), OF_ROLLING),
    VALUE("pitch_diameter", pitch_diameter, DIM_LENGTH, POSITIVE, "Through the centres of the balls or rollers", NEEDED, .when = ROLLING, OF_ROLLING),
    VALUE("contact_angle", contact_angle, DIM_ANGLE, BETWEEN, "Without load; 90 deg is a thrust ball bearing", 0, TURN / 4 + 1e-9, NEEDED, .when = IS(BALL), OF_ROLLING),
    VALUE("inner_conformity", inner_conformity, DIM_NUMBER, BETWEEN, "The inner groove's radius over the ball's diameter", 0.502, 1, .fallback = "0.52", .when = IS(BALL), OF_ROLLING),
    VALUE("outer_conformity", outer_conformity, DIM_NUMBER, BETWEEN, "The outer groove's radius over the ball's diameter", 0.502, 1, .fallback = "0.53", .when = IS(BALL), OF_ROLLING),
    PART("ball_material", element_material, MATERIAL_SECTION, "By default steel, as the rings are", .when = IS(BALL), OF_ROLLING),
    ROW("arrangement", KEY_CHOICE, arrangement, "Of the rows; see [Rolling bearings](rolling-bearings.md#sets)", .choices = CHOICES("single", "tandem", "back_to_back", "face_to_face"), .fallback = "single", .when = IS(BALL), OF_ROLLING),
    COUNT("rows", rows, 1, 8, "By default 1, or 2 in a set of ball bearings", .when = ROLLING, OF_ROLLING),
    VALUE("spacing", spacing, DIM_LENGTH, POSITIVE, "From the centre of one row to the next; needed for two or more", .when = ROLLING, OF_ROLLING),
    VALUE("preload", preload, DIM_FORCE, NOT_NEGATIVE, "The axial force on the rows that push one way, with the shaft at rest and centred", .fallback = "0 N", .when = IS(BALL), OF_ROLLING),
    ROW("preload_type", KEY_CHOICE, preload_type, "Whether the rings are clamped, or one side slides against a spring", .choices = CHOICES("rigid", "spring"), .fallback = "rigid", .when = IS(BALL), OF_ROLLING),
    VALUE("preload_stiffness", preload_stiffness, DIM_STIFFNESS, NOT_NEGATIVE, "Of the preload's spring; by default its force is constant", .when = IS(BALL), OF_ROLLING),
    ROW("hold_contact_angle", KEY_FLAG, holds_contact_angle, "Keeps the angle fixed under load, as catalogue formulas do", .fallback = "false", .when = IS(BALL), OF_ROLLING),
    VALUE("radial_clearance", radial_clearance, DIM_GAP, ANY_SIGN, "The whole play across the diameter, as mounted; negative is preload", .fallback = "0 um", .when = IS(ROLLER), OF_ROLLING),
    VALUE("dynamic_load_rating", dynamic_load_rating, DIM_FORCE, POSITIVE, "C of one row; by default from its geometry, by ISO 281", .when = ROLLING, OF_ROLLING),

    VALUE("lubricant_viscosity", lubricant_viscosity, DIM_KINEMATIC_VISCOSITY, POSITIVE, "As it runs, for [its heat](heat.md#rolling-bearings)", .fallback = "20 cSt", .when = ROLLING, OF_ROLLING),
    VALUE("lubrication_factor", lubrication_factor, DIM_NUMBER, NOT_NEGATIVE, "Palmgren's f0: about 2 for grease, 1 for oil and air", .fallback = "2", .when = ROLLING, OF_ROLLING),
    VALUE("friction_coefficient", friction_coefficient, DIM_NUMBER, NOT_NEGATIVE, "On the sum of the balls' or rollers' loads, at the pitch circle", .fallback = "0.0004", .when = ROLLING, OF_ROLLING),
    VALUE("ring_conductance", ring_conductance, DIM_CONDUCTANCE, NOT_NEGATIVE, "From ring to ring, through all the balls or rollers and the lubricant; by default from their size and speed", .when = ROLLING, OF_ROLLING),
#undef OWNER
#define OWNER Bearing
    ROW("fixed_wall", KEY_TEXT, heat[FIXED].wall_name, "The one of `thermal.walls` that is its fixed part, or holds its bush", OPTIONAL),
    ROW("moving_wall", KEY_TEXT, heat[MOVING].wall_name, "Likewise its moving part, if there is no shaft", OPTIONAL),

    PART("position", position, MOVEMENT, "Holds the moving part there; axes neither given nor freed stay at 0", .when = ALONE),
    PART("load", load, BEARING_LOAD, "The outside force on the moving part. It frees each displacement that the bearing resists and `position` leaves out", .when = ALONE),
    PART("seat", seat, MOUNTING, "The housing under the support; rigid in each direction not given", .when = ON_SHAFT),
    PART("misalignment", misalignment, MOVEMENT, "Where the support's fixed part stands, from its true place", .when = ON_SHAFT | ON_CARRIAGE),
};
static const Section BEARING = SECTION("bearing", Bearing, BEARING_KEYS, false);
#undef OWNER

#define OWNER ShaftSection
static const Key SECTION_KEYS[] = {
    VALUE("length", length, DIM_LENGTH, POSITIVE, "Along the axis", NEEDED),
    VALUE("diameter", diameter, DIM_LENGTH, POSITIVE, "Outer; for a taper, [at low z, at high z]", .size = 2, .one_for_all = true, NEEDED),
    VALUE("bore", bore, DIM_LENGTH, NOT_NEGATIVE, "Inner diameter, likewise", .size = 2, .one_for_all = true, .fallback = "0 mm"),
    PART("material", material, MATERIAL_SECTION, "By default the shaft's", OPTIONAL),
};
static const Section SHAFT_SECTION = SECTION("section", ShaftSection, SECTION_KEYS, false);
#undef OWNER

#define OWNER Disc
static const Key DISC_KEYS[] = {
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "The z of its centre of mass; below 0 it is ahead of the nose", NEEDED),
    VALUE("mass", mass, DIM_MASS, POSITIVE, "Instead of its size", OPTIONAL),
    VALUE("polar_inertia", polar_inertia, DIM_INERTIA, NOT_NEGATIVE, "With `mass`: about the axis; by default 0", OPTIONAL),
    VALUE("diametral_inertia", diametral_inertia, DIM_INERTIA, NOT_NEGATIVE, "With `mass`: about a diameter through its centre; by default half the polar one", OPTIONAL),
    VALUE("diameter", diameter, DIM_LENGTH, POSITIVE, "Outer", OPTIONAL),
    VALUE("bore", bore, DIM_LENGTH, NOT_NEGATIVE, "By default the diameter of the shaft or the workpiece there", OPTIONAL),
    VALUE("width", width, DIM_LENGTH, POSITIVE, "Along the axis", OPTIONAL),
    PART("material", material, MATERIAL_SECTION, "By default the shaft's", OPTIONAL),
};
static const Section DISC = SECTION("disc", Disc, DISC_KEYS, false);
#undef OWNER

#define OWNER Place
static const Key PLACE_KEYS[] = {
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "Its z; below 0 it is ahead of the nose", NEEDED),
    VALUE("x", x, DIM_LENGTH, ANY_SIGN, "From the axis", .fallback = "0 mm"),
    VALUE("y", y, DIM_LENGTH, ANY_SIGN, "From the axis", .fallback = "0 mm"),
};
static const Section PLACE = SECTION("place", Place, PLACE_KEYS, false);
#undef OWNER

#define OWNER Shaft
static const Key SHAFT_KEYS[] = {
    ROW("model", KEY_CHOICE, model, "How the shaft deforms", .choices = MODELS, .selects = BY_MODEL, .fallback = "beam"),
    ROW("shear", KEY_FLAG, shear, "Timoshenko's beam; false gives Euler and Bernoulli's. A solid always shears", .fallback = "true", .when = WHEN(BY_MODEL, SHAFT_BEAM) | WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("rotary_inertia", KEY_FLAG, has_rotary_inertia, "Whether the sections have inertia in tilt, and gyroscopic moments; by default as `shear`", .when = WHEN(BY_MODEL, SHAFT_BEAM)),
    VALUE("damping_ratio", damping_ratio, DIM_SHARE, BETWEEN, "Of each mode of the free shaft, for its material and its joints", -1e-9, 1, .fallback = "0"),
    PART("material", material, MATERIAL_SECTION, "Needed unless the shaft is rigid and weightless", OPTIONAL),
    ROW("sections", KEY_LIST, sections, "From the nose, at z = 0, to the tail; needed without a `mesh`", .section = &SHAFT_SECTION),
    PART("mesh", mesh, MESH, "Instead of `sections`, with its axis on z and its nose at z = 0", .when = WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("materials", KEY_NAMED, materials, "By the mesh's volume groups", .section = &MATERIAL_SECTION, .when = WHEN(BY_MODEL, SHAFT_SOLID)),
    ROW("discs", KEY_LIST, discs, "Rigid masses, such as a chuck or a pulley", .section = &DISC),
    PART("workpiece", workpiece, SHAFT_SECTION, "A bar clamped to the nose, from z = -length to 0", OPTIONAL),
    PART("tailstock", tailstock, MOUNTING, "Holds the workpiece's far end, in the directions given", OPTIONAL),
    PART("tool_point", tool_point, PLACE, "Where the stiffness is also reported; by default that of the first cut", OPTIONAL),
    VALUE("drive_at", drive_at, DIM_LENGTH, NOT_NEGATIVE, "The z at which torque is reacted; by default the tail", OPTIONAL),
    VALUE("runout_tolerance", runout_tolerance, DIM_GAP, POSITIVE, "For the design rule on the nose's deflection", OPTIONAL),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of a solid's elements, by default a 7th of its mean diameter; for a beam, only the spacing of its results", OPTIONAL),
};
static const Section SHAFT = SECTION("shaft", Shaft, SHAFT_KEYS, false);
#undef OWNER

#define OWNER Load
static const Key LOAD_KEYS[] = {
    ROW("type", KEY_CHOICE, type, "See [Loads](spindle.md#loads)", .choices = LOADS, .selects = BY_LOAD, .fallback = "force"),
    VALUE("at", at, DIM_LENGTH, ANY_SIGN, "Its z; below 0 it is ahead of the nose", NEEDED),
    ROW("group", KEY_TEXT, group, "The surface of the shaft's mesh over which it is spread; by default what lies at `at`", OPTIONAL),
    VALUE("x", x, DIM_LENGTH, ANY_SIGN, "Of the point of action, from the axis", .fallback = "0 mm", .when = LOAD(FORCE)),
    VALUE("y", y, DIM_LENGTH, ANY_SIGN, "Of the point of action, from the axis", .fallback = "0 mm", .when = LOAD(FORCE)),
    VALUE("force", force, DIM_FORCE, ANY_SIGN, "[x, y, z]", .size = 3, .when = LOAD(FORCE)),
    VALUE("moment", moment, DIM_MOMENT, ANY_SIGN, "About [x, y, z]", .size = 3, .when = LOAD(FORCE)),
    VALUE("diameter", diameter, DIM_LENGTH, NOT_NEGATIVE, "Of the cut, the pulley or the gear's pitch circle", NEEDED, .when = LOAD(CUT) | LOAD(BELT) | LOAD(GEAR)),
    VALUE("angle", angle, DIM_ANGLE, ANY_SIGN, "The direction from the axis to the tool, the other pulley or the mating gear", .fallback = "0 deg", .when = LOAD(CUT) | LOAD(BELT) | LOAD(GEAR)),
    VALUE("tangential", tangential, DIM_FORCE, ANY_SIGN, "The main cutting force, against the rotation", .when = LOAD(CUT)),
    VALUE("power", power, DIM_POWER, POSITIVE, "At the cut, instead of `tangential`", .when = LOAD(CUT)),
    VALUE("depth", depth, DIM_LENGTH, POSITIVE, "Of the cut, for the turning formula, instead of `tangential`", .when = LOAD(CUT)),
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
    VALUE("pressure_angle", pressure_angle, DIM_ANGLE, BETWEEN, "Normal to the teeth", -1e-9, TURN / 6, .fallback = "20 deg", .when = LOAD(GEAR)),
    VALUE("helix_angle", helix_angle, DIM_ANGLE, BETWEEN, "Positive for a right-hand helix", -TURN / 6, TURN / 6, .fallback = "0 deg", .when = LOAD(GEAR)),
};
static const Section SHAFT_LOAD = SECTION("load", Load, LOAD_KEYS, false);
#undef OWNER

#define OWNER CarriageLoad
static const Key CARRIAGE_LOAD_KEYS[] = {
    VALUE("point", point, DIM_LENGTH, ANY_SIGN, "[x, y, z] where the force acts; by default the origin", .size = 3),
    VALUE("force", force, DIM_FORCE, ANY_SIGN, "[x, y, z]", .size = 3),
    VALUE("moment", moment, DIM_MOMENT, ANY_SIGN, "About [x, y, z]", .size = 3),
};
static const Section CARRIAGE_LOAD = SECTION("carriage load", CarriageLoad, CARRIAGE_LOAD_KEYS, false);
#undef OWNER

#define OWNER Carriage
static const Key CARRIAGE_KEYS[] = {
    ROW("type", KEY_CHOICE, type, "It slides along x, or turns about z at `speed`", .choices = CHOICES("linear", "rotary"), NEEDED),
    VALUE("velocity", velocity, DIM_VELOCITY, ANY_SIGN, "Of a linear one; by default 0", OPTIONAL),
    ROW("loads", KEY_LIST, loads, "With its weight among them", .section = &CARRIAGE_LOAD),
};
static const Section CARRIAGE = SECTION("carriage", Carriage, CARRIAGE_KEYS, false);
#undef OWNER

#define OWNER FramePart
static const Key FRAME_KEYS[] = {
    VALUE("compliance", compliance, DIM_COMPLIANCE, NOT_NEGATIVE, "As felt between tool and work: one value, or [x, y, z]", .size = 3, .one_for_all = true, NEEDED),
};
static const Section FRAME_PART = SECTION("frame part", FramePart, FRAME_KEYS, true);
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
    PART("shaft", shaft, SHAFT, "Without it each bearing stands alone", OPTIONAL),
    PART("carriage", carriage, CARRIAGE, "Instead of a shaft: a rigid body on [guideways](bearing-forms.md#guideways)", OPTIONAL),
    ROW("bearings", KEY_NAMED, bearings, "The supports, by names of your choice; needed, but for a housing alone", .section = &BEARING),
    PART("housing", housing, HOUSING, "An elastic body from CAD that carries bearings; see [Solid bodies](solids.md)", OPTIONAL),
    ROW("loads", KEY_LIST, loads, "On the shaft", .section = &SHAFT_LOAD, .when = ON_SHAFT),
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
const Section CASE_SECTION = SECTION("case", Case, CASE_KEYS, false);
#undef OWNER
// clang-format on

Selector key_ruled_out_by(const Key *key, Context context) {
  for (Selector selector = 0; selector < SELECTORS; selector++) {
    const Context wanted = key->when & SELECTOR_MASK(selector);
    if (wanted && !(wanted & context)) return selector;
  }
  return SELECTORS;
}

Context context_with(Context context, Selector selector, int choice) {
  return (context & ~SELECTOR_MASK(selector)) | WHEN(selector, choice);
}
