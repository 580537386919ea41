// What a case says of its materials and elastic bodies. See part.h for the conventions.
#pragma once
#include "mesh/solid/footprint.h"
#include "mesh/solid/patch.h"
#include "mesh/solid/profile.h"
#include "solver/spec/part.h"

typedef enum { MATERIAL_GIVEN, MATERIAL_STEEL, MATERIAL_CAST_IRON, MATERIAL_BRONZE } MaterialName;

typedef struct {
  const Node *source;
  MaterialName name;
  double youngs_modulus, poisson_ratio, density, yield_strength;
  double conductivity, heat_capacity, expansion;
} Material;
typedef LIST(Material) Materials;

static const double ROUNDING_STRESS = 1e-3; // Pa: below it a part is unloaded, and has no safety factor

typedef struct {
  const Node *source;
  const char *file, *unit;
} MeshFile;

typedef enum { HOLD_X, HOLD_Y, HOLD_XY, HOLD_Z, HOLD_XZ, HOLD_YZ, HOLD_XYZ } HoldDirections;

// A group of a mesh that is fixed to the ground.
typedef struct {
  const Node *source;
  const char *group;
  HoldDirections directions;
} Hold;

typedef struct {
  const Node *source;
  const char *group;
  double pressure, force[3], moment[3];
} FaceLoad;

typedef struct {
  const Node *source;
  MeshFile mesh;
  Material material;
  Materials materials;
  LIST(Hold) held;
  LIST(FaceLoad) loads;
} Housing;

typedef enum { BUSH_OUTER, BUSH_ENDS, BUSH_FRONT, BUSH_REAR } BushHold;

// A bush or a collar.
typedef struct {
  const Node *source;
  double outer_diameter, bore, thickness, mesh_size;
  Material material;
  BushHold held;
} Ring;

typedef enum { BODY_SHAFT, BODY_HOUSING, BODY_BUSH, BODY_COLLAR } BodyRole;

typedef enum { SOLIDS_HARMONICS, SOLIDS_MESH } SolidsMethod;
static const double USUAL_SOLID_TOLERANCE = 5e-3;

// How the bodies that the program meshes are solved.
typedef struct {
  const Node *source;
  SolidsMethod method;
  double tolerance;
} Solids;

typedef struct Mate Mate;

// A solid, meshed by checking. It owns its name, its mesh and its arrays.
typedef struct {
  const Node *source;
  char *name;
  BodyRole role;
  SolidMesh *mesh; // in 3D; or for harmonics a coarse one of its section, which only serves the checks
  ARRAY(Material) materials; // by an element's `material`
  unsigned char *held; // [node], in HELD bits; a shaft's only stop its rigid movement, and carry nothing
  NodalForces loads;   // its own, which stay as the weight does
  double gravity[3];
  double spin; // rad/s
  double mass, centre[3];
  bool is_from_file;
  bool has_workpiece; // which is then its first material
  Profile profile;    // of one that the program meshes

  // Of one by harmonics.
  double tolerance;
  bool keeps_size;           // of its elements, whatever their error
  ARRAY(const Mate *) mates; // that have a footprint on it
} Body;

// What one side of a bearing bears on.
struct Mate {
  const Body *body;       // NULL if it is rigid, or a beam
  const MeshGroup *group; // NULL if none was named
  Footprint *footprint;   // of a film's coupling grid; NULL if it has no face on the body
};
