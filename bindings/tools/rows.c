/* Numbers, dates and rows of them as text. */
#include "../core/array.h"
#include "calendar.h"
#include "fields.h"
#include "helper.h"
#include "native.h"

#define FIRST_SECOND (-62167219200.0) /* the years 0 to 9999 */
#define LAST_SECOND 253402300799.0

enum {
  LONGEST_CELL = 48,
  MOST_PLACES = 15,
  RUNS = 8,            /* of the rows, so that two threads finish at nearly the same time */
  FEWEST_SHARED = 8192 /* cells; fewer are spelled before a second thread would be of use */
};

static char *put_digits(char *at, int64_t value, int fewest) {
  int count = 1;
  for (int64_t rest = value; rest >= 10; rest /= 10)
    count++;
  count = count < fewest ? fewest : count;
  for (int k = count; k-- > 0; value /= 10)
    at[k] = (char)('0' + value % 10);
  return at + count;
}

static char *put_part(char *at, char mark, int64_t value, int digits) {
  *at = mark;
  return put_digits(at + 1, value, digits);
}

/* The fewest decimals that read back to the same double. */
static char *put_fraction(char *at, double seconds, double whole) {
  double scale = 10;
  for (int places = 1; seconds != whole; places++, scale *= 10) {
    double digits = fmin(floor((seconds - whole) * scale + 0.5), scale - 1);
    if (whole + digits / scale == seconds || places == MOST_PLACES)
      return put_part(at, '.', (int64_t)digits, places);
  }
  return at;
}

static char *put_clock(char *at, int64_t seconds) {
  at = put_part(put_digits(at, seconds / BL_HOUR, 2), ':', seconds / BL_MINUTE % 60, 2);
  return put_part(at, ':', seconds % 60, 2);
}

static void check_time(lua_State *L, double seconds) {
  if (!(seconds >= FIRST_SECOND && seconds <= LAST_SECOND))
    bl_raise(L, "%s seconds is outside the years 0 to 9999", BL_TEXT(seconds));
}

/* In ISO 8601. */
static char *put_time(char *at, double seconds, bl_form form) {
  if (form == BL_TIME_OF_DAY && seconds < 0) {
    *at++ = '-';
    seconds = -seconds;
  }
  double whole = floor(seconds);
  double days = floor(whole / BL_DAY);
  if (form == BL_TIME_OF_DAY) return put_fraction(put_clock(at, (int64_t)whole), seconds, whole);
  bl_date d = bl_date_of((long)days);
  at = put_part(put_part(put_digits(at, d.year, 4), '-', d.month, 2), '-', d.day, 2);
  if (form <= BL_DATE) return at;
  *at++ = 'T';
  at = put_fraction(put_clock(at, (int64_t)(whole - days * BL_DAY)), seconds, whole);
  if (form == BL_ZONED_TIME) *at++ = 'Z';
  return at;
}

static char *put_cell(char *at, double value, bl_form form) {
  if (form != BL_NUMBER) return put_time(at, value, form);
  return at + batten_write_number(value, (batten_number_text *)at);
}

static bl_form check_form(lua_State *L, int index) {
  const char *name = luaL_optstring(L, index, "number");
  for (int form = 0; form < BL_FORMS; form++)
    if (strcmp(name, bl_sign_name(BL_READINGS + form)) == 0) return (bl_form)form;
  bl_refuse(L, index, "the form", "that of a column");
}

/* format(value, form). */
static int format(lua_State *L) {
  const double value = bl_check_number(L, 1, "the value");
  const bl_form form = check_form(L, 2);
  if (form != BL_NUMBER) check_time(L, value);
  char text[LONGEST_CELL];
  lua_pushlstring(L, text, (size_t)(put_cell(text, value, form) - text));
  return 1;
}

/* ---- Rows. All is checked first, so that spelling needs no Lua and can be shared with a helper. ---- */

enum { COLUMNS = 1, FORMS = 2, GAP = 3, MEANWHILE = 4 }; /* arguments */

/* Numbers in a form; or else text. */
typedef struct column {
  const double *numbers;
  bl_form form;
  const bl_text *texts; /* one for each row; if NULL, `text` stands in every row */
  bl_text text;         /* among numbers, it stands for NaN */
} column;

/* Some rows, and where their text goes. */
typedef struct run_of_rows {
  const column *columns;
  size_t width, first, stop;
  char *start, *end;
} run_of_rows;

static size_t size_of(bl_text text) {
  return (size_t)(text.end - text.at);
}

/* Those of the shortest column. */
static size_t count_rows(lua_State *L, size_t width) {
  size_t count = SIZE_MAX;
  for (size_t k = 0; k < width; k++, lua_pop(L, 1)) {
    const int type = lua_rawgeti(L, COLUMNS, (lua_Integer)k + 1);
    if (type == LUA_TSTRING) continue;
    size_t length = type == LUA_TTABLE ? (size_t)lua_rawlen(L, -1) : bl_check_array(L, -1, "a column")->count;
    if (length < count) count = length;
  }
  return count == SIZE_MAX ? 0 : count;
}

/* Of the list on top of the stack, which keeps them alive. Pushes their memory. */
static const bl_text *check_texts(lua_State *L, size_t count) {
  bl_text *texts = lua_newuserdatauv(L, count * sizeof *texts, 0);
  for (size_t i = 0; i < count; i++, lua_pop(L, 1)) {
    if (lua_rawgeti(L, -2, (lua_Integer)i + 1) != LUA_TSTRING) bl_refuse(L, -1, "a cell of text", "a string");
    texts[i] = bl_check_text(L, -1);
  }
  return texts;
}

