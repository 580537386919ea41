// What the three files of pencil.h share: pencil.c condenses, pencil_roots.c finds the roots, and
// pencil_transfer.c the transfer functions.
#pragma once
#include "solver/numerics/dense.h"
#include "solver/numerics/motion_lu.h"
#include "solver/numerics/pencil.h"
#include "solver/numerics/schur.h"

struct Pencil {
  int size;
  double shift;
  MotionLu *lu;    // of P
  Integers kept;   // the unknowns that E acts on
  double *scales;  // [kept]: the units in which the matrix is balanced
  double *columns; // [kept][size]: those of P^-1 E, for a unit of each
  double *matrix;  // Z: their kept rows, in those units, column by column
  SchurForm schur; // NULLs until it is needed
};
