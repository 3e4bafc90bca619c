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

enum { FIVES_IN_A_WORD = 27 };

/* Four powers from one on. */
#define FIVES(power) (power), 5 * (power), 25 * (power), 125 * (power)

BT_INLINE uint64_t five_to_the(int power) {
  static const uint64_t powers[FIVES_IN_A_WORD + 1] = {FIVES(UINT64_C(1)),
                                                       FIVES(UINT64_C(625)),
                                                       FIVES(UINT64_C(390625)),
                                                       FIVES(UINT64_C(244140625)),
                                                       FIVES(UINT64_C(152587890625)),
                                                       FIVES(UINT64_C(95367431640625)),
                                                       FIVES(UINT64_C(59604644775390625))};
  return powers[power];
}

/* As many of them as a limb holds. */
static uint32_t some_fives(int count) {
  return (uint32_t)five_to_the(count < FIVES_IN_A_LIMB ? count : FIVES_IN_A_LIMB);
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
static BT_NOINLINE whole scale_any(uint64_t mantissa, int twos, int fives) {
  uint32_t limbs[LIMBS];
  size_t count = 2;
  int fifths = -fives;
  bool is_exact = true;
  limbs[0] = (uint32_t)mantissa;
  limbs[1] = (uint32_t)(mantissa >> 32);
  for (; fives > 0; fives -= FIVES_IN_A_LIMB)
    count = multiply(limbs, count, some_fives(fives));
  for (; twos > 0; twos -= twos < 31 ? twos : 31)
    count = multiply(limbs, count, 1U << (twos < 31 ? twos : 31));
  for (; fifths > 0; fifths -= FIVES_IN_A_LIMB)
    is_exact &= divide(limbs, count, some_fives(fifths));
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

/* Most doubles, from 1e-10 to 1e15, need just one product of 128 bits. */
BT_INLINE whole scale(uint64_t mantissa, int twos, int fives) {
#ifdef __SIZEOF_INT128__
  if (fives >= 0 && fives <= FIVES_IN_A_WORD && twos <= 0 && twos > -64) {
    __extension__ typedef unsigned __int128 product;
    const product scaled = (product)mantissa * five_to_the(fives);
    return (whole){(uint64_t)(scaled >> -twos), ((uint64_t)scaled & ((UINT64_C(1) << -twos) - 1)) == 0};
  }
#endif
  return scale_any(mantissa, twos, fives);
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
  int tens = 17 + 400 - (leading_bit * 78913 + (400 << 18)) / (1 << 18); /* 78913 / 2^18 is log10(2) */
  const whole middle = scale(mantissa, twos + tens, tens);
  const whole above = scale(mantissa + 2, twos + tens, tens);
  const whole below = scale(mantissa - (fraction == 0 && biased > 1 ? 1 : 2), twos + tens, tens);
  bool has_ends = fraction % 2 == 0;
  uint64_t low = below.value - (below.is_exact && has_ends);
  uint64_t high = above.value - (above.is_exact && !has_ends);
  uint64_t digits = middle.value;
  uint64_t dropped = 0;
  bool is_tie = middle.is_exact;
  for (; low / 10 < high / 10; low /= 10, high /= 10, digits /= 10, tens--) {
    is_tie &= dropped == 0;
    dropped = digits % 10;
  }
  digits += digits == low || dropped > 5 || (dropped == 5 && (!is_tie || digits % 2));
  return (decimal){digits > high ? high : digits, -tens};
}

/* Eight digits of a number below 10^8. Each step halves all the groups at once, side by side in one word. */
BT_INLINE void put_eight_digits(char *text, uint64_t value) {
  const uint64_t fours = value / 10000 | value % 10000 << 32;
  const uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
  const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
  const uint64_t digits = (tens | (twos - 10 * tens) << 8) + UINT64_C(0x3030303030303030);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  memcpy(text, &digits, sizeof digits);
#else
  for (int k = 0; k < 8; k++)
    text[k] = (char)(digits >> 8 * k & 0xFF);
#endif
}

/* For a power up to 18. */
BT_INLINE uint64_t ten_to_the(int power) {
  return five_to_the(power) << power;
}

/* A number of so many digits, and then zeros up to 18. */
BT_INLINE void put_digits(char *text, uint64_t value, int count) {
  value *= ten_to_the(18 - count);
  const uint64_t leading = value / 10000000000;
  const uint64_t rest = value % 10000000000;
  put_eight_digits(text, leading);
  put_eight_digits(text + 8, rest / 100);
  text[16] = (char)('0' + rest / 10 % 10);
  text[17] = (char)('0' + rest % 10);
}

static int count_digits(uint64_t value) {
  if (value >= ten_to_the(14)) return 15 + (value >= ten_to_the(15)) + (value >= ten_to_the(16));
  int count = 1;
  while (value >= ten_to_the(count))
    count++;
  return count;
}

static char *put_exponent(char *text, int exponent) {
  const int size = exponent < 0 ? -exponent : exponent;
  *text++ = 'e';
  *text++ = exponent < 0 ? '-' : '+';
  if (size >= 100) *text++ = (char)('0' + size / 100);
  *text++ = (char)('0' + size / 10 % 10);
  *text++ = (char)('0' + size % 10);
  return text;
}

/* As printf's %g would, given enough digits. Returns the end. The point takes the place of a 0 that is put
 * among the digits, so that none has to be moved. */
static char *lay_out_digits(char *text, double value) {
  const decimal number = shortest(value);
  const int count = count_digits(number.digits);
  const int exponent = count - 1 + number.exponent;
  const bool is_plain = exponent >= -4 && exponent < (count > PLAIN_DIGITS ? count : PLAIN_DIGITS);
  if (is_plain && exponent < 0) {
    memcpy(text, "0.000", sizeof "0.000");
    put_digits(text + 1 - exponent, number.digits, count);
    return text + 1 - exponent + count;
  }
  const int before = is_plain ? exponent + 1 : 1;
  if (count <= before) {
    put_digits(text, number.digits, count);
    text += before;
  } else {
    const uint64_t unit = ten_to_the(count - before);
    const uint64_t whole_part = is_plain ? (uint64_t)(int64_t)value : number.digits / unit;
    put_digits(text, number.digits + 9 * whole_part * unit, count + 1);
    text[before] = '.';
    text += count + 1;
  }
  return is_plain ? text : put_exponent(text, exponent);
}

size_t batten_write_number(double value, batten_number_text *number) {
  if (!number) return 0;
  char *end = number->text;
  *end = '-';
  end += signbit(value) && !isnan(value);
  if (value == 0) {
    *end++ = '0';
  } else if (isfinite(value)) {
    end = lay_out_digits(end, fabs(value));
  } else {
    memcpy(end, isnan(value) ? "nan" : "inf", sizeof "nan");
    end += strlen("nan");
  }
  *end = '\0';
  return (size_t)(end - number->text);
}

batten_number_text batten_format_number(double value) {
  batten_number_text number = {{0}};
  batten_write_number(value, &number);
  return number;
}
