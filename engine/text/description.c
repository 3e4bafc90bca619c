/* From an object to its description. That has only what differs from the defaults, and no number that JSON
 * lacks. The order of the fields is part of the format: a file that is saved again must not change. */
#include "fields.h"

enum { BYTES_A_LINE = 48 };

/* After a failure, nothing more is added. */
typedef struct describer {
  batten_document *document;
  batten_status status;
  batten_error *error;
} describer;

#define AN_ITEM BT_FIELD_COUNT /* in place of a field, in a list */

static batten_string name_of(bt_field field) {
  return bt_string(field == AN_ITEM ? NULL : bt_field_name(field));
}

static void add(describer *d, bt_field field, batten_json_value value) {
  value.name = name_of(field);
  if (d->status == BATTEN_OK) d->status = batten_document_add(d->document, &value, d->error);
}

static void open_group(describer *d, batten_string name, batten_json_kind kind, bt_layout layout) {
  if (d->status != BATTEN_OK) return;
  d->status = batten_document_add(d->document, &(batten_json_value){.kind = kind, .name = name}, d->error);
  if (d->status == BATTEN_OK) bt_value_at(d->document, d->document->count - 1)->layout = layout & 3U;
}

static void open_table(describer *d, bt_field field) {
  open_group(d, name_of(field), BATTEN_JSON_TABLE, BT_ON_ONE_LINE);
}

static void open_lines(describer *d, bt_field field) {
  open_group(d, name_of(field), BATTEN_JSON_LIST, BT_ON_LINES);
}

static void close_group(describer *d) {
  if (d->status == BATTEN_OK) batten_document_close(d->document);
}

/* ---- Values. Each of these leaves out what stands for nothing. ---- */

static void add_text(describer *d, bt_field field, const char *text) {
  if (text) add(d, field, (batten_json_value){.kind = BATTEN_JSON_TEXT, .text = bt_string(text)});
}

static void add_word(describer *d, bt_field field, const char *word) {
  if (*word) add_text(d, field, word);
}

static void add_flag(describer *d, bt_field field, bool is_set) {
  if (is_set) add(d, field, (batten_json_value){.kind = BATTEN_JSON_BOOLEAN, .whole = true});
}

static void add_number(describer *d, bt_field field, double number) {
  add(d, field, (batten_json_value){.kind = BATTEN_JSON_NUMBER, .number = number});
}

static void add_positive(describer *d, bt_field field, double number) {
  if (number > 0) add_number(d, field, number);
}

static void add_any_number(describer *d, bt_field field, double number) {
  if (isfinite(number))
    add_number(d, field, number);
  else
    add_text(d, field, bt_word_for(number));
}

/* For the choices whose default has the number 0 and no name. */
static void add_choice(describer *d, bt_field field, batten_choice choice, int number) {
  add_text(d, field, batten_choice_name(choice, number - 1));
}

/* NaN is a hole, and is spelled false. */
static void add_cell(describer *d, double number) {
  add(d, AN_ITEM,
      (batten_json_value){.kind = isnan(number) ? BATTEN_JSON_BOOLEAN : BATTEN_JSON_NUMBER,
                          .number = number});
}

/* Row i of a column that may be NULL. A row of one is a number. */
static void add_row(describer *d, bt_field field, const double *column, size_t i, size_t width) {
  if (!column) return;
  const double *row = column + i * width;
  size_t holes = 0;
  for (size_t k = 0; k < width; k++)
    holes += isnan(row[k]) != 0;
  if (holes == width) return;
  if (width == 1) {
    add_number(d, field, *row);
    return;
  }
  open_group(d, name_of(field), BATTEN_JSON_LIST, BT_ON_ONE_LINE);
  for (size_t k = 0; k < width; k++)
    add_cell(d, row[k]);
  close_group(d);
}

static void add_slopes(describer *d, const double *in, const double *out, size_t i, size_t width) {
  bool are_same = in && out;
  for (size_t k = i * width; are_same && k < (i + 1) * width; k++)
    are_same = bt_bits(in[k]) == bt_bits(out[k]);
  add_row(d, are_same ? BT_SLOPE_FIELD : BT_SLOPE_IN_FIELD, in, i, width);
  if (!are_same) add_row(d, BT_SLOPE_OUT_FIELD, out, i, width);
}

/* ---- Options ---- */

typedef struct described_side {
  batten_extrapolation mode;
  double value;
} described_side;

static void add_side(describer *d, bt_field field, described_side own) {
  if (own.mode == BATTEN_EXTRAPOLATE_VALUE)
    add_any_number(d, field, own.value);
  else
    add_text(d, field, batten_extrapolation_name(own.mode));
}

