// Warnings where a film's model is out of its range in a steady state. It shares film_support.h.
#include "solver/film/turbulence.h"
#include "solver/support/film/film_coefficient_range.h"
#include "solver/support/film/film_flow_range.h"
#include "solver/support/film/film_support.h"

static const double MINERAL_OIL_HEAT_CAPACITY = 1950; // J/(kg K), at 50 degC
static const double STEEL_CONDUCTIVITY = 45;          // W/(m K)
static const double MAX_WARMING = 30;         // K, over which a light oil's viscosity falls to a third
static const double MAX_NAMED_WARMING = 100;  // K: oil that thins never gets so far
static const double TAYLOR_NUMBER = 41.3;     // Re sqrt(c / R), at which Taylor's vortices start
static const double DOWSON_FACTOR = 3.0 / 20; // of rho v^2, in a film's centrifugal pressure

static const double MIN_POCKET_DEPTH = 5;       // clearances
static const double DEEP_POCKET = 100;          // clearances; a deeper one drags about as much
static const double MAX_POCKET_REYNOLDS = 1000; // on its depth and the sliding speed
// Shinkle and Hornung's friction factor of a turbulent pocket, 0.047 Re^-0.226.
static const double POCKET_FRICTION_FACTOR = 0.047, POCKET_FRICTION_POWER = -0.226;
static const double MAX_OMITTED_DRAG = 0.1; // of the power, where only that rough factor tells it
static const double MIN_CELLS_PER_WAVE = 6;
static const double MAX_OMITTED_FORM = 0.1; // of the least gap

static double top_speed(const FilmSupport *self) {
  return fabs(self->sliding) * surface_largest_scale(&self->modes.layout->surface);
}

// A pocket is at one pressure only if the oil can return along it freely. Sliding raises 6 mu U l / h^2 along
// a closed one.
static double min_pocket_depth(const FilmSupport *self, const Recess *pocket, bool is_closed) {
  const Box *box = &pocket->polygon.box;
  const double run = (box->high[U] - box->low[U]) * surface_scale(&self->modes.layout->surface, box->high[V]);
  const double drag = is_closed ? 6 * self->pocket_viscosity * top_speed(self) * run : 0;
  const double min_height = sqrt(drag / (NEGLIGIBLE_SHARE * self->totals.max_pressure));
  return fmax(MIN_POCKET_DEPTH * self->modes.clearance, min_height - self->modes.clearance);
}

// The stress in a pocket of that Reynolds number, over mu U / H.
static double pocket_stress(double reynolds, bool is_closed) {
  const double laminar = is_closed ? 4 : 1;
  if (reynolds <= MAX_POCKET_REYNOLDS) return laminar;
  return fmax(POCKET_FRICTION_FACTOR * pow(reynolds, POCKET_FRICTION_POWER) * reynolds / 2, laminar);
}

static void check_pocket_floor(const Support *support, const FilmResult *result, const Recess *pocket,
                               Warnings warnings) {
  const FilmSupport *self = support->state;
  const PocketFloor *floor = &self->floors[pocket->region - REGION_POCKET];
  const double min_depth = min_pocket_depth(self, pocket, floor->is_closed);
  if (floor->depth < min_depth) warn(warnings, WARNING_POCKET_TOO_SHALLOW, floor->depth, min_depth);
  const double height = floor->depth + self->modes.clearance;
  const double reynolds = support->in_case->fluid.density * top_speed(self) * height / self->pocket_viscosity;
  const double excess = pocket_stress(reynolds, floor->is_closed) / pocket_stress(0, floor->is_closed) - 1;
  if (excess * result->pocket_friction_power > NEGLIGIBLE_SHARE * result->total_power)
    warn(warnings, WARNING_POCKET_TURBULENT, reynolds, MAX_POCKET_REYNOLDS);
}

static void check_pocket_floors(const Support *support, const FilmResult *result, Warnings warnings) {
  const Layout *layout = &support->spec->film->layout;
  for (int i = 0; i < layout->recesses.count; i++)
    if (layout->recesses.at[i].region >= REGION_POCKET)
      check_pocket_floor(support, result, &layout->recesses.at[i], warnings);
}

static void check_turbulence(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  const FilmSpec *film = support->spec->film;
  double gap = film->clearance;
  for (int i = 0; i < film->steps.count; i++) gap = fmax(gap, film->clearance + film->steps.at[i].depth);
  const double reynolds = support->in_case->fluid.density * top_speed(self) * gap / self->oil.viscosity;
  double limit = TRANSITION_END;
  if (surface_is_sleeve(&film->layout.surface))
    limit = fmin(limit, TAYLOR_NUMBER * sqrt(film->diameter / 2 / gap));
  if (!film->is_turbulent && reynolds > limit) warn(warnings, WARNING_FILM_TURBULENT, reynolds, limit);
  const double blend_start = fmin(limit, TRANSITION_START);
  if (film->is_turbulent && reynolds > blend_start && reynolds < TRANSITION_END)
    warn(warnings, WARNING_FILM_IN_TRANSITION, reynolds, blend_start);
}

