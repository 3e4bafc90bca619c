/* Tables are read through their metamethods, into memory that the
 * collector owns, so an error at any point is safe. */
#include "sequence.h"

/* Where a value sits, for messages: name, name[row] or name[row][column]. */
typedef struct place {
  const char *name;
  size_t row;     /* from 1, or 0 */
  bool may_round; /* whether an integer that no double holds is accepted */
} place;

static const char *label(lua_State *L, place at, size_t item) {
  const char *name = at.row ? lua_pushfstring(L, "%s[%d]", at.name, (int)at.row) : at.name;
  return item ? lua_pushfstring(L, "%s[%d]", name, (int)item) : name;
}

static bool survives_as_double(lua_Integer value) {
  double rounded = (double)value;
  return rounded < 0x1p63 && (lua_Integer)rounded == value;
}

static double check_item(lua_State *L, int index, place at, size_t item) {
  index = lua_absindex(L, index);
  if (lua_type(L, index) != LUA_TNUMBER) {
    if (lua_isnone(L, index)) lua_settop(L, index);
    bl_refuse(L, index, label(L, at, item), "a number");
  }
  if (!at.may_round && lua_isinteger(L, index) && !survives_as_double(lua_tointeger(L, index)))
    bl_raise(L, "%s = %s is an integer that a double cannot hold exactly; subtract an origin first",
             label(L, at, item), lua_tostring(L, index));
  return lua_tonumber(L, index);
}

/* Lua's length may stop at any hole. The items after one come after the last counted item in a traversal,
 * unless the table was filled out of order. */
static void refuse_hole(lua_State *L, int index, place at, size_t length) {
  enum { SHORT = 4096 };
  if (lua_rawlen(L, index) != length) return;
  if (length > SHORT)
    lua_pushinteger(L, (lua_Integer)length);
  else
    lua_pushnil(L);
  for (; lua_next(L, index); lua_pop(L, 1))
    if (lua_type(L, -2) == LUA_TNUMBER && lua_tonumber(L, -2) > (double)length)
      bl_raise(L, "%s is nil, but there are items after it", label(L, at, length + 1));
}

static size_t check_length(lua_State *L, int index, place at) {
  const bl_array *array = bl_test(L, index, &bl_array_class);
  if (array) return array->count;
  if (lua_isnone(L, index)) lua_settop(L, index);
  if (!lua_istable(L, index)) bl_refuse(L, index, label(L, at, 0), "a sequence or an array");
  if (lua_rawgeti(L, index, 0) != LUA_TNIL)
    bl_raise(L, "%s has an item [0], but indices start at 1", label(L, at, 0));
  lua_len(L, index);
  size_t length = bl_check_whole(L, -1, "the length of a sequence", 0, BATTEN_MAX_KEYS);
  lua_pop(L, 2);
  if (!at.may_round) refuse_hole(L, index, at, length);
  return length;
}

size_t bl_check_length(lua_State *L, int index, const char *name) {
  return check_length(L, lua_absindex(L, index), (place){name, 0, false});
}

static void read_items(lua_State *L, int index, place at, double *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    lua_geti(L, index, (lua_Integer)i + 1);
    values[i] = check_item(L, -1, at, i + 1);
    lua_pop(L, 1);
  }
}

static bl_rows check_sequence(lua_State *L, int index, place at) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  index = lua_absindex(L, index);
  bl_array *array = bl_test(L, index, &bl_array_class);
  if (array) {
    lua_pushvalue(L, index);
  } else {
    array = bl_new_array(L, check_length(L, index, at));
    read_items(L, index, at, array->values, array->count);
  }
  return (bl_rows){array->values, array->count, 1};
}

bl_rows bl_check_numbers(lua_State *L, int index, const char *name) {
  return check_sequence(L, index, (place){name, 0, false});
}

