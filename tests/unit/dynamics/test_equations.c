// The equations of motion: their balance at the equilibrium, their Jacobians against differences away from
// it, and the law of contact.
#include "solver/dynamics/contact.h"
#include "solver/dynamics/system.h"
#include "tests/unit/dynamics/rig.h"

static const char SPINDLE[] =
    "speed: 300 rpm\nfluid: {viscosity: 20 mPa s, density: 870 kg/m3, bulk_modulus: 1 GPa}\n"
    "supply: {pressure: 4 MPa, flow: 5 L/min, relief_rise: 1 MPa}\n"
    "shaft: {material: steel, damping_ratio: 0.01, sections: {length: 500 mm, diameter: 100 mm}}\n"
    "loads: {at: 0 mm, force: [1 kN, -2 kN, 0]}\nbearings:\n"
    "  front: {type: journal, at: 100 mm, diameter: 100 mm, length: 100 mm, clearance: 30 um, cavitation: "
    "none,\n"
    "    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}, grid: {cells: [24, 10]},\n"
    "    seat: {radial_stiffness: 2000 N/um}, feed: {volume: 9 cm3, %s}}\n"
    "  pad: {type: arc_pad, at: 250 mm, diameter: 100 mm, length: 60 mm, arc: 60 deg, angle: -90 deg,\n"
    "    clearance: 30 um, pressing_force: 2 kN, cavitation: none, grid: {cells: [10, 10]},\n"
    "    pockets: {shape: rectangle, arc: 30 deg, length: 30 mm}, feed: {type: orifice, pressure_ratio: "
    "0.4}}\n"
    "  rear: {type: spring, at: 450 mm, radial_stiffness: 500 N/um, radial_damping: 9 N s/mm}\n";

static const char *const FEEDS[] = {
    "type: internal, pressure_ratio: 0.5",
    "type: pump, flow: 0.1 L/min",
    ("type: membrane, pressure_ratio: 0.5, gain: 0.5, lag: 2 ms, natural_frequency: 90 Hz, "
     "swept_volume: 5 mm3"),
    "type: floating_ring, pressure_ratio: 0.5, gain: 0.4, lag: 2 ms",
    "type: self_adjusting, lag: 2 ms",
    "type: follower, pressure_ratio: 0.5, nozzle_gap: 20 um, nozzle_gain: 1, lag: 1 ms, sensor_lag: 1 ms",
    "type: feedback, pressure_ratio: 0.5, valve: spool, law: pd, band: 40 um, derivative_time: 1 ms",
    ("type: feedback, pressure_ratio: 0.5, law: pid, band: 3 um, sensor_at: 0 mm, integral_time: 20 ms, "
     "derivative_time: 1 ms, lag: 2 ms, stroke_time: 3 ms")};

static const double RATE_SCALE = 100; // 1/s
// Of each unknown's scale: the step of a difference, and the width of the range about the equilibrium.
static const double STEP = 1e-6, SPREAD = 0.06;

// A point holds the values, and then the rates.
static double scale_of(const System *system, int index) {
  const int n = system_size(system);
  return index < n ? system_unknown(system, index)->scale
                   : RATE_SCALE * system_unknown(system, index - n)->scale;
}

// The residuals as dual numbers, to be freed.
static double *evaluate(System *system, const double *point, double supply_share, JacobianKind jacobian) {
  const int n = system_size(system);
  assert_success(
      system_evaluate(system, point, point + n, (Excitation){.supply_share = supply_share}, jacobian));
  double *residuals = new_duals(&system->equations, n);
  return memcpy(residuals, system->equations.residuals, (size_t)n * system->equations.width * sizeof(double));
}

// The most that one unknown or rate changes a residual, over its scale.
static double largest_change(const System *system, const double *residual) {
  double largest = 0;
  for (int j = 0; j < 2 * system_size(system); j++)
    largest = fmax(largest, fabs(residual[1 + j]) * scale_of(system, j));
  return largest;
}

static void check_balance(System *system, const double *point) {
  const size_t n = (size_t)system_size(system);
  double *duals = evaluate(system, point, 1, JACOBIAN_EXACT);
  for (size_t i = 0; i < n; i++) {
    const double *residual = duals + i * (1 + 2 * n);
    assert_near(residual[0], 0, 1e-6 * largest_change(system, residual));
  }
  free(duals);
}

