// A wave Re(c exp(i k u)) on the moving face, turned by the shaft's angle, changes the gap by
//   Re(conj(c) exp(-i k u) exp(i k angle)).
// It drags and squeezes the film, and throttles the lands.
#include "solver/runout/wave.h"

#include "solver/numerics/pencil.h"

enum { LAND_PIECES = 64 }; // over which a throttling land's gap is averaged

typedef struct {
  const Form *form; // NULL for a unit wave
  int order;
  // The mean of exp(-i k u) over the last piece, which the others along its grid line share.
  double u, width;
  double complex phasor;
} Wave;

// The amplitude of the gap's change, as a mean over a piece about u. That of exp(-i k u) over a width w is
// its middle value times sin(k w / 2) / (k w / 2).
static double complex mean_change(Wave *wave, double u, double width, double v) {
  if (u != wave->u || width != wave->width) {
    const double half_phase = wave->order * width / 2;
    const double sinc = half_phase > 0 ? sin(half_phase) / half_phase : 1;
    wave->u = u;
    wave->width = width;
    wave->phasor = cexp(-I * wave->order * u) * sinc;
  }
  if (!wave->form) return wave->phasor;
  return conj(form_term(wave->form, wave->order, v)) * wave->phasor;
}

// The real or the imaginary part of a change of the gap.
typedef struct {
  double *on_links;     // the mean over each
  double *on_junctions; // the integral over each one's area
} GapChange;

static GapChange gap_change_create(const FilmGrid *grid) {
  return (GapChange){.on_links = NEW(double, grid->links.count),
                     .on_junctions = NEW(double, grid->junctions)};
}

static void gap_change_free(const GapChange *change) {
  free(change->on_links);
  free(change->on_junctions);
}

static void lay_on_grid(const FilmGrid *grid, Wave *wave, const GapChange *real, const GapChange *imaginary) {
  for (int l = 0; l < grid->links.count; l++) {
    const LinkPlace *place = &grid->places.at[l];
    const double complex change = mean_change(wave, place->u, place->width, place->v);
    real->on_links[l] = creal(change);
    imaginary->on_links[l] = cimag(change);
  }
  for (int p = 0; p < grid->pieces.count; p++) {
    const AreaPiece *piece = &grid->pieces.at[p];
    const double complex volume = piece->area * mean_change(wave, piece->u, piece->width, piece->v);
    real->on_junctions[piece->junction] += creal(volume);
    imaginary->on_junctions[piece->junction] += cimag(volume);
  }
}

// Adds `factor` times the forces and the outflows that a real change causes as it swings at a frequency.
static Error add_film_response(const Mount *mount, Film *film, const GapChange *change, double frequency,
                               double complex factor, double complex *inputs) {
  const int count = mount->count + mount->pocket_count;
  double *by_gap = NEW(double, count);
  double *by_rate = NEW(double, count);
  const Error error = film_respond_to_gap(film, change->on_links, change->on_junctions, by_gap, by_rate);
  for (int i = 0; i < count; i++) inputs[i] += factor * CMPLX(by_gap[i], frequency * by_rate[i]);
  free(by_gap);
  free(by_rate);
  return error;
}

// Adds what the wave causes on one of the pair's grids.
static Error add_wave_response(const Mount *mount, int level, Wave *wave, double complex *inputs) {
  Film *film = mount->film->film.films[level];
  const double weight = mount->film->film.weights[level];
  const double frequency = wave->order * mount->film->sliding;
  const FilmGrid *grid = film_grid(film);
  const GapChange real = gap_change_create(grid);
  const GapChange imaginary = gap_change_create(grid);
  lay_on_grid(grid, wave, &real, &imaginary);
  Error error = add_film_response(mount, film, &real, frequency, weight, inputs);
  if (!failed(error)) error = add_film_response(mount, film, &imaginary, frequency, I * weight, inputs);
  gap_change_free(&real);
  gap_change_free(&imaginary);
  return error;
}

