// The film solver with its feeds: against a manufactured solution, differences and its own conditions.
// Also run on 3 ranks.
#include "mesh/grading.h"
#include "solver/film/flow.h"
#include "solver/support/film/network.h"
#include "solver/support/film/rigid_modes.h"
#include "tests/unit/harness.h"

#define FLUID "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
static const double VISCOSITY = 0.02;

static const char *const BEARINGS[] = {
    FLUID "bearings: {b: {type: journal, diameter: 100 mm, length: 80 mm, clearance: 30 um,"
          " pockets: {count: 3, angle: 11 deg, shape: ellipse, arc: 70 deg, length: 50 mm},"
          " feed: {type: orifice, supply_pressure: 4 MPa, diameter: 0.15 mm}}}",
    FLUID "bearings: {b: {type: thrust, inner_diameter: 60 mm, outer_diameter: 160 mm, clearance: 30 um,"
          " pushes: -z, drains: {count: 3, angle: 60 deg, arc: 6 deg},"
          " pockets: {count: 3, shape: circle, diameter: 25 mm}, feed: {type: pump, flow: 0.1 L/min}}}",
    FLUID
    "bearings: {b: {type: pad, outline: {shape: ellipse, width: 150 mm, length: 90 mm}, clearance: 30 um,"
    " pockets: [{shape: circle, x: -30 mm, diameter: 30 mm, feed: {type: pressure, supply_pressure: 1 MPa}},"
    " {shape: rectangle, x: 30 mm, width: 30 mm, length: 25 mm, angle: 20 deg}],"
    " feed: {type: capillary, supply_pressure: 4 MPa, diameter: 0.5 mm, length: 100 mm}}}",
    FLUID "bearings: {b: {type: journal, diameter: 100 mm, length: 80 mm, clearance: 30 um}}",
    FLUID
    "bearings: {b: {type: journal, diameter: 100 mm, length: 80 mm, clearance: 30 um, cavitation: gumbel}}",
};
enum { PLAIN = 3 };

typedef struct {
  FilmPair film;
  Network *network;
  FilmMotion motion;
  double units[MAX_AXES]; // the movement along each mode that changes the gap by about the clearance
  int modes;
} Rig;

static void add_film(Rig *rig, FilmGrid *grid, Cavitation cavitation) {
  assert_success(film_pair_add(&rig->film, grid, (FilmSettings){VISCOSITY, cavitation}));
}

static FilmGrid *refined_grid(const GapModes *modes, const Grading *grading, int refinement) {
  return film_grid_create(MPI_COMM_WORLD, modes, axis_refined(&grading->axes[U], refinement),
                          axis_refined(&grading->axes[V], refinement));
}

static Rig rig_create(const char *yaml, int refinement, bool is_paired) {
  const Case *spec = case_of(yaml);
  const Bearing *bearing = spec->bearings.at;
  const GapModes modes =
      gap_modes(&bearing->film->layout, bearing->film->clearance, bearing->type == BEARING_JOURNAL);
  Rig rig = {.network = network_create(bearing, &spec->fluid),
             .motion.sliding = bearing->type == BEARING_PAD ? 0.5 : 20,
             .modes = modes.count};
  Grading grading =
      (is_paired ? grading_create_for_pairs : grading_create)(&bearing->film->layout, EVEN_FILM);
  if (is_paired) add_film(&rig, refined_grid(&modes, &grading, 2 * refinement), bearing->film->cavitation);
  add_film(&rig, refined_grid(&modes, &grading, refinement), bearing->film->cavitation);
  grading_free(&grading);
  for (int j = 0; j < modes.count; j++) {
    rig.units[j] =
        bearing->film->clearance / (modes.axis[j] == AXIS_RX || modes.axis[j] == AXIS_RY ? 0.08 : 1);
    rig.motion.q[j] = (j ? 0.2 * (random_share() - 0.5) : 0.3) * rig.units[j];
  }
  return rig;
}

static void rig_free(Rig *rig) {
  film_pair_free(&rig->film);
  network_destroy(rig->network);
}

static const double *solve(Rig *rig) {
  assert_success(film_pair_solve(&rig->film, &rig->motion, network_balance(rig->network)));
  assert_success(film_pair_linearise(&rig->film, film_linearise));
  return film_pair_response(&rig->film)->force;
}

// Compares a matrix with the central differences of the force by `inputs`.
static void check_derivative(Rig *rig, double *inputs, double step, const double *matrix) {
  const int m = rig->modes;
  double largest = 0, above[MAX_AXES];
  for (int j = 0; j < m; j++)
    largest = fmax(largest, fabs(matrix[j * m + j]) * rig->units[j] * rig->units[j]);
  for (int j = 0; j < m; j++) {
    const double centre = inputs[j], change = step * rig->units[j];
    inputs[j] = centre + change;
    memcpy(above, solve(rig), m * sizeof(double));
    inputs[j] = centre - change;
    const double *below = solve(rig);
    inputs[j] = centre;
    for (int i = 0; i < m; i++)
      assert_near(matrix[i * m + j], (below[i] - above[i]) / (2 * change),
                  1e-6 * largest / (rig->units[i] * rig->units[j]));
  }
}

