// What holds a body: a force for a given movement, and its tangent. A kind of support is a SupportType
// in a file of its own, and a row in machine/support_types.c. Calls are collective, and results the same on
// all ranks.
#pragma once
#include "solver/base/error.h"
#include "solver/results/bearing_results.h"
#include "solver/results/part.h"
#include "solver/results/warning.h"
#include "solver/spec/case.h"

#include <mpi.h>

static const double USUAL_MOVEMENT = 1e-5; // m: of a bearing under its working load

typedef struct Support Support;
typedef struct GridLock GridLock;

// What a solve needs beside the case itself.
typedef struct {
  MPI_Comm comm;
  const Case *spec;
  GridLock *lock; // may be NULL; see film_grids.h
  // Told of each large grid before it is solved. May be NULL.
  void (*announce)(const char *bearing, const int cells[2]);
  void (*announce_body)(const Body *body);       // likewise, of each body
  const struct Checkpoints *checkpoints;         // of a transient; may be NULL
  const struct Checkpoints *warm_up_checkpoints; // likewise
} SolveContext;

// All but `create` and `evaluate` may be NULL.
typedef struct {
  void (*create)(Support *support, const SolveContext *solve);
  void (*destroy)(Support *support);
  // Sets the force and the tangent from q.
  Error (*evaluate)(Support *support);
  // The least gap at q, over the gap at which the faces touch.
  double (*gap_ratio)(const Support *support, const double *q);
  // Estimates its own accuracy after a solve, allowing `slack` times its tolerance, and tells if it
  // has changed itself and needs solving again.
  Error (*refine)(Support *support, double slack, bool *has_changed);
  // Takes in a new `speed`.
  void (*set_speed)(Support *support);
  // Adds its own results, and checks its model's range. Only a fatal error comes back.
  Error (*report)(Support *support, BearingResult *result, Warnings warnings);
  void (*draw)(const Support *support, Parts *parts);
  // Completes its states' errors and both tangents, once its partner has been evaluated too.
  void (*couple)(Support *support);
} SupportType;

struct Support {
  const SupportType *type;
  const Bearing *spec;
  const Case *in_case;
  void *state;

  // Set at creation. Its coordinates are its rigid movement, the shaft's bending, its faces' shapes, and last
  // its states.
  int analytic_axes;             // RIGID_AXES, or MAX_AXES if it feels the shaft's bending
  int axes;                      // all of its coordinates
  int states;                    // unknowns of its own, which carry no force
  int sensor_axis;               // the first of a controller's states, or 0
  int supply_axis;               // the shared supply's drop, which its flow follows; or 0
  double units[MAX_COORDINATES]; // a typical movement along each
  double max_step;               // in those units, for one step from rest
  double travel;                 // the displacement beyond which it no longer holds the part
  double precision;              // to which its force can be balanced
  double half_length;            // over which its force is spread along the shaft

  int first_coordinate; // where its coordinates start among those of its structure

  double speed; // of the shaft or the table; it starts as the case's
  // Of a rolling bearing, as shares: how much more its inner ring has grown than its outer, and its balls or
  // rollers than the mean of the two.
  double strain, element_strain;

  // The moving part's place relative to the fixed part, and what the support does to it there.
  double q[MAX_COORDINATES], force[MAX_COORDINATES];
  double solved_q[MAX_COORDINATES];   // the same as q, unless it has followed its tangent from there
  double (*tangent)[MAX_COORDINATES]; // -d force / dq
  double errors[MAX_COORDINATES]; // of its states' equations, whose derivatives are the tangent's last rows
  double valve_demand;            // the largest setting asked of a valve, where 1 is its stop
  double gross_force;             // the sum of the magnitudes that cancel in the force
  bool is_current;                // whether they belong to q and to its present grid
  char *objection;                // set if evaluating showed that the case asks for the impossible

  // The support of its bearing's partner, or NULL; and the derivatives of its errors by that one's
  // coordinates.
  Support *partner;
  double (*partner_tangent)[MAX_COORDINATES];

  // At the whirl frequency; set by `report`, or else equal to the tangent and zero.
  double stiffness[RIGID_AXES][RIGID_AXES], damping[RIGID_AXES][RIGID_AXES];
};

// It borrows the type, the bearing and the case.
Support *support_create(const SupportType *type, const Bearing *spec, const SolveContext *solve);
void support_destroy(Support *support);
// Sets the units: `length` along the axes, and the tilt that moves a point at `arm` as far.
void support_set_units(Support *support, double length, double arm);

void support_set_speed(Support *support, double speed);
// Does nothing if the force and the tangent already belong to q.
Error support_evaluate(Support *support, const double *q);
// To be called on each support after all have been evaluated.
void support_couple(Support *support);
double support_gap_ratio(const Support *support, const double *q);
Error support_refine(Support *support, double slack, bool *has_changed);
// Of the last evaluation. Only a fatal error comes back.
Error support_report(Support *support, BearingResult *result, Warnings warnings);
void support_draw(const Support *support, Parts *parts);

static inline int support_first_state(const Support *support) { return support->axes - support->states; }
static inline bool support_is_state(const Support *support, int axis) {
  return axis >= support_first_state(support);
}
