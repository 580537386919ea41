#include "solver/input/checks/profile.h"

#include "solver/base/text.h"
#include "solver/input/keys/sheet.h"
#include "solver/input/text/number.h"

#include <complex.h>
#include <ctype.h>
#include <string.h>

enum { ANGLE, STATION, DEVIATION, ROLES, NONE = -1, MAX_STATIONS = 64 };

typedef struct {
  double angle, v, deviation;
  double share; // of the turn
  int row;
} Sample;

// The readings at one station, by rising angle.
typedef struct {
  Sample *at;
  int count;
  double _Complex terms[MAX_FORM_ORDER + 1];
} Trace;

typedef struct {
  const Reader *reader;
  const MeasuredProfile *spec;
  const Surface *surface;
  Sheet sheet;
  int columns[ROLES];
  ARRAY(Sample) readings;
  ARRAY(Trace) traces;
  int orders;
} Survey;

static bool refuse_cell(const Survey *survey, int row, int column, const char *message) {
  const Node place = sheet_place(&survey->sheet, row, column);
  return refuse(survey->reader->fault, &place, "%s", message);
}

// A unit may follow the name, as in "z_mm".
static bool is_named(const Sheet *sheet, int column, const char *name) {
  const char *heading = sheet->headings.at[column].name;
  return strncasecmp(heading, name, strlen(name)) == 0 && !isalpha((unsigned char)heading[strlen(name)]);
}

// Remarks, labels, dates or times of day: it has no unit, no name that is looked for, and no reading.
static bool is_text(const Sheet *sheet, int column) {
  static const char *const NAMES[] = {"angle", "deviation", "z", "radius"};
  bool is_wanted = *sheet->headings.at[column].unit;
  for (int i = 0; i < LENGTH(NAMES); i++) is_wanted |= is_named(sheet, column, NAMES[i]);
  for (int row = 0; row < sheet->lines.count && !is_wanted; row++) {
    Number number;
    is_wanted = number_read(sheet->cells.at[row * sheet->places.count + column], &number) &&
                !(*number.rest && strchr(":-/", *number.rest));
  }
  return !is_wanted;
}

// The station goes by its name. Of the others the deviation is the last, unless that is named as the angle.
static bool find_columns(Survey *survey) {
  const Sheet *sheet = &survey->sheet;
  const bool is_disc = survey->surface->kind == SURFACE_DISC;
  int *columns = survey->columns, others[2] = {NONE, NONE}, count = 0;
  columns[STATION] = NONE;
  for (int c = 0; c < sheet->headings.count; c++)
    if (columns[STATION] == NONE && sheet->headings.count > 1 && is_named(sheet, c, is_disc ? "radius" : "z"))
      columns[STATION] = c;
    else if (!is_text(sheet, c) && count++ < 2)
      others[0] = others[1], others[1] = c;
  if (count == 0 || count > 2 || (count == 1 && is_named(sheet, others[1], "angle")))
    return refuse_cell(survey, -1, 0,
                       is_disc ? "needs the columns angle and deviation, and for several traces one headed "
                                 "'radius'; remove any others"
                               : "needs the columns angle and deviation, and for several traces one headed "
                                 "'z'; remove any others");
  const bool is_swapped = count == 2 && is_named(sheet, others[1], "angle");
  columns[ANGLE] = others[is_swapped];
  columns[DEVIATION] = others[!is_swapped];
  return true;
}

// The row above the first that is all numbers is taken for the headings, which it may not be.
static bool check_headings(const Survey *survey) {
  const Heading *headings = survey->sheet.headings.at;
  for (int c = 0; c < survey->sheet.headings.count; c++)
    if (number_read(headings[c].name, &(Number){0}))
      return refuse_cell(survey, -1, c,
                         "is in a row of readings that are not all numbers; mend or remove the row");
  if (survey->columns[ANGLE] == NONE || !*headings[survey->columns[ANGLE]].name) return true;
  char *one = format_text("1 %s", headings[survey->columns[ANGLE]].name),
       *wrong = units_read(survey->reader->units, one, DIM_LENGTH, &(double){0});
  const bool is_length = !wrong;
  free(one), free(wrong);
  return !is_length ||
         refuse_cell(survey, -1, survey->columns[ANGLE],
                     "is a length where angles are expected; head the column in one row, as in 'z [mm]'");
}

