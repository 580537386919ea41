// A film on its grid, and where it is extrapolated also on a similar one of half the lines.
//
// The error is of second order, so 4/3 of a result on the fine grid less 1/3 of that on the coarse one has
// lost its leading term (Richardson). Both films are solved for the same motion and the same pressures in the
// pockets, and the feeds meet that sum of their flows. So the pair is one model: its flows balance, and its
// response is the exact derivative of its forces and flows. Whatever is summed over a film is to be taken
// from the pair, or else from each of its films by their weights.
//
// Each call is that of film.h for the pair, and as collective.
#pragma once
#include "solver/film/energy.h"
#include "solver/film/shear.h"

enum { FINE = 0, COARSE = 1, MAX_PAIRED_FILMS = 2 };

// It starts as {0}.
typedef struct {
  int count; // 1 without extrapolation
  Film *films[MAX_PAIRED_FILMS];
  double weights[MAX_PAIRED_FILMS];
  PocketFlows flows;     // the sums, of two films
  FilmResponse response; // likewise
} FilmPair;

static inline bool film_pair_is_extrapolated(const FilmPair *pair) { return pair->count > 1; }

// Takes over the grid: first the fine one, and then any coarse one.
Error film_pair_add(FilmPair *pair, FilmGrid *grid, FilmSettings settings);
// Likewise the film.
void film_pair_adopt(FilmPair *pair, Film *film);
// Leaves it as it started.
void film_pair_free(FilmPair *pair);
// The same, but it hands over the fine film, or NULL.
Film *film_pair_take_fine(FilmPair *pair);

// Ratios of viscosity belong to one grid, so only a film that is not extrapolated may have them.
Error film_pair_set_oil(FilmPair *pair, FilmOil oil);
Error film_pair_adopt_cavity(FilmPair *pair, FilmCavity cavity);
Error film_pair_solve(FilmPair *pair, const FilmMotion *motion, PocketBalance balance);
// After a solve, even a failed one. Whether one of two films has cavitated nodes, which makes their sum
// worthless: a cavity at a pocket's rim raises that film's admittance many times, and one weight is negative.
bool film_pair_is_broken(const FilmPair *pair);
// By film_linearise, or another of its kind.
Error film_pair_linearise(FilmPair *pair, Error (*linearise)(Film *film));

// The fine one.
const FilmGrid *film_pair_grid(const FilmPair *pair);
const PocketFlows *film_pair_flows(const FilmPair *pair);
const FilmResponse *film_pair_response(const FilmPair *pair);

void film_pair_forces(const FilmPair *pair, double *forces);
// The extremes and the cavity are those of the fine grid.
FilmTotals film_pair_totals(const FilmPair *pair);
Shear film_pair_shear(const FilmPair *pair, const double *q, const PocketFloor *floors, double eddy_rate);
void film_pair_coupling_forces(const FilmPair *pair, double *forces);
Error film_pair_coupling_response(const FilmPair *pair, const FilmMotion *change,
                                  const double *pocket_changes, double *forces);

// pair_fields.c: what lies on the fine grid, and is made to add up to the pair's sums.

// After a linearisation. The pressure that loads each junction but the ghosts; to be freed.
double *film_pair_pressures(const FilmPair *pair);
double film_pair_peak_pressure(const FilmPair *pair);
// After a solve.
FilmEnergyTerms film_pair_energy_terms(const FilmPair *pair);
