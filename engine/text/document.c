/* The tree of values: how it grows, and how it is read. */
#include "document.h"

#define MOST_ITEMS (UINT32_MAX / 2) /* values, or bytes of words */

enum { FIRST_WORDS = 256, FIRST_BLOCKS = 4 };

/* ---- Words ---- */

static batten_string word_at(const batten_document *document, uint32_t word) {
  uint32_t size = 0;
  memcpy(&size, document->words + word, sizeof size);
  return (batten_string){document->words + word + sizeof size, size};
}

/* The old array is the caller's to give back, since what is being added may lie in it. */
static batten_status widen_words(batten_document *document, size_t needed, batten_error *error) {
  size_t capacity = needed + document->words_capacity;
  char *words = bt_allocate(&document->allocator, capacity, 1, error);
  if (!words) return BATTEN_NO_MEMORY;
  if (document->words) memcpy(words, document->words, document->words_size);
  document->words = words;
  document->words_capacity = capacity;
  return BATTEN_OK;
}

/* There is room for it. */
static uint32_t add_stored_word(batten_document *document, batten_string string) {
  uint32_t word = (uint32_t)document->words_size;
  uint32_t size = (uint32_t)string.size;
  char *at = document->words + word;
  memcpy(at, &size, sizeof size);
  if (size > 0) memcpy(at + sizeof size, string.bytes, size);
  at[sizeof size + size] = '\0';
  document->words_size += sizeof size + size + 1;
  return word;
}

static int compare(batten_string a, batten_string b) {
  int order = memcmp(a.bytes, b.bytes, bt_least(a.size, b.size));
  return order != 0 ? order : (a.size > b.size) - (a.size < b.size);
}

/* Keys repeat their few names, so a name that was seen lately is stored once. Any cheap hash will do. */
static uint32_t add_name(batten_document *document, batten_string name) {
  if (name.size == 0) return 0;
  size_t hash =
      name.size + 7 * (size_t)(unsigned char)name.bytes[0] + (unsigned char)name.bytes[name.size - 1];
  uint32_t *recent = &document->recent_names[hash % BT_RECENT_NAMES];
  if (compare(word_at(document, *recent), name) != 0) *recent = add_stored_word(document, name);
  return *recent;
}

static batten_status add_words(batten_document *document, batten_string name, batten_string text,
                               bt_value *value, batten_error *error) {
  if (name.size > MOST_ITEMS || text.size > MOST_ITEMS - name.size ||
      name.size + text.size + document->words_size > MOST_ITEMS)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a document has at most 2 GiB of text");
  char *old = document->words;
  size_t old_capacity = document->words_capacity;
  size_t needed = document->words_size + name.size + text.size + 2 * (sizeof(uint32_t) + 1);
  if (needed > old_capacity) BT_TRY(widen_words(document, needed, error));
  value->name = add_name(document, name);
  if (text.size > 0) value->as.text = add_stored_word(document, text);
  if (old != document->words) bt_release(&document->allocator, old, old_capacity, 1);
  return BATTEN_OK;
}

/* ---- Growing ---- */

batten_status batten_document_create(const batten_allocator *allocator, batten_document **result,
                                     batten_error *error) {
  BT_CLEAR(result);
  const batten_allocator own = bt_allocator(allocator);
  batten_document *document = bt_allocate(&own, 1, sizeof *document, error);
  if (!document) return BATTEN_NO_MEMORY;
  *document = (batten_document){.allocator = own};
  if (widen_words(document, FIRST_WORDS, error) != BATTEN_OK) {
    batten_document_destroy(document);
    return BATTEN_NO_MEMORY;
  }
  add_stored_word(document, bt_string(""));
  *result = document;
  return BATTEN_OK;
}

void batten_document_destroy(batten_document *document) {
  if (!document) return;
  const batten_allocator allocator = document->allocator;
  for (size_t i = 0; i < document->block_count; i++)
    bt_release(&allocator, document->blocks[i], BT_VALUES_A_BLOCK, sizeof(bt_value));
  bt_release(&allocator, (void *)document->blocks, document->block_capacity, sizeof(bt_value *));
  bt_release(&allocator, document->words, document->words_capacity, 1);
  bt_release(&allocator, document->text, document->text_size + 1, 1);
  bt_release(&allocator, document, 1, sizeof *document);
}

static batten_status add_block(batten_document *document, batten_error *error) {
  if (document->count >= MOST_ITEMS)
    return BT_FAIL(error, BATTEN_BAD_DATA, "the document has too many values");
  if (document->block_count == document->block_capacity) {
    size_t capacity = 2 * document->block_capacity + FIRST_BLOCKS;
    bt_value **blocks = (bt_value **)bt_allocate(&document->allocator, capacity, sizeof(bt_value *), error);
    if (!blocks) return BATTEN_NO_MEMORY;
    for (size_t i = 0; i < document->block_count; i++)
      blocks[i] = document->blocks[i];
    bt_release(&document->allocator, (void *)document->blocks, document->block_capacity, sizeof(bt_value *));
    document->blocks = blocks;
    document->block_capacity = capacity;
  }
  bt_value *block = bt_allocate(&document->allocator, BT_VALUES_A_BLOCK, sizeof(bt_value), error);
  if (!block) return BATTEN_NO_MEMORY;
  document->blocks[document->block_count++] = block;
  return BATTEN_OK;
}

