/* A field of the wrong form is refused where it stands. But the makers are given columns, and know nothing of
 * the text. So when one refuses a description, the fault is found by trial: parts of the description are left
 * out, to see which of them the refusal depends on. That costs some twenty fits, and only after a mistake. */
#include "restore.h"

#include "../clip/clip.h"
#include "../core/scan.h"
#include "columns.h"
#include "keyed.h"

static const bt_part_taken everything = {.most = SIZE_MAX};

void bt_destroy_object(batten_object object) {
  batten_curve_destroy(object.curve);
  batten_rotation_destroy(object.rotation);
  batten_path_destroy(object.path);
  batten_clip_destroy(object.clip);
}

static size_t field_of(const bt_taker *t, size_t object, bt_field field) {
  size_t value = bt_field_named(t->document, object, bt_field_name(field));
  return value && bt_kind_at(t->document, value) != BATTEN_JSON_NULL ? value : 0;
}

batten_status bt_take_kind(bt_taker *t, size_t object, bt_object_kind *kind) {
  int choice = BT_CURVE_OBJECT;
  *kind = BT_CURVE_OBJECT;
  if (!bt_is_table(t, object)) return bt_refuse_value(t, object, (bt_label){"the description", 0}, "a table");
  size_t field = field_of(t, object, BT_VERSION_FIELD);
  double version = BT_DESCRIPTION_VERSION;
  BT_TRY(bt_take_field_number(t, field, &version));
  if (!(version >= 1 && version == floor(version)))
    return bt_refuse_value(t, field, bt_label_of(t, field), "a whole number from 1");
  if (version > BT_DESCRIPTION_VERSION)
    return BT_REFUSE(t, field,
                     "the description has version %s, but this Batten reads version %d; it needs a newer one",
                     BT_TEXT(version), BT_DESCRIPTION_VERSION);
  BT_TRY(bt_take_name(t, field_of(t, object, BT_KIND_FIELD), "kind", bt_object_kinds, &choice));
  *kind = (bt_object_kind)choice;
  return BATTEN_OK;
}

static batten_status restore(bt_taker *t, size_t object, unsigned tables, batten_object *result);

/* ---- Clips ---- */

/* What a clip is made of. The members that have been made are the caller's to destroy. */
typedef struct ingredients {
  batten_clip_member *members;
  const char **names, **aliases;
  size_t count;
} ingredients;

static batten_status take_member_name(bt_taker *t, size_t member, bt_field field, const char **name) {
  size_t value = field_of(t, member, field);
  *name = NULL;
  return value && bt_is_hole(t, value) ? BATTEN_OK
                                       : bt_take_text(t, value, (bt_label){bt_field_name(field), 0}, name);
}

static batten_status restore_member(bt_taker *t, size_t member, ingredients *in) {
  bt_taker own = {t->document, {t->arena.allocator, NULL}, .part = everything};
  batten_object made;
  batten_status status = restore(&own, member, BT_IN_MEMBER, &made);
  t->member = (bt_label){bt_field_name(BT_MEMBERS_FIELD), t->part.first + in->count + 1};
  if (status != BATTEN_OK) {
    t->cause = own.cause;
    t->entry = own.entry;
    return bt_blame(t, own.fault, status);
  }
  size_t i = in->count++;
  in->members[i] = (batten_clip_member){made.curve, made.rotation};
  BT_TRY(take_member_name(t, member, BT_NAME_FIELD, &in->names[i]));
  BT_TRY(take_member_name(t, member, BT_ALIAS_FIELD, &in->aliases[i]));
  t->member.item = 0;
  return BATTEN_OK;
}

