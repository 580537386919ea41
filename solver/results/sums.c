#include "solver/results/sums.h"

#include "solver/base/number.h"

#include <string.h>

static const double MIN_POWER = 0.1; // W: the energy balance is a share of no less

void results_add_totals(Results *results) {
  TotalsResult *totals = results->totals = NEW(TotalsResult, 1);
  for (int i = 0; i < results->bearings.count; i++) {
    const BearingResult *bearing = results->bearings.at[i];
    if (bearing->rolling_heat) totals->friction_power += bearing->rolling_heat->friction_power;
    if (!bearing->film) continue;
    totals->flow += bearing->film->flow;
    totals->pumping_power += bearing->film->pumping_power;
    totals->friction_power += bearing->film->friction_power;
    totals->total_power += bearing->film->total_power;
  }
}

void energy_balance_close(EnergyBalanceResult *balance) {
  const double flows[] = {balance->heat_input, -balance->heat_to_oil, -balance->heat_to_air,
                          -balance->heat_to_coolant};
  double imbalance = 0, largest = MIN_POWER;
  for (int i = 0; i < LENGTH(flows); i++) {
    imbalance += flows[i];
    largest = fmax(largest, fabs(flows[i]));
  }
  balance->energy_balance = fabs(imbalance) / largest;
}

// Each takes the address of two members of one type, and leaves in the second what is to be destroyed.
static void swap_in(void *kept, void *added) {
  void *old, *new;
  memcpy(&old, kept, sizeof old);
  memcpy(&new, added, sizeof new);
  if (!new) return;
  memcpy(kept, &new, sizeof new);
  memcpy(added, &old, sizeof old);
}

// An entry replaces one of its name: bearings that stand alone may each have a copy of one wall.
static void merge_maps(void *kept, void *added) {
  Entries others = entries_of(added);
  int replaced = 0;
  for (int i = 0; i < others.count; i++) {
    const Entries own = entries_of(kept);
    void *entry = others.at[i];
    int place = 0;
    while (place < own.count && strcmp(entry_name(own.at[place]), entry_name(entry)) != 0) place++;
    if (place == own.count) {
      entries_append(kept, entry);
      continue;
    }
    others.at[replaced++] = own.at[place];
    own.at[place] = entry;
  }
  others.count = replaced;
  memcpy(added, &others, sizeof others);
}

static void add_balance(EnergyBalanceResult *sum, const EnergyBalanceResult *added) {
  sum->heat_input += added->heat_input;
  sum->heat_to_oil += added->heat_to_oil;
  sum->heat_to_air += added->heat_to_air;
  sum->heat_to_coolant += added->heat_to_coolant;
  sum->cooling_power += added->cooling_power;
  energy_balance_close(sum);
}

static void add_thermal(ThermalResult *sum, ThermalResult *added) {
  if (sum->balance && added->balance)
    add_balance(sum->balance, added->balance);
  else
    swap_in(&sum->balance, &added->balance);
  merge_maps(&sum->bodies, &added->bodies);
  merge_maps(&sum->walls, &added->walls);
  sum->highest_speed = or_else(added->highest_speed, sum->highest_speed);
  sum->iterations += added->iterations;
}

static void merge_ending(Results *all, const Results *state) {
  if (state->message) results_set_status(all, state->status, "%s", state->message);
  if (state->refusal.message) results_refuse(all, state->refusal.source, state->refusal.message);
  all->is_at_contact |= state->is_at_contact;
  if (!failed(all->error)) all->error = state->error;
}

void results_merge(Results *all, Results *state) {
  merge_ending(all, state);
  all->newton_steps += state->newton_steps;
  merge_maps(&all->bearings, &state->bearings);
  merge_maps(&all->bodies, &state->bodies);
  swap_in(&all->supply, &state->supply);
  swap_in(&all->shaft, &state->shaft);
  swap_in(&all->carriage, &state->carriage);
  if (all->thermal && state->thermal)
    add_thermal(all->thermal, state->thermal);
  else
    swap_in(&all->thermal, &state->thermal);
  MOVE_ALL(all->warnings, state->warnings);
  MOVE_ALL(all->parts, state->parts);
  MOVE_ALL(all->loaded_bodies, state->loaded_bodies);
  results_destroy(state);
}
