// Turns the errors of form of a film's faces into what they add to its gap.
#include "solver/input/checks/profile.h"

#include <complex.h>

// A face's deviation is outwards round a shaft, and along +z on a thrust face.
static double gap_sign(const Surface *surface, int side) {
  return (side == MOVING ? 1 : -1) * (surface_is_sleeve(surface) ? -1 : surface->normal_z);
}

static void add_given(const FormSpec *spec, const Surface *surface, Form *form) {
  for (int i = 0; i < form->sections.count; i++) {
    const double share = (form->sections.at[i] - surface->box.low[V]) / surface_extent(surface, V);
    double complex *terms = form->terms + (size_t)i * form->orders;
    terms[0] += spec->taper * (share - 0.5);
    for (const Lobes *lobes = spec->harmonics.at; lobes < spec->harmonics.at + spec->harmonics.count; lobes++)
      terms[lobes->order] += ((1 - share) * lobes->amplitude[0] + share * lobes->amplitude[1]) *
                             cexp(-I * lobes->order * lobes->angle);
  }
  form->parabola = -spec->barrel;
}

// The form is to be freed even after a fault.
static bool make_form(const Reader *reader, const Bearing *bearing, int side, Form *form) {
  const FormSpec *spec = &bearing->film->forms[side];
  const Surface *surface = &bearing->film->layout.surface;
  int orders = 1;
  for (int i = 0; i < spec->harmonics.count; i++) orders = (int)fmax(orders, spec->harmonics.at[i].order + 1);
  if (spec->profile.source && !read_profile(reader, &spec->profile, surface, orders, form)) {
    *form = form_create(surface, (Doubles){0}, 1);
    return false;
  }
  if (!spec->profile.source) *form = form_create(surface, (Doubles){0}, orders);
  if (!spec->source) return true;
  add_given(spec, surface, form);
  for (int i = 0; i < form->sections.count * form->orders; i++)
    form->terms[i] *= gap_sign(surface, side) * cexp(-I * (i % form->orders) * spec->angle);
  form->parabola *= gap_sign(surface, side);
  return true;
}

static bool check_room(const Reader *reader, const Bearing *bearing) {
  const GapModes modes = gap_modes(&bearing->film->layout, bearing->film->clearance, false);
  const double least = gap_least(&modes, (double[MAX_AXES]){0}, NULL);
  return least > bearing->film->contact_gap ||
         refuse(reader->fault,
                bearing->film->forms[bearing->film->forms[MOVING].source ? MOVING : FIXED].source,
                "leaves the centred film a least gap of %s, so its faces touch; check the errors' unit, or "
                "raise the clearance",
                show(least, DIM_GAP).text);
}

bool check_form_errors(const Reader *reader, Bearing *bearing) {
  const RunoutSpec *runout = &reader->spec->runout;
  Layout *layout = &bearing->film->layout;
  if (runout->source && surface_is_periodic(&layout->surface))
    layout->passing_orders = layout->resolved_order = runout->orders;
  if (!bearing->film->forms[MOVING].source && !bearing->film->forms[FIXED].source) return true;
  Form forms[SIDES];
  for (int side = 0; side < SIDES; side++) make_form(reader, bearing, side, &forms[side]);
  const bool turns = runout->source || reader->spec->speed != 0;
  layout->form = form_errors_create(forms[MOVING], forms[FIXED], turns, bearing->film->clearance,
                                    layout->pad_angle - layout->pad_arc / 2);
  layout->resolved_order = (int)fmax(layout->resolved_order, layout->form->finest_order);
  if (turns) layout->passing_orders = (int)fmax(layout->passing_orders, forms[MOVING].orders - 1);
  return !reader->fault->message && check_room(reader, bearing);
}
