// A case, checked and in SI. A quantity that was not given and has no default is NAN.
// Each part starts with its `source`, which is NULL if the part was not given and is otherwise only for
// pointing errors at the file. docs/case-reference.md says what each member means.
#pragma once
#include "mesh/gap.h"
#include "mesh/shape.h"
#include "mesh/solid/overlay.h"
#include "mesh/solid/patch.h"
#include "solver/spec/carriage_spec.h"
#include "solver/spec/feed_spec.h"
#include "solver/spec/form_spec.h"

#define LIST(type)                                                                                           \
  struct {                                                                                                   \
    type *at;                                                                                                \
    int count;                                                                                               \
  }

#include "solver/spec/dynamics_spec.h"

typedef struct {
  const Node *source;
  double temperature, viscosity, kinematic_viscosity;
} ViscosityPoint;
typedef LIST(ViscosityPoint) ViscosityPoints;

// Checking sets `viscosity` to that at the supply, and `curve` unless it is constant.
typedef struct {
  const Node *source;
  double viscosity, kinematic_viscosity, density, bulk_modulus;
  const char *grade;
  ViscosityPoints points, table, curve;
  double temperature, heat_capacity, conductivity;
} Fluid;

// A pocket entry or a step, or with the shape alone a pad's outline.
typedef struct {
  const Node *source;
  ShapeKind shape;
  double width, length, corner_radius, arc, diameter, inner_diameter, outer_diameter;
  LIST(Point) points;
  int count;
  double angle, x, y, z, latitude, pitch_diameter, depth;
  FeedSpec feed;
} PocketSpec;

typedef struct {
  const Node *source;
  int count;
  double angle, arc;
} DrainSpec;

typedef enum { METHOD_FLUX, METHOD_CLASSICAL } GridMethod;
typedef enum { SPACING_GRADED, SPACING_UNIFORM } GridSpacing;

typedef struct {
  const Node *source;
  GridMethod method;
  GridSpacing spacing;
  double tolerance;
  int cells[2]; // zeros if the program is to choose
} GridSpec;

// A movement or a load along x, y, z, rx and ry.
typedef struct {
  const Node *source;
  double along[RIGID_AXES];
} Pose;

typedef struct {
  const Node *source;
  double radial, axial, tilt;
} Rates;

typedef enum { MATERIAL_GIVEN, MATERIAL_STEEL, MATERIAL_CAST_IRON, MATERIAL_BRONZE } MaterialName;

typedef struct {
  const Node *source;
  MaterialName name;
  double youngs_modulus, poisson_ratio, density, yield_strength;
  double conductivity, heat_capacity, expansion;
} Material;
typedef LIST(Material) Materials;

typedef struct {
  const Node *source;
  const char *file, *unit;
} MeshFile;

enum { HELD_X = 1, HELD_Y = 2, HELD_Z = 4 };

