// Conduction along a shaft, in linear elements. Their temperature is the mean over the section.
#include "solver/beam/section.h"
#include "solver/heat/conductor.h"

enum { USUAL_ELEMENTS = 160 };
static const double GAUSS[2] = {0.21132486540518713, 0.78867513459481287};

static Doubles space_stations(const Shaft *shaft, Doubles marks) {
  const double whole = shaft->length - shaft->front;
  for (int i = 0; i < shaft_length_count(shaft); i++) {
    double start;
    shaft_length(shaft, i, &start);
    PUSH(marks, start);
  }
  PUSH(marks, shaft->length);
  sort_doubles(marks.at, marks.count);
  Doubles stations = {0};
  PUSH(stations, shaft->front);
  for (int i = 0; i < marks.count; i++) {
    const double from = stations.at[stations.count - 1], span = fmin(marks.at[i], shaft->length) - from;
    const int pieces = span > 1e-7 * whole ? (int)ceil(USUAL_ELEMENTS * span / whole) : 0;
    for (int piece = 1; piece <= pieces; piece++) PUSH(stations, from + span * piece / pieces);
  }
  free(marks.at);
  return stations;
}

// The spot at a share of an element, with the section there.
static Spot spot_at(const Conductor *beam, int element, double share, CrossSection *section) {
  const double *ends = beam->stations.at + element, z = ends[0] + share * (ends[1] - ends[0]);
  *section = shaft_cross_section(beam->shaft, (ends[0] + ends[1]) / 2, z);
  Spot spot = {
      .at = {section->diameter / 2, 0, z}, .measure = (ends[1] - ends[0]) / 2, .material = section->material};
  for (int end = 0; end < 2; end++)
    probe_add(&spot.probe, run_term(&beam->nodes, element + end, end ? share : 1 - share));
  return spot;
}

void beam_conduct(Conductor *beam, ThermalCircuit *circuit, Doubles stations) {
  beam->stations = space_stations(beam->shaft, stations);
  beam->nodes = circuit_add_common(circuit, beam->stations.count);
  beam->volumes = NEW(double, beam->nodes.count);
  for (int k = 0; k < 2 * (beam->stations.count - 1) && beam->is_first_rank; k++) {
    CrossSection section;
    const Spot spot = spot_at(beam, k / 2, GAUSS[k % 2], &section);
    const Term *terms = spot.probe.at;
    const double volume = section.area * spot.measure,
                 conductance = spot.material->conductivity * volume / pow(2 * spot.measure, 2),
                 capacity = spot.material->density * or_else(spot.material->heat_capacity, 0) * volume;
    for (int a = 0; a < 2; a++) {
      beam->volumes[k / 2 + a] += terms[a].weight * volume;
      for (int b = 0; b < 2; b++)
        circuit_add_fixed(circuit, terms[a].global, terms[b].global, a == b ? conductance : -conductance,
                          capacity * terms[a].weight * terms[b].weight);
    }
  }
}

// From one face of a tube, at `radius`, to its mean temperature, if the heat spreads evenly into the section
// and none crosses the other face. It is radius / 4k for a bar.
static double radial_resistance(double radius, double other, double conductivity) {
  const double square = pow(other / radius, 2), logarithm = other > 0 ? square * square * log(1 / square) : 0;
  return fabs(radius * (1 - 3 * square + 2 * logarithm / (1 - square)) / (4 * conductivity * (1 - square)));
}

static void visit_sides(Spot spot, const CrossSection *section, SpotVisitor *visit, void *context) {
  const double radii[2] = {section->diameter / 2, section->bore / 2}, length = spot.measure;
  for (int side = 0; side < 2 && radii[side] > 0; side++) {
    spot.at[0] = radii[side];
    spot.normal[0] = side ? -1 : 1;
    spot.measure = TURN * radii[side] * length;
    spot.resistance = radial_resistance(radii[side], radii[1 - side], spot.material->conductivity);
    visit(context, &spot);
  }
}

// What the next element leaves bare of this one's end.
static void visit_end(const Conductor *beam, int element, int end, SpotVisitor *visit, void *context) {
  CrossSection own, next = {0};
  Spot spot = spot_at(beam, element, end, &own);
  const int other = element + (end ? 1 : -1);
  if (other >= 0 && other + 1 < beam->stations.count) spot_at(beam, other, 1 - end, &next);
  const double shared = pow(fmin(own.diameter, next.diameter), 2) - pow(fmax(own.bore, next.bore), 2);
  spot.measure = own.area - M_PI / 4 * fmax(shared, 0);
  spot.normal[2] = end ? 1 : -1;
  if (spot.measure > 1e-9 * own.area) visit(context, &spot);
}

void beam_visit(const Conductor *beam, bool in_volume, SpotVisitor *visit, void *context) {
  for (int k = 0; k < 2 * (beam->stations.count - 1) && beam->is_first_rank; k++) {
    CrossSection section;
    Spot spot = spot_at(beam, k / 2, GAUSS[k % 2], &section);
    if (in_volume) {
      spot.measure *= section.area;
      visit(context, &spot);
      continue;
    }
    visit_sides(spot, &section, visit, context);
    visit_end(beam, k / 2, k % 2, visit, context);
  }
}

double beam_temperature(const Conductor *beam, const double *temperatures, double z) {
  const double *stations = beam->stations.at, *own = temperatures + beam->nodes.local;
  int k = 0;
  while (k + 2 < beam->stations.count && stations[k + 1] < z) k++;
  const double share = fmin(fmax((z - stations[k]) / (stations[k + 1] - stations[k]), 0), 1);
  return own[k] + share * (own[k + 1] - own[k]);
}

double beam_strain(const Conductor *beam, const double *temperatures, double reference, double z) {
  return shaft_cross_section(beam->shaft, z, z).material->expansion *
         (beam_temperature(beam, temperatures, z) - reference);
}

double beam_growth(const Conductor *beam, const double *temperatures, double reference, double z) {
  const double *stations = beam->stations.at, *own = temperatures + beam->nodes.local;
  double growth = 0;
  for (int k = beam->stations.count - 2; k >= 0 && stations[k + 1] > z; k--) {
    const double from = fmax(stations[k], z), middle = (from + stations[k + 1]) / 2;
    const double temperature =
        own[k] + (own[k + 1] - own[k]) * (middle - stations[k]) / (stations[k + 1] - stations[k]);
    growth -= shaft_cross_section(beam->shaft, middle, middle).material->expansion *
              (temperature - reference) * (stations[k + 1] - from);
  }
  return growth;
}
