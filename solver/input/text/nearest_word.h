// Suggestions for a mistyped word.
#pragma once

// The candidate that is nearest to the word, whatever their case; "" if there are none.
const char *nearest_word(const char *word, const char *const *candidates, int count);
