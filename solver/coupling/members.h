// What the files that reduce the bodies share.
#pragma once
#include "solver/coupling/bodies.h"
#include "solver/support/film/film_flex.h"

// A film's face on a body. Where it `splits`, its mean rigid movement goes through the support's rigid
// coordinates, as a seat's does, and only the rest through its shapes.
typedef struct {
  Support *support;
  int first; // the support's first interface coordinate
  int side, points;
  const Footprint *footprint;
  bool splits;
  int rigid;             // how many rigid modes the film has
  double *modes, *duals; // [mode][point]: their values, and the forces of a unit load along each
  double *shares;        // [point], of the area
  double largest;        // of the basis's traces, as a root mean square
} Face;

typedef struct {
  const Body *body;

  Solid *solid;
  SolidLoad *loads; // [interface]
  bool *is_gauge;   // [interface]: it only measures a movement, and is never applied
  ARRAY(Face) faces;
  Patch drive; // of a shaft: where each interface coordinate's load is balanced
  Doubles
      generalised; // [vector][interface]: how far each vector of the basis moves each interface coordinate
} Member;

struct Bodies {
  const Case *spec;
  const Structure *structure;
  int interfaces;
  double pivot[3];
  ARRAY(Member) members;
  Stage stage; // the latest
  int rounds;  // in that stage
  bool is_short;
  Error error;
};

// bodies.c. Keeps an error for bodies_error, and gives it back if it is fatal.
Error bodies_keep_error(Bodies *bodies, Error error);

// faces.c
Face face_create(Support *support, int first, int side, bool splits);
void face_free(Face *face);
// Adds forces on the coupling grid to a load. The first leaves out their resultant if the face splits, and
// changes them.
void face_add_forces(const Face *face, double *forces, SolidLoad *load);
void face_add_rigid_load(const Face *face, int mode, SolidLoad *load);
void face_add_pressure(const Face *face, SolidLoad *load);
// Expresses the member's vectors from `first` on in the film's shapes, adding shapes as needed, and fills in
// their works. False if there was no room for a shape.
bool face_take_surface_modes(Face *face, Member *member, int interfaces, int first);
// Sets a displacement's works on the shapes that the film has, among all the interface coordinates' works.
void face_measure(const Face *face, const Member *member, const double *displacement, double *generalised);

// Adds a wrench about the pivot, spread over a shaft's drive.
void member_add_at_drive(const Bodies *bodies, const Member *member, const double wrench[WRENCH],
                         SolidLoad *load);
