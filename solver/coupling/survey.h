// The patterns of pressure that the films meet while they move, for the bases of another state of the
// machine. A state's own bases know only the pressures near its equilibrium. Calls are collective.
#pragma once
#include "solver/coupling/bodies.h"

typedef struct Survey Survey;

// NULL if no film has a face on the bodies.
Survey *survey_create(const Bodies *bodies);
void survey_destroy(Survey *survey);

// Keeps those of the films' present pressures that are new.
void survey_note(Survey *survey, const Bodies *bodies);
// Enriches the bases for them. Only a fatal error comes back, as from bodies_adapt.
Error survey_enrich(const Survey *survey, Bodies *bodies);
