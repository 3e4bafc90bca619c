/* What the built-in modules need of the operating system and standard Lua lacks. Failures return nil and a
 * message, as the io library's do. */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif

#include "native.h"

#ifdef _WIN32

#include <fcntl.h>
#include <io.h>

/* use_binary(file): stops the C library from changing line ends, which would break UTF-16. */
static int use_binary(lua_State *L) {
  const luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  if (stream->closef) _setmode(_fileno(stream->f), _O_BINARY);
  return 0;
}

/* Without the others, files are written in place and no stream counts as a terminal. */
const luaL_Reg bl_system_functions[] = {{"use_binary", use_binary}, {NULL, NULL}};

#else

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_PATH = 4096, NAME_TRIES = 1000 };

/* terminal(file): its columns and rows, which may be 0, or nothing if it is no terminal. */
static int terminal(lua_State *L) {
  const luaL_Stream *stream = luaL_testudata(L, 1, LUA_FILEHANDLE);
  if (!stream || !stream->closef || !isatty(fileno(stream->f))) return 0;
  struct winsize size = {0};
  ioctl(fileno(stream->f), TIOCGWINSZ, &size);
  lua_pushinteger(L, size.ws_col);
  lua_pushinteger(L, size.ws_row);
  return 2;
}

static int make_folder(lua_State *L) {
  bl_require_writing(L);
  const char *path = luaL_checkstring(L, 1);
  return luaL_fileresult(L, mkdir(path, 0777) == 0 || errno == EEXIST, path);
}

/* draft(path): makes an empty file that can be renamed over `path`, and returns its name and the name to
 * replace, with links followed. Returns false for a device or a pipe, which can only be written in place. */
static int draft(lua_State *L) {
  bl_require_writing(L);
  const char *path = luaL_checkstring(L, 1);
  const char *target = path;
  char resolved[LONGEST_PATH];
  struct stat old;
  bool exists = stat(path, &old) == 0;
  if (exists &&
      (!S_ISREG(old.st_mode) || strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0)) {
    lua_pushboolean(L, false);
    return 1;
  }
  if (exists && (access(path, W_OK) != 0 || !(target = realpath(path, resolved))))
    return luaL_fileresult(L, 0, path);
  for (int attempt = 0; attempt < NAME_TRIES; attempt++, lua_pop(L, 1)) {
    int file = open(lua_pushfstring(L, "%s.%d.part", target, attempt), O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (file < 0 && errno == EEXIST) continue;
    if (file < 0) break;
    if (exists) fchmod(file, old.st_mode & 0777);
    close(file);
    lua_pushstring(L, target);
    return 2;
  }
  return luaL_fileresult(L, 0, path);
}

/* resolve(path): the path with every link followed, and whether it leads to an ordinary file. */
static int resolve(lua_State *L) {
  bl_require_reading(L);
  const char *path = luaL_checkstring(L, 1);
  char resolved[LONGEST_PATH];
  struct stat found;
  if (!realpath(path, resolved) || stat(resolved, &found) != 0) return luaL_fileresult(L, 0, path);
  lua_pushstring(L, resolved);
  lua_pushboolean(L, S_ISREG(found.st_mode));
  return 2;
}

const luaL_Reg bl_system_functions[] = {{"resolve", resolve},
                                        {"terminal", terminal},
                                        {"make_folder", make_folder},
                                        {"draft", draft},
                                        {NULL, NULL}};

#endif
