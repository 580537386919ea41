// The shaft's mass and gyroscopic matrices, its free modes and its reduction, against closed forms.
// Also run on 3 ranks.
#include "solver/dynamics/frf.h"
#include "tests/unit/dynamics/rig.h"

// A round bar, pinned at both ends by springs that are far stiffer than it.
#define BAR(more)                                                                                            \
  "shaft: {material: {youngs_modulus: 200 GPa, poisson_ratio: 0.25, density: 8000 kg/m3}, drive_at: 1 m,\n"  \
  "  sections: {length: 1 m, diameter: 100 mm}, " more "}\n"                                                 \
  "bearings:\n"                                                                                              \
  "  front: {type: spring, at: 0 m, radial_stiffness: 1e8 N/um}\n"                                           \
  "  rear: {type: spring, at: 1 m, radial_stiffness: 1e8 N/um, axial_stiffness: 1e8 N/um}\n"

static const double MODULUS = 200e9, SHEAR_MODULUS = 80e9, POISSON_RATIO = 0.25, DENSITY = 8000;
static const double AREA = M_PI * 0.1 * 0.1 / 4, SECOND_MOMENT = M_PI * 1e-4 / 64;
static const double FREQUENCY_ERROR = 1e-5; // as the manual states it

// How many of the coordinates have a frequency, within a share of it.
static int count_at(const Reduction *shaft, double frequency, double share) {
  int count = 0;
  for (int k = 0; k < shaft->count; k++)
    if (fabs(shaft->frequencies[k] - frequency) < share * frequency) count++;
  return count;
}

static double euler_bernoulli_frequency(double wave_number) {
  return wave_number * wave_number * sqrt(MODULUS * SECOND_MOMENT / (DENSITY * AREA));
}

// The lower root of Timoshenko's equation, with Cowper's shear factor.
static double timoshenko_frequency(double wave_number) {
  const double shear = 6 * (1 + POISSON_RATIO) / (7 + 6 * POISSON_RATIO) * SHEAR_MODULUS;
  const double a = DENSITY * DENSITY * SECOND_MOMENT / shear;
  const double b = DENSITY * (AREA + SECOND_MOMENT * pow(wave_number, 2) * (1 + MODULUS / shear));
  const double c = MODULUS * SECOND_MOMENT * pow(wave_number, 4);
  return sqrt((b - sqrt(b * b - 4 * a * c)) / (2 * a));
}

// The drive holds the twist at one end.
TEST(a_free_bar_has_its_frequencies_of_bending_stretch_and_twist) {
  static const double FREE_FREE_ROOTS[] = {4.730040745, 7.853204624, 10.99560784}; // of cos x cosh x = 1
  Rig rig = rig_create(BAR("shear: false"), "modes: {count: 8}\n");
  assert_success(rotor_reduce(&rig.rotor, 2e4, 0));
  const Reduction *shaft = &rig.rotor.shaft;
  for (int n = 0; n < LENGTH(FREE_FREE_ROOTS); n++)
    assert_int_equal(count_at(shaft, euler_bernoulli_frequency(FREE_FREE_ROOTS[n]), FREQUENCY_ERROR), 2);
  assert_int_equal(count_at(shaft, M_PI * sqrt(MODULUS / DENSITY), FREQUENCY_ERROR), 1);
  assert_int_equal(count_at(shaft, M_PI / 2 * sqrt(SHEAR_MODULUS / DENSITY), FREQUENCY_ERROR), 1);
  rig_free(&rig);
}

static void check_pinned_modes(const char *bar, double (*frequency_of)(double wave_number)) {
  Rig rig = rig_create(bar, "modes: {count: 8}\n");
  const Results *results = rig_analyse(&rig);
  int bending = 0;
  for (int k = 0; k < results->modes.count; k++) {
    if (strcmp(results->modes.at[k]->movement->kind, "bending") != 0) continue;
    const int half_waves = 1 + bending / 2;
    assert_relative(TURN * results->modes.at[k]->frequency, frequency_of(half_waves * M_PI),
                    3 * FREQUENCY_ERROR);
    bending++;
  }
  assert_int_equal(bending, 6);
  rig_free(&rig);
}

TEST(a_pinned_bar_has_its_frequencies_with_and_without_shear) {
  check_pinned_modes(BAR("shear: false"), euler_bernoulli_frequency);
  check_pinned_modes(BAR("shear: true"), timoshenko_frequency);
}

