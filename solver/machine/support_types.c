#include "solver/machine/support_types.h"

#include "solver/support/film/film_support.h"
#include "solver/support/rolling/ball.h"
#include "solver/support/rolling/roller.h"
#include "solver/support/spring.h"

static const SupportType *const TYPES[BEARING_TYPES] = {
    [BEARING_JOURNAL] = &FILM_SUPPORT,  [BEARING_THRUST] = &FILM_SUPPORT,   [BEARING_PAD] = &FILM_SUPPORT,
    [BEARING_CONE] = &FILM_SUPPORT,     [BEARING_SPHERE] = &FILM_SUPPORT,   [BEARING_ARC_PAD] = &FILM_SUPPORT,
    [BEARING_SPRING] = &SPRING_SUPPORT, [BEARING_PINNED] = &SPRING_SUPPORT, [BEARING_BALL] = &BALL_SUPPORT,
    [BEARING_ROLLER] = &ROLLER_SUPPORT,
};

const SupportType *support_type_of(const Bearing *bearing) { return TYPES[bearing->type]; }
