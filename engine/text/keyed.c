/* Only the form of each field is checked here. What the fields say together is for the makers to check. */
#include "keyed.h"

#include "columns.h"

/* ---- Options ---- */

/* A number, or the word for one that JSON lacks. Returns whether the value is either. */
static bool is_any_number(bt_taker *t, size_t value, double *number) {
  if (bt_number_for(bt_text_at(t->document, value), number)) return true;
  if (bt_is_number(t, value)) *number = batten_document_value(t->document, value).number;
  return bt_is_number(t, value);
}

static batten_status take_side(bt_taker *t, size_t value, batten_extrapolation *mode, double *number) {
  if (!value) return BATTEN_OK;
  int choice = BATTEN_EXTRAPOLATE_VALUE;
  if (!is_any_number(t, value, number))
    BT_TRY(bt_take_choice(t, value, "extrapolation", BATTEN_CHOICE_EXTRAPOLATION, &choice));
  *mode = (batten_extrapolation)choice;
  return BATTEN_OK;
}

batten_status bt_take_sides(bt_taker *t, size_t value, batten_options *options) {
  bt_found sides = {{[BT_BEFORE_FIELD] = (uint32_t)value, [BT_AFTER_FIELD] = (uint32_t)value}};
  if (value && bt_is_table(t, value)) BT_TRY(bt_take_fields(t, value, BT_IN_SIDES, "side", &sides));
  BT_TRY(take_side(t, sides.at[BT_BEFORE_FIELD], &options->before, &options->before_value));
  return take_side(t, sides.at[BT_AFTER_FIELD], &options->after, &options->after_value);
}

/* To the makers, 0 would mean that there is none. */
static batten_status take_span(bt_taker *t, size_t field, double *span) {
  if (!field || (is_any_number(t, field, span) && *span > 0)) return BATTEN_OK;
  return bt_refuse_value(t, field, bt_label_of(t, field), "above 0");
}

static batten_status take_wrap(bt_taker *t, size_t field, batten_interval *wrap) {
  if (!field || bt_is_number(t, field)) return take_span(t, field, &wrap->high);
  if (!bt_is_list(t, field))
    return bt_refuse_value(t, field, bt_label_of(t, field),
                           "a whole turn such as 360, or a range such as [-180, 180]");
  double ends[2];
  BT_TRY(bt_take_row(t, field, bt_label_of(t, field), 2, ends));
  *wrap = (batten_interval){ends[0], ends[1]};
  if (ends[0] != ends[1]) return BATTEN_OK;
  return BT_REFUSE(t, field, "wrap must be a range from low to high, but both are %s", BT_TEXT(ends[0]));
}

static batten_status take_basis(bt_taker *t, const bt_found *found, batten_basis *basis) {
  size_t table = found->at[BT_BASIS_FIELD];
  if (!table) return bt_take_field_number(t, found->at[BT_DEGREE_FIELD], &basis->parameter);
  if (found->at[BT_DEGREE_FIELD]) return BT_REFUSE(t, table, "give 'degree' or 'basis', not both");
  if (!bt_is_table(t, table))
    return bt_refuse_value(t, table, bt_label_of(t, table), "a table with a 'kind'");
  bt_found own;
  int kind = 0;
  BT_TRY(bt_take_fields(t, table, BT_IN_BASIS, "field of a basis", &own));
  if (!own.at[BT_KIND_FIELD]) return BT_REFUSE(t, table, "the basis has no 'kind'");
  BT_TRY(bt_take_choice(t, own.at[BT_KIND_FIELD], "basis", BATTEN_CHOICE_BASIS, &kind));
  *basis = (batten_basis){(batten_basis_kind)kind, 0};
  bool needs_parameter = basis->kind != BATTEN_TWO_QUADRATICS;
  if (needs_parameter != (own.at[BT_PARAMETER_FIELD] != 0))
    return BT_REFUSE(t, table, "%s takes %s parameter", batten_basis_name(basis->kind),
                     needs_parameter ? "a" : "no");
  return bt_take_field_number(t, own.at[BT_PARAMETER_FIELD], &basis->parameter);
}

