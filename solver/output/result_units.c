#include "solver/output/result_units.h"

#include "mesh/gap.h"
#include "solver/base/text.h"

#include <ctype.h>
#include <string.h>

// Each kind's names, with a space on both sides of each.
static const char *const NAMES[DIMENSIONS] = {
    [DIM_NUMBER] =
        (" version newton_steps Kw KQ Ks Kf sommerfeld eccentricity reynolds_number cells nodes "
         "elements flow_balance "
         "safety_factor load_factor life_revolutions loaded_elements direction met opening setting gain "
         "averaging_factor "
         "is_stable whirl_ratio branch gain_margin peak_sensitivity steps iterations energy_balance "),
    [DIM_SHARE] = " error_estimate cavitated_share share damping_ratio least_damping_ratio ",
    [DIM_LENGTH] = " diameter length tool_point max_stress_at depth width ",
    [DIM_GAP] =
        (" position pad_position min_gap nose_displacement nose_deflection tool_displacement movement total "
         "gap_change max_opening max_displacement gap nozzle_gap "
         "total_runout radial_error axial_error roundness radial_amplitude axial_amplitude form_error "
         "nose_orbit tool_orbit orbit peak_movement "
         " hot_clearance nose_elastic_displacement nose_thermal_displacement max_drift "),
    [DIM_ANGLE] = " attitude_angle tool_angle contact_angle phase_margin ",
    [DIM_TILT] = " nose_rotation tilt_error tilt_amplitude ",
    [DIM_MASS] = " mass ",
    [DIM_TIME] = " life ",
    [DIM_FORCE] = (" force carried_load friction_force residual_force max_element_load equivalent_load "
                   "dynamic_load_rating lift_off_load max_force "),
    [DIM_MOMENT] = " moment friction_torque residual_moment max_bending_moment drive_torque ",
    [DIM_POWER] = (" friction_power pocket_friction_power pumping_power total_power pump_power "
                   "heat_input heat_to_oil heat_to_air heat_to_coolant cooling_power "),
    [DIM_PRESSURE] =
        " pressure max_pressure contact_pressure max_stress pump_pressure specific_cutting_force ",
    [DIM_FLOW] = " flow relief_flow ",
    [DIM_STIFFNESS] = " stiffness nose_stiffness tool_stiffness least_stiffness ",
    [DIM_DAMPING] = " damping ",
    [DIM_HERTZ] =
        " frequency natural_frequency least_stiffness_frequency gain_margin_frequency crossover_frequency ",
    [DIM_SPIN] = " speed highest_speed contact_speed ",
    [DIM_DURATION] = " settling_time lift_off_time touchdown_time min_gap_time end_time time contact_time ",
    [DIM_UNBALANCE] = " amount ",
    [DIM_TEMPERATURE] =
        (" temperature inlet_temperature mean_temperature peak_temperature outlet_temperature "
         "inner_ring_temperature outer_ring_temperature "),
    [DIM_VISCOSITY] = " viscosity ",
    [DIM_COMPLIANCE] = " nose_compliance tool_compliance compliance ",
};

// What each becomes for the tilts, which come after three displacements.
static const Dimension TILTED[DIMENSIONS] = {[DIM_GAP] = DIM_TILT,
                                             [DIM_FORCE] = DIM_MOMENT,
                                             [DIM_STIFFNESS] = DIM_TILT_STIFFNESS,
                                             [DIM_DAMPING] = DIM_TILT_DAMPING};

// A design rule's value and limit are an angle or a length, as the rule's name says.
static Dimension rule_dimension(const char *path) {
  static const char RULES[] = "shaft.design_rules.";
  const char *last = strrchr(path, '.');
  if (strncmp(path, RULES, strlen(RULES)) != 0 || strcmp(last, ".met") == 0) return DIMENSIONS;
  const char *name = path + strlen(RULES);
  return memmem(name, strcspn(name, "."), "slope", strlen("slope")) ? DIM_TILT : DIM_GAP;
}

static Dimension find_dimension(const char *path) {
  if (rule_dimension(path) != DIMENSIONS) return rule_dimension(path);
  const char *end = path + strlen(path);
  int indices = 0, tilts = 0;
  for (; end - path > 2 && end[-2] == '.' && isdigit((unsigned char)end[-1]); end -= 2, indices++)
    tilts += end[-1] - '0' >= AXIS_RX;
  const char *dot = memrchr(path, '.', (size_t)(end - path)), *start = dot ? dot + 1 : path;
  char *name = format_text(" %.*s ", (int)(end - start), start);
  Dimension dimension = 0;
  while (dimension < DIMENSIONS && !(NAMES[dimension] && strstr(NAMES[dimension], name))) dimension++;
  free(name);
  if (dimension == DIMENSIONS || tilts == 0) return dimension;
  return tilts == indices && TILTED[dimension] ? TILTED[dimension] : DIMENSIONS;
}

Dimension result_dimension(const char *path) {
  char *small = copy_text(path);
  for (char *at = small; *at; at++) *at = (char)tolower((unsigned char)*at);
  const Dimension dimension = find_dimension(small);
  free(small);
  return dimension;
}
