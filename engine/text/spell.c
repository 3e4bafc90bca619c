/* From a document to JSON. The layout is part of the format: a file that is saved again must not change. */
#include <stdio.h>

#include "document.h"

enum {
  LONGEST_LINE = 100, /* of the items of a plain list, each with its comma and space */
  EXACT_DIGITS = 15,  /* a longer whole number keeps its point, lest a reader take it for an exact one */
  INDENT = 2
};

/* With no text, it only counts. */
typedef struct speller {
  const batten_document *document;
  char *text;
  size_t size;
} speller;

static void spell_bytes(speller *s, const char *bytes, size_t size) {
  if (s->text) memcpy(s->text + s->size, bytes, size);
  s->size += size;
}

static void spell_text(speller *s, const char *word) {
  spell_bytes(s, word, strlen(word));
}

static void start_line(speller *s, size_t depth) {
  spell_text(s, "\n");
  if (s->text) memset(s->text + s->size, ' ', INDENT * depth);
  s->size += INDENT * depth;
}

static void put_escape(speller *s, char c) {
  static const char meanings[] = "\"\\\n\t\r";
  static const char letters[] = "\"\\ntr";
  const char *meaning = c ? strchr(meanings, c) : NULL;
  char escape[sizeof "\\u0000"];
  if (meaning)
    snprintf(escape, sizeof escape, "\\%c", letters[meaning - meanings]);
  else
    snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)c);
  spell_text(s, escape);
}

static batten_status put_string(speller *s, batten_string string, batten_error *error) {
  spell_text(s, "\"");
  for (const char *at = string.bytes, *end = at + string.size; at < end;) {
    size_t size = bt_character_size(at, (size_t)(end - at));
    if (size == 0) return BT_FAIL(error, BATTEN_BAD_DATA, "JSON cannot hold a string that is not UTF-8");
    if (*at == '"' || *at == '\\' || (unsigned char)*at < ' ')
      put_escape(s, *at);
    else
      spell_bytes(s, at, size);
    at += size;
  }
  spell_text(s, "\"");
  return BATTEN_OK;
}

/* Among plain values a whole number keeps its point, so that it comes back as the kind that it was. */
static batten_status put_number(speller *s, double value, bool is_plain, batten_error *error) {
  if (isnan(value)) return BT_FAIL(error, BATTEN_BAD_DATA, "JSON cannot hold NaN");
  if (isinf(value)) {
    spell_text(s, value > 0 ? "1e999" : "-1e999");
    return BATTEN_OK;
  }
  batten_number_text digits;
  size_t length = batten_write_number(value, &digits);
  spell_bytes(s, digits.text, length);
  bool looks_whole = value == floor(value) && !memchr(digits.text, 'e', length);
  bool is_minus_zero = value == 0 && signbit(value);
  if (looks_whole && (is_plain || is_minus_zero || length > EXACT_DIGITS)) spell_text(s, ".0");
  return BATTEN_OK;
}

static batten_status put_scalar(speller *s, size_t index, bool is_plain, batten_error *error) {
  const bt_value *value = bt_value_at(s->document, index);
  char digits[sizeof "-9223372036854775808"];
  switch (bt_kind_at(s->document, index)) {
    case BATTEN_JSON_TEXT: return put_string(s, bt_text_at(s->document, index), error);
    case BATTEN_JSON_NUMBER: return put_number(s, value->as.number, is_plain, error);
    case BATTEN_JSON_BOOLEAN: spell_text(s, value->as.whole ? "true" : "false"); break;
    case BATTEN_JSON_WHOLE:
      snprintf(digits, sizeof digits, "%lld", value->as.whole);
      spell_text(s, digits);
      break;
    default: spell_text(s, "null");
  }
  return BATTEN_OK;
}

/* How long a plain value is on one line; or at least LONGEST_LINE, if it takes several. Only a list that is
 * short, and holds no table with a field, takes one. */
