// Sweeps a section round the axis into curved hexahedra of 20 nodes, and wedges where it is solid.
#pragma once
#include "mesh/solid/harmonics.h"
#include "mesh/solid/section.h"

// Each node of the section becomes a ring of nodes, evenly spaced from the angle 0: two to a sector for a
// corner, one for the middle of an edge, and one in all on the axis.
typedef struct {
  SolidMesh *mesh; // without its boundary
  int sectors;
  int *rings; // [node of the section]: its first node, and last the count of all
} Swept;

Swept section_sweep(const SolidMesh *section, int sectors);
void swept_free(Swept *swept);
// The node of a ring at so many half sectors round; that before, if it has none there.
int swept_node(const Swept *swept, int node, int half_sector);

// [node], in HELD bits: the profile's held faces on a swept mesh, or pins if it has none. To be freed.
unsigned char *revolved_holds(const Profile *profile, const SolidMesh *mesh);

// A whole mesh, for a solve in 3D.
SolidMesh *revolve(const Profile *profile);
