/* batten.basis: a segment shape. Its userdata is a batten_basis. */
#ifndef BL_BASIS_H
#define BL_BASIS_H

#include "class.h"

extern const bl_class bl_basis_class;

void bl_push_basis(lua_State *L, batten_basis basis);
bl_function bl_basis_new;

#endif
