#include "solver/results/dynamics_results.h"

#include "solver/results/quantity_rows.h"

#define OF MovementResult
static const Quantity MOVEMENT_ROWS[] = {
    WORD(kind, "kind", "`bending`, `axial`, `torsion`, `local` or `feed`"),
    WORD(whirl, "whirl", "`forward`, `backward` or `none`"),
};
const Record MOVEMENT_RESULT = RECORD_OF(MOVEMENT_ROWS);
#undef OF

#define OF ModeResult
static const Quantity MODE_ROWS[] = {
    NUMBER(frequency, DIM_HERTZ, "frequency", "damped"),
    NUMBER(damping_ratio, DIM_SHARE, "damping ratio"),
    NUMBER(natural_frequency, DIM_HERTZ, "natural frequency", "the root's magnitude"),
    GROUP(movement, MOVEMENT_RESULT, "each"),
};
const Record MODE_RESULT = RECORD_OF(MODE_ROWS);
#undef OF

#define OF MarginsResult
static const Quantity MARGINS_ROWS[] = {
    NUMBER(gain_margin, DIM_NUMBER, "gain margin", "the factor on its gain that makes it unstable"),
    NUMBER(gain_margin_frequency, DIM_HERTZ, "frequency of the gain margin"),
    NUMBER(phase_margin, DIM_ANGLE, "phase margin"),
    NUMBER(crossover_frequency, DIM_HERTZ, "crossover frequency"),
    NUMBER(peak_sensitivity, DIM_NUMBER, "peak sensitivity"),
};
const Record MARGINS_RESULT = RECORD_OF(MARGINS_ROWS);
#undef OF

#define OF LoopsResult
static const Quantity LOOPS_ROWS[] = {
    RECORD(x, MARGINS_RESULT, "x"),
    RECORD(y, MARGINS_RESULT, "y"),
    RECORD(z, MARGINS_RESULT, "z"),
};
const Record LOOPS_RESULT = RECORD_OF(LOOPS_ROWS);
#undef OF

#define OF StabilityResult
static const Quantity STABILITY_ROWS[] = {
    ANSWER(is_stable, "is stable"),
    NUMBER(least_damping_ratio, DIM_SHARE, "least damping ratio", "of all roots"),
    NUMBER(frequency, DIM_HERTZ, "frequency", "of that root"),
    MAP_OF(loops, LOOPS_RESULT, "control loops",
           "each broken at its controller's output, with the others closed", OPTIONAL),
};
const Record STABILITY_RESULT = RECORD_OF(STABILITY_ROWS);
#undef OF

#define OF BearingOrbitResult
static const Quantity BEARING_ORBIT_ROWS[] = {
    NUMBER(orbit, DIM_GAP, "radius of the orbit"),
    NUMBER(force, DIM_FORCE, "force", "its greatest swing"),
};
const Record BEARING_ORBIT_RESULT = RECORD_OF(BEARING_ORBIT_ROWS);
#undef OF

#define OF UnbalanceResult
static const Quantity UNBALANCE_ROWS[] = {
    NUMBER(amount, DIM_UNBALANCE, "unbalance", "of all planes together; from a grade, by ISO 1940"),
    NUMBER(force, DIM_FORCE, "force", "at the speed"),
    NUMBER(nose_orbit, DIM_GAP, "radius of the nose's orbit", "half its long axis"),
    NUMBER(tool_orbit, DIM_GAP, "radius of the tool's orbit", WHEN(has_tool)),
    MAP_OF(bearings, BEARING_ORBIT_RESULT, "bearings"),
};
const Record UNBALANCE_RESULT = RECORD_OF(UNBALANCE_ROWS);
#undef OF

#define OF PointResponseResult
static const Quantity POINT_RESPONSE_ROWS[] = {
    VECTOR(least_stiffness, DIM_STIFFNESS, "least dynamic stiffness",
           "at the peak of the frequency response function"),
    VECTOR(least_stiffness_frequency, DIM_HERTZ, "frequency of the least stiffness"),
};
const Record POINT_RESPONSE_RESULT = RECORD_OF(POINT_RESPONSE_ROWS);
#undef OF

