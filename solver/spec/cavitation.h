// How a film ruptures: by Reynolds's or Gumbel's condition, not at all, or by Elrod's mass-conserving form of
// the JFO model.
#pragma once

typedef enum { CAVITATION_REYNOLDS, CAVITATION_GUMBEL, CAVITATION_NONE, CAVITATION_ELROD } Cavitation;
