// Rows of the table of warnings, on heat.
WARNING(WARNING_OIL_HOTTER_THAN_KNOWN, "oil_hotter_than_known", SEVERITY_CAUTION, DIM_TEMPERATURE,
        "its oil is between {other:.1f} and {another:.1f} degC, beyond where the viscosity is known; give "
        "`viscosity_points` that reach so far")
WARNING(WARNING_OIL_COLDER_THAN_KNOWN, "oil_colder_than_known", SEVERITY_CAUTION, DIM_TEMPERATURE,
        "its oil is between {other:.1f} and {another:.1f} degC, beyond where the viscosity is known; give "
        "`viscosity_points` that reach so far")
WARNING(WARNING_OIL_AGES, "oil_ages", SEVERITY_NOTE, DIM_TEMPERATURE,
        "its oil reaches {value:.0f} degC, at which a mineral oil ages fast")
WARNING(WARNING_VISCOSITY_CONSTANT, "viscosity_constant", SEVERITY_CAUTION, DIM_TEMPERATURE_RISE,
        "its oil warms by {value:.0f} K, but its one viscosity stays constant; give a grade or "
        "viscosity_points")
WARNING(WARNING_VISCOSITY_VARIES, "viscosity_varies", SEVERITY_CAUTION, DIM_NUMBER,
        "its viscosity changes {value:.1f}-fold over the lands, so one temperature is rough; use 'model: "
        "field'")
WARNING(WARNING_TEMPERATURE_ERROR, "temperature_error", SEVERITY_CAUTION, DIM_TEMPERATURE_RISE,
        "its oil's temperatures may be off by {value:.1f} K on this grid; lower its `grid.tolerance`, or "
        "give it more `cells`")
WARNING(WARNING_RIM_AHEAD_OF_SHAFT, "rim_ahead_of_shaft", SEVERITY_CAUTION, DIM_LENGTH,
        "its rim is ahead of the shaft, and so takes no heat and does not grow")
WARNING(WARNING_ONE_FACE_GROWS, "one_face_grows", SEVERITY_CAUTION, DIM_NUMBER,
        "only its {word} is described in `thermal`, and the other face does not grow; the real clearance is "
        "{advice}")
WARNING(WARNING_ONE_RING_GROWS, "one_ring_grows", SEVERITY_CAUTION, DIM_NUMBER,
        "only the seat of its {word} ring is described in `thermal`, so that takes all its heat, and grows "
        "alone; describe both")
WARNING(WARNING_BALL_EXPANSION_UNKNOWN, "ball_expansion_unknown", SEVERITY_CAUTION, DIM_NUMBER,
        "its `ball_material` has no `expansion`, so its balls are taken to grow as its rings do; give it, "
        "such as 3.2 um/(m K) for silicon nitride")
WARNING(WARNING_ENERGY_IMBALANCE, "energy_imbalance", SEVERITY_CAUTION, DIM_SHARE,
        "its energy balance is off by {value:.2g} %")
WARNING(WARNING_CONTACT_WHEN_COLD, "contact_when_cold", SEVERITY_CRITICAL, DIM_NUMBER,
        "the faces touch when cold, so no heat is computed")
WARNING(WARNING_DRIFT_UNKNOWN, "drift_unknown", SEVERITY_CAUTION, DIM_NUMBER,
        "the cold machine finds no balance, so the drift is not known")
WARNING(WARNING_WARM_UP_OF_HOUSING_ALONE, "warm_up_of_housing_alone", SEVERITY_CAUTION, DIM_NUMBER,
        "it is of the housing alone, and leaves out bearings.{word}, which stands apart; {advice}")
