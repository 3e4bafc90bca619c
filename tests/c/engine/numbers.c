/* Numbers as text, against the C library's slow way. */
#include "tests.h"

static void check_shortest(double value) {
  const batten_number_text ours = batten_format_number(value);
  CHECK(bits_of(strtod(ours.text, NULL)) == bits_of(value));
  int digits = 0, zeros = 0;
  for (const char *at = ours.text; *at && *at != 'e'; at++)
    if (*at == '0')
      zeros += digits > 0;
    else if (*at > '0')
      digits += zeros + 1, zeros = 0;
  char theirs[40];
  snprintf(theirs, sizeof theirs, "%.*e", digits > 1 ? digits - 2 : 0, value);
  CHECK(digits <= 1 || strtod(theirs, NULL) != value);
  snprintf(theirs, sizeof theirs, "%.*e", digits > 0 ? digits - 1 : 0, value);
  if (strtod(theirs, NULL) == value && strchr(ours.text, 'e'))
    CHECK(strncmp(theirs, ours.text, (size_t)digits + 1 + (value < 0)) == 0);
}

static void shortest(void) {
  uint64_t bits = 1;
  for (int i = 0; i < 30000; i++) {
    double any;
    bits = bits * 6364136223846793005U + 1442695040888963407U;
    memcpy(&any, &bits, sizeof any);
    if (isfinite(any)) check_shortest(any);
    check_shortest((double)(bits >> (i % 64)) / pow(10, i % 23));
  }
  /* Wine's strtod misreads some numbers just under a power of two, and so cannot judge these. */
  bool can_judge = strtod("3.839223843572815e-239", NULL) == 0x1.fffffffffffffp-793;
  for (int power = -1074; can_judge && power <= 1023; power++)
    for (int side = -1; side <= 1; side++)
      check_shortest(side ? nextafter(ldexp(1, power), side * HUGE_VAL) : ldexp(1, power));
}

static void layout(void) {
  static const char *const texts[] = {"0",
                                      "-0",
                                      "1",
                                      "-1.5",
                                      "100",
                                      "0.1",
                                      "0.0001",
                                      "1e-05",
                                      "123456789012345",
                                      "1e+15",
                                      "1234567890123456",
                                      "1.2345e+100",
                                      "1e+23",
                                      "5e-324",
                                      "0.30000000000000004",
                                      "1.7976931348623157e+308",
                                      "inf",
                                      "-inf",
                                      "nan"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    CHECK(strcmp(batten_format_number(strtod(texts[i], NULL)).text, texts[i]) == 0);
}

const test number_tests[] = {
    {"writes the shortest digits that read back, and the nearest of those", shortest},
    {"lays numbers out as printf does", layout},
    {NULL, NULL}};