static void check_jacobians(System *system, double *point) {
  const size_t n = (size_t)system_size(system);
  const double supply_share = 0.9;
  double *duals = evaluate(system, point, supply_share, JACOBIAN_EXACT);
  double *tolerances = NEW(double, n);
  for (size_t i = 0; i < n; i++)
    tolerances[i] = 1e-6 * STEP * largest_change(system, duals + i * (1 + 2 * n));
  for (int j = 0; j < 2 * (int)n; j++) {
    const double step = STEP * scale_of(system, j);
    point[j] += step;
    double *above = evaluate(system, point, supply_share, JACOBIAN_NONE);
    point[j] -= 2 * step;
    double *below = evaluate(system, point, supply_share, JACOBIAN_NONE);
    point[j] += step;
    for (size_t i = 0; i < n; i++)
      assert_near((above[i] - below[i]) / 2, duals[i * (1 + 2 * n) + 1 + j] * step, tolerances[i]);
    free(above);
    free(below);
  }
  free(duals);
  free(tolerances);
}

TEST(each_feeds_equations_balance_at_rest_and_match_differences) {
  for (int i = 0; i < LENGTH(FEEDS); i++) {
    char *text = format_text(SPINDLE, FEEDS[i]);
    Rig rig = rig_create(text, "");
    assert_success(rotor_reduce(&rig.rotor, 0, 1));
    System system = system_create(rig.state, &rig.rotor.shaft);
    const int n = system_size(&system);
    double *point = NEW(double, 2 * n);
    memcpy(point, system.equilibrium, n * sizeof(double));
    check_balance(&system, point);
    for (int j = 0; j < 2 * n; j++) point[j] += SPREAD * (random_share() - 0.5) * scale_of(&system, j);
    check_jacobians(&system, point);
    free(point);
    system_free(&system);
    rig_free(&rig);
    free(text);
  }
}

typedef struct {
  double along_x, along_y, x_by_x;
} ContactForce;

// On a journal that has moved along x until its least gap is as given. x is the only unknown.
static ContactForce contact_force(Mount *mount, double min_gap) {
  const Equations equations = {.unknowns.count = 1, .width = 3};
  double *modes = new_duals(&equations, mount->count);
  double *forces = new_duals(&equations, mount->count);
  modes[0] = CLEARANCE - min_gap;
  modes[1] = 1;
  mount->min_gap = min_gap;
  contact_add_forces(mount, &equations, modes, forces);
  const ContactForce force = {
      .along_x = forces[0], .x_by_x = forces[1], .along_y = *dual_at(&equations, forces, 1)};
  free(modes);
  free(forces);
  return force;
}

// The integral of (g / h - 1)^2 cos(angle) over the arc that touches, but for a factor.
static double penalty_integral(double contact_gap, double min_gap) {
  enum { POINTS = 20000 };
  double sum = 0;
  for (int i = 0; i < POINTS; i++) {
    const double cosine = cos(TURN * i / POINTS);
    const double gap = CLEARANCE - (CLEARANCE - min_gap) * cosine;
    if (gap < contact_gap) sum += pow(contact_gap / gap - 1, 2) * cosine;
  }
  return sum;
}

TEST(touching_faces_push_apart_by_the_penalty_law_without_friction) {
  Rig rig = rig_create(HYDROSTATIC_SPINDLE(", contact_gap: 3 um"), "");
  assert_success(rotor_reduce(&rig.rotor, 0, 0));
  System system = system_create(rig.state, &rig.rotor.shaft);
  Mount *mount = &system.mounts.at[0];
  assert_near(contact_force(mount, 3.01e-6).along_x, 0, 0);
  const ContactForce light = contact_force(mount, 2e-6);
  const ContactForce heavy = contact_force(mount, 1e-6);
  assert_true(light.along_x < 0);
  assert_near(heavy.along_y, 0, 1e-12 * fabs(heavy.along_x));
  assert_relative(heavy.along_x / light.along_x, penalty_integral(3e-6, 1e-6) / penalty_integral(3e-6, 2e-6),
                  1e-3);
  const double step = 1e-11;
  const double change = contact_force(mount, 1e-6 - step).along_x - contact_force(mount, 1e-6 + step).along_x;
  assert_relative(heavy.x_by_x, change / (2 * step), 1e-6);
  system_free(&system);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(each_feeds_equations_balance_at_rest_and_match_differences),
          cmocka_unit_test(touching_faces_push_apart_by_the_penalty_law_without_friction))
