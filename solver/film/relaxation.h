// The classical form of the method. A node next to an edge that misses the grid is not balanced but
// interpolated, p = (delta p_inner + H p_edge) / (H + delta), and the field is relaxed point by point.
#pragma once
#include "solver/film/state.h"

typedef struct Relaxation Relaxation;

Relaxation *relaxation_create(const FilmGrid *grid);
void relaxation_destroy(Relaxation *relaxation);
// Collective. The field on the owned nodes for a unit pressure in `pocket`, or with NO_POCKET for their
// `inflow`.
Error relaxation_solve(const Film *film, int pocket, const double *inflow, double *field);
