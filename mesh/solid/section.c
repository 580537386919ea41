// Each segment is a structured block. The blocks' lines along z run on through the whole body, numbered
// outwards, so that a step only adds or drops some of them.
#include "mesh/solid/section.h"

#include "mesh/solid/fillet.h"
#include "mesh/solid/untangle.h"

#include <math.h>

static const double ON_FACE = 1e-9;    // m
static const double SPARE_LAYER = 0.2; // a wall may exceed a whole number of layers by this, and get no other
enum { MIN_LAYERS = 2 };               // through a wall, so that it can bend

// A segment's innermost and outermost line.
typedef struct {
  int inner, outer;
} Lines;

// Places are counted in half cells: rows along z, and columns outwards.
typedef struct {
  Lines lines;
  int first_row; // of its elements, in the whole body
  int rows, columns;
  int *nodes; // [row][column]
} Block;

// The radii of the lines at a joint, from the line `first` on.
typedef struct {
  int first;
  Doubles radii;
} Crossing;

// Before they are split, which a graded section's are for its solve.
static int min_layers(const Profile *profile, int s) {
  const Segment *segment = &profile->segments.at[s];
  const double wall = fmax(segment->outer[0] - segment->inner[0], segment->outer[1] - segment->inner[1]);
  return (int)fmax(profile->is_graded ? 1 : MIN_LAYERS, ceil(wall / profile->size - SPARE_LAYER));
}

static int shared_layers(Lines one, Lines other) {
  return (int)(fmin(one.outer, other.outer) - fmax(one.inner, other.inner));
}

// The steps fix each segment's lines but for one shift of all the outer ones. That is the least that gives
// each segment, and each face that two share, its layers.
static Lines *number_lines(const Profile *profile, int split) {
  const int count = profile->segments.count;
  Lines *lines = NEW(Lines, count + 1);
  int shift = 0;
  for (int s = 0; s <= count; s++) {
    const Joint joint = profile_joint(profile, s);
    const Lines before = lines[s > 0 ? s - 1 : 0];
    lines[s].inner = before.inner + joint.rises[INSIDE] * profile_layers(profile, &joint, INNER_STEP);
    lines[s].outer = before.outer + joint.rises[OUTSIDE] * profile_layers(profile, &joint, OUTER_STEP);
    shift = (int)fmax(shift, profile_layers(profile, &joint, SHARED_FACE) - shared_layers(before, lines[s]));
    if (s < count) shift = (int)fmax(shift, min_layers(profile, s) - (lines[s].outer - lines[s].inner));
  }
  for (int s = 0; s <= count; s++)
    lines[s] = (Lines){.inner = split * lines[s].inner, .outer = split * (lines[s].outer + shift)};
  return lines;
}

static Crossing cross_joint(const Profile *profile, const Lines *lines, int index, int split) {
  const Joint joint = profile_joint(profile, index);
  const Lines before = lines[index > 0 ? index - 1 : 0], after = lines[index];
  const int layers[JOINT_PARTS] = {abs(after.inner - before.inner), shared_layers(before, after),
                                   abs(after.outer - before.outer)};
  Crossing crossing = {.first = before.inner < after.inner ? before.inner : after.inner};
  PUSH(crossing.radii, joint.radii[0]);
  for (int part = 0; part < JOINT_PARTS; part++) {
    if (layers[part] == 0) continue;
    const Doubles radii = profile_across(profile, &joint, part, layers[part], split);
    for (int line = 1; line < radii.count; line++) PUSH(crossing.radii, radii.at[line]);
    free(radii.at);
  }
  return crossing;
}

// The place of a row or a column, between the lines that it lies on or between.
static double half_step(const double *lines, int index) {
  return (lines[index / 2] + lines[(index + 1) / 2]) / 2;
}