static void add_sides_as(describer *d, bt_field field, described_side before, described_side after,
                         batten_extrapolation usual) {
  if (before.mode == after.mode && before.value == after.value &&
      bt_bits(before.value) == bt_bits(after.value)) {
    if (before.mode != usual) add_side(d, field, before);
    return;
  }
  open_table(d, field);
  add_side(d, BT_BEFORE_FIELD, before);
  add_side(d, BT_AFTER_FIELD, after);
  close_group(d);
}

static void add_sides(describer *d, described_side before, described_side after, batten_extrapolation usual) {
  add_sides_as(d, BT_EXTRAPOLATE_FIELD, before, after, usual);
}

/* One easing that every key has goes to the whole. Returns the list if it goes to the keys. */
static const batten_easing *add_common_ease(describer *d, const batten_easing *list, size_t count) {
  if (!list) return NULL;
  const batten_easing_text first = batten_easing_format(list);
  for (size_t i = 1; i < count; i++)
    if (strcmp(batten_easing_format(list + i).text, first.text) != 0) return list;
  add_word(d, BT_EASE_FIELD, first.text);
  return NULL;
}

static void add_basis(describer *d, batten_basis basis) {
  if (basis.kind == BATTEN_POWER) {
    if (basis.parameter != batten_default_options().basis.parameter)
      add(d, BT_DEGREE_FIELD,
          (batten_json_value){.kind = BATTEN_JSON_WHOLE, .whole = (long long)basis.parameter});
    return;
  }
  open_table(d, BT_BASIS_FIELD);
  add_text(d, BT_KIND_FIELD, batten_basis_name(basis.kind));
  if (basis.kind != BATTEN_TWO_QUADRATICS) add_number(d, BT_PARAMETER_FIELD, basis.parameter);
  close_group(d);
}

static void add_end(describer *d, bt_field field, batten_end end, size_t width) {
  if (end.kind == BATTEN_END_NATURAL) return;
  if (end.kind < BATTEN_END_SLOPE) {
    add_text(d, field, batten_choice_name(BATTEN_CHOICE_END, (int)end.kind));
    return;
  }
  open_table(d, field);
  add_row(d, end.kind == BATTEN_END_SLOPE ? BT_SLOPE_FIELD : BT_SECOND_FIELD,
          width > 1 ? end.values : &end.value, 0, width);
  close_group(d);
}

static void add_wrap(describer *d, batten_interval wrap) {
  if (bt_bits(wrap.low) == 0)
    add_positive(d, BT_WRAP_FIELD, wrap.high);
  else
    add_row(d, BT_WRAP_FIELD, (const double[]){wrap.low, wrap.high}, 0, 2);
}

/* ---- Objects ---- */

/* What stands before an object's options. A member has names, and no version of its own. */
typedef struct heading {
  batten_string field;
  bool is_member;
  const char *name, *alias;
} heading;

static void open_object(describer *d, const heading *h, bt_object_kind kind, const char *method) {
  open_group(d, h->field, BATTEN_JSON_TABLE, BT_ON_LINES);
  if (h->is_member) {
    add_word(d, BT_NAME_FIELD, h->name);
    add_word(d, BT_ALIAS_FIELD, h->alias);
  }
  add_text(d, BT_KIND_FIELD, bt_object_kinds[kind]);
  if (!h->is_member)
    add(d, BT_VERSION_FIELD, (batten_json_value){.kind = BATTEN_JSON_WHOLE, .whole = BT_DESCRIPTION_VERSION});
  add_text(d, BT_METHOD_FIELD, method);
}

static void open_key(describer *d, double x, const double *y, size_t width) {
  open_table(d, AN_ITEM);
  add_number(d, BT_X_FIELD, x);
  add_row(d, BT_Y_FIELD, y, 0, width);
}

static void close_key(describer *d, const batten_easing *easings, size_t i) {
  if (easings) add_word(d, BT_EASE_FIELD, batten_easing_format(easings + i).text);
  close_group(d);
}

