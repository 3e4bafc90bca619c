#include "take.h"

#include <stdio.h>

enum {
  MOST_NAMES = 64,
  LONGEST_SAMPLE = 40,
  LONGEST_LIST = 150 /* of choices, that fits after a suggestion */
};

batten_status bt_blame(bt_taker *t, size_t value, batten_status status) {
  if (status == BATTEN_OK) return status;
  t->fault = value;
  t->is_placed = true;
  return status;
}

batten_status bt_refuse_value(bt_taker *t, size_t value, bt_label label, const char *expected) {
  const batten_json_value own = batten_document_value(t->document, value);
  char item[sizeof "[18446744073709551615]"] = "";
  char shown[LONGEST_SAMPLE + sizeof "the string ''"];
  if (label.item) snprintf(item, sizeof item, "[%zu]", label.item);
  if (own.kind == BATTEN_JSON_TEXT && own.text.size <= LONGEST_SAMPLE) {
    snprintf(shown, sizeof shown, "the string '%s'", own.text.bytes);
  } else {
    const batten_number_text number = batten_format_number(own.number);
    const char *const words[] = {
        "null", own.whole ? "true" : "false", number.text, number.text, "a long string", "a list", "a table"};
    snprintf(shown, sizeof shown, "%s", words[own.kind]);
  }
  return BT_REFUSE(t, value, "%s%s must be %s, but is %s", label.name, item, expected, shown);
}

static bool is_empty_group(const bt_taker *t, size_t value) {
  return bt_is_group(t->document, value) && bt_next(t->document, value) == value + 1;
}

bool bt_is_list(const bt_taker *t, size_t value) {
  return bt_kind_at(t->document, value) == BATTEN_JSON_LIST || is_empty_group(t, value);
}

bool bt_is_table(const bt_taker *t, size_t value) {
  return bt_kind_at(t->document, value) == BATTEN_JSON_TABLE || is_empty_group(t, value);
}

bool bt_is_number(const bt_taker *t, size_t value) {
  return bt_kind_at(t->document, value) == BATTEN_JSON_NUMBER ||
         bt_kind_at(t->document, value) == BATTEN_JSON_WHOLE;
}

bool bt_is_hole(const bt_taker *t, size_t value) {
  const bt_value *own = bt_value_at(t->document, value);
  return own->kind == BATTEN_JSON_NULL || (own->kind == BATTEN_JSON_BOOLEAN && !own->as.whole);
}

/* ---- Names ---- */

/* A message that is too long loses the last of the choices. */
static batten_status refuse_field_name(bt_taker *t, size_t value, const char *what, const char *typed,
                                       const char *const *names) {
  char choices[sizeof t->cause.message] = "";
  for (const char *const *name = names; *name; name++) {
    size_t length = strlen(choices);
    snprintf(choices + length, sizeof choices - length, "%s%s", length ? ", " : "", *name);
  }
  const char *closest = batten_closest_name(typed, names);
  if (closest && strlen(choices) > LONGEST_LIST)
    return BT_REFUSE(t, value, "unknown %s '%.40s' (did you mean '%s'?)", what, typed, closest);
  if (!closest) return BT_REFUSE(t, value, "unknown %s '%.40s'; the choices are %s", what, typed, choices);
  return BT_REFUSE(t, value, "unknown %s '%.40s' (did you mean '%s'?); the choices are %s", what, typed,
                   closest, choices);
}

batten_status bt_take_name(bt_taker *t, size_t value, const char *what, const char *const *names,
                           int *result) {
  if (!value) return BATTEN_OK;
  if (bt_kind_at(t->document, value) != BATTEN_JSON_TEXT)
    return bt_refuse_value(t, value, bt_label_of(t, value), "a name");
  const batten_string typed = bt_text_at(t->document, value);
  for (int k = 0; names[k]; k++) {
    if (!bt_is_word(typed, names[k])) continue;
    *result = k;
    return BATTEN_OK;
  }
  return refuse_field_name(t, value, what, typed.bytes, names);
}

batten_status bt_take_choice(bt_taker *t, size_t value, const char *what, batten_choice choice, int *result) {
  const char *names[MOST_NAMES + 1] = {NULL};
  for (int k = 0; value && k < MOST_NAMES && batten_choice_name(choice, k); k++)
    names[k] = batten_choice_name(choice, k);
  return bt_take_name(t, value, what, names, result);
}

/* The columns that the Lua calls take as options stand in the keys of a description, or in its members. */
static const char *own_name_for(batten_string name) {
  static const struct {
    const char *option;
    bt_field field;
  } columns[] = {{"slopes_in", BT_SLOPE_IN_FIELD},
                 {"slopes_out", BT_SLOPE_OUT_FIELD},
                 {"weights_in", BT_WEIGHT_IN_FIELD},
                 {"weights_out", BT_WEIGHT_OUT_FIELD},
                 {"handles_in", BT_HANDLE_IN_FIELD},
                 {"handles_out", BT_HANDLE_OUT_FIELD},
                 {"roll", BT_ROLL_FIELD}};
  for (size_t k = 0; k < sizeof columns / sizeof *columns; k++)
    if (bt_is_word(name, columns[k].option)) return bt_field_name(columns[k].field);
  return NULL;
}

