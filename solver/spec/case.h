// A case, checked and in SI. solver/input makes it and frees it. See part.h for the conventions.
#pragma once
#include "solver/results/warnings/warning_kinds.h"
#include "solver/spec/bearing.h"
#include "solver/spec/dynamics_spec.h"
#include "solver/spec/fluid_spec.h"
#include "solver/spec/load_spec.h"
#include "solver/spec/shaft_spec.h"

// A part of the machine round the spindle, for the compliance budget.
typedef struct {
  const Node *source;
  const char *name;
  double compliance[3];
} FramePart;

// A value that was read, but may be a slip.
typedef struct {
  WarningKind kind;
  const char *key;           // dotted
  const char *word, *advice; // for the warning's sentence
} Doubt;

typedef struct {
  const Node *source;
  int version;
  const char *title;
  double speed, whirl_frequency, gravity[3];
  Fluid fluid;
  ThermalSpec thermal;
  SupplySpec supply;
  Shaft shaft;
  Carriage carriage;
  LIST(Bearing) bearings; // with the tailstock last, if there is one
  LIST(Load) loads;
  LIST(FramePart) frame;
  DynamicsSpec dynamics;
  RunoutSpec runout;
  Housing housing;
  Solids solids;

  // Made by checking.
  LIST(Body) bodies;
  ARRAY(Doubt) doubts;
  uint64_t mesh_hash;   // of the files that were read
  ARRAY(void *) memory; // that its lists and its bearings' variants take
} Case;

// Whether its bearings are solved together.
static inline bool case_is_assembly(const Case *spec) { return spec->shaft.source || spec->carriage.source; }
// Whether anything in it can turn, whatever its speed.
bool case_can_turn(const Case *spec);
// Its first load of type cut, or NULL.
const Load *case_first_cut(const Case *spec);
// Whether waves of the shaft's form pass any film.
bool case_has_runout(const Case *spec);
