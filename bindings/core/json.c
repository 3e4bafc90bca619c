/* batten.encode, batten.decode and batten.restore. */
#include "document.h"
#include "makers.h"
#include "object.h"

/* `source` is the name of its file, or NULL. */
static void refuse_text(lua_State *L, const char *source, const batten_error *error) {
  if (source) bl_raise(L, "%s: %s", source, error->message);
  bl_raise(L, "%s", error->message);
}

static void push_restored(lua_State *L, const batten_document *document, size_t index, const char *name,
                          const char *source) {
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  bl_stored made;
  batten_error error;
  if (bl_restore_any(document, index, name, &allocator, &made, &error) != BATTEN_OK)
    refuse_text(L, source, &error);
  bl_finish_any(L, made);
}

bl_unpacking bl_with_objects(int objects, int notes, const char *source) {
  return (bl_unpacking){.push_restored = push_restored, .objects = objects, .notes = notes, .source = source};
}

batten_document *bl_parse_argument(lua_State *L, bool is_loose, const char *source) {
  if (lua_type(L, 1) != LUA_TSTRING) bl_refuse(L, 1, "the text", "a string");
  size_t size;
  const char *text = lua_tolstring(L, 1, &size);
  const batten_allocator allocator = bl_new_document_memory(L);
  batten_document *document;
  batten_error error;
  const batten_status status = is_loose
                                   ? batten_document_parse_loosely(text, size, &allocator, &document, &error)
                                   : batten_document_parse(text, size, &allocator, &document, &error);
  if (status != BATTEN_OK) refuse_text(L, source, &error);
  return document;
}

int bl_encode(lua_State *L) {
  lua_settop(L, 1);
  bl_push_json(L, bl_to_document(L, 1, BL_TO_SAVE));
  return 1;
}

int bl_decode(lua_State *L) {
  enum { NAME = 2, OBJECTS, NOTES };
  lua_settop(L, NAME);
  if (!lua_isnil(L, NAME) && lua_type(L, NAME) != LUA_TSTRING) bl_refuse(L, NAME, "the name", "a string");
  lua_newtable(L);
  lua_newtable(L);
  const bl_unpacking how = bl_with_objects(OBJECTS, NOTES, lua_tostring(L, NAME));
  bl_push_document(L, bl_parse_argument(L, false, how.source), how);
  if (lua_rawlen(L, NOTES) == 0) return 1;
  lua_pushvalue(L, NOTES);
  return 2;
}

int bl_restore(lua_State *L) {
  lua_settop(L, 1);
  if (!lua_istable(L, 1)) bl_refuse(L, 1, "the description", "a table");
  push_restored(L, bl_to_document(L, 1, BL_TO_RESTORE), 0, NULL, NULL);
  return 1;
}
