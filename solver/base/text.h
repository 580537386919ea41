// Texts on the heap. Each is to be freed.
#pragma once
#include <stdarg.h>
#include <stdint.h>

char *copy_text(const char *text) __attribute__((returns_nonnull));
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
char *format_text_from(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0), returns_nonnull));
// Fowler, Noll and Vo's hash, carried on from an earlier one.
uint64_t hash_text(uint64_t hash, const char *text);
