// What grows with heat or with speed: balls, rollers, journals and the tool point, against closed forms.
// Also run on 3 ranks.
#include "solver/base/text.h"
#include "solver/machine/state.h"
#include "tests/unit/harness.h"

static const double STEEL_EXPANSION = 11.5e-6, RISE = 20, RPM = TURN / 60, DEGREE = TURN / 360;

typedef struct {
  Machine *machine;
  State *state;
} Rig;

// It frees the text.
static Rig build(char *yaml) {
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(yaml)};
  Rig rig;
  assert_success(machine_create(&solve, 0, &rig.machine));
  assert_success(state_create(rig.machine, &solve, &rig.state));
  free(yaml);
  return rig;
}

static void take_down(Rig rig) {
  state_destroy(rig.state);
  machine_destroy(rig.machine);
}

static const BearingResult *solve_at(Rig rig, double speed, Temperatures regime) {
  const OperatingPoint point = {.speed = speed, .load_factor = 1, .regime = regime};
  assert_success(state_solve(rig.state, point, DETAIL_CHECKS));
  return rig.state->results->bearings.at[0];
}

static bool warns_of(Rig rig, WarningKind kind) {
  const WarningList *warnings = &rig.state->results->warnings;
  for (int i = 0; i < warnings->count; i++)
    if (warnings->at[i]->kind == kind) return true;
  return false;
}

// A rolling bearing alone, with both rings 20 K warm. Their expansion, and its own keys.
static const char WARM_RINGS[] =
    "thermal:\n"
    "  walls: {inner: &wall {temperature: 40 degC, material: {name: steel, expansion: %g 1/K}}, outer: "
    "*wall}\n"
    "bearings: {b: {moving_wall: inner, fixed_wall: outer, pitch_diameter: 125 mm, %s}}\n";

static const double PRELOAD = 1500, BALL = 0.012;

static Rig build_balls(double ring_expansion, const char *expansion, const char *set) {
  char *keys =
      format_text("type: ball, balls: 20, ball_diameter: 12 mm, contact_angle: 25 deg, preload: 1500 N, "
                  "ball_material: {youngs_modulus: 310 GPa, poisson_ratio: 0.26, density: 3200 kg/m3%s}, %s",
                  expansion, set);
  const Rig rig = build(format_text(WARM_RINGS, ring_expansion, keys));
  free(keys);
  return rig;
}

static const char CERAMIC[] = ", expansion: 3e-6 1/K";

static double last_row_force(const BearingResult *bearing) {
  return fabs(bearing->rolling->rows.at[bearing->rolling->rows.count - 1]->force[AXIS_Z]);
}

// At a fixed angle the stiffness along z is 1.5 F sin(angle) / approach for each side, which gives the cold
// approach. The balls fall short of the rings by their diameter times the difference in strain.
TEST(ceramic_balls_lose_a_rigid_preload_in_every_arrangement) {
  static const char *const SETS[] = {"single", "tandem, spacing: 30 mm", "back_to_back, spacing: 30 mm",
                                     "face_to_face, spacing: 30 mm"};
  const double shortfall = BALL * (STEEL_EXPANSION - 3e-6) * RISE;
  for (int i = 0; i < LENGTH(SETS); i++) {
    char *set = format_text("hold_contact_angle: true, arrangement: %s", SETS[i]);
    const Rig rig = build_balls(STEEL_EXPANSION, CERAMIC, set);
    const bool is_opposed = i >= 2;
    solve_at(rig, 0, TEMPERATURES_STEADY);
    const BearingResult *cold = solve_at(rig, 0, TEMPERATURES_COLD);
    const double cold_force = last_row_force(cold);
    const double approach =
        (is_opposed ? 2 : 1) * 1.5 * PRELOAD * sin(25 * DEGREE) / cold->stiffness[AXIS_Z][AXIS_Z];
    const double left = pow(1 - shortfall / approach, 1.5);
    const BearingResult *warm = solve_at(rig, 0, TEMPERATURES_STEADY);
    assert_relative(last_row_force(warm), left * cold_force, 1e-6);
    if (is_opposed) assert_relative(warm->rolling->lift_off_load[0], pow(2, 1.5) * left * PRELOAD, 1e-6);
    take_down(rig);
    free(set);
  }
}