static void add_curve_keys(describer *d, const batten_curve *curve, const batten_options *options,
                           const batten_easing *easings) {
  const size_t width = batten_curve_channels(curve);
  if (d->status != BATTEN_OK) return;
  double *y = bt_allocate(&d->document->allocator, 3 * width, sizeof *y, d->error); /* and the two slopes */
  if (!y) {
    d->status = BATTEN_NO_MEMORY;
    return;
  }
  open_lines(d, BT_KEYS_FIELD);
  for (size_t i = 0; d->status == BATTEN_OK && i < batten_curve_count(curve); i++) {
    double x;
    double *in = y + width;
    double *out = y + 2 * width;
    batten_curve_key(curve, i, &x, y, in, out, NULL);
    open_key(d, x, y, width);
    if (options->method == BATTEN_HERMITE)
      add_slopes(d, in, out, 0, width);
    else
      add_slopes(d, options->slopes_in, options->slopes_out, i, width);
    add_row(d, BT_WEIGHT_IN_FIELD, options->weights_in, i, width);
    add_row(d, BT_WEIGHT_OUT_FIELD, options->weights_out, i, width);
    close_key(d, easings, i);
  }
  close_group(d);
  bt_release(&d->document->allocator, y, 3 * width, sizeof *y);
}

static void add_curve(describer *d, const heading *h, const batten_curve *curve) {
  const batten_options o = batten_curve_options(curve);
  const size_t width = batten_curve_channels(curve);
  const bool has_ends = (batten_method_takes(o.method) & BATTEN_TAKES_ENDS) && !o.periodic;
  open_object(d, h, BT_CURVE_OBJECT,
              o.method == batten_default_options().method ? NULL : batten_method_name(o.method));
  add_basis(d, o.basis);
  const batten_easing *easings = add_common_ease(d, o.ease, o.ease_count);
  add_sides(d, (described_side){o.before, o.before_value}, (described_side){o.after, o.after_value},
            o.periodic ? BATTEN_EXTRAPOLATE_LOOP : BATTEN_EXTRAPOLATE_LINEAR);
  if (has_ends) add_end(d, BT_LEFT_FIELD, o.left, width);
  add_choice(d, BT_LOG_FIELD, BATTEN_CHOICE_LOG, (int)o.log);
  if (o.max_gap > 0) add_any_number(d, BT_MAX_GAP_FIELD, o.max_gap);
  add_choice(d, BT_MISSING_FIELD, BATTEN_CHOICE_MISSING, o.skip_missing);
  add_positive(d, BT_PERIOD_FIELD, o.period);
  add_flag(d, BT_PERIODIC_FIELD, o.periodic && !(o.period > 0));
  add_choice(d, BT_REPEATS_FIELD, BATTEN_CHOICE_REPEATS, (int)o.repeats);
  if (has_ends) add_end(d, BT_RIGHT_FIELD, o.right, width);
  add_flag(d, BT_SORT_FIELD, o.sort);
  add_positive(d, BT_TOLERANCE_FIELD, o.tolerance);
  add_wrap(d, o.wrap);
  add_curve_keys(d, curve, &o, easings);
  close_group(d);
}

static void add_rotation(describer *d, const heading *h, const batten_rotation *rotation) {
  const batten_rotation_options o = batten_rotation_get_options(rotation);
  const bool is_usual = o.method == batten_rotation_default_options().method;
  open_object(d, h, BT_ROTATION_OBJECT,
              is_usual ? NULL : batten_choice_name(BATTEN_CHOICE_ROTATION_METHOD, (int)o.method));
  const batten_easing *easings = add_common_ease(d, o.ease, o.ease_count);
  add_sides(d, (described_side){o.before, 0}, (described_side){o.after, 0},
            o.periodic ? BATTEN_EXTRAPOLATE_LOOP : BATTEN_EXTRAPOLATE_CLAMP);
  add_flag(d, BT_PERIODIC_FIELD, o.periodic);
  open_lines(d, BT_KEYS_FIELD);
  for (size_t i = 0; i < batten_rotation_count(rotation); i++) {
    double time;
    double quaternion[4], in[4], out[4];
    batten_rotation_key(rotation, i, &time, quaternion, NULL);
    open_key(d, time, quaternion, 4);
    if (batten_rotation_slopes(rotation, i, in, out, NULL) == BATTEN_OK) add_slopes(d, in, out, 0, 4);
    close_key(d, easings, i);
  }
  close_group(d);
  close_group(d);
}

static void add_path(describer *d, const heading *h, const batten_path *path) {
  const size_t width = batten_path_dimensions(path);
  size_t count;
  batten_path_options o;
  batten_path_extras extras = {.size = sizeof extras};
  const double *points = batten_path_points(path, &count, &o, &extras);
  open_object(d, h, BT_PATH_OBJECT,
              o.method == batten_path_default_options().method ? NULL : batten_method_name(o.method));
  add_flag(d, BT_CLOSED_FIELD, o.closed);
  if (extras.is_level) add_text(d, BT_FRAME_FIELD, batten_choice_name(BATTEN_CHOICE_FRAME, extras.is_level));
  if (o.up[0] != 0 || o.up[1] != 0 || o.up[2] != 0) add_row(d, BT_UP_FIELD, o.up, 0, width);
  open_lines(d, BT_KEYS_FIELD);
  for (size_t i = 0; i < count; i++) {
    open_table(d, AN_ITEM);
    add_row(d, BT_POINT_FIELD, points, i, width);
    add_row(d, BT_HANDLE_IN_FIELD, extras.handles_in, i, width);
    add_row(d, BT_HANDLE_OUT_FIELD, extras.handles_out, i, width);
    add_row(d, BT_ROLL_FIELD, o.roll, i, 1);
    close_group(d);
  }
  close_group(d);
  close_group(d);
}

