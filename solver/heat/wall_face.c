#include "solver/heat/wall_face.h"

WallFace wall_face_create(ThermalCircuit *circuit, int round, int across) {
  return (WallFace){circuit_add_common(circuit, round * across), {round, across}};
}

void wall_face_probe(const WallFace *face, const Surface *surface, const double place[2], Probe *probe) {
  int low[2] = {0, 0};
  double shares[2] = {0, 0};
  for (int axis = U; axis <= V; axis++) {
    const int cells = face->size[axis] - (axis == V);
    if (face->size[axis] == 1) continue;
    const double along = cells * (place[axis] - surface->box.low[axis]) / surface_extent(surface, axis);
    low[axis] = (int)(axis == U ? floor(along) : fmin(fmax(along, 0), cells - 1));
    shares[axis] = along - low[axis];
  }
  for (int i = 0; i <= (face->size[U] > 1); i++)
    for (int j = 0; j <= (face->size[V] > 1); j++)
      probe_add(probe, run_term(&face->nodes,
                                (low[U] + i + face->size[U]) % face->size[U] * face->size[V] + low[V] + j,
                                (i ? shares[U] : 1 - shares[U]) * (j ? shares[V] : 1 - shares[V])));
}
