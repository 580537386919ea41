#include "solver/input/checks/check_film.h"

#include "solver/input/checks/check_feed.h"
#include "solver/input/checks/check_form_errors.h"
#include "solver/input/checks/draw_recesses.h"
#include "solver/input/checks/draw_surface.h"

static const double MAX_CELLS = 2e8;      // a matrix has five entries for each, which an int must count
static const double MAX_CLEARANCE = 0.05; // of the film's smaller side; Reynolds's equation needs a thin film
// As shares of the clearance.
static const double DEFAULT_CONTACT_GAP = 0.01, MIN_CONTACT_GAP = 0.001;

static bool check_clearance(const Reader *reader, const Bearing *bearing) {
  const double clearance = bearing->film->clearance;
  const Surface *surface = &bearing->film->layout.surface;
  const double along = surface_extent(surface, U) * surface_scale(surface, surface->box.high[V]);
  const double size = fmin(surface_extent(surface, V), along);
  if (clearance > MAX_CLEARANCE * size)
    return refuse_key(reader->fault, bearing->source, "clearance",
                      "is %s, no thin film in a bearing %s across; check its unit",
                      show(clearance, DIM_LENGTH).text, show(size, DIM_LENGTH).text);
  return true;
}

static bool check_contact_gap(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  film->contact_gap = or_else(film->contact_gap, DEFAULT_CONTACT_GAP * film->clearance);
  if (film->contact_gap >= MIN_CONTACT_GAP * film->clearance && film->contact_gap < film->clearance)
    return true;
  return refuse_key(reader->fault, bearing->source, "contact_gap",
                    "must lie between 0.1 %% of the clearance and the clearance, %s",
                    show(film->clearance, DIM_GAP).text);
}

static bool check_grid(const Reader *reader, GridSpec *grid) {
  if (grid->cells[U] == 0) return forbid_key(reader, grid->source, "spacing", "without cells");
  grid->tolerance = NAN;
  if ((double)grid->cells[U] * grid->cells[V] > MAX_CELLS)
    return refuse_key(reader->fault, grid->source, "cells", "come to over 200 million; use fewer");
  return forbid_key(reader, grid->source, "tolerance", "beside cells, which fix the grid");
}

static bool check_cavitation(const Reader *reader, const Bearing *bearing) {
  const FilmSpec *film = bearing->film;
  const bool is_elrod = film->cavitation == CAVITATION_ELROD;
  if (film->grid.method == METHOD_CLASSICAL && (is_elrod || film->steps.count))
    return forbid_key(reader, film->grid.source, "method", "with steps or cavitation: elrod");
  if (!is_elrod)
    return forbid_key(reader, bearing->source, "cavitation_pressure", "without cavitation: elrod");
  const bool oil_can_enter =
      bearing->type == BEARING_PAD || film->layout.recesses.count || film->cavitation_pressure < 0;
  if (oil_can_enter) return true;
  return refuse_key(
      reader->fault, bearing->source, "cavitation",
      "is elrod, but no oil can enter this film, so it would run dry; add a pocket or a drain, or a "
      "cavitation_pressure below 0");
}

// It is rigid and stands on a housing as a spring does, which shows only in a shaft's movement.
static bool check_partial_pad(const Reader *reader, const Bearing *bearing) {
  if (bearing->type != BEARING_ARC_PAD) return true;
  if (!reader->spec->shaft.source &&
      !forbid_key(reader, bearing->source, "housing_group", "by a partial pad without a shaft"))
    return false;
  if (min_gap_of(bearing->film, NULL) > bearing->film->contact_gap) return true;
  return refuse_key(
      reader->fault, bearing->source, "arc",
      "is so wide that the pad's ends touch the centred shaft; narrow it, or raise bore_clearance");
}

static bool check_floating_pad(const Reader *reader, const Bearing *bearing) {
  const FilmSpec *film = bearing->film;
  const bool is_pressed = is_given(film->pressing_force);
  if (!is_pressed && !film->is_self_aligning) return true;
  if (feed_has_sensor(&film->feed))
    return refuse_key(reader->fault, film->feed.source, "type",
                      "senses a place that a floating pad does not hold; use another feed, or fix the pad");
  return !is_pressed ||
         forbid_key(reader, bearing->source, "load", "beside pressing_force, which is the load");
}

bool check_film(const Reader *reader, Bearing *bearing) {
  if (!draw_surface(reader, bearing)) return false;
  if (!check_clearance(reader, bearing)) return false;
  if (!check_contact_gap(reader, bearing)) return false;
  if (!check_feeds(reader, bearing)) return false;
  if (!check_grid(reader, &bearing->film->grid)) return false;
  if (!draw_recesses(reader, bearing)) return false;
  if (!check_fed_pockets(reader, bearing)) return false;
  if (!check_cavitation(reader, bearing)) return false;
  if (!check_partial_pad(reader, bearing)) return false;
  if (!check_floating_pad(reader, bearing)) return false;
  return check_form_errors(reader, bearing);
}
