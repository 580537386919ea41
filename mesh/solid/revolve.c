// Each segment is a structured block in the (r, z) plane, swept round the axis. The blocks' lines along z run
// on through the whole body, numbered outwards, so that a step only adds or drops some of them.
#include "mesh/solid/revolve.h"

#include "solver/base/number.h"

static const double SAME_RADIUS = 1e-9; // m
static const double MAX_STRETCH = 3;    // of an element along z, over the size
static const double SPARE_LAYER = 0.2; // a wall may exceed a whole number of layers by this, and get no other
enum { MIN_LAYERS = 2 };               // through a wall, so that it can bend

// A segment's innermost and outermost line.
typedef struct {
  int inner, outer;
} Lines;

// Points of the (r, z) plane are counted in half cells: rows along z, and columns outwards. Each has a ring
// of nodes.
typedef struct {
  const Segment *segment;
  Lines lines;
  int rows, columns;
  int *first_node; // [row][column]
} Block;

// The layers that a change of radius adds; negative if it is inwards.
static int step_layers(double from, double to, double size) {
  const double step = to - from;
  if (fabs(step) < SAME_RADIUS) return 0;
  return (int)copysign(fmax(1, round(fabs(step) / size)), step);
}

static int wanted_layers(const Segment *segment, double size) {
  const double wall = fmax(segment->outer[0] - segment->inner[0], segment->outer[1] - segment->inner[1]);
  return (int)fmax(MIN_LAYERS, ceil(wall / size - SPARE_LAYER));
}

// The steps fix each segment's lines but for one shift of all the outer ones. That is the least that gives
// each segment its layers, and leaves neighbours one in common.
static Lines *number_lines(const Profile *profile) {
  const Segment *segments = profile->segments.at;
  const double size = profile->size;
  Lines *lines = NEW(Lines, profile->segments.count);
  int shift = wanted_layers(&segments[0], size);
  for (int s = 1; s < profile->segments.count; s++) {
    const Lines before = lines[s - 1];
    const Lines own = {
        .inner = before.inner + step_layers(segments[s - 1].inner[1], segments[s].inner[0], size),
        .outer = before.outer + step_layers(segments[s - 1].outer[1], segments[s].outer[0], size)};
    const double shared = fmin(before.outer, own.outer) - fmax(before.inner, own.inner);
    const int missing = wanted_layers(&segments[s], size) - (own.outer - own.inner);
    shift = (int)fmax(shift, fmax(1 - shared, missing));
    lines[s] = own;
  }
  for (int s = 0; s < profile->segments.count; s++) lines[s].outer += shift;
  return lines;
}

// A corner of a segment's end face.
typedef struct {
  double line, radius;
} Corner;

// At a segment's end, a line lies evenly between the nearest corners of that segment and of its neighbour.
static double end_radius(const Profile *profile, const Lines *lines, int s, int end, double line) {
  const Segment *segments = profile->segments.at;
  Corner below = {.line = lines[s].inner, .radius = segments[s].inner[end]};
  Corner above = {.line = lines[s].outer, .radius = segments[s].outer[end]};
  const int next = end == 1 ? s + 1 : s - 1;
  if (next >= 0 && next < profile->segments.count) {
    const Corner corners[2] = {{.line = lines[next].inner, .radius = segments[next].inner[1 - end]},
                               {.line = lines[next].outer, .radius = segments[next].outer[1 - end]}};
    for (int c = 0; c < LENGTH(corners); c++) {
      if (corners[c].line <= below.line || corners[c].line >= above.line) continue;
      if (corners[c].line <= line)
        below = corners[c];
      else
        above = corners[c];
    }
  }
  return below.radius + (above.radius - below.radius) * (line - below.line) / (above.line - below.line);
}

static double line_radius(const Profile *profile, const Lines *lines, int s, double line, double z) {
  const Segment *segment = &profile->segments.at[s];
  const double share = (z - segment->z[0]) / (segment->z[1] - segment->z[0]);
  return (1 - share) * end_radius(profile, lines, s, 0, line) +
         share * end_radius(profile, lines, s, 1, line);
}

// Elements are `length` long from `low` to `high`, and grow by half the distance from there.
static Feature fine_stretch(double low, double high, double length) {
  return (Feature){.low = low, .high = high, .near = 2 * length, .far = 2 * length, .cells = 2};
}

// The z of the planes between a segment's elements.
static Doubles find_planes(const Profile *profile, const Segment *segment) {
  const double size = profile->size;
  const double *z = segment->z;
  AxisPlan plan = {.low = z[0], .high = z[1], .min_cells = (z[1] - z[0]) / (MAX_STRETCH * size)};
  for (int end = 0; end < 2; end++) PUSH(plan.features, fine_stretch(z[end], z[end], size / 2));
  for (int i = 0; i < profile->fine.count; i++)
    PUSH(plan.features, fine_stretch(profile->fine.at[i].low, profile->fine.at[i].high, size));
  const Axis axis = axis_from_plan(&plan);
  const Doubles planes = axis_refined(&axis, 1);
  free(axis.at);
  return planes;
}

