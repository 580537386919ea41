// Meshes a body of revolution about z with curved hexahedra of 20 nodes, and wedges where it is solid.
#pragma once
#include "mesh/axis.h"
#include "mesh/solid/solid_mesh.h"

// A length of the body with straight sides. Neighbours must share part of their end faces.
typedef struct {
  double z[2];
  double inner[2], outer[2]; // the radii at those ends
} Segment;

typedef struct {
  ARRAY(Segment) segments; // by rising z; an element's `material` is its segment's index
  ARRAY(Feature) fine;     // stretches of z, of which only `low` and `high` count, that keep the size
  double size;             // of an element; along z it halves at a step, and grows threefold away from all
  int sectors;             // the elements round the axis
} Profile;

// About how many elements the mesh would have.
double profile_elements(const Profile *profile);
// Consumes the profile.
SolidMesh *revolve(Profile *profile);
