// What the files that make a case's solid bodies share.
#pragma once
#include "solver/input/checks/checking.h"

// Makes the case's list of bodies, which others point into and so must never move.
void reserve_bodies(const Reader *reader);
// Takes over the name and the mesh.
Body *add_body(const Reader *reader, const Node *source, BodyRole role, char *name, SolidMesh *mesh);
void body_free(Body *body);

// Finds its mass and its centre.
void weigh_body(Body *body);

// The dimension of a mesh's group of volumes.
enum { VOLUME_DIMENSION = 3 };
typedef enum { WANT_SURFACE, WANT_VOLUME, WANT_ANY_BUT_VOLUME } WantedGroup;
// Refuses a name that the mesh lacks, or a group of another kind.
const MeshGroup *find_group(const Reader *reader, const Body *body, const Node *where, const char *name,
                            WantedGroup wanted);