// A cell's corner has a node every half sector, the middle of its side one every sector, and its centre none.
static int nodes_per_sector(int row, int column) { return 2 - row % 2 - column % 2; }

// Returns its first node. On the axis there is only that.
static int add_ring(SolidMesh *mesh, double radius, double z, int count) {
  const int first = mesh->nodes.count;
  for (int k = 0; k < (radius == 0 ? 1 : count); k++) {
    const double angle = TURN * k / count;
    PUSH(mesh->nodes, (Vertex){{radius * cos(angle), radius * sin(angle), z}});
  }
  return first;
}

// Its first row shares what it can of the last row of the block before.
static Block add_nodes(SolidMesh *mesh, const Profile *profile, const Lines *lines, int s,
                       const Block *before) {
  const Segment *segment = &profile->segments.at[s];
  const Doubles planes = find_planes(profile, segment);
  Block block = {.segment = segment,
                 .lines = lines[s],
                 .rows = 2 * planes.count - 1,
                 .columns = 2 * (lines[s].outer - lines[s].inner) + 1};
  block.first_node = NEW(int, (size_t)block.rows *block.columns);
  for (int row = 0; row < block.rows; row++) {
    const double z = (planes.at[row / 2] + planes.at[(row + 1) / 2]) / 2;
    for (int column = 0; column < block.columns; column++) {
      int *first = &block.first_node[row * block.columns + column];
      const int column_before = column + 2 * (block.lines.inner - before->lines.inner);
      if (row == 0 && column_before >= 0 && column_before < before->columns) {
        *first = before->first_node[(before->rows - 1) * before->columns + column_before];
      } else if (nodes_per_sector(row, column) > 0) {
        const double radius = line_radius(profile, lines, s, block.lines.inner + column / 2.0, z);
        *first = add_ring(mesh, radius, z, nodes_per_sector(row, column) * profile->sectors);
      }
    }
  }
  free(planes.at);
  return block;
}

// A place in a block, in half cells and half sectors.
typedef struct {
  int row, column, round;
} HalfSteps;

// Of a node from its element's first corner. A hexahedron's own coordinates run along r, the angle and z. A
// wedge's first corner is on the axis, and its second coordinate runs to the far side of the sector.
static HalfSteps node_offset(ElementKind kind, int node) {
  double place[3];
  element_node_place(kind, node, place);
  const int row = (int)place[2] + 1;
  if (kind == HEX20) return (HalfSteps){.row = row, .column = (int)place[0] + 1, .round = (int)place[1] + 1};
  const double outwards = 2 * (place[0] + place[1]);
  return (HalfSteps){.row = row, .column = (int)outwards, .round = (int)(4 * place[1] / fmax(outwards, 1))};
}

static bool is_on_axis(const Block *block, int column) {
  return column == 0 && block->segment->inner[0] == 0;
}

static Element make_element(const Block *block, int sectors, HalfSteps corner, int material) {
  Element element = {.kind = is_on_axis(block, corner.column) ? WEDGE15 : HEX20, .material = material};
  for (int a = 0; a < ELEMENTS[element.kind].nodes; a++) {
    const HalfSteps offset = node_offset(element.kind, a);
    const int row = corner.row + offset.row;
    const int column = corner.column + offset.column;
    const int half_sector = (corner.round + offset.round) % (2 * sectors);
    const int in_ring = is_on_axis(block, column) ? 0 : half_sector * nodes_per_sector(row, column) / 2;
    element.nodes[a] = block->first_node[row * block->columns + column] + in_ring;
  }
  return element;
}

static void add_elements(SolidMesh *mesh, const Block *block, int sectors, int material) {
  for (int row = 0; row + 1 < block->rows; row += 2)
    for (int column = 0; column + 1 < block->columns; column += 2)
      for (int sector = 0; sector < sectors; sector++) {
        const HalfSteps corner = {.row = row, .column = column, .round = 2 * sector};
        PUSH(mesh->elements, make_element(block, sectors, corner, material));
      }
}

double profile_elements(const Profile *profile) {
  double cells = 0;
  for (int s = 0; s < profile->segments.count; s++) {
    const Segment *segment = &profile->segments.at[s];
    const double area = (segment->outer[0] - segment->inner[0]) * (segment->z[1] - segment->z[0]);
    cells += area / pow(profile->size, 2);
  }
  return cells * profile->sectors;
}

SolidMesh *revolve(Profile *profile) {
  SolidMesh *mesh = NEW(SolidMesh, 1);
  Lines *lines = number_lines(profile);
  Block before = {0};
  for (int s = 0; s < profile->segments.count; s++) {
    const Block block = add_nodes(mesh, profile, lines, s, &before);
    add_elements(mesh, &block, profile->sectors, s);
    free(before.first_node);
    before = block;
  }
  free(before.first_node);
  free(lines);
  free(profile->segments.at);
  free(profile->fine.at);
  *profile = (Profile){0};
  solid_mesh_finish(mesh);
  return mesh;
}