// A throttling land lies opposite its pocket. Its signal is the mean of (h / c)^3, which changes by the mean
// of 3 h^2 dh / c^3.
static double complex land_signal(const FilmSupport *film, const Feed *feed, Wave *wave) {
  const GapModes *modes = &film->modes;
  const double width = feed_arc(feed) / LAND_PIECES;
  const double start = layout_pocket_centre(modes->layout, feed->pocket).at[U] + M_PI - feed_arc(feed) / 2;
  const double v = feed->spec->z;
  double complex signal = 0;
  for (int piece = 0; piece < LAND_PIECES; piece++) {
    const double u = fmod(start + (piece + 0.5) * width, TURN);
    const double gap = gap_at(modes, film->measures.q, u, v);
    const double signal_by_gap = 3 * gap * gap / (LAND_PIECES * pow(modes->clearance, 3));
    signal += signal_by_gap * mean_change(wave, u, width, v);
  }
  return signal;
}

Error wave_inputs(const Mount *mount, const Form *form, int order, double complex *inputs) {
  const FilmSupport *film = mount->film;
  for (int i = 0; i < mount_input_count(mount); i++) inputs[i] = 0;

  Wave wave = {.form = form, .order = order, .u = NAN};
  Error error = SUCCESS;
  for (int level = 0; level < film->film.count && !failed(error); level++)
    error = add_wave_response(mount, level, &wave, inputs);

  double complex *signals = inputs + mount->count + mount->pocket_count;
  for (int k = 0; k < mount->pocket_count; k++) {
    const Feed *feed = &film->network->feeds[k];
    if (feed->spec->traits.throttles_on_land) signals[k] = land_signal(film, feed, &wave);
  }
  return error_in(error, mount_name(mount));
}

// The real part of the amplitudes times `factor`. The wave's own is `gap`, and its rate is `rate` times
// `other`.
typedef struct {
  double complex factor;
  const GapChange *gap, *other;
  double rate;
} WavePart;

static Error find_pressure_part(const Mount *mount, const WaveResponse *response, WavePart part,
                                double *pressures) {
  Film *film = mount->film->film.films[FINE];
  const int junctions = film_grid(film)->junctions;
  const double frequency = response->order * mount->film->sliding;
  double *pockets = NEW(double, mount->pocket_count);
  double *volume_rates = NEW(double, junctions);
  FilmChange change = {.pockets = pockets, .on_links = part.gap->on_links, .volume_rates = volume_rates};
  for (int j = 0; j < mount->count; j++) {
    change.motion.q[j] = creal(part.factor * response->gap_modes[j]);
    change.motion.q_rate[j] = creal(part.factor * I * frequency * response->gap_modes[j]);
  }
  for (int k = 0; k < mount->pocket_count; k++)
    pockets[k] = creal(part.factor * response->unknowns[mount->pockets[k].pressure]);
  for (int i = 0; i < junctions; i++) volume_rates[i] = part.rate * part.other->on_junctions[i];
  const Error error = film_pressure_response(film, &change, pressures);
  free(pockets);
  free(volume_rates);
  return error;
}

Error wave_pressures(const Mount *mount, const Form *form, const WaveResponse *response, double *real,
                     double *imaginary) {
  const FilmGrid *grid = film_pair_grid(&mount->film->film);
  const double frequency = response->order * mount->film->sliding;
  Wave wave = {.form = form, .order = response->order, .u = NAN};
  const GapChange real_gap = gap_change_create(grid);
  const GapChange imaginary_gap = gap_change_create(grid);
  lay_on_grid(grid, &wave, &real_gap, &imaginary_gap);
  const WavePart real_part = {.factor = 1, .gap = &real_gap, .other = &imaginary_gap, .rate = -frequency};
  const WavePart imaginary_part = {
      .factor = -I, .gap = &imaginary_gap, .other = &real_gap, .rate = frequency};
  Error error = find_pressure_part(mount, response, real_part, real);
  if (!failed(error)) error = find_pressure_part(mount, response, imaginary_part, imaginary);
  gap_change_free(&real_gap);
  gap_change_free(&imaginary_gap);
  return error_in(error, mount_name(mount));
}
