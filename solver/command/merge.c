// Makes a sweep's table from the rows that one run, or many shards, have left on disk.
#include "solver/base/text.h"
#include "solver/command/commands.h"
#include "solver/sweep/table.h"

#include <inttypes.h>

static void print_tally(const Tally *tally, int64_t designs) {
  printf("%" PRId64 " designs", designs);
  for (int status = 0, listed = 0; status < LENGTH(tally->by_status); status++)
    if (tally->by_status[status])
      printf("%s%" PRId64 " %s", listed++ ? ", " : ": ", tally->by_status[status], STATUS_NAMES[status]);
  putchar('\n');
  fflush(stdout);
  if (tally->first_reason)
    fprintf(stderr, "warning: %" PRId64 " designs have no answer; see the column 'reason'. The first: %s\n",
            designs - tally->by_status[STATUS_OK], tally->first_reason);
  if (tally->first_warning)
    fprintf(stderr, "warning: %" PRId64 " designs have warnings; see the column 'warnings'. The first: %s\n",
            tally->with_warnings, tally->first_warning);
}

int publish_table(const char *folder, const json_t *manifest, JournalIndex *index) {
  int64_t missing = 0, first = 0;
  for (int64_t design = index->designs - 1; design >= 0; design--)
    if (index->rows[design].file < 0) missing++, first = design;
  if (missing) {
    const int shards = (int)get_number(manifest, "shards");
    fprintf(stderr,
            "hydrospindle: %" PRId64 " of the %" PRId64
            " designs have no row in %s/rows from this version of the case",
            missing, index->designs, folder);
    if (shards) fprintf(stderr, ", the first in shard %d/%d", (int)(first % shards) + 1, shards);
    fputs("; finish them with --resume, then merge again\n", stderr);
    return EXIT_TROUBLE;
  }
  const Tally tally = table_publish(folder, manifest, index);
  print_tally(&tally, index->designs);
  printf("The table is %s/%s.csv\n", folder, get_text(manifest, "table"));
  free(tally.first_reason);
  free(tally.first_warning);
  return EXIT_SOLVED;
}

// The folder may also hold shards of an older case. The sweep that was started last is the one meant.
static json_t *newest_manifest(const char *results_folder) {
  char *rows = format_text("%s/rows", results_folder);
  Names names = list_folder(rows);
  json_t *newest = NULL;
  for (int i = 0; i < names.count; i++) {
    char *folder = format_text("%s/%s", rows, names.at[i]);
    json_t *manifest = manifest_read(folder);
    const bool is_newer = get_number(manifest, "started") > or_else(get_number(newest, "started"), 0);
    json_decref(is_newer ? newest : manifest);
    if (is_newer) newest = manifest;
    free(folder);
  }
  names_free(&names);
  free(rows);
  return newest;
}

int command_merge(const char *folder) {
  json_t *manifest = newest_manifest(folder);
  if (!manifest) {
    fprintf(stderr, "%s: holds no rows of a sweep; give the folder that the shards were given with -o\n",
            folder);
    return EXIT_BAD_INPUT;
  }
  claim(folder);
  JournalIndex index = journal_index_create((int64_t)get_number(manifest, "designs"));
  manifest_gather(manifest, folder, &index);
  const int code = publish_table(folder, manifest, &index);
  journal_index_free(&index);
  json_decref(manifest);
  return code;
}
