// The keys of materials and of elastic bodies. Its header is key_rows.h.
// clang-format off
#include "solver/input/keys/key_rows.h"

#define OWNER Material
static const Key MATERIAL_KEYS[] = {
    ROW("name", KEY_CHOICE, name, "Gives the values below, unless they are given; see [Materials](spindle.md#materials)", .choices = CHOICES([MATERIAL_GIVEN] = "custom", [MATERIAL_STEEL] = "steel", [MATERIAL_CAST_IRON] = "cast_iron", [MATERIAL_BRONZE] = "bronze"), .fallback = "custom"),
    VALUE("youngs_modulus", youngs_modulus, DIM_MODULUS, POSITIVE, "E", OPTIONAL),
    VALUE("poisson_ratio", poisson_ratio, DIM_NUMBER, BETWEEN, "Of lateral to axial strain", -1, 0.5, OPTIONAL),
    VALUE("density", density, DIM_DENSITY, NOT_NEGATIVE, "For the weight", OPTIONAL),
    VALUE("yield_strength", yield_strength, DIM_PRESSURE, POSITIVE, "For the safety factor", LIKE_A_STRENGTH),
    VALUE("conductivity", conductivity, DIM_CONDUCTIVITY, POSITIVE, "For heat", OPTIONAL),
    VALUE("heat_capacity", heat_capacity, DIM_HEAT_CAPACITY, POSITIVE, "For a warm-up", OPTIONAL),
    VALUE("expansion", expansion, DIM_EXPANSION, BETWEEN, "Of a length, per kelvin", -1e-4, 1e-3, USUALLY(1e-9, 1e-3)),
};
const Section MATERIAL_SECTION = SHORTHAND_SECTION("material", Material, MATERIAL_KEYS);
#undef OWNER

#define OWNER MeshFile
static const Key MESH_KEYS[] = {
    ROW("file", KEY_TEXT, file, "A Gmsh .msh file, from the case file's folder; see [Meshes from CAD](solids.md#meshes-from-cad)", NEEDED),
    ROW("unit", KEY_TEXT, unit, "Of its lengths, such as `mm`", NEEDED),
};
const Section MESH_SECTION = SECTION("mesh", MeshFile, MESH_KEYS);
#undef OWNER

#define OWNER Hold
static const Key HOLD_KEYS[] = {
    ROW("group", KEY_TEXT, group, "A surface, curve or point of the mesh", NEEDED),
    ROW("directions", KEY_CHOICE, directions, "In which it cannot move", .choices = CHOICES([HOLD_X] = "x", [HOLD_Y] = "y", [HOLD_XY] = "xy", [HOLD_Z] = "z", [HOLD_XZ] = "xz", [HOLD_YZ] = "yz", [HOLD_XYZ] = "xyz"), .fallback = "xyz"),
};
static const Section HOLD = SHORTHAND_SECTION("hold", Hold, HOLD_KEYS);
#undef OWNER

#define OWNER FaceLoad
static const Key FACE_LOAD_KEYS[] = {
    ROW("group", KEY_TEXT, group, "The surface of the mesh over which it is spread", NEEDED),
    VALUE("pressure", pressure, DIM_PRESSURE, ANY_SIGN, "Into the body", OPTIONAL),
    VALUE("force", force, DIM_FORCE, ANY_SIGN, "[x, y, z], through the surface's centroid", .size = 3),
    VALUE("moment", moment, DIM_MOMENT, ANY_SIGN, "About [x, y, z]", .size = 3),
};
static const Section FACE_LOAD = SECTION("face load", FaceLoad, FACE_LOAD_KEYS);
#undef OWNER

#define OWNER Housing
static const Key HOUSING_KEYS[] = {
    PART("mesh", mesh, MESH_SECTION, "In the spindle's axes", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the volumes that `materials` does not name", OPTIONAL),
    ROW("materials", KEY_NAMED, materials, "By the mesh's volume groups", .section = &MATERIAL_SECTION),
    ROW("held", KEY_LIST, held, "Where it is fixed to the ground", .section = &HOLD, NEEDED),
    ROW("loads", KEY_LIST, loads, "Its own, besides the bearings' and its weight", .section = &FACE_LOAD),
};
const Section HOUSING_SECTION = SECTION("housing", Housing, HOUSING_KEYS);
#undef OWNER

#define OWNER Ring
static const Key BUSH_KEYS[] = {
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "Of the sleeve, which is as long as the bearing", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the sleeve", NEEDED),
    ROW("held", KEY_CHOICE, held, "The faces that cannot move; the front is at low z", .choices = CHOICES([BUSH_OUTER] = "outer", [BUSH_ENDS] = "ends", [BUSH_FRONT] = "front", [BUSH_REAR] = "rear"), .fallback = "outer"),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of its elements, instead of the size that `solids` chooses", OPTIONAL),
};
const Section BUSH_SECTION = SECTION("bush", Ring, BUSH_KEYS);
static const Key COLLAR_KEYS[] = {
    VALUE("thickness", thickness, DIM_LENGTH, POSITIVE, "From the film, the way that it pushes; an opposing film there shares the collar", NEEDED),
    PART("material", material, MATERIAL_SECTION, "Of the collar", NEEDED),
    VALUE("bore", bore, DIM_LENGTH, POSITIVE, "Where the shaft holds it; by default the film's inner diameter", OPTIONAL),
    VALUE("outer_diameter", outer_diameter, DIM_LENGTH, POSITIVE, "By default the film's", OPTIONAL),
    VALUE("mesh_size", mesh_size, DIM_LENGTH, POSITIVE, "Of its elements, instead of the size that `solids` chooses", OPTIONAL),
};
const Section COLLAR_SECTION = SECTION("collar", Ring, COLLAR_KEYS);
#undef OWNER

#define OWNER Solids
static const Key SOLIDS_KEYS[] = {
    ROW("method", KEY_CHOICE, method, "Fourier harmonics on a mesh of the section, or a mesh in 3D; meshes from CAD are always in 3D", .choices = CHOICES([SOLIDS_HARMONICS] = "harmonics", [SOLIDS_MESH] = "mesh"), .fallback = "harmonics"),
    VALUE("tolerance", tolerance, DIM_SHARE, BETWEEN, "Of a compliance; the section's mesh and the harmonics are chosen for it", 0.99e-5, 0.1001, .fallback = "0.5 %"),
};
const Section SOLIDS_SECTION = SECTION("solids", Solids, SOLIDS_KEYS);
#undef OWNER
// clang-format on