// The tilts are measured at the length, which is 1 m.
TEST(the_rigid_mass_and_gyroscopic_matrices_are_a_cylinders_with_its_disc) {
  Rig rig = rig_create(
      BAR("discs: {at: -100 mm, mass: 5 kg, polar_inertia: 0.04 kg m2, diametral_inertia: 0.03 kg m2}"), "");
  assert_success(rotor_reduce(&rig.rotor, 0, 1));
  const Reduction *shaft = &rig.rotor.shaft;
  const int n = shaft->count;
  const double bar = DENSITY * AREA;
  const double to_bar = 0.5 - rig.machine->holding.pivot, to_disc = -0.1 - rig.machine->holding.pivot;
  const double tilt =
      bar * (1.0 / 12 + to_bar * to_bar) + DENSITY * SECOND_MOMENT + 0.03 + 5 * to_disc * to_disc;
  const double polar = 2 * DENSITY * SECOND_MOMENT + 0.04;
  assert_relative(shaft->mass[AXIS_Z * n + AXIS_Z], bar + 5, 1e-12);
  assert_relative(shaft->mass[AXIS_X * n + AXIS_RY], bar * to_bar + 5 * to_disc, 1e-12);
  assert_relative(shaft->mass[AXIS_RX * n + AXIS_RX], tilt, 1e-12);
  assert_relative(shaft->gyroscopic[AXIS_RX * n + AXIS_RY], polar, 1e-12);
  assert_relative(shaft->gyroscopic[AXIS_RY * n + AXIS_RX], -polar, 1e-12);
  rig_free(&rig);
}

// With no mode kept, the attachment modes and the residual flexibility give L^3 / 48 E I by themselves.
TEST(the_static_compliance_is_exact_at_any_bandwidth) {
  static const double BANDWIDTHS[] = {1, 2e4};
  const double springs = 0.5 / 1e14;
  Rig rig = rig_create(BAR("shear: false, tool_point: {at: 500 mm}"), "");
  const Dof middle = interface_dof(state_point_interface(rig.state, AT_TOOL) + AXIS_Y);
  for (int i = 0; i < LENGTH(BANDWIDTHS); i++) {
    assert_success(rotor_reduce(&rig.rotor, BANDWIDTHS[i], 0));
    LinearModel linear;
    assert_success(linear_model_create(rig.state, &rig.rotor.shaft, JACOBIAN_EXACT, &linear));
    assert_success(pencil_find_schur_form(linear.pencil));
    Frf frf = frf_create(&linear, &middle, 1, &middle, 1);
    double complex compliance;
    frf_at(&frf, 0, &compliance);
    assert_relative(creal(compliance), 1 / (48 * MODULUS * SECOND_MOMENT) + springs, 1e-7);
    frf_free(&frf);
    linear_model_free(&linear);
  }
  rig_free(&rig);
}

// Its nodes are shared out over the ranks. The bar's equation leaves out the lateral inertia, which is 0.1 %.
TEST(a_solid_bar_has_its_mass_and_its_frequency_of_stretch) {
  Rig rig = rig_create(BAR("model: solid, mesh_size: 100 mm"), "modes: {count: 3}\n");
  const double stretch = M_PI * sqrt(MODULUS / DENSITY);
  assert_success(rotor_reduce(&rig.rotor, 1.05 * stretch, 0));
  assert_relative(rig.rotor.shaft.total_mass, DENSITY * AREA, 2e-3);
  assert_int_equal(count_at(&rig.rotor.shaft, stretch, 2e-3), 1);
  rig_free(&rig);
}

TEST(a_shaft_without_any_mass_is_refused) {
  Rig rig = rig_create("shaft: {model: rigid, sections: {length: 1 m, diameter: 100 mm}}\n",
                       "bearings: {only: {type: spring, at: 0 m, radial_stiffness: 1 N/um}}\n");
  assert_int_equal(rotor_reduce(&rig.rotor, 0, 1).code, ERROR_SHAFT_MASS);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_free_bar_has_its_frequencies_of_bending_stretch_and_twist),
          cmocka_unit_test(a_pinned_bar_has_its_frequencies_with_and_without_shear),
          cmocka_unit_test(the_rigid_mass_and_gyroscopic_matrices_are_a_cylinders_with_its_disc),
          cmocka_unit_test(the_static_compliance_is_exact_at_any_bandwidth),
          cmocka_unit_test(a_solid_bar_has_its_mass_and_its_frequency_of_stretch),
          cmocka_unit_test(a_shaft_without_any_mass_is_refused))
