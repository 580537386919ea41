// Small tests on the characters of UTF-8 text.
#pragma once
#include <stdbool.h>

#define BLANKS " \t"
#define DIGITS "0123456789"

static inline bool byte_is_ascii(char byte) { return (byte & 0x80) == 0; }
// Whether it is a later byte of a character.
static inline bool byte_continues_character(char byte) { return (byte & 0xC0) == 0x80; }

bool text_is_ascii(const char *text);
bool text_starts_with(const char *text, const char *start);
// The length of the minus sign, hyphen or dash that the text starts with, or 0.
int text_minus_length(const char *text);
// Cuts blanks off both ends, in place.
char *text_trim(char *text);
// These know the capitals of Latin-1, Greek and Cyrillic. The first works in place.
void text_lower(char *text);
bool text_is_same_but_for_case(const char *text, const char *other);
