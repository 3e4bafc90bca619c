#include "columns.h"

/* The fields that an entry must have, which a short one lists without their names. A point is one field. */
typedef struct needed_fields {
  bt_field first, second;
} needed_fields;

static needed_fields needed_in(unsigned tables) {
  if (tables == BT_IN_PATH_KEY) return (needed_fields){BT_POINT_FIELD, BT_POINT_FIELD};
  if (tables == BT_IN_EVENT) return (needed_fields){BT_TIME_FIELD, BT_NAME_FIELD};
  return (needed_fields){BT_X_FIELD, BT_Y_FIELD};
}

batten_status bt_take_entry(bt_taker *t, size_t entry, unsigned tables, bt_found *found) {
  const bt_field first = needed_in(tables).first;
  const bt_field second = needed_in(tables).second;
  *found = (bt_found){{0}};
  if (bt_is_table(t, entry)) {
    BT_TRY(bt_take_fields(t, entry, tables, "field", found));
  } else if (!bt_is_list(t, entry)) {
    return bt_refuse_value(t, entry, (bt_label){"it", 0}, "a table");
  } else if (first == second) {
    found->at[first] = (uint32_t)entry;
  } else if (bt_count_items(t->document, entry) == 2) {
    found->at[first] = (uint32_t)entry + 1;
    found->at[second] = (uint32_t)bt_next(t->document, entry + 1);
  } else {
    return BT_REFUSE(t, entry, "a short one is {%s, %s}, but this has %zu items", bt_field_name(first),
                     bt_field_name(second), bt_count_items(t->document, entry));
  }
  if (found->at[first] && found->at[second]) return BATTEN_OK;
  return BT_REFUSE(t, entry, "'%s' is missing", bt_field_name(found->at[first] ? second : first));
}

static batten_status new_column(bt_taker *t, size_t count, size_t width, double filler, double **column) {
  *column = bt_take(&t->arena, count, width * sizeof **column, &t->cause);
  if (!*column) return BATTEN_NO_MEMORY;
  for (size_t i = 0; i < count * width; i++)
    (*column)[i] = filler;
  return BATTEN_OK;
}

/* The first key says how wide the rows are. Every number takes a value, so a width that the other keys cannot
 * have asks for no memory. */
static batten_status take_width(bt_taker *t, size_t row, bt_field field, bt_columns *c) {
  c->width = bt_is_list(t, row) ? bt_count_items(t->document, row) : 1;
  if (c->width == 0 || c->width > BATTEN_MAX_CHANNELS)
    return BT_REFUSE(t, row, "%s[1] must list 1 to %d numbers, but lists %zu", bt_field_name(field),
                     BATTEN_MAX_CHANNELS, c->width);
  return new_column(t, bt_least(c->count, t->document->count / c->width + 1), c->width, 0, &c->y);
}

/* Row i of a column that is made when a key first has it. */
static batten_status take_sparse(bt_taker *t, size_t value, bt_label label, const bt_columns *c, size_t i,
                                 double **column) {
  if (!value) return BATTEN_OK;
  if (!*column) BT_TRY(new_column(t, c->count, c->width, BT_NAN, column));
  return bt_take_sparse_row(t, value, label, c->width, *column + i * c->width);
}

/* A key's own easing goes before that of the whole. */
static batten_status take_own_easing(bt_taker *t, size_t value, bt_columns *c, size_t i) {
  if (c->ease_count < c->count) {
    const batten_easing common = c->ease ? *c->ease : (batten_easing){.kind = BATTEN_EASE_NONE};
    c->ease = bt_take(&t->arena, c->count, sizeof *c->ease, &t->cause);
    if (!c->ease) return BATTEN_NO_MEMORY;
    for (c->ease_count = 0; c->ease_count < c->count; c->ease_count++)
      c->ease[c->ease_count] = common;
  }
  return bt_take_easing(t, value, c->ease + i);
}

/* What every key has. Its messages name the item of a column, as those of the makers do. */
static batten_status take_place(bt_taker *t, const bt_found *key, bt_columns *c, size_t i) {
  const bt_field field = key->at[BT_POINT_FIELD] ? BT_POINT_FIELD : BT_Y_FIELD;
  if (i == 0) BT_TRY(take_width(t, key->at[field], field, c));
  if (c->x)
    BT_TRY(bt_take_number_as(t, key->at[BT_X_FIELD], (bt_label){bt_field_name(BT_X_FIELD), i + 1}, c->x + i));
  return bt_take_row(t, key->at[field], (bt_label){bt_field_name(field), i + 1}, c->width,
                     c->y + i * c->width);
}

