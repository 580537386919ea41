// Adds the temperatures to the parts that have been drawn, and a beam's growth to its movement.
#include "solver/heat/model.h"

#include <string.h>

// It was drawn through the nose's true place. A mesh's points have their displacement in them.
static void draw_beam(const Conductor *beam, const double *temperatures, double reference, Part *part) {
  const bool is_mesh = part->corners > 0;
  double *drawn = part_add_field(part, is_mesh ? FIELD_BEAM_TEMPERATURE : FIELD_LINE_TEMPERATURE);
  double *displacements = part_field(part, is_mesh ? FIELD_BEAM_DISPLACEMENT : FIELD_LINE_DISPLACEMENT);
  const double at_nose = beam_growth(beam, temperatures, reference, 0);
  for (size_t point = 0; point < (size_t)part->point_count; point++) {
    double *place = is_mesh ? part->points + 3 * point : NULL, *moved = displacements + 3 * point;
    const double z = place ? place[2] - moved[2] : part_field(part, FIELD_LINE_Z)[point],
                 strain = beam_strain(beam, temperatures, reference, z);
    drawn[point] = beam_temperature(beam, temperatures, z);
    for (int k = 0; k < 3; k++) {
      const double growth = k == AXIS_Z ? beam_growth(beam, temperatures, reference, z) - at_nose
                            : place     ? strain * (place[k] - moved[k])
                                        : 0;
      moved[k] += growth;
      if (place) place[k] += growth;
    }
  }
}

Error heat_model_draw(const HeatModel *model, const double *temperatures, Parts *parts) {
  for (const ThermalBearing *station = model->stations.at;
       station < model->stations.at + model->stations.count; station++) {
    Part *part = parts_find(parts, "bearings", station->support->spec->name);
    if (part && station->oil.support) TRY(oil_cells_draw(&station->oil, temperatures, part));
  }
  for (const Conductor *body = model->conductors.at; body < model->conductors.at + model->conductors.count;
       body++) {
    Part *part = body->solid ? parts_find(parts, "bodies", body->spec->body->name) : NULL;
    if (part)
      memcpy(part_add_field(part, FIELD_SOLID_TEMPERATURE), temperatures + body->nodes.local,
             body->nodes.count * sizeof(double));
    for (int k = 0; k < 2 && !body->solid; k++) {
      part = parts_find(parts, "shaft", k ? "body" : "line");
      if (part) draw_beam(body, temperatures, model->spec->thermal.reference_temperature, part);
    }
  }
  return SUCCESS;
}
