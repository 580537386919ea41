#include "solver/output/terminal.h"

#include "solver/output/terminal_bearing.h"
#include "solver/output/terminal_dynamics.h"
#include "solver/output/terminal_heat.h"
#include "solver/output/terminal_rows.h"
#include "solver/output/terminal_runout.h"
#include "solver/output/terminal_shaft.h"
#include "solver/output/terminal_supports.h"

#include <inttypes.h>

static void print_heading(FILE *stream, const Results *results) {
  if (results->title && *results->title) fprintf(stream, "%s\n", results->title);
  const bool stops_warm_up = results->warm_up && results->warm_up->contact;
  if (results->status != STATUS_CONTACT || !(results->is_at_contact || stops_warm_up)) return;
  if (results->thermal)
    fputs("CONTACT: heat closes a gap; the last line says where and when\n", stream);
  else
    fputs("CONTACT: this is the state at the most that is carried, not at the load asked for\n", stream);
}

static void print_bearings(FILE *stream, const Results *results) {
  const int count = results->bearings.count;
  if (!results->shaft && !results->carriage) {
    for (int i = 0; i < count; i++) print_lone_bearing(stream, results->bearings.at[i]);
    return;
  }
  print_supports(stream, results->bearings.at, count);
  const ControlLimitResult *limit =
      results->shaft ? results->shaft->control_limit : results->carriage->control_limit;
  for (int i = 0; i < count; i++) print_regulated_feed(stream, results->bearings.at[i], limit);
}

static void print_totals(FILE *stream, const TotalsResult *totals) {
  if (!(totals->flow > 0)) return;
  fputs("\nAll bearings\n", stream);
  print_value(stream, "flow", totals->flow, DIM_FLOW);
  print_value(stream, "power into the oil", totals->total_power, DIM_POWER);
}

static void print_supply(FILE *stream, const SupplyResult *supply) {
  fputs("\nSupply\n", stream);
  print_value(stream, "pressure at the bearings", supply->pressure, DIM_PRESSURE);
  print_value(stream, "flow to the bearings", supply->flow, DIM_FLOW);
  print_value(stream, "flow over the relief valve", supply->relief_flow, DIM_FLOW);
  print_value(stream, "pump power", supply->pump_power, DIM_POWER);
}

static void print_carriage(FILE *stream, const CarriageResult *carriage) {
  const double *stiffness = (const double *)carriage->stiffness;
  fputs("\nCarriage\n", stream);
  print_values(stream, "displacement x, y, z", carriage->position, 3, DIM_GAP);
  print_values(stream, "tilt rx, ry, rz", carriage->position + AXIS_RX, 3, DIM_TILT);
  print_diagonal(stream, "stiffness xx, yy, zz", WRENCH_AXES, stiffness, AXIS_X, 3, DIM_STIFFNESS);
  print_diagonal(stream, "tilt stiffness", WRENCH_AXES, stiffness, AXIS_RX, 3, DIM_TILT_STIFFNESS);
}

static void print_body(FILE *stream, const BodyResult *body) {
  fprintf(stream, "\nBody %s (%" PRId64 " nodes)\n", body->name, body->nodes);
  print_value(stream, "largest displacement", body->max_displacement, DIM_GAP);
  print_value(stream, "peak stress", body->max_stress, DIM_PRESSURE);
  if (body->is_by_harmonics) print_value(stream, "estimated error", body->error_estimate, DIM_SHARE);
}

void print_summary(FILE *stream, const Results *results) {
  print_heading(stream, results);
  print_bearings(stream, results);
  if (results->totals && results->bearings.count > 1) print_totals(stream, results->totals);
  if (results->supply) print_supply(stream, results->supply);
  if (results->carriage) print_carriage(stream, results->carriage);
  if (results->shaft) print_shaft(stream, results->shaft);
  for (int i = 0; i < results->bodies.count; i++) print_body(stream, results->bodies.at[i]);
  for (int i = 0; i < results->bearings.count; i++) print_deformation(stream, results->bearings.at[i]);
  for (int i = 0; i < results->runout.count; i++) print_runout(stream, results->runout.at[i]);
  print_heat(stream, results);
  print_dynamics(stream, results);
}

void print_warnings(FILE *stream, const WarningList *warnings) {
  for (int i = 0; i < warnings->count; i++) fprintf(stream, "warning: %s\n", warnings->at[i]->text);
}

void print_troubles(FILE *stream, const Results *results) {
  print_warnings(stream, &results->warnings);
  if (results->message) fprintf(stream, "%s: %s\n", STATUS_NAMES[results->status], results->message);
}
