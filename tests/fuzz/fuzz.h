// Each fuzz_*.c reads one kind of input. libFuzzer drives it in scripts/fuzz, and replay.c in the tests.
#pragma once
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
// libFuzzer's own; mutate.c builds on it.
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t capacity);
