// The mesh of a body of revolution's section: quadrilaterals of 8 nodes in the half plane y = 0, x >= 0. An
// element's own coordinates run along r and z, and the boundary's facets are rings.
#pragma once
#include "mesh/solid/profile.h"
#include "mesh/solid/solid_mesh.h"

// Each of the profile's elements is cut into `split` x `split`, which follow its grading.
SolidMesh *section_create(const Profile *profile, int split);

static inline double section_radius(const SolidMesh *section, int node) {
  return section->nodes.at[node].at[0];
}
static inline double section_z(const SolidMesh *section, int node) { return section->nodes.at[node].at[2]; }

// [node]: whether it is on the boundary or on the axis. To be freed.
bool *section_outline(const SolidMesh *section);

enum { SECTION_NODES = 8 }; // of an element

// A place in an element.
typedef struct {
  double radius, z;
  double jacobian;
  double along_r[SECTION_NODES], along_z[SECTION_NODES]; // the shape functions' slopes
  double duals[2][2];                                    // likewise the own coordinates', [coordinate][r, z]
} SectionPoint;
SectionPoint section_point(const SolidMesh *section, const Element *element, const ShapeFunctions *shapes);

// Whether a point of the body lies on one of the faces that its profile holds.
bool profile_holds(const Profile *profile, const double at[3]);
