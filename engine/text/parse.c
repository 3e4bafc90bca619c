/* From JSON (RFC 8259) to a document. The parser works on the document's copy of the text, whose final zero
 * matches nothing, and so ends every loop. */
#include <limits.h>

#include "../core/scan.h"
#include "document.h"

enum {
  LONGEST_EXCERPT = 20, /* bytes of what was found, in a message */
  FEW_FIELDS = 16,      /* are checked for namesakes pair by pair */
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  AFTER_SURROGATES = 0xE000,
  REPLACEMENT = 0xFFFD
};

typedef struct parser {
  batten_document *document;
  const char *at, *end;
  bool is_loose;
  char *room; /* for strings with their escapes undone, at their places in the text; NULL until needed */
  batten_error cause; /* of a failure, which is then at `at` */
} parser;

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static bool is_word_character(char c) {
  return is_digit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_' || c == '.';
}

static void skip_spaces(parser *p) {
  while (*p->at == ' ' || *p->at == '\n' || *p->at == '\r' || *p->at == '\t')
    p->at++;
}

/* Passes over a mark, and the spaces after it, if it is there. */
static bool take_mark(parser *p, char mark) {
  if (*p->at != mark) return false;
  p->at++;
  skip_spaces(p);
  return true;
}

/* The words for what comes next, if a message cannot quote it; or else NULL. */
static const char *unquotable(const parser *p) {
  if (p->at == p->end) return "the end of the file";
  if (bt_character_size(p->at, (size_t)(p->end - p->at)) == 0) return "a byte that is not UTF-8";
  if (*p->at == '\n' || *p->at == '\r') return "the end of the line";
  return (unsigned char)*p->at < ' ' ? "a control character" : NULL;
}

static batten_status refuse(parser *p, const char *expected) {
  const char *found = unquotable(p);
  if (found) return BT_FAIL(&p->cause, BATTEN_BAD_DATA, "expected %s, but found %s", expected, found);
  size_t length = bt_character_size(p->at, (size_t)(p->end - p->at));
  while (length < LONGEST_EXCERPT && is_word_character(p->at[length]))
    length++;
  return BT_FAIL(&p->cause, BATTEN_BAD_DATA, "expected %s, but found '%.*s'", expected, (int)length, p->at);
}

/* ---- Strings ---- */

/* The unit of UTF-16 that \uXXXX stands for; or -1. */
static long unit_at(const char *at) {
  if (at[0] != '\\' || at[1] != 'u') return -1;
  long unit = 0;
  for (int k = 2; k < 6; k++) {
    int digit = bt_hex_digit(at[k]);
    if (digit < 0) return -1;
    unit = 16 * unit + digit;
  }
  return unit;
}

static char *put_character(char *out, long code) {
  static const unsigned char first_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *out++ = (char)(first_bits[more] | code >> 6 * more);
  while (more-- > 0)
    *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
  return out;
}