static void add_events(describer *d, const batten_clip *clip) {
  if (!batten_clip_event(clip, 0).name) return;
  open_lines(d, BT_EVENTS_FIELD);
  for (size_t i = 0; batten_clip_event(clip, i).name; i++) {
    open_table(d, AN_ITEM);
    add_text(d, BT_NAME_FIELD, batten_clip_event(clip, i).name);
    add_number(d, BT_TIME_FIELD, batten_clip_event(clip, i).time);
    close_group(d);
  }
  close_group(d);
}

static void add_clip(describer *d, const heading *h, const batten_clip *clip) {
  const batten_clip_options o = batten_clip_get_options(clip);
  open_object(d, h, BT_CLIP_OBJECT, NULL);
  add_sides(d, (described_side){o.before, 0}, (described_side){o.after, 0}, BATTEN_EXTRAPOLATE_DEFAULT);
  add_events(d, clip);
  open_lines(d, BT_MEMBERS_FIELD);
  batten_member_info info;
  for (size_t i = 0; batten_clip_describe(clip, i, &info, NULL) == BATTEN_OK; i++) {
    const batten_clip_member member = batten_clip_get_member(clip, i);
    const heading own = {.is_member = true, .name = info.name, .alias = batten_clip_alias(clip, i)};
    if (member.track)
      add_curve(d, &own, member.track);
    else
      add_rotation(d, &own, member.rotation);
  }
  close_group(d);
  close_group(d);
}

static void add_line_of_bytes(describer *d, const unsigned char *bytes, size_t count) {
  static const char digits[] = "0123456789abcdef";
  char line[2 * BYTES_A_LINE + 1] = "";
  for (size_t i = 0; i < count; i++) {
    line[2 * i] = digits[bytes[i] / 16];
    line[2 * i + 1] = digits[bytes[i] % 16];
  }
  add_text(d, AN_ITEM, line);
}

/* A packed clip has no keys to show. */
static void add_packed(describer *d, const heading *h, const batten_clip *clip) {
  size_t size = batten_clip_serialize(clip, NULL, 0);
  unsigned char *bytes = bt_allocate(&d->document->allocator, size, 1, d->error);
  if (!bytes) {
    d->status = BATTEN_NO_MEMORY;
    return;
  }
  batten_clip_serialize(clip, bytes, size);
  open_object(d, h, BT_PACKED_OBJECT, NULL);
  open_lines(d, BT_BYTES_FIELD);
  for (size_t at = 0; at < size; at += BYTES_A_LINE)
    add_line_of_bytes(d, bytes + at, bt_least(size - at, BYTES_A_LINE));
  close_group(d);
  close_group(d);
  bt_release(&d->document->allocator, bytes, size, 1);
}

/* ---- Surfaces ---- */

static batten_extrapolation usual_mode(const batten_surface_axis *axis) {
  return axis->period > 0 ? BATTEN_EXTRAPOLATE_LOOP : BATTEN_EXTRAPOLATE_LINEAR;
}

/* One option of one axis, under the name of `field`. */
static void add_axis_option(describer *d, bt_field option, bt_field field, const batten_surface_axis *axis) {
  const batten_sides *sides = &axis->sides;
  if (option == BT_METHOD_FIELD) add_text(d, field, batten_method_name(axis->method));
  if (option == BT_PERIOD_FIELD) add_positive(d, field, axis->period);
  if (option == BT_LEFT_FIELD) add_end(d, field, (batten_end){axis->left, 0, NULL}, 1);
  if (option == BT_RIGHT_FIELD) add_end(d, field, (batten_end){axis->right, 0, NULL}, 1);
  if (option == BT_EXTRAPOLATE_FIELD)
    add_sides_as(d, field, (described_side){sides->before, sides->before_value},
                 (described_side){sides->after, sides->after_value}, usual_mode(axis));
}

static bool has_usual_sides(const batten_surface_axis *axis) {
  return axis->sides.before == usual_mode(axis) && axis->sides.after == usual_mode(axis);
}

