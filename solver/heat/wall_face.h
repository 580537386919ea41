// The temperatures of one of a film's two walls, on an even grid over it and straight between its
// points. A turning wall has one point round the axis, and so sees the film's mean.
#pragma once
#include "mesh/surface.h"
#include "solver/heat/boundary.h"
#include "solver/heat/circuit.h"

typedef struct {
  NodeRange nodes;
  int size[2]; // zeros for an adiabatic wall
} WallFace;

static inline bool wall_face_exists(const WallFace *face) { return face->size[U]; }
WallFace wall_face_create(ThermalCircuit *circuit, int round, int across);
// Adds the terms of its temperature at (u, v). A face of one point needs no surface.
void wall_face_probe(const WallFace *face, const Surface *surface, const double place[2], Probe *probe);
// As tie_point, for a ring of a section with harmonics: all round the axis at once.
void wall_face_tie_ring(const WallFace *face, const Surface *surface, const double place[2],
                        const BodyPoint *ring, double conductance, ThermalCircuit *circuit);
