// sweep.json: which sweep a folder of rows belongs to, and all that is needed to make its table.
#pragma once
#include "solver/output/store.h"
#include "solver/sweep/journal.h"

json_t *manifest_create(const Plan *plan, const Origin *origin, Units *units, const char *table_name);
void manifest_write(const char *folder, const json_t *manifest);
// NULL if the folder has none.
json_t *manifest_read(const char *folder);
bool manifests_match(const json_t *one, const json_t *other);
// Borrows from the manifest; free its overrides' array.
Origin manifest_origin(const json_t *manifest);
// From the results folder: where the designs' fields are. To be freed.
char *manifest_fields_folder(const json_t *manifest);
// Adds the rows of every folder in DIR/rows that belongs to this sweep.
void manifest_gather(const json_t *manifest, const char *results_folder, JournalIndex *index);