static batten_status take_events(bt_taker *t, size_t object, const bt_found *found,
                                 batten_clip_options *options) {
  if (!found->at[BT_EVENTS_FIELD]) return BATTEN_OK;
  size_t count;
  BT_TRY(bt_take_list(t, object, found, BT_EVENTS_FIELD, &count));
  batten_event *events = bt_take(&t->arena, count, sizeof *events, &t->cause);
  if (!events) return BATTEN_NO_MEMORY;
  options->events = events;
  BT_EACH_ITEM(entry, t->document, found->at[BT_EVENTS_FIELD]) {
    batten_event *event = &events[options->event_count++];
    bt_found own;
    t->entry = (bt_label){bt_field_name(BT_EVENTS_FIELD), options->event_count};
    BT_TRY(bt_take_entry(t, entry, BT_IN_EVENT, &own));
    BT_TRY(bt_take_number_as(t, own.at[BT_TIME_FIELD], (bt_label){bt_field_name(BT_TIME_FIELD), 0},
                             &event->time));
    BT_TRY(bt_take_text(t, own.at[BT_NAME_FIELD], (bt_label){bt_field_name(BT_NAME_FIELD), 0}, &event->name));
  }
  t->entry.item = 0;
  return BATTEN_OK;
}

static batten_status make_clip(bt_taker *t, size_t object, ingredients *in, batten_clip **result) {
  batten_error *error = &t->cause;
  bt_found found;
  size_t count;
  BT_TRY(bt_take_fields(t, object, BT_IN_CLIP, "option", &found));
  BT_TRY(bt_take_list(t, object, &found, BT_MEMBERS_FIELD, &count));
  BT_TAKE(&t->arena, in->members, count);
  in->names = (const char **)bt_take(&t->arena, 2 * count, sizeof(const char *), error);
  if (!in->names) return BATTEN_NO_MEMORY;
  in->aliases = in->names + count;
  size_t seen = 0;
  BT_EACH_ITEM(member, t->document, found.at[BT_MEMBERS_FIELD]) {
    const bool is_taken = seen >= t->part.first && in->count < t->part.most;
    if (is_taken) BT_TRY(restore_member(t, member, in));
    seen++;
  }
  batten_clip_options options = batten_clip_default_options();
  batten_options sides = {.before = options.before, .after = options.after};
  BT_TRY(bt_take_sides(t, found.at[BT_EXTRAPOLATE_FIELD], &sides));
  BT_TRY(take_events(t, object, &found, &options));
  options.before = sides.before;
  options.after = sides.after;
  options.names = in->names;
  return batten_clip_create_with_aliases(in->members, in->count, &options, in->aliases, &t->arena.allocator,
                                         result, error);
}

static batten_status restore_clip(bt_taker *t, size_t object, batten_clip **result) {
  ingredients in = {.count = 0};
  batten_status status = make_clip(t, object, &in, result);
  if (status == BATTEN_OK)
    (*result)->owns_members = true;
  else
    bt_destroy_members(in.members, in.count);
  return status;
}

static bool read_hex(batten_string digits, unsigned char *bytes) {
  for (size_t i = 0; i + 1 < digits.size; i += 2) {
    int high = bt_hex_digit(digits.bytes[i]);
    int low = bt_hex_digit(digits.bytes[i + 1]);
    if (high < 0 || low < 0) return false;
    bytes[i / 2] = (unsigned char)(16 * high + low);
  }
  return digits.size % 2 == 0;
}

static batten_status restore_packed(bt_taker *t, size_t object, batten_object *result) {
  batten_error *error = &t->cause;
  bt_found found;
  size_t lines;
  BT_TRY(bt_take_fields(t, object, BT_IN_PACKED, "field", &found));
  BT_TRY(bt_take_list(t, object, &found, BT_BYTES_FIELD, &lines));
  const size_t list = found.at[BT_BYTES_FIELD];
  size_t size = 0;
  BT_EACH_ITEM(line, t->document, list) {
    size += bt_text_at(t->document, line).size / 2;
  }
  unsigned char *bytes;
  BT_TAKE(&t->arena, bytes, size);
  unsigned char *next = bytes;
  t->entry = (bt_label){bt_field_name(BT_BYTES_FIELD), 0};
  BT_EACH_ITEM(line, t->document, list) {
    t->entry.item++;
    if (bt_kind_at(t->document, line) != BATTEN_JSON_TEXT || !read_hex(bt_text_at(t->document, line), next))
      return BT_REFUSE(t, line, "it must be pairs of hexadecimal digits");
    next += bt_text_at(t->document, line).size / 2;
  }
  t->entry.item = 0;
  return bt_blame(t, list, batten_deserialize(bytes, size, &t->arena.allocator, result, error));
}

