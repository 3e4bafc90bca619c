/* The parts of the `batten` program that its Lua code reaches as the module "batten.host". */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>

#include <lauxlib.h>
#include <lua.h>

extern const luaL_Reg host_interrupt_functions[], host_editor_functions[], host_server_functions[];

/* Makes Ctrl-C stop a protected call or break a read, rather than end the program. */
void host_catch_interrupts(void);

void host_tune_memory(lua_State *L);
void host_lend_thread(lua_State *L);

void host_add_history(const char *path, const char *entry);

#endif
