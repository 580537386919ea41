#include "solver/input/checks/profile_diameters.h"

#include "solver/input/checks/profile_preamble.h"
#include "solver/input/text/number.h"
#include "solver/numerics/running_mean.h"

// A diameter changes by as much as its own deviation, and by twice a radius's. The slope of one over the
// other may miss 1 by the first; the second is the squared correlation that leaves no doubt.
static const double SLOPE_TOLERANCE = 0.25, SURE_CORRELATION = 0.75;

static Evidence follows_column(const ProfileTable *table, int column) {
  Units *units = table->reader->units;
  const char *unit = sheet_unit(units, &table->sheet, column, DIM_LENGTH);
  double scale = unit ? units_size_of(units, unit, DIM_LENGTH) : NAN;
  RunningMean readings = {0}, sizes = {0};
  double products = 0;
  for (int i = 0; i < table->readings.count; i++) {
    const ProfileReading *reading = &table->readings.at[i];
    const char *cell = sheet_cell(&table->sheet, reading->row, column);
    Number number;
    if (isnan(reading->deviation) || cell_is_missing(cell) || !number_read(cell, &number)) continue;
    const double nominal = 2 * surface_scale(table->surface, reading->v);
    if (isnan(scale)) scale = nominal / number.value;
    const double size = scale * number.value - nominal;
    running_mean_add(&sizes, size);
    products += running_mean_add(&readings, reading->deviation) * (size - sizes.mean);
  }
  if (fabs(products - readings.squares) < SLOPE_TOLERANCE * readings.squares)
    return products * products > SURE_CORRELATION * readings.squares * sizes.squares ? SURE : DOUBTFUL;
  return UNSAID;
}

static Evidence follows_diameters(const ProfileTable *table) {
  Evidence strongest = UNSAID;
  for (int c = 0; c < table->sheet.headings.count; c++) {
    if (c == table->columns[COLUMN_DEVIATION] || heading_names_diameter(&table->sheet, c) == UNSAID) continue;
    const Evidence evidence = follows_column(table, c);
    if (evidence > strongest) strongest = evidence;
  }
  return strongest;
}

DiameterClue find_diameter_clue(const ProfileTable *table) {
  if (!profile_has(table, COLUMN_DEVIATION)) return (DiameterClue){UNSAID, NULL};
  const int column = table->columns[COLUMN_DEVIATION];
  const DiameterClue heading = {heading_names_diameter(&table->sheet, column), "by their heading"};
  if (heading.evidence == SURE || heading_names_radial(&table->sheet, column)) return heading;
  const DiameterClue neighbour = {follows_diameters(table), "by the column of diameters that they follow"};
  if (neighbour.evidence != UNSAID) return neighbour;
  if (heading.evidence == UNSAID && preamble_suggests_diameters(&table->sheet))
    return (DiameterClue){DOUBTFUL, "by the lines above the table"};
  return heading;
}
