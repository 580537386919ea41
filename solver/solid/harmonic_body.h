// A body of revolution, on a mesh of its section that meets its tolerance. It is kept from one machine to the
// next while the body stays the same, so the designs of a sweep share its factors. Nothing here is
// collective.
#pragma once
#include "mesh/solid/revolve.h"
#include "solver/solid/mesh_pair.h"

typedef struct HarmonicBody {
  MeshPair meshes;
  Compliance trial; // its largest errors under its trial loads
  Swept swept;

  char *name;
  uint64_t hash;
  int users;
} HarmonicBody;

Error harmonic_body_acquire(const Body *body, HarmonicBody **acquired);
// It takes NULL.
void harmonic_body_release(HarmonicBody *body);
