/* What every engine file includes first: strict arithmetic, errors and memory. */
#ifndef BT_BASE_H
#define BT_BASE_H

#include <float.h>

/* Every kernel gives the same bits only if no compiler fuses, reorders or widens operations, whatever build
 * the engine is dropped into. */
#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || defined(__ASSOCIATIVE_MATH__) ||                        \
    defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__) ||                                          \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Batten needs IEEE arithmetic: compile it without -ffast-math, any part of that, or /fp:fast"
#elif FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0
#error "Batten needs IEEE arithmetic, not the x87's: compile it with -msse2 -mfpmath=sse"
#elif defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif
_Static_assert(sizeof 0.1 == sizeof(double), "Batten needs IEEE arithmetic, with constants that are doubles");

/* Clang has no macro for most parts of -ffast-math, but refuses this pragma under any of them. */
#if defined(__clang__) && __clang_major__ >= 12 &&                                                           \
    (defined(__x86_64__) || __clang_major__ >= 16 && defined(__aarch64__))
#pragma float_control(except, on, push) /* Batten needs IEEE arithmetic: leave out -ffast-math */
#pragma float_control(pop)
#endif

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "../batten.h"

/* Hints, which a plain C11 compiler does without. */
#if defined(__GNUC__)
#define BT_NOINLINE __attribute__((noinline))
#define BT_PREFETCH(address) __builtin_prefetch(address)
#define BT_RARELY(condition) __builtin_expect(condition, 0)
#else
#define BT_NOINLINE
#define BT_PREFETCH(address) ((void)(address))
#define BT_RARELY(condition) (condition)
#endif

/* Unoptimized, each inlined copy keeps its own variables, and a kernel would take a megabyte of stack. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(BATTEN_SMALL)
#define BT_INLINE static inline __attribute__((always_inline))
#define BT_UNROLLED _Pragma("GCC unroll 8")
#else
#define BT_INLINE static inline
#define BT_UNROLLED
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define BT_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define BT_PRINTF(string, first)
#endif

#define BT_PI 3.141592653589793
#define BT_TURN 6.283185307179586 /* in radians */
#define BT_NAN ((double)NAN)
#define BT_INFINITY ((double)INFINITY)

/* How far an x that took a step or two to compute may lie from where it was meant to, for its size. */
#define BT_DOUBLE_ROUNDING (2 * DBL_EPSILON)

void bt_describe(batten_error *error, batten_status status, const char *format, ...) BT_PRINTF(3, 4);

/* Describes a failure and yields its status. */
#define BT_FAIL(error, status, ...) (bt_describe(error, status, __VA_ARGS__), status)

/* A number for a "%s" in a message. */
#define BT_TEXT(value) (batten_format_number(value).text)

/* Returns from the caller if a call fails. */
#define BT_TRY(call)                                                                                         \
  do {                                                                                                       \
    batten_status tried = (call);                                                                            \
    if (tried != BATTEN_OK) return tried;                                                                    \
  } while (0)

/* Returns from the caller, which has a parameter `error`, if a pointer is NULL. */
#define BT_NEED(pointer)                                                                                     \
  do {                                                                                                       \
    if (!(pointer)) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s is NULL", #pointer);                      \
  } while (0)

/* The same for the place of a new object, which is NULL until the object is made. */
#define BT_CLEAR(result)                                                                                     \
  do {                                                                                                       \
    BT_NEED(result);                                                                                         \
    *(result) = NULL;                                                                                        \
  } while (0)

/* Copies an option struct that starts with its own size, and that may be older or newer than ours, or NULL.
 * Fields that it lacks are zero; fields that we lack must be. */
batten_status bt_take_options(const void *given, void *options, size_t size, batten_error *error);

/* The other way: fills as much of the caller's struct, if any, as its size says. */
void bt_give_options(const void *options, size_t size, void *taker);

/* The caller's allocator, or malloc and free for NULL. */
batten_allocator bt_allocator(const batten_allocator *given);

/* NULL, with the error described, if the memory cannot be had. */
void *bt_allocate(const batten_allocator *allocator, size_t count, size_t size, batten_error *error);
void bt_release(const batten_allocator *allocator, void *block, size_t count, size_t size);

/* The place of the lowest bit that is set. There must be one. */
static inline size_t bt_lowest_bit(uint32_t bits) {
#if defined(__GNUC__)
  return (unsigned)__builtin_ctz(bits);
#else
  size_t place = 0;
  while (!(bits >> place & 1))
    place++;
  return place;
#endif
}

static inline size_t bt_least(size_t a, size_t b) {
  return a < b ? a : b;
}

/* The size of a struct that ends in an array, or a size that no allocator grants. */
static inline size_t bt_size_with(size_t header, size_t count, size_t each) {
  return count <= (SIZE_MAX - header) / each ? header + count * each : SIZE_MAX;
}

static inline uint64_t bt_bits(double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static inline int bt_sign(double value) {
  return (value > 0) - (value < 0);
}

#endif
