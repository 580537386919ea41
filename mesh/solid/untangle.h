// Mends the elements of a section that were folded when its nodes moved onto the fillets.
#pragma once
#include "mesh/solid/solid_mesh.h"

// Moves inner nodes until each element keeps a share of the Jacobian that it had with its nodes at `before`.
void section_untangle(SolidMesh *section, const Vertex *before);
// The first element whose Jacobian is not positive at a node or an integration point, or -1.
int section_find_folded(const SolidMesh *section);
