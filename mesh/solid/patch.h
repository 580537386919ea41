// A part of a body's boundary over which a force is spread, and the nodal forces that this comes to.
#pragma once
#include "mesh/solid/harmonics.h"

// A quadrature point.
typedef struct {
  const SolidMesh *mesh;
  const Facet *facet;
  double values[MAX_FACE_NODES]; // of the facet's shape functions
  double at[3], normal[3];       // the second is a unit vector
  double weight;
} PatchPoint;
typedef ARRAY(PatchPoint) Patch;

// Each borrows the mesh's facets, and its array is to be freed. This one weighs by area.
Patch patch_of_facets(const SolidMesh *mesh, const Integers *facets);
// shaft_patch.c. Where something at z acts on a shaft: the end face if z is at the nose or at or beyond an
// end, and otherwise a band of the outer surface, a quarter of the diameter wide on average, that fades
// towards its edges.
Patch patch_of_shaft(const SolidMesh *mesh, double z);

// With the area that the shape functions' weight stands for.
PatchPoint patch_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes);
double patch_weight(const Patch *patch);
void patch_centre(const Patch *patch, double centre[3]);

// On a section, only its terms that a rigid movement has.
void patch_add_point_force(const PatchPoint *point, const double force[3], NodalForces *forces);
// Adds the traction a + b x X that has the wrench: a force, and a moment about `origin`. It adds no
// stiffness, and its work on a displacement is the patch's mean movement.
void patch_add_wrench(const Patch *patch, const double origin[3], const double wrench[6],
                      NodalForces *forces);
void patch_add_pressure(const Patch *patch, double pressure, NodalForces *forces);