/* What it pushes must stay on the stack. */
static column check_column(lua_State *L, size_t k, size_t count) {
  luaL_checkstack(L, LUA_MINSTACK, "too many columns");
  lua_rawgeti(L, FORMS, (lua_Integer)k + 1);
  column found = {.form = check_form(L, lua_gettop(L))};
  const int type = lua_rawgeti(L, COLUMNS, (lua_Integer)k + 1);
  if (type == LUA_TSTRING) return (column){.text = bl_check_text(L, -1)};
  if (type == LUA_TTABLE) return (column){.texts = check_texts(L, count)};
  found.numbers = bl_check_array(L, -1, "a column")->values;
  found.text = bl_check_text(L, GAP);
  if (found.form == BL_NUMBER) return found;
  found.text.end = found.text.at;
  for (size_t i = 0; i < count; i++)
    if (!isnan(found.numbers[i])) check_time(L, found.numbers[i]);
  return found;
}

/* The most that the rows can take, with a mark after each cell. */
static size_t room_for(const run_of_rows *run) {
  size_t room = 0;
  for (const column *c = run->columns; c < run->columns + run->width; c++) {
    room += (run->stop - run->first) * ((c->numbers ? LONGEST_CELL : 0) + size_of(c->text) + 1);
    for (size_t i = run->first; c->texts && i < run->stop; i++)
      room += size_of(c->texts[i]);
  }
  return room;
}

static char *put_field(char *at, const column *c, size_t row) {
  if (c->numbers && !isnan(c->numbers[row])) return put_cell(at, c->numbers[row], c->form);
  const bl_text text = c->texts ? c->texts[row] : c->text;
  memcpy(at, text.at, size_of(text));
  return at + size_of(text);
}

/* Returns the end of the text. */
static char *spell_run(run_of_rows run) {
  char *at = run.start;
  for (size_t i = run.first; i < run.stop; i++)
    for (size_t k = 0; k < run.width; k++) {
      at = put_field(at, &run.columns[k], i);
      *at++ = k + 1 < run.width ? ',' : '\n';
    }
  return at;
}

typedef struct spelling {
  lua_State *L;
  int status; /* of the function that is called meanwhile, which leaves its error on the stack */
  run_of_rows runs[RUNS];
} spelling;

/* A bl_task: first the caller's function, and then each run. */
static void do_part(void *job, size_t part) {
  spelling *own = job;
  if (part > 0) {
    own->runs[part - 1].end = spell_run(own->runs[part - 1]);
  } else if (!lua_isnil(own->L, MEANWHILE)) {
    lua_pushvalue(own->L, MEANWHILE);
    own->status = lua_pcall(own->L, 0, 0, 0);
  }
}

/* Gives each run its rows, and room of its own for their text. Pushes that memory. */
static void cut_into_runs(spelling *job, const column *columns, size_t width, size_t count) {
  const run_of_rows all = {columns, width, .first = 0, .stop = count};
  char *room = lua_newuserdatauv(job->L, room_for(&all), 0);
  for (size_t k = 0; k < RUNS; k++) {
    job->runs[k] = (run_of_rows){columns, width, count * k / RUNS, count * (k + 1) / RUNS, room, room};
    room += room_for(&job->runs[k]);
  }
}

/* Moves the text of the runs together, and pushes it. */
static void push_runs(lua_State *L, const run_of_rows runs[RUNS]) {
  char *end = runs[0].end;
  for (size_t k = 1; k < RUNS; k++) {
    const size_t size = (size_t)(runs[k].end - runs[k].start);
    memmove(end, runs[k].start, size);
    end += size;
  }
  lua_pushlstring(L, runs[0].start, (size_t)(end - runs[0].start));
}

/* rows(columns, their forms, the text for NaN, meanwhile): CSV. A column is an array, a list of strings, or
 * one string for every row. A date that is NaN is an empty cell. `meanwhile` is called once, if it is given,
 * while a helper spells; it must leave the columns alone. */
static int rows(lua_State *L) {
  luaL_checktype(L, COLUMNS, LUA_TTABLE);
  luaL_checktype(L, FORMS, LUA_TTABLE);
  luaL_checkstring(L, GAP);
  lua_settop(L, MEANWHILE);
  const size_t width = (size_t)lua_rawlen(L, COLUMNS);
  const size_t count = count_rows(L, width);
  column *columns = lua_newuserdatauv(L, width * sizeof *columns, 0);
  for (size_t k = 0; k < width; k++)
    columns[k] = check_column(L, k, count);

  spelling job = {.L = L, .status = LUA_OK};
  cut_into_runs(&job, columns, width, count);
  const bl_helper *helper = count * width >= FEWEST_SHARED ? bl_find_helper(L) : NULL;
  if (helper)
    helper->share(do_part, &job, 1 + RUNS);
  else
    for (size_t part = 0; part < 1 + RUNS; part++)
      do_part(&job, part);
  if (job.status != LUA_OK) return lua_error(L);
  push_runs(L, job.runs);
  return 1;
}

const luaL_Reg bl_row_functions[] = {{"format", format}, {"rows", rows}, {NULL, NULL}};
