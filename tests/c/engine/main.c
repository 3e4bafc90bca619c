/* test-engine [--list | --hash | NAME] */
#include "tests.h"

int main(int argc, char **argv) {
  if (argc > 1 && strcmp(argv[1], "--hash") == 0) {
    printf("%016llx\n", (unsigned long long)hash_results());
    return 0;
  }
  return run_tests(
      (const test *[]){batch_tests, memory_tests, misuse_tests, motion_tests, number_tests, text_tests, NULL},
      argc, argv);
}