// With the shaft held, the sliding ring takes up what its own row loses. The row is far stiffer than its
// spring.
TEST(a_spring_keeps_the_preload_of_ceramic_balls) {
  const char *pair =
      "hold_contact_angle: true, arrangement: back_to_back, spacing: 30 mm, preload_type: spring";
  Rig rig = build_balls(STEEL_EXPANSION, CERAMIC, pair);
  assert_relative(last_row_force(solve_at(rig, 0, TEMPERATURES_STEADY)), PRELOAD, 1e-9);
  take_down(rig);

  char *set = format_text("%s, preload_stiffness: 1 N/um", pair);
  rig = build_balls(STEEL_EXPANSION, CERAMIC, set);
  const double travel = BALL * (STEEL_EXPANSION - 3e-6) * RISE / sin(25 * DEGREE);
  assert_relative(PRELOAD - last_row_force(solve_at(rig, 0, TEMPERATURES_STEADY)), 1e6 * travel, 0.02);
  take_down(rig);
  free(set);
}

TEST(a_bearing_that_grows_as_a_whole_keeps_its_preload) {
  const Rig rig = build_balls(23e-6, ", expansion: 23e-6 1/K", "arrangement: face_to_face, spacing: 30 mm");
  assert_relative(last_row_force(solve_at(rig, 0, TEMPERATURES_STEADY)), PRELOAD, 1e-9);
  assert_false(warns_of(rig, WARNING_BALL_EXPANSION_UNKNOWN));
  take_down(rig);
}

TEST(balls_without_an_expansion_grow_as_their_rings_and_warn) {
  const Rig rig = build_balls(STEEL_EXPANSION, "", "arrangement: back_to_back, spacing: 30 mm");
  assert_relative(last_row_force(solve_at(rig, 0, TEMPERATURES_STEADY)), PRELOAD, 1e-9);
  assert_true(warns_of(rig, WARNING_BALL_EXPANSION_UNKNOWN));
  take_down(rig);
}

TEST(steel_rollers_fall_short_of_rings_that_grow_more) {
  const Rig rig = build(format_text(
      WARM_RINGS, 18.5e-6,
      "type: roller, rollers: 28, roller_diameter: 11 mm, roller_length: 12 mm, radial_clearance: -8 um"));
  const double warm = solve_at(rig, 0, TEMPERATURES_STEADY)->rolling->rows.at[0]->max_element_load;
  const double cold = solve_at(rig, 0, TEMPERATURES_COLD)->rolling->rows.at[0]->max_element_load;
  const double shortfall = 0.011 * (18.5e-6 - STEEL_EXPANSION) * RISE;
  assert_relative(warm / cold, pow(1 - shortfall / 4e-6, 10.0 / 9), 1e-6);
  take_down(rig);
}

// A film over a pin, which keeps it centred. The speed, the shaft's model and bore, and the film's form.
static const char SPINNING[] =
    "speed: %g rad/s\n"
    "fluid: {viscosity: 2 mPa s, density: 820 kg/m3}\n"
    "shaft: {model: %s, material: steel, sections: {length: 400 mm, diameter: 100 mm, bore: %g m}}\n"
    "bearings:\n"
    "  b: {at: 200 mm, clearance: 25 um, grid: {cells: [24, 12]}, %s,\n"
    "      feed: {type: capillary, supply_pressure: 0.2 MPa, pressure_ratio: 0.5}}\n"
    "  middle: {type: pinned, at: 200 mm, holds_axially: true}\n"
    "  rear: {type: pinned, at: 400 mm}\n";
#define JOURNAL(diameter)                                                                                    \
  "type: journal, length: 60 mm, pockets: {shape: ring, length: 20 mm}, diameter: " diameter

static const double CLEARANCE = 25e-6, FAST = 11000 * RPM;

