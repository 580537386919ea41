// Reads Gmsh's text formats 2.2 and 4.1: tetrahedra and hexahedra, linear or quadratic, and physical groups.
#pragma once
#include "mesh/solid/solid_mesh.h"

// Lengths are multiplied by `unit`. Returns NULL, and in `error` "line: what is wrong; the fix", to be
// freed.
SolidMesh *gmsh_parse(const char *text, double unit, char **error);
