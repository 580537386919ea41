#include "solver/dynamics/mode_shapes.h"

#include <string.h>

#include "solver/base/number.h"
#include "solver/dynamics/solid_inertia.h"

// Of movements that are equal to this share, the first sets the phase, so that rounding does not choose.
static const double SAME_MOVEMENT = 1e-4;
// A local mode hardly moves the slices, so it is scaled to this root mean square over the mass instead.
static const double LOCAL_MODE_SIZE = 0.5;

// The real or the imaginary part of a shape.
typedef struct {
  double (*of)(double complex);
  FieldKind displacement, rotation;
} ComplexPart;

static const ComplexPart COMPLEX_PARTS[] = {
    {.of = creal, .displacement = FIELD_MODE_SHAPE, .rotation = FIELD_MODE_ROTATION},
    {.of = cimag, .displacement = FIELD_MODE_SHAPE_IMAGINARY, .rotation = FIELD_MODE_ROTATION_IMAGINARY},
};

// A mode as it is drawn.
typedef struct {
  const Reduction *shaft;
  const Mode *mode;
  int number;
  double complex scale;
  double complex *movements; // [slice][WRENCH], times the scale
} Drawn;

// Of the uniform cylinder that has the shaft's mass and polar inertia.
static double equivalent_radius(const Reduction *shaft) {
  const Slices *slices = &shaft->inertia.slices;
  double polar_inertia = 0;
  for (int s = 0; s < slices->count; s++) polar_inertia += slices->masses[s][AXIS_RZ];
  return sqrt(2 * polar_inertia / shaft->total_mass);
}

// What makes the largest movement 1 and real. A rotation counts by how far it moves the rim.
static double complex find_scale(const Reduction *shaft, const Mode *mode, const double complex *movements) {
  if (mode->kind == MODE_FEED) return 0;
  if (mode->kind == MODE_LOCAL) return LOCAL_MODE_SIZE * sqrt(shaft->total_mass);
  const double radius = equivalent_radius(shaft);
  double complex largest = 0;
  for (int i = 0; i < shaft->inertia.slices.count * WRENCH; i++) {
    const bool is_rotation = i % WRENCH >= AXIS_RX;
    const double complex moved = is_rotation ? movements[i] * radius : movements[i];
    if (cabs(moved) > cabs(largest) * (1 + SAME_MOVEMENT)) largest = moved;
  }
  return largest == 0 ? 0 : 1 / largest;
}

// Of the three axes from `first_axis` on.
static void add_line_field(const Drawn *drawn, const ComplexPart *part, FieldKind field, int first_axis,
                           Part *line) {
  double *values = part_add_field_of(line, field, "%d", drawn->number);
  for (int s = 0; s < line->point_count; s++)
    for (int i = 0; i < 3; i++) values[3 * s + i] = part->of(drawn->movements[s * WRENCH + first_axis + i]);
}

static void draw_on_line(const Drawn *drawn, Part *line) {
  for (int p = 0; p < LENGTH(COMPLEX_PARTS); p++)
    add_line_field(drawn, &COMPLEX_PARTS[p], COMPLEX_PARTS[p].displacement, AXIS_X, line);
  for (int p = 0; p < LENGTH(COMPLEX_PARTS); p++)
    add_line_field(drawn, &COMPLEX_PARTS[p], COMPLEX_PARTS[p].rotation, AXIS_RX, line);
}

// A beam's section moves as a rigid body, between the slices on both sides of it. The points come by rising
// z.
static void draw_on_beam(const Drawn *drawn, const ComplexPart *part, Part *mesh) {
  const Slices *slices = &drawn->shaft->inertia.slices;
  double *values = part_add_field_of(mesh, part->displacement, "%d", drawn->number);
  size_t s = 0;
  for (size_t point = 0; point < (size_t)mesh->point_count; point++) {
    const double *at = mesh->points + 3 * point;
    const double x = at[AXIS_X], y = at[AXIS_Y], z = at[AXIS_Z];
    while (s + 2 < (size_t)slices->count && slices->z[s + 1] < z) s++;
    const double share = clamp((z - slices->z[s]) / (slices->z[s + 1] - slices->z[s]), 0, 1);
    const double complex *ahead = drawn->movements + s * WRENCH;
    const double complex *behind = ahead + WRENCH;
    double moved[WRENCH];
    for (int axis = 0; axis < WRENCH; axis++)
      moved[axis] = part->of((1 - share) * ahead[axis] + share * behind[axis]);
    values[3 * point + AXIS_X] = moved[AXIS_X] - moved[AXIS_RZ] * y;
    values[3 * point + AXIS_Y] = moved[AXIS_Y] + moved[AXIS_RZ] * x;
    values[3 * point + AXIS_Z] = moved[AXIS_Z] + moved[AXIS_RX] * y - moved[AXIS_RY] * x;
  }
}

static void draw_on_solid(const Drawn *drawn, const ComplexPart *part, Part *mesh) {
  const Reduction *shaft = drawn->shaft;
  double *coordinates = NEW(double, shaft->count);
  for (int k = 0; k < shaft->count; k++) coordinates[k] = part->of(drawn->scale * drawn->mode->shape[k]);
  double *displacement = NEW(double, shaft->inertia.size);
  reduction_expand(shaft, coordinates, displacement);
  solid_inertia_sample(&shaft->inertia, displacement,
                       part_add_field_of(mesh, part->displacement, "%d", drawn->number));
  free(displacement);
  free(coordinates);
}

void mode_shapes_draw(const Reduction *shaft, const Mode *modes, int count, bool is_first_rank,
                      Parts *parts) {
  const Slices *slices = &shaft->inertia.slices;
  Part *beam = parts_find(parts, "shaft", "body");
  Part *solid = beam ? NULL : parts_find(parts, "bodies", "shaft");
  Part line = {.group = "modes", .name = "line", .point_count = is_first_rank ? slices->count : 0};
  memcpy(part_add_field(&line, FIELD_MODE_Z), slices->z, line.point_count * sizeof(double));
  for (int number = 0; number < count; number++) {
    Drawn drawn = {.shaft = shaft, .mode = &modes[number], .number = number};
    drawn.movements = mode_slice_movements(shaft, drawn.mode);
    drawn.scale = find_scale(shaft, drawn.mode, drawn.movements);
    for (int i = 0; i < slices->count * WRENCH; i++) drawn.movements[i] *= drawn.scale;
    draw_on_line(&drawn, &line);
    for (int p = 0; p < LENGTH(COMPLEX_PARTS); p++) {
      if (beam) draw_on_beam(&drawn, &COMPLEX_PARTS[p], beam);
      if (solid) draw_on_solid(&drawn, &COMPLEX_PARTS[p], solid);
    }
    free(drawn.movements);
  }
  PUSH(*parts, line);
}
