#include "solver/results/runout_results.h"

#include "solver/results/quantity_rows.h"

#define OF WaveResult
static const Quantity WAVE_ROWS[] = {
    NUMBER(form_error, DIM_GAP, "error of form", "the amplitude of this order in the moving face"),
    NUMBER(averaging_factor, DIM_NUMBER, "averaging factor", "how much of such a wave the film passes on"),
};
const Record WAVE_RESULT = RECORD_OF(WAVE_ROWS);
#undef OF

#define OF HarmonicResult
static const Quantity HARMONIC_ROWS[] = {
    NUMBER(frequency, DIM_HERTZ, "frequency"),
    NUMBER(radial_amplitude, DIM_GAP, "radial amplitude"),
    NUMBER(axial_amplitude, DIM_GAP, "axial amplitude"),
    NUMBER(tilt_amplitude, DIM_TILT, "tilt amplitude"),
    MAP_OF(bearings, WAVE_RESULT, "bearings"),
};
const Record HARMONIC_RESULT = RECORD_OF(HARMONIC_ROWS);
#undef OF

#define OF RunoutResult
static const Quantity RUNOUT_ROWS[] = {
    NUMBER(tool_angle, DIM_ANGLE, "tool angle", "the direction in which the radial figures are read"),
    NUMBER(total_runout, DIM_GAP, "total run-out", "from peak to valley, as are the next four"),
    NUMBER(radial_error, DIM_GAP, "radial error motion",
           "without the first order, which is only eccentricity"),
    NUMBER(axial_error, DIM_GAP, "axial error motion"),
    NUMBER(tilt_error, DIM_TILT, "tilt error motion"),
    NUMBER(roundness, DIM_GAP, "out of round", "of a part that is turned at the tool point"),
    MAP_OF(harmonics, HARMONIC_RESULT, "harmonics", "by their order"),
};
const Record RUNOUT_RESULT = RECORD_OF(RUNOUT_ROWS);
#undef OF
