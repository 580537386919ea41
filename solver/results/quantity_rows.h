// Shorthand for the rows of the table of results. Each is for the struct that OF names at the time, and does
// not compile if the member is of another type. After the label may come the meaning, then UNIT_VARIES,
// OPTIONAL or WHEN.
#pragma once
#include "solver/results/quantity.h"

// NOLINTBEGIN(bugprone-macro-parentheses): a type or a member's name cannot stand in parentheses.
#define MEMBER(member) (((OF *)0)->member)
#define OFFSET(member, c_type) _Generic(MEMBER(member), c_type : offsetof(OF, member))
// NOLINTEND(bugprone-macro-parentheses)
#define ROW(member, kind, place) .name = #member, .type = (kind), .offset = (place)

#define NUMBER(member, of, ...)                                                                              \
  { ROW(member, QUANTITY_NUMBER, OFFSET(member, double)), .dimension = of, .label = __VA_ARGS__ }
#define VECTOR(member, of, ...)                                                                              \
  {                                                                                                          \
    ROW(member, QUANTITY_NUMBER, OFFSET(member[0], double)),                                                 \
        .dimension = of, .rows = LENGTH(MEMBER(member)), .label = __VA_ARGS__                                \
  }
#define MATRIX(member, of, ...)                                                                              \
  {                                                                                                          \
    ROW(member, QUANTITY_NUMBER, OFFSET(member[0][0], double)),                                              \
        .dimension = of, .rows = LENGTH(MEMBER(member)), .columns = LENGTH(MEMBER(member)[0]),               \
        .label = __VA_ARGS__                                                                                 \
  }
#define INTEGER(member, ...)                                                                                 \
  { ROW(member, QUANTITY_INTEGER, OFFSET(member, int64_t)), .label = __VA_ARGS__ }
#define INTEGERS(member, ...)                                                                                \
  {                                                                                                          \
    ROW(member, QUANTITY_INTEGER, OFFSET(member[0], int64_t)), .rows = LENGTH(MEMBER(member)),               \
                                                               .label = __VA_ARGS__                          \
  }
#define ANSWER(member, ...)                                                                                  \
  { ROW(member, QUANTITY_ANSWER, OFFSET(member, Answer)), .label = __VA_ARGS__ }
#define TEXT(member, ...)                                                                                    \
  { ROW(member, QUANTITY_TEXT, OFFSET(member, char *)), .label = __VA_ARGS__ }
#define WORD(member, ...)                                                                                    \
  { ROW(member, QUANTITY_WORD, OFFSET(member, const char *)), .label = __VA_ARGS__ }
#define CHOICE(member, names, ...)                                                                           \
  { ROW(member, QUANTITY_CHOICE, OFFSET(member, unsigned)), .choices = names, .label = __VA_ARGS__ }

#define HOLDER(member, kind, of, ...)                                                                        \
  { ROW(member, kind, offsetof(OF, member)), .record = &of, .label = __VA_ARGS__ }
#define RECORD(member, ...) HOLDER(member, QUANTITY_RECORD, __VA_ARGS__)
#define GROUP(member, ...) HOLDER(member, QUANTITY_GROUP, __VA_ARGS__)
#define LIST_OF(member, ...) HOLDER(member, QUANTITY_LIST, __VA_ARGS__)
#define MAP_OF(member, ...) HOLDER(member, QUANTITY_MAP, __VA_ARGS__)

#define UNIT_VARIES .unit_varies = true
#define OPTIONAL .is_optional = true
#define WHEN(flag) .has_guard = true, .guard = OFFSET(flag, bool)

#define RECORD_OF(rows)                                                                                      \
  { .size = sizeof(OF), .quantities = (rows), .count = LENGTH(rows) }