static double ring_growth(double bore_radius, double radius, double speed) {
  return 7850 * speed * speed * radius * (3.3 * bore_radius * bore_radius + 0.7 * radius * radius) /
         (4 * 210e9);
}

// The capillary has the lands' resistance at the clearance as written.
static void check_journal(const BearingResult *bearing, double growth) {
  assert_relative(bearing->film->min_gap, CLEARANCE - growth, 1e-7);
  assert_relative(bearing->film->pockets.at[0]->pressure, 0.2e6 / (1 + pow(1 - growth / CLEARANCE, 3)), 1e-7);
}

TEST(a_journal_grows_at_the_speed_of_each_point) {
  static const double SPEEDS[] = {FAST / 2, -FAST, 0};
  const Rig rig = build(format_text(SPINNING, 100.0, "beam", 0.07, JOURNAL("100 mm")));
  for (int i = 0; i < LENGTH(SPEEDS); i++) {
    const BearingResult *bearing = solve_at(rig, SPEEDS[i], TEMPERATURES_STEADY);
    const double growth = ring_growth(0.035, 0.05, SPEEDS[i]);
    check_journal(bearing, growth);
    if (growth > 0) assert_relative(bearing->centrifugal_growth, growth, 1e-12);
  }
  take_down(rig);
}

TEST(a_sleeve_grows_as_a_ring_on_the_bore) {
  const Rig rig = build(format_text(SPINNING, FAST, "beam", 0.04, JOURNAL("140 mm")));
  check_journal(solve_at(rig, FAST, TEMPERATURES_STEADY), ring_growth(0.02, 0.07, FAST));
  take_down(rig);
}

TEST(a_rigid_journal_keeps_its_size_and_warns_where_that_matters) {
  const Rig rig = build(format_text(SPINNING, FAST, "rigid", 0.07, JOURNAL("100 mm")));
  check_journal(solve_at(rig, FAST, TEMPERATURES_STEADY), 0);
  assert_true(warns_of(rig, WARNING_JOURNAL_GROWTH_LEFT_OUT));
  solve_at(rig, FAST / 4, TEMPERATURES_STEADY);
  assert_false(warns_of(rig, WARNING_JOURNAL_GROWTH_LEFT_OUT));
  take_down(rig);
}

// Each is nearest where it is widest.
TEST(a_cone_and_a_sphere_grow_along_their_normals) {
  Rig rig = build(format_text(
      SPINNING, FAST, "beam", 0.0,
      "type: cone, diameter: [100 mm, 140 mm], length: 60 mm, pockets: {shape: ring, length: 20 mm}"));
  const double on_cone = ring_growth(0, 0.07, FAST) * 60 / hypot(60, 20);
  const BearingResult *cone = solve_at(rig, FAST, TEMPERATURES_STEADY);
  const double by_thrust = cone->position[AXIS_Z] * 20 / hypot(60, 20);
  assert_relative(CLEARANCE + by_thrust - cone->film->min_gap, on_cone, 2e-3);
  take_down(rig);

  rig = build(format_text(
      SPINNING, FAST, "beam", 0.0,
      "type: sphere, diameter: 140 mm, latitude: [-20 deg, 20 deg], pockets: {shape: ring, length: 20 mm}"));
  assert_relative(CLEARANCE - solve_at(rig, FAST, TEMPERATURES_STEADY)->film->min_gap,
                  ring_growth(0, 0.07, FAST), 0.005);
  take_down(rig);
}

TEST(the_journal_under_an_arc_pad_grows) {
  const Rig rig =
      build(format_text(SPINNING, FAST, "beam", 0.07,
                        "type: arc_pad, diameter: 100 mm, length: 60 mm, arc: 90 deg, angle: -90 deg, "
                        "pockets: {shape: rectangle, arc: 40 deg, length: 30 mm}"));
  const BearingResult *pad = solve_at(rig, FAST, TEMPERATURES_STEADY);
  const double growth = ring_growth(0.035, 0.05, FAST);
  assert_relative(pad->centrifugal_growth, growth, 1e-12);
  assert_near(pad->film->min_gap, CLEARANCE - growth, 0.005 * growth);
  take_down(rig);
}

