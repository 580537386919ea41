// What a transient's events do to the loads and the supply.
#pragma once
#include "solver/dynamics/model.h"
#include "solver/dynamics/system.h"

// The excitation at a time, with its forces in `forces`, [interface]. At a jump it is that of the side on
// which `within` lies; with a negative `within`, that before any event.
Excitation events_excite(const Model *model, double time, double within, double *forces);
// The next time after `time` at which the excitation has a jump or a kink, or INFINITY.
double events_next_break(const Case *spec, double time);
// The time after which the excitation repeats, or 0 if it comes to rest.
double events_period(const Case *spec);
// The highest frequency that they excite much, in rad/s.
double events_frequency(const Case *spec);
// Whether the supply has been lost at that time.
bool events_have_cut_supply(const Case *spec, double time);
