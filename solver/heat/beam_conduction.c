// Conduction along a shaft, in linear elements. Their temperature is the mean over the section. It shares
// conductor.h.
#include "solver/beam/section.h"
#include "solver/heat/conductor.h"
#include "solver/numerics/gauss.h"

enum { USUAL_ELEMENTS = 160, ENDS = 2 };
static const double SAME_PLACE = 1e-7; // as a share of the length
static const double SAME_AREA = 1e-9;  // as a share of the section

// Evenly between the marks and the shoulders. It frees the marks.
static Doubles space_stations(const Shaft *shaft, Doubles marks) {
  const double whole = shaft->length - shaft->front;
  for (int i = 0; i < shaft_segment_count(shaft); i++) PUSH(marks, shaft_segment_start(shaft, i));
  PUSH(marks, shaft->length);
  sort_doubles(marks.at, marks.count);
  Doubles stations = {0};
  PUSH(stations, shaft->front);
  for (int i = 0; i < marks.count; i++) {
    const double from = stations.at[stations.count - 1];
    const double span = fmin(marks.at[i], shaft->length) - from;
    const int pieces = span > SAME_PLACE * whole ? (int)ceil(USUAL_ELEMENTS * span / whole) : 0;
    for (int piece = 1; piece <= pieces; piece++) PUSH(stations, from + span * piece / pieces);
  }
  free(marks.at);
  return stations;
}

// The point at a share of an element, with the section there. It stands for half the element's length.
static BodyPoint point_at(const Conductor *beam, int element, double share, CrossSection *section) {
  const double *ends = beam->stations.at + element;
  const double z = ends[0] + share * (ends[1] - ends[0]);
  *section = shaft_cross_section(beam->shaft, (ends[0] + ends[1]) / 2, z);
  BodyPoint point = {
      .at = {section->diameter / 2, 0, z}, .measure = (ends[1] - ends[0]) / 2, .material = section->material};
  for (int end = 0; end < 2; end++)
    probe_add(&point.probe, range_term(&beam->nodes, element + end, end ? share : 1 - share));
  return point;
}

static void add_element(Conductor *beam, ThermalCircuit *circuit, int element) {
  const double length = beam->stations.at[element + 1] - beam->stations.at[element];
  for (int g = 0; g < ENDS; g++) {
    CrossSection section;
    const BodyPoint point = point_at(beam, element, GAUSS_2.places[g], &section);
    const Material *material = point.material;
    const Term *terms = point.probe.at;
    const double volume = section.area * point.measure;
    const double conductance = material->conductivity * volume / (length * length);
    const double capacity = material->density * or_else(material->heat_capacity, 0) * volume;
    for (int a = 0; a < ENDS; a++) {
      beam->volumes[element + a] += terms[a].weight * volume;
      for (int b = 0; b < ENDS; b++)
        circuit_add_fixed(circuit, terms[a].global, terms[b].global, a == b ? conductance : -conductance,
                          capacity * terms[a].weight * terms[b].weight);
    }
  }
}

void beam_conduct(Conductor *beam, ThermalCircuit *circuit, Doubles stations) {
  beam->stations = space_stations(beam->shaft, stations);
  beam->nodes = circuit_add_common(circuit, beam->stations.count);
  beam->volumes = NEW(double, beam->nodes.count);
  beam->expansions = NEW(double, beam->nodes.count);
  for (int element = 0; element + 1 < beam->stations.count; element++) {
    const double middle = (beam->stations.at[element] + beam->stations.at[element + 1]) / 2;
    beam->expansions[element] = shaft_cross_section(beam->shaft, middle, middle).material->expansion;
  }
  if (!beam->is_first_rank) return;
  for (int element = 0; element + 1 < beam->stations.count; element++) add_element(beam, circuit, element);
}

// With s the square of the other radius over this one: r (1 - 3s + 2 s^2 ln(1 / s) / (1 - s)) / (4k (1 - s)).
double radial_resistance(double radius, double other_radius, double conductivity) {
  const double s = pow(other_radius / radius, 2);
  const double logarithmic = other_radius > 0 ? s * s * log(1 / s) : 0;
  return fabs(radius * (1 - 3 * s + 2 * logarithmic / (1 - s)) / (4 * conductivity * (1 - s)));
}

// The outer face, and the bore if there is one.
static void visit_sides(BodyPoint point, const CrossSection *section, BodyPointVisitor *visit,
                        void *context) {
  const double radii[] = {section->diameter / 2, section->bore / 2};
  const double length = point.measure;
  for (int side = 0; side < LENGTH(radii); side++) {
    if (!(radii[side] > 0)) break;
    point.at[AXIS_X] = radii[side];
    point.normal[AXIS_X] = side ? -1 : 1;
    point.measure = TURN * radii[side] * length;
    point.resistance = radial_resistance(radii[side], radii[1 - side], point.material->conductivity);
    visit(context, &point);
  }
}

// What the next element leaves bare of this one's end.
static void visit_end(const Conductor *beam, int element, int end, BodyPointVisitor *visit, void *context) {
  CrossSection own, next = {0};
  BodyPoint point = point_at(beam, element, end, &own);
  const int other = element + (end ? 1 : -1);
  if (other >= 0 && other + 1 < beam->stations.count) point_at(beam, other, 1 - end, &next);
  const double shared = pow(fmin(own.diameter, next.diameter), 2) - pow(fmax(own.bore, next.bore), 2);
  point.measure = own.area - M_PI / 4 * fmax(shared, 0);
  point.normal[AXIS_Z] = end ? 1 : -1;
  if (point.measure > SAME_AREA * own.area) visit(context, &point);
}

void beam_visit(const Conductor *beam, bool in_volume, BodyPointVisitor *visit, void *context) {
  if (!beam->is_first_rank) return;
  for (int element = 0; element + 1 < beam->stations.count; element++)
    for (int end = 0; end < ENDS; end++) {
      CrossSection section;
      BodyPoint point = point_at(beam, element, GAUSS_2.places[end], &section);
      if (in_volume) {
        point.measure *= section.area;
        visit(context, &point);
      } else {
        visit_sides(point, &section, visit, context);
        visit_end(beam, element, end, visit, context);
      }
    }
}

// Level beyond the element's ends.
static double temperature_in(const Conductor *beam, const double *temperatures, int element, double z) {
  const double *ends = beam->stations.at + element;
  const double *own = temperatures + beam->nodes.local + element;
  const double share = clamp((z - ends[0]) / (ends[1] - ends[0]), 0, 1);
  return own[0] + share * (own[1] - own[0]);
}

double beam_temperature(const Conductor *beam, const double *temperatures, double z) {
  int element = 0;
  while (element + 2 < beam->stations.count && beam->stations.at[element + 1] < z) element++;
  return temperature_in(beam, temperatures, element, z);
}

double beam_strain(const Conductor *beam, const double *temperatures, double reference, double z) {
  return shaft_cross_section(beam->shaft, z, z).material->expansion *
         (beam_temperature(beam, temperatures, z) - reference);
}

double beam_growth(const Conductor *beam, const double *temperatures, double reference, double z) {
  const double *stations = beam->stations.at;
  double growth = 0;
  for (int element = beam->stations.count - 2; element >= 0 && stations[element + 1] > z; element--) {
    const double from = fmax(stations[element], z);
    const double to = stations[element + 1];
    const double middle = (from + to) / 2;
    const double rise = temperature_in(beam, temperatures, element, middle) - reference;
    growth -= beam->expansions[element] * rise * (to - from);
  }
  return growth;
}
