/* The methods of a clip that take or give poses. A pose is an array, or a table that is read into the clip's
 * own room, so none makes garbage. */
#include "methods.h"
#include "query.h"

/* Room for so many numbers. It is made when it is first needed, so that a packed clip stays small, and starts
 * with its size. Room that was outgrown lasts as long as the clip. */
static double *room_of(lua_State *L, const bl_object *self, size_t count) {
  if (!self->row || self->row[0] < (double)count) {
    size_t capacity = self->row ? 2 * count : count;
    *bl_make_row(L, 1, capacity + 1) = (double)capacity;
  }
  return self->row + 1;
}

enum { MOST_ROWS = 4 };

/* For a table at `index`: the nth of some rows, each as long as a pose. */
static double *row_for(lua_State *L, const bl_object *self, int index, size_t nth) {
  return lua_istable(L, index) ? room_of(L, self, MOST_ROWS * self->width) + nth * self->width : NULL;
}

static const double *read_pose(lua_State *L, const bl_object *self, int index, const char *name) {
  return bl_read_numbers(L, index, name, self->width, row_for(L, self, index, (size_t)index - 2));
}

/* Where to compute a pose for the last argument, which is `out`. */
static double *start_pose(lua_State *L, const bl_object *self, int out) {
  return lua_istable(L, out) ? row_for(L, self, out, 0) : bl_result_array(L, out, self->width)->values;
}

static int finish_pose(lua_State *L, const bl_object *self, int out, const double *pose) {
  if (!lua_istable(L, out)) return 1;
  bl_fill_table(L, out, pose, self->width);
  lua_pushvalue(L, out);
  return 1;
}

int bl_clip_sample(lua_State *L) {
  const bl_object *self = bl_self(L);
  double time = bl_check_number(L, 2, "the time");
  lua_settop(L, 3);
  double *pose = start_pose(L, self, 3);
  batten_error error;
  bl_check(L, batten_clip_sample(self->engine, time, pose, &error), &error);
  return finish_pose(L, self, 3, pose);
}

/* One number, which is put in `single`, or one for each member. */
static bl_rows read_weights(lua_State *L, const bl_object *self, int index, double *single) {
  *single = lua_tonumber(L, index);
  if (lua_type(L, index) == LUA_TNUMBER) return (bl_rows){single, 1, 1};
  if (!lua_istable(L, index) && !bl_test(L, index, &bl_array_class))
    bl_refuse(L, index, "the weight", "a number, or one for each member");
  const size_t count = batten_clip_count(self->engine);
  bl_check_same_count(L, "the weights", bl_check_length(L, index, "the weights"), "the members", count);
  return (bl_rows){bl_read_numbers(L, index, "weights", count, row_for(L, self, index, MOST_ROWS - 1)), count,
                   1};
}

int bl_clip_blend(lua_State *L) {
  const bl_object *self = bl_self(L);
  lua_settop(L, 5);
  const double *a = read_pose(L, self, 2, "a");
  const double *b = read_pose(L, self, 3, "b");
  double single;
  const bl_rows weights = read_weights(L, self, 4, &single);
  double *pose = start_pose(L, self, 5);
  batten_error error;
  bl_check(L, batten_clip_blend(self->engine, a, b, weights.values, weights.count, pose, &error), &error);
  return finish_pose(L, self, 5, pose);
}

int bl_clip_add(lua_State *L) {
  const bl_object *self = bl_self(L);
  lua_settop(L, 6);
  const double *base = read_pose(L, self, 2, "the pose");
  const double *layer = read_pose(L, self, 3, "the layer");
  const double *reference = read_pose(L, self, 4, "the reference");
  double single = 1;
  const bl_rows weights = lua_isnil(L, 5) ? (bl_rows){&single, 1, 1} : read_weights(L, self, 5, &single);
  double *pose = start_pose(L, self, 6);
  batten_error error;
  bl_check(L,
           batten_clip_add(self->engine, base, layer, reference, weights.values, weights.count, pose, &error),
           &error);
  return finish_pose(L, self, 6, pose);
}

/* The poses stay on the stack. The room holds the result, the weights, the poses' addresses and then the
 * poses that are tables. */
int bl_clip_mix(lua_State *L) {
  _Static_assert(sizeof(double *) <= sizeof(double), "an address fits in the place of a number");
  const bl_object *self = bl_self(L);
  lua_settop(L, 4);
  if (!lua_istable(L, 2)) bl_refuse(L, 2, "the poses", "a list of poses");
  const size_t count = bl_check_length(L, 2, "the poses");
  bl_check_same_count(L, "the weights", bl_check_length(L, 3, "the weights"), "the poses", count);
  luaL_checkstack(L, (int)count + LUA_MINSTACK, "too many poses");
  size_t tables = 0;
  for (size_t i = 0; i < count; i++)
    tables += lua_geti(L, 2, (lua_Integer)i + 1) == LUA_TTABLE;
  double *result = room_of(L, self, (1 + tables) * self->width + 2 * count);
  const double *weights = bl_read_numbers(L, 3, "weights", count, result + self->width);
  double *next = result + self->width + 2 * count;
  for (int index = 5; index < 5 + (int)count; index++) {
    bl_read_numbers(L, index, "each pose", self->width, next);
    next += lua_istable(L, index) ? self->width : 0;
  }
  if (!lua_istable(L, 4)) result = bl_result_array(L, 4, self->width)->values;
  /* No script runs from here on, so none can call again and overwrite the addresses. */
  const double **poses = (const double **)(next - tables * self->width - count);
  for (size_t i = count; i-- > 0;) {
    const bl_array *array = bl_test(L, 5 + (int)i, &bl_array_class);
    next -= array ? 0 : self->width;
    poses[i] = array ? array->values : next;
  }
  batten_error error;
  bl_check(L, batten_clip_mix(self->engine, poses, weights, count, result, &error), &error);
  return finish_pose(L, self, 4, result);
}

int bl_clip_motion(lua_State *L) {
  const bl_object *self = bl_self(L);
  if (lua_type(L, 2) != LUA_TSTRING) bl_refuse(L, 2, "the name", "a string");
  const double from = bl_check_number(L, 3, "from");
  const double to = bl_check_number(L, 4, "to");
  batten_member_info member = {0};
  batten_clip_find(self->engine, lua_tostring(L, 2), &member);
  double *motion = room_of(L, self, member.channels);
  batten_error error;
  bl_check(L, batten_clip_motion(self->engine, lua_tostring(L, 2), from, to, motion, &error), &error);
  return bl_push_row(L, motion, member.channels);
}

int bl_clip_travel(lua_State *L) {
  const bl_object *self = bl_self(L);
  if (lua_type(L, 2) != LUA_TSTRING) bl_refuse(L, 2, "the position", "a member's name");
  if (lua_type(L, 3) != LUA_TSTRING) bl_refuse(L, 3, "the rotation", "a member's name");
  const double from = bl_check_number(L, 4, "from");
  const double to = bl_check_number(L, 5, "to");
  double travel[7];
  batten_error error;
  bl_check(L,
           batten_clip_travel(self->engine, lua_tostring(L, 2), lua_tostring(L, 3), from, to, travel, &error),
           &error);
  return bl_push_row(L, travel, 7);
}
