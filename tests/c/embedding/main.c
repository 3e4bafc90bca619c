/* test-embedding [--list | NAME] */
#include "tests.h"

int main(int argc, char **argv) {
  return run_tests((const test *[]){state_tests, allocator_tests, thread_tests, NULL}, argc, argv);
}
