#include "solver/equilibrium/structure.h"

#include "solver/feed/supply.h"

// NULL if the bearing has no support in the structure.
static Support *support_of(const Structure *structure, const Bearing *bearing) {
  for (int s = 0; s < structure->supports.count; s++)
    if (structure->supports.at[s]->spec == bearing) return structure->supports.at[s];
  return NULL;
}

void structure_allocate(Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) {
    Support *support = structure->supports.at[s];
    support->first_coordinate = structure->count;
    support->partner = support_of(structure, bearing_partner(support->spec));
    structure->count += support->axes;
  }
  const size_t n = (size_t)structure->count;
  structure->rigid = NEW(double, (n * RIGID_AXES));
  structure->compliance = NEW(double, (n * n));
  structure->permanent.offset = NEW(double, n);
  structure->applied.offset = NEW(double, n);
}

void structure_free(Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) support_destroy(structure->supports.at[s]);
  free(structure->supports.at);
  free(structure->rigid);
  free(structure->compliance);
  free(structure->permanent.offset);
  free(structure->applied.offset);
}

bool structure_has_states(const Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++)
    if (structure->supports.at[s]->states) return true;
  return false;
}

static int drop_row(const Support *support) { return support->first_coordinate + support->supply_axis; }

SupplyDraw structure_draw(const Structure *structure) {
  SupplyDraw draw = {0};
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->supply_axis) continue;
    if (!draw.row) draw = (SupplyDraw){.row = drop_row(support), .drop = support->q[support->supply_axis]};
    draw.flow += support->q[support->supply_axis + 1];
  }
  return draw;
}

static SupplyBalance balance_of(const Structure *structure, SupplyDraw draw) {
  return supply_balance(structure->supports.at[0]->in_case, draw.drop, draw.flow);
}

void structure_set_supply_residual(const Structure *structure, double *residual) {
  const SupplyDraw draw = structure_draw(structure);
  if (!draw.row) return;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (support->supply_axis) residual[drop_row(support)] = support->q[support->supply_axis] - draw.drop;
  }
  residual[draw.row] = balance_of(structure, draw).error;
}

void structure_set_supply_jacobian(const Structure *structure, double *jacobian, size_t stride) {
  const SupplyDraw draw = structure_draw(structure);
  if (!draw.row) return;
  const SupplyBalance balance = balance_of(structure, draw);
  double *balance_row = jacobian + draw.row * stride;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->supply_axis) continue;
    const int row = drop_row(support);
    jacobian[row * stride + draw.row] = -1;
    jacobian[row * stride + row] = 1;
    balance_row[row + 1] = balance.by_flow;
  }
  balance_row[draw.row] = balance.by_drop;
}
