/* From Lua's values to a document. */
#include "array.h"
#include "basis.h"
#include "document.h"
#include "easing.h"
#include "object.h"

enum {
  DEEPEST = 61,         /* plain tables; an object's own levels come on top */
  MOST_VALUES = 1 << 26 /* a few tables that each hold the next twice would else fill all memory */
};

typedef struct packer {
  lua_State *L;
  batten_document *document;
  bl_purpose purpose;
  size_t count;     /* of values so far */
  int descriptions; /* on the stack: by index, the plain tables that would load as objects */
} packer;

static const luaL_Reg no_methods[] = {{NULL, NULL}};
static const bl_class memory_class = {"document", no_methods, NULL};

batten_allocator bl_new_document_memory(lua_State *L) {
  return bl_new_object(L, &memory_class);
}

static void add(packer *p, batten_string name, batten_json_value value) {
  batten_error error;
  value.name = name;
  if (++p->count > MOST_VALUES) bl_raise(p->L, "it has more than the limit of %d values", MOST_VALUES);
  bl_check(p->L, batten_document_add(p->document, &value, &error), &error);
}

static batten_string string_of(const char *text) {
  return (batten_string){text, strlen(text)};
}

static batten_string string_at(lua_State *L, int index) {
  batten_string string;
  string.bytes = lua_tolstring(L, index, &string.size);
  return string;
}

static void add_text(packer *p, batten_string name, batten_string text) {
  add(p, name, (batten_json_value){.kind = BATTEN_JSON_TEXT, .text = text});
}

static void add_number(packer *p, batten_string name, double number) {
  add(p, name, (batten_json_value){.kind = BATTEN_JSON_NUMBER, .number = number});
}

/* Lua 5.1 has no integers, so there a whole number stands for one. */
static void add_lua_number(packer *p, batten_string name, int index) {
  const double number = lua_tonumber(p->L, index);
#if LUA_VERSION_NUM == 501
  const bool is_whole =
      number == floor(number) && fabs(number) <= 0x1p53 && !(number == 0 && signbit(number));
  const long long whole = is_whole ? (long long)number : 0;
#else
  const bool is_whole = lua_isinteger(p->L, index);
  const long long whole = lua_tointeger(p->L, index);
#endif
  add(p, name,
      (batten_json_value){
          .kind = is_whole ? BATTEN_JSON_WHOLE : BATTEN_JSON_NUMBER, .whole = whole, .number = number});
}

/* Adding allocates, and so may run a finalizer. A busy curve refuses that one's edits, but a clip does not
 * know its members' values, so it is described from a copy. */
static void add_object(packer *p, batten_string name, int index) {
  lua_State *L = p->L;
  bl_object *own = lua_touserdata(L, index);
  const bl_stored stored = bl_class_of(L, index)->as_object(own->engine);
  batten_object object = stored.object;
  batten_error error;
  if (object.clip) {
    bl_push_bytes(L, index);
    const batten_string bytes = string_at(L, -1);
    const batten_allocator allocator = bl_new_document_memory(L);
    bl_check(L, batten_deserialize(bytes.bytes, bytes.size, &allocator, &object, &error), &error);
  }
  if (stored.surface)
    bl_check(L, batten_document_add_surface(p->document, name, stored.surface, &error), &error);
  else
    BL_WHILE_BUSY(L, own, batten_document_add_object(p->document, name, object, &error), &error);
  p->count = batten_document_value(p->document, p->count).next;
}

static void add_array(packer *p, batten_string name, const bl_array *array) {
  const bool is_empty = array->count == 0; /* and so like an empty table */
  add(p, name, (batten_json_value){.kind = is_empty ? BATTEN_JSON_TABLE : BATTEN_JSON_LIST});
  for (size_t i = 0; i < array->count; i++)
    add_number(p, string_of(""), array->values[i]);
  batten_document_close(p->document);
}