typedef struct {
  const Node *source;
  const char *group;
  int directions; // one less than their HELD bits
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

// A solid, meshed by checking.
typedef struct {
  const Node *source;
  char *name;
  BodyRole role;
  SolidMesh *mesh;
  ARRAY(Material) materials;
  unsigned char *held; // [node]; a shaft's are pins that carry nothing
  NodalForces loads;   // its own, which stay as the weight does
  double gravity[3], spin, mass, centre[3];
  bool is_from_file, has_workpiece; // which is then its first material
} Body;

#include "solver/spec/cavitation.h"
#include "solver/spec/thermal_spec.h"

// What one side of a bearing bears on.
enum { MOVING, FIXED, SIDES };
typedef struct {
  const Body *body;       // NULL if it is rigid, or a beam
  const MeshGroup *group; // NULL if none was named
  Footprint *footprint;   // of a film's coupling grid; NULL if it has no face on the body
} Mate;

typedef enum {
  BEARING_JOURNAL,
  BEARING_THRUST,
  BEARING_PAD,
  BEARING_CONE,
  BEARING_SPHERE,
  BEARING_ARC_PAD,
  BEARING_SPRING,
  BEARING_PINNED,
  BEARING_BALL,
  BEARING_ROLLER,
  BEARING_TYPES
} BearingType;

// +z, -z; checking sets the first for opposed rows of balls.
typedef enum { PUSHES_BOTH_WAYS = -1, PUSHES_FORWARD, PUSHES_BACK } Pushes;
typedef enum { SET_SINGLE, SET_TANDEM, SET_BACK_TO_BACK, SET_FACE_TO_FACE } Arrangement;
typedef enum { PRELOAD_RIGID, PRELOAD_SPRING } PreloadType;

typedef struct {
  int elements, rows;
  double element_diameter, roller_length, pitch_diameter, contact_angle, spacing, radial_clearance;
  double inner_conformity, outer_conformity, dynamic_load_rating;
  Arrangement arrangement;
  PreloadType preload_type;
  double preload, preload_stiffness;
  bool holds_contact_angle;
  Material element_material;
  double lubricant_viscosity, lubrication_factor, friction_coefficient, ring_conductance;
} RollingSpec;

typedef struct Bearing Bearing;

typedef struct {
  double diameter, length, inner_diameter, outer_diameter, clearance, contact_gap;
  double diameters[2], latitudes[2]; // at low z and at high z; `diameter` is the mean of the first
  double arc, angle, bore_clearance; // of a partial pad
  PocketSpec outline;                // of a flat pad
  PadNormal normal;
  double velocity;

  // How a pad floats.
  bool is_self_aligning;
  double pressing_force;
  Governor governor;

  LIST(PocketSpec) pockets, steps;
  LIST(DrainSpec) drains;
  FormSpec forms[SIDES];
  FeedSpec feed;

  Cavitation cavitation;
  double cavitation_pressure;
  bool is_turbulent;
  GridSpec grid;
  Ring bush, collar;

  // Made by checking.
  Layout layout;
  const PocketSpec **pocket_entries; // of each pocket of the layout
  GapShapes coupling_grid;           // without shapes; of size 0 if both faces are rigid
  const Bearing *partner;            // that its feed is paired with, or that governs it; or NULL
  bool governs;
} FilmSpec;

// A spring, or a pin.
typedef struct {
  Rates stiffness;
  bool holds_axially;
} SpringSpec;

struct Bearing {
  const Node *source;
  const char *name;
  BearingType type;

  // It has exactly one of these, and the others are NULL.
  FilmSpec *film;
  SpringSpec *spring;
  RollingSpec *rolling;

  Pushes pushes; // of a thrust face, or of balls
  Rates damping; // of a spring, balls or rollers; a film finds its own

  // Alone.
  Pose position, load;
  bool is_free[RIGID_AXES]; // the axes that the load moves

  // On a shaft or a carriage.
  double at;
  double centre[3], frame[3][3]; // on a carriage: its place, and its own x, y and z
  Pose misalignment;
  Rates seat;

  const char *shaft_group, *housing_group;
  Mate mates[SIDES];
  HeatMate heat[SIDES];
};

typedef struct {
  const Node *source;
  double length, diameter[2], bore[2]; // at its nose end and its tail end
  Material material;
} ShaftSection;

typedef struct {
  const Node *source;
  double at, mass, polar_inertia, diametral_inertia, diameter, bore, width;
  Material material;
} Disc;

typedef struct {
  const Node *source;
  double at, x, y;
  const char *group;
} Place;

typedef enum { SHAFT_BEAM, SHAFT_RIGID, SHAFT_SOLID } ShaftModel;

typedef struct {
  const Node *source;
  ShaftModel model;
  bool shear, has_rotary_inertia;
  double damping_ratio;
  Material material;
  LIST(ShaftSection) sections;
  MeshFile mesh;
  Materials materials;
  const Body *body; // if it is solid
  LIST(Disc) discs;
  ShaftSection workpiece;
  Rates tailstock;
  Place tool_point;
  double drive_at, runout_tolerance, mesh_size;
  double front, length; // the z of the workpiece's far end, or 0; and of the tail
} Shaft;

typedef enum { LOAD_FORCE, LOAD_CUT, LOAD_BELT, LOAD_GEAR } LoadType;

typedef struct {
  const Node *source;
  LoadType type;
  const char *group;
  double at, x, y, force[3], moment[3];
  double diameter, angle;
  double tangential, radial, axial, radial_ratio, axial_ratio, power, cutting_speed;
  double depth, feed, cp, feed_exponent, speed_exponent;
  double torque, pull_factor, pressure_angle, helix_angle;
} Load;

typedef struct {
  const Node *source;
  const char *name;
  double compliance[3];
} FramePart;

typedef struct {
  const Node *source;
  int version;
  const char *title;
  double speed, whirl_frequency, gravity[3];
  Fluid fluid;
  ThermalSpec thermal;
  SupplySpec supply;
  Shaft shaft;
  Carriage carriage;
  LIST(Bearing) bearings; // with the tailstock last, if there is one
  LIST(Load) loads;
  LIST(FramePart) frame;
  DynamicsSpec dynamics;
  RunoutSpec runout;
  Housing housing;
  LIST(Body) bodies;
  uint64_t mesh_hash; // of the files that were read
  ARRAY(void *) memory;
} Case;

// Whether its bearings are solved together.
static inline bool case_is_assembly(const Case *spec) { return spec->shaft.source || spec->carriage.source; }
static inline double rate_along(const Rates *rates, int axis) {
  return axis <= AXIS_Y ? rates->radial : axis == AXIS_Z ? rates->axial : rates->tilt;
}
static inline double pushes_sign(Pushes pushes) { return pushes == PUSHES_FORWARD ? 1 : -1; }
// Whether it resists, or at least acts on, a movement along one of the rigid axes.
bool bearing_holds(const Bearing *bearing, int axis);
// The name of each type, as in a case file; they end with NULL.
extern const char *const BEARING_NAMES[];
// Each is 0 without a film. The second is the highest order of the waves of the shaft's form that pass it.
static inline int bearing_pocket_count(const Bearing *bearing) {
  return bearing->film ? bearing->film->layout.pocket_count : 0;
}
static inline int bearing_passing_orders(const Bearing *bearing) {
  return bearing->film ? bearing->film->layout.passing_orders : 0;
}
// Each is NULL without a film.
static inline const Surface *bearing_surface(const Bearing *bearing) {
  return bearing->film ? &bearing->film->layout.surface : NULL;
}
static inline const Bearing *bearing_partner(const Bearing *bearing) {
  return bearing->film ? bearing->film->partner : NULL;
}
// Whether the bearing's own feed has sensors, and whether it has integral action too.
static inline bool bearing_has_sensor(const Bearing *bearing) {
  return bearing->film && feed_has_sensor(&bearing->film->feed);
}
static inline bool bearing_integrates(const Bearing *bearing) {
  return bearing->film && feed_integrates(&bearing->film->feed);
}
const FeedSpec *pocket_feed(const Bearing *bearing, int pocket);
// Whether waves of the shaft's form pass any film.
bool case_has_runout(const Case *spec);
bool bearing_draws_on_supply(const Bearing *bearing);
// How far a unit movement along each of a carriage's axes moves it along one of a bearing's.
void carriage_lever(const Bearing *bearing, int axis, double lever[CARRIAGE_AXES]);
// Of a bearing that has a partner: the partner's pocket across from one, or -1; and how far the partner moves
// along one of its rigid axes when the part between them moves by a unit along one of this bearing's.
int partner_pocket(const Bearing *bearing, int pocket);
double partner_lever(const Bearing *bearing, int partner_axis, int axis);
