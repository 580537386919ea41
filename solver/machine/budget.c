// Why the nose moves. A unit force along its movement, with the reactions that answer it, does virtual
// work on the beam's real strains and on each support's real movement; these add up to the movement exactly.
#include "solver/machine/spindle.h"
#include "solver/numerics/dense.h"

#include <string.h>

typedef struct {
  json_t *entry;
  double movement;
} Share;
typedef ARRAY(Share) Shares;

static void add_share(Shares *shares, json_t *parent, const char *name, double movement) {
  PUSH(*shares, (Share){put_object(parent, name), movement});
}

static double *combine_section_forces(const Spindle *spindle, const double *forces) {
  const int size = spindle->beam.points * WRENCH;
  double *sum = NEW(double, size);
  for (int interface = 0; interface < spindle_interface_count(spindle); interface++)
    for (int i = 0; i < size && forces[interface] != 0 && spindle->interfaces[interface].section_forces; i++)
      sum[i] += forces[interface] * spindle->interfaces[interface].section_forces[i];
  return sum;
}

static void add_beam_shares(const Spindle *spindle, const double *virtual_forces, json_t *budget,
                            Shares *shares) {
  static const char *const NAMES[] = {
      [STRAIN_BENDING] = "bending", [STRAIN_SHEAR] = "shear", [STRAIN_STRETCH] = "stretch"};
  double *unit = combine_section_forces(spindle, virtual_forces),
         *real = combine_section_forces(spindle, spindle->forces), parts[STRAINS];
  beam_work(&spindle->beam, unit, real, parts);
  for (int strain = 0; strain < LENGTH(NAMES); strain++)
    add_share(shares, budget, NAMES[strain], parts[strain]);
  free(unit);
  free(real);
}

static void add_body_shares(const Spindle *spindle, const double *virtual_forces, json_t *budget,
                            Shares *shares) {
  json_t *bodies = put_object(budget, "bodies");
  const int interfaces = spindle_interface_count(spindle);
  const char *name;
  double work, *cold = memcpy(NEW(double, interfaces), spindle->forces, interfaces * sizeof(double));
  cold[spindle->structure.count + INTERFACE_HEAT] = 0;
  for (int i = 0; bodies_work(spindle->bodies, i, virtual_forces, cold, &name, &work); i++)
    add_share(shares, bodies, name, work);
  free(cold);
}

static void add_support_shares(const Spindle *spindle, const double *virtual_forces, json_t *budget,
                               Shares *shares) {
  json_t *bearings = put_object(budget, "bearings"), *seats = put_object(budget, "seats");
  double misalignment = 0;
  for (int s = 0; s < spindle->structure.supports.count; s++) {
    const Support *support = spindle->structure.supports.at[s];
    double seat = 0;
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      seat += virtual_forces[axis] * seat_compliance(support->spec, axis) * support->force[axis];
      misalignment -= virtual_forces[axis] * or_else(support->spec->misalignment.along[axis], 0);
    }
    add_share(shares, bearings, support->spec->name, -dot(virtual_forces, support->q, support->axes));
    if (support->spec->seat.source) add_share(shares, seats, support->spec->name, seat);
    virtual_forces += support->axes;
  }
  add_share(shares, budget, "misalignment", misalignment);
}

// The frame carries the cuts; without any, the plain forces. Belts, gears and weights do not pass through it.
static void force_on_frame(const Spindle *spindle, double sum[3]) {
  const Case *spec = spindle->spec;
  LoadType carried = LOAD_FORCE;
  for (int i = 0; i < spec->loads.count; i++)
    if (spec->loads.at[i].type == LOAD_CUT) carried = LOAD_CUT;
  Loading scratch = {0};
  for (int i = 0; i < spec->loads.count; i++) {
    double force[3];
    loading_add_load(&scratch, spec, &spec->loads.at[i], force);
    for (int k = 0; k < 3 && spec->loads.at[i].type == carried; k++)
      sum[k] += spindle->outcome.load_factor * force[k];
  }
  loading_free(&scratch);
}

static void add_frame_shares(const Spindle *spindle, const double direction[3], json_t *budget,
                             Shares *shares) {
  json_t *frame = put_object(budget, "frame");
  double force[3] = {0};
  force_on_frame(spindle, force);
  for (int i = 0; i < spindle->spec->frame.count; i++) {
    const FramePart *part = &spindle->spec->frame.at[i];
    double movement = 0;
    for (int k = 0; k < 3; k++) movement += direction[k] * part->compliance[k] * force[k];
    add_share(shares, frame, part->name, movement);
  }
}

// Across the axis if the nose moves that way at all, else along it.
static void choose_direction(const double nose[WRENCH], double direction[3]) {
  const double radial = hypot(nose[AXIS_X], nose[AXIS_Y]);
  const bool is_radial = radial > 1e-6 * fabs(nose[AXIS_Z]);
  for (int k = AXIS_X; k <= AXIS_Y; k++) direction[k] = is_radial ? nose[k] / radial : 0;
  direction[AXIS_Z] = is_radial ? 0 : copysign(1, nose[AXIS_Z]);
}

void report_budget(const Spindle *spindle, const double nose[WRENCH], double *const *responses,
                   json_t *results) {
  double direction[3], *virtual_forces = NEW(double, spindle_interface_count(spindle)), total = 0;
  choose_direction(nose, direction);
  for (int k = 0; k < 3; k++)
    for (int interface = 0; interface < spindle_interface_count(spindle) && direction[k] != 0; interface++)
      virtual_forces[interface] += responses[k] ? direction[k] * responses[k][interface] : NAN;
  json_t *budget = put_object(results, "budget");
  Shares shares = {0};
  put_vector(budget, "direction", direction, 3);
  if (spindle->beam.points) add_beam_shares(spindle, virtual_forces, budget, &shares);
  if (spindle->bodies) add_body_shares(spindle, virtual_forces, budget, &shares);
  add_support_shares(spindle, virtual_forces, budget, &shares);
  if (spindle->heat)
    add_share(&shares, budget, "growth",
              dot(virtual_forces, spindle_forcing(spindle, spindle->structure.count + INTERFACE_HEAT).offset,
                  spindle_interface_count(spindle)));
  add_frame_shares(spindle, direction, budget, &shares);
  for (int i = 0; i < shares.count; i++) total += shares.at[i].movement;
  put_number(budget, "total", total);
  for (int i = 0; i < shares.count; i++) {
    put_number(shares.at[i].entry, "movement", shares.at[i].movement);
    put_number(shares.at[i].entry, "share", fabs(total) > 1e-13 ? shares.at[i].movement / total : NAN);
  }
  free(shares.at);
  free(virtual_forces);
}
