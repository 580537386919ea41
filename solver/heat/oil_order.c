// What makes a field of second order, and how far it is still off. It shares oil_cells.h.
#include "solver/heat/oil_cells.h"
#include "solver/numerics/ranks.h"

static bool has_unknown(const FilmGrid *grid, int cell) {
  return cell >= REGION_POCKET && !oil_cell_is_ghost(grid, cell);
}

// Adds a multiple of the heat that the faces carry to the loads. The transport comes back without its gains.
static Error load_faces(const OilCells *oil, const double *temperatures, FaceRule rule, double factor,
                        double *loads, FaceTransport *transport) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  const int cells = oil->flows.cells;
  const OilField field = {.support = oil->support,
                          .flows = &oil->flows,
                          .faces = (const NodeFaces *)oil->faces,
                          .capacity = oil_volumetric_capacity(oil),
                          .temperatures = NEW(double, cells)};
  field.temperatures[REGION_OUTSIDE] = oil->spec->thermal.supply_temperature;
  for (int cell = 0; cell < cells; cell++)
    if (has_unknown(grid, cell)) field.temperatures[cell] = temperatures[oil_cell_local(oil, grid, cell)];
  const Error error = oil_faces_transport(&field, rule, transport);
  const double capacity = factor * field.capacity;
  for (int cell = 0; cell < cells; cell++)
    if (has_unknown(grid, cell)) loads[oil_cell_local(oil, grid, cell)] += capacity * transport->gains[cell];
  free(transport->gains);
  transport->gains = NULL;
  free(field.temperatures);
  return error;
}

Error oil_cells_load_faces(OilCells *oil, const double *temperatures, double *loads) {
  return load_faces(oil, temperatures, FACES_LIMITED, 1, loads, &oil->transport);
}

Error oil_cells_load_defects(const OilCells *oil, const double *temperatures, double *loads) {
  FaceTransport transport;
  TRY(load_faces(oil, temperatures, FACES_QUADRATIC, 1, loads, &transport));
  return load_faces(oil, temperatures, FACES_LIMITED, -1, loads, &transport);
}

void oil_cells_note_errors(OilCells *oil, const double *errors) {
  enum { WEIGHTED, AREA, SUMS };
  double sums[SUMS] = {0};
  for (int node = 0; node < oil->nodes.count; node++) {
    sums[WEIGHTED] += oil->areas[node] * fabs(errors[oil->nodes.local + node]);
    sums[AREA] += oil->areas[node];
  }
  sum_over_ranks(film_heat_grid(oil->support)->comm, sums, SUMS);
  oil->defect = sums[AREA] > 0 ? sums[WEIGHTED] / sums[AREA] : 0;
}
