#include "solver/base/error.h"

#include "solver/base/text.h"

static const struct {
  const char *message;
  bool is_fatal, is_of_solver;
} CAUSES[ERROR_CODES] = {
    [ERROR_NONE] = {"no error"},
    [ERROR_PETSC] = {"PETSc stopped", .is_fatal = true},
    [ERROR_FILM_SOLVER] =
        {"the film's linear solver did not converge; check the -film_ options, or raise -film_direct_limit",
         .is_of_solver = true},
    [ERROR_FILM_FACTORS] = {"the film's equations are singular; check that the oil can leave each land"},
    [ERROR_ELROD_SOLVER] = {"the linear solver of Elrod's rule did not converge; raise -elrod_direct_limit, "
                            "or use cavitation: reynolds",
                            .is_of_solver = true},
    [ERROR_RELAXATION] =
        {"the classical method's relaxation did not converge; use fewer cells, or the default method",
         .is_of_solver = true},
    [ERROR_FILM_PRESSURE] =
        {"the film's pressure is not finite; check the clearance, the viscosity and the speed"},
    [ERROR_CAVITY] = {"the cavity's edge did not settle; try another grid, or another rule of cavitation",
                      .is_of_solver = true},
    [ERROR_POCKET_BALANCE] =
        {"no pocket pressures balance the feeds' flows with the film's; check the feeds' sizes"},
    [ERROR_RESTRICTOR_SIZE] =
        {"no restrictor gives a pocket its pressure_ratio; raise it, or give the restrictor's size"},
    [ERROR_IMPEDANCE] = {"the film with its feeds has no finite stiffness; lower the regulators' gain, or "
                         "change whirl_frequency"},
    [ERROR_GAP_CLOSED] = {"the gap has closed; lower the load, or check the position and the alignment"},
    [ERROR_PRELOAD_SPRING] =
        {"the balls find no balance with their preload spring; check the preload, and lower the load"},
    [ERROR_SINGULAR_TANGENT] =
        {"the tangent stiffness is singular; check that a support holds each movement"},
    [ERROR_NEWTON] = {"Newton's method did not converge; check the loads, or the -equilibrium_ options"},
    [ERROR_LOAD_PATH] = {"the path of balanced states could not be followed to the load; check the loads"},
    [ERROR_NO_EQUILIBRIUM] = {"no equilibrium was found for it; check the loads and the speeds"},
    [ERROR_SOLID_SOLVER] = {"the solver of a solid body did not converge; fix thin or distorted elements, "
                            "or raise -solid_direct_limit or -solid_ksp_max_it"},
    [ERROR_SOLID_SINGULAR] = {"the stiffness of a solid body is lost in rounding; thicken its thinnest wall, "
                              "or make its materials more alike"},
    [ERROR_SOLID_METHOD] = {"-solid_ksp_type can only be cg; give that, or leave it out", .is_fatal = true},
    [ERROR_THERMAL_CIRCUIT] = {"the linear solver of the temperatures did not converge; check the -heat_ "
                               "options, and that each part is cooled"},
    [ERROR_THERMAL_RUNAWAY] = {"the temperature runs away, past 250 degC: too little carries the heat off; "
                               "add oil flow or cooling, or lower the speed or a preload"},
    [ERROR_THERMAL_BALANCE] = {"as it warms, the forces lose their balance, though no faces touch; check "
                               "what holds each part, and the gain of any regulator"},
    [ERROR_THERMAL_ITERATION] =
        {"the temperatures did not converge; check the thermal block, or the solver options"},
    [ERROR_EIGENVALUES] =
        {"the eigenvalue solver did not converge; check the masses, or the -modes_ options"},
    [ERROR_SHAFT_MASS] = {"the shaft has no mass for some rigid movement; check the masses and the density"},
    [ERROR_REDUCTION] =
        {"the shaft's free modes did not converge; ask for fewer modes, or a lower frequency"},
    [ERROR_SINGULAR_MOTION] =
        {"the equations of motion are singular; check the masses, and that each support acts"},
    [ERROR_TIME_STEP] = {"no time step converged; give the events a ramp, or the regulators a lag"},
    [ERROR_NO_REST] =
        {"no state of rest was found before the transient's first event; check the stability with `modes`"},
    [ERROR_RESONANCE] = {"an order of the run-out has no finite amplitude; change the speed, or add damping"},

};

bool error_is_fatal(Error error) { return CAUSES[error.code].is_fatal; }

bool error_is_of_solver(Error error) { return CAUSES[error.code].is_of_solver; }

char *error_message(Error error) {
  const char *message = CAUSES[error.code].message;
  return error.part ? format_text("in '%s', %s", error.part, message) : copy_text(message);
}
