// The run-out is linear, so its pressures swing as far down as up. Where they would pass the cavitation
// pressure the real film ruptures, and that part of the swing gives no force.
#include "solver/runout/land_cavitation.h"

#include "solver/numerics/ranks.h"
#include "solver/results/warning_log.h"
#include "solver/runout/wave.h"

// Of the swing, over the lands. A cavity that is there already has an edge that any wave moves a little.
static const double MAX_LOST_SHARE = 0.1;
// Of the strongest wave's height times its order, by which it squeezes the film. Weaker ones are left out.
static const double MIN_STRENGTH = 0.05;
enum { SAMPLES_PER_WAVE = 12 }; // which miss a trough by 3 % of its depth

typedef struct {
  int order;
  double *real, *imaginary; // [junction]
} PressureWave;

typedef struct {
  ARRAY(PressureWave) waves; // in rising order
  int samples;               // of a revolution
  double complex *phasors;   // [sample]: of the first order
} Swings;

static void swings_free(Swings *swings) {
  for (int w = 0; w < swings->waves.count; w++) {
    free(swings->waves.at[w].real);
    free(swings->waves.at[w].imaginary);
  }
  free(swings->waves.at);
  free(swings->phasors);
}

// They are to be freed even if it fails.
static Error find_swings(const ErrorMotion *motion, int mount_index, const Form *form, Swings *swings) {
  const Mount *mount = &motion->system->mounts.at[mount_index];
  const int orders = bearing_passing_orders(mount->support->spec);
  const int junctions = film_pair_grid(&mount->film->film)->junctions;
  double strongest = 0;
  for (int order = 1; order <= orders; order++)
    strongest = fmax(strongest, order * form_amplitude(form, order));
  for (int order = 1; order <= orders; order++) {
    if (!(order * form_amplitude(form, order) > MIN_STRENGTH * strongest)) continue;
    const PressureWave wave = {
        .order = order, .real = NEW(double, junctions), .imaginary = NEW(double, junctions)};
    PUSH(swings->waves, wave);
    swings->samples = SAMPLES_PER_WAVE * order;
    const WaveResponse response = {.order = order,
                                   .gap_modes =
                                       amplitudes_of(motion, order) + motion->first_gap_output[mount_index],
                                   .unknowns = unknown_amplitudes_of(motion, order)};
    TRY(wave_pressures(mount, form, &response, wave.real, wave.imaginary));
  }
  swings->phasors = NEW(double complex, swings->samples);
  for (int i = 0; i < swings->samples; i++) swings->phasors[i] = cexp(I * TURN * i / swings->samples);
  return SUCCESS;
}

// How far a junction's pressure falls at most in a revolution.
static double deepest_trough(const Swings *swings, int junction) {
  double deepest = 0;
  for (int sample = 0; sample < swings->samples; sample++) {
    double change = 0;
    for (const PressureWave *wave = swings->waves.at; wave < swings->waves.at + swings->waves.count; wave++) {
      const double complex phasor = swings->phasors[wave->order * sample % swings->samples];
      change += wave->real[junction] * creal(phasor) - wave->imaginary[junction] * cimag(phasor);
    }
    deepest = fmax(deepest, -change);
  }
  return deepest;
}

typedef struct {
  double lost_share; // of the swing's integral over the lands
  double depth;      // the most by which the pressure passes the floor
} Loss;

// Several waves count as the one sine of the same power.
static Loss find_loss(const Film *film, const Swings *swings, double floor) {
  const FilmGrid *grid = film_grid(film);
  enum { SWING, LOST, SUMS };
  double sums[SUMS] = {0}, depth = 0;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    double reach = 0, squares = 0;
    for (const PressureWave *wave = swings->waves.at; wave < swings->waves.at + swings->waves.count; wave++) {
      const double square = pow(wave->real[junction], 2) + pow(wave->imaginary[junction], 2);
      reach += sqrt(square);
      squares += square;
    }
    sums[SWING] += grid->areas[junction] * sqrt(squares);
    const double margin = film_pressure(film, junction) - floor;
    if (reach <= margin) continue;
    const double trough = deepest_trough(swings, junction);
    if (trough <= margin) continue;
    sums[LOST] += grid->areas[junction] * sqrt(squares) * (margin > 0 ? 1 - margin / trough : 1);
    depth = fmax(depth, trough - margin);
  }
  sum_over_ranks(grid->comm, sums, SUMS);
  return (Loss){.lost_share = sums[LOST] / sums[SWING], .depth = max_over_ranks(grid->comm, depth)};
}

// A film without a rule of cavitation is checked as its equilibrium is.
static void check_swings(const Mount *mount, const Swings *swings, Results *results) {
  const FilmSpec *spec = mount_film_spec(mount);
  const bool has_rule = spec->cavitation != CAVITATION_NONE;
  const Loss loss = find_loss(mount->film->film.films[FINE], swings,
                              has_rule ? or_else(spec->cavitation_pressure, 0) : -ATMOSPHERE);
  WarningList found = {0};
  const Warnings warnings = {.list = &found, .group = "bearings", .part = mount_name(mount)};
  if (has_rule && loss.lost_share > MAX_LOST_SHARE)
    warn(warnings, WARNING_WAVES_CAVITATE, loss.lost_share, MAX_LOST_SHARE);
  if (!has_rule && loss.depth > 0)
    warn(warnings, WARNING_FILM_BELOW_VACUUM, -ATMOSPHERE - loss.depth, -ATMOSPHERE);
  warnings_pass_on(&results->warnings, &found, "runout", "in each revolution");
}

Error check_land_cavitation(const ErrorMotion *motion, int mount_index, Results *results) {
  const Mount *mount = &motion->system->mounts.at[mount_index];
  const FormErrors *form = mount_film_spec(mount)->layout.form;
  // The classical method has no matrix to solve for a further field.
  if (!form || mount->film->sliding == 0 || film_grids_is_classical(&mount->film->grids)) return SUCCESS;
  Swings swings = {0};
  const Error error = find_swings(motion, mount_index, &form->moving, &swings);
  if (!failed(error) && swings.waves.count) check_swings(mount, &swings, results);
  swings_free(&swings);
  return error;
}
