// Rows of the table of warnings, on run-out.
WARNING(WARNING_RUNOUT_GAP_SWING, "runout_gap_swing", SEVERITY_CAUTION, DIM_SHARE,
        "the least gap of bearings.{bearing} falls by {value:.0f} % in a revolution, so the run-out, which "
        "is of first order, is rough")
WARNING(WARNING_RUNOUT_WITHOUT_MASS, "runout_without_mass", SEVERITY_CAUTION, DIM_FREQUENCY,
        "the moving part is taken to have no mass, which at {value:.4g} Hz would count; give runout.mass")
WARNING(WARNING_RUNOUT_WITHOUT_MODES, "runout_without_modes", SEVERITY_CAUTION, DIM_NUMBER,
        "the shaft's modes could not be found, so its mass is left out: {advice}")
WARNING(WARNING_RUNOUT_TOO_MANY_MODES, "runout_too_many_modes", SEVERITY_CAUTION, DIM_FREQUENCY,
        "the shaft has too many modes in this range, so orders above {value:.4g} Hz are rough")
WARNING(WARNING_RUNOUT_CAVITY, "runout_cavity", SEVERITY_CAUTION, DIM_SHARE,
        "the cavity of bearings.{bearing} stores oil, which is counted as for slow movements; take the "
        "run-out as an estimate")
WARNING(WARNING_WAVES_CAVITATE, "waves_cavitate", SEVERITY_CAUTION, DIM_SHARE,
        "the passing waves of its form cavitate the lands, which cuts off {value:.0f} % of the pressure's "
        "swing; the run-out leaves that out, so take it as an estimate")
WARNING(
    WARNING_SENSOR_READS_FORM, "sensor_reads_form", SEVERITY_CAUTION, DIM_GAP,
    "the sensors of bearings.{bearing} are taken to read a perfect track; a real probe on that face would "
    "read its waves of {value:.2g} um, and the control would copy them to the run-out")
WARNING(WARNING_RUNOUT_GOVERNOR, "runout_governor", SEVERITY_NOTE, DIM_NUMBER,
        "governors are taken as too slow to follow the run-out")
WARNING(WARNING_RUNOUT_UNSTABLE, "runout_unstable", SEVERITY_CRITICAL, DIM_FREQUENCY,
        "a disturbance of this equilibrium grows, at {value:.4g} Hz, so no steady run-out holds")
WARNING(WARNING_RUNOUT_HELD, "runout_held", SEVERITY_NOTE, DIM_NUMBER,
        "bearings.{bearing} is held at its position, so it has none; give it a load")
WARNING(WARNING_TRANSIENT_WITHOUT_LOBES, "transient_without_lobes", SEVERITY_CAUTION, DIM_NUMBER,
        "the transient has the steady errors of form, but not the shaft's passing lobes")
