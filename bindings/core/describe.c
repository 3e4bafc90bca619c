/* object:describe(). */
#include "document.h"
#include "makers.h"

int bl_describe(lua_State *L) {
  bl_self(L);
  bl_push_document(L, bl_to_document(L, 1, BL_TO_SEND), (bl_unpacking){0});
  return 1;
}
