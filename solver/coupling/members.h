// What the files that reduce the bodies share: a body as a member of a structure.
#pragma once
#include "solver/coupling/bodies.h"
#include "solver/coupling/faces.h"

typedef struct {
  const Body *body;
  Solid *solid;
  double spin;      // rad/s
  SolidLoad *loads; // [interface]
  bool *is_gauge;   // [interface]: it only measures a movement, and is never applied
  ARRAY(Face) faces;
  Patch drive; // of a shaft: where each interface coordinate's load is balanced
  // [vector][interface]: the generalised displacements of each vector of the basis.
  Doubles generalised;
} Member;

struct Bodies {
  const Case *spec;
  const Structure *structure;
  int interfaces;
  Interface *shaft_interfaces; // borrowed; NULL without a shaft
  double pivot[3];
  ARRAY(Member) members;
  Stage stage;   // the latest
  int rounds;    // in that stage
  bool is_short; // of the accuracy wanted: it ran out of rounds, or a film of shapes
  Error error;
};

// bodies.c. Keeps an error for bodies_error, and gives it back if it is fatal.
Error bodies_keep_error(Bodies *bodies, Error error);

// Makes its weight's interface load that at another speed.
void member_set_spin(const Bodies *bodies, Member *member, double spin);

// Adds a shaft's loading, each action spread over its patch.
void member_add_loading(const Member *member, const Loading *loading, SolidLoad *load);
// Adds a wrench about the pivot, spread over a shaft's drive.
void member_add_at_drive(const Bodies *bodies, const Member *member, const double wrench[WRENCH],
                         SolidLoad *load);

// The vectors of its basis whose generalised displacements are recorded, and those of one of them.
static inline int member_vector_count(const Bodies *bodies, const Member *member) {
  return member->generalised.count / bodies->interfaces;
}
static inline double *member_generalised(const Bodies *bodies, const Member *member, int vector) {
  return member->generalised.at + (size_t)vector * bodies->interfaces;
}

// The number of one of the EXTRA_INTERFACES among all.
static inline int extra_interface(const Bodies *bodies, int extra) {
  return bodies->structure->count + extra;
}

// enrichment.c. Enriches another basis of the member's body for its films' present responses.
Error member_enrich_other(Bodies *bodies, const Member *member, Solid *other);

// faces.c. Adds a displacement's amplitudes on the shapes that the film has to its generalised displacements.
void face_measure(const Face *face, const Member *member, const double *displacement, double *generalised);