// The film's pressure squeezes the solid by under 1 % of that.
TEST(a_solid_journal_grows_as_the_beam_does_at_each_speed) {
  static const double SPEEDS[] = {FAST, FAST / 2, 0};
  const Rig rig = build(format_text(SPINNING, 0.0, "solid, mesh_size: 40 mm", 0.07, JOURNAL("100 mm")));
  for (int i = 0; i < LENGTH(SPEEDS); i++) {
    const FilmResult *film = solve_at(rig, SPEEDS[i], TEMPERATURES_STEADY)->film;
    const double growth = CLEARANCE * (1 - cbrt(0.2e6 / film->pockets.at[0]->pressure - 1));
    assert_near(growth, ring_growth(0.035, 0.05, SPEEDS[i]), 0.025 * ring_growth(0.035, 0.05, FAST));
  }
  take_down(rig);
}

// The shaft's model, and the tool point's z.
static const char WARM_WORKPIECE[] =
    "shaft:\n"
    "  model: %s\n"
    "  material: steel\n"
    "  sections: {length: 300 mm, diameter: 100 mm}\n"
    "  workpiece: {length: 100 mm, diameter: 80 mm, material: bronze}\n"
    "  tool_point: {at: %g m, x: 32 mm, y: -24 mm}\n"
    "thermal: {bodies: {shaft: {conditions: [{temperature: 40 degC}]}}}\n"
    "bearings: {front: {type: pinned, at: 100 mm, holds_axially: true}, rear: {type: pinned, at: 300 mm}}\n";

TEST(the_tool_point_grows_away_from_the_axis_but_not_on_an_arm) {
  static const char *const MODELS[] = {"beam", "rigid", "solid"};
  static const struct { double at, expansion; } PLACES[] = {{-0.1, 18.5e-6}, {0.15, 11.5e-6}, {-0.2, 0}};
  for (int m = 0; m < LENGTH(MODELS); m++)
    for (int p = 0; p < LENGTH(PLACES); p++) {
      const Rig rig = build(format_text(WARM_WORKPIECE, MODELS[m], PLACES[p].at));
      solve_at(rig, 0, TEMPERATURES_STEADY);
      const double *moved = rig.state->results->shaft->tool->tool_displacement;
      assert_near(moved[AXIS_X], 0.032 * PLACES[p].expansion * RISE, 3e-8);
      assert_near(moved[AXIS_Y], -0.024 * PLACES[p].expansion * RISE, 3e-8);
      solve_at(rig, 0, TEMPERATURES_COLD);
      assert_near(rig.state->results->shaft->tool->tool_displacement[AXIS_X], 0, 1e-12);
      take_down(rig);
    }
}

RUN_TESTS(cmocka_unit_test(ceramic_balls_lose_a_rigid_preload_in_every_arrangement),
          cmocka_unit_test(a_spring_keeps_the_preload_of_ceramic_balls),
          cmocka_unit_test(a_bearing_that_grows_as_a_whole_keeps_its_preload),
          cmocka_unit_test(balls_without_an_expansion_grow_as_their_rings_and_warn),
          cmocka_unit_test(steel_rollers_fall_short_of_rings_that_grow_more),
          cmocka_unit_test(a_journal_grows_at_the_speed_of_each_point),
          cmocka_unit_test(a_sleeve_grows_as_a_ring_on_the_bore),
          cmocka_unit_test(a_rigid_journal_keeps_its_size_and_warns_where_that_matters),
          cmocka_unit_test(a_cone_and_a_sphere_grow_along_their_normals),
          cmocka_unit_test(the_journal_under_an_arc_pad_grows),
          cmocka_unit_test(a_solid_journal_grows_as_the_beam_does_at_each_speed),
          cmocka_unit_test(the_tool_point_grows_away_from_the_axis_but_not_on_an_arm))
