/* Makes room for a scanner's rows, and remembers their lines. */
#include "scanned.h"

static void add_block(lua_State *L, bl_scanner *s) {
  lua_getiuservalue(L, 1, BL_BLOCKS);
  s->block = lua_newuserdatauv(L, s->block_rows * s->width * (sizeof(double) + 1), 0);
  lua_rawseti(L, -2, (lua_Integer)(s->rows / s->block_rows) + 1);
  lua_pop(L, 1);
}

/* Most rows follow on the line after the last, so a row and its lag are listed only where that changes. */
static void note_line(lua_State *L, bl_scanner *s) {
  lua_Integer row = (lua_Integer)s->rows + 1;
  if (s->line - row == s->lag && row > 1) return;
  s->lag = s->line - row;
  lua_getiuservalue(L, 1, BL_LAGS);
  lua_Integer count = (lua_Integer)lua_rawlen(L, -1);
  lua_pushinteger(L, row);
  lua_rawseti(L, -2, count + 1);
  lua_pushinteger(L, s->lag);
  lua_rawseti(L, -2, count + 2);
  lua_pop(L, 1);
}

bl_row bl_next_row(lua_State *L, bl_scanner *s) {
  if (!s->block) add_block(L, s);
  const size_t before = s->row_in_block * s->width;
  return (bl_row){s->block + before, bl_readings_of(s, s->block) + before};
}

void bl_keep_rows(lua_State *L, bl_scanner *s, size_t count) {
  note_line(L, s);
  s->rows += count;
  s->row_in_block += count;
  if (s->row_in_block < s->block_rows) return;
  s->row_in_block = 0;
  s->block = NULL;
}
