/* What the files of the Lua binding share. */
#ifndef BL_BINDING_H
#define BL_BINDING_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#include <lauxlib.h>
#include <lua.h>

#include "../batten_lua.h"

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Batten needs IEEE arithmetic: compile it without -ffast-math or any part of that"
#endif
_Static_assert(sizeof(lua_Number) == sizeof(double),
               "Batten needs a Lua whose numbers are doubles, not LUA_32BITS");

#define BL_TEXT(value) (batten_format_number(value).text)

/* ---- class.c: userdata and errors ---- */

/* A userdata is of a class if it has that class's metatable, which no script can reach. */
typedef struct bl_class {
  const char *name;
  const luaL_Reg *methods; /* metamethods too */
} bl_class;

extern const bl_class bl_array_class, bl_basis_class, bl_curve_class, bl_rotation_class, bl_path_class,
    bl_clip_class;

/* Every function's first upvalue is its name. A method has the other two as well. */
#define BL_OWN_NAME lua_upvalueindex(1)
#define BL_OWN_METATABLE lua_upvalueindex(2)
#define BL_OWN_METHODS lua_upvalueindex(3)

/* Fills the table on top of the stack. */
void bl_set_functions(lua_State *L, const char *prefix, const luaL_Reg *functions);

void *bl_new(lua_State *L, const bl_class *class, size_t size, int user_values);

/* For the userdata on top of the stack. */
void bl_set_class(lua_State *L, const bl_class *class);

void *bl_test(lua_State *L, int index, const bl_class *class);

/* Raises "function: message". The format is lua_pushfstring's. */
_Noreturn void bl_raise(lua_State *L, const char *format, ...);

/* Raises "`name` must be `expected`, but is ...", describing the value at `index`. */
_Noreturn void bl_refuse(lua_State *L, int index, const char *name, const char *expected);
_Noreturn void bl_refuse_self(lua_State *L, const bl_class *class);

/* For the methods of that class alone, since it compares with their own metatable. It leaves that on the
 * stack. */
static inline void *bl_self_untidily(lua_State *L, const bl_class *class) {
  void *self = lua_touserdata(L, 1);
  if (!self || !lua_getmetatable(L, 1) || !lua_rawequal(L, -1, BL_OWN_METATABLE)) bl_refuse_self(L, class);
  return self;
}

static inline void *bl_self(lua_State *L, const bl_class *class) {
  void *self = bl_self_untidily(L, class);
  lua_pop(L, 1);
  return self;
}

static inline void bl_check(lua_State *L, batten_status status, const batten_error *error) {
  if (status != BATTEN_OK) bl_raise(L, "%s", error->message);
}

/* ---- object.c: engine objects in the collector's memory ---- */

typedef struct bl_object {
  void *engine;
  size_t width; /* numbers in one result */
  double *row;  /* room for them, so that a query makes no garbage */
  bool busy;    /* the engine is at work on it; a finalizer that runs meanwhile may not edit it */
  lua_State *L; /* where it is on the stack while the engine may allocate for it */
  int index;
} bl_object;

enum { BL_BLOCKS = 1, BL_MEMBERS = 2 }; /* its user values */

/* Pushes an empty object, and returns its allocator. */
batten_allocator bl_new_object(lua_State *L, const bl_class *class);

/* Tells an object's allocator where the object is on the stack now. */
void bl_attach(lua_State *L, int index);

static inline void *bl_engine(const bl_object *object) {
  return object ? object->engine : NULL;
}

/* Completes the object on top of the stack, and returns 1. */
int bl_finish(lua_State *L, void *engine, size_t width);

/* ---- array.c ---- */

typedef struct bl_array {
  size_t count;
  double values[];
} bl_array;

/* Pushes an array whose values are yet to be set. */
bl_array *bl_new_array(lua_State *L, size_t count);
void bl_push_table(lua_State *L, const double *values, size_t count);

/* ---- arguments.c ---- */

typedef struct bl_rows {
  const double *values;
  size_t count, width;
} bl_rows;

double bl_check_number(lua_State *L, int index, const char *name);
bool bl_check_boolean(lua_State *L, int index, const char *name);

/* A whole number from `least` to `most`. */
size_t bl_check_whole(lua_State *L, int index, const char *name, size_t least, size_t most);

/* A position counted from 1, as an index from 0. The engine checks its upper bound. */
size_t bl_check_position(lua_State *L, int index, const char *name);

