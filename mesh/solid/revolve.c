// Each segment is a block of rings. Lines of the blocks run on through the whole body, numbered outwards, so
// that a step only adds or drops some of them.
#include "mesh/solid/revolve.h"

#include "mesh/surface.h"

#include <string.h>

static const double SAME = 1e-9, MAX_STRETCH = 3;
enum { MIN_LAYERS = 2 };

// A segment's innermost and outermost line.
typedef struct {
  int inner, outer;
} Lines;

// Points of the (r, z) plane are counted in half cells. Each has a ring of nodes, from `first` on.
typedef struct {
  const Segment *segment;
  Lines lines;
  int rows, columns;
  int *first; // [row][column]
} Block;

static int step_layers(double from, double to, double size) {
  return fabs(to - from) < SAME ? 0 : (int)copysign(fmax(1, round(fabs(to - from) / size)), to - from);
}

static int wanted_layers(const Segment *segment, double size) {
  const double wall = fmax(segment->outer[0] - segment->inner[0], segment->outer[1] - segment->inner[1]);
  return (int)fmax(MIN_LAYERS, ceil(wall / size - 0.2));
}

// The steps fix each segment's lines but for one shift of all the outer ones, the least that gives enough.
static Lines *number_lines(const Profile *profile) {
  const Segment *segments = profile->segments.at;
  Lines *lines = NEW(Lines, profile->segments.count);
  int shift = wanted_layers(segments, profile->size);
  for (int t = 1; t < profile->segments.count; t++) {
    const Lines before = lines[t - 1];
    lines[t] =
        (Lines){before.inner + step_layers(segments[t - 1].inner[1], segments[t].inner[0], profile->size),
                before.outer + step_layers(segments[t - 1].outer[1], segments[t].outer[0], profile->size)};
    const double shared = fmin(before.outer, lines[t].outer) - fmax(before.inner, lines[t].inner);
    shift = (int)fmax(shift, fmax(1 - shared, wanted_layers(&segments[t], profile->size) - lines[t].outer +
                                                  lines[t].inner));
  }
  for (int t = 0; t < profile->segments.count; t++) lines[t].outer += shift;
  return lines;
}

// At a segment's end, a line lies evenly between the nearest corners of that segment and of its neighbour.
static double end_radius(const Profile *profile, const Lines *lines, int t, int end, double line) {
  const Segment *segments = profile->segments.at;
  const int next = end ? t + 1 : t - 1;
  double below[2] = {lines[t].inner, segments[t].inner[end]},
         above[2] = {lines[t].outer, segments[t].outer[end]};
  for (int side = 0; side < 2 && next >= 0 && next < profile->segments.count; side++) {
    const double corner[2] = {side ? lines[next].outer : lines[next].inner,
                              (side ? segments[next].outer : segments[next].inner)[1 - end]};
    if (corner[0] > below[0] && corner[0] < above[0])
      memcpy(corner[0] <= line ? below : above, corner, sizeof corner);
  }
  return below[1] + (above[1] - below[1]) * (line - below[0]) / (above[0] - below[0]);
}

static Doubles segment_stations(const Profile *profile, const Segment *segment) {
  const double size = profile->size;
  AxisPlan plan = {segment->z[0], segment->z[1],
                   .min_cells = (segment->z[1] - segment->z[0]) / (MAX_STRETCH * size)};
  for (int end = 0; end < 2; end++)
    PUSH(plan.features, (Feature){segment->z[end], segment->z[end], size, size, 2});
  for (int i = 0; i < profile->fine.count; i++)
    PUSH(plan.features, (Feature){profile->fine.at[i].low, profile->fine.at[i].high, 2 * size, 2 * size, 2});
  const Axis axis = axis_from_plan(&plan);
  const Doubles stations = axis_refined(&axis, 1);
  free(axis.at);
  return stations;
}

