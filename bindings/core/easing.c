#include "easing.h"
#include "names.h"
#include "query.h"

static batten_status easing_batch(const void *easing, int order, const double *u, size_t count,
                                  double *progress, batten_error *error) {
  (void)order;
  return batten_easing_eval(easing, u, count, progress, error);
}

static int easing_eval(lua_State *L) {
  return bl_query(L, bl_self(L), easing_batch, 0, 3);
}

static int easing_domain(lua_State *L) {
  bl_self(L);
  return bl_push_interval(L, (batten_interval){0, 1});
}

static int easing_tostring(lua_State *L) {
  lua_pushfstring(L, "ease(%s)", batten_easing_format(bl_engine(bl_self(L))).text);
  return 1;
}

static const luaL_Reg methods[] = {{"__call", easing_eval},
                                   {"__tostring", easing_tostring},
                                   {"eval", easing_eval},
                                   {"domain", easing_domain},
                                   {NULL, NULL}};

const bl_class bl_easing_class = {"easing", methods, NULL};

batten_easing bl_check_easing(lua_State *L, int index, const char *name) {
  const batten_easing *made = bl_engine(bl_test(L, index, &bl_easing_class));
  batten_easing easing = {0};
  if (made || (lua_isboolean(L, index) && !lua_toboolean(L, index))) return made ? *made : easing;
  if (bl_class_of(L, index) && strcmp(bl_class_of(L, index)->name, "curve") == 0)
    bl_raise(L, "%s cannot be a curve, which is what 'linear(...)' gives; only a tween takes one", name);
  if (lua_type(L, index) != LUA_TSTRING || strlen(lua_tostring(L, index)) != lua_rawlen(L, index))
    bl_refuse(L, index, name, "the name of an easing, such as 'out-back'");
  batten_error error;
  bl_check(L, batten_easing_parse(lua_tostring(L, index), &easing, &error), &error);
  return easing;
}

int bl_easing_new(lua_State *L) {
  batten_easing easing = bl_check_easing(L, 1, "the argument");
  if (easing.kind == BATTEN_EASE_NONE) bl_refuse(L, 1, "the argument", "the name of an easing");
  bl_new_object(L, &bl_easing_class);
  batten_easing *own = lua_newuserdatauv(L, sizeof easing, 0);
  *own = easing;
  bl_keep(L);
  return bl_finish(L, own, 1);
}

const batten_easing *bl_read_easings(lua_State *L, int index, size_t keys, size_t segments, size_t *count) {
  if (!bl_field(L, index, "ease")) return NULL;
  int given = lua_gettop(L);
  bool is_list = lua_istable(L, given);
  *count = is_list && keys > 0 ? keys : 1;
  batten_easing *easings = lua_newuserdatauv(L, *count * sizeof *easings, 0);
  memset(easings, 0, *count * sizeof *easings);
  if (is_list) bl_check_sparse(L, given, "ease", segments, "segments");
  if (!is_list) *easings = bl_check_easing(L, given, "ease");
  for (size_t i = 0; is_list && i < segments; i++, lua_settop(L, given + 1))
    if (lua_geti(L, given, (lua_Integer)i + 1) != LUA_TNIL)
      easings[i] = bl_check_easing(L, given + 2, lua_pushfstring(L, "ease[%d]", (int)i + 1));
  return easings;
}