static Vertex place_node(const Segment *segment, const Crossing ends[2], int first_line, int column,
                         double z) {
  const double share = (z - segment->z[0]) / (segment->z[1] - segment->z[0]);
  const double front = half_step(ends[0].radii.at + first_line - ends[0].first, column);
  const double rear = half_step(ends[1].radii.at + first_line - ends[1].first, column);
  return (Vertex){{(1 - share) * front + share * rear, 0, z}};
}

// Its first row shares what it can of the last row of the block before. A cell's centre has no node.
static Block add_nodes(SolidMesh *mesh, const Profile *profile, const Lines *lines, int s, int split,
                       const Block *before) {
  const Doubles planes = profile_along(profile, s, split);
  const Crossing ends[2] = {cross_joint(profile, lines, s, split), cross_joint(profile, lines, s + 1, split)};
  Block block = {.lines = lines[s],
                 .first_row = before->first_row + before->rows / 2,
                 .rows = 2 * planes.count - 1,
                 .columns = 2 * (lines[s].outer - lines[s].inner) + 1};
  block.nodes = NEW(int, (size_t)block.rows *block.columns);
  for (int row = 0; row < block.rows; row++)
    for (int column = 0; column < block.columns; column += 1 + row % 2) {
      const int column_before = column + 2 * (block.lines.inner - before->lines.inner);
      const bool is_shared = row == 0 && column_before >= 0 && column_before < before->columns;
      block.nodes[row * block.columns + column] =
          is_shared ? before->nodes[(before->rows - 1) * before->columns + column_before] : mesh->nodes.count;
      if (is_shared) continue;
      const double z = half_step(planes.at, row);
      PUSH(mesh->nodes, place_node(&profile->segments.at[s], ends, block.lines.inner, column, z));
    }
  for (int end = 0; end < 2; end++) free(ends[end].radii.at);
  free(planes.at);

  return block;
}

static Element make_element(const Block *block, int row, int column, int material) {
  Element element = {.kind = QUAD8, .material = material};
  for (int a = 0; a < SECTION_NODES; a++) {
    double place[3];
    element_node_place(QUAD8, a, place);
    element.nodes[a] = block->nodes[(row + 1 + (int)place[1]) * block->columns + column + 1 + (int)place[0]];
  }
  return element;
}

static void add_elements(SolidMesh *mesh, const Block *block, int material, Integers *cells) {
  for (int row = 0; row + 1 < block->rows; row += 2)
    for (int column = 0; column + 1 < block->columns; column += 2) {
      PUSH(mesh->elements, make_element(block, row, column, material));
      PUSH(*cells, block->first_row + row / 2);
      PUSH(*cells, block->lines.inner + column / 2);
    }
}

// An edge is on the boundary if no other element has its middle node, and it is not the axis. It runs
// clockwise in (r, z), so that the ring's normal points outwards.
static void find_boundary(SolidMesh *mesh) {
  enum { CORNERS = 4 };
  int *uses = NEW(int, mesh->nodes.count);
  for (int e = 0; e < mesh->elements.count; e++)
    for (int edge = 0; edge < CORNERS; edge++) uses[mesh->elements.at[e].nodes[CORNERS + edge]]++;
  for (int e = 0; e < mesh->elements.count; e++)
    for (int edge = 0; edge < CORNERS; edge++) {
      const int *nodes = mesh->elements.at[e].nodes;
      const int middle = nodes[CORNERS + edge];
      if (uses[middle] > 1 || section_radius(mesh, middle) == 0) continue;
      PUSH(mesh->boundary,
           (Facet){.kind = RING3, .nodes = {nodes[(edge + 1) % CORNERS], nodes[edge], middle}});
    }
  free(uses);
}

static void find_bounds(const Profile *profile, SolidMesh *mesh) {
  double radius = 0;
  for (int node = 0; node < mesh->nodes.count; node++) radius = fmax(radius, section_radius(mesh, node));
  const double low[3] = {-radius, -radius, profile->segments.at[0].z[0]};
  const double high[3] = {radius, radius, profile->segments.at[profile->segments.count - 1].z[1]};
  COPY_INTO(mesh->low, low);
  COPY_INTO(mesh->high, high);
}

