// What the files that make and check a case's solid bodies share.
#pragma once
#include "solver/input/keys/reader.h"

// check_bodies.c
Body *add_body(const Reader *reader, const Node *source, BodyRole role, char *name, SolidMesh *mesh);
// NULL after refusing a name that the mesh lacks, or a group of another dimension; -1 stands for any but 3.
const MeshGroup *find_group(const Reader *reader, const Body *body, const Node *where, const char *name,
                            int dimension);

// check_mesh.c: bodies from Gmsh files. Each returns NULL after a fault.
Body *read_shaft_body(const Reader *reader);
Body *read_housing(const Reader *reader);
// Holds a floating body at three nodes, in just enough directions.
void pin_body(Body *body);

// check_revolved.c: bodies that the program meshes. Each returns NULL after a fault.
Body *make_shaft_body(const Reader *reader);
Body *make_bush(const Reader *reader, Bearing *bearing);
Body *make_collar(const Reader *reader, Bearing *bearing);

// check_mating.c: finds where a bearing touches the bodies that its `mates` name.
bool check_mates(const Reader *reader, Bearing *bearing);
// Refuses a surface that is not near z, or that should lie round the axis and does not.
bool check_group_place(const Reader *reader, const Node *where, const Body *body, const MeshGroup *group,
                       double z, bool is_round);
