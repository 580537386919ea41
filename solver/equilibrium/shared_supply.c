// The rows of the equilibrium that join the bearings on one supply. The first of them carries the supply's
// balance with the flows of all, and the others have the same drop as the first.
#include "solver/equilibrium/newton.h"
#include "solver/feed/supply.h"

SupplyDraw structure_draw(const Structure *structure) {
  SupplyDraw draw = {0};
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    if (!support->supply_axis) continue;
    if (!draw.row) draw = (SupplyDraw){first + support->supply_axis, support->q[support->supply_axis]};
    draw.flow += support->q[support->supply_axis + 1];
  }
  return draw;
}

void add_supply_rows(const Structure *structure, double *residual, double *jacobian, size_t stride) {
  const SupplyDraw draw = structure_draw(structure);
  if (!draw.row) return;
  const SupplyBalance balance = supply_balance(structure->supports.at[0]->in_case, draw.drop, draw.flow);
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    const int row = first + support->supply_axis;
    if (!support->supply_axis) continue;
    if (residual)
      residual[row] = row == draw.row ? balance.error : support->q[support->supply_axis] - draw.drop;
    if (!jacobian) continue;
    jacobian[row * stride + draw.row] = -1;
    jacobian[row * stride + row] = row == draw.row ? balance.by_drop : 1;
    jacobian[draw.row * stride + row + 1] = balance.by_flow;
  }
}