static bool place_station(const Survey *survey, int row, double given, double *v) {
  const Surface *surface = survey->surface;
  const double low = surface->box.low[V], high = surface->box.high[V], slack = 1e-3 * (high - low);
  *v = surface->kind == SURFACE_DISC     ? given
       : surface->kind == SURFACE_SPHERE ? surface->radius * asin(given / surface->radius)
                                         : given / surface->rise;
  if (!(*v >= low - slack && *v <= high + slack))
    return refuse_cell(survey, row, survey->columns[STATION],
                       surface->kind == SURFACE_DISC
                           ? "lies off the face; give a radius between its edges"
                           : "lies off the bearing; count z from its centre, and keep within its length");
  *v = fmin(fmax(*v, low), high);
  return true;
}

// Deviations alone are spread evenly over the turn.
static bool read_row(Survey *survey, int row) {
  static const Dimension DIMENSIONS_OF[ROLES] = {DIM_ANGLE, DIM_LENGTH, DIM_GAP};
  const char *units[ROLES] = {"deg", NULL, survey->spec->unit};
  const int *columns = survey->columns;
  double values[ROLES] = {columns[STATION] == NONE ? TURN * row / survey->sheet.lines.count : 0};
  for (int role = 0; role < ROLES; role++)
    if (columns[role] != NONE && !sheet_quantity(survey->reader, &survey->sheet, row, columns[role],
                                                 units[role], DIMENSIONS_OF[role], &values[role]))
      return false;
  Sample reading = {values[ANGLE] - TURN * floor(values[ANGLE] / TURN), survey->surface->box.low[V],
                    values[DEVIATION], .row = row};
  if (columns[STATION] != NONE && !place_station(survey, row, values[STATION], &reading.v)) return false;
  PUSH(survey->readings, reading);
  return true;
}

static int by_place(const void *first, const void *second) {
  const Sample *a = first, *b = second;
  if (a->v != b->v) return a->v < b->v ? -1 : 1;
  return a->angle != b->angle ? (a->angle < b->angle ? -1 : 1) : a->row - b->row;
}

static bool is_along_axis(const Survey *survey) {
  return survey->columns[ANGLE] == NONE && survey->columns[STATION] != NONE;
}

// A long trace along the axis is averaged in stretches.
static bool split_traces(Survey *survey) {
  Sample *readings = survey->readings.at;
  const int count = survey->readings.count,
            stretch = is_along_axis(survey) ? (count - 1) / MAX_STATIONS + 1 : 1;
  if (count == 0) return refuse_cell(survey, -1, 0, "has no readings; add a row for each");
  qsort(readings, (size_t)count, sizeof *readings, by_place);
  for (int first = 0, end; first < count; first = end) {
    for (end = first + 1; end < count && (end - first < stretch || readings[end].v == readings[end - 1].v);)
      end++;
    if (survey->traces.count == MAX_STATIONS)
      return refuse_cell(survey, readings[first].row, survey->columns[STATION],
                         "starts a 65th trace; give all the readings of one trace the same value here");
    PUSH(survey->traces, (Trace){readings + first, end - first});
  }
  return true;
}

// By the trapezoidal rule. A wave needs more than two readings, even where they are furthest apart.
static bool share_turn(Survey *survey, const Trace *trace) {
  double widest = 0;
  for (int i = 0; i < trace->count; i++) {
    Sample *reading = &trace->at[i], *next = &trace->at[(i + 1) % trace->count];
    const double step = is_along_axis(survey) ? TURN / trace->count
                                              : next->angle - reading->angle + (next == trace->at ? TURN : 0);
    reading->share += step / (2 * TURN), next->share += step / (2 * TURN);
    widest = fmax(widest, step);
  }
  survey->orders = is_along_axis(survey) ? 1 : (int)fmin(survey->orders, ceil(M_PI / widest - 1e-3));
  return is_along_axis(survey) || survey->orders > 2 ||
         refuse_cell(
             survey, trace->at->row, survey->columns[survey->columns[ANGLE] == NONE ? DEVIATION : ANGLE],
             "starts a trace that leaves a quarter of the turn or more without a reading; cover the whole "
             "turn, and if the angles are not in degrees, give their unit as in 'angle [rad]'");
}