// A corner's ring has a node every half sector, the middle of a side one every sector, and the axis one.
static int add_ring(SolidMesh *mesh, double radius, double z, int count) {
  const int first = mesh->nodes.count;
  for (int k = 0; k < (radius == 0 ? 1 : count); k++)
    PUSH(mesh->nodes, (Vertex){{radius * cos(TURN * k / count), radius * sin(TURN * k / count), z}});
  return first;
}

static Block add_nodes(SolidMesh *mesh, const Profile *profile, const Lines *lines, int t,
                       const Block *before) {
  const Segment *segment = &profile->segments.at[t];
  const Doubles stations = segment_stations(profile, segment);
  Block block = {segment, lines[t], 2 * stations.count - 1, 2 * (lines[t].outer - lines[t].inner) + 1};
  block.first = NEW(int, (size_t)block.rows *block.columns);
  for (int row = 0; row < block.rows; row++)
    for (int column = 0; column < block.columns; column++) {
      const double z = (stations.at[row / 2] + stations.at[(row + 1) / 2]) / 2,
                   line = lines[t].inner + column / 2.0;
      const double share = (z - segment->z[0]) / (segment->z[1] - segment->z[0]);
      const double radius = (1 - share) * end_radius(profile, lines, t, 0, line) +
                            share * end_radius(profile, lines, t, 1, line);
      const int theirs = column + 2 * (lines[t].inner - before->lines.inner), odd = row % 2 + column % 2;
      if (row == 0 && theirs >= 0 && theirs < before->columns)
        block.first[column] = before->first[(before->rows - 1) * before->columns + theirs];
      else if (odd < 2)
        block.first[row * block.columns + column] = add_ring(mesh, radius, z, (2 - odd) * profile->sectors);
    }
  free(stations.at);
  return block;
}

// A hexahedron's own coordinates run along r, the angle and z. A wedge's first corner is on the axis.
static Element ring_element(const Block *block, int sectors, int first_row, int first_column, int sector) {
  const bool is_solid = block->segment->inner[0] == 0;
  Element element = {is_solid && first_column == 0 ? WEDGE15 : HEX20};
  for (int a = 0; a < ELEMENTS[element.kind].nodes; a++) {
    double place[3];
    element_node_place(element.kind, a, place);
    const double outwards = element.kind == HEX20 ? place[0] + 1 : 2 * (place[0] + place[1]);
    const double round = element.kind == HEX20 ? place[1] + 1 : 4 * place[1] / fmax(outwards, 1);
    const int row = first_row + (int)place[2] + 1, column = first_column + (int)outwards;
    const int half_sector = (2 * sector + (int)round) % (2 * sectors);
    element.nodes[a] =
        block->first[row * block->columns + column] + (is_solid && column == 0 ? 0
                                                       : row % 2 || column % 2 ? half_sector / 2
                                                                               : half_sector);
  }
  return element;
}

double profile_elements(const Profile *profile) {
  double cells = 0;
  for (const Segment *segment = profile->segments.at;
       segment < profile->segments.at + profile->segments.count; segment++)
    cells +=
        (segment->outer[0] - segment->inner[0]) * (segment->z[1] - segment->z[0]) / pow(profile->size, 2);
  return cells * profile->sectors;
}

SolidMesh *revolve(Profile *profile) {
  SolidMesh *mesh = NEW(SolidMesh, 1);
  Lines *lines = number_lines(profile);
  Block before = {0};
  for (int t = 0; t < profile->segments.count; t++) {
    const Block block = add_nodes(mesh, profile, lines, t, &before);
    for (int row = 0; row + 1 < block.rows; row += 2)
      for (int column = 0; column + 1 < block.columns; column += 2)
        for (int sector = 0; sector < profile->sectors; sector++) {
          PUSH(mesh->elements, ring_element(&block, profile->sectors, row, column, sector));
          mesh->elements.at[mesh->elements.count - 1].material = t;
        }
    free(before.first);
    before = block;
  }
  void *parts[] = {before.first, lines, profile->segments.at, profile->fine.at};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  *profile = (Profile){0};
  solid_mesh_finish(mesh);
  return mesh;
}
