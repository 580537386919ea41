// A wave Re(c exp(i k u)) on the moving face, turned by the shaft's angle, changes the gap by
// Re(conj(c) exp(-i k u) exp(i k angle)). It drags and squeezes the film, and throttles the lands.
#include "solver/runout/motion.h"

typedef struct {
  const Form *form;
  int order;
  double u, width; // of the last piece; those along a grid line share them
  double complex round;
} Wave;

static double complex wave_mean(Wave *wave, double u, double width, double v) {
  if (u != wave->u || width != wave->width) {
    const double half = wave->order * width / 2;
    wave->u = u, wave->width = width;
    wave->round = cexp(-I * wave->order * u) * (half > 0 ? sin(half) / half : 1);
  }
  return wave->form ? conj(form_term(wave->form, wave->order, v)) * wave->round : wave->round;
}

// Each array holds the real parts, and then the imaginary ones.
static void lay_on_grid(const FilmGrid *grid, Wave *wave, double *on_links, double *on_slots) {
  for (int l = 0; l < grid->links.count; l++) {
    const LinkPlace *place = &grid->places.at[l];
    const double complex change = wave_mean(wave, place->u, place->width, place->v);
    on_links[l] = creal(change), on_links[grid->links.count + l] = cimag(change);
  }
  for (const AreaPiece *piece = grid->pieces.at; piece < grid->pieces.at + grid->pieces.count; piece++) {
    const double complex change = piece->area * wave_mean(wave, piece->u, piece->width, piece->v);
    on_slots[piece->junction] += creal(change), on_slots[grid->junctions + piece->junction] += cimag(change);
  }
}

// A throttling land's signal is the mean of (h / c)^3.
static double complex land_signal(const FilmSupport *film, const Feed *feed, Wave *wave) {
  enum { PIECES = 64 };
  const GapModes *modes = &film->modes;
  const double width = feed_arc(feed) / PIECES,
               start = layout_pocket_centre(modes->layout, feed->pocket).at[U] + M_PI - feed_arc(feed) / 2;
  double complex signal = 0;
  for (int piece = 0; piece < PIECES; piece++) {
    const double u = fmod(start + (piece + 0.5) * width, TURN),
                 gap = gap_at(modes, film->measures.q, u, feed->spec->z);
    signal += 3 * gap * gap / (PIECES * pow(modes->clearance, 3)) * wave_mean(wave, u, width, feed->spec->z);
  }
  return signal;
}

Error wave_inputs(const Mount *mount, const Form *form, int order, double complex *inputs) {
  const FilmSupport *film = mount->film;
  const FilmGrid *grid = film_grid(film->film);
  const int count = mount->count + mount->pocket_count;
  const size_t links = (size_t)grid->links.count, slots = (size_t)grid->junctions;
  double *on_links = NEW(double, 2 * (links + slots + count)), *on_slots = on_links + 2 * links,
         *by_gap = on_slots + 2 * slots, *by_rate = by_gap + count;
  Wave wave = {form, order, NAN};
  Error error = SUCCESS;
  lay_on_grid(grid, &wave, on_links, on_slots);
  for (int part = 0; part < 2 && !failed(error); part++) {
    error =
        film_respond_to_gap(film->film, on_links + part * links, on_slots + part * slots, by_gap, by_rate);
    for (int i = 0; i < count; i++) {
      const double complex input = CMPLX(by_gap[i], order * film->sliding * by_rate[i]);
      inputs[i] = part ? inputs[i] + I * input : input;
    }
  }
  for (int k = 0; k < mount->pocket_count; k++) {
    const Feed *feed = &film->network->feeds[k];
    inputs[count + k] = feed->spec->traits.throttles_on_land ? land_signal(film, feed, &wave) : 0;
  }
  free(on_links);
  return error_in(error, mount->support->spec->name);
}
