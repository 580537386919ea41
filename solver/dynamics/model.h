// A solved spindle with its shaft's mass: what every dynamic analysis starts from.
#pragma once
#include "solver/dynamics/reduction.h"

typedef struct {

  const State *state;
  ARRAY(Interface) interfaces;
  Reduction shaft;
  int min_modes;    // that it was made for
  double unbalance; // the sum of the amounts
} Model;

Model model_create(const State *state);
void model_free(Model *model);
// Collective. Makes `shaft` good up to the bandwidth, in rad/s, and for so many of its free modes.
Error model_resolve(Model *model, double bandwidth, int min_modes);

static inline int model_interface(const Model *model, int interface) {
  return state_interface_count(model->state) + interface;
}
// The first of the three interface coordinates of the nose, or of the tool point; -1 if there is no tool
// point.
enum { AT_NOSE, AT_TOOL, POINTS };
extern const char *const POINT_NAMES[POINTS];
int model_point(const Model *model, int point);
