// What only looks like a radial reading: a coordinate, a diameter's deviation, a statistic and a notch.
#include "tests/unit/input/measuring.h"

static const double PRINTED = 1e-5; // um, which six decimals allow for

// x and y are `size` um plus the form, turned by `turns` times the angle.
static void write_pairs(double size, double turns) {
  FILE *file = start_file("angle [deg],x [um],y [um]\n");
  for (int angle = 0; angle < 360; angle += 5) {
    const double complex pair = (size + lobed(angle * DEG) - 2 * sin(angle * DEG)) *
                                cexp(I * (turns * angle * DEG + (turns ? 0 : 1)));
    fprintf(file, "%d,%f,%f\n", angle, creal(pair), cimag(pair));
  }
}

static void x_and_y_beside_angles_count_together(void **units) {
  static const double PAIRS[][2] = {{50000, 1}, {0, 1}, {50000, 0}};
  for (int i = 0; i < LENGTH(PAIRS); i++) {
    write_pairs(PAIRS[i][0], PAIRS[i][1]);
    read_journal(*units);
    assert_near(error_from_lobed(), 0, 1e-4);
    assert_int_equal(count_doubts(), 0);
  }
  write_pairs(0, 2);
  read_file_as(*units, JOURNAL, "");
  assert_null(measured.spec);
  assert_non_null(strstr(measured.fault.message, "neither points round the face"));
  forget_measurement();
}

static void words_tell_of_a_diameter_s_deviations(void **units) {
  static const struct {
    const char *preamble, *heading;
    bool is_halved, is_doubted;
  } FILES[] = {{"", "ΔD", true, false},
               {"", "ΔØ", true, false},
               {"", "OD error", true, false},
               {"", "delta D", true, false},
               {"", "D", false, true},
               {"", "OD runout", false, false},
               {"", "3D deviation", false, false},
               {"Feature: Diameter 100 h5, two-point micrometer\n", "dev", false, true},
               {"Deviations of the diameter\n", "dev", false, true},
               {"2-point gauge\n", "dev", false, true},
               {"Trace: 72 point\n", "dev", false, false},
               {"Gap between points: 5 deg, Ra 0.2 Pt 1.1\n", "dev", false, false},
               {"Size by two-point micrometer\n", "radial deviation", false, false},
               {"Diameter: 100 mm, deviations in micrometers\n", "dev", false, false}};
  for (int i = 0; i < LENGTH(FILES); i++) {
    FILE *file = start_file(FILES[i].preamble);
    fprintf(file, "angle,%s [um]\n", FILES[i].heading);
    for (int angle = 0; angle < 360; angle += 5)
      fprintf(file, "%d,%f\n", angle, (1 + FILES[i].is_halved) * lobed(angle * DEG));
    assert_int_equal(read_journal(*units)->possible_diameters != NULL, FILES[i].is_doubted);
    assert_near(error_from_lobed(), 0, PRINTED);
    assert_int_equal(count_doubts(), FILES[i].is_halved + FILES[i].is_doubted);
  }
}

static void a_deviation_that_follows_a_diameter_is_halved(void **units) {
  static const double TIMES[][2] = {{2, 2}, {2, 1}, {0, 1}}; // the form, in each column
  for (int i = 0; i < LENGTH(TIMES); i++) {
    FILE *file = start_file("angle,Diameter [mm],Deviation [um]\n");
    for (int angle = 0; angle < 360; angle += 5)
      fprintf(file, "%d,%.4f,%f\n", angle, 100 + TIMES[i][0] * lobed(angle * DEG) / 1000,
              TIMES[i][1] * lobed(angle * DEG));
    read_journal(*units);
    assert_near(error_from_lobed(), 0, PRINTED);
    assert_int_equal(count_doubts(), i == 0);
  }
}

static void bare_statistics_are_a_footer(void **units) {
  for (int are_true = 0; are_true <= 1; are_true++) {
    FILE *file = start_file("dev [um]\n");
    double least = 0, most = 0;
    for (int angle = 0; angle < 360; angle += 10) {
      fprintf(file, "%f\n", lobed(angle * DEG));
      least = fmin(least, lobed(angle * DEG));
      most = fmax(most, lobed(angle * DEG));
    }
    fprintf(file, "\n0.0\n%.1f\n%.1f\n", are_true ? least : -1, are_true ? most : 0.7);
    assert_int_equal(read_journal(*units)->assumption == NULL, are_true);
    assert_near(error_from_lobed(), 0, PRINTED);
  }
}

static void a_lost_reading_near_the_end_starts_no_footer(void **units) {
  FILE *file = start_file("dev [um]\n");
  for (int i = 0; i < 72; i++) fprintf(file, i == 68 ? "\n" : "%f\n", lobed(5 * i * DEG));
  assert_null(read_journal(*units)->assumption);
  assert_near(error_from_lobed(), 0, 1e-4);
}

static void a_notch_is_named_with_its_angles(void **units) {
  static const struct {
    int start, width, turns;
    double depth;
  } NOTCHES[] = {{102, 10, 1, 15}, {354, 10, 1, 15}, {40, 30, 2, 8}, {200, 20, 1, 3000}};
  for (int i = 0; i < LENGTH(NOTCHES); i++) {
    FILE *file = start_file("angle,dev [um]\n");
    for (int angle = 0; angle < 360 * NOTCHES[i].turns; angle += 2) {
      const bool is_inside = (angle + 360 - NOTCHES[i].start) % 360 <= NOTCHES[i].width;
      fprintf(file, "%d,%f\n", angle, lobed(angle * DEG) - is_inside * NOTCHES[i].depth);
    }
    const ProfileDoubts *doubts = read_journal(*units);
    assert_int_equal(doubts->notches, 1);
    assert_near(doubts->notch_start, NOTCHES[i].start * DEG, 1e-9);
    assert_near(doubts->notch_end, (NOTCHES[i].start + NOTCHES[i].width) % 360 * DEG, 1e-9);
    assert_near(doubts->notch.value, NOTCHES[i].depth * UM, 2 * UM);
  }
  assert_near(error_from_lobed(), 0, 1e-4); // the last is deeper than the clearance
}

RUN_TESTS(cmocka_unit_test(x_and_y_beside_angles_count_together),
          cmocka_unit_test(words_tell_of_a_diameter_s_deviations),
          cmocka_unit_test(a_deviation_that_follows_a_diameter_is_halved),
          cmocka_unit_test(bare_statistics_are_a_footer),
          cmocka_unit_test(a_lost_reading_near_the_end_starts_no_footer),
          cmocka_unit_test(a_notch_is_named_with_its_angles))
