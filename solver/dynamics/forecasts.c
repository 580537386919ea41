#include "solver/dynamics/forecasts.h"

void forecasts_create(System *system) {
  for (int s = 0; s < system->mounts.count; s++) {
    Mount *mount = &system->mounts.at[s];
    const bool is_on_one_grid = mount->film && !film_pair_is_extrapolated(&mount->film->film);
    if (is_on_one_grid) mount->forecast = forecast_create(mount->film->film.films[FINE]);
  }
}

void forecasts_destroy(System *system) {
  for (int s = 0; s < system->mounts.count; s++) {
    forecast_destroy(system->mounts.at[s].forecast);
    system->mounts.at[s].forecast = NULL;
  }
}

static void tell_each(const System *system, void (*tell)(FilmForecast *)) {
  for (int s = 0; s < system->mounts.count; s++)
    if (system->mounts.at[s].forecast) tell(system->mounts.at[s].forecast);
}

void forecasts_restart(const System *system) { tell_each(system, forecast_restart); }
void forecasts_accept(const System *system) { tell_each(system, forecast_accept); }

// A film's stiffness is about its force over its gap, so its pressure may be off by the same share as that.
void forecasts_aim(const System *system, double time, double allowed_error) {
  for (int s = 0; s < system->mounts.count; s++) {
    Mount *mount = &system->mounts.at[s];
    if (!mount->forecast) continue;
    const double gap = fmax(mount_film_spec(mount)->clearance, DISPLACEMENT_SCALE);
    mount->film_tolerance = allowed_error * DISPLACEMENT_SCALE / gap;
    forecast_aim(mount->forecast, time);
  }
}
