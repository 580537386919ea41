// What a bearing's feeds sense of the moving part's position: the gaps of throttling lands, and sensors'
// readings.
#pragma once
#include "solver/feed/feed.h"

// A controller has a state along each of x, y and z: what a sensor away from the bearing reads, plus the
// integral action as a displacement. One that reads the bearing's own gap adds that itself.
enum { SENSED = 3 };

typedef struct {
  double value;
  double by_state[SENSED];
  double by_q[MAX_COORDINATES]; // by gap mode
} Signal;

typedef struct {
  Signal *of_pockets;
  // The steady integral action, which is the controller's output as far as the valves can follow it.
  Signal integrals[SENSED];
  double demand; // the largest setting that it asks of a valve, where 1 is the stop
} Signals;

static inline bool controller_has_states(const FeedSpec *feed) {
  return feed_has_sensor(feed) && (!isnan(feed->sensor_at) || feed_integrates(feed));
}

// `states` may be NULL, for zeros.
void signals_update(Signals *signals, const Feed *feeds, const GapModes *modes, const double *q,
                    const double *states);