/* What only some have. */
static batten_status take_extras(bt_taker *t, const bt_found *key, bt_columns *c, size_t i) {
  const uint32_t *at = key->at;
  if (at[BT_SLOPE_FIELD] && (at[BT_SLOPE_IN_FIELD] || at[BT_SLOPE_OUT_FIELD]))
    return BT_REFUSE(t, at[BT_SLOPE_FIELD], "give 'slope', or 'slope_in' and 'slope_out', not both");
  const struct {
    bt_field field;
    double **column;
  } sparse[] = {{BT_SLOPE_FIELD, &c->slopes_in},      {BT_SLOPE_FIELD, &c->slopes_out},
                {BT_SLOPE_IN_FIELD, &c->slopes_in},   {BT_SLOPE_OUT_FIELD, &c->slopes_out},
                {BT_WEIGHT_IN_FIELD, &c->weights_in}, {BT_WEIGHT_OUT_FIELD, &c->weights_out},
                {BT_HANDLE_IN_FIELD, &c->handles_in}, {BT_HANDLE_OUT_FIELD, &c->handles_out}};
  for (size_t k = 0; k < sizeof sparse / sizeof *sparse; k++)
    BT_TRY(take_sparse(t, at[sparse[k].field], (bt_label){bt_field_name(sparse[k].field), 0}, c, i,
                       sparse[k].column));
  if (at[BT_ROLL_FIELD] && !c->roll) BT_TRY(new_column(t, c->count, 1, 0, &c->roll));
  if (c->roll) BT_TRY(bt_take_field_number(t, at[BT_ROLL_FIELD], c->roll + i));
  return at[BT_EASE_FIELD] ? take_own_easing(t, at[BT_EASE_FIELD], c, i) : BATTEN_OK;
}

/* The first of a list's items that the taker's part has. */
static size_t first_taken(const bt_taker *t, size_t list) {
  size_t item = list + 1;
  for (size_t i = 0; i < t->part.first && item < bt_next(t->document, list); i++)
    item = bt_next(t->document, item);
  return item;
}

/* The places come first, so that no column is made for a width that turns out to be wrong. */
static batten_status take_key_list(bt_taker *t, size_t list, unsigned tables, bool are_extras,
                                   bt_columns *c) {
  size_t entry = first_taken(t, list);
  for (size_t i = 0; i < c->count; i++, entry = bt_next(t->document, entry)) {
    if (are_extras && !bt_is_table(t, entry)) continue;
    bt_found key;
    t->entry = (bt_label){bt_field_name(BT_KEYS_FIELD), i + 1};
    BT_TRY(bt_take_entry(t, entry, tables, &key));
    if (are_extras) BT_TRY(take_extras(t, &key, c, i));
    t->entry.item = 0;
    if (!are_extras) BT_TRY(take_place(t, &key, c, i));
  }
  return BATTEN_OK;
}

/* As in the Lua calls, `slopes` and `ease` may be lists beside the keys, with an item for each. */
static batten_status take_beside_keys(bt_taker *t, size_t list, bt_field field, size_t keys, bt_columns *c) {
  if (!bt_is_list(t, list)) return bt_refuse_value(t, list, bt_label_of(t, list), "a list");
  if (bt_count_items(t->document, list) > keys)
    return BT_REFUSE(t, list, "%s has %zu items, but there are %zu keys", bt_field_name(field),
                     bt_count_items(t->document, list), keys);
  size_t item = first_taken(t, list);
  for (size_t i = 0; i < c->count && item < bt_next(t->document, list);
       i++, item = bt_next(t->document, item))
    BT_TRY(field == BT_EASE_FIELD
               ? take_own_easing(t, item, c, i)
               : take_sparse(t, item, (bt_label){bt_field_name(field), i + 1}, c, i, &c->slopes_in));
  return BATTEN_OK;
}

static batten_status take_common_ease(bt_taker *t, size_t value, size_t keys, bt_columns *c) {
  if (!value) return BATTEN_OK;
  if (bt_is_list(t, value)) return take_beside_keys(t, value, BT_EASE_FIELD, keys, c);
  c->ease = bt_take(&t->arena, 1, sizeof *c->ease, &t->cause);
  c->ease_count = 1;
  return c->ease ? bt_take_easing(t, value, c->ease) : BATTEN_NO_MEMORY;
}

batten_status bt_take_columns(bt_taker *t, size_t object, const bt_found *found, unsigned keys,
                              bt_columns *columns) {
  size_t all;
  *columns = (bt_columns){.width = 1};
  BT_TRY(bt_take_list(t, object, found, BT_KEYS_FIELD, &all));
  size_t list = found->at[BT_KEYS_FIELD];
  if (all == 0) return BT_REFUSE(t, list, "keys must list at least one");
  columns->count = bt_least(all - t->part.first, t->part.most);
  if (keys != BT_IN_PATH_KEY) BT_TRY(new_column(t, columns->count, 1, 0, &columns->x));
  BT_TRY(take_key_list(t, list, keys, false, columns));
  BT_TRY(take_common_ease(t, found->at[BT_EASE_FIELD], all, columns));
  BT_TRY(take_key_list(t, list, keys, true, columns));

  size_t slopes = found->at[BT_SLOPES_FIELD];
  if (!slopes) return BATTEN_OK;
  if (columns->slopes_in || columns->slopes_out)
    return BT_REFUSE(t, slopes, "give 'slopes', or slopes in the keys, not both");
  BT_TRY(take_beside_keys(t, slopes, BT_SLOPES_FIELD, all, columns));
  columns->slopes_out = columns->slopes_in;
  return BATTEN_OK;
}
