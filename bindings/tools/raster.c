/* What a screen can show of any number of points. */
#include "../core/array.h"
#include "native.h"

enum { MOST_CELLS = 2048 }; /* along each side */

typedef struct side {
  double low, width; /* of a cell */
  size_t cells;
} side;

static side check_side(lua_State *L, int index) {
  const double low = luaL_checknumber(L, index);
  const size_t cells = bl_check_whole(L, index + 2, "the number of cells", 1, MOST_CELLS);
  return (side){low, (luaL_checknumber(L, index + 1) - low) / (double)cells, cells};
}

/* With no arrays, it only counts. */
static size_t list_runs(const bool *is_filled, side across, side up, bl_array *const runs[3]) {
  size_t count = 0;
  for (size_t column = 0; column < across.cells; column++, is_filled += up.cells)
    for (size_t row = 0; row < up.cells; row++) {
      if (!is_filled[row]) continue;
      const bool starts = row == 0 || !is_filled[row - 1];
      count += starts;
      if (!runs) continue;
      runs[0]->values[count - 1] = across.low + ((double)column + 0.5) * across.width;
      runs[2]->values[count - 1] = up.low + ((double)row + 0.5) * up.width;
      if (starts) runs[1]->values[count - 1] = runs[2]->values[count - 1];
    }
  return count;
}

/* raster(x, y, left, right, columns, bottom, top, rows): the upright runs of cells that have a point, as
 * three arrays: x, and the two ends in y. Then how many points are in view. */
static int raster(lua_State *L) {
  const bl_array *x = bl_check_array(L, 1, "x");
  const bl_array *y = bl_check_array(L, 2, "y");
  const side across = check_side(L, 3);
  const side up = check_side(L, 6);
  bool *is_filled = memset(lua_newuserdatauv(L, across.cells * up.cells * sizeof(bool), 0), 0,
                           across.cells * up.cells * sizeof(bool));
  lua_Integer seen = 0;
  for (size_t i = 0; i < x->count && i < y->count; i++) {
    const double column = (x->values[i] - across.low) / across.width;
    const double row = (y->values[i] - up.low) / up.width;
    if (!(column >= 0 && column < (double)across.cells && row >= 0 && row < (double)up.cells)) continue;
    is_filled[(size_t)column * up.cells + (size_t)row] = true;
    seen++;
  }
  const size_t count = list_runs(is_filled, across, up, NULL);
  bl_array *runs[3];
  for (int k = 0; k < 3; k++)
    runs[k] = bl_new_array(L, count);
  list_runs(is_filled, across, up, runs);
  lua_pushinteger(L, seen);
  return 4;
}

const luaL_Reg bl_raster_functions[] = {{"raster", raster}, {NULL, NULL}};
