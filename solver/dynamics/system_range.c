#include "solver/dynamics/system_range.h"

static void check_feeds(const Mount *mount, Warnings warnings) {
  for (int k = 0; k < mount->pocket_count; k++) {
    PocketResult *unused = record_create(&POCKET_RESULT);
    feed_report(&mount->film->network->feeds[k], mount->feed_inputs[k], unused, warnings);
    record_destroy(&POCKET_RESULT, unused);
  }
}

// The model adds oil to the cavity and to starved pockets, and draws it in over the edges.
static Shortage check_film(const Mount *mount, const double *values, Warnings warnings) {
  double q[MAX_COORDINATES];
  mount_gap_modes(mount, values, q);

  const FilmFlow flow = {.q = q,
                         .min_gap = mount->min_gap,
                         .totals = film_pair_totals(&mount->film->film),
                         .pockets = mount->pocket_flows,
                         .is_passing = true};
  film_check_flow(mount->support, &flow, warnings);
  check_feeds(mount, warnings);
  const double drawn_in = fmax(flow.totals.edge_outflow - flow.totals.leakage, 0);
  return (Shortage){.has_cavity = flow.totals.cavitated_area > 0,
                    .unfed_flow = flow.totals.cavity_inflow + mount->shortfall + drawn_in};
}

static Error check_elastic(const Mount *mount, Warnings warnings) {
  if (!mount->support->type->report) return SUCCESS;
  BearingResult *unused = record_create(&BEARING_RESULT);
  const Error error = support_report(mount->support, unused, warnings);
  record_destroy(&BEARING_RESULT, unused);
  return error;
}

static void check_supply(const System *system, double drop, Warnings warnings) {
  double flow = 0;
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (!mount->film) continue;
    for (int k = 0; k < mount->pocket_count; k++)
      if (mount->film->network->feeds[k].spec->is_shared) flow += mount->pocket_flows[k].inflow;
  }
  SupplyResult unused;
  supply_report(system->state->spec, drop, flow, &unused, warnings);
}

Error system_check_range(const System *system, const double *values, double supply_share, WarningList *list,
                         Shortage *shortages) {
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    const Warnings warnings = {.list = list, .group = "bearings", .part = mount_name(mount)};
    if (!mount->film) TRY(check_elastic(mount, warnings));
    const Shortage shortage = mount->film ? check_film(mount, values, warnings) : (Shortage){0};
    if (shortages) shortages[s] = shortage;
  }
  if (system->supply_drop != NO_UNKNOWN && supply_share == 1)
    check_supply(system, values[system->supply_drop], (Warnings){.list = list, .part = "supply"});
  return SUCCESS;
}
