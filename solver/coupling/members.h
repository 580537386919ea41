// What the files that reduce the bodies share.
#pragma once
#include "solver/coupling/bodies.h"
#include "solver/support/film/film_flex.h"

// A film's face on a body. Where it `splits`, its mean rigid movement goes through the support's rigid
// coordinates, as a seat's does, and only the rest through its shapes.
typedef struct {
  Support *support;
  int first; // the support's first port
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
  SolidLoad *loads; // [port]
  bool *is_gauge;   // [port]: it only measures a movement, and is never applied
  ARRAY(Face) faces;
  Patch drive;   // of a shaft: where each port's load is balanced
  Doubles works; // [vector][port]: how far each vector of the basis moves each port
} Member;

struct Bodies {
  const Structure *structure;
  int ports;
  double pivot[3];
  ARRAY(Member) members;
  Stage stage; // the latest
  int rounds;  // in that stage
  bool has_failed, is_short;
};

// faces.c
Face face_create(Support *support, int first, int side, bool splits);
void face_free(Face *face);
// Adds forces on the lattice to a load. The first leaves out their resultant if the face splits, and changes
// them.
void face_add_forces(const Face *face, double *forces, SolidLoad *load);
void face_add_rigid_load(const Face *face, int mode, SolidLoad *load);
void face_add_pressure(const Face *face, SolidLoad *load);
// Expresses the member's vectors from `first` on in the film's shapes, adding shapes as needed, and fills in
// their works. False if there was no room for a shape.
bool face_take_traces(Face *face, Member *member, int ports, int first);
// Sets a displacement's works on the shapes that the film has, among all the ports' works.
void face_measure(const Face *face, const Member *member, const double *displacement, double *works);

// Adds a wrench about the pivot, spread over a shaft's drive.
void member_add_at_drive(const Bodies *bodies, const Member *member, const double wrench[WRENCH],
                         SolidLoad *load);
