/* Takes checked values out of a description. A failure leaves its cause in the taker, with the value at
 * fault. Wherever a value is asked for, 0 stands for a field that is absent; the result then keeps its
 * default. */
#ifndef BT_TAKE_H
#define BT_TAKE_H

#include "../core/arena.h"
#include "fields.h"

/* An item of a list, counted from 1, as in "keys[3]"; or no item. */
typedef struct bt_label {
  const char *name;
  size_t item;
} bt_label;

/* The part of a description that counts. Leaving out the rest shows what a failure depends on. */
typedef struct bt_part_taken {
  size_t first, most; /* of its keys, or of a clip's members */
  size_t but;         /* one of its fields, or 0 */
} bt_part_taken;

typedef struct bt_taker {
  const batten_document *document;
  bt_arena arena; /* with the allocator of the object */
  bt_part_taken part;

  batten_error cause;
  size_t fault;           /* the value */
  bool is_placed;         /* if not, the engine refused the whole, and `fault` is yet to be found */
  bt_label member, entry; /* in which it lies, for the message */
} bt_taker;

/* Describes a failure at a value, and yields its status. */
#define BT_REFUSE(taker, value, ...)                                                                         \
  ((taker)->fault = (value), (taker)->is_placed = true,                                                      \
   BT_FAIL(&(taker)->cause, BATTEN_BAD_DATA, __VA_ARGS__))

/* For the status of a call that was given the taker's `cause`. */
batten_status bt_blame(bt_taker *t, size_t value, batten_status status);

/* "`label` must be `expected`, but is ...". */
batten_status bt_refuse_value(bt_taker *t, size_t value, bt_label label, const char *expected);

static inline bt_label bt_label_of(const bt_taker *t, size_t field) {
  return (bt_label){bt_name_at(t->document, field).bytes, 0};
}

/* The values of a table's fields. A field that is null is absent. */
typedef struct bt_found {
  uint32_t at[BT_FIELD_COUNT];
} bt_found;

/* `tables` says which kind it is, and `what` what its fields are called in a message. */
batten_status bt_take_fields(bt_taker *t, size_t table, unsigned tables, const char *what, bt_found *found);

/* An empty list and an empty table pass for each other, as they do in Lua. */
bool bt_is_list(const bt_taker *t, size_t value);
bool bt_is_table(const bt_taker *t, size_t value);
bool bt_is_number(const bt_taker *t, size_t value);

/* False, or null in a list. */
bool bt_is_hole(const bt_taker *t, size_t value);

/* A list that must be there. `table` is at fault if it is not. */
batten_status bt_take_list(bt_taker *t, size_t table, const bt_found *found, bt_field field, size_t *count);

batten_status bt_take_boolean(bt_taker *t, size_t field, bool *result);
batten_status bt_take_number_as(bt_taker *t, size_t value, bt_label label, double *result);
batten_status bt_take_field_number(bt_taker *t, size_t field, double *result);

/* It is free of zero bytes, and lies in the document. */
batten_status bt_take_text(bt_taker *t, size_t value, bt_label label, const char **result);

/* Which of some names, or of a choice's, the value is. */
batten_status bt_take_name(bt_taker *t, size_t value, const char *what, const char *const *names,
                           int *result);
batten_status bt_take_choice(bt_taker *t, size_t value, const char *what, batten_choice choice, int *result);

batten_status bt_take_easing(bt_taker *t, size_t value, batten_easing *result);

/* Just so many numbers; a row of one may be a number. */
batten_status bt_take_row(bt_taker *t, size_t value, bt_label label, size_t width, double *row);

/* The same with NaN for holes. The list may be short, and one number stands for all. */
batten_status bt_take_sparse_row(bt_taker *t, size_t value, bt_label label, size_t width, double *row);

#endif
