// Numbers, encodings and YAML as people type and save them, and the tree that is made of them.
#include "solver/input/text/encoding.h"
#include "solver/input/text/number.h"
#include "tests/unit/harness.h"

#include <string.h>

typedef struct {
  const char *given, *expected;
} Example;

static void assert_refused(Fault *fault, const char *words) {
  const char *message = fault->message ? fault->message : "no fault";
  if (!strstr(message, words)) fail_msg("'%s' lacks '%s'", message, words);
  free(fault->message);
}

static Node *parse(const char *text, Fault *fault) { return tree_parse(text, strlen(text), "file", fault); }

static void assert_tree(const Node *tree, const char *expected) {
  assert_non_null(tree);
  char *text = node_text(tree);
  assert_string_equal(text, expected);
  free(text);
}

TEST(reads_numbers_with_any_mark_and_sign) {
  static const struct {
    const char *text;
    double value;
    const char *rest;
    bool may_be_grouped;
  } NUMBERS[] = {{" 2.5 mm", 2.5, "mm"}, {"−0,1", -0.1, ""},    {"+.5e–2x", 0.005, "x"},
                 {"3e", 3, "e"},         {"5, mm", 5, ", mm"},  {"1,500", 1.5, "", true},
                 {"0,500", 0.5, ""},     {"1.500e3", 1500, ""}, {"1234.567", 1234.567, ""}};
  for (int i = 0; i < LENGTH(NUMBERS); i++) {
    Number number;
    assert_true(number_read(NUMBERS[i].text, &number));
    assert_near(number.value, NUMBERS[i].value, 0);
    assert_string_equal(number.rest, NUMBERS[i].rest);
    assert_int_equal(number.may_be_grouped, NUMBERS[i].may_be_grouped);
  }
  static const char *const OTHERS[] = {"", "-", ".", "e5", "inf", "nan", "0x1F", "1e400"};
  for (int i = 0; i < LENGTH(OTHERS); i++) assert_false(number_read(OTHERS[i], &(Number){0}));
}

TEST(tells_the_code_pages_apart) {
  static const char *const PAIRS[][2] = {{"x: 5 \xCD", "x: 5 Н"},
                                         {"30 \xEC\xEA\xEC", "30 мкм"},
                                         {"Gr\xF6\xDF"
                                          "e",
                                          "Größe"},
                                         {"870 kg/m\xB3", "870 kg/m³"},
                                         {"\xD8 100 \xD7 80", "Ø 100 × 80"},
                                         {"\xCD\xB3\xE6 \xB2\xE2\xE0\xED\xE0", "Ніж Івана"},
                                         {"30\xA0\xB5m\r\n", "30 µm\n"}};
  for (int i = 0; i < LENGTH(PAIRS); i++) {
    char *text = text_decode(PAIRS[i][0], strlen(PAIRS[i][0]), "file", NULL, &(Fault){0});
    assert_string_equal(text, PAIRS[i][1]);
    free(text);
  }
}

TEST(decodes_wide_text_with_or_without_its_mark) {
  static const char LITTLE_ENDIAN_TEXT[] = "\xFF\xFEx\0:\0 \0\xB5\0";
  static const char BIG_ENDIAN_TEXT[] = "\0x\0:\0 \0\xB5";
  char *little = text_decode(LITTLE_ENDIAN_TEXT, sizeof LITTLE_ENDIAN_TEXT - 1, "file", NULL, &(Fault){0});
  char *big = text_decode(BIG_ENDIAN_TEXT, sizeof BIG_ENDIAN_TEXT - 1, "file", NULL, &(Fault){0});
  assert_string_equal(little, "x: µ");
  assert_string_equal(big, "x: µ");
  free(little);
  free(big);
}

TEST(parses_what_has_one_meaning) {
  static const Example EXAMPLES[] = {
      {"a: 1\nb: [2, {c: ~}]\n", "{a: 1, b: [2, {c: null}]}"},
      {"a: &x {b: 1}\nc: *x\n", "{a: {b: 1}, c: {b: 1}}"},
      {"a: 'null'\nb: it's\n", "{a: 'null', b: 'it''s'}"},
      {"{a: 2,5 mm, b: 1}", "{a: '2,5 mm', b: 1}"},
      {"a: [1,2,5]", "{a: [1, 2, 5]}"},
      {"a:\n\tb: 1\n\tc:\n\t\td: 2\n", "{a: {b: 1, c: {d: 2}}}"},
      {"Bearings: {Front Left: {Supply-Pressure: 1}}", "{bearings: {Front Left: {supply_pressure: 1}}}"},
      {"", "null"}};
  for (int i = 0; i < LENGTH(EXAMPLES); i++) {
    Node *tree = parse(EXAMPLES[i].given, &(Fault){0});
    assert_tree(tree, EXAMPLES[i].expected);
    node_destroy(tree);
  }
}