static size_t length_on_line(const batten_document *document, size_t index) {
  if (!bt_is_group(document, index)) {
    speller counter = {document, NULL, 0};
    put_scalar(&counter, index, true, NULL);
    return counter.size;
  }
  if (bt_next(document, index) == index + 1) return strlen("{}");
  if (bt_kind_at(document, index) == BATTEN_JSON_TABLE) return LONGEST_LINE;
  size_t length = 0; /* the brackets take the place of the last comma and space */
  BT_EACH_ITEM(item, document, index) {
    length += length_on_line(document, item) + strlen(", ");
    if (length >= LONGEST_LINE) break;
  }
  return length;
}

/* A list or a table that is being spelled. */
typedef struct group {
  bool is_table, is_plain, takes_lines;
  size_t depth, count; /* of its items so far */
} group;

static batten_status put_value(speller *s, size_t index, bool is_plain, size_t depth, batten_error *error);

static batten_status put_item(speller *s, group *g, size_t item, batten_error *error) {
  if (g->count++ > 0) spell_text(s, g->takes_lines ? "," : ", ");
  if (g->takes_lines) start_line(s, g->depth + 1);
  if (g->is_table) {
    BT_TRY(put_string(s, bt_name_at(s->document, item), error));
    spell_text(s, ": ");
  }
  return put_value(s, item, g->is_plain, g->depth + 1, error);
}

static batten_status put_items(speller *s, group *g, size_t index, batten_error *error) {
  if (!g->is_table || !g->is_plain) {
    BT_EACH_ITEM(item, s->document, index) {
      BT_TRY(put_item(s, g, item, error));
    }
    return BATTEN_OK;
  }
  bt_sorted sorted;
  BT_TRY(bt_sort_fields(s->document, index, &sorted, error));
  batten_status status = BATTEN_OK;
  for (size_t i = 0; i < sorted.count && status == BATTEN_OK; i++)
    status = put_item(s, g, sorted.fields[i], error);
  bt_release_sorted(s->document, sorted);
  return status;
}

static batten_status put_group(speller *s, size_t index, size_t depth, batten_error *error) {
  const bt_value *value = bt_value_at(s->document, index);
  group g = {.is_table = value->kind == BATTEN_JSON_TABLE,
             .is_plain = value->layout == BT_AS_IT_FITS,
             .depth = depth};
  g.takes_lines =
      g.is_plain ? length_on_line(s->document, index) >= LONGEST_LINE : value->layout == BT_ON_LINES;
  spell_text(s, g.is_table ? "{" : "[");
  BT_TRY(put_items(s, &g, index, error));
  if (g.takes_lines) start_line(s, depth);
  spell_text(s, g.is_table ? "}" : "]");
  return BATTEN_OK;
}

static batten_status put_value(speller *s, size_t index, bool is_plain, size_t depth, batten_error *error) {
  BT_TRY(bt_is_group(s->document, index) ? put_group(s, index, depth, error)
                                         : put_scalar(s, index, is_plain, error));
  if (s->size < BATTEN_MAX_DOCUMENT) return BATTEN_OK; /* which leaves room for the end of the last line */
  return BT_FAIL(error, BATTEN_BAD_DATA, "it would be larger than the limit of %d MiB for .json",
                 BATTEN_MAX_DOCUMENT >> 20);
}

static batten_status put_document(speller *s, batten_error *error) {
  BT_TRY(put_value(s, 0, true, 0, error));
  spell_text(s, "\n");
  return BATTEN_OK;
}

batten_status batten_document_write(const batten_document *document, char *text, size_t capacity,
                                    size_t *size, batten_error *error) {
  BT_TRY(bt_check_finished(document, error));
  BT_NEED(size);
  speller counter = {document, NULL, 0};
  BT_TRY(put_document(&counter, error));
  *size = counter.size;
  return text && capacity >= counter.size ? put_document(&(speller){document, text, 0}, error) : BATTEN_OK;
}
