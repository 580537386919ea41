// A warm-up as plain numbers. It shares warm_up_march.h.
#include "solver/base/archive.h"
#include "solver/machine/heat.h"
#include "solver/study/warm_up_march.h"

static void pass_temperatures(Archive *archive, const March *march, double *temperatures) {
  const ThermalCircuit *circuit = heat_circuit(march->state->heat);
  Doubles all = archive->is_read ? (Doubles){0} : circuit_gather(circuit, temperatures);
  pass_numbers(archive, &all);
  if (archive->is_read && !circuit_scatter(circuit, &all, temperatures)) archive->is_unfit = true;
  free(all.at);
}

// It is the same on all ranks.
static void pass_balance(Archive *archive, const March *march, double *unknowns) {
  for (int i = 0; i < march->balances.size; i++) pass_number(archive, &unknowns[i]);
}

static void pass_bdf(Archive *archive, March *march) {
  Bdf *bdf = &march->bdf;
  bdf->known = pass_index(archive, bdf->known, BDF_KEPT);
  march->balances.known = bdf->known;
  for (int k = 0; k < BDF_KEPT; k++) {
    pass_number(archive, &bdf->times[k]);
    pass_temperatures(archive, march, bdf->states[k]);
    march->balances.times[k] = bdf->times[k];
    pass_balance(archive, march, march->balances.states[k]);
  }
}

static void pass_kept_steps(Archive *archive, March *march) {
  const int count = pass_count(archive, march->kept.count);
  const int size = march->bdf.size;
  for (int i = 0; i < count; i++) {
    if (archive->is_read)
      PUSH(march->kept, (KeptStep){.guess = NEW(double, size),
                                   .past = NEW(double, size),
                                   .expected = NEW(double, march->balances.size)});
    KeptStep *step = &march->kept.at[i];
    step->stage = pass_index(archive, step->stage, march->spec->schedule.count - 1);
    pass_number(archive, &step->time);
    pass_number(archive, &step->solved_at);
    pass_number(archive, &step->rate);
    pass_number(archive, &step->contraction);
    pass_temperatures(archive, march, step->guess);
    pass_temperatures(archive, march, step->past);
    pass_balance(archive, march, step->expected);
  }
}

static void pass_log(Archive *archive, WarmUpLog *log) {
  const int count = pass_count(archive, log->steps.count);
  for (int i = 0; i < count; i++) {
    if (archive->is_read) PUSH(log->steps, (LogStep){0});
    LogStep *step = &log->steps.at[i];
    pass_number(archive, &step->time);
    for (int k = 0; k < 3; k++) pass_number(archive, &step->drift[k]);
  }
  pass_numbers(archive, &log->cells);
  pass_numbers(archive, &log->gaps);
  pass_warning_log(archive, &log->warnings);
}

static void pass_march(Archive *archive, March *march) {
  const ScheduleStage *first = march->spec->schedule.at;
  march->stage = first + pass_index(archive, (int)(march->stage - first), march->spec->schedule.count - 1);
  march->tries = pass_index(archive, march->tries, INT32_MAX);
  march->frame = pass_index(archive, march->frame, march->frames + 1);
  pass_number(archive, &march->start);
  pass_number(archive, &march->wanted);
  pass_number(archive, &march->contraction);
  pass_bdf(archive, march);
  pass_kept_steps(archive, march);
  pass_log(archive, &march->log);
}

Doubles march_snapshot(const March *march) {
  Archive archive = {0};
  March unchanged = *march;
  pass_march(&archive, &unchanged);
  return archive.numbers;
}

bool march_restore(March *march, const Doubles *numbers) {
  Archive archive = {.numbers = *numbers, .is_read = true};
  pass_march(&archive, march);
  return archive_was_whole(&archive);
}
