/* batten.tween. Its row is twice as wide as its value, so that a move has room for a target and a velocity.
 */
#include "tween.h"

#include "easing.h"
#include "makers.h"
#include "options.h"
#include "query.h"

#define OWN_CURVE "ease" /* its name among what the tween keeps alive */

static const char *option_names(int choice) {
  return (const char *const[]){"duration",  "ease",    "bounce", "wrap", "rotation",
                               "stiffness", "damping", "mass",   NULL}[choice];
}

static const char *move_names(int choice) {
  return (const char *const[]){"duration", "ease", "delay", "count", "pingpong", "velocity", NULL}[choice];
}

/* Gives where the ease is on the stack if it is a curve, or else 0. */
static int read_ease(lua_State *L, int index, batten_easing *easing, const batten_curve **curve) {
  if (!bl_field(L, index, "ease")) return 0;
  bl_push_if_css_curve(L, -1);
  *curve = bl_engine(bl_test(L, -1, &bl_curve_class));
  if (!*curve) *easing = bl_check_easing(L, lua_gettop(L), "ease");
  return *curve ? lua_gettop(L) : 0;
}

static double length_of(const batten_curve *curve) {
  const batten_interval domain = batten_curve_domain(curve);
  return domain.high - domain.low;
}

static batten_tween_options check_options(lua_State *L, int index, int *curve) {
  batten_tween_options options = {.size = sizeof options};
  bl_check_option_table(L, index, option_names);
  luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
  *curve = read_ease(L, index, &options.ease, &options.ease_curve);
  options.stiffness = bl_read_positive(L, index, "stiffness");
  options.damping = bl_read_positive(L, index, "damping");
  options.mass = bl_read_positive(L, index, "mass");
  if (options.stiffness == 0 && options.damping + options.mass > 0)
    bl_raise(L, "'damping' and 'mass' need 'stiffness'");
  if (bl_field(L, index, "duration"))
    options.duration = bl_check_number(L, -1, "duration");
  else if (options.stiffness == 0)
    options.duration = *curve ? length_of(options.ease_curve) : 1;
  options.is_spring = bl_field(L, index, "bounce");
  if (options.is_spring) options.bounce = bl_check_number(L, -1, "bounce");
  options.is_rotation = bl_field(L, index, "rotation") && bl_check_boolean(L, -1, "rotation");
  options.wrap = bl_read_wrap(L, index);
  return options;
}

/* An object may have a field such as `rotation`, so only a table that could be nothing but options is
 * refused. */
static void refuse_misplaced(lua_State *L) {
  if (!lua_istable(L, 1) || !lua_isnil(L, 2)) return;
  if (bl_field(L, 1, "duration") || bl_field(L, 1, "bounce") || bl_field(L, 1, "ease"))
    bl_refuse_misplaced(L, 1, "the value", option_names);
}

/* Leaves the list of fields, or nil, at index 3. */
static bl_rows check_first_value(lua_State *L, double *number) {
  refuse_misplaced(L);
  lua_settop(L, 2);
  const size_t fields = bl_find_fields(L, 1);
  *number = lua_tonumber(L, 1);
  if (lua_type(L, 1) == LUA_TNUMBER) return (bl_rows){number, 1, 1};
  if (!lua_istable(L, 1) && !bl_test(L, 1, &bl_array_class))
    bl_refuse(L, 1, "the value", "a number, a row or a table of named numbers");
  if (fields == 0) return bl_check_numbers(L, 1, "the value");
  double *values = bl_new_array(L, fields)->values;
  for (size_t k = 0; k < fields; k++, lua_pop(L, 1)) {
    lua_rawgeti(L, 3, (lua_Integer)k + 1);
    lua_rawget(L, 1);
    values[k] = lua_tonumber(L, -1);
  }
  return (bl_rows){values, fields, 1};
}