/* ---- Any object ---- */

static batten_status make(bt_taker *t, size_t object, unsigned tables, batten_object *result) {
  bt_object_kind kind;
  BT_TRY(bt_take_kind(t, object, &kind));
  if (tables == BT_IN_MEMBER && kind > BT_ROTATION_OBJECT)
    return BT_REFUSE(t, object, "a member is a curve or a rotation, and no %s", bt_object_kinds[kind]);
  switch (kind) {
    case BT_ROTATION_OBJECT: return bt_restore_rotation(t, object, tables, &result->rotation);
    case BT_PATH_OBJECT: return bt_restore_path(t, object, &result->path);
    case BT_CLIP_OBJECT: return restore_clip(t, object, &result->clip);
    case BT_SURFACE_OBJECT:
      return BT_REFUSE(t, object, "it is a surface, which batten_document_surface gives");
    case BT_PACKED_OBJECT: return restore_packed(t, object, result);
    default: return bt_restore_curve(t, object, kind == BT_TRACK_OBJECT, tables, &result->curve);
  }
}

static batten_status attempt_object(bt_taker *t, size_t object, unsigned tables, batten_object *result) {
  *result = (batten_object){NULL, NULL, NULL, NULL};
  batten_status status = make(t, object, tables, result);
  bt_give_back(&t->arena);
  return status;
}

/* A description that a maker has refused. */
typedef struct refusal {
  const bt_taker *taker;
  size_t object;
  unsigned tables;
} refusal;

static bool is_refused_alike(const refusal *r, bt_part_taken part) {
  bt_taker trial = {r->taker->document, {r->taker->arena.allocator, NULL}, .part = part};
  batten_object made;
  batten_status status = attempt_object(&trial, r->object, r->tables, &made);
  bt_destroy_object(made);
  return status != BATTEN_OK && strcmp(trial.cause.message, r->taker->cause.message) == 0;
}

/* The last option without which the refusal is another, or 0. Without the method most are, so that counts
 * only if no other does. */
static size_t find_option_at_fault(const refusal *r, size_t list, size_t items) {
  const batten_document *document = r->taker->document;
  const size_t kind = field_of(r->taker, r->object, BT_KIND_FIELD);
  const size_t method = field_of(r->taker, r->object, BT_METHOD_FIELD);
  size_t at_fault = 0;
  BT_EACH_ITEM(field, document, r->object) {
    if (field == list || field == kind || bt_kind_at(document, field) == BATTEN_JSON_NULL) continue;
    if (field == method && at_fault) continue;
    if (!is_refused_alike(r, (bt_part_taken){.most = items, .but = field})) at_fault = field;
  }
  return at_fault;
}

/* The key, the member or the option that a refusal is about. */
static size_t find_fault(const refusal *r) {
  const batten_document *document = r->taker->document;
  const size_t keys = field_of(r->taker, r->object, BT_KEYS_FIELD);
  const size_t list = keys ? keys : field_of(r->taker, r->object, BT_MEMBERS_FIELD);
  const size_t count = bt_count_items(document, list);
  if (count == 0) return list;

  /* The fewest items from the start that are refused alike. The last of those is the suspect. */
  size_t too_few = 0;
  size_t enough = count;
  while (enough - too_few > 1) {
    size_t middle = too_few + (enough - too_few) / 2;
    if (is_refused_alike(r, (bt_part_taken){.most = middle}))
      enough = middle;
    else
      too_few = middle;
  }
  size_t suspect = list + 1;
  for (size_t i = 1; i < enough; i++)
    suspect = bt_next(document, suspect);

  /* An option is at fault if any key will do. A clip's events depend on all its members. */
  bool any_will_do = count == 1 || is_refused_alike(r, (bt_part_taken){.first = 1, .most = enough});
  size_t option = any_will_do || !keys ? find_option_at_fault(r, list, enough) : 0;
  return option ? option : suspect;
}

