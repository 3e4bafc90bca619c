/* The shortest decimal that reads back as a double, by the Schubfach way (Giulietti 2020), but with exact
 * long arithmetic in place of its table.
 *
 * The reals that round to a double make its interval. That is scaled by the power of ten that gives it a
 * width from 1 to under 10. It then holds one whole number at least, and one multiple of ten at most. Such a
 * multiple is the shortest decimal, once its zeros are dropped. Without one, the nearest whole number is. */
#include "base.h"

enum { LIMBS = 34, FIVES_IN_A_LIMB = 13, MANTISSA_BITS = 52, LEAST_EXPONENT = -1074, PLAIN_DIGITS = 15 };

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

/* mantissa * 2^twos * 5^fives, which is below 2^63, rounded to odd: so it compares with any even number as
 * the exact product would. */
static BT_NOINLINE uint64_t scale_any(uint64_t mantissa, int twos, int fives) {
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
  is_exact &= (limbs[first] & ((1U << shift) - 1)) == 0;
  return value | !is_exact;
}

/* Most doubles, from 1e-10 to 1e15, need just one product of 128 bits. */
BT_INLINE uint64_t scale(uint64_t mantissa, int twos, int fives) {
#ifdef __SIZEOF_INT128__
  if (fives >= 0 && fives <= FIVES_IN_A_WORD && twos <= 0 && twos > -64) {
    __extension__ typedef unsigned __int128 product;
    const product scaled = (product)mantissa * five_to_the(fives);
    const bool is_exact = ((uint64_t)scaled & ((UINT64_C(1) << -twos) - 1)) == 0;
    return (uint64_t)(scaled >> (-twos & 63)) | !is_exact;
  }
#endif
  return scale_any(mantissa, twos, fives);
}

/* digits * 10^exponent. */
typedef struct decimal {
  uint64_t digits;
  int exponent;
} decimal;

/* For a power up to 18. */
BT_INLINE uint64_t ten_to_the(int power) {
  return five_to_the(power) << power;
}

/* floor(log10(2^twos)), or of three quarters of that. The logarithms of 2 and of 4/3 are in units of 2^-22.
 */
static int tens_in(int twos, bool takes_three_quarters) {
  enum {
    UNIT = 1 << 22,
    LOG_2 = 1262611,
    LOG_4_3 = 524031,
    BIAS = 400 /* so that the quotient rounds down */
  };
  const int64_t logarithm = (int64_t)twos * LOG_2 - (takes_three_quarters ? LOG_4_3 : 0);
  return (int)((uint64_t)(logarithm + (int64_t)BIAS * UNIT) / UNIT) - BIAS;
}

BT_INLINE void drop_zeros(decimal *number, int count) {
  if (number->digits % ten_to_the(count) != 0) return;
  number->digits /= ten_to_the(count);
  number->exponent += count;
}

/* For a finite value above 0. The interval is measured in quarters, so that its ends are whole numbers too.
 */
BT_INLINE decimal shortest(double value) {
  const uint64_t fraction = bt_bits(value) & ((UINT64_C(1) << MANTISSA_BITS) - 1);
  const int biased = (int)(bt_bits(value) >> MANTISSA_BITS);
  const int twos = LEAST_EXPONENT + (biased ? biased - 1 : 0);
  const uint64_t quarters = 4 * (fraction | (uint64_t)(biased > 0) << MANTISSA_BITS);
  const bool is_lopsided = fraction == 0 && biased > 1; /* below a power of two, doubles are twice as dense */
  const uint64_t is_open = fraction % 2;                /* a tie reads as the even neighbour */
  const int tens = tens_in(twos, is_lopsided);

  const uint64_t middle = scale(quarters, twos - tens, -tens);
  const uint64_t lowest = (scale(quarters - 2 + is_lopsided, twos - tens, -tens) + is_open + 3) / 4;
  const uint64_t highest = (scale(quarters + 2, twos - tens, -tens) - is_open) / 4;
  uint64_t nearest = (middle + 1 + middle / 4 % 2) / 4; /* a half goes to the even number */
  if (nearest < lowest) nearest = lowest;

  /* Either case is as likely as the other, so a mask chooses, and no branch. */
  const bool has_ten = highest / 10 * 10 >= lowest;
  const uint64_t mask = 0 - (uint64_t)has_ten;
  decimal number = {(highest / 10 & mask) | (nearest & ~mask), tens + has_ten};
  if (number.digits % 10 != 0) return number;
  /* With 16 digits at most, it has 15 zeros at most. */
  drop_zeros(&number, 8);
  drop_zeros(&number, 4);
  drop_zeros(&number, 2);
  drop_zeros(&number, 1);
  return number;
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
