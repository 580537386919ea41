// Angular-contact ball bearings and their sets, ball by ball; the equations are in docs/spindle.md.
//
// A ball is squeezed by as much as the centres of its two grooves move apart, and its load acts along the
// line between them. The rings are rigid, and the balls have no inertia.
#include "solver/support/rolling/ball.h"
#include "solver/numerics/dense.h"
#include "solver/support/rolling/hertz.h"
#include "solver/support/rolling/rating.h"

#include <string.h>

// A ring that slides against its preload spring adds a coordinate to the shaft's.
enum { AXIS_SLIDE = RIGID_AXES, BALL_AXES };
enum { SIDE_BACK, SIDE_FORWARD }; // the rows that push the shaft along -z, and along +z

typedef struct {
  const RollingSpec *spec;
  double apart;    // the grooves' centres, with a ball just touching
  double constant; // load over compression^1.5
  double pressure; // in the inner contact, over load^(1/3)
  int sides[MAX_ROWS], rows_on[2];
  double offsets[2]; // by which the preload presses each side's rings together
  int sliding_side;  // or -1
  double strain;     // the support's
  double q[BALL_AXES], force[BALL_AXES], tangent[BALL_AXES][MAX_COORDINATES];
  RowState rows[MAX_ROWS];
  double gross_force;
} BallSet;

typedef struct {
  double compression, cosine, sine; // and the contact angle's
  double turning;                   // that angle's change per unit movement across the line of contact
} Contact;

// For movements of the inner groove's centre outwards and into the contact. The low shoulder of an
// angular-contact ring holds nothing, so the angle stops at zero.
static Contact find_contact(const BallSet *set, double radial, double axial) {
  const double cosine = cos(set->spec->contact_angle), sine = sin(set->spec->contact_angle);
  if (set->spec->holds_contact_angle || cosine < 1e-6)
    return (Contact){radial * cosine + axial * sine, cosine, sine, 0};
  const double across = fmax(set->apart * cosine + radial, 0), along = fmax(set->apart * sine + axial, 0);
  const double distance = hypot(across, along);
  if (distance <= set->apart) return (Contact){0};
  return (Contact){distance - set->apart, across / distance, along / distance,
                   across > 0 && along > 0 ? 1 / distance : 0};
}

static double ball_load(const BallSet *set, Contact contact) {
  return contact.compression > 0 ? set->constant * contact.compression * sqrt(contact.compression) : 0;
}

static double axial_force(const BallSet *set, int side, double offset) {
  const Contact contact = find_contact(set, 0, offset);
  return set->rows_on[side] * set->spec->elements * ball_load(set, contact) * contact.sine;
}

// The offset at which a side's axial force, plus `rate` times the offset, comes to `force`.
static double offset_for(const BallSet *set, int side, double force, double rate) {
  double low = 0, high = set->spec->element_diameter;
  for (int i = 0; i < 80 && force > 0; i++) {
    const double middle = (low + high) / 2;
    *(axial_force(set, side, middle) + rate * middle < force ? &low : &high) = middle;
  }
  return low;
}

// In an opposed set the larger half takes the cut's thrust, so it pushes along -z. Back to back it is first.
static void arrange_rows(BallSet *set, Pushes pushes) {
  const RollingSpec *spec = set->spec;
  for (int row = 0; row < spec->rows; row++) {
    const int from_back_end = spec->arrangement == SET_BACK_TO_BACK ? row : spec->rows - 1 - row;
    const bool is_forward = !arrangement_is_opposed(spec->arrangement)
                                ? pushes == PUSHES_FORWARD
                                : from_back_end >= (spec->rows + 1) / 2;
    set->sides[row] = is_forward ? SIDE_FORWARD : SIDE_BACK;
    set->rows_on[set->sides[row]]++;
  }
  set->sliding_side = spec->preload_type == PRELOAD_RIGID ? -1
                      : set->rows_on[SIDE_FORWARD]        ? SIDE_FORWARD
                                                          : SIDE_BACK;
}

