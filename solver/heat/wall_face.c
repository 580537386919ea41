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

// The mean round the axis of a term times the hat function of one of `count` even points.
static double hat_projection(int term, double angle, int count) {
  return term_phase(term, angle).plain * pow(arc_mean(TURN * harmonic_of(term) / count), 2) / count;
}

// The products of the ring's terms with the wall's points, both ways.
static void join_ring_to_wall(ThermalCircuit *circuit, const BodyPoint *ring, int64_t wall, double angle,
                              int count, double conductance) {
  for (int term = 0; term <= ring->higher_terms; term++) {
    const double across = -conductance * hat_projection(term, angle, count);
    for (const Term *own = ring->probe.at; own < ring->probe.at + ring->probe.count; own++) {
      const int64_t node = own->global + (int64_t)term * ring->stride;
      circuit_add_fixed(circuit, node, wall, across * own->weight, 0);
      circuit_add_fixed(circuit, wall, node, across * own->weight, 0);
    }
  }
}

void wall_face_tie_ring(const WallFace *face, const Surface *surface, const double place[2],
                        const BodyPoint *ring, double conductance, ThermalCircuit *circuit) {
  // With the one before, itself and the next.
  static const double HAT_OVERLAPS[3] = {1.0 / 6, 2.0 / 3, 1.0 / 6};
  const Neighbours across = find_neighbours(face, surface, place, V);
  const int count = face->size[U];
  tie_point(circuit, ring, &(Probe){0}, conductance);
  for (int i = 0; i < count; i++)
    for (int j = 0; j < across.count; j++) {
      const int64_t wall = face->nodes.global + (int64_t)i * face->size[V] + across.index[j];
      const double share = conductance * across.weight[j];
      join_ring_to_wall(circuit, ring, wall, surface->box.low[U] + TURN * i / count, count, share);
      for (int k = 0; k < 3 * across.count; k++) {
        const int64_t other =
            (int64_t)((i + count - 1 + k % 3) % count) * face->size[V] + across.index[k / 3];
        circuit_add_fixed(circuit, wall, face->nodes.global + other,
                          share * across.weight[k / 3] * HAT_OVERLAPS[k % 3] / count, 0);
      }
    }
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
