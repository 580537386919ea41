// What a link of the stencil carries where the film is stepped or turbulent.
#include "solver/film/state.h"
#include "solver/film/turbulence.h"

// A link's pieces lie in series along each of its two lanes. With the same flow through all, a lane has the
// resistance R = sum of share k / h^3, and drags as a gap of (sum of share k / h^2) / R.
static LinkLaw lane_law(const Film *film, const LinkDetail *detail, int lane, double gap) {
  const double reynolds_per_gap = film->settings.turbulent_density * fabs(film->motion.sliding) *
                                  detail->scale / film->settings.viscosity;
  const Level *levels = film->grid->levels.at;
  double resistance = 0, resistance_slope = 0, drag = 0, drag_slope = 0;
  for (const Level *level = levels + detail->starts[lane]; level < levels + detail->starts[lane + 1];
       level++) {
    const double h = gap + level->depth;
    const Eddies eddies =
        turbulent_factor(detail->axis == U ? EDDIES_ALONG : EDDIES_ACROSS, reynolds_per_gap * h);
    const double piece = level->share * eddies.factor / (h * h * h);
    resistance += piece;
    resistance_slope += piece * (eddies.exponent - 3) / h;
    drag += piece * h;
    drag_slope += piece * (eddies.exponent - 2);
  }
  return (LinkLaw){1 / resistance, -resistance_slope / (resistance * resistance), drag / resistance,
                   (drag_slope - drag * resistance_slope / resistance) / resistance};
}

LinkLaw link_law(const Film *film, int link, double gap) {
  const LinkDetail *detail = &film->grid->details.at[link];
  LinkLaw sum = {0};
  for (int lane = 0; lane < 2; lane++) {
    if (detail->lane_shares[lane] == 0) continue;
    const LinkLaw law = lane_law(film, detail, lane, gap + detail->bias);
    sum.cube += detail->lane_shares[lane] * law.cube;
    sum.cube_slope += detail->lane_shares[lane] * law.cube_slope;
    sum.gap += detail->lane_shares[lane] * law.gap;
    sum.gap_slope += detail->lane_shares[lane] * law.gap_slope;
  }
  return sum;
}