static batten_status take_end(bt_taker *t, size_t field, size_t width, batten_end *end) {
  if (!field) return BATTEN_OK;
  if (!bt_is_table(t, field)) {
    int kind = 0;
    BT_TRY(bt_take_choice(t, field, "end condition", BATTEN_CHOICE_END, &kind));
    end->kind = (batten_end_kind)kind;
    return BATTEN_OK;
  }
  bt_found own;
  BT_TRY(bt_take_fields(t, field, BT_IN_END, "end condition", &own));
  size_t slope = own.at[BT_SLOPE_FIELD];
  size_t second = own.at[BT_SECOND_FIELD];
  if (!slope == !second)
    return BT_REFUSE(t, field, "%s needs exactly one of 'slope' and 'second'", bt_label_of(t, field).name);
  end->kind = slope ? BATTEN_END_SLOPE : BATTEN_END_SECOND;
  size_t value = slope ? slope : second;
  if (!bt_is_list(t, value)) return bt_take_field_number(t, value, &end->value);
  double *values = bt_take(&t->arena, width, sizeof *values, &t->cause);
  end->values = values;
  return values ? bt_take_row(t, value, bt_label_of(t, field), width, values) : BATTEN_NO_MEMORY;
}

/* For the choices whose default has the number 0 and no name. */
static batten_status take_optional(bt_taker *t, size_t field, batten_choice choice, int *number) {
  int index = -1;
  if (field) BT_TRY(bt_take_choice(t, field, bt_label_of(t, field).name, choice, &index));
  *number = index + 1;
  return BATTEN_OK;
}

/* The defaults depend on whether the curve is periodic. */
static batten_status take_defaults(bt_taker *t, const bt_found *found, bool is_track,
                                   batten_options *options) {
  double period = 0;
  BT_TRY(take_span(t, found->at[BT_PERIOD_FIELD], &period));
  bool periodic = period > 0;
  BT_TRY(bt_take_boolean(t, found->at[BT_PERIODIC_FIELD], &periodic));
  if (period > 0 && !periodic)
    return BT_REFUSE(t, found->at[BT_PERIODIC_FIELD], "'period' cannot go with periodic = false");
  *options = is_track ? batten_track_options(periodic) : batten_default_options();
  options->periodic = periodic;
  options->period = period;
  return BATTEN_OK;
}

static batten_status take_method(bt_taker *t, const bt_found *found, batten_method *method) {
  int choice = (int)*method;
  BT_TRY(bt_take_choice(t, found->at[BT_METHOD_FIELD], "method", BATTEN_CHOICE_METHOD, &choice));
  *method = (batten_method)choice;
  for (bt_field field = 0; field < BT_FIELD_COUNT; field++)
    if (found->at[field])
      BT_TRY(bt_blame(t, found->at[field], batten_check_option(*method, bt_field_name(field), &t->cause)));
  return BATTEN_OK;
}

static batten_status take_runs_and_axes(bt_taker *t, const bt_found *found, batten_options *options) {
  int repeats;
  int missing;
  int log;
  BT_TRY(take_optional(t, found->at[BT_REPEATS_FIELD], BATTEN_CHOICE_REPEATS, &repeats));
  BT_TRY(take_optional(t, found->at[BT_MISSING_FIELD], BATTEN_CHOICE_MISSING, &missing));
  BT_TRY(take_optional(t, found->at[BT_LOG_FIELD], BATTEN_CHOICE_LOG, &log));
  options->repeats = (batten_repeats)repeats;
  options->skip_missing = missing != 0;
  options->log = (batten_log)log;
  BT_TRY(bt_take_boolean(t, found->at[BT_SORT_FIELD], &options->sort));
  BT_TRY(take_span(t, found->at[BT_MAX_GAP_FIELD], &options->max_gap));
  return take_wrap(t, found->at[BT_WRAP_FIELD], &options->wrap);
}

/* An edit can leave a handle longer than its segment, and what was saved must load. */
static void use_columns(const bt_columns *c, batten_options *options) {
  options->slopes_in = c->slopes_in;
  options->slopes_out = c->slopes_out;
  options->weights_in = c->weights_in;
  options->weights_out = c->weights_out;
  options->ease = c->ease;
  options->ease_count = c->ease_count;
  for (size_t i = 0; i < c->count * c->width; i++)
    options->long_handles |=
        (c->weights_in && c->weights_in[i] > 1) || (c->weights_out && c->weights_out[i] > 1);
}

/* ---- Objects ---- */

/* They name the channels for an editor, and are no part of the curve. */
static batten_status check_labels(bt_taker *t, size_t object, const bt_found *found, size_t channels) {
  const size_t list = found->at[BT_LABELS_FIELD];
  if (!list) return BATTEN_OK;
  size_t count;
  BT_TRY(bt_take_list(t, object, found, BT_LABELS_FIELD, &count));
  if (count != channels)
    return BT_REFUSE(t, list, "labels must have a name for each of %zu channels, but has %zu", channels,
                     count);
  for (size_t item = list + 1; item < bt_next(t->document, list); item = bt_next(t->document, item)) {
    const char *name;
    BT_TRY(bt_take_text(t, item, (bt_label){"a channel's name", 0}, &name));
  }
  return BATTEN_OK;
}