/* Whether one word, or none, tells the sides of both. */
static bool share_sides(const batten_surface_axis *x, const batten_surface_axis *y) {
  if (has_usual_sides(x) || has_usual_sides(y)) return has_usual_sides(x) && has_usual_sides(y);
  return x->sides.before == y->sides.before &&
         bt_bits(x->sides.before_value) == bt_bits(y->sides.before_value) &&
         x->sides.after == y->sides.after && bt_bits(x->sides.after_value) == bt_bits(y->sides.after_value);
}

static void add_surface_options(describer *d, const batten_surface_options *o) {
  const struct {
    bt_field field;
    bool is_shared;
  } options[] = {{BT_METHOD_FIELD, o->x.method == o->y.method},
                 {BT_LEFT_FIELD, o->x.left == o->y.left},
                 {BT_RIGHT_FIELD, o->x.right == o->y.right},
                 {BT_PERIOD_FIELD, o->x.period == o->y.period},
                 {BT_EXTRAPOLATE_FIELD, share_sides(&o->x, &o->y)}};
  for (size_t k = 0; k < sizeof options / sizeof *options; k++) {
    const bt_field option = options[k].field;
    if (options[k].is_shared) {
      add_axis_option(d, option, option, &o->x);
      continue;
    }
    open_table(d, option);
    add_axis_option(d, option, BT_X_FIELD, &o->x);
    add_axis_option(d, option, BT_Y_FIELD, &o->y);
    close_group(d);
  }
  static const char *const letters[] = {"", "x", "y", "xy", "z", "xz", "yz", "xyz"};
  add_word(d, BT_LOG_FIELD, letters[o->x.is_log + 2 * o->y.is_log + 4 * o->is_log_z]);
}

static void add_axis_keys(describer *d, bt_field field, const double *keys, size_t count) {
  open_group(d, name_of(field), BATTEN_JSON_LIST, BT_ON_ONE_LINE);
  for (size_t k = 0; k < count; k++)
    add_number(d, AN_ITEM, keys[k]);
  close_group(d);
}

static void add_surface(describer *d, const heading *h, const batten_surface *surface) {
  const batten_grid grid = batten_surface_grid(surface);
  batten_surface_options options = {.size = sizeof options};
  batten_surface_get_options(surface, &options);
  open_object(d, h, BT_SURFACE_OBJECT, NULL);
  add_surface_options(d, &options);
  add_axis_keys(d, BT_X_FIELD, grid.x, grid.x_count);
  add_axis_keys(d, BT_Y_FIELD, grid.y, grid.y_count);
  open_lines(d, BT_Z_FIELD);
  for (size_t i = 0; i < grid.x_count; i++) {
    open_group(d, name_of(AN_ITEM), BATTEN_JSON_LIST, BT_ON_ONE_LINE);
    for (size_t j = 0; j < grid.y_count; j++) {
      double node[4] = {0};
      batten_surface_node(surface, i, j, node, NULL);
      add_cell(d, *node);
    }
    close_group(d);
  }
  close_group(d);
  close_group(d);
}

/* ---- Any object ---- */

/* After a failure, the document is as it was. */
static batten_status add_whole(batten_document *document, batten_string name, batten_object object,
                               const batten_surface *surface, batten_error *error) {
  const size_t count = document->count;
  const size_t depth = document->depth;
  describer d = {document, BATTEN_OK, error};
  const heading h = {.field = name};
  if (surface) add_surface(&d, &h, surface);
  if (object.curve) add_curve(&d, &h, object.curve);
  if (object.rotation) add_rotation(&d, &h, object.rotation);
  if (object.path) add_path(&d, &h, object.path);
  const bool is_packed = object.clip && batten_clip_packed_size(object.clip) > 0;
  if (is_packed) add_packed(&d, &h, object.clip);
  if (object.clip && !is_packed) add_clip(&d, &h, object.clip);
  if (d.status != BATTEN_OK) {
    document->count = count;
    document->depth = depth;
  }
  return d.status;
}

batten_status batten_document_add_surface(batten_document *document, batten_string name,
                                          const batten_surface *surface, batten_error *error) {
  BT_NEED(document);
  BT_NEED(surface);
  return add_whole(document, name, (batten_object){NULL, NULL, NULL, NULL}, surface, error);
}

batten_status batten_document_add_object(batten_document *document, batten_string name, batten_object object,
                                         batten_error *error) {
  BT_NEED(document);
  if (!!object.curve + !!object.rotation + !!object.path + !!object.clip != 1)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the object must be one curve, rotation, path or clip");
  return add_whole(document, name, object, NULL, error);
}
