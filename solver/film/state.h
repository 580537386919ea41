// What the files of the film solver share.
//
// The unknowns are the pressures at the grid's junctions. A link carries conductance x pressure drop
// (Poiseuille flow), and what the moving face drags along (Couette flow). A land node's net outflow is zero
// where the film is full.
#pragma once
#include "solver/film/film.h"
#include "solver/film/link_law.h"
#include "solver/numerics/border.h"
#include "solver/numerics/petsc.h"
#include "solver/numerics/ranks.h"

// A share of the peak pressure that counts as rounding. It is above the linear solvers' error.
static const double PRESSURE_ROUNDING = 1e-9;
enum { NO_POCKET = -1 };

struct Film {
  FilmGrid *grid;
  FilmSettings settings;
  FilmMotion motion;
  FilmOil oil;
  int pockets, modes;
  int pocket_fields; // as many as the pockets, or none; see pockets.h

  double *gaps;         // [link]: as the Couette flow has it
  double *conductances; // [link]
  double *factored;     // [link]: the signed conductances in the stencil, or NULL; see warm_solve.h
  LinkLaw *laws;        // [link], if the grid has details
  StepEdges step_edges;
  double *sources;          // [junction]: the outflow of a full film at zero pressure
  double *pressures;        // [junction]
  unsigned char *cavitated; // [junction]
  double *loaded_shares;    // [junction]: how much of a change of pressure loads the face; see clipping.h
  bool is_slack;            // at the last linearisation; see slack.h
  double *fields;           // on the owned nodes, one after another; see below
  double *work;             // for the fields' right-hand sides, or for one value per junction and mode

  Border rims; // the conductances from each pocket to the owned nodes with a full film
  PocketFlows flows;
  FilmResponse response;
  PetscSF ghosts;                // NULL on one rank
  struct Stencil *stencil;       // NULL with the classical method
  struct Relaxation *relaxation; // with the classical method
  struct Elrod *elrod;           // once its rule has met a cavity
};

// The pressure due to the sources, with every pocket at zero.
static inline double *film_source_field(const Film *film) { return film->fields; }
// The pressure due to a unit pressure in one pocket.
static inline double *film_pocket_field(const Film *film, int pocket) {
  return film->fields + (size_t)(1 + pocket) * film->grid->nodes;
}
// The adjoint field of a mode: what a unit inflow at each node adds to its force.
static inline double *film_adjoint_field(const Film *film, int mode) {
  return film->fields + (size_t)(1 + film->pocket_fields + mode) * film->grid->nodes;
}

// The values in the response, which is one block from `force` on.
static inline int film_response_size(const Film *film) {
  return (int)(film->response.gross_force + 1 - film->response.force);
}
// As film_pressure, for loops.
static inline double loading_pressure(const Film *film, int junction) {
  const double pressure = film->pressures[junction];
  const double least = film->settings.cavitation_pressure;
  return pressure < least && film->settings.cavitation != CAVITATION_NONE ? least : pressure;
}
// Whether a junction is in the cavity, or has its pressure left out.
static inline bool film_is_ruptured(const Film *film, int junction) {
  return film->cavitated[junction] || loading_pressure(film, junction) > film->pressures[junction];
}

// Makes the stencil that of the present conductances and cavity.
Error film_assemble(Film *film);
// Solves for `count` of the film's fields from number `first`, with right-hand sides that it changes.
Error film_solve_fields(Film *film, int first, int count, double *inflows);
// Likewise for fields that are kept elsewhere, and hold first guesses. Not for the classical method.
Error film_solve_stencil(Film *film, int count, double *inflows, double *fields);
// Copies the owners' flags of cavitation into the ghosts.
Error film_fill_cavitated_ghosts(const Film *film);
// The largest magnitude, over all ranks.
double film_peak_pressure(const Film *film);
