/* What the scripts need of JSON, beyond batten.encode and batten.decode. */
#include "../core/document.h"
#include "native.h"

/* open_json(text): its value; a list of its objects, each {name, object, first, last}; and a list of notes.
 */
static int open_text(lua_State *L) {
  enum { OBJECTS = 2, NOTES };
  lua_settop(L, 1);
  lua_newtable(L);
  lua_newtable(L);
  bl_push_document(L, bl_parse_argument(L, false, NULL), bl_with_objects(OBJECTS, NOTES, NULL));
  lua_pushvalue(L, OBJECTS);
  lua_pushvalue(L, NOTES);
  return 3;
}

/* parse_json(text): its value, in which descriptions stay tables. */
static int parse(lua_State *L) {
  lua_settop(L, 1);
  bl_push_document(L, bl_parse_argument(L, false, NULL), (bl_unpacking){0});
  return 1;
}

/* parse_loose_json(text, metatable of lists, metatable of tables): the same for another program's JSON. */
static int parse_loosely(lua_State *L) {
  enum { LISTS = 2, TABLES };
  luaL_checktype(L, LISTS, LUA_TTABLE);
  luaL_checktype(L, TABLES, LUA_TTABLE);
  bl_push_document(L, bl_parse_argument(L, true, NULL), (bl_unpacking){.lists = LISTS, .tables = TABLES});
  return 1;
}

/* spell_json(value): its JSON, whether or not that would load as it was. */
static int spell(lua_State *L) {
  lua_settop(L, 1);
  bl_push_json(L, bl_to_document(L, 1, BL_TO_SEND));
  return 1;
}

const luaL_Reg bl_json_functions[] = {{"open_json", open_text},
                                      {"parse_json", parse},
                                      {"parse_loose_json", parse_loosely},
                                      {"spell_json", spell},
                                      {NULL, NULL}};