static void create(Support *support, const SolveContext *solve) {
  (void)solve;
  const RollingSpec *spec = support->spec->rolling;
  const double diameter = spec->element_diameter,
               gamma = diameter * cos(spec->contact_angle) / spec->pitch_diameter;
  const double modulus = contact_modulus(&spec->element_material), fi = spec->inner_conformity,
               fo = spec->outer_conformity;
  const PointContact inner = point_contact(diameter * (1 - gamma) / 2, diameter * fi / (2 * fi - 1), modulus);
  const PointContact outer = point_contact(diameter * (1 + gamma) / 2, diameter * fo / (2 * fo - 1), modulus);
  BallSet *set = support->state = NEW(BallSet, 1);
  *set = (BallSet){spec, (fi + fo - 1) * diameter, pow(inner.approach + outer.approach, -1.5),
                   fmax(inner.pressure, outer.pressure)};
  arrange_rows(set, support->spec->pushes);
  for (int side = 0; side < 2; side++)
    set->offsets[side] = set->rows_on[side] ? offset_for(set, side, spec->preload, 0) : 0;
  support_set_units(support, 1e-5, spec->pitch_diameter / 2);
  support->max_step = 2;
  support->travel = diameter / 4;
}

static void add_ball(BallSet *set, int row, double angle) {
  const RollingSpec *spec = set->spec;
  const int side = set->sides[row];
  const double sign = side == SIDE_FORWARD ? 1 : -1, cosine = cos(angle), sine = sin(angle);
  const double beyond =
      (spec->inner_conformity - 0.5) * spec->element_diameter; // from the ball's centre to the groove's
  const double r = spec->pitch_diameter / 2 + beyond * cos(spec->contact_angle);
  const double z = row_offset(spec, row) - sign * beyond * sin(spec->contact_angle);
  const double radial[BALL_AXES] = {cosine, sine, 0, -z * sine, z * cosine, 0};
  const double axial[BALL_AXES] = {
      0, 0, -sign, -sign * r * sine, sign * r * cosine, side == set->sliding_side};
  // Heat moves the inner groove outwards, and away from the middle of the set.
  const Contact contact = find_contact(
      set, dot(radial, set->q, BALL_AXES) + set->strain * spec->pitch_diameter / 2,
      set->offsets[side] + dot(axial, set->q, BALL_AXES) - sign * set->strain * row_offset(spec, row));
  const double load = ball_load(set, contact);
  if (load == 0) return;
  double along[BALL_AXES], across[BALL_AXES];
  for (int i = 0; i < BALL_AXES; i++) {
    along[i] = contact.cosine * radial[i] + contact.sine * axial[i];
    across[i] = contact.cosine * axial[i] - contact.sine * radial[i];
  }
  add_element(BALL_AXES, along, load, 1.5 * load / contact.compression, set->force, set->tangent);
  add_element(BALL_AXES, across, 0, load * contact.turning, set->force, set->tangent);
  RowState *state = &set->rows[row];
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++) state->force[axis] -= load * along[axis];
  state->loaded++;
  state->load_powers += load * load * load;
  set->gross_force += load;
  if (load <= state->element_load) return;
  state->element_load = load;
  state->pressure = set->pressure * cbrt(load);
  state->contact_angle = atan2(contact.sine, contact.cosine);
}

static void add_balls(BallSet *set) {
  memset(set->force, 0, sizeof set->force);
  memset(set->tangent, 0, sizeof set->tangent);
  memset(set->rows, 0, sizeof set->rows);
  set->gross_force = 0;
  for (int row = 0; row < set->spec->rows; row++)
    for (int ball = 0; ball < set->spec->elements; ball++)
      add_ball(set, row, TURN * ball / set->spec->elements);
}

// Finds where the sliding ring's balls balance its spring. Their force rises with the slide, so Newton's
// steps are kept inside a bracket.
static Error settle_slide(BallSet *set) {
  const double spring = or_else(set->spec->preload_stiffness, 0);
  double low = -4 * set->spec->element_diameter, high = -low, *slide = &set->q[AXIS_SLIDE];
  for (int step = 0; step < 200; step++) {
    add_balls(set);
    const double excess = set->spec->preload - spring * *slide + set->force[AXIS_SLIDE];
    set->tangent[AXIS_SLIDE][AXIS_SLIDE] += spring;
    if (fabs(excess) <= 1e-11 * (set->spec->preload + set->gross_force)) return SUCCESS;
    *(excess > 0 ? &low : &high) = *slide;
    const double next = *slide + excess / set->tangent[AXIS_SLIDE][AXIS_SLIDE];
    *slide = next > low && next < high ? next : (low + high) / 2;
  }
  *slide = 0;
  return FAILURE(ERROR_PRELOAD_SPRING);
}