TEST(stiffness_and_damping_match_differences) {
  for (int i = 0; i < 2 * LENGTH(BEARINGS); i++) {
    Rig rig = rig_create(BEARINGS[i / 2], 1, i % 2);
    double stiffness[MAX_AXES * MAX_AXES], damping[MAX_AXES * MAX_AXES];
    solve(&rig);
    assert_success(network_impedance(rig.network, &rig.film, 0, stiffness, damping, NULL));
    // Nodes that all but touch a curve add rounding, which a longer step keeps out.
    check_derivative(&rig, rig.motion.q, i % 2 ? 1e-5 : 1e-6, stiffness);
    check_derivative(&rig, rig.motion.q_rate, 1e-5, damping);
    rig_free(&rig);
  }
}

TEST(cavitation_is_complementary) {
  Rig rig = rig_create(BEARINGS[PLAIN], 3, false);
  solve(&rig);
  const FilmGrid *grid = film_grid(rig.film.films[FINE]);
  const FilmTotals totals = film_totals(rig.film.films[FINE]);
  double *outflow = NEW(double, grid->junctions);
  flow_net_outflow(rig.film.films[FINE], outflow);
  assert_near(totals.cavitated_area / totals.area, 0.35, 0.15);
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++)
    assert_near(fmin(film_pressure(rig.film.films[FINE], junction) / totals.max_pressure,
                     outflow[junction] / totals.edge_outflow),
                0, 1e-9);
  free(outflow);
  rig_free(&rig);
}

static double total_of(const double *values, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++) sum += values[i];
  return sum;
}

TEST(a_pair_sheds_what_its_feeds_give_and_turns_their_power_into_heat) {
  for (int b = 0; b < PLAIN; b++) {
    Rig rig = rig_create(BEARINGS[b], 1, true);
    rig.motion.sliding /= 100; // so that no cavity opens
    solve(&rig);
    const Network *network = rig.network;
    const FilmGrid *grid = film_pair_grid(&rig.film);
    const FilmTotals totals = film_pair_totals(&rig.film);
    assert_relative(totals.leakage, total_of(network->flows, network->count), 1e-9);
    assert_true(fabs(film_totals(rig.film.films[FINE]).leakage / totals.leakage - 1) > 1e-4);

    FilmEnergyTerms terms = film_pair_energy_terms(&rig.film);
    double heat = 0;
    for (int l = 0; l < grid->links.count; l++)
      if (terms.streams[l].to < film_grid_first_ghost(grid)) heat += terms.streams[l].heat;
    sum_over_ranks(MPI_COMM_WORLD, &heat, 1);
    assert_relative(heat, dot(network->pressures, network->flows, network->count) + totals.pressure_drag,
                    1e-9);
    film_energy_terms_free(&terms);
    rig_free(&rig);
  }
}

// By the trapezoidal rule.
static void integrate(const FilmGrid *grid, const double *pressures, double *forces) {
  const Surface *surface = film_grid_surface(grid);
  const Doubles *u = &grid->lines[U], *v = &grid->lines[V];
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < v->count; j++) {
      const double area = surface_scale(surface, v->at[j]) * film_grid_dual_width(v, j, false) *
                          film_grid_dual_width(u, line, surface_is_periodic(surface));
      double modes[MAX_COORDINATES];
      gap_modes_at(&grid->modes, u->at[line], v->at[j], modes);
      add_multiple(forces, area * pressures[film_grid_junction(grid, line, j)], modes, grid->modes.count);
    }
  sum_over_ranks(MPI_COMM_WORLD, forces, grid->modes.count);
}

TEST(a_pairs_pressure_integrates_to_its_forces_and_stays_near_the_fine_films) {
  for (int b = 0; b < PLAIN; b++) {
    Rig rig = rig_create(BEARINGS[b], 2, true);
    rig.motion.sliding /= 100;
    const double *forces = solve(&rig);
    const FilmGrid *grid = film_pair_grid(&rig.film);
    const double gross_work = *film_pair_response(&rig.film)->gross_force * grid->modes.clearance;
    const double peak = film_pair_peak_pressure(&rig.film);
    double *pressures = film_pair_pressures(&rig.film);
    double integrals[MAX_COORDINATES] = {0};
    integrate(grid, pressures, integrals);
    for (int j = 0; j < rigid_mode_count(&grid->modes); j++)
      assert_near(integrals[j], forces[j], 1e-11 * gross_work / rig.units[j]);
    for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
      assert_near(pressures[junction], film_pressure(rig.film.films[FINE], junction),
                  junction < grid->regions ? 0 : 5e-3 * peak);
    free(pressures);
    rig_free(&rig);
  }
}

