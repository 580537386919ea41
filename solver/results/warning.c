#include "solver/results/warning.h"

#include "solver/base/text.h"
#include "solver/results/quantity_rows.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define OF Warning
static const Quantity TEXT_ROW[] = {TEXT(text, "warning")};
const Record WARNING_TEXT = {.size = sizeof(OF), .quantities = TEXT_ROW, .count = 1, .is_bare = true};

static const Quantity DETAIL_ROWS[] = {
    WORD(code, "code", "its kind, by a name that never changes"),
    CHOICE(severity, SEVERITY_NAMES, "severity", "`note`, `caution` or `critical`"),
    TEXT(part, "part", "what it is about, such as `bearings.front` or `campbell`"),
    TEXT(bearing, "bearing", "that it names, where that is not its part", OPTIONAL),
    NUMBER(value, DIM_NUMBER, "value", "what was found, in its `unit`; null if it is no number", UNIT_VARIES),
    NUMBER(limit, DIM_NUMBER, "limit", "that the value has passed; null if there is none", UNIT_VARIES),
    WORD(unit, "unit", "the SI unit of both"),
    WORD(analysis, "analysis", "such as `warm_up`, if it is about a state that this solved", OPTIONAL),
    TEXT(text, "text", "as in `warnings`"),
};
const Record WARNING_DETAILS = RECORD_OF(DETAIL_ROWS);
#undef OF

// `format` is what follows the name between the braces.
static void print_number(FILE *stream, double value, Dimension dimension, const char *format) {
  if (*format != ':') {
    fputs(show(value, dimension).text, stream);
    return;
  }
  char *style;
  const int digits = (int)strtol(format + strlen(":."), &style, 10);
  const double number = style[1] == '/' ? value / strtod(style + 2, NULL) : in_usual_unit(value, dimension);
  fprintf(stream, *style == 'f' ? "%.*f" : "%.*g", digits, number + 0.0); // which turns -0 into 0
}

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

// `field` is what follows an opening brace.
static void print_field(FILE *stream, const char *field, const Warning *warning, const Particulars *given) {
  const Dimension dimension = WARNING_INFO[warning->kind].dimension;
  const char *format = field + strcspn(field, ":}");
  if (starts_with(field, "value")) print_number(stream, warning->value, dimension, format);
  if (starts_with(field, "limit")) print_number(stream, warning->limit, dimension, format);
  if (starts_with(field, "other")) print_number(stream, given->other, dimension, format);
  if (starts_with(field, "another")) print_number(stream, given->another, dimension, format);
  if (starts_with(field, "index")) fprintf(stream, "%d", given->index);
  if (starts_with(field, "bearing")) fputs(given->bearing, stream);
  if (starts_with(field, "word")) fputs(given->word, stream);
  if (starts_with(field, "advice")) fputs(given->advice, stream);
}

static char *make_text(const Warning *warning, const Particulars *particulars) {
  char *text = NULL;
  size_t size;
  FILE *stream = checked_memory(open_memstream(&text, &size));
  fprintf(stream, "%s: ", warning->part);
  for (const char *at = WARNING_INFO[warning->kind].sentence; *at; at++) {
    if (*at != '{') {
      fputc(*at, stream);
      continue;
    }
    print_field(stream, at + 1, warning, particulars);
    at = strchr(at, '}');
  }
  fclose(stream);
  return checked_memory(text);
}

static bool is_same_text(const char *a, const char *b) { return a && b ? strcmp(a, b) == 0 : a == b; }

// Where the list has one of the same kind about the same thing, or NULL.
static Warning **find_like(const WarningList *list, const Warning *warning) {
  for (int i = 0; i < list->count; i++) {
    const Warning *other = list->at[i];
    const bool is_alike = other->kind == warning->kind && is_same_text(other->part, warning->part) &&
                          is_same_text(other->bearing, warning->bearing);
    if (is_alike) return &list->at[i];
  }
  return NULL;
}

void warn_with(Warnings warnings, WarningKind kind, double value, double limit, Particulars particulars) {
  const WarningInfo *info = &WARNING_INFO[kind];
  Warning *warning = NEW(Warning, 1);
  *warning = (Warning){
      .kind = kind,
      .code = info->code,
      .severity = info->severity,
      .part = warnings.group ? format_text("%s.%s", warnings.group, warnings.part) : copy_text(warnings.part),
      .bearing = particulars.bearing ? copy_text(particulars.bearing) : NULL,
      .value = value,
      .limit = limit,
      .unit = DIMENSION_INFO[info->dimension].si,
  };
  if (find_like(warnings.list, warning)) {
    record_destroy(&WARNING_DETAILS, warning);
    return;
  }
  warning->text = make_text(warning, &particulars);
  PUSH(*warnings.list, warning);
}

void warn(Warnings warnings, WarningKind kind, double value, double limit) {
  warn_with(warnings, kind, value, limit, (Particulars){0});
}

void warn_of(Warnings warnings, WarningKind kind) { warn(warnings, kind, NAN, NAN); }

// False unless both have a value and a limit.
static bool is_worse(const Warning *warning, const Warning *other) {
  return fabs(warning->value - warning->limit) > fabs(other->value - other->limit);
}

void warnings_keep_worst(WarningList *worst, WarningList *found) {
  for (int i = 0; i < found->count; i++) {
    Warning *warning = found->at[i];
    Warning **kept = find_like(worst, warning);
    if (!kept) {
      PUSH(*worst, warning);
    } else if (is_worse(warning, *kept)) {
      record_destroy(&WARNING_DETAILS, *kept);
      *kept = warning;
    } else {
      record_destroy(&WARNING_DETAILS, warning);
    }
  }
  free(found->at);
  *found = (WarningList){0};
}

// A state that is only a little worse than the case's own tells nothing new.
static bool is_news(const Warning *warning, const Warning *known) {
  static const double CLEARLY_WORSE = 0.1; // as a share of the value as it is shown, so not of kelvins
  const Dimension dimension = WARNING_INFO[known->kind].dimension;
  const double before = in_usual_unit(known->value, dimension);
  const double now = in_usual_unit(warning->value, dimension);
  return is_worse(warning, known) && fabs(now - before) > CLEARLY_WORSE * fabs(before);
}

void warnings_pass_on(WarningList *own, WarningList *found, const char *analysis) {
  for (int i = 0; i < found->count; i++) {
    Warning *warning = found->at[i];
    Warning **known = find_like(own, warning);
    if (known && !is_news(warning, *known)) {
      record_destroy(&WARNING_DETAILS, warning);
      continue;
    }
    char *plain = warning->text;
    warning->text = format_text("%s: %s", analysis, plain);
    warning->analysis = analysis;
    free(plain);
    PUSH(*own, warning);
  }
  free(found->at);
  *found = (WarningList){0};
}