batten_status bt_restore_curve(bt_taker *t, size_t object, bool is_track, unsigned tables,
                               batten_curve **result) {
  bt_found found;
  bt_columns c;
  batten_options options;
  BT_TRY(bt_take_fields(t, object, tables | BT_IN_CURVE, "option", &found));
  BT_TRY(bt_take_columns(t, object, &found, BT_IN_CURVE_KEY, &c));
  BT_TRY(take_defaults(t, &found, is_track, &options));
  BT_TRY(take_method(t, &found, &options.method));
  BT_TRY(take_basis(t, &found, &options.basis));
  BT_TRY(take_end(t, found.at[BT_LEFT_FIELD], c.width, &options.left));
  BT_TRY(take_end(t, found.at[BT_RIGHT_FIELD], c.width, &options.right));
  BT_TRY(take_runs_and_axes(t, &found, &options));
  BT_TRY(bt_take_sides(t, found.at[BT_EXTRAPOLATE_FIELD], &options));
  BT_TRY(bt_take_field_number(t, found.at[BT_TOLERANCE_FIELD], &options.tolerance));
  BT_TRY(bt_take_boolean(t, found.at[BT_LONG_HANDLES_FIELD], &options.long_handles));
  BT_TRY(check_labels(t, object, &found, c.width));
  use_columns(&c, &options);
  return batten_curve_create(c.x, c.y, c.count, c.width, &options, &t->arena.allocator, result, &t->cause);
}

batten_status bt_restore_rotation(bt_taker *t, size_t object, unsigned tables, batten_rotation **result) {
  bt_found found;
  bt_columns c;
  batten_rotation_options options = batten_rotation_default_options();
  batten_options sides = {.before = options.before, .after = options.after};
  int method = (int)options.method;
  BT_TRY(bt_take_fields(t, object, tables | BT_IN_ROTATION, "option", &found));
  BT_TRY(bt_take_columns(t, object, &found, BT_IN_ROTATION_KEY, &c));
  if (c.width != 4)
    return BT_REFUSE(t, found.at[BT_KEYS_FIELD] + 1, "y[1] must be a quaternion {x, y, z, w}");
  BT_TRY(bt_take_choice(t, found.at[BT_METHOD_FIELD], "method", BATTEN_CHOICE_ROTATION_METHOD, &method));
  BT_TRY(bt_take_boolean(t, found.at[BT_PERIODIC_FIELD], &options.periodic));
  BT_TRY(bt_take_sides(t, found.at[BT_EXTRAPOLATE_FIELD], &sides));
  options.method = (batten_rotation_method)method;
  options.before = sides.before;
  options.after = sides.after;
  options.ease = c.ease;
  options.ease_count = c.ease_count;
  options.slopes_in = c.slopes_in;
  options.slopes_out = c.slopes_out;
  return batten_rotation_create(c.x, c.y, c.count, &options, &t->arena.allocator, result, &t->cause);
}

static batten_status take_up(bt_taker *t, size_t field, size_t dimensions, double up[3]) {
  if (!field || dimensions > 3) return BATTEN_OK; /* the maker refuses the points */
  BT_TRY(bt_take_row(t, field, bt_label_of(t, field), dimensions, up));
  if (up[0] != 0 || up[1] != 0 || up[2] != 0) return BATTEN_OK;
  return BT_REFUSE(t, field, "up must be a direction, but is zero");
}

batten_status bt_restore_path(bt_taker *t, size_t object, batten_path **result) {
  bt_found found;
  bt_columns c;
  batten_path_options options = batten_path_default_options();
  int frame = 0;
  BT_TRY(bt_take_fields(t, object, BT_IN_PATH, "option", &found));
  BT_TRY(bt_take_columns(t, object, &found, BT_IN_PATH_KEY, &c));
  BT_TRY(take_method(t, &found, &options.method));
  BT_TRY(bt_take_boolean(t, found.at[BT_CLOSED_FIELD], &options.closed));
  BT_TRY(take_up(t, found.at[BT_UP_FIELD], c.width, options.up));
  BT_TRY(bt_take_choice(t, found.at[BT_FRAME_FIELD], "frame", BATTEN_CHOICE_FRAME, &frame));
  options.roll = c.roll;
  const batten_path_extras extras = {sizeof extras, c.handles_in, c.handles_out, frame != 0};
  return batten_path_create_with(c.y, c.count, c.width, &options, &extras, &t->arena.allocator, result,
                                 &t->cause);
}