static void add_basis(packer *p, batten_string name, batten_basis basis) {
  add(p, name, (batten_json_value){.kind = BATTEN_JSON_TABLE});
  add_text(p, string_of("kind"), string_of(batten_basis_name(basis.kind)));
  if (basis.kind != BATTEN_TWO_QUADRATICS) add_number(p, string_of("parameter"), basis.parameter);
  batten_document_close(p->document);
}

static void add_other(packer *p, batten_string name, int index) {
  lua_State *L = p->L;
  const bl_class *class = bl_class_of(L, index);
  const bool restores = p->purpose == BL_TO_RESTORE;
  if (class && class->as_object) {
    add_object(p, name, index);
  } else if (class == &bl_array_class) {
    add_array(p, name, lua_touserdata(L, index));
  } else if (class == &bl_basis_class && restores) {
    add_basis(p, name, *(const batten_basis *)lua_touserdata(L, index));
  } else if (class == &bl_easing_class && restores) {
    const batten_easing_text text = batten_easing_format(bl_engine(lua_touserdata(L, index)));
    add_text(p, name, string_of(text.text));
  } else {
    bl_raise(L, "a %s%s cannot be %s", class ? "batten." : "", class ? class->name : luaL_typename(L, index),
             restores ? "in a description" : "saved");
  }
}

/* ---- Tables ---- */

static void add_value(packer *p, batten_string name, int index, int depth);

/* Pushes a plain table with what __pairs gives, or else the table itself. */
static void push_fields(lua_State *L, int table) {
  if (luaL_getmetafield(L, table, "__pairs") == LUA_TNIL) {
    lua_pushvalue(L, table);
    return;
  }
  const int iterator = lua_gettop(L); /* then its state, and the latest key */
  lua_pushvalue(L, table);
  lua_call(L, 1, 3);
  lua_newtable(L);
  for (;;) {
    for (int k = 0; k < 3; k++)
      lua_pushvalue(L, iterator + k);
    lua_call(L, 2, 2);
    if (lua_isnil(L, -2)) break;
    lua_pushvalue(L, -2);
    lua_replace(L, iterator + 2);
    lua_rawset(L, -3);
  }
  lua_pop(L, 2);
}

static _Noreturn void refuse_key(lua_State *L, const char *rule) {
  lua_pushvalue(L, -2);
  bl_raise(L, "%s, but has the key %s", rule,
           lua_isstring(L, -1) ? lua_tostring(L, -1) : luaL_typename(L, -1));
}

/* The length of a list, holes and all; or 0 for a table of names. */
static size_t measure(lua_State *L, int table, int fields) {
  double length = 0;
  if (luaL_getmetafield(L, table, "__len") != LUA_TNIL) {
    lua_len(L, table);
    length = (double)bl_check_whole(L, -1, "the length of a sequence", 0, MOST_VALUES);
    lua_pop(L, 2);
  }
  for (lua_pushnil(L); lua_next(L, fields); lua_pop(L, 1)) {
    if (lua_type(L, -2) == LUA_TSTRING) continue;
    double key = lua_type(L, -2) == LUA_TNUMBER ? lua_tonumber(L, -2) : 0;
    if (!(key >= 1 && key <= MOST_VALUES && key == floor(key)))
      refuse_key(L, "a table must be a list from 1, or have only names");
    length = fmax(length, key);
  }
  for (lua_pushnil(L); lua_next(L, fields); lua_pop(L, 1))
    if (length > 0 && lua_type(L, -2) == LUA_TSTRING)
      refuse_key(L, "a table with numbered items must be a plain list");
  return (size_t)length;
}

static void add_items(packer *p, int table, size_t length, int depth) {
  lua_State *L = p->L;
  for (size_t i = 1; i <= length; i++, lua_pop(L, 1)) {
    if (lua_geti(L, table, (lua_Integer)i) != LUA_TNIL)
      add_value(p, string_of(""), lua_gettop(L), depth);
    else if (p->purpose == BL_TO_RESTORE)
      add(p, string_of(""), (batten_json_value){.kind = BATTEN_JSON_NULL});
    else
      bl_raise(L, "a list must have no holes, but has no item [%d] before its item [%d]", (int)i,
               (int)length);
  }
}

