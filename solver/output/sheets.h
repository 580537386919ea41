// The tables among the results that are also written as CSV.
#pragma once
#include "solver/output/record.h"

// For one rank. The sheets that went with the `earlier` summary, which may be NULL, are removed, or moved to
// the folder `previous` if they are to be kept.
void publish_sheets(const char *folder, const Parts *parts, const json_t *earlier, bool keeps_earlier);
// Writes their drafts, which must come first: nothing earlier goes until every new file is whole.
void draft_sheets(const char *folder, const Parts *parts);
