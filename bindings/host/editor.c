/* Line editing through libedit. */
#define _XOPEN_SOURCE 700

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdio.h>

#include "host.h"

#define EDITOR "batten.editor"

enum { HISTORY_LINES = 1000, COMPLETER = 1, HISTORY_FILE = 2 };

typedef struct editor {
  EditLine *line;
  History *history;
  const char *prompt;
  lua_State *L; /* during a read, with the editor as argument 1 */
} editor;

static editor *editor_of(EditLine *line) {
  void *self;
  el_get(line, EL_CLIENTDATA, &self);
  return self;
}

static const char *prompt(EditLine *line) {
  return editor_of(line)->prompt;
}

/* Arguments: the editor and its LineInfo. Asks the completer about the text before the cursor. */
static int ask_completer(lua_State *L) {
  const LineInfo *typed = lua_touserdata(L, 2);
  lua_getiuservalue(L, 1, COMPLETER);
  lua_pushlstring(L, typed->buffer, (size_t)(typed->cursor - typed->buffer));
  lua_call(L, 1, 2);
  return 2;
}

/* The completer gives text to insert, and a list to show. No error may unwind through libedit. */
static unsigned char complete(EditLine *line, int key) {
  (void)key;
  lua_State *L = editor_of(line)->L;
  int top = lua_gettop(L);
  unsigned char result = CC_REFRESH_BEEP;
  lua_pushcfunction(L, ask_completer);
  lua_pushvalue(L, 1);
  lua_pushlightuserdata(L, (void *)el_line(line));
  if (lua_pcall(L, 2, 2, 0) == LUA_OK) {
    if (lua_type(L, -2) == LUA_TSTRING && el_insertstr(line, lua_tostring(L, -2)) == 0) result = CC_REFRESH;
    if (lua_type(L, -1) == LUA_TSTRING && printf("\n%s\n", lua_tostring(L, -1)) > 0) result = CC_REDISPLAY;
  }
  lua_settop(L, top);
  return result;
}

static editor *check_editor(lua_State *L) {
  editor *self = luaL_checkudata(L, 1, EDITOR);
  if (!self->line || !self->history) luaL_error(L, "the line editor is closed");
  return self;
}

/* editor:read(prompt): a line; or false after Ctrl-C; or nil at the end of input. */
static int editor_read(lua_State *L) {
  editor *self = check_editor(L);
  self->prompt = luaL_checkstring(L, 2);
  self->L = L;
  host_catch_interrupts();
  int count;
  errno = 0;
  el_set(self->line, EL_PREP_TERM, 1); /* before the prompt shows, so that nothing typed after it is cooked */
  const char *text = el_gets(self->line, &count);
  if (text) return lua_pushstring(L, text), 1;
  if (errno != EINTR) return 0;
  lua_pushboolean(L, 0);
  return 1;
}

/* editor:remember(text). Saving each time keeps the history whatever ends the program. */
static int editor_remember(lua_State *L) {
  editor *self = check_editor(L);
  HistEvent event;
  history(self->history, &event, H_ENTER, luaL_checkstring(L, 2));
  if (lua_getiuservalue(L, 1, HISTORY_FILE) == LUA_TSTRING)
    host_add_history(lua_tostring(L, -1), lua_tostring(L, 2));
  return 0;
}

static int editor_close(lua_State *L) {
  editor *self = luaL_checkudata(L, 1, EDITOR);
  if (self->line) el_end(self->line);
  if (self->history) history_end(self->history);
  *self = (editor){0};
  return 0;
}

static void configure(editor *self, const char *history_file) {
  HistEvent event;
  history(self->history, &event, H_SETSIZE, HISTORY_LINES);
  history(self->history, &event, H_SETUNIQUE, 1);
  if (history_file) history(self->history, &event, H_LOAD, history_file);
  el_set(self->line, EL_CLIENTDATA, self);
  el_set(self->line, EL_PROMPT, prompt);
  el_set(self->line, EL_EDITOR, "emacs");
  el_set(self->line, EL_SIGNAL, 1);
  el_set(self->line, EL_HIST, history, self->history);
  el_wset(self->line, EL_ADDFN, L"complete", L"Complete a name", complete); /* el_set would leak both names */
  el_set(self->line, EL_BIND, "^I", "complete", NULL);
  el_set(self->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(self->line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_set(self->line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
  el_source(self->line, NULL);
}

/* editor(completer [, history file]). */
static int new_editor(lua_State *L) {
  static const luaL_Reg methods[] = {
      {"read", editor_read}, {"remember", editor_remember}, {"__gc", editor_close}, {NULL, NULL}};
  lua_settop(L, 2);
  editor *self = lua_newuserdatauv(L, sizeof *self, HISTORY_FILE);
  *self = (editor){0};
  if (luaL_newmetatable(L, EDITOR)) luaL_setfuncs(L, methods, 0);
  lua_pushvalue(L, -1);
  lua_setfield(L, -2, "__index");
  lua_setmetatable(L, -2);
  for (int value = COMPLETER; value <= HISTORY_FILE; value++) {
    lua_pushvalue(L, value);
    lua_setiuservalue(L, -2, value);
  }
  setlocale(LC_CTYPE, ""); /* libedit reads UTF-8 only if the locale says so */
  self->line = el_init("batten", stdin, stdout, stderr);
  self->history = history_init();
  if (!self->line || !self->history) return luaL_error(L, "cannot start the line editor");
  configure(self, lua_tostring(L, 2));
  return 1;
}

const luaL_Reg host_editor_functions[] = {{"editor", new_editor}, {NULL, NULL}};
