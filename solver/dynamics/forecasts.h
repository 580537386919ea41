// The calls of film_forecast.h for all of a system's films that lie on one grid. None is collective.
#pragma once
#include "solver/dynamics/system.h"

void forecasts_create(System *system);
void forecasts_destroy(System *system);
void forecasts_restart(const System *system);
// The films' solves may cause so much error in a displacement, over its scale.
void forecasts_aim(const System *system, double time, double allowed_error);
void forecasts_accept(const System *system);
