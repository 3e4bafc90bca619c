/* The names of options and of their choices, for whatever reads them from text. */
#include <stdio.h>

#include "../core/base.h"

enum {
  LONGEST_NAME = 24,
  NEAR_MISS = 2 /* letters that may be wrong, missing or too many */
};

static const char *item_of(const char *const *names, int index) {
  for (; *names && index > 0; index--)
    names++;
  return *names;
}

const char *batten_choice_name(batten_choice choice, int index) {
  static const char *const ends[] = {"natural", "not-a-knot", NULL};
  static const char *const rotation_methods[] = {"smooth", "linear", "step", "pchip", "hermite", NULL};
  static const char *const frames[] = {"carried", "level", NULL};
  static const char *const repeats[] = {"mean", "first", "last", "jump", NULL};
  static const char *const missing[] = {"skip", NULL};
  static const char *const logs[] = {"x", "y", "xy", NULL};
  if (index < 0) return NULL;
  switch (choice) {
    case BATTEN_CHOICE_METHOD: return batten_method_name((batten_method)index);
    case BATTEN_CHOICE_EXTRAPOLATION: return batten_extrapolation_name((batten_extrapolation)index);
    case BATTEN_CHOICE_BASIS: return batten_basis_name((batten_basis_kind)index);
    case BATTEN_CHOICE_END: return item_of(ends, index);
    case BATTEN_CHOICE_ROTATION_METHOD: return item_of(rotation_methods, index);
    case BATTEN_CHOICE_FRAME: return item_of(frames, index);
    case BATTEN_CHOICE_REPEATS: return item_of(repeats, index);
    case BATTEN_CHOICE_MISSING: return item_of(missing, index);
    case BATTEN_CHOICE_LOG: return item_of(logs, index);
    default: return NULL;
  }
}

/* The Levenshtein distance, blind to the case of letters, and to what lies beyond the longest name. */
static size_t edit_distance(const char *typed, const char *name) {
  size_t length = bt_least(strlen(name), LONGEST_NAME);
  size_t row[LONGEST_NAME + 1];
  for (size_t j = 0; j <= length; j++)
    row[j] = j;
  for (size_t i = 0; typed[i] && i < LONGEST_NAME; i++) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= length; j++) {
      size_t replace = diagonal + ((typed[i] | ' ') != (name[j - 1] | ' '));
      size_t gap = 1 + bt_least(row[j], row[j - 1]);
      diagonal = row[j];
      row[j] = bt_least(replace, gap);
    }
  }
  return row[length];
}

const char *batten_closest_name(const char *typed, const char *const *names) {
  const char *closest = NULL;
  size_t best = NEAR_MISS + 1;
  for (; typed && names && *names; names++) {
    size_t distance = edit_distance(typed, *names);
    if (distance >= best) continue;
    closest = *names;
    best = distance;
  }
  return closest;
}

/* What a method must take, for an option to be of use to it: any of these flags. 0 if every method has one.
 */
static unsigned needs_of(const char *option) {
  enum { SLOPES = BATTEN_TAKES_SLOPES | BATTEN_TAKES_PINS };
  static const struct {
    const char *option;
    unsigned needs;
  } table[] = {{"degree", BATTEN_TAKES_BASIS},
               {"basis", BATTEN_TAKES_BASIS},
               {"left", BATTEN_TAKES_ENDS},
               {"right", BATTEN_TAKES_ENDS},
               {"slopes", SLOPES},
               {"slopes_in", SLOPES},
               {"slopes_out", SLOPES},
               {"tolerance", BATTEN_TAKES_TOLERANCE},
               {"weights_in", BATTEN_TAKES_BASIS},
               {"weights_out", BATTEN_TAKES_BASIS},
               {"long_handles", BATTEN_TAKES_BASIS}};
  for (size_t k = 0; k < sizeof table / sizeof *table; k++)
    if (*table[k].option == *option && strcmp(table[k].option, option) == 0) return table[k].needs;
  return 0;
}

batten_status batten_check_option(batten_method method, const char *option, batten_error *error) {
  BT_NEED(option);
  if (!batten_method_name(method))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no method number %d", (int)method);
  unsigned needs = needs_of(option);
  if (needs == 0 || (batten_method_takes(method) & needs)) return BATTEN_OK;
  char takers[sizeof error->message] = "";
  for (batten_method other = 0; batten_method_name(other); other++) {
    size_t length = strlen(takers);
    if (batten_method_takes(other) & needs)
      snprintf(takers + length, sizeof takers - length, "%s%s", length ? ", " : "",
               batten_method_name(other));
  }
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' cannot use '%s', which is for %s",
                 batten_method_name(method), option, takers);
}
