// Lays a film over the faces of its bodies, and checks that a named face is where its bearing is.
#pragma once
#include "solver/input/checks/checking.h"

// The key of a bearing that names the group of a mesh on that side.
static inline const char *group_key(int side) { return side == MOVING ? "shaft_group" : "housing_group"; }
// Finds where a bearing touches the bodies that its `mates` name.
bool check_mates(const Reader *reader, Bearing *bearing);
// Refuses a surface that is not near z, or that should lie round the axis and does not.
bool check_group_place(const Reader *reader, const Node *where, const Body *body, const MeshGroup *group,
                       double z, bool is_round);
