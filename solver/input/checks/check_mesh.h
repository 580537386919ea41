// Bodies from Gmsh files, with their materials.
#pragma once
#include "solver/input/checks/checking.h"

// `usual` is the material of the volumes that `named` leaves out.
Body *read_body(const Reader *reader, const Node *source, BodyRole role, const MeshFile *file,
                const Material *usual, Materials named);
// Also sets the shaft's front and length.
Body *read_shaft_body(const Reader *reader);
// Refuses the mesh for one of its pieces, or for the hinge on which that hangs. `piece_of` is by element.
bool refuse_piece(const Reader *reader, const Body *body, const int *piece_of, int piece, const char *what,
                  const char *fix);
