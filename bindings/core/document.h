/* Lua's values into the engine's documents, and out of them. */
#ifndef BL_DOCUMENT_H
#define BL_DOCUMENT_H

#include "class.h"

/* Pushes a value whose memory a document may have, and returns its allocator. That works while the value
 * stays where it is on the stack. */
batten_allocator bl_new_document_memory(lua_State *L);

/* ---- to_document.c ---- */

typedef enum bl_purpose {
  BL_TO_SAVE,   /* a table must come back as it was, unless it says by its `kind` that it is a description */
  BL_TO_SEND,   /* it is JSON and no more */
  BL_TO_RESTORE /* lists may have holes, and an easing or a basis stands for its description */
} bl_purpose;

/* Pushes the document's memory. */
batten_document *bl_to_document(lua_State *L, int index, bl_purpose purpose);

/* Pushes the text of a document. */
void bl_push_json(lua_State *L, const batten_document *document);

/* ---- from_document.c ---- */

batten_status bl_restore_any(const batten_document *document, size_t index, const char *name,
                             const batten_allocator *allocator, bl_stored *made, batten_error *error);

/* What becomes of a document's values. The integers are places on the stack, or 0. */
typedef struct bl_unpacking {
  /* Pushes the object that a value describes. Without this, descriptions stay tables. */
  void (*push_restored)(lua_State *L, const batten_document *document, size_t index, const char *name,
                        const char *source);
  int objects;        /* a list that gets {name, object, first, last} for each */
  int notes;          /* a list that gets the doubts about them */
  int lists, tables;  /* metatables that tell the two apart; with those, null is false in a table too */
  const char *source; /* for messages, or NULL */
} bl_unpacking;

void bl_push_document(lua_State *L, const batten_document *document, bl_unpacking how);

/* ---- json.c ---- */

/* Turns descriptions into objects. */
bl_unpacking bl_with_objects(int objects, int notes, const char *source);

/* Parses the string that is the first argument, and pushes the document's memory. */
batten_document *bl_parse_argument(lua_State *L, bool is_loose, const char *source);

#endif