// Each order is taken out before the next is found. Uneven angles let a little of each into the others, which
// the later sweeps take back. The readings are left with what the series omits.
static void fit_series(Trace *trace, int orders) {
  enum { SWEEPS = 4 };
  for (int step = 0; step < SWEEPS * (2 + orders); step++) {
    const int k = step < 2 * SWEEPS ? step % 2 % orders : (step - 2 * SWEEPS) % orders;
    double complex term = 0;
    for (const Sample *reading = trace->at; reading < trace->at + trace->count; reading++)
      term += (k ? 2 : 1) * reading->share * reading->deviation * cexp(-I * k * reading->angle);
    for (Sample *reading = trace->at; reading < trace->at + trace->count; reading++)
      reading->deviation -= creal(term * cexp(I * k * reading->angle));
    trace->terms[k] += term;
  }
}

static double station_of(const Trace *trace) { return (trace->at[0].v + trace->at[trace->count - 1].v) / 2; }

// Takes an order's mean over the traces out of each, and with `tilts` its slope too.
static void remove_trend(const Survey *survey, int order, bool tilts) {
  const int count = survey->traces.count;
  double middle = 0, spread = 0;
  double complex mean = 0, slope = 0;
  for (int t = 0; t < count; t++) middle += station_of(&survey->traces.at[t]) / count;
  for (const Trace *trace = survey->traces.at; trace < survey->traces.at + count; trace++) {
    mean += trace->terms[order] / count;
    slope += trace->terms[order] * (station_of(trace) - middle);
    spread += pow(station_of(trace) - middle, 2);
  }
  for (Trace *trace = survey->traces.at; trace < survey->traces.at + count; trace++)
    trace->terms[order] -= mean + (tilts && count > 1 ? slope / spread * (station_of(trace) - middle) : 0);
}

// Beyond the outermost traces the form stays as it is there.
static Form form_of(const Survey *survey, int min_orders) {
  Doubles stations = {0};
  for (int t = 0; t < survey->traces.count; t++) PUSH(stations, station_of(&survey->traces.at[t]));
  Form form = form_create(survey->surface, stations, (int)fmax(survey->orders, min_orders));
  for (int i = 0, t = 0; i < form.sections.count; i++) {
    while (t + 1 < survey->traces.count && station_of(&survey->traces.at[t]) < form.sections.at[i]) t++;
    for (int k = 0; k < survey->orders; k++) form.terms[i * form.orders + k] = survey->traces.at[t].terms[k];
  }
  for (int i = 0; i < survey->readings.count; i++)
    form.omitted = fmax(form.omitted, fabs(survey->readings.at[i].deviation));
  return form;
}

static bool analyse(Survey *survey) {
  if (!find_columns(survey) || !check_headings(survey)) return false;
  for (int row = 0; row < survey->sheet.lines.count; row++)
    if (!read_row(survey, row)) return false;
  if (!split_traces(survey)) return false;
  for (int t = 0; t < survey->traces.count; t++)
    if (!share_turn(survey, &survey->traces.at[t])) return false;
  for (int t = 0; t < survey->traces.count; t++) fit_series(&survey->traces.at[t], survey->orders);
  remove_trend(survey, 0, false);
  if (survey->spec->is_centred) remove_trend(survey, 1, true);
  return true;
}

bool read_profile(const Reader *reader, const MeasuredProfile *profile, const Surface *surface,
                  int min_orders, Form *form) {
  const Node *name =
      profile->source->kind == NODE_MAP ? node_child(profile->source, "file") : profile->source;
  Survey survey = {reader, profile, surface, .orders = profile->max_order + 1};
  const bool is_read = sheet_load(reader, name, &survey.sheet) && analyse(&survey);
  if (is_read) *form = form_of(&survey, min_orders);
  sheet_free(&survey.sheet);
  free(survey.readings.at);
  free(survey.traces.at);
  return is_read;
}
