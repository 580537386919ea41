// Adds the temperatures to the parts that have been drawn, and a beam's growth to its movement. The beam was
// drawn through the nose's true place, so its growth counts from there. It shares model.h.
#include "solver/base/vector.h"
#include "solver/heat/model.h"

static void draw_line(const Conductor *beam, const double *temperatures, double reference, Part *line) {
  double *drawn = part_add_field(line, FIELD_LINE_TEMPERATURE);
  double *displacements = part_field(line, FIELD_LINE_DISPLACEMENT);
  const double at_nose = beam_growth(beam, temperatures, reference, 0);
  const double *z = part_field(line, FIELD_LINE_Z);
  for (int i = 0; i < line->point_count; i++) {
    drawn[i] = beam_temperature(beam, temperatures, z[i]);
    displacements[3 * i + AXIS_Z] += beam_growth(beam, temperatures, reference, z[i]) - at_nose;
  }
}

// Its points have their displacement in them.
static void draw_mesh(const Conductor *beam, const double *temperatures, double reference, Part *mesh) {
  double *drawn = part_add_field(mesh, FIELD_BEAM_TEMPERATURE);
  double *displacements = part_field(mesh, FIELD_BEAM_DISPLACEMENT);
  const double at_nose = beam_growth(beam, temperatures, reference, 0);
  for (size_t i = 0; i < (size_t)mesh->point_count; i++) {
    double *place = mesh->points + 3 * i;
    double *moved = displacements + 3 * i;
    const double z = place[AXIS_Z] - moved[AXIS_Z];
    const double strain = beam_strain(beam, temperatures, reference, z);
    const double growth[3] = {strain * (place[AXIS_X] - moved[AXIS_X]),
                              strain * (place[AXIS_Y] - moved[AXIS_Y]),
                              beam_growth(beam, temperatures, reference, z) - at_nose};
    drawn[i] = beam_temperature(beam, temperatures, z);
    add_scaled(moved, 1, growth);
    add_scaled(place, 1, growth);
  }
}

static void draw_beam(const Conductor *beam, const double *temperatures, double reference, Parts *parts) {
  Part *line = parts_find(parts, "shaft", "line");
  Part *mesh = parts_find(parts, "shaft", "body");
  if (line) draw_line(beam, temperatures, reference, line);
  if (mesh) draw_mesh(beam, temperatures, reference, mesh);
}

static void draw_solid(const Conductor *solid, const double *temperatures, double ambient, Parts *parts) {
  Part *part = parts_find(parts, "bodies", solid->spec->body->name);
  if (!part) return;
  const Doubles sampled = conductor_sample(solid, temperatures, ambient);
  memcpy(part_add_field(part, FIELD_SOLID_TEMPERATURE), sampled.at, sampled.count * sizeof(double));
  free(sampled.at);
}

Error heat_model_draw(const HeatModel *model, const double *temperatures, Parts *parts) {
  for (int s = 0; s < model->bearings.count; s++) {
    const ThermalBearing *bearing = &model->bearings.at[s];
    Part *part = parts_find(parts, "bearings", bearing->support->spec->name);
    if (part && bearing->oil.support) TRY(oil_cells_draw(&bearing->oil, temperatures, part));
  }
  for (int i = 0; i < model->conductors.count; i++) {
    const Conductor *body = &model->conductors.at[i];
    if (body->solid)
      draw_solid(body, temperatures, model->spec->thermal.ambient_temperature, parts);
    else
      draw_beam(body, temperatures, model->spec->thermal.reference_temperature, parts);
  }
  return SUCCESS;
}
