/* The objects and numbers of a document, by name. */
#include <stdio.h>

#include "restore.h"

#define NOWHERE SIZE_MAX

static size_t find(const batten_document *document, size_t group, const char *name);

/* Goes on from a value, by what follows its own step in the name. */
static size_t find_within(const batten_document *document, size_t value, const char *rest) {
  if (*rest == '\0') return value;
  if (*rest == '.' && bt_kind_at(document, value) == BATTEN_JSON_TABLE)
    return find(document, value, rest + 1);
  return *rest == '[' && bt_kind_at(document, value) == BATTEN_JSON_LIST ? find(document, value, rest)
                                                                         : NOWHERE;
}

/* A field's own name may have dots, so each field that the name starts with is tried. */
static size_t find(const batten_document *document, size_t group, const char *name) {
  const bool is_list = bt_kind_at(document, group) == BATTEN_JSON_LIST;
  const size_t length = strlen(name);
  size_t number = 0;
  BT_EACH_ITEM(item, document, group) {
    char brackets[sizeof "[18446744073709551615]"] = "";
    if (is_list) snprintf(brackets, sizeof brackets, "[%zu]", ++number);
    const batten_string step = is_list ? bt_string(brackets) : bt_name_at(document, item);
    if (step.size > length || memcmp(name, step.bytes, step.size) != 0) continue;
    size_t found = find_within(document, item, name + step.size);
    if (found != NOWHERE) return found;
  }
  return NOWHERE;
}

/* Lists the names at the top, which is where most files have their objects. */
static batten_status refuse_name(const batten_document *document, const char *name, batten_error *error) {
  if (name && bt_is_description(document, 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the document has no '%.80s'; it is one object, whose name is NULL", name);
  char names[sizeof error->message] = "";
  BT_EACH_ITEM(item, document, 0) {
    size_t length = strlen(names);
    if (bt_kind_at(document, 0) != BATTEN_JSON_TABLE || length + 1 == sizeof names) break;
    snprintf(names + length, sizeof names - length, "%s%s", length ? ", " : "; it has ",
             bt_name_at(document, item).bytes);
  }
  if (!name)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document is not one object, so give a name%s", names);
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document has no '%.80s'%s", name, names);
}

static batten_status look_up(const batten_document *document, const char *name, size_t *index,
                             batten_error *error) {
  BT_TRY(bt_check_finished(document, error));
  *index = name && *name ? find(document, 0, name) : 0;
  return *index == NOWHERE ? refuse_name(document, name, error) : BATTEN_OK;
}

static bt_object_kind kind_of_object(batten_object object) {
  if (object.curve) return BT_CURVE_OBJECT;
  if (object.rotation) return BT_ROTATION_OBJECT;
  return object.path ? BT_PATH_OBJECT : BT_CLIP_OBJECT;
}

static batten_status make_named(const batten_document *document, const char *name, bt_object_kind wanted,
                                batten_object *result, batten_error *error) {
  size_t index;
  BT_TRY(look_up(document, name, &index, error));
  bt_taker t = {.document = document};
  if (!bt_is_description(document, index)) {
    if (index == 0) return refuse_name(document, NULL, error);
    bt_refuse_value(&t, index, (bt_label){"it", 0}, "a table with 'keys' or a 'kind'");
    return bt_report(&t, name, error);
  }
  batten_object made;
  BT_TRY(batten_document_object(document, index, name, &document->allocator, &made, error));
  if (kind_of_object(made) == wanted) {
    *result = made;
    return BATTEN_OK;
  }
  (void)BT_REFUSE(&t, index, "it is a %s, and no %s", bt_object_kinds[kind_of_object(made)],
                  bt_object_kinds[wanted]);
  bt_destroy_object(made);
  return bt_report(&t, name, error);
}

batten_status batten_document_curve(const batten_document *document, const char *name, batten_curve **result,
                                    batten_error *error) {
  BT_CLEAR(result);
  batten_object made = {0};
  BT_TRY(make_named(document, name, BT_CURVE_OBJECT, &made, error));
  *result = made.curve;
  return BATTEN_OK;
}

batten_status batten_document_rotation(const batten_document *document, const char *name,
                                       batten_rotation **result, batten_error *error) {
  BT_CLEAR(result);
  batten_object made = {0};
  BT_TRY(make_named(document, name, BT_ROTATION_OBJECT, &made, error));
  *result = made.rotation;
  return BATTEN_OK;
}

batten_status batten_document_path(const batten_document *document, const char *name, batten_path **result,
                                   batten_error *error) {
  BT_CLEAR(result);
  batten_object made = {0};
  BT_TRY(make_named(document, name, BT_PATH_OBJECT, &made, error));
  *result = made.path;
  return BATTEN_OK;
}

batten_status batten_document_clip(const batten_document *document, const char *name, batten_clip **result,
                                   batten_error *error) {
  BT_CLEAR(result);
  batten_object made = {0};
  BT_TRY(make_named(document, name, BT_CLIP_OBJECT, &made, error));
  *result = made.clip;
  return BATTEN_OK;
}

batten_status batten_document_surface(const batten_document *document, const char *name,
                                      batten_surface **result, batten_error *error) {
  BT_CLEAR(result);
  size_t index;
  BT_TRY(look_up(document, name, &index, error));
  if (index == 0 && !bt_is_description(document, index)) return refuse_name(document, NULL, error);
  return batten_document_surface_at(document, index, name, &document->allocator, result, error);
}

batten_status batten_document_number(const batten_document *document, const char *name, double *result,
                                     batten_error *error) {
  BT_NEED(result);
  size_t index;
  BT_TRY(look_up(document, name, &index, error));
  bt_taker t = {.document = document};
  if (bt_is_number(&t, index)) {
    *result = batten_document_value(document, index).number;
    return BATTEN_OK;
  }
  bt_refuse_value(&t, index, (bt_label){"it", 0}, "a number");
  return bt_report(&t, name, error);
}
