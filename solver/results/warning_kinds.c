#include "solver/results/warning_kinds.h"

#include <stddef.h>

const char *const SEVERITY_NAMES[] = {
    [SEVERITY_NOTE] = "note", [SEVERITY_CAUTION] = "caution", [SEVERITY_CRITICAL] = "critical", NULL};

const WarningInfo WARNING_INFO[WARNING_KINDS] = {
    // Films.
    [WARNING_POCKET_TOO_SHALLOW] = {"pocket_too_shallow", SEVERITY_CAUTION, DIM_LENGTH,
                                    "a pocket {value} deep is too shallow to be at one pressure, as the "
                                    "model takes it; deepen it, or draw it as a step round a small pocket"},
    [WARNING_POCKET_TURBULENT] = {"pocket_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
                                  "the flow in a pocket is turbulent (Reynolds number {value:.0f}), so its "
                                  "friction is higher than computed"},
    [WARNING_POCKET_STARVED] = {"pocket_starved", SEVERITY_CRITICAL, DIM_PRESSURE,
                                "pocket {index} is starved: the film drags out more oil than its feed gives, "
                                "so it draws air; raise the supply"},
    [WARNING_POCKET_BACKFLOW] = {"pocket_backflow", SEVERITY_CAUTION, DIM_FLOW,
                                 "oil flows back out through the feed of pocket {index}; a check valve there "
                                 "would change the results"},
    [WARNING_POCKET_OUTFLOW_TURBULENT] =
        {"pocket_outflow_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
         "the oil leaves pocket {index} too fast to be laminar (Reynolds number {value:.0f}, over "
         "{limit:.0f}), so the real flow is lower; use a smaller clearance or wider lands"},
    [WARNING_FILM_TURBULENT] = {"film_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
                                "the film is not laminar (Reynolds number {value:.0f}, over {limit:.0f}): "
                                "its friction and pressures are too low; set turbulence: true"},
    [WARNING_FILM_IN_TRANSITION] = {"film_in_transition", SEVERITY_CAUTION, DIM_NUMBER,
                                    "the film is between laminar and turbulent (Reynolds number "
                                    "{value:.0f}), where the correction is only a blend"},
    [WARNING_FILM_PRESSURE_HIGH] =
        {"film_pressure_high", SEVERITY_CAUTION, DIM_PRESSURE,
         "at its peak of {value:.0f} MPa the oil thickens and the faces yield, and the model has neither"},
    [WARNING_FILM_BELOW_VACUUM] = {"film_below_vacuum", SEVERITY_CRITICAL, DIM_PRESSURE,
                                   "the pressure falls to {value:.3g} MPa, below a vacuum; a real film "
                                   "cavitates, so use cavitation: reynolds"},
    [WARNING_FILM_UNDER_CONTACT_GAP] =
        {"film_under_contact_gap", SEVERITY_CRITICAL, DIM_GAP,
         "the least gap, {value}, is under the contact gap: real faces would touch"},
    [WARNING_FILM_OPENED] =
        {"film_opened", SEVERITY_CAUTION, DIM_NUMBER,
         "the film has opened to {value:.1f} times its clearance; check that the load presses on it"},
    [WARNING_CENTRIFUGAL_PRESSURE] = {"centrifugal_pressure", SEVERITY_CAUTION, DIM_PRESSURE,
                                      "the oil's centrifugal pressure, about {value:.2g} MPa, is left out: "
                                      "the real flow is higher and the load lower"},
    [WARNING_OIL_WOULD_WARM] = {"oil_would_warm", SEVERITY_CAUTION, DIM_TEMPERATURE_RISE,
                                "without cooling the oil would warm by about {value:.0f} K; the model keeps "
                                "one viscosity, so give that of the warm oil, or add a `thermal` block"},
    [WARNING_CAVITY_STORES_OIL] = {"cavity_stores_oil", SEVERITY_CAUTION, DIM_SHARE,
                                   "its cavity stores oil, which the damping counts only for slow movements "
                                   "at fixed pocket pressures; take the damping as an estimate"},
    [WARNING_CAVITY_REFILLED] =
        {"cavity_refilled", SEVERITY_CAUTION, DIM_SHARE,
         "{other:.0f} % of the film cavitates, and the model refills it with {value:.0f} % of the flow that "
         "no feed gives; flows and pocket pressures are uncertain"},
    [WARNING_COEFFICIENTS_UNSOLVED] = {"coefficients_unsolved", SEVERITY_CRITICAL, DIM_NUMBER,
                                       "its stiffness and damping could not be solved for, and are left out"},
    [WARNING_NEGATIVE_DAMPING] =
        {"negative_damping", SEVERITY_CRITICAL, DIM_DAMPING,
         "its damping along {word} is negative, {value}, so it feeds a vibration; {advice}"},
    [WARNING_NEGATIVE_TILT_DAMPING] =
        {"negative_tilt_damping", SEVERITY_CRITICAL, DIM_TILT_DAMPING,
         "its damping along {word} is negative, {value}, so it feeds a vibration; {advice}"},
    [WARNING_PROFILE_FILTERED] =
        {"profile_filtered", SEVERITY_CAUTION, DIM_GAP,
         "a reading of its profile lies up to {value} off the filtered form, so the real least gap may be "
         "that much less; raise most_order, or check the readings"},
    // Grids.
    [WARNING_CLASSICAL_FLOW_BALANCE] =
        {"classical_flow_balance", SEVERITY_CAUTION, DIM_SHARE,
         "the classical method leaves the flow balance off by {value:.1f} %, over its {limit:.0f} %"},
    [WARNING_GRID_AT_LARGEST] = {"grid_at_largest", SEVERITY_CAUTION, DIM_SHARE,
                                 "the grid's estimated error is {value:.2g} %, over the tolerance, at the "
                                 "largest grid that the program picks; set grid.cells to go further"},
    [WARNING_GRID_COARSE] =
        {"grid_coarse", SEVERITY_CAUTION, DIM_SHARE,
         "the grid's estimated error is {value:.2g} %; remove the grid key to have 0.1 %"},
    [WARNING_GRID_COARSE_FOR_WAVES] = {"grid_coarse_for_waves", SEVERITY_CAUTION, DIM_NUMBER,
                                       "its grid is too coarse for waves of order {index}; use more cells "
                                       "along the sliding, or remove the grid key"},
    // Feeds.
    [WARNING_CAPILLARY_TURBULENT] =
        {"capillary_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
         "the flow in a capillary is not laminar (Reynolds number {value:.0f}, over {limit:.0f}), so it "
         "passes less than computed; use a wider and longer one"},
    [WARNING_CAPILLARY_SHORT] =
        {"capillary_short", SEVERITY_CAUTION, DIM_SHARE,
         "a capillary of {other:.3g/1e-3} mm by {another:.3g/1e-3} mm is too short for its law: its ends add "
         "{value:.0f} % or more to the pressure drop; use a wider and longer one"},
    [WARNING_ORIFICE_VISCOUS] = {"orifice_viscous", SEVERITY_CAUTION, DIM_NUMBER,
                                 "an orifice works at a Reynolds number of about {value:.0f}, where its "
                                 "discharge coefficient is not constant; measure it, or use a capillary"},
    [WARNING_SLOT_TURBULENT] = {"slot_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
                                "the flow in a restrictor's gap is not laminar (Reynolds number {value:.0f}, "
                                "over {limit:.0f}), so it passes less than computed; widen it"},
    [WARNING_SLOT_SMALL] = {"slot_small", SEVERITY_CAUTION, DIM_NUMBER,
                            "a slot is under {limit:.0f} gaps wide or long, so its walls and ends take 3 % "
                            "or more off the flow computed; make it wider and longer"},
    [WARNING_THROTTLING_LAND_FORCE] = {"throttling_land_force", SEVERITY_CAUTION, DIM_SHARE,
                                       "the force on its throttling lands is left out, and would take about "
                                       "{value:.0f} % off the load; use shorter lands of a smaller arc"},
    [WARNING_MEMBRANE_STRETCHES] = {"membrane_stretches", SEVERITY_CAUTION, DIM_GAP,
                                    "a membrane bends by {value}, over 0.3 of its thickness, so it stretches "
                                    "and opens less than computed"},
    [WARNING_SILL_WIDE] = {"sill_wide", SEVERITY_CAUTION, DIM_LENGTH,
                           "a sill is over a quarter as wide as its membrane, so its gap follows the "
                           "membrane's centre less than computed; use a smaller sill"},
    [WARNING_NOZZLE_TOUCHES] = {"nozzle_touches", SEVERITY_CRITICAL, DIM_GAP,
                                "the nozzle of pocket {index} touches the reference edge, whose force is "
                                "left out; widen nozzle_gap"},
    [WARNING_REGULATOR_ON_STOP] =
        {"regulator_on_stop", SEVERITY_CAUTION, DIM_NUMBER,
         "the regulator of pocket {index} is on its stop, where it is a fixed restrictor"},
    [WARNING_VALVE_ON_STOP] = {"valve_on_stop", SEVERITY_CAUTION, DIM_NUMBER,
                               "the valve of pocket {index} is at the end of its travel, so the control has "
                               "run out; give it more travel or supply pressure"},
    [WARNING_GOVERNOR_ON_STOP] = {"governor_on_stop", SEVERITY_CAUTION, DIM_PRESSURE,
                                  "its governor is on its stop, so the pockets of '{bearing}' are at {value} "
                                  "instead of {limit} and that gap gives way; {advice}"},
    [WARNING_REGULATORS_UNSTABLE] = {"regulators_unstable", SEVERITY_CRITICAL, DIM_NUMBER,
                                     "the balance of its regulators is unstable: the pockets' pressures "
                                     "would run away from these values; lower the gain"},
    [WARNING_NEGATIVE_COMPLIANCE] =
        {"negative_compliance", SEVERITY_CAUTION, DIM_NUMBER,
         "its regulators give a negative compliance, so the part moves against the load; that holds at rest, "
         "but it oscillates unless they are damped"},
    [WARNING_SELF_ADJUSTING_ALONG_Z] =
        {"self_adjusting_along_z", SEVERITY_CAUTION, DIM_NUMBER,
         "self-adjusting pairs fix the mean pressure, so between their stops they give it no stiffness along "
         "z; hold it that way with another bearing, or use another feed"},
    [WARNING_REGULATOR_LAGS_LEFT_OUT] = {"regulator_lags_left_out", SEVERITY_NOTE, DIM_NUMBER,
                                         "the stiffness and damping of bearings.{bearing} are those of "
                                         "regulators that follow at once; a `response` has their lags"},
    [WARNING_PUMP_EXHAUSTED] =
        {"pump_exhausted", SEVERITY_CAUTION, DIM_PRESSURE,
         "the bearings take the pump's whole flow, so its pressure has fallen to {value}; use a larger pump"},
    [WARNING_SUPPLY_LINE_TURBULENT] = {"supply_line_turbulent", SEVERITY_CAUTION, DIM_NUMBER,
                                       "the flow in its line is not laminar (Reynolds number {value:.0f}, "
                                       "over {limit:.0f}), so more is lost than computed"},
    // Rolling bearings.
    [WARNING_STATIC_LIMIT_PASSED] =
        {"static_limit_passed", SEVERITY_CRITICAL, DIM_PRESSURE,
         "the contact pressure, {value:.0f} MPa, is over the static limit of {limit:.0f} MPa (ISO 76): the "
         "raceways dent, and the model does not hold"},
    [WARNING_BALL_CENTRIFUGAL_FORCE] =
        {"ball_centrifugal_force", SEVERITY_CAUTION, DIM_FORCE,
         "each ball's centrifugal force, {value:.0f} N beside a contact load of {other:.0f} N, is left out: "
         "at this speed the real stiffness and life are lower"},
    [WARNING_ROW_LIFTED_OFF] =
        {"row_lifted_off", SEVERITY_CAUTION, DIM_NUMBER,
         "row {index} has lifted off: its balls carry nothing and may skid; raise the preload"},
    [WARNING_ROW_BACKED_OUT] =
        {"row_backed_out", SEVERITY_CAUTION, DIM_ANGLE,
         "row {index} has backed out to a contact angle of {value:.1f} deg, near its low shoulder: too "
         "little holds it in along z; raise the preload, or add an opposing bearing"},
    [WARNING_ROLLERS_UNLOADED] = {"rollers_unloaded", SEVERITY_CAUTION, DIM_NUMBER,
                                  "no roller is loaded, so the bearing has no stiffness here"},
    [WARNING_ROLLERS_TILTED] =
        {"rollers_tilted", SEVERITY_CAUTION, DIM_TILT,
         "it is tilted by {value:.2g/1e-3} mrad, which loads the rollers' ends: the real life is shorter"},
    [WARNING_ROWS_FAR_APART] = {"rows_far_apart", SEVERITY_CAUTION, DIM_LENGTH,
                                "its rows are far apart, yet the shaft between them is taken as rigid; give "
                                "each as a bearing of its own"},
    // Shafts and solids.
    [WARNING_STATICALLY_UNSTABLE] =
        {"statically_unstable", SEVERITY_CRITICAL, DIM_NUMBER,
         "it is statically unstable: the stiffness is negative in some direction"},
    [WARNING_SHAFT_YIELDS] =
        {"shaft_yields", SEVERITY_CRITICAL, DIM_NUMBER,
         "the shaft yields (safety factor {value:.2f}), so the elastic results do not hold"},
    [WARNING_WORKPIECE_YIELDS] =
        {"workpiece_yields", SEVERITY_CRITICAL, DIM_NUMBER,
         "the workpiece yields (safety factor {value:.2f}), so the elastic results do not hold"},
    [WARNING_BODY_YIELDS] = {"body_yields", SEVERITY_CAUTION, DIM_NUMBER,
                             "it yields at its peak stress (safety factor {value:.2f}); unless that is at a "
                             "sharp corner, the elastic results do not hold"},
    [WARNING_SLOPE_LARGE] =
        {"slope_large", SEVERITY_CRITICAL, DIM_TILT,
         "its slope reaches {value:.2g/1} rad, beyond the small movements that the model takes"},
    [WARNING_SHAFT_NOT_HELD] =
        {"shaft_not_held", SEVERITY_NOTE, DIM_NUMBER,
         "its supports leave it free to {word}; no load acts that way, so that movement is taken as zero"},
    [WARNING_SHAFT_STUBBY] = {"shaft_stubby", SEVERITY_CAUTION, DIM_LENGTH,
                              "it is under two diameters long, where beam theory is rough"},
    [WARNING_SOLID_ALWAYS_SHEARS] = {"solid_always_shears", SEVERITY_NOTE, DIM_NUMBER,
                                     "a solid always shears, so `shear: false` has no effect"},
    [WARNING_COLLAR_TAKEN_AS_RIGID] = {"collar_taken_as_rigid", SEVERITY_CAUTION, DIM_NUMBER,
                                       "no face of the shaft lies under all of it, so its collar is taken as "
                                       "rigid; add one to the sections, or give it a `collar`"},
    [WARNING_FACE_TAKEN_AS_RIGID] = {"face_taken_as_rigid", SEVERITY_CAUTION, DIM_NUMBER,
                                     "the shaft's sections do not follow its face, so that is taken as a "
                                     "rigid ring on them; draw it in the sections, or in a mesh"},
    [WARNING_SHAFT_TOO_THICK] =
        {"shaft_too_thick", SEVERITY_CRITICAL, DIM_LENGTH,
         "the shaft, of {value} there, does not fit through it; check its diameter and its place"},
    [WARNING_SHAFT_TOO_THIN] = {"shaft_too_thin", SEVERITY_CAUTION, DIM_LENGTH,
                                "the shaft is only {value} there, so the film bears on that, with no sleeve; "
                                "give the section the journal's diameter"},
    [WARNING_LINEAR_ELEMENTS] =
        {"linear_elements", SEVERITY_CAUTION, DIM_NUMBER,
         "linear {word} are too stiff, so it moves less than it should; mesh it with gmsh -order 2"},
    [WARNING_DEFORMATION_UNRESOLVED] =
        {"deformation_unresolved", SEVERITY_CAUTION, DIM_NUMBER,
         "the films' deformation is not resolved to the usual 0.1 %; use fewer films on one body"},
    // Heat.
    [WARNING_OIL_HOTTER_THAN_KNOWN] =
        {"oil_hotter_than_known", SEVERITY_CAUTION, DIM_TEMPERATURE,
         "its oil is between {other} and {another}, beyond where the viscosity is known; give more points"},
    [WARNING_OIL_COLDER_THAN_KNOWN] =
        {"oil_colder_than_known", SEVERITY_CAUTION, DIM_TEMPERATURE,
         "its oil is between {other} and {another}, beyond where the viscosity is known; give more points"},
    [WARNING_OIL_AGES] = {"oil_ages", SEVERITY_NOTE, DIM_TEMPERATURE,
                          "its oil reaches {value:.0f} degC, at which a mineral oil ages fast"},
    [WARNING_VISCOSITY_CONSTANT] = {"viscosity_constant", SEVERITY_CAUTION, DIM_TEMPERATURE_RISE,
                                    "its oil warms by {value:.0f} K, but its one viscosity stays constant; "
                                    "give a grade or viscosity_points"},
    [WARNING_VISCOSITY_VARIES] = {"viscosity_varies", SEVERITY_CAUTION, DIM_NUMBER,
                                  "its viscosity changes {value:.1f}-fold over the lands, so one temperature "
                                  "is rough; use 'model: field'"},
    [WARNING_RIM_AHEAD_OF_SHAFT] = {"rim_ahead_of_shaft", SEVERITY_CAUTION, DIM_LENGTH,
                                    "its rim is ahead of the shaft, and so takes no heat and does not grow"},
    [WARNING_ONE_FACE_GROWS] = {"one_face_grows", SEVERITY_CAUTION, DIM_NUMBER,
                                "only its {word} is described in `thermal`, and the other face does not "
                                "grow; the real clearance is {advice}"},
    [WARNING_ONE_RING_GROWS] = {"one_ring_grows", SEVERITY_CAUTION, DIM_NUMBER,
                                "only the seat of its {word} ring is described in `thermal`, so that takes "
                                "all its heat, and grows alone; describe both"},
    [WARNING_ENERGY_IMBALANCE] = {"energy_imbalance", SEVERITY_CAUTION, DIM_SHARE,
                                  "its energy balance is off by {value:.2g} %"},
    [WARNING_CONTACT_WHEN_COLD] = {"contact_when_cold", SEVERITY_CRITICAL, DIM_NUMBER,
                                   "the faces touch when cold, so no heat is computed"},
    [WARNING_DRIFT_UNKNOWN] = {"drift_unknown", SEVERITY_CAUTION, DIM_NUMBER,
                               "the cold machine finds no balance, so the drift is not known"},
    // Dynamics.
    [WARNING_UNSTABLE] = {"unstable", SEVERITY_CRITICAL, DIM_NUMBER,
                          "a disturbance of this equilibrium grows, at {other:.4g} Hz, and doubles every "
                          "{another:.6g/1e-3} ms; no steady response holds"},
    [WARNING_UNSTABLE_AT_ALL_SPEEDS] =
        {"unstable_at_all_speeds", SEVERITY_CRITICAL, DIM_SPIN,
         "it is unstable already at {value}, the lowest speed that was solved"},
    [WARNING_SPEED_UNSOLVED] =
        {"speed_unsolved", SEVERITY_CAUTION, DIM_SPIN,
         "there is no equilibrium at {value}, and maybe at more speeds, whose rows are empty"},
    [WARNING_SPEED_WITHOUT_MODES] = {"speed_without_modes", SEVERITY_CAUTION, DIM_SPIN,
                                     "the row at {value} is empty, and maybe more: {advice}"},
    [WARNING_TOO_MANY_MODES] = {"too_many_modes", SEVERITY_CAUTION, DIM_FREQUENCY,
                                "the shaft has too many modes in this range, so results above {value:.4g} Hz "
                                "are rough; ask for less"},
    [WARNING_HOUSING_WITHOUT_MASS] = {"housing_without_mass", SEVERITY_CAUTION, DIM_NUMBER,
                                      "the housing gives way without mass, so its own modes are left out"},
    [WARNING_ORBIT_LARGE] = {"orbit_large", SEVERITY_CAUTION, DIM_SHARE,
                             "the orbit in bearings.{bearing} is over {limit:.0f} % of its least gap, where "
                             "the film is not linear; run a transient"},
    [WARNING_MODE_UNDAMPED] = {"mode_undamped", SEVERITY_CAUTION, DIM_HERTZ,
                               "nothing damps the mode at {value:.4g} Hz, so the least stiffness is zero; "
                               "give shaft.damping_ratio, or the supports' damping"},
    [WARNING_RESPONSE_STILL_RISING] = {"response_still_rising", SEVERITY_CAUTION, DIM_FREQUENCY,
                                       "the compliance is still rising at the highest frequency; raise `to`"},
    [WARNING_CHATTER_BEYOND_RANGE] =
        {"chatter_beyond_range", SEVERITY_CAUTION, DIM_FREQUENCY,
         "the frequency at which the cut chatters most readily lies beyond `to`; raise it"},
    [WARNING_CUT_MAY_CHATTER] =
        {"cut_may_chatter", SEVERITY_CAUTION, DIM_LENGTH,
         "the cut is deeper than the {limit:.3g} mm that is free of chatter at every speed"},
    // Transients.
    [WARNING_TOUCHDOWN] = {"touchdown", SEVERITY_NOTE, DIM_DURATION,
                           "the faces of bearings.{bearing} touch down at {value}, where the run ends"},
    [WARNING_NOT_SETTLED] = {"not_settled", SEVERITY_CAUTION, DIM_NUMBER,
                             "the nose has not settled, or not for long enough to tell; lengthen the run"},
    [WARNING_FEW_SAMPLES] = {"few_samples", SEVERITY_CAUTION, DIM_NUMBER,
                             "a period of the excitation has under {limit:.0f} samples, so the orbit and the "
                             "settling time are rough; raise `samples`"},
    [WARNING_CAVITY_REFILLS_AT_ONCE] =
        {"cavity_refills_at_once", SEVERITY_CAUTION, DIM_NUMBER,
         "a cavity follows the gap at once, so the time that it takes to refill is left out"},
    [WARNING_CHECKPOINT_UNFIT] =
        {"checkpoint_unfit", SEVERITY_NOTE, DIM_NUMBER,
         "its checkpoint came from a machine that rounds otherwise, so it was run from the start"},
    // Run-out.
    [WARNING_RUNOUT_GAP_SWING] = {"runout_gap_swing", SEVERITY_CAUTION, DIM_SHARE,
                                  "the least gap of bearings.{bearing} falls by {value:.0f} % in a "
                                  "revolution, so the run-out, which is of first order, is rough"},
    [WARNING_RUNOUT_WITHOUT_MASS] =
        {"runout_without_mass", SEVERITY_CAUTION, DIM_FREQUENCY,
         "the moving part is taken to have no mass, which at {value:.4g} Hz would count; give runout.mass"},
    [WARNING_RUNOUT_WITHOUT_MODES] =
        {"runout_without_modes", SEVERITY_CAUTION, DIM_NUMBER,
         "the shaft's modes could not be found, so its mass is left out: {advice}"},
    [WARNING_RUNOUT_TOO_MANY_MODES] =
        {"runout_too_many_modes", SEVERITY_CAUTION, DIM_FREQUENCY,
         "the shaft has too many modes in this range, so orders above {value:.4g} Hz are rough"},
    [WARNING_RUNOUT_CAVITY] = {"runout_cavity", SEVERITY_CAUTION, DIM_SHARE,
                               "the cavity of bearings.{bearing} stores oil, which is counted as for slow "
                               "movements; take the run-out as an estimate"},
    [WARNING_RUNOUT_GOVERNOR] = {"runout_governor", SEVERITY_NOTE, DIM_NUMBER,
                                 "governors are taken as too slow to follow the run-out"},
    [WARNING_RUNOUT_UNSTABLE] =
        {"runout_unstable", SEVERITY_CRITICAL, DIM_FREQUENCY,
         "a disturbance of this equilibrium grows, at {value:.4g} Hz, so no steady run-out holds"},
    [WARNING_RUNOUT_HELD] = {"runout_held", SEVERITY_NOTE, DIM_NUMBER,
                             "bearings.{bearing} is held at its position, so it has none; give it a load"},
    [WARNING_TRANSIENT_WITHOUT_LOBES] =
        {"transient_without_lobes", SEVERITY_CAUTION, DIM_NUMBER,
         "the transient has the steady errors of form, but not the shaft's passing lobes"},
    // Optimisation.
    [WARNING_SEARCH_UNSETTLED] =
        {"search_unsettled", SEVERITY_CAUTION, DIM_NUMBER,
         "the search did not settle, so better designs may exist; raise `evaluations`, or narrow the bounds"},
    [WARNING_SEARCH_AT_WALL] = {"search_at_wall", SEVERITY_CAUTION, DIM_NUMBER,
                                "the search ended beside designs that are impossible or touch; bound or "
                                "constrain it away from them"},
};