static Error evaluate(Support *support) {
  BallSet *set = support->state;
  const bool slides = set->sliding_side >= 0;
  memcpy(set->q, support->q, RIGID_AXES * sizeof(double));
  set->strain = support->strain;
  if (!slides) add_balls(set);
  if (slides) TRY(settle_slide(set));
  const double *by_slide = set->tangent[AXIS_SLIDE];
  for (int i = 0; i < RIGID_AXES; i++) {
    support->force[i] = set->force[i];
    for (int j = 0; j < RIGID_AXES; j++)
      support->tangent[i][j] =
          set->tangent[i][j] - (slides ? by_slide[i] * by_slide[j] / by_slide[AXIS_SLIDE] : 0);
  }
  support->gross_force = set->gross_force;
  return SUCCESS;
}

// The outside axial load that just frees the other side. A side on a spring is freed only when that is
// slack, which takes more travel than the balls have unless it is very stiff.
static double lift_off_load(const BallSet *set, int carrying_side) {
  if (!set->rows_on[SIDE_BACK] || !set->rows_on[SIDE_FORWARD]) return NAN;
  const double preload = set->spec->preload, spring = or_else(set->spec->preload_stiffness, 0);
  const double offsets = set->offsets[SIDE_BACK] + set->offsets[SIDE_FORWARD];
  if (carrying_side == set->sliding_side)
    return axial_force(set, carrying_side,
                       offset_for(set, carrying_side, preload + spring * offsets, spring));
  const double slack = set->sliding_side < 0 ? 0 : preload / spring;
  return slack < 0.02 * set->spec->element_diameter ? axial_force(set, carrying_side, offsets + slack) : NAN;
}

static void check_speed(const Support *support, double largest_load, Warnings warnings) {
  static const double MAX_SHARE = 0.25; // of the contact load, that may be left out
  const RollingSpec *spec = support->spec->rolling;
  const double cage_speed =
      support->speed / 2 * (1 - spec->element_diameter * cos(spec->contact_angle) / spec->pitch_diameter);
  const double mass = spec->element_material.density * M_PI / 6 * pow(spec->element_diameter, 3);
  const double centrifugal = mass * cage_speed * cage_speed * spec->pitch_diameter / 2;
  const double limit = MAX_SHARE * largest_load;
  if (centrifugal > limit && largest_load > 0)
    warn_with(warnings, WARNING_BALL_CENTRIFUGAL_FORCE, centrifugal, limit,
              (Particulars){.other = largest_load});
}

static void check_row(const BallSet *set, int index, Warnings warnings) {
  const RowState *row = &set->rows[index];
  const double min_angle = set->spec->contact_angle / 3;
  if (row->loaded == 0)
    warn_with(warnings, WARNING_ROW_LIFTED_OFF, NAN, NAN, (Particulars){.index = index});
  else if (row->contact_angle < min_angle)
    warn_with(warnings, WARNING_ROW_BACKED_OUT, row->contact_angle, min_angle, (Particulars){.index = index});
}

static Error report(Support *support, BearingResult *result, Warnings warnings) {
  const BallSet *set = support->state;
  RollingResult *rolling = result->rolling = rolling_report(support, set->rows, warnings);
  rolling->has_balls = true;
  rolling->lift_off_load[0] = lift_off_load(set, SIDE_BACK);
  rolling->lift_off_load[1] = lift_off_load(set, SIDE_FORWARD);
  double largest_load = 0;
  for (int row = 0; row < set->spec->rows; row++) {
    largest_load = fmax(largest_load, set->rows[row].element_load);
    check_row(set, row, warnings);
  }
  check_speed(support, largest_load, warnings);
  return SUCCESS;
}

const SupportType BALL_SUPPORT = {.create = create, .evaluate = evaluate, .report = report};
