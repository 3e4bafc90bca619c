/* From a description to its surface. An option is for both axes, unless it is a table of x and y. */
#include "../surface/surface.h"
#include "keyed.h"
#include "restore.h"

/* The value of an option for one axis, or 0. */
static batten_status for_axis(bt_taker *t, size_t value, int axis, size_t *own) {
  *own = value;
  if (!value || !(bt_field_named(t->document, value, "x") || bt_field_named(t->document, value, "y")))
    return BATTEN_OK;
  bt_found both;
  BT_TRY(bt_take_fields(t, value, BT_IN_AXES, "axis", &both));
  *own = both.at[axis == BT_X ? BT_X_FIELD : BT_Y_FIELD];
  return BATTEN_OK;
}

static batten_status take_axis_choice(bt_taker *t, size_t value, int axis, const char *what,
                                      batten_choice choice, int *result) {
  *result = 0;
  BT_TRY(for_axis(t, value, axis, &value));
  return bt_take_choice(t, value, what, choice, result);
}

static batten_status take_axis_options(bt_taker *t, const bt_found *found, int axis,
                                       batten_surface_axis *own) {
  int method, left, right;
  size_t period, extrapolate;
  BT_TRY(take_axis_choice(t, found->at[BT_METHOD_FIELD], axis, "method", BATTEN_CHOICE_METHOD, &method));
  BT_TRY(take_axis_choice(t, found->at[BT_LEFT_FIELD], axis, "end condition", BATTEN_CHOICE_END, &left));
  BT_TRY(take_axis_choice(t, found->at[BT_RIGHT_FIELD], axis, "end condition", BATTEN_CHOICE_END, &right));
  own->method = (batten_method)method;
  own->left = (batten_end_kind)left;
  own->right = (batten_end_kind)right;
  BT_TRY(for_axis(t, found->at[BT_PERIOD_FIELD], axis, &period));
  BT_TRY(bt_take_field_number(t, period, &own->period));
  batten_options sides = batten_default_options();
  BT_TRY(for_axis(t, found->at[BT_EXTRAPOLATE_FIELD], axis, &extrapolate));
  BT_TRY(bt_take_sides(t, extrapolate, &sides));
  own->sides = (batten_sides){sides.before, sides.after, sides.before_value, sides.after_value};
  return BATTEN_OK;
}

static batten_status take_surface_options(bt_taker *t, const bt_found *found,
                                          batten_surface_options *options) {
  const size_t log = found->at[BT_LOG_FIELD];
  const char *letters = "";
  BT_TRY(bt_take_text(t, log, (bt_label){"log", 0}, &letters));
  if (letters[strspn(letters, "xyz")])
    return bt_refuse_value(t, log, (bt_label){"log", 0}, "some of the letters x, y and z");
  options->x.is_log = strchr(letters, 'x');
  options->y.is_log = strchr(letters, 'y');
  options->is_log_z = strchr(letters, 'z');
  BT_TRY(take_axis_options(t, found, BT_X, &options->x));
  return take_axis_options(t, found, BT_Y, &options->y);
}

static batten_status take_heights(bt_taker *t, size_t list, size_t width, double *z) {
  t->entry = (bt_label){bt_field_name(BT_Z_FIELD), 0};
  BT_EACH_ITEM(row, t->document, list) {
    const size_t count = bt_is_list(t, row) ? bt_count_items(t->document, row) : 0;
    t->entry.item++;
    if (count != width)
      return BT_REFUSE(t, row, "it must be a list of %zu numbers, one for each y, but has %zu", width, count);
    BT_TRY(bt_take_sparse_row(t, row, (bt_label){"it", 0}, width, z));
    z += width;
  }
  t->entry.item = 0;
  return BATTEN_OK;
}

static batten_status restore_surface(bt_taker *t, size_t object, batten_surface **result) {
  batten_error *error = &t->cause;
  bt_object_kind kind;
  bt_found found;
  size_t x_count, y_count, rows;
  batten_surface_options options = batten_surface_default_options();
  BT_TRY(bt_take_kind(t, object, &kind));
  if (kind != BT_SURFACE_OBJECT)
    return BT_REFUSE(t, object, "it is a %s, and no surface", bt_object_kinds[kind]);
  BT_TRY(bt_take_fields(t, object, BT_IN_SURFACE, "option", &found));
  BT_TRY(take_surface_options(t, &found, &options));
  BT_TRY(bt_take_list(t, object, &found, BT_X_FIELD, &x_count));
  BT_TRY(bt_take_list(t, object, &found, BT_Y_FIELD, &y_count));
  BT_TRY(bt_take_list(t, object, &found, BT_Z_FIELD, &rows));
  BT_TRY(bt_blame(t, object, batten_surface_check_size(x_count, y_count, error)));
  if (rows != x_count)
    return BT_REFUSE(t, found.at[BT_Z_FIELD], "z must have %zu rows, one for each x, but has %zu", x_count,
                     rows);
  double *x, *y, *z;
  BT_TAKE(&t->arena, x, x_count);
  BT_TAKE(&t->arena, y, y_count);
  /* Rows that are too short cannot ask for much: the document has a value for each z that is read. */
  BT_TAKE(&t->arena, z, bt_least(x_count * y_count, t->document->count));
  BT_TRY(bt_take_row(t, found.at[BT_X_FIELD], (bt_label){"x", 0}, x_count, x));
  BT_TRY(bt_take_row(t, found.at[BT_Y_FIELD], (bt_label){"y", 0}, y_count, y));
  BT_TRY(take_heights(t, found.at[BT_Z_FIELD], y_count, z));
  return bt_blame(
      t, object,
      batten_surface_create(x, x_count, y, y_count, z, &options, &t->arena.allocator, result, error));
}

bool batten_document_is_surface(const batten_document *document, size_t index) {
  return document && index < document->count && bt_has_kind(document, index, BT_SURFACE_OBJECT);
}

batten_status batten_document_surface_at(const batten_document *document, size_t index, const char *name,
                                         const batten_allocator *allocator, batten_surface **result,
                                         batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(bt_check_finished(document, error));
  if (index >= document->count)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document has no value %zu", index);
  bt_taker t = {.document = document, .arena = {bt_allocator(allocator), NULL}};
  const batten_status status = restore_surface(&t, index, result);
  bt_give_back(&t.arena);
  return status == BATTEN_OK ? status : bt_report(&t, name, error);
}
