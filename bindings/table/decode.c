/* Text in other encodings, through iconv. */
#include "../binding.h"

#ifdef _WIN32

int bl_decode(lua_State *L) {
  bl_raise(L, "this build has no iconv, and reads UTF-8 only");
}

#else

#include <errno.h>
#include <iconv.h>

enum { MOST_GROWTH = 4 }; /* bytes of UTF-8 for one byte of any encoding */

/* decode(bytes, encoding): UTF-8 text, and the bytes of an unfinished last character; or nothing if the
 * encoding is unknown. A byte that is no character becomes U+FFFD. */
int bl_decode(lua_State *L) {
  size_t left;
  char *from = (char *)luaL_checklstring(L, 1, &left);
  const char *encoding = luaL_checkstring(L, 2);
  size_t room = MOST_GROWTH * left;
  char *text = lua_newuserdatauv(L, room, 0), *to = text;
  iconv_t converter = iconv_open("UTF-8", encoding); /* nothing raises until it is closed */
  if ((intptr_t)converter == -1) return 0;
  while (iconv(converter, &from, &left, &to, &room) == (size_t)-1 && errno == EILSEQ && room >= 3) {
    size_t unit = strncmp(encoding, "UTF-16", 6) == 0 && left >= 2 ? 2 : 1;
    *to++ = '\xEF', *to++ = '\xBF', *to++ = '\xBD';
    room -= 3, from += unit, left -= unit;
  }
  iconv_close(converter);
  lua_pushlstring(L, text, (size_t)(to - text));
  lua_pushlstring(L, from, left);
  return 2;
}

#endif