#define OF ChatterResult
static const Quantity CHATTER_ROWS[] = {
    NUMBER(specific_cutting_force, DIM_PRESSURE, "specific cutting force"),
    NUMBER(width, DIM_LENGTH, "width of chip", "that is free of chatter at every speed"),
    NUMBER(depth, DIM_LENGTH, "depth of cut", "likewise"),
    NUMBER(frequency, DIM_HERTZ, "frequency", "at which the cut chatters most readily"),
};
const Record CHATTER_RESULT = RECORD_OF(CHATTER_ROWS);
#undef OF

#define OF ResponseResult
static const Quantity RESPONSE_ROWS[] = {
    RECORD(nose, POINT_RESPONSE_RESULT, "nose"),
    RECORD(tool, POINT_RESPONSE_RESULT, "tool point"),
    RECORD(chatter, CHATTER_RESULT, "chatter"),
};
const Record RESPONSE_RESULT = RECORD_OF(RESPONSE_ROWS);
#undef OF

#define OF CriticalSpeedResult
static const Quantity CRITICAL_SPEED_ROWS[] = {
    NUMBER(speed, DIM_SPIN, "speed"),
    NUMBER(damping_ratio, DIM_SHARE, "damping ratio"),
    GROUP(movement, MOVEMENT_RESULT, "each"),
    INTEGER(branch, "branch", "its number in the diagram"),
    NUMBER(nose_orbit, DIM_GAP, "radius of the nose's orbit", "under the unbalance", WHEN(has_unbalance)),
};
const Record CRITICAL_SPEED_RESULT = RECORD_OF(CRITICAL_SPEED_ROWS);
#undef OF

#define OF WhirlOnsetResult
static const Quantity WHIRL_ONSET_ROWS[] = {
    NUMBER(speed, DIM_SPIN, "speed", "from which it is unstable; null if it never is"),
    NUMBER(frequency, DIM_HERTZ, "frequency"),
    NUMBER(whirl_ratio, DIM_NUMBER, "whirl ratio", "that frequency over the speed"),
};
const Record WHIRL_ONSET_RESULT = RECORD_OF(WHIRL_ONSET_ROWS);
#undef OF

#define OF CampbellResult
static const Quantity CAMPBELL_ROWS[] = {
    LIST_OF(branches, MOVEMENT_RESULT, "branches", "each as at its highest speed"),
    LIST_OF(critical_speeds, CRITICAL_SPEED_RESULT, "critical speeds",
            "where a bending mode meets the speed"),
    RECORD(whirl_onset, WHIRL_ONSET_RESULT, "whirl onset"),
};
const Record CAMPBELL_RESULT = RECORD_OF(CAMPBELL_ROWS);
#undef OF

#define OF TransientBearingResult
static const Quantity TRANSIENT_BEARING_ROWS[] = {
    NUMBER(max_force, DIM_FORCE, "greatest force"),
    NUMBER(min_gap, DIM_GAP, "least gap", WHEN(has_film)),
    NUMBER(min_gap_time, DIM_DURATION, "time of the least gap", WHEN(has_film)),
    NUMBER(error_estimate, DIM_SHARE, "estimated error", "of its grid", WHEN(has_film)),
};
const Record TRANSIENT_BEARING_RESULT = RECORD_OF(TRANSIENT_BEARING_ROWS);
#undef OF

#define OF TransientResult
static const Quantity TRANSIENT_ROWS[] = {
    INTEGER(steps, "steps"),
    NUMBER(end_time, DIM_DURATION, "end time"),
    VECTOR(nose_displacement, DIM_GAP, "nose displacement", "at the end"),
    NUMBER(peak_movement, DIM_GAP, "peak movement", "of the nose, from its start"),
    NUMBER(nose_orbit, DIM_GAP, "radius of the nose's orbit", "over the run's last part"),
    NUMBER(tool_orbit, DIM_GAP, "radius of the tool's orbit", WHEN(has_tool)),
    NUMBER(settling_time, DIM_DURATION, "settling time", "from the start of the last event"),
    NUMBER(lift_off_time, DIM_DURATION, "lift-off time"),
    NUMBER(touchdown_time, DIM_DURATION, "touchdown time"),
    NUMBER(min_gap, DIM_GAP, "least gap", "of any film"),
    NUMBER(min_gap_time, DIM_DURATION, "time of the least gap"),
    MAP_OF(bearings, TRANSIENT_BEARING_RESULT, "bearings"),
};
const Record TRANSIENT_RESULT = RECORD_OF(TRANSIENT_ROWS);
#undef OF
