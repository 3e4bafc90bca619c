/* test-terminal COMMAND STEP...: runs a shell command on a pseudo-terminal, and prints all that it shows.
 *
 *   expect:TEXT   wait until the command shows the text, after what the last step found
 *   send:TEXT     type the text
 *   run:COMMAND   run another command meanwhile
 *
 * Then it waits for the end, and exits with the command's status. */
#define _DEFAULT_SOURCE

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <util.h>
#else
#include <pty.h>
#endif

#include "check.h"

enum { COLUMNS = 100, ROWS = 30, PATIENCE_MS = 30000, GAVE_UP = 99 };

typedef struct terminal {
  int file;
  pid_t child;
  char shown[1 << 20];
  size_t size, matched;
} terminal;

static _Noreturn void give_up(const terminal *t, const char *awaited) {
  fprintf(stderr, "test-terminal: waited in vain for: %s\n", awaited);
  kill(t->child, SIGKILL);
  exit(GAVE_UP);
}

/* False once the command has closed the terminal. */
static bool read_more(terminal *t, const char *awaited) {
  if (poll(&(struct pollfd){t->file, POLLIN, 0}, 1, PATIENCE_MS) <= 0) give_up(t, awaited);
  ssize_t count = read(t->file, t->shown + t->size, sizeof t->shown - 1 - t->size);
  if (count <= 0) return false;
  fwrite(t->shown + t->size, 1, (size_t)count, stdout);
  t->size += (size_t)count;
  return true;
}

static void expect(terminal *t, const char *text) {
  const char *found;
  while (!(found = strstr(t->shown + t->matched, text)))
    if (!read_more(t, text)) give_up(t, text);
  t->matched = (size_t)(found - t->shown) + strlen(text);
}

static void take_step(terminal *t, const char *step) {
  const char *text = strchr(step, ':');
  CHECK(text++);
  if (step[0] == 'e')
    expect(t, text);
  else if (step[0] == 's')
    CHECK(write(t->file, text, strlen(text)) == (ssize_t)strlen(text));
  else
    CHECK(system(text) == 0);
}

int main(int argc, char **argv) {
  static terminal t;
  CHECK(argc > 1);
  t.child = forkpty(&t.file, NULL, NULL, &(struct winsize){.ws_row = ROWS, .ws_col = COLUMNS});
  CHECK(t.child >= 0);
  if (t.child == 0) {
    signal(SIGINT, SIG_DFL); /* a shell has its background jobs ignore it */
    execl("/bin/sh", "sh", "-c", argv[1], (char *)NULL);
    _exit(GAVE_UP);
  }
  for (int i = 2; i < argc; i++)
    take_step(&t, argv[i]);
  while (read_more(&t, "the end")) {
  }
  int status;
  CHECK(waitpid(t.child, &status, 0) == t.child);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
