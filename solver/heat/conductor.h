// A body that conducts heat: a solid in its own elements, or a beam with one temperature across each section.
//
// A section by harmonics has the terms of harmonics.h. The circuit counts every unknown from the ambient
// temperature, so those above the mean are their amplitudes plus that.
#pragma once
#include "solver/heat/circuit.h"
#include "solver/solid/solid.h"

typedef struct {
  const HeatedBody *spec;
  const Shaft *shaft;
  Solid *solid;     // NULL for a beam
  Doubles stations; // of a beam
  NodeRange nodes;
  int terms;          // 1, but for a section that stands still
  bool is_first_rank; // which alone adds a beam's entries, or a section's
  double *volumes;    // [this rank's node]: its share of the body's volume
  double *expansions; // [element] of a beam: its material's
} Conductor;

// A point of a quadrature over the body's faces, or its volume. Each rank has those that touch its nodes.
typedef struct {
  Probe probe;
  double at[3], normal[3];
  double measure;    // an area or a volume
  double resistance; // of a unit area, from the probe's temperature to the face's
  const Material *material;
  int cell; // the solid's facet or element
  // On a section it is a whole ring, and its probe is of the mean. Each further term lies `stride` on.
  int higher_terms, stride;
} BodyPoint;

// The part of its normal that points away from the axis.
static inline double radial_normal(const BodyPoint *point) {
  const double radius = hypot(point->at[AXIS_X], point->at[AXIS_Y]);
  const double along_radius =
      point->normal[AXIS_X] * point->at[AXIS_X] + point->normal[AXIS_Y] * point->at[AXIS_Y];
  return radius > 0 ? along_radius / radius : 0;
}

typedef void BodyPointVisitor(void *context, const BodyPoint *point);

// beam_conduction.c and solid_conduction.c. The first two add the body's unknowns and its conduction to the
// circuit. The beam takes over the stations, which are where it needs nodes.
void beam_conduct(Conductor *conductor, ThermalCircuit *circuit, Doubles stations);
void solid_conduct(Conductor *conductor, ThermalCircuit *circuit);
void beam_visit(const Conductor *conductor, bool in_volume, BodyPointVisitor *visit, void *context);
void solid_visit(const Conductor *conductor, bool in_volume, BodyPointVisitor *visit, void *context);

// section_conduction.c. Likewise for a solid by harmonics.
void section_conduct(Conductor *conductor, ThermalCircuit *circuit);
void section_visit(const Conductor *conductor, bool in_volume, BodyPointVisitor *visit, void *context);
// Of the temperature round a body by harmonics; 0 if it turns.
int section_heat_harmonics(const Body *body);

// Of this rank's nodes, those that hold a temperature and no harmonic's amplitude.
static inline int conductor_mean_count(const Conductor *conductor) {
  return conductor->nodes.count / conductor->terms;
}
// solid_conduction.c. A solid's field of temperatures above a reference, as solid.h takes it; to be freed.
double *conductor_rises(const Conductor *conductor, const double *temperatures, double ambient,
                        double reference);
// Its temperatures at this rank's points of its part; to be freed.
Doubles conductor_sample(const Conductor *conductor, const double *temperatures, double ambient);

// Of a unit area: from one face of a tube, at `radius`, to its mean temperature, if the heat spreads evenly
// into the section and none crosses the other face. It is radius / 4k for a bar.
double radial_resistance(double radius, double other_radius, double conductivity);
// A beam's temperature at z, its free strain, and how far that moves z from where it was, if the tail stays.
double beam_temperature(const Conductor *beam, const double *temperatures, double z);
double beam_strain(const Conductor *beam, const double *temperatures, double reference, double z);
double beam_growth(const Conductor *beam, const double *temperatures, double reference, double z);
