#include "solver/input/text/nearest_word.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

// The letters beyond these are not compared.
enum { MAX_CANDIDATE_LENGTH = 64, MAX_WORD_LENGTH = 256 };

static int smaller(int a, int b) { return a < b ? a : b; }

// Levenshtein's, by one row of the table at a time.
static int edit_distance(const char *word, const char *candidate) {
  int row[MAX_CANDIDATE_LENGTH + 1];
  const int length = (int)strnlen(candidate, MAX_CANDIDATE_LENGTH);
  for (int j = 0; j <= length; j++) row[j] = j;
  for (int i = 0; word[i] && i < MAX_WORD_LENGTH; i++) {
    int diagonal = row[0]++;
    for (int j = 1; j <= length; j++) {
      const int mismatch = tolower((unsigned char)word[i]) != tolower((unsigned char)candidate[j - 1]);
      const int by_replacing = diagonal + mismatch;
      const int by_skipping = 1 + smaller(row[j], row[j - 1]);
      diagonal = row[j];
      row[j] = smaller(by_replacing, by_skipping);
    }
  }
  return row[length];
}

const char *nearest_word(const char *word, const char *const *candidates, int count) {
  const char *nearest = "";
  double min_distance = INFINITY;
  for (int i = 0; i < count; i++) {
    // Relative to the length, or every stray word would be nearest to "x".
    const double length = (double)(strlen(word) + strlen(candidates[i]));
    const double distance = edit_distance(word, candidates[i]) / length;
    if (distance < min_distance) {
      nearest = candidates[i];
      min_distance = distance;
    }
  }
  return nearest;
}
