/* JSON, and the descriptions of objects in it (docs/format.md).
 *
 * A document is a tree of values, and everything goes through it:
 *
 *              parse.c                       restore.c
 *     text  ------------->   a document   -------------->  a curve, a rotation, a path or a clip
 *           <-------------        ^       <--------------
 *              spell.c            |        description.c
 *                                 v
 *                       the caller's own values, such as Lua's tables
 *
 * fields.c lists what a description may hold; restore.c and description.c know no other names.
 *
 * The values lie in the order of the text, so the items of a list or a table follow it, and each says where
 * the next starts. A value takes 16 bytes. They lie in blocks that never move, so a large document is never
 * copied.
 */
#ifndef BT_DOCUMENT_H
#define BT_DOCUMENT_H

#include "../core/base.h"

/* How a list or a table is spelled. The caller's own go by their length; a description says. */
typedef enum bt_layout { BT_AS_IT_FITS, BT_ON_ONE_LINE, BT_ON_LINES } bt_layout;

typedef struct bt_value {
  uint32_t name;       /* a word */
  unsigned start : 27; /* in the text, in bytes */
  unsigned kind : 3, layout : 2;
  union {
    double number;
    long long whole;
    uint32_t text; /* a word */
    struct {
      uint32_t next, end;
    } group;
  } as;
} bt_value;

enum { BT_VALUES_A_BLOCK = 1024, BT_RECENT_NAMES = 64 };

struct batten_document {
  batten_allocator allocator;
  bt_value **blocks;
  size_t count, block_count, block_capacity;

  /* A word is an offset into this, at which stand a size, the bytes and a zero. Word 0 is empty. */
  char *words;
  size_t words_size, words_capacity;
  uint32_t recent_names[BT_RECENT_NAMES]; /* by a hash, so that a million keys share one "x" */

  char *text; /* what was parsed, with a zero after it; or NULL */
  size_t text_size;

  size_t open[BATTEN_MAX_DEPTH]; /* the lists and tables that are not yet closed */
  size_t depth;
};

static inline bt_value *bt_value_at(const batten_document *document, size_t index) {
  return &document->blocks[index / BT_VALUES_A_BLOCK][index % BT_VALUES_A_BLOCK];
}

static inline batten_json_kind bt_kind_at(const batten_document *document, size_t index) {
  return (batten_json_kind)bt_value_at(document, index)->kind;
}

static inline bool bt_is_group(const batten_document *document, size_t index) {
  return bt_kind_at(document, index) >= BATTEN_JSON_LIST;
}

static inline size_t bt_next(const batten_document *document, size_t index) {
  return bt_is_group(document, index) ? bt_value_at(document, index)->as.group.next : index + 1;
}

/* Runs `item` over the indices of what is in a list or a table. */
#define BT_EACH_ITEM(item, document, group)                                                                  \
  for (size_t item = (group) + 1; (item) < bt_next(document, group); (item) = bt_next(document, item))

size_t bt_count_items(const batten_document *document, size_t group);

batten_string bt_name_at(const batten_document *document, size_t index);

/* Empty for any value but text. */
batten_string bt_text_at(const batten_document *document, size_t index);

static inline batten_string bt_string(const char *text) {
  return (batten_string){text, text ? strlen(text) : 0};
}

static inline bool bt_is_word(batten_string string, const char *word) {
  return *string.bytes == *word && string.size == strlen(word) &&
         memcmp(string.bytes, word, string.size) == 0;
}

/* The last field of a table with that name; or 0, which is the root and so is no field. */
size_t bt_field_named(const batten_document *document, size_t table, const char *name);

/* Checks that the document is there, has a value, and has closed it. */
batten_status bt_check_finished(const batten_document *document, batten_error *error);

/* The fields of a table in the order of their names' bytes. The caller gives them back. */
typedef struct bt_sorted {
  uint32_t *fields;
  size_t count;
} bt_sorted;

batten_status bt_sort_fields(const batten_document *document, size_t table, bt_sorted *sorted,
                             batten_error *error);
void bt_release_sorted(const batten_document *document, bt_sorted sorted);

/* Describes a failure at a byte of the text, with the line and the column in front of it. */
batten_status bt_fail_in_text(const batten_document *document, size_t position, const batten_error *cause,
                              batten_error *error);

/* How many bytes the character at the front of some bytes takes; 0 if they are not UTF-8. */
size_t bt_character_size(const char *bytes, size_t size);

#endif
