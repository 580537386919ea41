// Adds the temperatures to the parts that have been drawn, and a beam's growth to its movement.
#include "solver/heat/model.h"

#include <string.h>

static Part *find_part(Parts *parts, const char *group, const char *name) {
  for (Part *part = parts->at; part < parts->at + parts->count; part++)
    if (strcmp(part->group, group) == 0 && strcmp(part->name, name) == 0) return part;
  return NULL;
}

static double *field_of(const Part *part, const char *name) {
  const Field *field = part->fields.at;
  while (strcmp(field->name, name) != 0) field++;
  return field->values;
}

// It was drawn through the nose's true place. A mesh's points have their displacement in them.
static void draw_beam(const Conductor *beam, const double *temperatures, double reference, Part *part) {
  double *drawn = part_add_field(part, "temperature", "K", 1),
         *displacements = field_of(part, "displacement");
  const double at_nose = beam_growth(beam, temperatures, reference, 0);
  for (size_t point = 0; point < (size_t)part->point_count; point++) {
    double *place = part->corners ? part->points + 3 * point : NULL, *moved = displacements + 3 * point;
    const double z = place ? place[2] - moved[2] : field_of(part, "z")[point],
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
    Part *part = find_part(parts, "bearings", station->support->spec->name);
    if (part && station->oil.support) TRY(oil_cells_draw(&station->oil, temperatures, part));
  }
  for (const Conductor *body = model->conductors.at; body < model->conductors.at + model->conductors.count;
       body++) {
    Part *part = body->solid ? find_part(parts, "bodies", body->spec->body->name) : NULL;
    if (part)
      memcpy(part_add_field(part, "temperature", "K", 1), temperatures + body->nodes.local,
             body->nodes.count * sizeof(double));
    for (int k = 0; k < 2 && !body->solid; k++) {
      part = find_part(parts, "shaft", k ? "body" : "line");
      if (part) draw_beam(body, temperatures, model->spec->thermal.reference_temperature, part);
    }
  }
  return SUCCESS;
}
