// The shaft in a few coordinates a: its five rigid movements, its free modes up to some multiple of a
// bandwidth, and the shapes that its supports add to those. With f the interface coordinates' forces,
//   M a'' + (C + speed G) a' + K a = W f,   and the interface coordinates move by   W' a + (the residual
//   flexibility) f.
// What is left out keeps its flexibility and loses only its mass, so the static answer is exact.
// Each coordinate is a length.
#pragma once
#include "solver/dynamics/inertia.h"

typedef struct {
  Inertia inertia;
  int count, interfaces;
  double bandwidth; // rad/s; INFINITY if no mode is left out
  bool is_short;    // of the bandwidth that was asked for
  double total_mass;
  double *mass, *gyroscopic; // [coordinate][coordinate]
  double *frequencies;       // of each coordinate alone; K and C are diagonal
  double *generalised;       // [coordinate][interface]
  double *residual;          // [interface][interface]
  double *mixes;             // [coordinate][vector of the inertia]
  double *movements;         // [coordinate][slice][WRENCH]
  bool includes_bodies;      // the residual has the compliance of the bushes, collars and housing too
} Reduction;

// Collective. Takes over the inertia. The bandwidth is raised to that of `least_modes` elastic modes.
// `is_attached` tells the interface coordinates that a support holds. It is to be freed even if it fails.
Error reduction_create(Inertia inertia, const bool *is_attached, double length, double bandwidth,
                       int min_modes, Reduction *reduction);
void reduction_free(Reduction *reduction);
// This rank's run of the displacement for given coordinates.
void reduction_expand(const Reduction *reduction, const double *coordinates, double *displacement);
