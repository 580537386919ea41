// The terminal's tables of one bearing.
#pragma once
#include "solver/results/bearing_results.h"

#include <stdio.h>

// All of a bearing that is on no shaft or carriage.
void print_lone_bearing(FILE *stream, const BearingResult *bearing);
// What the table of supports leaves out: its regulators or valves, if it has any. `limit` may be NULL.
void print_regulated_feed(FILE *stream, const BearingResult *bearing, const ControlLimitResult *limit);
// Its film against one with rigid faces, if they deform.
void print_deformation(FILE *stream, const BearingResult *bearing);
