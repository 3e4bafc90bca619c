/* One row a method. */
#include "method.h"

enum { SHAPED = BATTEN_TAKES_BASIS, LOCAL = SHAPED | BATTEN_TAKES_PINS };

const bt_method bt_methods[BATTEN_METHOD_COUNT] = {
    [BATTEN_AKIMA86] = {"akima86", LOCAL | BATTEN_TAKES_TOLERANCE, BT_CUBIC, 4, .slope = NULL},
    [BATTEN_AKIMA] = {"akima", LOCAL, BT_CUBIC, 3, .slope = NULL},
    [BATTEN_INTERIM] = {"interim", LOCAL | BATTEN_TAKES_TOLERANCE, BT_CUBIC, 3, .slope = NULL},
    [BATTEN_OSCULATORY] = {"osculatory", LOCAL, BT_CUBIC, 3, .slope = bt_osculatory_slope},
    [BATTEN_OSCULATORY3] = {"osculatory3", LOCAL, BT_CUBIC, 4, .slope = bt_osculatory3_slope},
    [BATTEN_SPLINE] = {"spline", SHAPED | BATTEN_TAKES_ENDS, BT_CUBIC, 2, .solve = bt_spline_solve},
    [BATTEN_MAKIMA] = {"makima", LOCAL, BT_CUBIC, 3, .slope = NULL},
    [BATTEN_PCHIP] = {"pchip", LOCAL, BT_BOUNDED, 3, .slope = bt_pchip_slope},
    [BATTEN_STEFFEN] = {"steffen", LOCAL, BT_BOUNDED, 2, .slope = bt_steffen_slope},
    [BATTEN_CATMULL_ROM] = {"catmull-rom", LOCAL, BT_CUBIC, 2, .slope = bt_catmull_rom_slope},
    [BATTEN_HERMITE] = {"hermite", SHAPED | BATTEN_TAKES_SLOPES, BT_CUBIC, 1, .slope = NULL},
    [BATTEN_LINEAR] = {"linear", 0, BT_LINE, 2, .slope = bt_linear_slope},
    [BATTEN_STEP] = {"step", 0, BT_HOLD, 1, .slope = bt_step_slope},
    [BATTEN_NEXT] = {"next", 0, BT_NEXT, 1, .slope = bt_step_slope},
    [BATTEN_NEAREST] = {"nearest", 0, BT_NEAREST, 1, .slope = bt_step_slope},
    [BATTEN_CONVEX] = {"convex", 0, BT_PARABOLAS, 3, .slope = bt_convex_slope},
};

const char *batten_method_name(batten_method method) {
  return (unsigned)method < BATTEN_METHOD_COUNT ? bt_methods[method].name : NULL;
}

unsigned batten_method_takes(batten_method method) {
  return (unsigned)method < BATTEN_METHOD_COUNT ? bt_methods[method].takes : 0;
}

/* A path is made of cubics, and has no slopes to give. */
unsigned batten_method_traits(batten_method method) {
  if ((unsigned)method >= BATTEN_METHOD_COUNT) return 0;
  const bt_method *row = &bt_methods[method];
  unsigned traits = 0;
  if (!row->solve) traits |= BATTEN_IS_LOCAL;
  if (bt_shapes[row->shape].is_straight) traits |= BATTEN_IS_STRAIGHT;
  if (bt_shapes[row->shape].picks_a_key) traits |= BATTEN_IS_STEPPED;
  if (bt_shapes[row->shape].is_cubic && !(row->takes & BATTEN_TAKES_SLOPES)) traits |= BATTEN_SUITS_PATHS;
  return traits;
}