bool *section_outline(const SolidMesh *section) {
  bool *is_on = NEW(bool, section->nodes.count);
  for (int node = 0; node < section->nodes.count; node++) is_on[node] = section_radius(section, node) == 0;
  for (int f = 0; f < section->boundary.count; f++)
    for (int a = 0; a < ELEMENTS[RING3].nodes; a++) is_on[section->boundary.at[f].nodes[a]] = true;
  return is_on;
}

static void add_fillets(const Profile *profile, SolidMesh *mesh) {
  if (!profile_has_fillets(profile)) return;
  Vertex *sharp = NEW(Vertex, mesh->nodes.count);
  memcpy(sharp, mesh->nodes.at, mesh->nodes.count * sizeof(Vertex));
  bool *is_on_outline = section_outline(mesh);
  round_corners(profile, is_on_outline, mesh->nodes.at, mesh->nodes.count);
  free(is_on_outline);
  section_untangle(mesh, sharp);
  free(sharp);
}

SolidMesh *section_create(const Profile *profile, int split) {
  SolidMesh *mesh = NEW(SolidMesh, 1);
  Lines *lines = number_lines(profile, split);
  Integers cells = {0};
  Block before = {0};
  for (int s = 0; s < profile->segments.count; s++) {
    const Block block = add_nodes(mesh, profile, lines, s, split, &before);
    add_elements(mesh, &block, s, &cells);
    free(before.nodes);
    before = block;
  }
  free(before.nodes);
  free(lines);
  mesh->cells = (int(*)[2])cells.at;
  find_boundary(mesh);
  add_fillets(profile, mesh);
  find_bounds(profile, mesh);
  return mesh;
}

SectionPoint section_point(const SolidMesh *section, const Element *element, const ShapeFunctions *shapes) {
  SectionPoint point = {0};
  double radial[2] = {0}, axial[2] = {0}; // the slopes of r and z along the own coordinates
  for (int a = 0; a < SECTION_NODES; a++) {
    const double radius = section_radius(section, element->nodes[a]);
    const double z = section_z(section, element->nodes[a]);
    point.radius += shapes->values[a] * radius;
    point.z += shapes->values[a] * z;
    for (int k = 0; k < 2; k++) {
      radial[k] += shapes->slopes[a][k] * radius;
      axial[k] += shapes->slopes[a][k] * z;
    }
  }
  point.jacobian = radial[0] * axial[1] - radial[1] * axial[0];
  const double duals[2][2] = {{axial[1] / point.jacobian, -radial[1] / point.jacobian},
                              {-axial[0] / point.jacobian, radial[0] / point.jacobian}};
  COPY_INTO(point.duals, duals);
  for (int a = 0; a < SECTION_NODES; a++) {
    point.along_r[a] = shapes->slopes[a][0] * duals[0][0] + shapes->slopes[a][1] * duals[1][0];
    point.along_z[a] = shapes->slopes[a][0] * duals[0][1] + shapes->slopes[a][1] * duals[1][1];
  }
  return point;
}

bool profile_holds(const Profile *profile, const double at[3]) {
  const Segment *ring = profile->segments.at;
  const double radius = hypot(at[0], at[1]);
  const unsigned held = profile->held_faces;
  if ((held & HELD_INSIDE) && fabs(radius - ring->inner[0]) < ON_FACE) return true;
  if ((held & HELD_OUTSIDE) && fabs(radius - ring->outer[0]) < ON_FACE) return true;
  if ((held & HELD_FRONT) && fabs(at[2] - ring->z[0]) < ON_FACE) return true;
  return (held & HELD_REAR) && fabs(at[2] - ring->z[1]) < ON_FACE;
}