static batten_status restore(bt_taker *t, size_t object, unsigned tables, batten_object *result) {
  batten_status status = attempt_object(t, object, tables, result);
  if (status == BATTEN_OK || status == BATTEN_NO_MEMORY || t->is_placed) return status;
  return bt_blame(t, find_fault(&(refusal){t, object, tables}), status);
}

batten_status bt_report(const bt_taker *t, const char *name, batten_error *error) {
  batten_error whole = t->cause;
  const bt_label labels[] = {t->entry, t->member};
  for (size_t k = 0; k < 2; k++) {
    const batten_error inner = whole;
    if (labels[k].item)
      bt_describe(&whole, inner.status, "%s[%zu]: %s", labels[k].name, labels[k].item, inner.message);
  }
  const batten_error unnamed = whole;
  if (name && *name) bt_describe(&whole, unnamed.status, "%.60s: %s", name, unnamed.message);
  return bt_fail_in_text(t->document, bt_value_at(t->document, t->fault)->start, &whole, error);
}

batten_status batten_document_object(const batten_document *document, size_t index, const char *name,
                                     const batten_allocator *allocator, batten_object *result,
                                     batten_error *error) {
  BT_NEED(result);
  *result = (batten_object){NULL, NULL, NULL, NULL};
  BT_TRY(bt_check_finished(document, error));
  if (index >= document->count)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document has no value %zu", index);
  bt_taker t = {document, {bt_allocator(allocator), NULL}, .part = everything};
  return restore(&t, index, 0, result) == BATTEN_OK ? BATTEN_OK : bt_report(&t, name, error);
}

/* ---- Doubts ---- */

/* An easing belongs to the key that it leaves, so the last key's does nothing. But a curve keeps one there
 * for a key that an edit may add: where it was eased throughout, the first key has one, and another key the
 * same. */
static size_t idle_easing_in(const bt_taker *t, size_t object) {
  const size_t keys = field_of(t, object, BT_KEYS_FIELD);
  if (!keys || field_of(t, object, BT_PERIOD_FIELD) || field_of(t, object, BT_SORT_FIELD)) return 0;
  size_t last = 0;
  BT_EACH_ITEM(key, t->document, keys) {
    last = field_of(t, key, BT_EASE_FIELD);
  }
  if (!last || bt_is_hole(t, last)) return 0;
  if (!field_of(t, keys + 1, BT_EASE_FIELD)) return last;
  BT_EACH_ITEM(key, t->document, keys) {
    size_t own = field_of(t, key, BT_EASE_FIELD);
    if (own && own != last && bt_is_word(bt_text_at(t->document, own), bt_text_at(t->document, last).bytes))
      return 0;
  }
  return last;
}

bool batten_document_doubt(const batten_document *document, size_t index, const char *name,
                           batten_error *note) {
  if (bt_check_finished(document, NULL) != BATTEN_OK || index >= document->count) return false;
  bt_taker t = {.document = document, .member.name = bt_field_name(BT_MEMBERS_FIELD)};
  t.fault = idle_easing_in(&t, index);
  const size_t members = field_of(&t, index, BT_MEMBERS_FIELD);
  for (size_t member = members + 1; members && !t.fault && member < bt_next(document, members);
       member = bt_next(document, member)) {
    t.fault = idle_easing_in(&t, member);
    t.member.item++;
  }
  if (!t.fault) return false;
  bt_describe(&t.cause, BATTEN_OK,
              "the last key's 'ease' does nothing: an easing belongs to the key that it leaves");
  bt_report(&t, name, note);
  return true;
}