/* The length of a table or an array. */
size_t bl_check_length(lua_State *L, int index, const char *name);

/* A sequence or an array of numbers. Pushes one value, which keeps them alive. */
bl_rows bl_check_numbers(lua_State *L, int index, const char *name);

/* The same for queries, in which an integer may be rounded. */
bl_rows bl_check_queries(lua_State *L, int index, const char *name);

/* The same, or a sequence of equally long rows. */
bl_rows bl_check_rows(lua_State *L, int index, const char *name);

/* One row of exactly `width` numbers; a number stands for a row of one. Pushes one value. */
const double *bl_check_row(lua_State *L, int index, const char *name, size_t width);

void bl_check_same_count(lua_State *L, const char *name, size_t count, const char *other, size_t other_count);

/* ---- names.c ---- */

/* Gives the name of choice 0, 1, ..., and NULL after the last. */
typedef const char *bl_names(int choice);

bl_names bl_method_names, bl_extrapolation_names, bl_curve_option_names;

/* Which choice the string at `index` names; an error that lists them otherwise. */
int bl_check_name(lua_State *L, int index, const char *what, bl_names *names);

/* Checks that the value at `index` is a table with no other keys. */
void bl_check_keys(lua_State *L, int index, const char *what, bl_names *names);

/* Refuses a table that holds an option, which belongs in the table after it. */
void bl_refuse_misplaced(lua_State *L, int index, const char *name, bl_names *options);

/* Pushes a field and returns true, or pushes nothing if it is nil. */
bool bl_field(lua_State *L, int index, const char *name);

/* ---- options.c ---- */

/* Leaves values on the stack that the options point into. */
batten_options bl_check_options(lua_State *L, int index, bl_rows y, bool is_track);
void bl_read_extrapolation(lua_State *L, int index, batten_extrapolation *before,
                           batten_extrapolation *after);

/* ---- query.c ---- */

typedef batten_status bl_batch(const void *engine, int order, const double *x, size_t count, double *y,
                               batten_error *error);

/* Answers argument 2, a number or many, for `self`. */
int bl_query(lua_State *L, const bl_object *self, bl_batch *batch, int order, int out_index);

int bl_push_row(lua_State *L, const double *values, size_t count);
int bl_push_interval(lua_State *L, batten_interval interval);

/* The array to compute `count` results in: `out` if it is one, or a new one. It is pushed. */
bl_array *bl_result_array(lua_State *L, int out_index, size_t count);
void bl_fill_table(lua_State *L, int index, const double *values, size_t count);

/* ---- the rest ---- */

typedef struct bl_basis {
  batten_basis basis;
} bl_basis;

void bl_push_basis(lua_State *L, batten_basis basis);

static inline batten_curve *bl_curve(lua_State *L) {
  return bl_engine(bl_self(L, &bl_curve_class));
}

/* Pushes a list with one item a key: a number for one channel, or a row. */
enum { BL_VALUES, BL_SLOPES_IN, BL_SLOPES_OUT };
void bl_push_column(lua_State *L, const bl_object *curve, int which);

typedef int bl_function(lua_State *L);

bl_function bl_array_new, bl_linspace, bl_basis_new, bl_curve_new, bl_track_new, bl_rotation_new, bl_path_new,
    bl_clip_new, bl_serialize, bl_deserialize;
bl_function bl_curve_options, bl_curve_insert, bl_curve_move, bl_curve_remove;
bl_function bl_curve_integral, bl_curve_solve, bl_curve_extrema, bl_curve_inflections, bl_curve_range,
    bl_curve_coefficients, bl_curve_bezier;

/* ---- scripts.c: the built-in Lua modules ---- */

typedef struct bl_script {
  const char *name;
  const unsigned char *source;
  size_t size;
} bl_script;

/* Generated from scripts/ by premake/embed.lua; ends with a NULL name. */
extern const bl_script bl_scripts[];

/* Registers them, and adds the functions that they provide to the module on top of the stack. */
void bl_open_scripts(lua_State *L);

/* The helpers behind those modules. */
extern const luaL_Reg bl_system_functions[], bl_table_functions[];
bl_function bl_decoder, bl_may_read, bl_may_write;

/* Raises an error unless the script could change files without our help. */
void bl_require_writing(lua_State *L);

#endif
