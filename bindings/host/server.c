/* The editor's web server: libmicrohttpd on the loopback address, run by the Lua state's own thread. It knows
 * only requests and answers; scripts/batten/editor/guard.lua decides who gets one. */
#define _XOPEN_SOURCE 700

#include <arpa/inet.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include <microhttpd.h>

#include "host.h"

#define SERVER "batten.server"

enum { LARGEST_BODY = 1 << 20, MOST_CONNECTIONS = 64, IDLE_SECONDS = 60 };

/* While a server is open, these only ask it to end, so that unsaved work can be written first. */
static const int endings[] = {SIGTERM, SIGHUP};
enum { ENDINGS = sizeof endings / sizeof *endings };
static volatile sig_atomic_t ending; /* the one that has come, or 0 */

typedef struct server {
  struct sigaction outside[ENDINGS];
  struct MHD_Daemon *daemon;
  lua_State *L; /* while it runs; the handler is at index 2 */
} server;

typedef struct request {
  struct MHD_Connection *connection;
  const char *method, *path;
  char *body;
  size_t size;
  enum MHD_Result result;
} request;

static void set_field(lua_State *L, const char *name, const char *value) {
  lua_pushstring(L, value);
  lua_setfield(L, -2, name);
}

static const char *header_of(const request *r, const char *name) {
  return MHD_lookup_connection_value(r->connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result queue(struct MHD_Connection *connection, unsigned status,
                             struct MHD_Response *response) {
  if (!response) return MHD_NO;
  enum MHD_Result result = MHD_queue_response(connection, status, response);
  MHD_destroy_response(response);
  return result;
}

static enum MHD_Result refuse(struct MHD_Connection *connection, unsigned status) {
  return queue(connection, status, MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT));
}

/* Arguments: the handler and the request. handler {method, path, host, origin, body} gives a status, a body,
 * and a list of headers' names and values. */
static int call_handler(lua_State *L) {
  request *r = lua_touserdata(L, 2);
  lua_pushvalue(L, 1);
  lua_newtable(L);
  set_field(L, "method", r->method);
  set_field(L, "path", r->path);
  set_field(L, "host", header_of(r, MHD_HTTP_HEADER_HOST));
  set_field(L, "origin", header_of(r, "Origin"));
  lua_pushlstring(L, r->body ? r->body : "", r->size);
  lua_setfield(L, -2, "body");
  lua_call(L, 1, 3);
  const unsigned status = (unsigned)luaL_checkinteger(L, 3);
  size_t size;
  const char *body = luaL_checklstring(L, 4, &size);
  luaL_checktype(L, 5, LUA_TTABLE);
  struct MHD_Response *response = MHD_create_response_from_buffer(size, (void *)body, MHD_RESPMEM_MUST_COPY);
  for (lua_Integer i = 1;
       response && lua_rawgeti(L, 5, i) == LUA_TSTRING && lua_rawgeti(L, 5, i + 1) == LUA_TSTRING; i += 2) {
    MHD_add_response_header(response, lua_tostring(L, -2), lua_tostring(L, -1));
    lua_pop(L, 2);
  }
  r->result = queue(r->connection, status, response);
  return 0;
}

/* No error may unwind through the library. */
static enum MHD_Result answer(lua_State *L, request *r) {
  lua_pushcfunction(L, call_handler);
  lua_pushvalue(L, 2);
  lua_pushlightuserdata(L, r);
  if (lua_pcall(L, 2, 0, 0) == LUA_OK) return r->result;
  lua_pop(L, 1);
  return refuse(r->connection, MHD_HTTP_INTERNAL_SERVER_ERROR);
}

static enum MHD_Result take_piece(request *r, const char *piece, size_t *size) {
  char *longer = *size <= LARGEST_BODY - r->size ? realloc(r->body, r->size + *size) : NULL;
  if (!longer) return MHD_NO;
  memcpy(longer + r->size, piece, *size);
  r->body = longer;
  r->size += *size;
  *size = 0;
  return MHD_YES;
}

/* Is called for the headers, for each piece of the body, and at the end. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *piece, size_t *size,
                                  void **state) {
  (void)version;
  request *r = *state;
  if (r) return *size ? take_piece(r, piece, size) : answer(((server *)context)->L, r);
  *state = r = calloc(1, sizeof *r);
  if (!r) return MHD_NO;
  *r = (request){.connection = connection, .method = method, .path = path};
  const char *length = header_of(r, MHD_HTTP_HEADER_CONTENT_LENGTH);
  return length && strtoull(length, NULL, 10) > LARGEST_BODY ? refuse(connection, 413) : MHD_YES;
}

static void on_end(void *context, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode cause) {
  (void)context, (void)connection, (void)cause;
  request *r = *state;
  if (r) free(r->body);
  free(r);
  *state = NULL;
}

static server *check_idle(lua_State *L) {
  server *self = luaL_checkudata(L, 1, SERVER);
  luaL_argcheck(L, !self->L, 1, "the server is at work");
  return self;
}

static void on_ending(int number) {
  ending = number;
}

/* A signal that is ignored, as under nohup, stays so. */
static void hold_endings(server *self) {
  struct sigaction action = {.sa_handler = on_ending, .sa_flags = SA_RESTART};
  sigemptyset(&action.sa_mask);
  for (int k = 0; k < ENDINGS; k++) {
    sigaction(endings[k], NULL, &self->outside[k]);
    if (self->outside[k].sa_handler != SIG_IGN) sigaction(endings[k], &action, NULL);
  }
}

/* One that has come now takes its course. */
static void release_endings(const server *self) {
  for (int k = 0; k < ENDINGS; k++)
    sigaction(endings[k], &self->outside[k], NULL);
  const int number = ending;
  ending = 0;
  if (number) raise(number);
}

/* server:run(handler, milliseconds): answers what comes within that time, or until a signal does. Gives
 * whether the program is to end. */
static int run(lua_State *L) {
  server *self = check_idle(L);
  luaL_argcheck(L, self->daemon, 1, "the server is closed");
  luaL_checktype(L, 2, LUA_TFUNCTION);
  const int32_t wait = (int32_t)luaL_checkinteger(L, 3);
  self->L = L;
  MHD_run_wait(self->daemon, wait);
  self->L = NULL;
  lua_pushboolean(L, ending);
  return 1;
}

static int stop(lua_State *L) {
  server *self = check_idle(L);
  if (!self->daemon) return 0;
  MHD_stop_daemon(self->daemon);
  self->daemon = NULL;
  release_endings(self);
  return 0;
}

/* listen(): a server on a free port, and the port. */
static int listen_on_loopback(lua_State *L) {
  static const luaL_Reg methods[] = {{"run", run}, {"__gc", stop}, {"__close", stop}, {NULL, NULL}};
  server *self = lua_newuserdatauv(L, sizeof *self, 0);
  *self = (server){.daemon = NULL};
  if (luaL_newmetatable(L, SERVER)) {
    luaL_setfuncs(L, methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -2, "__index");
  }
  lua_setmetatable(L, -2);
  const struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  self->daemon =
      MHD_start_daemon(MHD_NO_FLAG, 0, NULL, NULL, on_request, self, MHD_OPTION_SOCK_ADDR, &address,
                       MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT,
                       (unsigned)IDLE_SECONDS, MHD_OPTION_NOTIFY_COMPLETED, on_end, NULL, MHD_OPTION_END);
  if (self->daemon) hold_endings(self);
  const union MHD_DaemonInfo *info =
      self->daemon ? MHD_get_daemon_info(self->daemon, MHD_DAEMON_INFO_BIND_PORT) : NULL;
  if (!info) return luaL_error(L, "cannot listen on 127.0.0.1");
  lua_pushinteger(L, info->port);
  return 2;
}

const luaL_Reg host_server_functions[] = {{"listen", listen_on_loopback}, {NULL, NULL}};
