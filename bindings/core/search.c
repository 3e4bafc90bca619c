/* Roots, turning points, peaks and ranges, of a curve or a function. */
#include "methods.h"
#include "options.h"

enum { FIRST_ROOM = 64 }; /* items; most lists are shorter */

/* One of the first two is set. */
typedef struct search {
  const batten_curve *curve;
  const batten_function *function;
  double level; /* to solve for; or the least prominence */
  batten_allocator allocator;
} search;

static search search_of_self(lua_State *L) {
  const void *engine = bl_engine(bl_self(L));
  return bl_is_curve(L, 1) ? (search){.curve = engine} : (search){.function = engine};
}

typedef batten_status finder(const search *s, void *items, size_t capacity, size_t *count,
                             batten_error *error);

/* Searches again with more room until the list fits. */
static void *find_all(lua_State *L, finder *find, const search *s, size_t item_size, size_t *count) {
  for (size_t capacity = FIRST_ROOM;; capacity = *count) {
    void *items = lua_newuserdatauv(L, capacity * item_size, 0);
    batten_error error;
    BL_WHILE_BUSY(L, (bl_object *)lua_touserdata(L, 1), find(s, items, capacity, count, &error), &error);
    if (*count <= capacity) return items;
    lua_pop(L, 1);
  }
}

static batten_status find_roots(const search *s, void *items, size_t capacity, size_t *count,
                                batten_error *error) {
  if (s->curve) return batten_curve_solve(s->curve, s->level, items, capacity, count, error);
  return batten_function_solve(s->function, s->level, items, capacity, count, error);
}

static batten_status find_extrema(const search *s, void *items, size_t capacity, size_t *count,
                                  batten_error *error) {
  if (s->curve) return batten_curve_extrema(s->curve, items, capacity, count, error);
  return batten_function_extrema(s->function, items, capacity, count, error);
}

static batten_status find_peaks(const search *s, void *items, size_t capacity, size_t *count,
                                batten_error *error) {
  if (s->curve) return batten_curve_peaks(s->curve, s->level, &s->allocator, items, capacity, count, error);
  return batten_function_peaks(s->function, s->level, &s->allocator, items, capacity, count, error);
}

static batten_status find_inflections(const search *s, void *items, size_t capacity, size_t *count,
                                      batten_error *error) {
  return batten_curve_inflections(s->curve, items, capacity, count, error);
}

static int push_places(lua_State *L, finder *find, double level) {
  search s = search_of_self(L);
  s.level = level;
  size_t count;
  const double *places = find_all(L, find, &s, sizeof *places, &count);
  bl_push_table(L, places, count);
  return 1;
}

int bl_solve(lua_State *L) {
  return push_places(L, find_roots, bl_check_number(L, 2, "y"));
}

int bl_curve_inflections(lua_State *L) {
  return push_places(L, find_inflections, 0);
}

int bl_extrema(lua_State *L) {
  const search s = search_of_self(L);
  size_t count;
  const batten_extremum *extrema = find_all(L, find_extrema, &s, sizeof *extrema, &count);
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    lua_createtable(L, 0, 3);
    lua_pushnumber(L, extrema[i].x);
    lua_setfield(L, -2, "x");
    lua_pushnumber(L, extrema[i].y);
    lua_setfield(L, -2, "y");
    bl_set_string(L, "kind", extrema[i].is_max ? "max" : "min");
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  bl_pass_on(L, BL_DATES, 1);
  return 1;
}

static const char *peak_option_names(int choice) {
  return choice == 0 ? "prominence" : NULL;
}

static const struct {
  const char *name;
  size_t offset;
  bool is_x;
} peak_columns[] = {{"x", offsetof(batten_peak, x), true},
                    {"y", offsetof(batten_peak, y), false},
                    {"prominence", offsetof(batten_peak, prominence), false},
                    {"width", offsetof(batten_peak, width), false},
                    {"left", offsetof(batten_peak, left), true},
                    {"right", offsetof(batten_peak, right), true}};

/* The metatable has the order of the columns, as that of a table that was read has. */
static void push_peaks(lua_State *L, const batten_peak *peaks, size_t count) {
  lua_newtable(L);
  const int columns = lua_gettop(L);
  lua_newtable(L);
  lua_newtable(L);
  for (size_t k = 0; k < sizeof peak_columns / sizeof *peak_columns; k++) {
    double *values = bl_new_array(L, count)->values;
    for (size_t i = 0; i < count; i++)
      memcpy(values + i, (const char *)(peaks + i) + peak_columns[k].offset, sizeof *values);
    if (peak_columns[k].is_x) bl_pass_on(L, BL_DATES, 1);
    lua_setfield(L, columns, peak_columns[k].name);
    lua_pushstring(L, peak_columns[k].name);
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  lua_setfield(L, -2, "names");
  lua_setmetatable(L, columns);
}

int bl_peaks(lua_State *L) {
  search s = search_of_self(L);
  lua_settop(L, 2);
  bl_check_option_table(L, 2, peak_option_names);
  if (bl_field(L, 2, "prominence")) s.level = bl_check_number(L, -1, "prominence");
  s.allocator = bl_new_object(L, &bl_memory_class);
  size_t count;
  const batten_peak *peaks = find_all(L, find_peaks, &s, sizeof *peaks, &count);
  push_peaks(L, peaks, count);
  return 1;
}

int bl_range(lua_State *L) {
  const search s = search_of_self(L);
  batten_interval range;
  batten_error error;
  bl_check(L,
           s.curve ? batten_curve_range(s.curve, &range, &error)
                   : batten_function_range(s.function, &range, &error),
           &error);
  return bl_push_interval(L, range);
}
