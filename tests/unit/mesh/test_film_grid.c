// A film's grid: its areas and weights against integrals, and its cut links against the edges that cut them.
// Also run on 3 ranks.
#include "solver/numerics/ranks.h"
#include "tests/unit/mesh/layouts.h"

static double total(double own) {
  sum_over_ranks(MPI_COMM_WORLD, &own, 1);
  return own;
}

// Of a mode over the whole face; with -1, of 1.
static double integral(const FilmGrid *grid, int mode) {
  double sum = 0;
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
    sum += mode < 0 ? grid->areas[junction] : grid->weights[junction * grid->modes.count + mode];
  return total(sum);
}

TEST(areas_and_weights_add_up_on_a_cone) {
  Layout layout = round_layout(surface_cone((double[]){0.6, 1}, 0.5));
  add_pocket(&layout, circle(0.25), 0, 0.03, 0);
  const GapModes modes = gap_modes(&layout, 1, false);
  FilmGrid *grid = uniform_grid(MPI_COMM_WORLD, &modes, 23, 11);
  assert_near(integral(grid, -1), M_PI * 0.8 * hypot(0.2, 0.5), 1e-12);
  assert_near(integral(grid, AXIS_Z), M_PI * (0.5 * 0.5 - 0.3 * 0.3), 1e-12);
  assert_near(integral(grid, AXIS_X), 0, 1e-12);
  film_grid_destroy(grid);
  layout_free(&layout);
}

// The pocket's edges at x = +-0.23 lie 0.07 from the nodes at +-0.3, and those at y = +-0.25 half a cell from
// theirs.
TEST(a_cut_link_ends_on_the_edge) {
  Layout layout = pad_layout(1, 1);
  add_pocket(&layout, rectangle(0.46, 0.5), 0, 0, 0);
  const GapModes modes = gap_modes(&layout, 1, false);
  FilmGrid *grid = uniform_grid(MPI_COMM_WORLD, &modes, 10, 10);
  assert_int_equal(grid->total_nodes, 9 * 9 - 5 * 5);
  int count = 0;
  for (int c = 0; c < grid->cuts.count; c++) {
    const CutLink *cut = &grid->cuts.at[c];
    const Link *link = &grid->links.at[cut->link];
    if (link->from != REGION_POCKET && link->to != REGION_POCKET) continue;
    const double share = link->sweep > 0 ? 0.7 : 0.5;
    assert_near(cut->share, share, 1e-12);
    assert_near(link->aspect, 1 / share, 1e-12);
    if (link->sweep > 0) assert_near(fabs(grid->link_modes[cut->link * modes.count + 2]), 0.265, 1e-12);
    count++;
  }
  assert_near(total(count), 20, 0);
  film_grid_destroy(grid);
  layout_free(&layout);
}

TEST(a_land_without_nodes_links_the_pockets_beside_it) {
  Layout layout = pad_layout(1, 1);
  add_pocket(&layout, rectangle(0.3, 0.5), -0.13, 0, 0);
  add_pocket(&layout, rectangle(0.3, 0.5), 0.21, 0, 0);
  const GapModes modes = gap_modes(&layout, 1, false);
  FilmGrid *grid = uniform_grid(MPI_COMM_WORLD, &modes, 10, 10);
  double aspect = 0;
  for (int l = 0; l < grid->links.count; l++)
    if (grid->links.at[l].from == REGION_POCKET && grid->links.at[l].to == REGION_POCKET + 1)
      aspect += grid->links.at[l].aspect;
  assert_near(total(aspect), 0.5 / 0.04, 1e-10);
  film_grid_destroy(grid);
  layout_free(&layout);
}

static void check_line(const FilmGrid *grid, const FilmGrid *whole, int line) {
  for (int j = 0; j < grid->lines[V].count; j++) {
    const int own = film_grid_junction(grid, line, j), expected = film_grid_junction(whole, line, j);
    if (expected < whole->regions)
      assert_int_equal(own, expected);
    else
      assert_int_equal(film_grid_node_number(grid, own), expected - whole->regions);
    if (film_grid_is_node(grid, own)) assert_near(grid->areas[own], whole->areas[expected], 1e-15);
  }
}

TEST(nodes_and_ghosts_are_numbered_as_on_one_rank) {
  Layout layout = round_layout(surface_disc(0, 2, 1));
  add_pocket(&layout, circle(0.5), 0, 0.5, 1);
  const GapModes modes = gap_modes(&layout, 1, false);
  FilmGrid *grid = uniform_grid(MPI_COMM_WORLD, &modes, 17, 8),
           *whole = uniform_grid(MPI_COMM_SELF, &modes, 17, 8);
  assert_int_equal(film_grid_junction(grid, grid->first_line, 0), JUNCTION_POLE);
  assert_near(total(grid->nodes), whole->nodes, 0);
  assert_near(integral(grid, -1), M_PI, 1e-12);
  for (int line = grid->first_line - 1; line <= grid->end_line; line++) check_line(grid, whole, line);
  film_grid_destroy(grid);
  film_grid_destroy(whole);
  layout_free(&layout);
}

// The step's long edges lie on grid lines, where only one strip of a link is deepened.
TEST(the_sections_of_links_hold_a_steps_volume) {
  Layout layout = pad_layout(1, 1);
  add_step(&layout, rectangle(0.33, 0.4), 0.02, 3);
  const GapModes modes = gap_modes(&layout, 1, false);
  FilmGrid *grid = uniform_grid(MPI_COMM_SELF, &modes, 10, 10);
  double volume = 0, moment = 0;
  for (int l = 0; l < grid->links.count; l++) {
    const LinkDetail *detail = &grid->details.at[l];
    if (detail->axis == V) continue;
    const double y = grid->link_modes[l * modes.count + 1]; // the mode of the tilt about x
    for (int strip = 0; strip < STRIPS; strip++)
      for (int s = detail->starts[strip]; s < detail->starts[strip + 1]; s++) {
        const double piece =
            0.01 * detail->strip_shares[strip] * grid->sections.at[s].share * grid->sections.at[s].depth;
        volume += piece;
        moment += piece * y;
      }
  }
  assert_near(volume, 0.33 * 0.4 * 3, 1e-12);
  assert_near(moment, 0, 1e-12);
  film_grid_destroy(grid);
  layout_free(&layout);
}

RUN_TESTS(cmocka_unit_test(areas_and_weights_add_up_on_a_cone), cmocka_unit_test(a_cut_link_ends_on_the_edge),
          cmocka_unit_test(a_land_without_nodes_links_the_pockets_beside_it),
          cmocka_unit_test(nodes_and_ghosts_are_numbered_as_on_one_rank),
          cmocka_unit_test(the_sections_of_links_hold_a_steps_volume))
