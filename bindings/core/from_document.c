/* From a document to Lua's values. */
#include "document.h"

/* Where a value lies. The root has no parent. */
typedef struct place {
  const struct place *parent;
  batten_string name; /* in a table */
  size_t number;      /* in a list, from 1; else 0 */
} place;

typedef struct unpacker {
  lua_State *L;
  const batten_document *document;
  bl_unpacking how;
} unpacker;

batten_status bl_restore_any(const batten_document *document, size_t index, const char *name,
                             const batten_allocator *allocator, bl_stored *made, batten_error *error) {
  *made = (bl_stored){.surface = NULL};
  if (batten_document_is_surface(document, index))
    return batten_document_surface_at(document, index, name, allocator, &made->surface, error);
  return batten_document_object(document, index, name, allocator, &made->object, error);
}

static void push_string(lua_State *L, batten_string string) {
  lua_pushlstring(L, string.bytes, string.size);
}

/* As batten_document_curve takes it: "ship.path", or "waves[2]". */
static void push_name(lua_State *L, const place *at) {
  if (!at->parent) {
    lua_pushliteral(L, "");
    return;
  }
  push_name(L, at->parent);
  if (at->number > 0) {
    lua_pushfstring(L, "[%d]", (int)at->number);
    lua_concat(L, 2);
    return;
  }
  lua_pushstring(L, lua_rawlen(L, -1) > 0 ? "." : "");
  push_string(L, at->name);
  lua_concat(L, 3);
}

static void append(lua_State *L, int list) {
  lua_rawseti(L, list, (lua_Integer)lua_rawlen(L, list) + 1);
}

static void push_object(const unpacker *u, size_t index, const batten_json_value *value, const place *at) {
  lua_State *L = u->L;
  push_name(L, at);
  const char *name = lua_tostring(L, -1);
  u->how.push_restored(L, u->document, index, name, u->how.source);
  batten_error note;
  if (batten_document_doubt(u->document, index, name, &note)) {
    lua_pushstring(L, note.message);
    append(L, u->how.notes);
  }
  lua_createtable(L, 0, 4);
  lua_pushvalue(L, -3);
  lua_setfield(L, -2, "name");
  lua_pushvalue(L, -2);
  lua_setfield(L, -2, "object");
  bl_set_integer(L, "first", (lua_Integer)value->start + 1);
  bl_set_integer(L, "last", (lua_Integer)value->end);
  append(L, u->how.objects);
  lua_remove(L, -2);
}

static void push_value(const unpacker *u, size_t index, const batten_json_value *value, const place *at);

/* In a list, null is false, so that it leaves no hole. */
static void push_group(const unpacker *u, size_t index, const batten_json_value *group, const place *at) {
  lua_State *L = u->L;
  const bool is_list = group->kind == BATTEN_JSON_LIST;
  const int metatable = is_list ? u->how.lists : u->how.tables;
  place inner = {at, {NULL, 0}, 0};
  lua_newtable(L);
  for (size_t item = index + 1; item < group->next;) {
    const batten_json_value value = batten_document_value(u->document, item);
    inner.name = value.name;
    inner.number += is_list;
    if (is_list) {
      push_value(u, item, &value, &inner);
      lua_rawseti(L, -2, (lua_Integer)inner.number);
    } else if (value.kind != BATTEN_JSON_NULL || metatable) {
      push_string(L, value.name);
      push_value(u, item, &value, &inner);
      lua_rawset(L, -3);
    }
    item = value.next;
  }
  if (!metatable) return;
  lua_pushvalue(L, metatable);
  lua_setmetatable(L, -2);
}

static void push_value(const unpacker *u, size_t index, const batten_json_value *value, const place *at) {
  lua_State *L = u->L;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  if (value->is_object && u->how.push_restored)
    push_object(u, index, value, at);
  else if (value->kind >= BATTEN_JSON_LIST)
    push_group(u, index, value, at);
  else if (value->kind == BATTEN_JSON_TEXT)
    push_string(L, value->text);
  else if (value->kind == BATTEN_JSON_WHOLE && LUA_VERSION_NUM > 501)
    lua_pushinteger(L, (lua_Integer)value->whole);
  else if (value->kind >= BATTEN_JSON_WHOLE)
    lua_pushnumber(L, value->number);
  else if (value->kind == BATTEN_JSON_NULL && !at->parent)
    lua_pushnil(L);
  else
    lua_pushboolean(L, value->whole != 0);
}

void bl_push_document(lua_State *L, const batten_document *document, bl_unpacking how) {
  const batten_json_value root = batten_document_value(document, 0);
  push_value(&(unpacker){L, document, how}, 0, &root, &(place){NULL, {NULL, 0}, 0});
}