TEST(refuses_the_rest_at_its_place) {
  static const Example EXAMPLES[] = {
      {"a: 1\nb: 2\nA: 3\n", "file:3:4: a: is given twice, first on line 1"},
      {"a: [20,30 um]", "file:1:8: a.1: a comma stands between two digits"},
      {"a: *x", "file:1:4: case: this alias has no anchor"},
      {"a: 1\n---\nb: 2\n", "file:2:1: case: a second document"},
      {"a: [1", "check the brackets"},
      {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]", "nested more than 32 deep"},
      {"é: é\nb: é\xFF", "file:2:5: case: the file is in UTF-8, but this character is not"},
      {"PK\3\4", "this is a spreadsheet"}};
  for (int i = 0; i < LENGTH(EXAMPLES); i++) {
    Fault fault = {0};
    assert_null(parse(EXAMPLES[i].given, &fault));
    assert_refused(&fault, EXAMPLES[i].expected);
  }
}

#define SETTABLE "bearings: {A.b: {at: [1, 2]}, Rear: {at: 3}}"

TEST(sets_and_removes_by_path) {
  static const Example EXAMPLES[] = {
      {"bearings.A.b.at.1=5", "{bearings: {A.b: {at: [1, 5]}, Rear: {at: 3}}}"},
      {"BEARINGS.rear.At=null", "{bearings: {A.b: {at: [1, 2]}, Rear: {}}}"},
      {"bearings.Rear.0.grid={Cells: 4}",
       "{bearings: {A.b: {at: [1, 2]}, Rear: {at: 3, grid: {cells: 4}}}}"}};
  for (int i = 0; i < LENGTH(EXAMPLES); i++) {
    Node *tree = parse(SETTABLE, &(Fault){0});
    assert_true(tree_assign(tree, EXAMPLES[i].given, &(Fault){0}));
    assert_tree(tree, EXAMPLES[i].expected);
    node_destroy(tree);
  }
}

TEST(refuses_a_path_that_leads_nowhere) {
  static const Example EXAMPLES[] = {{"bearings.A.b.at.2=5", "use an index from 0 to 1"},
                                     {"bearings.Rear.at.x=5", "is a single value"},
                                     {"bearings..at=5", "has an empty step"},
                                     {"speed=null", "cannot be removed"},
                                     {"speed", "has no value"}};
  for (int i = 0; i < LENGTH(EXAMPLES); i++) {
    Fault fault = {0};
    Node *tree = parse(SETTABLE, &fault);
    assert_false(tree_assign(tree, EXAMPLES[i].given, &fault));
    assert_refused(&fault, EXAMPLES[i].expected);
    node_destroy(tree);
  }
}

TEST(a_node_is_found_by_its_path) {
  Node *tree = parse(SETTABLE, &(Fault){0});
  const Node *node = node_find(tree, "bearings.A.b.at.1");
  assert_tree(node, "2");
  char *path = node_path(node);
  assert_string_equal(path, "bearings.A.b.at.1");
  assert_null(node_find(tree, "bearings.A.b.at.2"));
  free(path);
  node_destroy(tree);
}

TEST(suggests_the_nearest_word) {
  static const char *const WORDS[] = {"x", "length", "clearance", "diameter"};
  assert_string_equal(nearest_word("Clearence", WORDS, LENGTH(WORDS)), "clearance");
  assert_string_equal(nearest_word("dia", WORDS, LENGTH(WORDS)), "diameter");
}

RUN_TESTS(cmocka_unit_test(reads_numbers_with_any_mark_and_sign),
          cmocka_unit_test(tells_the_code_pages_apart),
          cmocka_unit_test(decodes_wide_text_with_or_without_its_mark),
          cmocka_unit_test(parses_what_has_one_meaning), cmocka_unit_test(refuses_the_rest_at_its_place),
          cmocka_unit_test(sets_and_removes_by_path), cmocka_unit_test(refuses_a_path_that_leads_nowhere),
          cmocka_unit_test(a_node_is_found_by_its_path), cmocka_unit_test(suggests_the_nearest_word))