static batten_status take_escape(parser *p, char **out) {
  static const char letters[] = "\"\\/bfnrt";
  static const char meanings[] = "\"\\/\b\f\n\r\t";
  enum { SIZE = 6 }; /* of \uXXXX */
  const char *letter = p->at[1] ? strchr(letters, p->at[1]) : NULL;
  long code = unit_at(p->at);
  if (letter || (code < 0 && p->is_loose && p->at[1])) {
    **out = p->at[1];
    if (letter) **out = meanings[letter - letters];
    ++*out;
    p->at += 2;
    return BATTEN_OK;
  }
  if (code < 0) return refuse(p, "an escape such as \\n");
  if (code >= HIGH_SURROGATE && code < AFTER_SURROGATES) {
    long low = code < LOW_SURROGATE ? unit_at(p->at + SIZE) : -1;
    bool is_pair = low >= LOW_SURROGATE && low < AFTER_SURROGATES;
    if (!is_pair && !p->is_loose) return refuse(p, "a whole surrogate pair");
    code = is_pair ? 0x10000 + ((code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE) : REPLACEMENT;
    p->at += is_pair ? SIZE : 0;
  }
  *out = put_character(*out, code);
  p->at += SIZE;
  return BATTEN_OK;
}

/* Passes over the characters that stand for themselves. */
static batten_status skip_plain(parser *p) {
  while (*p->at != '"' && *p->at != '\\') {
    if (p->at == p->end || ((unsigned char)*p->at < ' ' && !p->is_loose))
      return refuse(p, "the end of the string");
    size_t size = p->is_loose ? 1 : bt_character_size(p->at, (size_t)(p->end - p->at));
    if (size == 0) return BT_FAIL(&p->cause, BATTEN_BAD_DATA, "the text is not UTF-8");
    p->at += size;
  }
  return BATTEN_OK;
}

/* Undoing an escape never makes a string longer, so it fits in the place that it has in the text. */
static batten_status take_string(parser *p, batten_string *string) {
  const batten_document *document = p->document;
  const char *start = ++p->at;
  BT_TRY(skip_plain(p));
  *string = (batten_string){start, (size_t)(p->at - start)};
  if (*p->at == '\\') {
    if (!p->room) p->room = bt_allocate(&document->allocator, document->text_size, 1, &p->cause);
    if (!p->room) return BATTEN_NO_MEMORY;
    char *first = memcpy(p->room + (start - document->text), start, string->size);
    char *out = first + string->size;
    while (*p->at == '\\') {
      BT_TRY(take_escape(p, &out));
      const char *plain = p->at;
      BT_TRY(skip_plain(p));
      memcpy(out, plain, (size_t)(p->at - plain));
      out += p->at - plain;
    }
    *string = (batten_string){first, (size_t)(out - first)};
  }
  p->at++;
  return BATTEN_OK;
}

/* ---- Numbers and words ---- */

static const char *after_digits(const char *at) {
  while (is_digit(*at))
    at++;
  return at;
}

/* Where the number that starts here ends; or NULL if none does. */
static const char *after_number(const char *at) {
  at += *at == '-';
  if (!is_digit(*at)) return NULL;
  at = *at == '0' ? at + 1 : after_digits(at);
  if (*at == '.' && is_digit(at[1])) at = after_digits(at + 1);
  if (*at == 'e' || *at == 'E') {
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    if (is_digit(*digits)) at = after_digits(digits);
  }
  return is_word_character(*at) ? NULL : at;
}

/* Whether a number is digits alone, and few enough. -0 is not whole, since that would lose its sign. */
static bool read_whole(const char *at, const char *end, long long *whole) {
  bool is_negative = *at == '-';
  long long negated = 0; /* there is one more number below 0 than above */
  for (at += is_negative; at < end; at++) {
    if (!is_digit(*at) || negated < (LLONG_MIN + (*at - '0')) / 10) return false;
    negated = 10 * negated - (*at - '0');
  }
  if (is_negative ? negated == 0 : negated == LLONG_MIN) return false;
  *whole = is_negative ? negated : -negated;
  return true;
}

static bool take_word(parser *p, const char *word) {
  size_t length = strlen(word);
  if (strncmp(p->at, word, length) != 0 || is_word_character(p->at[length])) return false;
  p->at += length;
  return true;
}

static batten_status take_scalar(parser *p, batten_json_value *value) {
  const char *end = after_number(p->at);
  if (end) {
    value->kind = read_whole(p->at, end, &value->whole) ? BATTEN_JSON_WHOLE : BATTEN_JSON_NUMBER;
    if (value->kind == BATTEN_JSON_NUMBER) bt_take_number(&p->at, &value->number);
    p->at = end;
    return BATTEN_OK;
  }
  if (*p->at == '"') {
    value->kind = BATTEN_JSON_TEXT;
    return take_string(p, &value->text);
  }
  if (take_word(p, "null")) return BATTEN_OK;
  value->kind = BATTEN_JSON_BOOLEAN;
  value->whole = take_word(p, "true");
  return value->whole || take_word(p, "false") ? BATTEN_OK : refuse(p, "a value");
}

/* ---- Lists and tables ---- */

static bool have_one_name(const batten_document *document, size_t a, size_t b) {
  const batten_string first = bt_name_at(document, a);
  const batten_string second = bt_name_at(document, b);
  return first.size == second.size && memcmp(first.bytes, second.bytes, first.size) == 0;
}

/* Sets the first field that has the name of one before it, or 0. */
static batten_status find_namesake(const batten_document *document, size_t table, size_t *namesake,
                                   batten_error *error) {
  *namesake = 0;
  if (bt_count_items(document, table) <= FEW_FIELDS) {
    BT_EACH_ITEM(field, document, table) {
      for (size_t before = table + 1; before < field && !*namesake; before = bt_next(document, before))
        if (have_one_name(document, before, field)) *namesake = field;
    }
    return BATTEN_OK;
  }
  bt_sorted sorted;
  BT_TRY(bt_sort_fields(document, table, &sorted, error));
  for (size_t i = 1; i < sorted.count; i++) {
    size_t field = sorted.fields[i];
    if (have_one_name(document, sorted.fields[i - 1], field) && (!*namesake || field < *namesake))
      *namesake = field;
  }
  bt_release_sorted(document, sorted);
  return BATTEN_OK;
}

static batten_status refuse_twin_fields(parser *p, size_t table) {
  size_t namesake;
  BT_TRY(find_namesake(p->document, table, &namesake, &p->cause));
  if (!namesake) return BATTEN_OK;
  p->at = p->document->text + bt_value_at(p->document, namesake)->start;
  return BT_FAIL(&p->cause, BATTEN_BAD_DATA, "the name '%.80s' comes twice",
                 bt_name_at(p->document, namesake).bytes);
}

static batten_status parse_name(parser *p, batten_string *name) {
  if (*p->at != '"') return refuse(p, "a name in double quotes");
  BT_TRY(take_string(p, name));
  skip_spaces(p);
  return take_mark(p, ':') ? BATTEN_OK : refuse(p, "':'");
}

static batten_status take_value(parser *p, batten_string name);

/* From after the opening bracket up to the closing one. */
static batten_status take_items(parser *p, bool is_table) {
  const char closer = is_table ? '}' : ']';
  bool wants_item = *p->at != closer;
  while (wants_item) {
    batten_string name = {NULL, 0};
    if (is_table) BT_TRY(parse_name(p, &name));
    BT_TRY(take_value(p, name));
    bool has_comma = take_mark(p, ',');
    wants_item = *p->at != closer || (has_comma && !p->is_loose);
    if (wants_item && !has_comma && !p->is_loose) return refuse(p, is_table ? "',' or '}'" : "',' or ']'");
  }
  return BATTEN_OK;
}

/* Takes the spaces after it too. The document's limit on depth bounds the recursion. */
static batten_status take_value(parser *p, batten_string name) {
  batten_document *document = p->document;
  const size_t index = document->count;
  const size_t start = (size_t)(p->at - document->text);
  batten_json_value value = {.name = name};
  if (*p->at == '[' || *p->at == '{')
    value.kind = *p->at == '[' ? BATTEN_JSON_LIST : BATTEN_JSON_TABLE;
  else
    BT_TRY(take_scalar(p, &value));
  BT_TRY(batten_document_add(document, &value, &p->cause));
  bt_value_at(document, index)->start = start & (2U * BATTEN_MAX_DOCUMENT - 1); /* it is a bit-field */
  if (value.kind >= BATTEN_JSON_LIST) {
    take_mark(p, *p->at);
    BT_TRY(take_items(p, value.kind == BATTEN_JSON_TABLE));
    batten_document_close(document);
    p->at++; /* the closing bracket */
    bt_value_at(document, index)->as.group.end = (uint32_t)(p->at - document->text);
    if (value.kind == BATTEN_JSON_TABLE && !p->is_loose) BT_TRY(refuse_twin_fields(p, index));
  }
  skip_spaces(p);
  return BATTEN_OK;
}

static batten_status take_all(parser *p) {
  static const char byte_order_mark[] = "\xEF\xBB\xBF";
  if (strncmp(p->at, "\xFF\xFE", 2) == 0 || strncmp(p->at, "\xFE\xFF", 2) == 0)
    return BT_FAIL(&p->cause, BATTEN_BAD_DATA, "the text is UTF-16; save it as UTF-8");
  if (strncmp(p->at, byte_order_mark, strlen(byte_order_mark)) == 0) p->at += strlen(byte_order_mark);
  skip_spaces(p);
  BT_TRY(take_value(p, bt_string(NULL)));
  return p->at == p->end ? BATTEN_OK : refuse(p, "the end of the file");
}

static batten_status fill_document(batten_document *document, const char *text, size_t size, bool is_loose,
                                   batten_error *error) {
  document->text = bt_allocate(&document->allocator, size + 1, 1, error);
  if (!document->text) return BATTEN_NO_MEMORY;
  document->text_size = size;
  if (size > 0) memcpy(document->text, text, size);
  document->text[size] = '\0';
  parser p = {.document = document, .at = document->text, .end = document->text + size, .is_loose = is_loose};
  batten_status status = take_all(&p);
  bt_release(&document->allocator, p.room, size, 1);
  return status == BATTEN_OK ? status
                             : bt_fail_in_text(document, (size_t)(p.at - document->text), &p.cause, error);
}

static batten_status parse(const char *text, size_t size, bool is_loose, const batten_allocator *allocator,
                           batten_document **result, batten_error *error) {
  BT_CLEAR(result);
  if (size > 0) BT_NEED(text);
  if (size > BATTEN_MAX_DOCUMENT)
    return BT_FAIL(error, BATTEN_BAD_DATA, "the JSON is larger than the limit of %d MiB",
                   BATTEN_MAX_DOCUMENT >> 20);
  batten_document *document;
  BT_TRY(batten_document_create(allocator, &document, error));
  batten_status status = fill_document(document, text, size, is_loose, error);
  if (status == BATTEN_OK)
    *result = document;
  else
    batten_document_destroy(document);
  return status;
}

batten_status batten_document_parse(const char *text, size_t size, const batten_allocator *allocator,
                                    batten_document **result, batten_error *error) {
  return parse(text, size, false, allocator, result, error);
}

batten_status batten_document_parse_loosely(const char *text, size_t size, const batten_allocator *allocator,
                                            batten_document **result, batten_error *error) {
  return parse(text, size, true, allocator, result, error);
}
