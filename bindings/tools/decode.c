/* Text in other encodings. Unicode's and Windows-1252 are built in, so that they work everywhere. The rest go
 * through iconv, where there is one. */
#include "native.h"
#include "text.h"

#include <errno.h>
#ifndef _WIN32
#include <iconv.h>
#endif

enum {
  MOST_GROWTH = 12, /* bytes of UTF-8 for one byte of any encoding */
  HELD_BACK = 32,   /* room for what a converter kept from the piece before */
  REPLACEMENT = 0xFFFD
};

typedef struct encoding {
  const char *name;
  size_t unit;
  bool is_big_endian;
} encoding;

static const encoding built_in[] = {{"windows-1252", 1, false}, {"cp1252", 1, false},
                                    {"utf-16le", 2, false},     {"utf-16be", 2, true},
                                    {"utf-32le", 4, false},     {"utf-32be", 4, true}};

typedef struct decoder {
  const encoding *own;
  void *converter; /* otherwise; it may hold state from one piece to the next */
  size_t unit;     /* bytes to pass over where there is no character */
  bool holds_letters;
} decoder;

static char *put_character(char *to, uint32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) code = REPLACEMENT;
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *to++ = (char)((more ? 0xFF80U >> more : 0) | code >> 6 * more);
  while (more-- > 0)
    *to++ = (char)(0x80 | (code >> 6 * more & 0x3F));
  return to;
}

static uint32_t unit_at(const encoding *own, const char *bytes) {
  static const uint16_t windows[32] = {0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                       0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                       0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                       0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  uint32_t code = 0;
  for (size_t k = 0; k < own->unit; k++)
    code = code << 8 | (unsigned char)bytes[own->is_big_endian ? k : own->unit - 1 - k];
  return own->unit == 1 && code >> 5 == 4 ? windows[code - 0x80] : code;
}

static char *convert_own(const encoding *own, bl_text *from, char *to) {
  for (; (size_t)(from->end - from->at) >= own->unit; from->at += own->unit) {
    uint32_t code = unit_at(own, from->at);
    if (own->unit == 2 && code >> 10 == 0xD800 >> 10) {
      if (from->end - from->at < 4) break;
      uint32_t low = unit_at(own, from->at + 2);
      if (low >> 10 == 0xDC00 >> 10) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        from->at += 2;
      }
    }
    to = put_character(to, code);
  }
  return to;
}

#ifdef _WIN32

static void open_converter(lua_State *L, decoder *self, const char *name) {
  (void)self;
  luaL_error(L, "on Windows a table must be in UTF-8, UTF-16, UTF-32 or Windows-1252, not %s", name);
}

static char *convert_other(const decoder *self, bl_text *from, char *to, size_t room, bool is_last) {
  (void)self, (void)from, (void)room, (void)is_last;
  return to;
}

static void close_converter(decoder *self) {
  (void)self;
}

#else

static void open_converter(lua_State *L, decoder *self, const char *name) {
  iconv_t converter = iconv_open("UTF-8", name);
  if ((intptr_t)converter == -1) luaL_error(L, "there is no encoding '%s'", name);
  self->converter = converter;
  self->unit = strncmp(name, "UTF-16", 6) == 0 ? 2 : 1;
  /* These keep a letter back in case an accent follows, and must be flushed before a bad byte is marked. A
   * flush would make any other forget its shift state. */
  self->holds_letters = strstr(name, "1255") || strstr(name, "1258") || strstr(name, "TCVN");
}

static char *convert_other(const decoder *self, bl_text *from, char *to, size_t room, bool is_last) {
  size_t left = (size_t)(from->end - from->at);
  char *at = (char *)from->at;
  while (iconv(self->converter, &at, &left, &to, &room) == (size_t)-1 && errno == EILSEQ &&
         left >= self->unit && room >= HELD_BACK) {
    if (self->holds_letters) iconv(self->converter, NULL, NULL, &to, &room);
    to = put_character(to, REPLACEMENT);
    room -= 3;
    at += self->unit;
    left -= self->unit;
  }
  if (is_last) iconv(self->converter, NULL, NULL, &to, &room);
  from->at = at;
  return to;
}

static void close_converter(decoder *self) {
  iconv_close(self->converter);
}

#endif

static const bl_class decoder_class;

/* decoder:convert(bytes, is_last): UTF-8 text, and the bytes of an unfinished last character. What is no
 * character becomes U+FFFD. */
static int decoder_convert(lua_State *L) {
  const decoder *self = bl_self(L);
  size_t size;
  const char *bytes = luaL_checklstring(L, 2, &size);
  bool is_last = lua_toboolean(L, 3);
  bl_text from = {bytes, bytes + size};
  size_t room = (self->own ? 3 : MOST_GROWTH) * size + HELD_BACK;
  char *text = lua_newuserdatauv(L, room, 0);
  char *end = text;
  if (self->own) end = convert_own(self->own, &from, text);
  if (self->converter) end = convert_other(self, &from, text, room, is_last);
  lua_pushlstring(L, text, (size_t)(end - text));
  lua_pushlstring(L, from.at, (size_t)(from.end - from.at));
  return 2;
}

static int decoder_close(lua_State *L) {
  decoder *self = bl_self(L);
  if (self->converter) close_converter(self);
  self->converter = NULL;
  return 0;
}

static const luaL_Reg methods[] = {{"convert", decoder_convert}, {"__gc", decoder_close}, {NULL, NULL}};
static const bl_class decoder_class = {"decoder", methods, NULL};

/* decoder(encoding). */
int bl_decoder(lua_State *L) {
  size_t length;
  const char *name = luaL_checklstring(L, 1, &length);
  decoder *self = lua_newuserdatauv(L, sizeof *self, 0);
  *self = (decoder){0};
  bl_set_class(L, &decoder_class);
  for (size_t k = 0; k < sizeof built_in / sizeof *built_in; k++) {
    bl_text rest = {name, name + length};
    if (bl_skip_folded(&rest, built_in[k].name) && rest.at == rest.end) self->own = &built_in[k];
  }
  if (!self->own) open_converter(L, self, name);
  return 1;
}
