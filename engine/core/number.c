/* The shortest decimal that reads back as a double. The double and the two ends of its rounding interval are
 * scaled exactly to integers of 18 digits, from which digits are dropped while the interval still has a
 * number (as in Adams 2018, but with long arithmetic in place of a table). */
#include "base.h"

enum { LIMBS = 34, FIVES_IN_A_LIMB = 13, MANTISSA_BITS = 52, LEAST_EXPONENT = -1074, PLAIN_DIGITS = 15 };

/* The whole part of a number, and whether that is all of it. */
typedef struct whole {
  uint64_t value;
  bool is_exact;
} whole;

static uint32_t five_to_the(int power) {
  static const uint32_t powers[] = {1,     5,      25,      125,     625,      3125,      15625,
                                    78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125};
  return powers[power < FIVES_IN_A_LIMB ? power : FIVES_IN_A_LIMB];
}

/* Long numbers are arrays of limbs, the lowest first. */
BT_INLINE size_t multiply(uint32_t *limbs, size_t count, uint32_t factor) {
  uint64_t carry = 0;
  for (size_t i = 0; i < count; i++, carry >>= 32)
    limbs[i] = (uint32_t)(carry += (uint64_t)limbs[i] * factor);
  limbs[count] = (uint32_t)carry;
  return count + 1;
}

/* Returns whether nothing is left over. */
static bool divide(uint32_t *limbs, size_t count, uint32_t divisor) {
  uint64_t rest = 0;
  while (count-- > 0) {
    rest = rest << 32 | limbs[count];
    limbs[count] = (uint32_t)(rest / divisor);
    rest %= divisor;
  }
  return rest == 0;
}

/* mantissa * 2^twos * 5^fives, which is below 2^63. */
static whole scale(uint64_t mantissa, int twos, int fives) {
  uint32_t limbs[LIMBS];
  size_t count = 2;
  int fifths = -fives;
  bool is_exact = true;
  limbs[0] = (uint32_t)mantissa;
  limbs[1] = (uint32_t)(mantissa >> 32);
  for (; fives > 0; fives -= FIVES_IN_A_LIMB)
    count = multiply(limbs, count, five_to_the(fives));
  for (; twos > 0; twos -= twos < 31 ? twos : 31)
    count = multiply(limbs, count, 1U << (twos < 31 ? twos : 31));
  for (; fifths > 0; fifths -= FIVES_IN_A_LIMB)
    is_exact &= divide(limbs, count, five_to_the(fifths));
  size_t first = (size_t)-twos / 32;
  while (count < first + 3)
    limbs[count++] = 0;
  unsigned shift = (unsigned)-twos % 32;
  for (size_t i = 0; i < first && i < count; i++)
    is_exact &= limbs[i] == 0;
  uint64_t value =
      (limbs[first + 1] | (uint64_t)limbs[first + 2] << 32) << (32 - shift) | limbs[first] >> shift;
  return (whole){value, is_exact && (limbs[first] & ((1U << shift) - 1)) == 0};
}

/* digits * 10^exponent. */
typedef struct decimal {
  uint64_t digits;
  int exponent;
} decimal;

/* For a finite value above 0. A tie reads as the even mantissa, whose interval therefore has its ends. */
static decimal shortest(double value) {
  uint64_t fraction = bt_bits(value) & ((UINT64_C(1) << MANTISSA_BITS) - 1);
  int biased = (int)(bt_bits(value) >> MANTISSA_BITS);
  int twos = LEAST_EXPONENT + (biased ? biased - 1 : 0) - 2;
  uint64_t mantissa = 4 * (fraction | (uint64_t)(biased > 0) << MANTISSA_BITS);
  int leading_bit = biased ? biased - 1023 : ilogb(value);
  int tens = 17 + 400 - (int)(leading_bit * 0.30102999566398120 + 400);
  const whole middle = scale(mantissa, twos + tens, tens);
  const whole above = scale(mantissa + 2, twos + tens, tens);
  const whole below = scale(mantissa - (fraction == 0 && biased > 1 ? 1 : 2), twos + tens, tens);
  bool has_ends = fraction % 2 == 0;
  uint64_t low = below.value - (below.is_exact && has_ends);
  uint64_t high = above.value - (above.is_exact && !has_ends);
  uint64_t digits = middle.value, dropped = 0;
  bool is_tie = middle.is_exact;
  for (; low / 10 < high / 10; low /= 10, high /= 10, digits /= 10, tens--) {
    is_tie &= dropped == 0;
    dropped = digits % 10;
  }
  digits += digits == low || dropped > 5 || (dropped == 5 && (!is_tie || digits % 2));
  return (decimal){digits > high ? high : digits, -tens};
}

/* Writes backwards from `end`, and returns the start. */
static char *put_digits(char *end, uint64_t value) {
  for (; value >= 10; value /= 100) {
    unsigned pair = (unsigned)(value % 100);
    *--end = (char)('0' + pair % 10);
    *--end = (char)('0' + pair / 10);
  }
  if (value) *--end = (char)('0' + value);
  return end;
}

/* As printf's %g would, given enough digits. The text is all zeros to begin with. */
static void lay_out(char *text, decimal number) {
  char room[64], *end = room + 32;
  memset(room, '0', sizeof room);
  const char *digits = put_digits(end, number.digits);
  int count = (int)(end - digits);
  int exponent = count - 1 + number.exponent;
  bool is_plain = exponent >= -4 && exponent < (count > PLAIN_DIGITS ? count : PLAIN_DIGITS);
  if (is_plain && exponent < 0) {
    digits += exponent;
    count -= exponent;
  }
  int before = is_plain && exponent > 0 ? exponent + 1 : 1;
  memcpy(text, digits, (size_t)before);
  text += before;
  if (count > before) {
    *text++ = '.';
    memcpy(text, digits + before, (size_t)(count - before));
    text += count - before;
  }
  if (is_plain) return;
  int size = exponent < 0 ? -exponent : exponent;
  memcpy(text, exponent < 0 ? "e-0" : "e+0", 4);
  put_digits(text + (size < 100 ? 4 : 5), (uint64_t)size);
}

batten_number_text batten_format_number(double value) {
  batten_number_text number = {{0}};
  char *text = number.text;
  if (signbit(value) && !isnan(value)) *text++ = '-';
  if (value == 0)
    *text = '0';
  else if (!isfinite(value))
    memcpy(text, isnan(value) ? "nan" : "inf", sizeof "nan");
  else
    lay_out(text, shortest(fabs(value)));
  return number;
}