bl_rows bl_try_short_list(lua_State *L, int index, double room[BL_SHORT_LIST]) {
  const int top = lua_gettop(L);
  bool is_plain = lua_istable(L, index) && !lua_getmetatable(L, index);
  size_t count = 0;
  for (lua_pushnil(L); is_plain && lua_next(L, index); lua_pop(L, 1)) {
    const double value = lua_tonumber(L, -1);
    is_plain = count < BL_SHORT_LIST && lua_type(L, -1) == LUA_TNUMBER && fabs(value) < 0x1p53 &&
               lua_type(L, -2) == LUA_TNUMBER && lua_tonumber(L, -2) == (double)(count + 1);
    if (is_plain) room[count++] = value;
  }
  lua_settop(L, top);
  return (bl_rows){room, is_plain ? count : 0, 1};
}

bl_rows bl_check_queries(lua_State *L, int index, const char *name) {
  return check_sequence(L, index, (place){name, 0, true});
}

/* The length of the first item if it is a row, or else 0. */
static size_t row_width(lua_State *L, int index, const char *name) {
  if (!lua_istable(L, index)) return 0;
  bool is_row = lua_geti(L, index, 1) == LUA_TTABLE || bl_test(L, -1, &bl_array_class);
  size_t width = is_row ? check_length(L, lua_gettop(L), (place){name, 1, false}) : 0;
  if (is_row && (width == 0 || width > BATTEN_MAX_CHANNELS))
    bl_raise(L, "%s[1] must list 1 to %d numbers, as in {1, 2, 3}, but lists %d", name, BATTEN_MAX_CHANNELS,
             (int)width);
  lua_pop(L, 1);
  return width;
}

/* Replaces the list of columns on top of the stack with their rows. */
static bl_rows interleave(lua_State *L, const char *name) {
  const int columns = lua_gettop(L);
  name = lua_pushfstring(L, "%s.columns", name);
  size_t width = bl_check_length(L, columns, name);
  if (width == 0 || width > BATTEN_MAX_CHANNELS)
    bl_raise(L, "%s must list 1 to %d columns, but lists %d", name, BATTEN_MAX_CHANNELS, (int)width);
  lua_geti(L, columns, 1);
  size_t count = check_length(L, lua_gettop(L), (place){name, 1, false});
  double *rows = bl_new_array(L, count <= SIZE_MAX / width ? count * width : SIZE_MAX)->values;
  for (size_t k = 0; k < width; k++, lua_pop(L, 2)) {
    const place at = {name, k + 1, false};
    lua_geti(L, columns, (lua_Integer)k + 1);
    const bl_rows column = check_sequence(L, -1, at);
    if (column.count != count)
      bl_raise(L, "columns must be equally long, but %s has %d numbers and %s[1] has %d", label(L, at, 0),
               (int)column.count, name, (int)count);
    for (size_t i = 0; i < count; i++)
      rows[i * width + k] = column.values[i];
  }
  lua_replace(L, columns);
  lua_settop(L, columns);
  return (bl_rows){rows, count, width};
}

/* If the value is {columns = ...}, pushes those. */
static bool push_columns(lua_State *L, int index) {
  if (!lua_istable(L, index) || lua_rawlen(L, index) > 0) return false;
  lua_pushliteral(L, "columns");
  lua_rawget(L, index);
  if (!lua_isnil(L, -1)) return true;
  lua_pop(L, 1);
  return false;
}

bl_rows bl_check_rows(lua_State *L, int index, const char *name) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  index = lua_absindex(L, index);
  if (push_columns(L, index)) return interleave(L, name);
  size_t width = row_width(L, index, name);
  if (width == 0) return bl_check_numbers(L, index, name);
  size_t count = bl_check_length(L, index, name);
  bl_array *array = bl_new_array(L, count <= SIZE_MAX / width ? count * width : SIZE_MAX);
  for (size_t i = 0; i < count; i++) {
    place at = {name, i + 1, false};
    lua_geti(L, index, (lua_Integer)i + 1);
    size_t length = check_length(L, lua_gettop(L), at);
    if (length != width)
      bl_raise(L, "rows must be equally long, but %s has %d numbers and %s[1] has %d", label(L, at, 0),
               (int)length, name, (int)width);
    read_items(L, lua_gettop(L), at, array->values + i * width, width);
    lua_pop(L, 1);
  }
  return (bl_rows){array->values, count, width};
}

