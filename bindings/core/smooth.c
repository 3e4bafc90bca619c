/* batten.smooth. */
#include "makers.h"
#include "names.h"
#include "object.h"
#include "options.h"
#include "sequence.h"

static const char *option_names(int choice) {
  return (const char *const[]){"lambda", "weights", "missing", NULL}[choice];
}

/* Pushes weights that are 0 for the points with a NaN. */
static const double *weigh_out_missing(lua_State *L, bl_rows x, bl_rows y, const double *given) {
  double *weights = bl_new_array(L, x.count)->values;
  for (size_t i = 0; i < x.count; i++)
    weights[i] = isnan(x.values[i]) || isnan(y.values[i]) ? 0 : given ? given[i] : 1;
  return weights;
}

int bl_smooth(lua_State *L) {
  lua_settop(L, 3);
  bl_refuse_misplaced(L, 2, "y", option_names);
  bl_rows x = bl_check_numbers(L, 1, "x"), y = bl_check_numbers(L, 2, "y"), weights = {NULL, x.count, 1};
  bl_check_same_count(L, "x", x.count, "y", y.count);
  double lambda = (double)NAN;
  bool has_options = !lua_isnil(L, 3);
  if (has_options) bl_check_keys(L, 3, "option", option_names);
  if (has_options && bl_field(L, 3, "lambda") && isnan(lambda = bl_check_number(L, -1, "lambda")))
    bl_refuse(L, -1, "lambda", "at least 0");
  if (has_options && bl_field(L, 3, "weights")) weights = bl_check_numbers(L, -1, "weights");
  bl_check_same_count(L, "x", x.count, "weights", weights.count);
  if (has_options && bl_skips_missing(L, 3)) weights.values = weigh_out_missing(L, x, y, weights.values);
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_smooth(x.values, y.values, weights.values, x.count, &lambda, &allocator, &curve, &error),
           &error);
  bl_finish(L, curve, 1);
  lua_pushnumber(L, lambda);
  return 2;
}
