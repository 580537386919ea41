// A warning is data: its kind, the part that it is about, the value found and the limit that this passes. Its
// sentence is made from those.
#pragma once
#include "solver/results/quantity.h"
#include "solver/results/warning_kinds.h"

// What else a sentence may name, each as {member}.
typedef struct {
  int index;           // of a pocket, a row or a wave
  const char *bearing; // if the warning is about one that is not its part
  const char *word, *advice;
  double other, another;
} Particulars;

typedef struct {
  WarningKind kind;
  const char *code;
  Severity severity;
  char *part;
  char *bearing;       // as among the particulars
  double value, limit; // in SI; NAN if there is none
  const char *unit;
  const char *analysis; // that solved the state which it is about; NULL for the case's own
  char *text;
} Warning;

typedef ENTRIES(Warning) WarningList;
// A warning's text alone, and all of it.
extern const Record WARNING_TEXT, WARNING_DETAILS;

// Where the warnings about one part go, such as "shaft", or "front" in the group "bearings".
typedef struct {
  WarningList *list;
  const char *group; // may be NULL
  const char *part;
} Warnings;

// Each kind is given once for a part and a bearing, and the first stands.
void warn(Warnings warnings, WarningKind kind, double value, double limit);
void warn_with(Warnings warnings, WarningKind kind, double value, double limit, Particulars particulars);
// Of a kind that has no number.
void warn_of(Warnings warnings, WarningKind kind);

// For an analysis that solves many states. The first keeps, of each warning, the one that is farthest past
// its limit. The second adds those that the case's own list lacks, or has clearly milder, under the
// analysis's name. Both empty `found`.
void warnings_keep_worst(WarningList *worst, WarningList *found);
void warnings_pass_on(WarningList *own, WarningList *found, const char *analysis);
