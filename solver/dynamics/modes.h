// The modes among a linear model's roots, and what kind of movement each is.
#pragma once
#include "solver/dynamics/linear.h"

typedef enum { KIND_BENDING, KIND_AXIAL, KIND_TORSION, KIND_LOCAL, KIND_FEED, KINDS } Kind;

typedef struct {
  double complex root;
  double complex *shape; // of the shaft's coordinates, at unit kinetic energy
  Kind kind;
  int whirl; // 1 with the rotation, -1 against it, or 0
} Mode;

typedef struct {
  ARRAY(Mode) list;            // by rising frequency: all that the model resolves
  double complex least_damped; // of all roots; NAN if there are none
  bool are_all;                // the shaft has no mass for any more
} Modes;

// They are to be freed even if it fails.
Error modes_find(const Linear *linear, double max_damping_ratio, Modes *modes);
void modes_free(Modes *modes);
// A turning film carries an overdamped root round at about half its speed, which does not make it a mode.
void modes_drop_carried(Modes *modes, const Case *spec);

// The square of the cosine between two shapes, weighted by mass: their modal assurance criterion.
double modes_likeness(const Reduction *shaft, const Mode *a, const Mode *b);
// The slices' movements, [slice][WRENCH], to be freed.
double complex *mode_movements(const Reduction *shaft, const double complex *shape);
// Its kind and its whirl.
MovementResult *mode_describe(const Mode *mode);

// mode_shapes.c: adds the first `count` as a table, and as fields of the shaft's mesh among the parts.
void modes_draw(const Reduction *shaft, const Modes *modes, int count, bool is_first_rank, Parts *parts);