static batten_status check_addition(const batten_document *document, const batten_json_value *value,
                                    batten_error *error) {
  BT_NEED(document);
  BT_NEED(value);
  if (value->name.size > 0) BT_NEED(value->name.bytes);
  if (value->kind == BATTEN_JSON_TEXT && value->text.size > 0) BT_NEED(value->text.bytes);
  if ((unsigned)value->kind > BATTEN_JSON_TABLE)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no kind of value number %d", (int)value->kind);
  if (document->count > 0 && document->depth == 0)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document has its one value already");
  if (value->kind >= BATTEN_JSON_LIST && document->depth == BATTEN_MAX_DEPTH)
    return BT_FAIL(error, BATTEN_BAD_DATA, "it is nested deeper than the limit of %d", BATTEN_MAX_DEPTH);
  return BATTEN_OK;
}

batten_status batten_document_add(batten_document *document, const batten_json_value *value,
                                  batten_error *error) {
  BT_TRY(check_addition(document, value, error));
  if (document->count == document->block_count * BT_VALUES_A_BLOCK) BT_TRY(add_block(document, error));
  bt_value added = {.kind = value->kind & 7U}; /* it is a bit-field */
  const batten_string text = value->kind == BATTEN_JSON_TEXT ? value->text : bt_string("");
  BT_TRY(add_words(document, value->name, text, &added, error));
  if (value->kind == BATTEN_JSON_NUMBER) added.as.number = value->number;
  if (value->kind == BATTEN_JSON_WHOLE || value->kind == BATTEN_JSON_BOOLEAN) added.as.whole = value->whole;
  if (value->kind >= BATTEN_JSON_LIST) {
    added.as.group.next = (uint32_t)document->count + 1;
    document->open[document->depth++] = document->count;
  }
  *bt_value_at(document, document->count++) = added;
  return BATTEN_OK;
}

void batten_document_close(batten_document *document) {
  if (!document || document->depth == 0) return;
  document->depth--;
  bt_value *group = bt_value_at(document, document->open[document->depth]);
  group->as.group.next = (uint32_t)document->count;
}

/* ---- Reading ---- */

batten_status bt_check_finished(const batten_document *document, batten_error *error) {
  BT_NEED(document);
  if (document->count > 0 && document->depth == 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the document is empty, or has a list or a table still open");
}

size_t bt_count_items(const batten_document *document, size_t group) {
  size_t count = 0;
  BT_EACH_ITEM(item, document, group) {
    count++;
  }
  return count;
}

batten_string bt_name_at(const batten_document *document, size_t index) {
  return word_at(document, bt_value_at(document, index)->name);
}

batten_string bt_text_at(const batten_document *document, size_t index) {
  const bt_value *value = bt_value_at(document, index);
  return word_at(document, value->kind == BATTEN_JSON_TEXT ? value->as.text : 0);
}

size_t bt_field_named(const batten_document *document, size_t table, const char *name) {
  size_t found = 0;
  if (bt_kind_at(document, table) != BATTEN_JSON_TABLE) return 0;
  BT_EACH_ITEM(field, document, table) {
    if (bt_is_word(bt_name_at(document, field), name)) found = field;
  }
  return found;
}

/* A merge sort, which keeps fields of one name in order, and which no choice of names can slow. */
static void sort(const batten_document *document, uint32_t *fields, size_t count, uint32_t *spare) {
  if (count < 2) return;
  size_t half = count / 2;
  sort(document, fields, half, spare);
  sort(document, fields + half, count - half, spare);
  memcpy(spare, fields, half * sizeof *fields);
  size_t left = 0;
  size_t right = half;
  for (size_t out = 0; left < half; out++) {
    bool takes_right =
        right < count && compare(bt_name_at(document, fields[right]), bt_name_at(document, spare[left])) < 0;
    fields[out] = takes_right ? fields[right++] : spare[left++];
  }
}

batten_status bt_sort_fields(const batten_document *document, size_t table, bt_sorted *sorted,
                             batten_error *error) {
  size_t count = bt_count_items(document, table);
  *sorted = (bt_sorted){bt_allocate(&document->allocator, 2 * count + 1, sizeof(uint32_t), error), 0};
  if (!sorted->fields) return BATTEN_NO_MEMORY;
  BT_EACH_ITEM(field, document, table) {
    sorted->fields[sorted->count++] = (uint32_t)field;
  }
  sort(document, sorted->fields, sorted->count, sorted->fields + count);
  return BATTEN_OK;
}

void bt_release_sorted(const batten_document *document, bt_sorted sorted) {
  bt_release(&document->allocator, sorted.fields, 2 * sorted.count + 1, sizeof(uint32_t));
}

/* ---- The text ---- */

static bool continues_character(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}

batten_status bt_fail_in_text(const batten_document *document, size_t position, const batten_error *cause,
                              batten_error *error) {
  if (!document->text || cause->status == BATTEN_NO_MEMORY)
    return BT_FAIL(error, cause->status, "%s", cause->message);
  size_t line = 1;
  size_t column = 1;
  for (const char *at = document->text; at < document->text + position; at++) {
    bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
    line += ends_line;
    column = ends_line ? 1 : column + !continues_character(*at);
  }
  return BT_FAIL(error, cause->status, "line %zu, column %zu: %s", line, column, cause->message);
}

/* RFC 3629: no character takes more bytes than it needs, is a surrogate, or lies beyond U+10FFFF. */
size_t bt_character_size(const char *bytes, size_t size) {
  static const uint32_t least_of_size[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  unsigned first = (unsigned char)*bytes;
  if (first < 0x80) return 1;
  size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
  if (first < 0xC0 || first > 0xF4 || length > size) return 0;
  uint32_t code = first & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    if (!continues_character(bytes[i])) return 0;
    code = code << 6 | ((unsigned char)bytes[i] & 0x3FU);
  }
  bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= least_of_size[length] && code <= 0x10FFFF && !is_surrogate ? length : 0;
}