// Between a round pocket and a round edge, Q = pi h^3 p / (6 mu ln(R / r)).
static double round_pad_error(int refinement) {
  Rig rig = rig_create(
      FLUID "bearings: {b: {type: thrust, inner_diameter: 0 mm, outer_diameter: 100 mm, clearance: 30 um,"
            " pockets: {shape: circle, diameter: 42 mm}, feed: {type: pressure, supply_pressure: 1 MPa}}}",
      refinement, true);
  rig.motion = (FilmMotion){0};
  solve(&rig);
  const double error =
      rig.network->flows[0] / (M_PI * pow(30e-6, 3) * 1e6 / (6 * VISCOSITY * log(100.0 / 42))) - 1;
  rig_free(&rig);
  return fabs(error);
}

TEST(a_pair_converges_at_fourth_order_on_a_smooth_film) {
  assert_near(log2(round_pad_error(2) / round_pad_error(4)), 4, 0.5);
}

// A ring-shaped pad, tilted and sliding, whose round edges both miss the grid. The pressure is made up,
// and the flow that it needs is injected at each node.
static const double INNER = 0.021, OUTER = 0.05, CLEARANCE = 30e-6, TILT = 2e-4, SLIDING = 0.7, POCKET = 1e6;

static double made_pressure(double x, double y) {
  const double share = (OUTER - hypot(x, y)) / (OUTER - INNER);
  return POCKET * share * (1 + 2 * (1 - share) * sin(40 * x + 25 * y));
}

static double made_flux(double x, double y, int axis) {
  const double gap = CLEARANCE - TILT * x, dx = axis == U ? 1e-6 : 0, dy = 1e-6 - dx;
  const double slope = (made_pressure(x + dx, y + dy) - made_pressure(x - dx, y - dy)) / 2e-6;
  return -pow(gap, 3) / (12 * VISCOSITY) * slope + (axis == U ? SLIDING * gap / 2 : 0);
}

static double made_source(double x, double y) {
  return (made_flux(x + 1e-5, y, U) - made_flux(x - 1e-5, y, U) + made_flux(x, y + 1e-5, V) -
          made_flux(x, y - 1e-5, V)) /
         2e-5;
}

static void tabulate(const FilmGrid *grid, double (*function)(double, double), double *by_node) {
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++)
      if (film_grid_is_node(grid, film_grid_junction(grid, line, j)))
        by_node[film_grid_junction(grid, line, j) - grid->regions] =
            function(grid->lines[U].at[line], grid->lines[V].at[j]);
}

static double manufactured_error(int cells) {
  const Case *spec = case_of(
      FLUID "bearings: {b: {type: pad, outline: {shape: circle, diameter: 100 mm}, clearance: 30 um,"
            " pockets: {shape: circle, diameter: 42 mm}, feed: {type: pressure, supply_pressure: 1 MPa}}}");
  const GapModes modes = gap_modes(&spec->bearings.at->film->layout, CLEARANCE, false);
  const Box *box = &modes.layout->surface.box;
  FilmGrid *grid = film_grid_create(MPI_COMM_WORLD, &modes, axis_uniform(box->low[U], box->high[U], cells),
                                    axis_uniform(box->low[V], box->high[V], cells));
  double *values = NEW(double, grid->nodes), error = 0;
  Rig rig = {.network = network_create(spec->bearings.at, &spec->fluid),
             .motion = {.sliding = SLIDING, .injected = values}};
  add_film(&rig, grid, CAVITATION_NONE);
  for (int j = 0; j < modes.count; j++) rig.motion.q[j] = modes.axis[j] == AXIS_RY ? TILT : 0;
  tabulate(grid, made_source, values);
  for (int node = 0; node < grid->nodes; node++) values[node] *= grid->areas[grid->regions + node];
  solve(&rig);
  tabulate(grid, made_pressure, values);
  for (int node = 0; node < grid->nodes; node++)
    error += pow(film_pressure(rig.film.films[FINE], grid->regions + node) - values[node], 2) *
             grid->areas[grid->regions + node];
  sum_over_ranks(MPI_COMM_WORLD, &error, 1);
  free(values);
  rig_free(&rig);
  return sqrt(error / (M_PI * OUTER * OUTER)) / POCKET;
}

TEST(manufactured_solution_converges_at_second_order) {
  const double errors[] = {manufactured_error(21), manufactured_error(42), manufactured_error(84)};
  assert_near(log2(errors[0] / errors[1]), 2, 0.25);
  assert_near(log2(errors[1] / errors[2]), 2, 0.25);
  assert_near(errors[2], 0, 5e-4);
}

RUN_TESTS(cmocka_unit_test(stiffness_and_damping_match_differences),
          cmocka_unit_test(cavitation_is_complementary),
          cmocka_unit_test(a_pair_sheds_what_its_feeds_give_and_turns_their_power_into_heat),
          cmocka_unit_test(a_pairs_pressure_integrates_to_its_forces_and_stays_near_the_fine_films),
          cmocka_unit_test(a_pair_converges_at_fourth_order_on_a_smooth_film),
          cmocka_unit_test(manufactured_solution_converges_at_second_order))
