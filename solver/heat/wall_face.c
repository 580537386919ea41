#include "solver/heat/wall_face.h"

WallFace wall_face_create(ThermalCircuit *circuit, int round, int across) {
  return (WallFace){.nodes = circuit_add_common(circuit, round * across), .size = {round, across}};
}

// The points on one axis that a place lies between, with their weights.
typedef struct {
  int count, index[2];
  double weight[2];
} Neighbours;

// Round the axis the last point is followed by the first.
static Neighbours find_neighbours(const WallFace *face, const Surface *surface, const double place[2],
                                  int axis) {
  const int size = face->size[axis];
  if (size == 1) return (Neighbours){.count = 1, .weight = {1}};
  const int cells = axis == U ? size : size - 1;
  const double along = cells * (place[axis] - surface->box.low[axis]) / surface_extent(surface, axis);
  const int low = (int)(axis == U ? floor(along) : fmin(fmax(along, 0), cells - 1));
  const double share = along - low;
  return (Neighbours){
      .count = 2, .index = {(low + size) % size, (low + 1 + size) % size}, .weight = {1 - share, share}};
}

void wall_face_probe(const WallFace *face, const Surface *surface, const double place[2], Probe *probe) {
  const Neighbours round = find_neighbours(face, surface, place, U);
  const Neighbours across = find_neighbours(face, surface, place, V);
  for (int i = 0; i < round.count; i++)
    for (int j = 0; j < across.count; j++) {
      const int node = round.index[i] * face->size[V] + across.index[j];
      probe_add(probe, range_term(&face->nodes, node, round.weight[i] * across.weight[j]));
    }
}