static void note_description(const packer *p, size_t index, int fields) {
  if (p->purpose != BL_TO_SAVE || !batten_document_value(p->document, index).is_object) return;
  lua_pushvalue(p->L, fields);
  lua_rawseti(p->L, p->descriptions, (lua_Integer)index);
}

static void add_table(packer *p, batten_string name, int table, int depth) {
  lua_State *L = p->L;
  if (depth >= DEEPEST) bl_raise(L, "the table holds itself, or is deeper than the limit of %d", DEEPEST - 1);
  push_fields(L, table);
  const int fields = lua_gettop(L);
  const size_t length = measure(L, table, fields);
  const size_t index = p->count;
  add(p, name, (batten_json_value){.kind = length > 0 ? BATTEN_JSON_LIST : BATTEN_JSON_TABLE});
  add_items(p, table, length, depth + 1);
  for (lua_pushnil(L); length == 0 && lua_next(L, fields); lua_pop(L, 1)) {
    if (lua_type(L, -2) != LUA_TSTRING) refuse_key(L, "a table must not change while it is read");
    add_value(p, string_at(L, -2), lua_gettop(L), depth + 1);
  }
  batten_document_close(p->document);
  note_description(p, index, fields);
}

/* Leaves the stack as it was. */
static void add_value(packer *p, batten_string name, int index, int depth) {
  lua_State *L = p->L;
  const int top = lua_gettop(L);
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  switch (lua_type(L, index)) {
    case LUA_TBOOLEAN:
      add(p, name, (batten_json_value){.kind = BATTEN_JSON_BOOLEAN, .whole = lua_toboolean(L, index)});
      break;
    case LUA_TNUMBER: add_lua_number(p, name, index); break;
    case LUA_TSTRING: add_text(p, name, string_at(L, index)); break;
    case LUA_TTABLE: add_table(p, name, index, depth); break;
    default: add_other(p, name, index);
  }
  lua_settop(L, top);
}

/* Only the outermost count, since a description holds its members' own. */
static void check_descriptions(const packer *p) {
  lua_State *L = p->L;
  const int top = lua_gettop(L);
  for (size_t index = 0; index < p->count; lua_settop(L, top)) {
    const batten_json_value value = batten_document_value(p->document, index);
    if (value.is_object && lua_rawgeti(L, p->descriptions, (lua_Integer)index) == LUA_TTABLE) {
      if (lua_getfield(L, -1, "kind") == LUA_TNIL)
        bl_raise(
            L,
            "a table whose 'keys' are tables would load as a curve; rename that field, or if it is a curve, "
            "add kind = \"curve\"");
      const batten_allocator allocator = bl_new_document_memory(L);
      bl_stored made;
      batten_error error;
      if (bl_restore_any(p->document, index, value.name.bytes, &allocator, &made, &error) != BATTEN_OK)
        bl_raise(L, "it would not load again: %s", error.message);
    }
    index = value.is_object ? value.next : index + 1;
  }
}

batten_document *bl_to_document(lua_State *L, int index, bl_purpose purpose) {
  const batten_allocator allocator = bl_new_document_memory(L);
  lua_newtable(L);
  packer p = {.L = L, .purpose = purpose, .descriptions = lua_gettop(L)};
  batten_error error;
  bl_check(L, batten_document_create(&allocator, &p.document, &error), &error);
  add_value(&p, string_of(""), index, 0);
  if (purpose == BL_TO_SAVE) check_descriptions(&p);
  lua_pop(L, 1);
  return p.document;
}

void bl_push_json(lua_State *L, const batten_document *document) {
  size_t size;
  batten_error error;
  bl_check(L, batten_document_write(document, NULL, 0, &size, &error), &error);
  char *text = lua_newuserdatauv(L, size, 0);
  bl_check(L, batten_document_write(document, text, size, &size, &error), &error);
  lua_pushlstring(L, text, size);
}
