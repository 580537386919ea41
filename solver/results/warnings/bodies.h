// Rows of the table of warnings, on shafts and solids.
WARNING(WARNING_STATICALLY_UNSTABLE, "statically_unstable", SEVERITY_CRITICAL, DIM_NUMBER,
        "it is statically unstable: the stiffness is negative in some direction")
WARNING(WARNING_SHAFT_YIELDS, "shaft_yields", SEVERITY_CRITICAL, DIM_NUMBER,
        "the shaft yields (safety factor {value:.2f}), so the elastic results do not hold")
WARNING(WARNING_WORKPIECE_YIELDS, "workpiece_yields", SEVERITY_CRITICAL, DIM_NUMBER,
        "the workpiece yields (safety factor {value:.2f}), so the elastic results do not hold")
WARNING(WARNING_BODY_YIELDS, "body_yields", SEVERITY_CAUTION, DIM_NUMBER,
        "it yields at its peak stress (safety factor {value:.2f}); unless that is at a sharp corner, the "
        "elastic results do not hold")
WARNING(WARNING_SLOPE_LARGE, "slope_large", SEVERITY_CRITICAL, DIM_TILT,
        "its slope reaches {value:.2g/1} rad, beyond the small movements that the model takes")
WARNING(WARNING_SHAFT_NOT_HELD, "shaft_not_held", SEVERITY_NOTE, DIM_NUMBER,
        "its supports leave it free to {word}; no load acts that way, so that movement is taken as zero")
WARNING(WARNING_SHAFT_STUBBY, "shaft_stubby", SEVERITY_CAUTION, DIM_LENGTH,
        "it is under two diameters long, where beam theory is rough")
WARNING(WARNING_SOLID_ALWAYS_SHEARS, "solid_always_shears", SEVERITY_NOTE, DIM_NUMBER,
        "a solid always shears, so `shear: false` has no effect")
WARNING(WARNING_COLLAR_TAKEN_AS_RIGID, "collar_taken_as_rigid", SEVERITY_CAUTION, DIM_NUMBER,
        "no face of the shaft lies under all of it, so its collar is taken as rigid; add one to the "
        "sections, or give it a `collar`")
WARNING(WARNING_FACE_TAKEN_AS_RIGID, "face_taken_as_rigid", SEVERITY_CAUTION, DIM_NUMBER,
        "the shaft's sections do not follow its face, so that is taken as a rigid ring on them; draw it in "
        "the sections, or in a mesh")
WARNING(WARNING_SHAFT_TOO_THICK, "shaft_too_thick", SEVERITY_CRITICAL, DIM_LENGTH,
        "the shaft, of {value} there, does not fit through it; check its diameter and its place")
WARNING(WARNING_SHAFT_TOO_THIN, "shaft_too_thin", SEVERITY_CAUTION, DIM_LENGTH,
        "the shaft is only {value} there, so the film bears on that, with no sleeve; give the section the "
        "journal's diameter")
WARNING(WARNING_JOURNAL_GROWTH_LEFT_OUT, "journal_growth_left_out", SEVERITY_CAUTION, DIM_GAP,
        "its journal's centrifugal growth would narrow the gap by {value}, which a rigid shaft leaves out; "
        "use 'model: beam'")
WARNING(WARNING_LINEAR_ELEMENTS, "linear_elements", SEVERITY_CAUTION, DIM_NUMBER,
        "linear {word} are too stiff, so it moves less than it should; mesh it with gmsh -order 2")
WARNING(WARNING_BODY_UNRESOLVED, "body_unresolved", SEVERITY_CAUTION, DIM_SHARE,
        "its compliance may be off by {value:.2g} %, more than the tolerance of {limit:.2g} %; {advice}")
WARNING(WARNING_DEFORMATION_UNRESOLVED, "deformation_unresolved", SEVERITY_CAUTION, DIM_NUMBER,
        "the films' deformation is not resolved to the usual 0.1 %; use fewer films on one body")
WARNING(WARNING_NOT_IN_HOUSING, "not_in_housing", SEVERITY_CAUTION, DIM_NUMBER,
        "it stands on rigid ground, and neither loads the housing nor moves with it; if it is in the "
        "housing, give it a `housing_group`")
WARNING(WARNING_RIGID_COMPARISON_MISSING, "rigid_comparison_missing", SEVERITY_NOTE, DIM_NUMBER,
        "it has no `rigid` comparison, since {word}")
WARNING(WARNING_RIGID_COMPARISON_DOUBTFUL, "rigid_comparison_doubtful", SEVERITY_NOTE, DIM_NUMBER,
        "its `rigid` comparison does not hold, since with no deformation {word}")