static batten_status refuse_field(bt_taker *t, size_t item, unsigned tables, const char *what) {
  const batten_string name = bt_name_at(t->document, item);
  if ((tables & (BT_IN_TIMELINE | BT_IN_PATH)) && own_name_for(name))
    return BT_REFUSE(t, item, "'%s' belongs in the keys, as '%s'", name.bytes, own_name_for(name));
  if ((tables & BT_IN_OBJECT) && bt_is_word(name, bt_field_name(BT_NAME_FIELD)))
    return BT_REFUSE(t, item,
                     "only a clip's member has a 'name'; put any other object in a table, under its name");
  const char *names[BT_FIELD_COUNT + 1] = {NULL};
  size_t count = 0;
  for (bt_field field = 0; field < BT_FIELD_COUNT; field++)
    if (bt_may_stand_in(field, tables)) names[count++] = bt_field_name(field);
  return refuse_field_name(t, item, what, name.bytes, names);
}

batten_status bt_take_fields(bt_taker *t, size_t table, unsigned tables, const char *what, bt_found *found) {
  *found = (bt_found){{0}};
  BT_EACH_ITEM(item, t->document, table) {
    if (item == t->part.but || bt_kind_at(t->document, item) == BATTEN_JSON_NULL) continue;
    const batten_string name = bt_name_at(t->document, item);
    bt_field field = 0;
    while (field < BT_FIELD_COUNT &&
           !(bt_may_stand_in(field, tables) && bt_is_word(name, bt_field_name(field))))
      field++;
    if (field == BT_FIELD_COUNT) return refuse_field(t, item, tables, what);
    found->at[field] = (uint32_t)item;
  }
  return BATTEN_OK;
}

/* ---- Values ---- */

batten_status bt_take_list(bt_taker *t, size_t table, const bt_found *found, bt_field field, size_t *count) {
  size_t list = found->at[field];
  *count = 0;
  if (!list) return BT_REFUSE(t, table, "%s must be a list, but is missing", bt_field_name(field));
  if (!bt_is_list(t, list)) return bt_refuse_value(t, list, bt_label_of(t, list), "a list");
  *count = bt_count_items(t->document, list);
  return BATTEN_OK;
}

batten_status bt_take_boolean(bt_taker *t, size_t field, bool *result) {
  if (!field) return BATTEN_OK;
  if (bt_kind_at(t->document, field) != BATTEN_JSON_BOOLEAN)
    return bt_refuse_value(t, field, bt_label_of(t, field), "true or false");
  *result = bt_value_at(t->document, field)->as.whole != 0;
  return BATTEN_OK;
}

batten_status bt_take_number_as(bt_taker *t, size_t value, bt_label label, double *result) {
  if (!bt_is_number(t, value)) return bt_refuse_value(t, value, label, "a number");
  const bt_value *own = bt_value_at(t->document, value);
  *result = own->kind == BATTEN_JSON_NUMBER ? own->as.number : (double)own->as.whole;
  if (own->kind == BATTEN_JSON_NUMBER || (*result < 0x1p63 && (long long)*result == own->as.whole))
    return BATTEN_OK;
  return BT_REFUSE(t, value,
                   "%s = %lld is an integer that a double cannot hold exactly; subtract an origin first",
                   label.name, own->as.whole);
}

batten_status bt_take_field_number(bt_taker *t, size_t field, double *result) {
  return field ? bt_take_number_as(t, field, bt_label_of(t, field), result) : BATTEN_OK;
}

batten_status bt_take_text(bt_taker *t, size_t value, bt_label label, const char **result) {
  if (!value) return BATTEN_OK;
  const batten_string text = bt_text_at(t->document, value);
  if (bt_kind_at(t->document, value) != BATTEN_JSON_TEXT) return bt_refuse_value(t, value, label, "a string");
  if (strlen(text.bytes) != text.size) return bt_refuse_value(t, value, label, "free of zero bytes");
  *result = text.bytes;
  return BATTEN_OK;
}

batten_status bt_take_easing(bt_taker *t, size_t value, batten_easing *result) {
  if (!value) return BATTEN_OK;
  *result = (batten_easing){.kind = BATTEN_EASE_NONE};
  if (bt_is_hole(t, value)) return BATTEN_OK;
  const batten_string text = bt_text_at(t->document, value);
  if (bt_kind_at(t->document, value) != BATTEN_JSON_TEXT || strlen(text.bytes) != text.size)
    return bt_refuse_value(t, value, (bt_label){bt_field_name(BT_EASE_FIELD), 0},
                           "the name of an easing, such as 'out-back'");
  return bt_blame(t, value, batten_easing_parse(text.bytes, result, &t->cause));
}

static batten_status refuse_width(bt_taker *t, size_t list, bt_label label, size_t width) {
  return BT_REFUSE(t, list, "%s must have %zu number%s here, but has %zu", label.name, width,
                   width == 1 ? "" : "s", bt_count_items(t->document, list));
}

batten_status bt_take_row(bt_taker *t, size_t value, bt_label label, size_t width, double *row) {
  if (!bt_is_list(t, value))
    return width == 1 ? bt_take_number_as(t, value, label, row)
                      : bt_refuse_value(t, value, label, "a list of numbers");
  if (bt_count_items(t->document, value) != width) return refuse_width(t, value, label, width);
  BT_EACH_ITEM(item, t->document, value) {
    BT_TRY(bt_take_number_as(t, item, label, row++));
  }
  return BATTEN_OK;
}

batten_status bt_take_sparse_row(bt_taker *t, size_t value, bt_label label, size_t width, double *row) {
  double for_all = BT_NAN;
  if (!bt_is_list(t, value) && !bt_is_hole(t, value)) BT_TRY(bt_take_number_as(t, value, label, &for_all));
  for (size_t k = 0; k < width; k++)
    row[k] = for_all;
  if (bt_count_items(t->document, value) > width) return refuse_width(t, value, label, width);
  BT_EACH_ITEM(item, t->document, value) {
    if (!bt_is_hole(t, item)) BT_TRY(bt_take_number_as(t, item, label, row));
    row++;
  }
  return BATTEN_OK;
}