int bl_tween_new(lua_State *L) {
  lua_settop(L, 2);
  double number;
  const bl_rows value = check_first_value(L, &number);
  int curve;
  const batten_tween_options options = check_options(L, 2, &curve);
  if (options.is_rotation && !lua_isnil(L, 3)) bl_raise(L, "'rotation' cannot go with named fields");
  const bool has_duration = bl_field(L, 2, "duration");
  const batten_allocator allocator =
      bl_new_roomy_object(L, &bl_tween_class, batten_chain_bytes(value.count), 2 * value.count);
  const int self = lua_gettop(L);
  batten_chain *chain;
  batten_error error;
  bl_check(L, batten_chain_create(value.values, value.count, &options, &allocator, &chain, &error), &error);
  bl_object *object = lua_touserdata(L, self);
  bl_make_row(L, self, 2 * value.count);
  object->engine = chain;
  object->width = value.count;
  object->takes_curves_duration = !has_duration;
  if (curve) bl_keep_as(L, self, OWN_CURVE, curve);
  if (lua_isnil(L, 3)) return 1;
  bl_push_tween_fields(L);
  lua_pushvalue(L, self);
  lua_pushvalue(L, 3);
  lua_rawset(L, -3);
  lua_settop(L, self);
  return 1;
}

/* ---- Reading ---- */

static size_t velocity_width(const bl_object *self) {
  return self->width - batten_chain_tween(self->engine)->is_rotation;
}

static batten_status tween_batch(const void *chain, int order, const double *times, size_t count, double *out,
                                 batten_error *error) {
  (void)error;
  const size_t width = batten_chain_channels(chain) - (order && batten_chain_tween(chain)->is_rotation);
  for (size_t i = count; i-- > 0;) /* backwards, since out may be the times */
    batten_chain_at(chain, times[i], order ? NULL : out + i * width, order ? out + i * width : NULL);
  return BATTEN_OK;
}

static int tween_eval(lua_State *L) {
  const bl_object *self = bl_self(L);
  if (lua_type(L, 2) != LUA_TNUMBER) return bl_query(L, self, tween_batch, 0, 3);
  batten_chain_at(self->engine, lua_tonumber(L, 2), self->row, NULL);
  return bl_push_row(L, self->row, self->width);
}

static int tween_velocity(lua_State *L) {
  bl_object rates = *(const bl_object *)bl_self(L);
  rates.width = velocity_width(&rates);
  return bl_query(L, &rates, tween_batch, 1, 3);
}

/* The numbers go on the stack first, since a metamethod of the object may use the tween. */
static int tween_apply(lua_State *L) {
  const bl_object *self = bl_self(L);
  lua_settop(L, 3);
  const bool takes_fields = lua_istable(L, 2) || luaL_getmetafield(L, 2, "__newindex") != LUA_TNIL;
  if (!takes_fields) bl_refuse(L, 2, "the object", "a table");
  const double now = bl_check_number(L, 3, "now");
  lua_settop(L, 3);
  const bool has_fields = bl_push_own_fields(L);
  batten_chain_at(self->engine, now, self->row, NULL);
  luaL_checkstack(L, (int)self->width + 2, "too many channels");
  bl_push_row(L, self->row, self->width);
  for (int k = 1; k <= (int)self->width; k++) {
    if (has_fields)
      lua_rawgeti(L, 4, k);
    else
      lua_pushinteger(L, k);
    lua_pushvalue(L, 4 + k);
    lua_settable(L, 2);
  }
  lua_settop(L, 2);
  return 1;
}

static int tween_ends(lua_State *L) {
  lua_pushnumber(L, batten_chain_domain(bl_engine(bl_self(L))).high);
  return 1;
}

/* One that has never moved, or never ends, has a domain all the same, to be drawn over. */
static int tween_domain(lua_State *L) {
  enum { PASSES_SHOWN = 4 };
  const batten_chain *chain = bl_engine(bl_self(L));
  const batten_tween *first = batten_chain_tween(chain);
  batten_interval domain = batten_chain_domain(chain);
  if (!isfinite(domain.low)) domain = (batten_interval){0, first->duration};
  if (!isfinite(domain.high)) domain.high = first->start + PASSES_SHOWN * first->span;
  return bl_push_interval(L, domain);
}

static int tween_tostring(lua_State *L) {
  const bl_object *self = bl_self(L);
  const batten_tween *first = batten_chain_tween(self->engine);
  const char *kind = first->is_spring ? lua_pushfstring(L, "bounce %s", BL_TEXT(first->bounce))
                     : bl_push_kept(L, 1, OWN_CURVE)
                         ? "curve"
                         : lua_pushfstring(L, "%s", batten_easing_format(&first->ease).text);
  lua_pushfstring(L, "tween(%s, duration %s, %d channel%s)", kind, BL_TEXT(first->duration), (int)self->width,
                  self->width == 1 ? "" : "s");
  return 1;
}

