#include "mesh/form.h"

#include <complex.h>

// An order counts for the grid if its amplitude reaches both of these shares, of the largest and of the
// clearance.
static const double SHARE_OF_LARGEST = 0.02, SHARE_OF_CLEARANCE = 1e-5;
enum { EVEN_ROWS = 32, MIN_COLUMNS = 256, COLUMNS_PER_WAVE = 32, MIN_COLUMNS_PER_WAVE = 8 };

static void sort_distinct(Doubles *values) {
  sort_doubles(values->at, values->count);
  const double same = 1e-9 * (values->at[values->count - 1] - values->at[0]);
  int kept = 1;
  for (int i = 1; i < values->count; i++)
    if (values->at[i] > values->at[kept - 1] + same) values->at[kept++] = values->at[i];
  values->count = kept;
}

Form form_create(const Surface *surface, Doubles sections, int orders) {
  PUSH(sections, surface->box.low[V]);
  PUSH(sections, surface->box.high[V]);
  sort_distinct(&sections);
  return (Form){orders, sections, NEW(double complex, (size_t)sections.count *orders)};
}

// The terms of the section before v, and how far v is on the way to the next.
static const double complex *locate(const Form *form, double v, double *share) {
  const double *at = form->sections.at;
  int i = 0;
  while (i + 2 < form->sections.count && at[i + 1] < v) i++;
  *share = (v - at[i]) / (at[i + 1] - at[i]);
  return form->terms + (size_t)i * form->orders;
}

double complex form_term(const Form *form, int order, double v) {
  if (order >= form->orders) return 0;
  double share;
  const double complex *terms = locate(form, v, &share);
  return (1 - share) * terms[order] + share * terms[form->orders + order];
}

double form_amplitude(const Form *form, int order) {
  double largest = 0;
  for (int i = 0; i < form->sections.count && order < form->orders; i++)
    largest = fmax(largest, cabs(form->terms[i * form->orders + order]));
  return largest;
}

double form_at(const Form *form, int first, int end, double u, double width, double v) {
  const double low = form->sections.at[0], high = form->sections.at[form->sections.count - 1];
  double share;
  const double complex *terms = locate(form, v, &share), *next = terms + form->orders;
  double sum = first > 0 ? 0
                         : creal((1 - share) * terms[0] + share * next[0]) +
                               form->parabola * pow((2 * v - low - high) / (high - low), 2);
  if (end <= 1) return sum;
  const double complex turn = cexp(I * u), half_turn = cexp(I * width / 2);
  double complex wave = turn, half_wave = half_turn;
  for (int k = 1; k < end; k++, wave *= turn, half_wave *= half_turn)
    if (k >= first)
      sum += creal(((1 - share) * terms[k] + share * next[k]) * wave) *
             (width > 0 ? cimag(half_wave) / (k * width / 2) : 1);
  return sum;
}

double form_errors_at(const FormErrors *errors, double u, double width, double v) {
  if (!errors) return 0;
  return form_at(&errors->fixed, 0, errors->fixed.orders, u, width, v) +
         form_at(&errors->moving, 0, errors->turns ? 1 : errors->moving.orders, u, width, v);
}

static int finest_order(const Form *form, double clearance) {
  double least = SHARE_OF_CLEARANCE * clearance;
  for (int k = 2; k < form->orders; k++) least = fmax(least, SHARE_OF_LARGEST * form_amplitude(form, k));
  int order = form->orders - 1;
  while (order > 0 && form_amplitude(form, order) < least) order--;
  return order;
}

static void tabulate_row(FormErrors *errors, int row) {
  const Form *moving = &errors->moving;
  const double v = errors->rows.at[row];
  for (int i = 0; i < errors->columns; i++) {
    const double u = errors->start + TURN * i / errors->columns;
    errors->steady[row * errors->columns + i] = form_errors_at(errors, u, 0, v);
    if (!errors->turns) continue;
    const double lobes = form_at(moving, 2, moving->orders, u, 0, v);
    errors->passing[row * errors->columns + i] = lobes + creal(form_term(moving, 1, v) * cexp(I * u));
    errors->high_spots[row] = fmin(errors->high_spots[row], lobes);
  }
}

static void tabulate(FormErrors *errors) {
  const Doubles *sides[] = {&errors->moving.sections, &errors->fixed.sections};
  const double low = sides[0]->at[0], high = sides[0]->at[sides[0]->count - 1];
  for (int i = 0; i <= EVEN_ROWS; i++) PUSH(errors->rows, low + (high - low) * i / EVEN_ROWS);
  for (int side = 0; side < LENGTH(sides); side++)
    for (int i = 0; i < sides[side]->count; i++) PUSH(errors->rows, sides[side]->at[i]);
  sort_distinct(&errors->rows);
  const size_t points = (size_t)errors->rows.count * errors->columns;
  errors->steady = NEW(double, points);
  errors->passing = NEW(double, points);
  errors->high_spots = NEW(double, errors->rows.count);
  errors->harmonics = allocate((size_t)errors->columns, sizeof *errors->harmonics);
  for (int i = 0; i < errors->columns; i++) {
    errors->harmonics[i][0] = cos(errors->start + TURN * i / errors->columns);
    errors->harmonics[i][1] = sin(errors->start + TURN * i / errors->columns);
  }
  for (int row = 0; row < errors->rows.count; row++) tabulate_row(errors, row);
}

FormErrors *form_errors_create(Form moving, Form fixed, bool turns, double clearance, double start) {
  FormErrors *errors = NEW(FormErrors, 1);
  const int finest = (int)fmax(finest_order(&moving, clearance), finest_order(&fixed, clearance));
  const double columns =
      fmax(COLUMNS_PER_WAVE * finest, MIN_COLUMNS_PER_WAVE * fmax(moving.orders, fixed.orders));
  *errors = (FormErrors){moving, fixed, turns, finest, (int)fmax(columns, MIN_COLUMNS), start};
  tabulate(errors);
  return errors;
}

void form_errors_destroy(FormErrors *errors) {
  if (!errors) return;
  void *parts[] = {errors->moving.sections.at,
                   errors->moving.terms,
                   errors->fixed.sections.at,
                   errors->fixed.terms,
                   errors->rows.at,
                   errors->steady,
                   errors->passing,
                   errors->high_spots,
                   errors->harmonics,
                   errors};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}