static void check_centrifugal_pressure(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  const Surface *surface = &support->spec->film->layout.surface;
  const double least_radius = surface_least_scale(surface);
  const double inner_speed = support->spec->type == BEARING_THRUST ? 0 : self->sliding * least_radius;
  const double squares = pow(top_speed(self), 2) - pow(inner_speed, 2);
  const double pressure = DOWSON_FACTOR * support->in_case->fluid.density * squares;
  const double limit = NEGLIGIBLE_SHARE * fmax(self->totals.max_pressure, ATMOSPHERE);
  if (pressure > limit) warn(warnings, WARNING_CENTRIFUGAL_PRESSURE, pressure, limit);
}

static void check_waves(const Support *support, const FilmResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  const Layout *layout = &support->spec->film->layout;
  const Doubles *lines = &film_pair_grid(&self->film)->lines[U];
  double widest = 0;
  for (int i = 1; i < lines->count; i++) widest = fmax(widest, lines->at[i] - lines->at[i - 1]);
  const double cells_per_wave = layout->resolved_order ? TURN / (widest * layout->resolved_order) : INFINITY;
  if (cells_per_wave < MIN_CELLS_PER_WAVE)
    warn_with(warnings, WARNING_GRID_COARSE_FOR_WAVES, cells_per_wave, MIN_CELLS_PER_WAVE,
              (Particulars){.index = layout->resolved_order});
  const double omitted = layout->form ? fmax(layout->form->moving.omitted, layout->form->fixed.omitted) : 0;
  const double max_omitted = MAX_OMITTED_FORM * result->min_gap;
  if (omitted > 0 && omitted > max_omitted) warn(warnings, WARNING_PROFILE_FILTERED, omitted, max_omitted);
}

static void check_self_adjusting(const Bearing *spec, Warnings warnings) {
  if (!bearing_holds(spec, AXIS_Z)) return;
  for (int k = 0; k < bearing_pocket_count(spec); k++)
    if (pocket_feed(spec, k)->traits.follows_demand && !pocket_feed(spec, k)->paired_with)
      warn_of(warnings, WARNING_SELF_ADJUSTING_ALONG_Z);
}

// The least drag that any depth gives is that of a deep pocket, whether its flow is laminar or turbulent.
static void check_missing_depth(const Support *support, const FilmResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  const double depth = DEEP_POCKET * self->modes.clearance;
  const double reynolds = support->in_case->fluid.density * top_speed(self) * depth / self->pocket_viscosity;
  const double stress_per_speed = pocket_stress(reynolds, true) * self->pocket_viscosity / depth;
  const double power = stress_per_speed * pow(self->sliding, 2) * self->shear.without_depth;
  const double share = power / result->total_power;
  if (share > MAX_OMITTED_DRAG) warn(warnings, WARNING_POCKET_DEPTH_MISSING, share, MAX_OMITTED_DRAG);
}

// A film without feeds lies in a bath, so the oil that it drags along takes its heat away too. If it is small
// enough, its two faces do that alone: each spreads heat with a conductance of about 2 k sqrt(A).
static double cooling_flow(const FilmSupport *self, double power) {
  if (self->network->count) return self->measures.gross_flow;
  const double face_conductance = 4 * STEEL_CONDUCTIVITY * sqrt(self->shear.area);
  if (power < face_conductance * MAX_WARMING / 2) return INFINITY;
  const double width = surface_extent(&self->modes.layout->surface, V);
  return fmax(self->measures.gross_flow, top_speed(self) * self->modes.clearance * width / 2);
}

static void check_warming(const Support *support, const FilmResult *result, Warnings warnings) {
  const double flow = cooling_flow(support->state, result->total_power);
  if (support->in_case->thermal.source || !(flow > 0)) return;
  const double warming =
      result->total_power / (support->in_case->fluid.density * MINERAL_OIL_HEAT_CAPACITY * flow);
  if (!(warming > MAX_WARMING)) return;
  const Particulars amount = {.word = warming > MAX_NAMED_WARMING ? "more than" : "about",
                              .other = fmin(warming, MAX_NAMED_WARMING)};
  warn_with(warnings, WARNING_OIL_WOULD_WARM, warming, MAX_WARMING, amount);
}

static void check_steady_flow(const Support *support, const FilmResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  const Network *network = self->network;
  PocketFlow *pockets = NEW(PocketFlow, network->count);
  for (int k = 0; k < network->count; k++) {
    pockets[k] = (PocketFlow){
        .pressure = network->pressures[k], .inflow = network->flows[k], .is_starved = network->is_starved[k]};
  }
  const FilmFlow flow = {
      .q = self->measures.q, .min_gap = result->min_gap, .totals = self->totals, .pockets = pockets};
  film_check_flow(support, &flow, warnings);
  free(pockets);
}

void film_check_range(const Support *support, const FilmResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  check_steady_flow(support, result, warnings);
  check_pocket_floors(support, result, warnings);
  check_missing_depth(support, result, warnings);
  film_grids_check(&self->grids, &self->measures, warnings);
  check_turbulence(support, warnings);
  check_centrifugal_pressure(support, warnings);
  film_states_check(support, warnings);
  film_check_coefficients(support, warnings);
  check_waves(support, result, warnings);
  check_self_adjusting(support->spec, warnings);
  check_warming(support, result, warnings);
}