/* ---- Moves ---- */

static void read_duration(lua_State *L, int index, const char *name, batten_move *move) {
  move->duration = bl_check_number(L, index, name);
  move->at_once = move->duration == 0;
}

/* `curve` gets where a curve that eases the move is on the stack, or 0. */
static batten_move check_move(lua_State *L, const bl_object *self, int index, int *curve) {
  batten_move move = {.size = sizeof move};
  *curve = 0;
  if (lua_type(L, index) == LUA_TNUMBER) read_duration(L, index, "the duration", &move);
  if (lua_type(L, index) == LUA_TNUMBER || lua_isnil(L, index)) return move;
  if (!lua_istable(L, index)) bl_refuse(L, index, "the duration", "a number, or a table such as {delay = 1}");
  bl_check_keys(L, index, "option", move_names);
  *curve = read_ease(L, index, &move.ease, &move.ease_curve);
  if (*curve && self->takes_curves_duration) move.duration = length_of(move.ease_curve);
  if (bl_field(L, index, "duration")) read_duration(L, -1, "duration", &move);
  if (bl_field(L, index, "delay")) move.delay = bl_check_number(L, -1, "delay");
  move.count = bl_read_positive(L, index, "count");
  move.pingpong = bl_field(L, index, "pingpong") && bl_check_boolean(L, -1, "pingpong");
  if (!bl_field(L, index, "velocity")) return move;
  double *velocity = self->row + self->width;
  for (size_t k = 0; k < self->width; k++)
    velocity[k] = (double)NAN;
  bl_read_tween_row(L, -1, "velocity", velocity_width(self), velocity);
  move.velocity = velocity;
  return move;
}

/* While a move is being added, the allocator may run a finalizer. */
static bl_object *idle_self(lua_State *L) {
  bl_object *self = bl_self(L);
  if (self->busy) bl_raise(L, "the tween is being changed");
  return self;
}

static int tween_to(lua_State *L) {
  bl_object *self = idle_self(L);
  lua_settop(L, 4);
  const double now = bl_check_number(L, 3, "now");
  int curve;
  const batten_move move = check_move(L, self, 4, &curve);
  if (curve) bl_keep_as(L, 1, NULL, curve);
  if (lua_istable(L, 2)) batten_chain_target(self->engine, now, self->row);
  bl_read_tween_row(L, 2, "the target", self->width, self->row);
  batten_error error;
  bl_check(L, batten_chain_to(self->engine, self->row, now, lua_isnil(L, 4) ? NULL : &move, &error), &error);
  bl_let_go(L, 1, &bl_curve_class, curve);
  lua_settop(L, 1);
  return 1;
}

static int tween_after(lua_State *L) {
  bl_object *self = idle_self(L);
  lua_settop(L, 3);
  int curve;
  const batten_move move = check_move(L, self, 3, &curve);
  if (curve) bl_keep_as(L, 1, NULL, curve);
  double *target = bl_new_array(L, self->width)->values; /* a finalizer may read the tween into its row */
  batten_chain_target(self->engine, HUGE_VAL, target);
  bl_read_tween_row(L, 2, "the target", self->width, target);
  batten_error error;
  bl_attach(L, 1);
  BL_WHILE_BUSY(L, self, batten_chain_after(self->engine, target, &move, &error), &error);
  lua_settop(L, 1);
  return 1;
}

static int tween_set(lua_State *L) {
  bl_object *self = idle_self(L);
  lua_settop(L, 2);
  batten_chain_target(self->engine, HUGE_VAL, self->row);
  bl_read_tween_row(L, 2, "the value", self->width, self->row);
  batten_error error;
  bl_check(L, batten_chain_set(self->engine, self->row, &error), &error);
  bl_let_go(L, 1, &bl_curve_class, 0);
  lua_settop(L, 1);
  return 1;
}

static const luaL_Reg methods[] = {{"__call", tween_eval},
                                   {"__tostring", tween_tostring},
                                   {"eval", tween_eval},
                                   {"velocity", tween_velocity},
                                   {"apply", tween_apply},
                                   {"to", tween_to},
                                   {"after", tween_after},
                                   {"set", tween_set},
                                   {"ends", tween_ends},
                                   {"domain", tween_domain},
                                   {NULL, NULL}};

const bl_class bl_tween_class = {"tween", methods, NULL};