const double *bl_check_row(lua_State *L, int index, const char *name, size_t width) {
  if (width == 1 && !lua_istable(L, index) && !bl_test(L, index, &bl_array_class)) {
    double value = check_item(L, index, (place){name, 0, false}, 0);
    double *values = bl_new_array(L, 1)->values;
    *values = value;
    return values;
  }
  bl_rows row = bl_check_numbers(L, index, name);
  if (row.count != width)
    bl_raise(L, "%s must have %d numbers, but has %d", name, (int)width, (int)row.count);
  return row.values;
}

const double *bl_read_numbers(lua_State *L, int index, const char *name, size_t count, double *room) {
  const bl_array *array = bl_test(L, index, &bl_array_class);
  if (!array && !lua_istable(L, index)) bl_refuse(L, index, name, "a sequence or an array");
  if (array && array->count < count)
    bl_raise(L, "%s must have %d numbers, but has %d", name, (int)count, (int)array->count);
  if (!array) read_items(L, index, (place){name, 0, true}, room, count);
  return array ? array->values : room;
}

void bl_check_sparse(lua_State *L, int index, const char *name, size_t count, const char *things) {
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
    double key = lua_type(L, -2) == LUA_TNUMBER ? lua_tonumber(L, -2) : 0;
    if (key >= 1 && key <= (double)count && key == floor(key)) continue;
    lua_pushvalue(L, -2);
    bl_raise(L, "%s has an item [%s], but there are %d %s", name,
             lua_isstring(L, -1) ? lua_tostring(L, -1) : "?", (int)count, things);
  }
}

static double sparse_item(lua_State *L, int index, place at, size_t item) {
  return lua_toboolean(L, index) ? check_item(L, index, at, item) : (double)NAN;
}

static void read_sparse_row(lua_State *L, int index, place at, double *row, size_t width) {
  const bl_array *array = bl_test(L, index, &bl_array_class);
  bool is_list = array || lua_istable(L, index);
  if (array) bl_check_same_count(L, at.name, array->count, "a row of y", width);
  if (is_list && !array) bl_check_sparse(L, index, at.name, width, "channels");
  for (size_t k = 0; k < width; k++) {
    if (is_list) lua_geti(L, index, (lua_Integer)k + 1);
    row[k] = sparse_item(L, is_list ? -1 : index, at, is_list ? k + 1 : 0);
    lua_pop(L, is_list);
  }
}

void bl_read_sparse_row(lua_State *L, int index, const char *name, double *row, size_t width) {
  read_sparse_row(L, lua_absindex(L, index), (place){name, 0, false}, row, width);
}

const double *bl_check_sparse_rows(lua_State *L, int index, const char *name, bl_rows y) {
  index = lua_absindex(L, index);
  if (push_columns(L, index)) {
    const bl_rows given = interleave(L, name);
    bl_check_same_count(L, name, given.count, "y", y.count);
    bl_check_same_count(L, "its row", given.width, "a row of y", y.width);
    return given.values;
  }
  if (lua_istable(L, index))
    bl_check_sparse(L, index, name, y.count, "keys");
  else
    bl_check_same_count(L, name, bl_check_length(L, index, name), "y", y.count);
  double *rows = bl_new_array(L, y.count * y.width)->values;
  for (size_t i = 0; i < y.count; i++, lua_pop(L, 1)) {
    lua_geti(L, index, (lua_Integer)i + 1);
    read_sparse_row(L, lua_gettop(L), (place){name, i + 1, false}, rows + i * y.width, y.width);
  }
  return rows;
}

void bl_check_same_count(lua_State *L, const char *name, size_t count, const char *other,
                         size_t other_count) {
  if (count != other_count)
    bl_raise(L, "%s and %s must be equally long, but %s has %d items and %s has %d", name, other, name,
             (int)count, other, (int)other_count);
}

int bl_array_new(lua_State *L) {
  if (lua_type(L, 1) == LUA_TNUMBER) {
    bl_array *array = bl_new_array(L, bl_check_whole(L, 1, "the length", 0, BATTEN_MAX_KEYS));
    memset(array->values, 0, array->count * sizeof(double));
    return 1;
  }
  bl_rows given = bl_check_numbers(L, 1, "values");
  if (!lua_istable(L, 1))
    memcpy(bl_new_array(L, given.count)->values, given.values, given.count * sizeof(double));
  return 1;
}
