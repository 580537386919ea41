// A film's face on a body. Between the film's coupling grid and the body, forces go one way and displacements
// the other, by the same weights. Calls that read the film or the solid are collective.
#pragma once
#include "solver/solid/solid.h"
#include "solver/support/film/film_flex.h"

// Where it `splits`, its mean rigid movement goes through the support's rigid coordinates, as a seat's does,
// and only the rest through its shapes.
typedef struct {
  Support *support;
  int side;
  int points; // of the coupling grid
  const Footprint *footprint;
  bool splits;
  int rigid;             // how many rigid modes the film has
  double *modes, *duals; // [mode][point]: their values, and the forces of a unit load along each
  double *shares;        // [point], of the area
  double largest;        // of the basis's surface modes, as a root mean square
} Face;

Face face_create(Support *support, int side, const Solid *solid, bool splits);
void face_free(Face *face);

// The interface coordinate of its first shape.
static inline int face_first_shape(const Face *face) {
  return face->support->first_coordinate + face->support->analytic_axes;
}

// Each adds forces on the coupling grid to a load. The first leaves out their resultant if the face splits,
// and changes them.
void face_add_forces(const Face *face, double *forces, SolidLoad *load);
void face_add_rigid_load(const Face *face, int mode, SolidLoad *load);
void face_add_pressure(const Face *face, SolidLoad *load);

// Expresses the solid's basis from vector `first` on in the film's shapes, adding shapes as needed. Their
// amplitudes go into `generalised`, [vector][interface]. False if the film could take no more shapes.
bool face_take_surface_modes(Face *face, const Solid *solid, int first, double *generalised, int interfaces);
