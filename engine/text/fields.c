#include "fields.h"

const char *const bt_object_kinds[] = {"curve", "track",       "rotation", "path",
                                       "clip",  "packed-clip", "surface",  NULL};

#define AS_ROW(constant, name, tables) {name, tables},
static const struct {
  const char *name;
  unsigned tables;
} fields[BT_FIELD_COUNT] = {BT_FIELDS(AS_ROW)};

const char *bt_field_name(bt_field field) {
  return fields[field].name;
}

bool bt_may_stand_in(bt_field field, unsigned tables) {
  return (fields[field].tables & tables) != 0;
}

const char *bt_word_for(double number) {
  return isnan(number) ? "+nan" : number > 0 ? "inf" : "-inf";
}

bool bt_number_for(batten_string word, double *number) {
  const double numbers[] = {BT_INFINITY, -BT_INFINITY, BT_NAN};
  for (size_t k = 0; k < sizeof numbers / sizeof *numbers; k++) {
    if (!bt_is_word(word, bt_word_for(numbers[k]))) continue;
    *number = numbers[k];
    return true;
  }
  return false;
}

bool bt_has_kind(const batten_document *document, size_t index, bt_object_kind kind) {
  const size_t field = bt_field_named(document, index, bt_field_name(BT_KIND_FIELD));
  return field && bt_is_word(bt_text_at(document, field), bt_object_kinds[kind]);
}

/* A game's own table may be of the kind "surface", as a floor is. Ours has a list for its z. */
bool bt_is_description(const batten_document *document, size_t index) {
  if (bt_has_kind(document, index, BT_SURFACE_OBJECT)) {
    const size_t z = bt_field_named(document, index, bt_field_name(BT_Z_FIELD));
    return z && bt_kind_at(document, z) == BATTEN_JSON_LIST;
  }
  for (bt_object_kind kind = BT_CURVE_OBJECT; kind < BT_SURFACE_OBJECT; kind++)
    if (bt_has_kind(document, index, kind)) return true;
  size_t keys = bt_field_named(document, index, bt_field_name(BT_KEYS_FIELD));
  return keys && bt_kind_at(document, keys) == BATTEN_JSON_LIST && bt_next(document, keys) > keys + 1 &&
         bt_is_group(document, keys + 1);
}

batten_json_value batten_document_value(const batten_document *document, size_t index) {
  if (!document || index >= document->count) return (batten_json_value){.next = index};
  const bt_value *own = bt_value_at(document, index);
  batten_json_value value = {.kind = bt_kind_at(document, index),
                             .name = bt_name_at(document, index),
                             .text = bt_text_at(document, index),
                             .next = bt_next(document, index),
                             .start = own->start,
                             .is_object = bt_is_description(document, index)};
  if (value.kind == BATTEN_JSON_BOOLEAN || value.kind == BATTEN_JSON_WHOLE) value.whole = own->as.whole;
  value.number = value.kind == BATTEN_JSON_NUMBER ? own->as.number : (double)value.whole;
  if (bt_is_group(document, index)) value.end = own->as.group.end;
  return value;
}
