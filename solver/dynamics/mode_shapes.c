// The modes' shapes: along the axis, and on the shaft's mesh. A point moves as Re(shape exp(i w t)).
#include "solver/dynamics/modes.h"

#include <string.h>

// By whether it is of the rotations, and whether it is the imaginary part.
static const FieldKind SHAPE_FIELDS[2][2] = {{FIELD_MODE_SHAPE, FIELD_MODE_SHAPE_IMAGINARY},
                                             {FIELD_MODE_ROTATION, FIELD_MODE_ROTATION_IMAGINARY}};

// What makes the largest movement 1 and real. A turn counts by how far it moves the rim of an even cylinder.
static double complex find_scale(const Reduction *shaft, const Mode *mode, const double complex *movements) {
  const Slices *slices = &shaft->inertia.slices;
  double polar = 0, largest = 0;
  double complex scale = 0;
  for (int s = 0; s < slices->count; s++) polar += slices->masses[s][AXIS_RZ];
  for (int i = 0; i < slices->count * WRENCH; i++) {
    const double complex moved =
        movements[i] * (i % WRENCH <= AXIS_Z ? 1 : sqrt(2 * polar / shaft->total_mass));
    if (cabs(moved) > largest * (1 + 1e-4)) largest = cabs(moved), scale = 1 / moved;
  }
  return mode->kind == KIND_FEED ? 0 : mode->kind == KIND_LOCAL ? sqrt(shaft->total_mass) / 2 : scale;
}

static double part_of(double complex value, int part) { return part ? cimag(value) : creal(value); }

static void draw_on_line(Part *line, int number, const double complex *movements) {
  for (int turns = 0; turns < 2; turns++)
    for (int part = 0; part < 2; part++) {
      double *values = part_add_field_of(line, SHAPE_FIELDS[turns][part], "%d", number);
      for (int i = 0; i < 3 * line->point_count; i++)
        values[i] = part_of(movements[i / 3 * WRENCH + 3 * turns + i % 3], part);
    }
}

// A beam's section moves as a rigid body, between the slices on both sides of it.
static void move_sections(const Slices *slices, const double complex *movements, int part, const Part *body,
                          double *values) {
  for (size_t point = 0, s = 0; point < (size_t)body->point_count; point++) {
    const double *at = body->points + 3 * point;
    while (s + 2 < (size_t)slices->count && slices->z[s + 1] < at[2]) s++;
    const double share = fmin(fmax((at[2] - slices->z[s]) / (slices->z[s + 1] - slices->z[s]), 0), 1);
    double moved[WRENCH];
    for (int i = 0; i < WRENCH; i++)
      moved[i] =
          part_of((1 - share) * movements[s * WRENCH + i] + share * movements[(s + 1) * WRENCH + i], part);
    values[3 * point] = moved[AXIS_X] - moved[AXIS_RZ] * at[1];
    values[3 * point + 1] = moved[AXIS_Y] + moved[AXIS_RZ] * at[0];
    values[3 * point + 2] = moved[AXIS_Z] + moved[AXIS_RX] * at[1] - moved[AXIS_RY] * at[0];
  }
}

static void draw_on_body(const Reduction *shaft, const double complex *shape, const double complex *movements,
                         int number, Part *body) {
  double *coordinates = NEW(double, shaft->count);
  for (int part = 0; part < 2; part++) {
    double *values = part_add_field_of(body, SHAPE_FIELDS[0][part], "%d", number);
    for (int k = 0; k < shaft->count; k++) coordinates[k] = part_of(shape[k], part);
    if (strcmp(body->group, "bodies") == 0)
      reduction_expand(shaft, coordinates, values);
    else
      move_sections(&shaft->inertia.slices, movements, part, body, values);
  }
  free(coordinates);
}

static Part *find_body(const Parts *parts) {
  Part *beam = parts_find(parts, "shaft", "body");
  return beam ? beam : parts_find(parts, "bodies", "shaft");
}

void modes_draw(const Reduction *shaft, const Modes *modes, int count, bool is_first_rank, Parts *parts) {
  const Slices *slices = &shaft->inertia.slices;
  Part line = {"modes", "line", is_first_rank ? slices->count : 0}, *body = find_body(parts);
  memcpy(part_add_field(&line, FIELD_MODE_Z), slices->z, line.point_count * sizeof(double));
  double complex *shape = NEW(double complex, shaft->count);
  for (int number = 0; number < count; number++) {
    const Mode *mode = &modes->list.at[number];
    double complex *movements = mode_movements(shaft, mode->shape);
    const double complex scale = find_scale(shaft, mode, movements);
    for (int k = 0; k < shaft->count; k++) shape[k] = scale * mode->shape[k];
    for (int i = 0; i < slices->count * WRENCH; i++) movements[i] *= scale;
    draw_on_line(&line, number, movements);
    if (body) draw_on_body(shaft, shape, movements, number, body);
    free(movements);
  }
  free(shape);
  PUSH(*parts, line);
}
