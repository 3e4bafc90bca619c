/* Easings as text. */
#include "easing.h"

#include <stdio.h>

#include "../core/scan.h"

#define FAMILY(name, kind)                                                                                   \
  {"in-" name, {kind, BATTEN_AT_START, {0}}}, {"out-" name, {kind, BATTEN_AT_END, {0}}}, {                   \
    "in-out-" name, {                                                                                        \
      kind, BATTEN_AT_BOTH, {                                                                                \
        0                                                                                                    \
      }                                                                                                      \
    }                                                                                                        \
  }

static const struct {
  const char *name;
  batten_easing easing;
} named[] = {FAMILY("sine", BATTEN_EASE_SINE),
             FAMILY("quad", BATTEN_EASE_QUAD),
             FAMILY("cubic", BATTEN_EASE_CUBIC),
             FAMILY("quart", BATTEN_EASE_QUART),
             FAMILY("quint", BATTEN_EASE_QUINT),
             FAMILY("expo", BATTEN_EASE_EXPO),
             FAMILY("circ", BATTEN_EASE_CIRC),
             FAMILY("back", BATTEN_EASE_BACK),
             FAMILY("elastic", BATTEN_EASE_ELASTIC),
             FAMILY("bounce", BATTEN_EASE_BOUNCE),
             {"linear", {BATTEN_EASE_LINEAR, BATTEN_AT_NEITHER, {0}}},
             {"ease", {BATTEN_EASE_BEZIER, BATTEN_AT_NEITHER, {0.25, 0.1, 0.25, 1}}},
             {"ease-in", {BATTEN_EASE_BEZIER, BATTEN_AT_NEITHER, {0.42, 0, 1, 1}}},
             {"ease-out", {BATTEN_EASE_BEZIER, BATTEN_AT_NEITHER, {0, 0, 0.58, 1}}},
             {"ease-in-out", {BATTEN_EASE_BEZIER, BATTEN_AT_NEITHER, {0.42, 0, 0.58, 1}}},
             {"step-start", {BATTEN_EASE_STEPS, BATTEN_AT_START, {1}}},
             {"step-end", {BATTEN_EASE_STEPS, BATTEN_AT_END, {1}}},
             {"smoothstep", {BATTEN_EASE_SMOOTHSTEP, BATTEN_AT_NEITHER, {0}}},
             {"smootherstep", {BATTEN_EASE_SMOOTHERSTEP, BATTEN_AT_NEITHER, {0}}},
             {"out-in-sine", {BATTEN_EASE_SINE, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-quad", {BATTEN_EASE_QUAD, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-cubic", {BATTEN_EASE_CUBIC, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-quart", {BATTEN_EASE_QUART, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-quint", {BATTEN_EASE_QUINT, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-expo", {BATTEN_EASE_EXPO, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-circ", {BATTEN_EASE_CIRC, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-back", {BATTEN_EASE_BACK, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-elastic", {BATTEN_EASE_ELASTIC, BATTEN_AT_MIDDLE, {0}}},
             {"out-in-bounce", {BATTEN_EASE_BOUNCE, BATTEN_AT_MIDDLE, {0}}}};

enum { NAMES = sizeof named / sizeof *named, LONGEST_TEXT = 256 };

static const char *const jump_names[] = {"jump-none", "jump-start", "jump-end", "jump-both"};

const char *batten_easing_name(size_t index) {
  return index < NAMES ? named[index].name : NULL;
}

batten_easing_text batten_easing_format(const batten_easing *easing) {
  batten_easing_text result = {""};
  if (!easing || easing->kind == BATTEN_EASE_NONE || bt_check_easing(easing, NULL) != BATTEN_OK)
    return result;
  const double *p = easing->parameters;
  for (size_t k = 0; k < NAMES; k++)
    if (bt_is_same_easing(easing, &named[k].easing)) {
      snprintf(result.text, sizeof result.text, "%s", named[k].name);
      return result;
    }
  if (easing->kind == BATTEN_EASE_STEPS)
    snprintf(result.text, sizeof result.text, "steps(%d, %s)", (int)p[0], jump_names[easing->ends]);
  else
    snprintf(result.text, sizeof result.text, "cubic-bezier(%.25s, %.25s, %.25s, %.25s)", BT_TEXT(p[0]),
             BT_TEXT(p[1]), BT_TEXT(p[2]), BT_TEXT(p[3]));
  return result;
}

static bool take_bezier(const char *at, batten_easing *easing) {
  *easing = (batten_easing){.kind = BATTEN_EASE_BEZIER};
  for (int k = 0; k < 4; k++)
    if ((k > 0 && !bt_skip(&at, ",")) || !bt_take_number(&at, &easing->parameters[k])) return false;
  return bt_ends_with(at, ")");
}

static bool take_steps(const char *at, batten_easing *easing) {
  *easing = (batten_easing){BATTEN_EASE_STEPS, BATTEN_AT_END, {0}};
  if (!bt_take_number(&at, easing->parameters)) return false;
  if (!bt_skip(&at, ",")) return bt_ends_with(at, ")");
  for (easing->ends = BATTEN_AT_NEITHER; easing->ends <= BATTEN_AT_BOTH; easing->ends++) {
    const char *name = jump_names[easing->ends];
    bool may_be_short = easing->ends == BATTEN_AT_START || easing->ends == BATTEN_AT_END;
    if (bt_skip(&at, name) || (may_be_short && bt_skip(&at, name + strlen("jump-"))))
      return bt_ends_with(at, ")");
  }
  return false;
}

/* Removes a word, and says whether it was there. */
static bool cut(char *text, const char *word) {
  char *found = strstr(text, word);
  if (found) memmove(found, found + strlen(word), strlen(found + strlen(word)) + 1);
  return found;
}

/* Other libraries' words, and ours for them, which are no longer. */
static const char *const synonyms[][2] = {
    {"sinusoidal", "sine"},  {"quadratic", "quad"}, {"quartic", "quart"}, {"quintic", "quint"},
    {"exponential", "expo"}, {"circular", "circ"},  {"constant", "step"}, {"hold", "step"}};

/* Whether a text is two words, in either order. */
static bool is_pair(const char *text, const char *a, const char *b) {
  char one[LONGEST_TEXT], other[LONGEST_TEXT];
  snprintf(one, sizeof one, "%s%s", a, b);
  snprintf(other, sizeof other, "%s%s", b, a);
  return strcmp(text, one) == 0 || strcmp(text, other) == 0;
}

/* Our name for what other libraries call easeOutBack, Back.easeOut or backout. The whole text must be
 * accounted for, or it may be another curve. */
static const char *suggestion(char *text) {
  static const char *const ends[] = {"in", "out", "inout"};
  static const char *const css_names[] = {"ease-in", "ease-out", "ease-in-out"};
  while (cut(text, "-") || cut(text, "_") || cut(text, ".") || cut(text, " "))
    continue;
  bool is_eased = cut(text, "ease");
  for (size_t k = 0; k < sizeof synonyms / sizeof *synonyms; k++)
    if (cut(text, synonyms[k][0])) memcpy(text + strlen(text), synonyms[k][1], strlen(synonyms[k][1]) + 1);
  if (is_pair(text, "linear", "") || is_pair(text, "linear", "none")) return "linear";
  if (is_pair(text, "step", "") || is_pair(text, "step", "end")) return "step-end";
  if (is_pair(text, "step", "start")) return "step-start";
  for (size_t end = 0; end < 3; end++) {
    if (is_eased && strcmp(text, ends[end]) == 0) return css_names[end];
    if (is_pair(text, "linear", ends[end])) return "linear";
    for (size_t family = 0; named[family].easing.kind != BATTEN_EASE_LINEAR; family += 3)
      if (is_pair(text, named[family].name + strlen("in-"), ends[end])) return named[family + end].name;
  }
  for (size_t k = 0; k < NAMES; k++) {
    bool is_out_in = named[k].easing.ends == BATTEN_AT_MIDDLE;
    if (is_pair(text, named[k].name + (is_out_in ? strlen("out-in-") : 0), is_out_in ? "outin" : "") && *text)
      return named[k].name;
  }
  return NULL;
}

batten_status batten_easing_parse(const char *text, batten_easing *result, batten_error *error) {
  BT_NEED(text);
  BT_NEED(result);
  const char *at = text;
  bt_skip(&at, "");
  for (size_t k = 0; k < NAMES; k++)
    if ((*at | ' ') == *named[k].name && bt_ends_with(at, named[k].name)) {
      *result = named[k].easing;
      return BATTEN_OK;
    }
  if (bt_skip(&at, "linear("))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "'linear(...)' has keys of its own, so it cannot ease a segment or a tween; batten.ease "
                   "makes a curve of it");
  const char *form = bt_skip(&at, "cubic-bezier(") ? "cubic-bezier(x1, y1, x2, y2)"
                     : bt_skip(&at, "steps(")      ? "steps(n), or steps(n, jump-start), -end, -none or -both"
                                                   : NULL;
  if (form && (*form == 'c' ? take_bezier : take_steps)(at, result)) return bt_check_easing(result, error);
  if (form)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the easing '%.80s' must be written as %s", text, form);
  char folded[LONGEST_TEXT] = "";
  for (size_t i = 0; strlen(text) < LONGEST_TEXT && text[i]; i++)
    folded[i] = (char)(text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]);
  const char *ours = suggestion(folded);
  if (ours)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "unknown easing '%.80s'; here it is called '%s'", text, ours);
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "unknown easing '%.80s'; batten.easings lists the names, such as 'out-back'", text);
}
