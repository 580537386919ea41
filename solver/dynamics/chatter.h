// The widest chip that cannot chatter by regeneration at any speed: the floor of the stability lobes.
#pragma once
#include "solver/dynamics/analysis.h"
#include "solver/dynamics/receptance.h"

// Of the case's first cut, from the tool point's receptance. It adds the limit at each frequency to the
// sheet.
ChatterResult *report_chatter(const Analysis *analysis, const Receptance *tool, Part *sheet);
