// The gap of a film as a sum of modes: h(u, v) = clearance + sum of q[j] N_j(u, v) + the errors of form
// + the thermal expansion of the faces.
//
// N_j = n . (the movement of the surface for a unit q[j]), so the force along q[j] is the integral of p N_j.
#pragma once
#include "mesh/gap_shapes.h"
#include "mesh/layout.h"

// The coordinates of a moving part at a support: its rigid movement, then the bending of its axis. Bending
// of degree k = 2, 3, ... in x and in y is the Legendre polynomial P_k(2 z / length).
// These are indices into vectors and matrices of results.
enum { AXIS_X = 0, AXIS_Y = 1, AXIS_Z = 2, AXIS_RX = 3, AXIS_RY = 4, RIGID_AXES = 5 };
enum { BENDING_DEGREE = 4, MAX_AXES = RIGID_AXES + 2 * (BENDING_DEGREE - 1) };

// After those may come the amplitudes of the shapes in which the faces deform, and last a support's own
// states.
enum { MAX_STATES = 57, MAX_COORDINATES = MAX_AXES + MAX_SHAPES + MAX_STATES };

static inline bool axis_is_bending(int axis) { return axis >= RIGID_AXES; }
// Of a bending coordinate: its polynomial's degree, and AXIS_X or AXIS_Y.
static inline int bending_degree(int axis) { return 2 + (axis - RIGID_AXES) / 2; }
static inline int bending_direction(int axis) { return (axis - RIGID_AXES) % 2; }
double legendre(int degree, double x);

// Along a line of constant v, every gap is a sum of three harmonics: 1, cos u and sin u; on a plane 1 and u.
enum { HARMONIC_MEAN = 0, HARMONIC_COS = 1, HARMONIC_SIN = 2, HARMONICS = 3 };
enum { HARMONIC_LINEAR = HARMONIC_COS }; // on a plane
// Thermal expansion is a sum of Legendre polynomials across the film.
enum { EXPANSION_TERMS = 3 };

typedef struct {
  const Layout *layout;
  double clearance;
  int count, analytic;       // the modes after the analytic ones are shapes
  int axis[MAX_COORDINATES]; // the coordinates that change the gap
  int harmonic[MAX_AXES];    // N_j = harmonic(u) profile_j(v), for the analytic ones
  const GapShapes *shapes;   // NULL if the faces are rigid
  const double *expansion;   // NULL without heat
  bool is_detailed;          // its grids need their links' details: it has steps, a pad's radius or eddies
} GapModes;

static inline int gap_shape_count(const GapModes *modes) { return modes->count - modes->analytic; }

// The analytic modes of a layout, which it borrows.
GapModes gap_modes(const Layout *layout, double clearance, bool bends);
// The mean of each harmonic from u - width / 2 to u + width / 2.
void gap_harmonics(const GapModes *modes, double u, double width, double harmonics[HARMONICS]);
// Each profile_j(v).
void gap_profiles(const GapModes *modes, double v, double profiles[MAX_AXES]);
// Each N_j at a point.
void gap_modes_at(const GapModes *modes, double u, double v, double *values);
// What a pad's own radius adds to the clearance, as the factors of the harmonics.
void gap_bias(const GapModes *modes, double factors[HARMONICS]);
double gap_expansion(const Surface *surface, const double expansion[EXPANSION_TERMS], double v);
// The same as a parabola about the middle, for many places.
typedef struct {
  double middle, value, slope, bend;
} ExpansionCurve;
ExpansionCurve gap_expansion_curve(const Surface *surface, const double expansion[EXPANSION_TERMS]);
static inline double expansion_at(ExpansionCurve curve, double v) {
  const double offset = v - curve.middle;
  return curve.value + offset * (curve.slope + offset * curve.bend);
}
// The analytic gap along the line v without the steps, as the factors of the harmonics.
void gap_line(const GapModes *modes, const double *q, double v, double factors[HARMONICS]);
// The whole gap, without the steps. Here and above, `q` has a value for each mode.
double gap_at(const GapModes *modes, const double *q, double u, double v);
// The part of it that is due to the shapes.
double gap_change_at(const GapModes *modes, const double *q, double u, double v);

// least_gap.c. The least gap within the outline, and where it is if `where` is not NULL.
double gap_least(const GapModes *modes, const double *q, Point *where);
// The same for a film with errors of form, with the moving face turned by a number of their tables' columns.
// With ANY_TURN, as above, its high spots count wherever they pass.
enum { ANY_TURN = -1 };
double gap_least_with_form(const GapModes *modes, const double *q, int turn, Point *where);

// The gap on a line, from gap_line and gap_harmonics.
static inline double gap_from(const double factors[HARMONICS], const double harmonics[HARMONICS]) {
  return factors[HARMONIC_MEAN] + factors[HARMONIC_COS] * harmonics[HARMONIC_COS] +
         factors[HARMONIC_SIN] * harmonics[HARMONIC_SIN];
}
