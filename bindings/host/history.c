/* Adds to a history file, in the form that libedit loads. Its own save would change the file's mode, and
 * write over the lines of any other prompt. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host.h"

#define FIRST_LINE "_HiStOrY_V2_\n"

enum { HEAD = sizeof FIRST_LINE - 1, LARGEST = 1 << 20 };

/* Keeps the lines of the newer half. */
static void shorten(int file, off_t size) {
  char block[4096];
  off_t from = size / 2;
  off_t to = HEAD;
  while (pread(file, block, 1, from++) == 1 && *block != '\n')
    continue;
  for (ssize_t count; (count = pread(file, block, sizeof block, from)) > 0; from += count, to += count)
    if (pwrite(file, block, (size_t)count, to) != count) return;
  if (ftruncate(file, to) != 0) return;
}

/* Waits for other prompts. Any file but an empty one or a history is left alone. */
static bool take_turn(int file) {
  struct stat state;
  char head[HEAD];
  if (fstat(file, &state) != 0 || !S_ISREG(state.st_mode)) return false;
  fcntl(file, F_SETLKW, &(struct flock){.l_type = F_WRLCK});
  off_t size = lseek(file, 0, SEEK_END);
  if (size == 0) return write(file, FIRST_LINE, HEAD) == HEAD;
  if (pread(file, head, HEAD, 0) != HEAD || memcmp(head, FIRST_LINE, HEAD) != 0) return false;
  if (size > LARGEST) shorten(file, size);
  return true;
}

void host_add_history(const char *path, const char *entry) {
  int file = open(path, O_RDWR | O_CREAT | O_NONBLOCK | O_NOCTTY, 0600);
  if (file < 0) return;
  FILE *stream = take_turn(file) ? fdopen(file, "a") : NULL;
  if (!stream) {
    close(file);
    return;
  }
  for (; *entry; entry++)
    fprintf(stream, (unsigned char)*entry <= ' ' || *entry == '\\' ? "\\%03o" : "%c", *entry);
  fputc('\n', stream);
  fclose(stream);
}
