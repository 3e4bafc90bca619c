/* Batten: curves through points, rotations, paths and clips, for C11 and C++.
 *
 * - A call that can fail returns a status and, if `error` is not NULL, describes the cause there. It then
 *   leaves its objects as they were, and sets any object that it was to make to NULL.
 * - Arguments count keys, segments and channels from 0. Messages count from 1, as people do.
 * - Rows of values are interleaved: y[key * channels + channel].
 * - A call that takes a const object never writes to it, so threads may share one. Only calls that take an
 *   allocator, edits, batten_chain_after, the calls of a document and batten_smoothing_error allocate.
 * - Inputs are copied, except the members of a clip and a curve that eases a chain.
 */
#ifndef BATTEN_H
#define BATTEN_H

#include <stdbool.h>
#include <stddef.h>

#define BATTEN_VERSION "0.4.0"
#define BATTEN_VERSION_NUMBER 400 /* 10000 major + 100 minor + patch */

#if defined(BATTEN_EXPORT) && defined(_WIN32)
#define BATTEN_API __declspec(dllexport)
#elif defined(BATTEN_EXPORT) && defined(__GNUC__)
#define BATTEN_API __attribute__((visibility("default")))
#else
#define BATTEN_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Limits ---- */

#define BATTEN_MAX_KEYS 1000000000
#define BATTEN_MAX_CHANNELS 65535
#define BATTEN_MAX_MAGNITUDE 1e300       /* of x and y */
#define BATTEN_MAX_PARAMETER 1e9         /* of a basis */
#define BATTEN_MAX_STEPS 65536           /* of an easing */
#define BATTEN_MAX_ORDER 100             /* of a derivative */
#define BATTEN_MAX_NODES 100000000       /* of a surface */
#define BATTEN_MAX_SURFACE_ORDER 3       /* of its derivatives, along each axis */
#define BATTEN_MAX_APPROXIMATION 1000000 /* keys */

/* ---- Errors and memory ---- */

typedef enum batten_status {
  BATTEN_OK,
  BATTEN_BAD_DATA,     /* the keys cannot make a curve */
  BATTEN_BAD_ARGUMENT, /* an option, an index or a pointer is wrong */
  BATTEN_OUTSIDE,      /* a query lies on a side whose mode is BATTEN_EXTRAPOLATE_ERROR */
  BATTEN_BAD_BYTES,    /* serialized bytes are cut, altered or too new */
  BATTEN_NO_MEMORY
} batten_status;

typedef struct batten_error {
  batten_status status;
  char message[256];
} batten_error;

/* `allocate` returns memory aligned for a double and a pointer, or NULL. An object keeps a copy of this
 * struct for its life. Wherever an allocator is asked for, NULL means malloc and free. */
typedef struct batten_allocator {
  void *(*allocate)(void *context, size_t size);
  void (*release)(void *context, void *block, size_t size);
  void *context;
} batten_allocator;

/* The BATTEN_VERSION_NUMBER of the library that is running, which may be later than the header's. */
BATTEN_API int batten_version(void);

/* The kernel that new curves use: "avx512", "avx2", "neon" or "portable". The environment variable
 * BATTEN_BACKEND forces one; if that one cannot run here, the result is NULL and every fit fails. */
BATTEN_API const char *batten_backend(batten_error *error);

/* A number as the shortest text that reads back to the same bits, with a decimal point in any locale. */
typedef struct batten_number_text {
  char text[32];
} batten_number_text;
BATTEN_API batten_number_text batten_format_number(double value);

/* The same in a place of the caller's, which is quicker. Returns the length. */
BATTEN_API size_t batten_write_number(double value, batten_number_text *number);

/* ---- Easings ---- */

/* The values of these two enums are stored in serialized bytes. */
typedef enum batten_easing_kind {
  BATTEN_EASE_NONE, /* in a list, keeps the method's own shape */
  BATTEN_EASE_LINEAR,
  BATTEN_EASE_QUAD,
  BATTEN_EASE_CUBIC,
  BATTEN_EASE_QUART,
  BATTEN_EASE_QUINT,
  BATTEN_EASE_BACK,
  BATTEN_EASE_SINE,
  BATTEN_EASE_EXPO,
  BATTEN_EASE_CIRC,
  BATTEN_EASE_ELASTIC,
  BATTEN_EASE_BOUNCE,
  BATTEN_EASE_BEZIER, /* parameters: CSS's x1, y1, x2, y2 */
  BATTEN_EASE_STEPS,  /* parameter: how many */
  BATTEN_EASE_SMOOTHSTEP,
  BATTEN_EASE_SMOOTHERSTEP
} batten_easing_kind;

/* The ends that are eased, or at which steps jump. */
typedef enum batten_easing_ends {
  BATTEN_AT_NEITHER,
  BATTEN_AT_START, /* "in-" */
  BATTEN_AT_END,   /* "out-" */
  BATTEN_AT_BOTH,
  BATTEN_AT_MIDDLE /* "out-in-" */
} batten_easing_ends;

typedef struct batten_easing {
  batten_easing_kind kind;
  batten_easing_ends ends;
  double parameters[4];
} batten_easing;

/* From a name such as "out-back", or CSS's "cubic-bezier(...)" or "steps(...)"; and back. */
BATTEN_API batten_status batten_easing_parse(const char *text, batten_easing *result, batten_error *error);
typedef struct batten_easing_text {
  char text[128];
} batten_easing_text;
BATTEN_API batten_easing_text batten_easing_format(const batten_easing *easing);

/* The names, from 0; NULL after the last. */
BATTEN_API const char *batten_easing_name(size_t index);

/* The progress at each u. Beyond 0 and 1, CSS's functions follow CSS and the others hold their ends. */
BATTEN_API batten_status batten_easing_eval(const batten_easing *easing, const double *u, size_t count,
                                            double *progress, batten_error *error);
BATTEN_API batten_status batten_easing_eval_floats(const batten_easing *easing, const float *u, size_t count,
                                                   float *progress, batten_error *error);

/* ---- Methods and options ---- */

/* The values of the enums in this section are stored in serialized bytes: add to their ends only. */
typedef enum batten_method {
  BATTEN_AKIMA86,
  BATTEN_AKIMA,
  BATTEN_INTERIM,
  BATTEN_OSCULATORY,
  BATTEN_OSCULATORY3,
  BATTEN_SPLINE,
  BATTEN_MAKIMA,
  BATTEN_PCHIP,
  BATTEN_STEFFEN,
  BATTEN_CATMULL_ROM,
  BATTEN_HERMITE,
  BATTEN_LINEAR,
  BATTEN_STEP,
  BATTEN_NEXT,
  BATTEN_NEAREST,
  BATTEN_CONVEX,
  BATTEN_METHOD_COUNT
} batten_method;

typedef enum batten_extrapolation {
  BATTEN_EXTRAPOLATE_LINEAR,   /* the tangent at the end */
  BATTEN_EXTRAPOLATE_CLAMP,    /* the value at the end */
  BATTEN_EXTRAPOLATE_EXTEND,   /* the end segment, continued */
  BATTEN_EXTRAPOLATE_NAN,      /* NaN */
  BATTEN_EXTRAPOLATE_ERROR,    /* the status BATTEN_OUTSIDE */
  BATTEN_EXTRAPOLATE_LOOP,     /* the domain, repeated */
  BATTEN_EXTRAPOLATE_PINGPONG, /* the domain, forwards and backwards in turn */
  BATTEN_EXTRAPOLATE_OFFSET,   /* a loop that adds the rise of each cycle */
  BATTEN_EXTRAPOLATE_DEFAULT,  /* loop if periodic; otherwise linear, or clamp for a rotation */
  BATTEN_EXTRAPOLATE_VALUE     /* a curve's before_value or after_value */
} batten_extrapolation;

/* The segment shapes of Appendix B of Akima (1986), (a) to (d). */
typedef enum batten_basis_kind {
  BATTEN_POWER,          /* parameter: the degree, a whole number from 3 */
  BATTEN_POWER_SQUARE,   /* parameter: the same */
  BATTEN_EXPONENTIAL,    /* parameter: the rate a > 0 */
  BATTEN_TWO_QUADRATICS, /* no parameter */
  BATTEN_BASIS_COUNT
} batten_basis_kind;

typedef enum batten_end_kind {
  BATTEN_END_NATURAL,
  BATTEN_END_NOT_A_KNOT,
  BATTEN_END_SLOPE, /* a given first derivative */
  BATTEN_END_SECOND /* a given second derivative */
} batten_end_kind;

/* What several keys at one x mean. */
typedef enum batten_repeats {
  BATTEN_REPEATS_ERROR,
  BATTEN_REPEATS_MEAN,
  BATTEN_REPEATS_FIRST,
  BATTEN_REPEATS_LAST,
  BATTEN_REPEATS_JUMP /* two keys end one run and start the next; the value there is the second one's */
} batten_repeats;

/* The axes on whose logarithms a curve is fitted. Every call still speaks the caller's units. */
typedef enum batten_log { BATTEN_LOG_NONE, BATTEN_LOG_X, BATTEN_LOG_Y, BATTEN_LOG_XY } batten_log;

typedef struct batten_interval {
  double low, high;
} batten_interval;

typedef struct batten_basis {
  batten_basis_kind kind;
  double parameter;
} batten_basis;

/* A spline's condition at one end. */
typedef struct batten_end {
  batten_end_kind kind;
  double value;         /* the derivative, for every channel */
  const double *values; /* or, if not NULL, one for each channel */
} batten_end;

typedef struct batten_options {
  batten_method method;
  batten_basis basis;
  batten_end left, right;
  const double *slopes_in, *slopes_out; /* laid out like y; for a local rule, NaN leaves one to the rule */
  double tolerance;                     /* sets whose deviation from a line is at most this are collinear */
  bool periodic;
  batten_extrapolation before, after;

  /* From here on, zero leaves an option out. */
  double before_value, after_value;
  bool sort;         /* the keys come in any order */
  bool skip_missing; /* leaves out a key whose x, or whole row of y, is NaN */
  batten_repeats repeats;
  double max_gap; /* between keys further apart, the curve is NaN */
  batten_log log;
  batten_interval wrap; /* y is an angle in [low, high), and takes the shortest way */
  double period;        /* periodic with no closing key: the domain ends this long after the first key */

  const batten_easing
      *ease; /* one for every segment, or one for each, which belongs to the key that it leaves */
  size_t ease_count;
  const double *weights_in,
      *weights_out;  /* laid out like y: each handle's share of its segment; NaN is a third */
  bool long_handles; /* allows weights up to 4/3, which an inserted key can leave behind */
} batten_options;

/* akima86, cubic segments, natural ends, default extrapolation. */
BATTEN_API batten_options batten_default_options(void);

/* An animator's defaults: pchip, and clamp (loop if periodic). */
BATTEN_API batten_options batten_track_options(bool periodic);

/* The options that only some methods take, as flags. Setting one for another method is an error. */
enum {
  BATTEN_TAKES_BASIS = 1,
  BATTEN_TAKES_ENDS = 2,
  BATTEN_TAKES_SLOPES = 4,
  BATTEN_TAKES_TOLERANCE = 8,
  BATTEN_TAKES_PINS = 16 /* slopes at some of the keys */
};
BATTEN_API unsigned batten_method_takes(batten_method method);

/* What a method's curves are like, as flags. */
enum {
  BATTEN_IS_LOCAL = 1,    /* a slope depends on at most three keys to each side */
  BATTEN_IS_STRAIGHT = 2, /* every segment is a line, or holds a value */
  BATTEN_IS_STEPPED = 4,  /* every value is that of a key */
  BATTEN_SUITS_PATHS = 8
};
BATTEN_API unsigned batten_method_traits(batten_method method);

/* The names that Lua uses; NULL for a value that has none. */
BATTEN_API const char *batten_method_name(batten_method method);
BATTEN_API const char *batten_extrapolation_name(batten_extrapolation mode);
BATTEN_API const char *batten_basis_name(batten_basis_kind kind);

/* The options that take a name. */
typedef enum batten_choice {
  BATTEN_CHOICE_METHOD,
  BATTEN_CHOICE_EXTRAPOLATION,
  BATTEN_CHOICE_BASIS,
  BATTEN_CHOICE_END, /* those with no value */
  BATTEN_CHOICE_ROTATION_METHOD,
  BATTEN_CHOICE_FRAME, /* of a path: carried, and level */
  /* These three leave out their default, which has the number 0 and no name. */
  BATTEN_CHOICE_REPEATS,
  BATTEN_CHOICE_MISSING,
  BATTEN_CHOICE_LOG
} batten_choice;

/* Their names, from 0 in the order of their numbers; NULL after the last. */
BATTEN_API const char *batten_choice_name(batten_choice choice, int index);

/* Of a list that ends in NULL, the name that was probably meant; or NULL. */
BATTEN_API const char *batten_closest_name(const char *typed, const char *const *names);

/* Fails if a method has no use for the option of a curve that has this name in Lua. */
BATTEN_API batten_status batten_check_option(batten_method method, const char *option, batten_error *error);

/* y(u) on the unit interval, with y(0) = y(1) = 0 and the given end slopes. */
BATTEN_API batten_status batten_basis_shape(batten_basis basis, double u, double slope0, double slope1,
                                            double *y, batten_error *error);

/* The basis function f(u) and its t = -f'(0). Two quadratics have neither. */
BATTEN_API batten_status batten_basis_function(batten_basis basis, double u, double *f, double *t,
                                               batten_error *error);

/* ---- Curves ---- */

typedef struct batten_curve batten_curve;

/* Fits `count` keys, whose x must increase unless an option says otherwise. NULL options are the defaults. */
BATTEN_API batten_status batten_curve_create(const double *x, const double *y, size_t count, size_t channels,
                                             const batten_options *options, const batten_allocator *allocator,
                                             batten_curve **result, batten_error *error);

/* The most that such a curve holds once it is made, for sizing an arena; 0 if there can be none. Making it
 * may borrow more: for `spline`, and for the options that sort, skip, merge or map the keys. */
BATTEN_API size_t batten_curve_bytes(size_t count, size_t channels, const batten_options *options);

BATTEN_API batten_status batten_curve_copy(const batten_curve *curve, const batten_allocator *allocator,
                                           batten_curve **result, batten_error *error);

/* One channel as a curve of its own. */
BATTEN_API batten_status batten_curve_channel(const batten_curve *curve, size_t channel,
                                              const batten_allocator *allocator, batten_curve **result,
                                              batten_error *error);

/* A curve through some of the keys, with the same options, within `tolerance` at every original key. Where it
 * has easings, weights or pins, it is also held to 36 points in each segment that goes. */
BATTEN_API batten_status batten_curve_simplify(const batten_curve *curve, double tolerance,
                                               const batten_allocator *allocator, batten_curve **result,
                                               batten_error *error);

/* Accepts NULL, as does every destroy function. */
BATTEN_API void batten_curve_destroy(batten_curve *curve);

BATTEN_API size_t batten_curve_count(const batten_curve *curve);
BATTEN_API size_t batten_curve_channels(const batten_curve *curve);

BATTEN_API batten_interval batten_curve_domain(const batten_curve *curve);

/* The options in force. They point into the curve until the next edit. BATTEN_HERMITE's slopes are NULL. */
BATTEN_API batten_options batten_curve_options(const batten_curve *curve);

/* A key's x and its rows of values and slopes. Any of the four may be NULL. */
BATTEN_API batten_status batten_curve_key(const batten_curve *curve, size_t index, double *x, double *y,
                                          double *slopes_in, double *slopes_out, batten_error *error);

/* The first channel at x: the quickest single call. NaN where batten_curve_eval would fail. */
BATTEN_API double batten_curve_at(const batten_curve *curve, double x);

/* The same, and quicker still where each x is near the last. A cursor remembers one segment, for one thread.
 * Its curve must outlive it, and may be edited meanwhile. Its fields are not for the caller. */
typedef struct batten_cursor {
  const batten_curve *curve;
  unsigned edits;
  bool is_bounded;
  double x0, per_width, y0, rise, v0, a3, low, high;
} batten_cursor;
BATTEN_API batten_cursor batten_curve_cursor(const batten_curve *curve);
BATTEN_API double batten_cursor_at(batten_cursor *cursor, double x);

/* Every channel at x. */
BATTEN_API batten_status batten_curve_eval(const batten_curve *curve, double x, double *y,
                                           batten_error *error);

/* Every channel at `count` points in any order. With one channel, y may be x; no other overlap is allowed.
 * The float form computes in double and rounds once. */
BATTEN_API batten_status batten_curve_eval_batch(const batten_curve *curve, const double *x, size_t count,
                                                 double *y, batten_error *error);
BATTEN_API batten_status batten_curve_eval_floats(const batten_curve *curve, const float *x, size_t count,
                                                  float *y, batten_error *error);

/* Derivatives, laid out likewise. At a key they are taken from the right; at the last, from the left. */
BATTEN_API batten_status batten_curve_derivative(const batten_curve *curve, int order, const double *x,
                                                 size_t count, double *y, batten_error *error);
BATTEN_API batten_status batten_curve_derivative_floats(const batten_curve *curve, int order, const float *x,
                                                        size_t count, float *y, batten_error *error);

/* `count` evenly spaced numbers, with both ends exact. */
BATTEN_API batten_status batten_linspace(double first, double last, size_t count, double *x,
                                         batten_error *error);

/* A sum in which the roundings do not add up. */
BATTEN_API double batten_sum(const double *values, size_t count);

/* Puts each x that misses a key by no more than its own rounding on that key. It is for computed x, which
 * would otherwise fall on the wrong side of a step. */
BATTEN_API batten_status batten_curve_snap(const batten_curve *curve, double *x, size_t count,
                                           batten_error *error);

/* `count` evenly spaced x over the domain, snapped, and the rows there. */
BATTEN_API batten_status batten_curve_sample(const batten_curve *curve, size_t count, double *x, double *y,
                                             batten_error *error);

/* The integral of every channel from a to b, true to the extrapolation. */
BATTEN_API batten_status batten_curve_integral(const batten_curve *curve, double a, double b, double *areas,
                                               batten_error *error);

/* The next seven need a curve of one channel. Those that list things store the first `capacity`, in ascending
 * order, and set `count` to how many there are in all. */

typedef struct batten_extremum {
  double x, y;
  bool is_max;
} batten_extremum;

/* Each x in the domain where the curve equals y; a flat run gives its two ends. */
BATTEN_API batten_status batten_curve_solve(const batten_curve *curve, double y, double *roots,
                                            size_t capacity, size_t *count, batten_error *error);

/* Where the curve turns, or changes the way it bends. A flat or straight run between counts once, at its
 * start. The ends of the domain count only as the seam of a periodic curve. */
BATTEN_API batten_status batten_curve_extrema(const batten_curve *curve, batten_extremum *extrema,
                                              size_t capacity, size_t *count, batten_error *error);
BATTEN_API batten_status batten_curve_inflections(const batten_curve *curve, double *x, size_t capacity,
                                                  size_t *count, batten_error *error);

typedef struct batten_peak {
  double x, y;        /* of a flat top, the middle */
  double prominence;  /* its height above the higher of its two bases */
  double width;       /* half of that below the top, */
  double left, right; /* where the curve is at these x */
} batten_peak;

/* The maxima that have at least this prominence. A base is the lowest point on one side before higher ground,
 * a gap or the end; a periodic curve has no end. The allocator lends memory for the search. */
BATTEN_API batten_status batten_curve_peaks(const batten_curve *curve, double prominence,
                                            const batten_allocator *allocator, batten_peak *peaks,
                                            size_t capacity, size_t *count, batten_error *error);

/* The least and greatest y over the domain. */
BATTEN_API batten_status batten_curve_range(const batten_curve *curve, batten_interval *range,
                                            batten_error *error);

/* A cubic, linear or step segment, in powers of (x - x_i); that or a weighted one, as Bezier control points.
 */
BATTEN_API batten_status batten_curve_coefficients(const batten_curve *curve, size_t segment, double abcd[4],
                                                   batten_error *error);
BATTEN_API batten_status batten_curve_bezier(const batten_curve *curve, size_t segment, double points[4][2],
                                             batten_error *error);

/* A key for an edit. The slopes are rows. Where one is NULL, a moved key keeps its own, and a new key has its
 * rule's; or, for BATTEN_HERMITE, those that keep the shape of a cubic or weighted segment if the key lies on
 * it. An eased segment gives its easing to both halves. */
typedef struct batten_key {
  double x;
  const double *y, *slopes_in, *slopes_out;
} batten_key;

/* Edits give the same bits as a fresh fit, and with a local method refit only the neighbours. `position`, if
 * not NULL, receives the key's new index: a key may move past its neighbours. The two end keys of a periodic
 * curve change their y together. */
BATTEN_API batten_status batten_curve_insert(batten_curve *curve, batten_key key, size_t *position,
                                             batten_error *error);
BATTEN_API batten_status batten_curve_move(batten_curve *curve, size_t index, batten_key key,
                                           size_t *position, batten_error *error);
BATTEN_API batten_status batten_curve_remove(batten_curve *curve, size_t index, batten_error *error);

/* NULL returns a segment to the method's own shape. */
BATTEN_API batten_status batten_curve_set_ease(batten_curve *curve, size_t segment,
                                               const batten_easing *easing, batten_error *error);

/* Each takes two rows, of which a NULL one stays as it is. NaN returns to the default. */
BATTEN_API batten_status batten_curve_set_slopes(batten_curve *curve, size_t index, const double *in,
                                                 const double *out, batten_error *error);
BATTEN_API batten_status batten_curve_set_weights(batten_curve *curve, size_t index, const double *in,
                                                  const double *out, batten_error *error);

/* ---- Functions: derived from a curve as it is now, and read-only ---- */

typedef struct batten_function batten_function;

/* The integral of every channel from the first x, true to the extrapolation. */
BATTEN_API batten_status batten_curve_antiderivative(const batten_curve *curve,
                                                     const batten_allocator *allocator,
                                                     batten_function **result, batten_error *error);

/* For one channel that is monotone over its domain: the first x at which it reaches a y. That is NaN for a y
 * beyond its ends, or in a gap. */
BATTEN_API batten_status batten_curve_inverse(const batten_curve *curve, const batten_allocator *allocator,
                                              batten_function **result, batten_error *error);
BATTEN_API batten_status batten_function_inverse(const batten_function *function,
                                                 const batten_allocator *allocator, batten_function **result,
                                                 batten_error *error);

/* The derivative of any curve, and that of any function but an inverse. */
BATTEN_API batten_status batten_curve_slope_function(const batten_curve *curve,
                                                     const batten_allocator *allocator,
                                                     batten_function **result, batten_error *error);
BATTEN_API batten_status batten_function_differentiate(const batten_function *function,
                                                       const batten_allocator *allocator,
                                                       batten_function **result, batten_error *error);

BATTEN_API void batten_function_destroy(batten_function *function);
BATTEN_API size_t batten_function_channels(const batten_function *function);
BATTEN_API batten_interval batten_function_domain(const batten_function *function);

/* "antiderivative", "derivative", "inverse", "inverse of an antiderivative", or "curve" for the inverse of an
 * inverse. */
BATTEN_API const char *batten_function_name(const batten_function *function);

/* Laid out as for batten_curve_eval_batch. */
BATTEN_API batten_status batten_function_eval(const batten_function *function, const double *x, size_t count,
                                              double *y, batten_error *error);
BATTEN_API batten_status batten_function_eval_floats(const batten_function *function, const float *x,
                                                     size_t count, float *y, batten_error *error);

/* Of an inverse, up to the third. */
BATTEN_API batten_status batten_function_derivative(const batten_function *function, int order,
                                                    const double *x, size_t count, double *y,
                                                    batten_error *error);

/* As for a curve. */
BATTEN_API batten_status batten_function_solve(const batten_function *function, double y, double *roots,
                                               size_t capacity, size_t *count, batten_error *error);
BATTEN_API batten_status batten_function_extrema(const batten_function *function, batten_extremum *extrema,
                                                 size_t capacity, size_t *count, batten_error *error);
BATTEN_API batten_status batten_function_peaks(const batten_function *function, double prominence,
                                               const batten_allocator *allocator, batten_peak *peaks,
                                               size_t capacity, size_t *count, batten_error *error);
BATTEN_API batten_status batten_function_range(const batten_function *function, batten_interval *range,
                                               batten_error *error);

/* ---- Curves near points ---- */

typedef enum batten_smoothness {
  BATTEN_BY_DEFAULT, /* cross-validation; with knots, plain least squares */
  BATTEN_BY_LAMBDA,
  BATTEN_BY_DF,    /* the trace of the smoother's matrix */
  BATTEN_BY_WIDTH, /* a sine of this period comes out at half its height */
  BATTEN_BY_CROSS_VALIDATION
} batten_smoothness;

enum { BATTEN_INCREASING = 1, BATTEN_DECREASING = 2, BATTEN_CONVEX_SHAPE = 4, BATTEN_CONCAVE_SHAPE = 8 };

/* What a fitted curve does beyond its ends, as in batten_options. */
typedef struct batten_sides {
  batten_extrapolation before, after;
  double before_value, after_value;
} batten_sides;

typedef struct batten_smooth_options {
  size_t size;
  batten_smoothness by;
  double amount;         /* the lambda, df or width */
  const double *weights; /* a point of weight 0 is left out, whatever its x and y */
  bool skip_missing;
  bool robust; /* drops spikes: excursions of up to 5 points */
  batten_log log;
  double period;
  size_t knot_count;                             /* the curve has just so many keys: at quantiles of x, */
  const double *knots;                           /* or at these */
  unsigned shape;                                /* any two of the four flags that can go together */
  batten_interval bounds;                        /* either may be infinite */
  bool (*progress)(void *context, double share); /* returns false to stop the fit */
  void *context;
  const batten_sides *extrapolate; /* NULL is the default */
  double max_gap;                  /* between points further apart, the curve is NaN */
} batten_smooth_options;

/* The spline g that minimizes sum w (y - g)^2 + lambda integral g''^2. x may repeat, and come in any order.
 */
typedef struct batten_smoothing batten_smoothing;
BATTEN_API batten_status batten_smoothing_create(const double *x, const double *y, size_t count,
                                                 size_t channels, const batten_smooth_options *options,
                                                 const batten_allocator *allocator, batten_smoothing **result,
                                                 batten_error *error);
BATTEN_API void batten_smoothing_destroy(batten_smoothing *smoothing);

/* It as a BATTEN_HERMITE curve. */
BATTEN_API batten_status batten_smoothing_curve(const batten_smoothing *smoothing,
                                                const batten_allocator *allocator, batten_curve **result,
                                                batten_error *error);

/* The pointers lead into the smoothing. */
typedef struct batten_smoothing_info {
  double lambda, df;
  size_t channels;
  const double *sigmas;   /* the noise of each; NaN if the curve has as much freedom as the points */
  const size_t *outliers; /* the points that a robust fit dropped */
  size_t outlier_count;
} batten_smoothing_info;
BATTEN_API batten_smoothing_info batten_smoothing_about(const batten_smoothing *smoothing);

/* The doubts about a fit, counted from 0; NULL after the last. The text lasts for ever. */
BATTEN_API const char *batten_smoothing_note(const batten_smoothing *smoothing, size_t index);

/* The standard error of the value or a derivative, laid out like y. With a shape or bounds it is that of the
 * fit without them. The first call allocates. */
BATTEN_API batten_status batten_smoothing_error(batten_smoothing *smoothing, int order, const double *x,
                                                size_t count, double *errors, batten_error *error);

/* The curve alone, for one channel. NULL weights are all 1. A `lambda` of NaN is replaced with the one that
 * cross-validation chooses. */
BATTEN_API batten_status batten_smooth(const double *x, const double *y, const double *weights, size_t count,
                                       double *lambda, const batten_allocator *allocator,
                                       batten_curve **result, batten_error *error);

typedef struct batten_bins_options {
  size_t size;
  batten_interval bounds;
  bool periodic;
  const batten_sides *extrapolate; /* NULL is the default */
} batten_bins_options;

/* The smoothest curve that has the given means over `count` bins, which have one more edge. */
BATTEN_API batten_status batten_bins(const double *edges, const double *means, size_t count,
                                     const batten_bins_options *options, const batten_allocator *allocator,
                                     batten_curve **result, batten_error *error);

/* ---- Curves from curves and functions ---- */

/* Beyond each end, a curve that is made from curves has the mode that is true to its formula. Where none is,
 * it has NaN, or an error if a source has. Only a trimmed curve keeps the modes, at its new ends. */

/* Whether it is made of cubics, parabolas, lines and steps, on no logarithm. Sums of two curves and
 * derivatives need that. Trimming and extending need it but for the logarithm. */
BATTEN_API bool batten_curve_is_polynomial(const batten_curve *curve);

/* a_factor a + b_factor b + constant, over the domain that both have. If b is NULL, a may be any curve; a
 * log of y then takes only a factor above 0. */
BATTEN_API batten_status batten_curve_combine(const batten_curve *a, double a_factor, const batten_curve *b,
                                              double b_factor, double constant,
                                              const batten_allocator *allocator, batten_curve **result,
                                              batten_error *error);
BATTEN_API batten_status batten_curve_divide(const batten_curve *curve, double divisor,
                                             const batten_allocator *allocator, batten_curve **result,
                                             batten_error *error);
BATTEN_API batten_status batten_curve_differentiate(const batten_curve *curve,
                                                    const batten_allocator *allocator, batten_curve **result,
                                                    batten_error *error);
BATTEN_API batten_status batten_curve_trim(const batten_curve *curve, double from, double to,
                                           const batten_allocator *allocator, batten_curve **result,
                                           batten_error *error);

/* The same curve, on a domain that takes in from and to: what its extrapolation gave becomes keys. */
BATTEN_API batten_status batten_curve_extend(const batten_curve *curve, double from, double to,
                                             const batten_allocator *allocator, batten_curve **result,
                                             batten_error *error);

/* Any curve, with each key's x moved to shift + scale x. A scale below 0 plays it backwards. */
BATTEN_API batten_status batten_curve_retime(const batten_curve *curve, double shift, double scale,
                                             const batten_allocator *allocator, batten_curve **result,
                                             batten_error *error);

typedef struct batten_approximate_options {
  size_t size;
  double tolerance;       /* 0 is 1e-6 */
  batten_interval domain; /* needed for a callback */
  bool linear;            /* lines in place of cubics */
} batten_approximate_options;

/* Writes a row of y, or returns false. */
typedef bool batten_callback(void *context, double x, double *y);

/* A curve with few keys, within the tolerance over the whole domain. */
BATTEN_API batten_status batten_approximate(batten_callback *f, void *context, size_t channels,
                                            const batten_approximate_options *options,
                                            const batten_allocator *allocator, batten_curve **result,
                                            batten_error *error);
BATTEN_API batten_status batten_curve_approximate(const batten_curve *curve,
                                                  const batten_approximate_options *options,
                                                  const batten_allocator *allocator, batten_curve **result,
                                                  batten_error *error);
BATTEN_API batten_status batten_function_approximate(const batten_function *function,
                                                     const batten_approximate_options *options,
                                                     const batten_allocator *allocator, batten_curve **result,
                                                     batten_error *error);

/* CSS's easing "linear(...)", which has keys of its own. */
BATTEN_API batten_status batten_curve_from_css(const char *text, const batten_allocator *allocator,
                                               batten_curve **result, batten_error *error);

/* ---- Rotations: quaternions are x, y, z, w ---- */

typedef struct batten_rotation batten_rotation;

/* Stored in serialized bytes. */
typedef enum batten_rotation_method {
  BATTEN_ROTATION_SMOOTH, /* continuous angular velocity */
  BATTEN_ROTATION_LINEAR, /* slerp */
  BATTEN_ROTATION_STEP,
  BATTEN_ROTATION_PCHIP,  /* smooth, and never past a key where the turn reverses */
  BATTEN_ROTATION_HERMITE /* glTF's cubic in x, y, z, w as they are given, brought to unit length */
} batten_rotation_method;

typedef struct batten_rotation_options {
  batten_rotation_method method;
  bool periodic;
  batten_extrapolation before, after;
  const batten_easing *ease; /* as for a curve; an eased segment turns about one axis */
  size_t ease_count;
  const double *slopes_in, *slopes_out; /* for BATTEN_ROTATION_HERMITE, laid out like the quaternions */
} batten_rotation_options;

BATTEN_API batten_rotation_options batten_rotation_default_options(void);

/* The keys may have any length but zero, and either sign. */
BATTEN_API batten_status batten_rotation_create(const double *times, const double *quaternions, size_t count,
                                                const batten_rotation_options *options,
                                                const batten_allocator *allocator, batten_rotation **result,
                                                batten_error *error);
BATTEN_API void batten_rotation_destroy(batten_rotation *rotation);
BATTEN_API size_t batten_rotation_count(const batten_rotation *rotation);
BATTEN_API batten_interval batten_rotation_domain(const batten_rotation *rotation);

/* A key's time, and its quaternion: of unit length, but for BATTEN_ROTATION_HERMITE. Either may be NULL. */
BATTEN_API batten_status batten_rotation_key(const batten_rotation *rotation, size_t index, double *time,
                                             double *quaternion, batten_error *error);

/* The options in force, which point into the rotation. The slopes are NULL; the second call gives those of a
 * key of a BATTEN_ROTATION_HERMITE. */
BATTEN_API batten_rotation_options batten_rotation_get_options(const batten_rotation *rotation);
BATTEN_API batten_status batten_rotation_slopes(const batten_rotation *rotation, size_t index, double *in,
                                                double *out, batten_error *error);

/* A rotation through some of the keys, with the same options, within `radians` at every original key. */
BATTEN_API batten_status batten_rotation_simplify(const batten_rotation *rotation, double radians,
                                                  const batten_allocator *allocator, batten_rotation **result,
                                                  batten_error *error);

/* As for a curve. */
BATTEN_API batten_status batten_rotation_retime(const batten_rotation *rotation, double shift, double scale,
                                                const batten_allocator *allocator, batten_rotation **result,
                                                batten_error *error);

/* A unit quaternion for each of `count` times. */
BATTEN_API batten_status batten_rotation_eval(const batten_rotation *rotation, const double *times,
                                              size_t count, double *quaternions, batten_error *error);
BATTEN_API batten_status batten_rotation_eval_floats(const batten_rotation *rotation, const float *times,
                                                     size_t count, float *quaternions, batten_error *error);

/* ---- Tweens: a value on its way to its latest target, as a function of time ---- */

#define BATTEN_TWEEN_CHANNELS 4

typedef struct batten_tween_options {
  size_t size;
  double duration;    /* of a move; for a spring, 2 pi over its angular frequency. 0 is there at once */
  batten_easing ease; /* linear by default */
  bool is_spring;
  double bounce; /* of a spring, from above -1 to below 1. Its damping ratio is 1 - bounce, or below 0 1 / (1
                    + bounce) */
  batten_interval wrap; /* each channel is an angle in [low, high), and takes the shortest way */
  bool is_rotation;     /* the four channels are a quaternion */
  double stiffness, damping,
      mass; /* a spring, in place of duration and bounce; by default critical, and of mass 1 */
  const batten_curve *ease_curve; /* for a chain, in place of `ease`: see batten_move */
} batten_tween_options;

/* A plain struct that owns nothing, and may be copied. Its fields are not for the caller. */
typedef struct batten_tween {
  unsigned char channels;
  bool is_spring, is_rotation, is_angle;
  double start, end, span;
  double target[BATTEN_TWEEN_CHANNELS], offset[BATTEN_TWEEN_CHANNELS];
  batten_easing ease;
  double from[BATTEN_TWEEN_CHANNELS], rate[BATTEN_TWEEN_CHANNELS];
  double duration, bounce;
  batten_interval wrap;
} batten_tween;

/* At rest on a value of 1 to 4 channels. */
BATTEN_API batten_status batten_tween_init(batten_tween *tween, const double *value, size_t channels,
                                           const batten_tween_options *options, batten_error *error);
BATTEN_API batten_status batten_tween_set(batten_tween *tween, const double *value, batten_error *error);

/* Sets off from where it is at `now`; a spring keeps its velocity too. The second has a duration for this
 * move. */
BATTEN_API batten_status batten_tween_to(batten_tween *tween, const double *target, double now,
                                         batten_error *error);
BATTEN_API batten_status batten_tween_to_in(batten_tween *tween, const double *target, double now,
                                            double duration, batten_error *error);

/* Either output may be NULL. A time before the latest move counts as its start. A rotation's velocity is
 * three numbers: its axis, in the frame that it turns things into, times radians a unit of time. */
BATTEN_API void batten_tween_at(const batten_tween *tween, double now, double *value, double *velocity);

/* The values of `count` tweens, one after the other. */
BATTEN_API void batten_tweens_at_floats(const batten_tween *tweens, size_t count, double now, float *values);

/* From the latest move to the arrival; both are minus infinity at rest. A spring has arrived when each
 * channel stays within a thousandth of its greatest distance from the target. */
BATTEN_API batten_interval batten_tween_domain(const batten_tween *tween);

/* ---- Chains: tweens of any width that wait, repeat, follow one another, or are eased by a curve ---- */

typedef struct batten_chain batten_chain;

/* How one move goes. What it leaves at zero is as the chain's options say. */
typedef struct batten_move {
  size_t size;
  double duration;
  bool at_once; /* in place of a duration */
  batten_easing ease;
  /* Or a curve of one channel, whose domain is stretched over the duration, and whose y is the progress. The
   * move ends at its last y. The chain refers to it until the move is dropped. */
  const batten_curve *ease_curve;
  double delay;           /* it waits where it is */
  double count;           /* how many times, which may be infinite; not for a spring */
  bool pingpong;          /* every other time is backwards */
  const double *velocity; /* that a spring starts with; where it is NaN, its own */
} batten_move;

/* At rest on a value. It takes one block, of batten_chain_bytes. */
BATTEN_API batten_status batten_chain_create(const double *value, size_t channels,
                                             const batten_tween_options *options,
                                             const batten_allocator *allocator, batten_chain **result,
                                             batten_error *error);
BATTEN_API size_t batten_chain_bytes(size_t channels);
BATTEN_API void batten_chain_destroy(batten_chain *chain);
BATTEN_API size_t batten_chain_channels(const batten_chain *chain);

/* As for a tween. Both drop the moves that wait. The move may be NULL. */
BATTEN_API batten_status batten_chain_set(batten_chain *chain, const double *value, batten_error *error);
BATTEN_API batten_status batten_chain_to(batten_chain *chain, const double *target, double now,
                                         const batten_move *move, batten_error *error);

/* A further move, when the last has ended. Only this allocates. */
BATTEN_API batten_status batten_chain_after(batten_chain *chain, const double *target,
                                            const batten_move *move, batten_error *error);

/* As for a tween. The domain runs from the latest batten_chain_to until the last move ends. */
BATTEN_API void batten_chain_at(const batten_chain *chain, double now, double *value, double *velocity);
BATTEN_API batten_interval batten_chain_domain(const batten_chain *chain);

/* Where the move that is in play at a time will come to rest. */
BATTEN_API void batten_chain_target(const batten_chain *chain, double now, double *target);

/* The first four channels of its first move, for a debugger or a binding. */
BATTEN_API const batten_tween *batten_chain_tween(const batten_chain *chain);

/* ---- Paths: travelled by distance. A closed path wraps; an open one stops at its ends ---- */

typedef struct batten_path batten_path;

typedef struct batten_path_options {
  batten_method method; /* any but hermite, step, next, nearest and convex */
  bool closed;
  double up[3];       /* at the start; zero is +y */
  const double *roll; /* NULL, or radians about the direction at each point, in 3 dimensions */
} batten_path_options;

/* Open, with osculatory slopes: the centripetal Catmull-Rom curve. */
BATTEN_API batten_path_options batten_path_default_options(void);

/* `count` points of 2 or 3 dimensions. */
BATTEN_API batten_status batten_path_create(const double *points, size_t count, size_t dimensions,
                                            const batten_path_options *options,
                                            const batten_allocator *allocator, batten_path **result,
                                            batten_error *error);

typedef struct batten_path_extras {
  size_t size;
  const double *handles_in,
      *handles_out; /* laid out like the points, as offsets from them; NaN is the method's own */
  bool is_level;    /* up stays as near to the given one as the direction allows; in 3 dimensions */
} batten_path_extras;

BATTEN_API batten_status batten_path_create_with(const double *points, size_t count, size_t dimensions,
                                                 const batten_path_options *options,
                                                 const batten_path_extras *extras,
                                                 const batten_allocator *allocator, batten_path **result,
                                                 batten_error *error);

/* The `d` of an SVG path, and how far it has been read. Start with the text alone. */
typedef struct batten_svg {
  const char *text;
  size_t position;
  double pen[2];
  double up[2]; /* for the paths, as in their options */
} batten_svg;

/* The next subpath; after the last, NULL. */
BATTEN_API batten_status batten_path_from_svg(batten_svg *svg, const batten_allocator *allocator,
                                              batten_path **result, batten_error *error);

/* What a path was made of, which points into it: the points, and whichever of the rest is not NULL. `extras`
 * must have its size. */
BATTEN_API const double *batten_path_points(const batten_path *path, size_t *count,
                                            batten_path_options *options, batten_path_extras *extras);

/* The handles in force at one of its points, given or not. An end of an open path has one of zero. */
BATTEN_API batten_status batten_path_handles(const batten_path *path, size_t point, double *in, double *out,
                                             batten_error *error);

BATTEN_API void batten_path_destroy(batten_path *path);
BATTEN_API size_t batten_path_dimensions(const batten_path *path);
BATTEN_API double batten_path_length(const batten_path *path);

/* The position and unit direction at each of `count` distances. Either output may be NULL. A path of no
 * length has the direction zero. */
BATTEN_API batten_status batten_path_eval(const batten_path *path, const double *distances, size_t count,
                                          double *positions, double *directions, batten_error *error);
BATTEN_API batten_status batten_path_eval_floats(const batten_path *path, const float *distances,
                                                 size_t count, float *positions, float *directions,
                                                 batten_error *error);

/* At each distance, the unit up, which does not twist but for the roll; and the quaternion that turns +z to
 * the direction and +y to up. Either output may be NULL. */
BATTEN_API batten_status batten_path_frames(const batten_path *path, const double *distances, size_t count,
                                            double *ups, double *quaternions, batten_error *error);
BATTEN_API batten_status batten_path_frames_floats(const batten_path *path, const float *distances,
                                                   size_t count, float *ups, float *quaternions,
                                                   batten_error *error);

/* How far along the path one of its points is. */
BATTEN_API batten_status batten_path_distance(const batten_path *path, size_t point, double *distance,
                                              batten_error *error);

/* The distance along the path of its nearest point to `point`, and the gap between the two. */
BATTEN_API batten_status batten_path_nearest(const batten_path *path, const double *point, double *distance,
                                             double *gap, batten_error *error);

/* ---- Clips: many tracks and rotations sampled at one time ---- */

typedef struct batten_clip batten_clip;

/* Exactly one of the two is set. */
typedef struct batten_clip_member {
  const batten_curve *track;
  const batten_rotation *rotation;
} batten_clip_member;

typedef struct batten_event {
  double time;
  const char *name;
} batten_event;

typedef struct batten_clip_options {
  const char *const *names; /* NULL, or one for each member, of which any may be NULL */
  /* For the clip's own time, over its domain: clamp, loop, pingpong, nan or error. The default leaves time to
   * the members. */
  batten_extrapolation before, after;
  const batten_event *events; /* in any order */
  size_t event_count;
} batten_clip_options;

BATTEN_API batten_clip_options batten_clip_default_options(void);

/* The clip refers to its members: they must outlive it, and it sees their edits. */
BATTEN_API batten_status batten_clip_create(const batten_clip_member *members, size_t count,
                                            const batten_allocator *allocator, batten_clip **result,
                                            batten_error *error);
BATTEN_API batten_status batten_clip_create_with(const batten_clip_member *members, size_t count,
                                                 const batten_clip_options *options,
                                                 const batten_allocator *allocator, batten_clip **result,
                                                 batten_error *error);

/* The same, with a second name for each member, of which any may be NULL. `find` and `motion` take it where
 * no member has it as its name. A copy keeps the aliases, unless it is given other names. */
BATTEN_API batten_status batten_clip_create_with_aliases(const batten_clip_member *members, size_t count,
                                                         const batten_clip_options *options,
                                                         const char *const *aliases,
                                                         const batten_allocator *allocator,
                                                         batten_clip **result, batten_error *error);

/* The same motion with other options. What they leave at its default stays as it was. Unless the clip is
 * packed, the copy refers to the same members. */
BATTEN_API batten_status batten_clip_copy(const batten_clip *clip, const batten_clip_options *options,
                                          const batten_allocator *allocator, batten_clip **result,
                                          batten_error *error);

/* As for a curve, with the events. The result has members of its own. A packed clip needs a scale above 0. */
BATTEN_API batten_status batten_clip_retime(const batten_clip *clip, double shift, double scale,
                                            const batten_allocator *allocator, batten_clip **result,
                                            batten_error *error);

/* A small read-only clip, which needs no members. At every time its tracks are within `tolerance` and its
 * rotations within `radians`. It keeps a copy of any member that is smaller whole, or that floats cannot
 * hold.
 */
BATTEN_API batten_status batten_clip_pack(const batten_clip *clip, double tolerance, double radians,
                                          const batten_allocator *allocator, batten_clip **result,
                                          batten_error *error);

typedef struct batten_pack_options {
  size_t size;      /* sizeof (batten_pack_options) */
  double tolerance; /* 0 is 0.001, or for a track too large for that, about the least that floats allow */
  double radians;   /* 0 is 0.001 */
  /* NULL, or one for each member, in place of those. Tracks heed the first, and rotations the second. */
  const double *member_tolerances, *member_radians;
} batten_pack_options;

/* The same, with defaults. The options may be NULL. */
BATTEN_API batten_status batten_clip_pack_with(const batten_clip *clip, const batten_pack_options *options,
                                               const batten_allocator *allocator, batten_clip **result,
                                               batten_error *error);

BATTEN_API void batten_clip_destroy(batten_clip *clip);
BATTEN_API size_t batten_clip_count(const batten_clip *clip);
BATTEN_API size_t batten_clip_channels(const batten_clip *clip);

/* The bytes of a packed clip's block, without the members that it keeps whole; 0 for any other clip. */
BATTEN_API size_t batten_clip_packed_size(const batten_clip *clip);

typedef struct batten_member_info {
  const char *name; /* "" if it has none */
  bool is_rotation;
  size_t place, channels; /* in a pose */
  batten_interval wrap;   /* of a track of angles */
} batten_member_info;

BATTEN_API batten_status batten_clip_describe(const batten_clip *clip, size_t member,
                                              batten_member_info *info, batten_error *error);

/* "" if it has none. */
BATTEN_API const char *batten_clip_alias(const batten_clip *clip, size_t member);

/* A member itself; nothing for a packed clip. And the clip's own modes, with no names or events. */
BATTEN_API batten_clip_member batten_clip_get_member(const batten_clip *clip, size_t member);
BATTEN_API batten_clip_options batten_clip_get_options(const batten_clip *clip);

/* Whether a member has that name or alias. `info` may be NULL. */
BATTEN_API bool batten_clip_find(const batten_clip *clip, const char *name, batten_member_info *info);

/* From the earliest key of any member to the latest. */
BATTEN_API batten_interval batten_clip_domain(const batten_clip *clip);

/* Every channel of every member, in order. */
BATTEN_API batten_status batten_clip_sample(const batten_clip *clip, double time, double *values,
                                            batten_error *error);
BATTEN_API batten_status batten_clip_sample_floats(const batten_clip *clip, double time, float *values,
                                                   batten_error *error);

/* Mixes two poses: a at weight 0, b at 1. There is one weight, or one for each member. Rotations and angles
 * take the shortest way. `out` may be a or b. */
BATTEN_API batten_status batten_clip_blend(const batten_clip *clip, const double *a, const double *b,
                                           const double *weights, size_t weight_count, double *out,
                                           batten_error *error);
BATTEN_API batten_status batten_clip_blend_floats(const batten_clip *clip, const float *a, const float *b,
                                                  const float *weights, size_t weight_count, float *out,
                                                  batten_error *error);

/* The weighted mean of `count` poses, whose weights are brought to a sum of 1. Neither their order nor the
 * signs of their quaternions matter. `out` may be one of them. */
BATTEN_API batten_status batten_clip_mix(const batten_clip *clip, const double *const *poses,
                                         const double *weights, size_t count, double *out,
                                         batten_error *error);
BATTEN_API batten_status batten_clip_mix_floats(const batten_clip *clip, const float *const *poses,
                                                const float *weights, size_t count, float *out,
                                                batten_error *error);

/* pose + weight (layer - reference), and for rotations pose (reference^-1 layer)^weight. The weights and
 * `out` are as for a blend. */
BATTEN_API batten_status batten_clip_add(const batten_clip *clip, const double *pose, const double *layer,
                                         const double *reference, const double *weights, size_t weight_count,
                                         double *out, batten_error *error);
BATTEN_API batten_status batten_clip_add_floats(const batten_clip *clip, const float *pose,
                                                const float *layer, const float *reference,
                                                const float *weights, size_t weight_count, float *out,
                                                batten_error *error);

/* How far the member of that name moves from one time to another, as its channels, as if each loop went on
 * where the last one ended. A rotation gives the turn in its own frame, to be multiplied on from the right.
 */
BATTEN_API batten_status batten_clip_motion(const batten_clip *clip, const char *name, double from, double to,
                                            double *motion, batten_error *error);

/* Root motion that follows the heading, for a track of 3 channels and a rotation: x, y, z in the figure's own
 * frame at `from`, and then the quaternion of its turn. Each loop starts where, and facing as, the last
 * ended. */
BATTEN_API batten_status batten_clip_travel(const batten_clip *clip, const char *position,
                                            const char *rotation, double from, double to, double travel[7],
                                            batten_error *error);

/* The events in order of time, from 0. After the last, the name is NULL. */
BATTEN_API batten_event batten_clip_event(const batten_clip *clip, size_t index);

/* Is told which event fires and when, loops included. It returns false to stop. */
typedef bool batten_event_handler(void *context, size_t index, double time);

/* Fires each event with from <= time < to, in order; or each with from >= time > to, backwards. The handler
 * and `count` may be NULL. */
BATTEN_API batten_status batten_clip_events(const batten_clip *clip, double from, double to,
                                            batten_event_handler *handler, void *context, size_t *count,
                                            batten_error *error);

/* ---- Surfaces: z over a grid of x and y. Nothing changes one, so threads may share it ---- */

typedef struct batten_surface batten_surface;

typedef struct batten_surface_axis {
  batten_method method;        /* any but hermite and convex */
  batten_end_kind left, right; /* of a spline: natural, or not-a-knot */
  batten_sides sides;
  double period;
  bool is_log;
} batten_surface_axis;

typedef struct batten_surface_options {
  size_t size;
  batten_surface_axis x, y;
  bool is_log_z;
} batten_surface_options;

/* The keys rise, and live as long as the surface. With a period, the domain goes on past the last. */
typedef struct batten_grid {
  const double *x, *y;
  size_t x_count, y_count;
  batten_interval x_domain, y_domain;
} batten_grid;

typedef enum batten_coordinate { BATTEN_AT_X, BATTEN_AT_Y } batten_coordinate;

BATTEN_API batten_surface_options batten_surface_default_options(void);

/* z[i * y_count + j] is the value at x[i], y[j], or NaN for a hole. Either axis may descend. */
BATTEN_API batten_status batten_surface_create(const double *x, size_t x_count, const double *y,
                                               size_t y_count, const double *z,
                                               const batten_surface_options *options,
                                               const batten_allocator *allocator, batten_surface **result,
                                               batten_error *error);

/* From the points of a grid in any order. One that is left out is a hole, and scattered points are refused.
 */
BATTEN_API batten_status batten_surface_from_points(const double *x, const double *y, const double *z,
                                                    size_t count, const batten_surface_options *options,
                                                    const batten_allocator *allocator,
                                                    batten_surface **result, batten_error *error);

/* Fails as batten_surface_create would for a grid of this size, before there is any z. */
BATTEN_API batten_status batten_surface_check_size(size_t x_count, size_t y_count, batten_error *error);
BATTEN_API void batten_surface_destroy(batten_surface *surface);

BATTEN_API batten_grid batten_surface_grid(const batten_surface *surface);

/* Fills as much of the options as their `size` says. */
BATTEN_API void batten_surface_get_options(const batten_surface *surface, batten_surface_options *options);

/* Its z, its slopes along x and y, and its twist. The last three are measured on the axes. */
BATTEN_API batten_status batten_surface_node(const batten_surface *surface, size_t i, size_t j,
                                             double numbers[4], batten_error *error);

/* NaN where a side's mode is an error. */
BATTEN_API double batten_surface_at(const batten_surface *surface, double x, double y);

/* At pairs; z may be x or y. */
BATTEN_API batten_status batten_surface_eval_batch(const batten_surface *surface, const double *x,
                                                   const double *y, size_t count, double *z,
                                                   batten_error *error);
BATTEN_API batten_status batten_surface_derivative(const batten_surface *surface, int x_order, int y_order,
                                                   const double *x, const double *y, size_t count, double *z,
                                                   batten_error *error);

/* At every x with every y, laid out as z is. The results must not overlap x or y. */
BATTEN_API batten_status batten_surface_eval_grid(const batten_surface *surface, const double *x,
                                                  size_t x_count, const double *y, size_t y_count, double *z,
                                                  batten_error *error);

/* NaN if the rectangle covers part of a hole. */
BATTEN_API batten_status batten_surface_integral(const batten_surface *surface, double x0, double x1,
                                                 double y0, double y1, double *volume, batten_error *error);

/* The section at one x or one y, with gaps for its holes. */
BATTEN_API batten_status batten_surface_slice(const batten_surface *surface, batten_coordinate fixed,
                                              double at, const batten_allocator *allocator,
                                              batten_curve **result, batten_error *error);

/* The lines at a level, with higher ground on their left, as pairs of x and y. A pair of NaN ends each.
 * `count` is how many pairs there are, of which the first `capacity` are written. The allocator lends the
 * memory to work in. */
BATTEN_API batten_status batten_surface_contour(const batten_surface *surface, double level,
                                                const batten_allocator *allocator, double *points,
                                                size_t capacity, size_t *count, batten_error *error);

/* ---- Serialization ---- */

/* Each returns the size of the serialized form, and writes it if it fits in `capacity`. */
BATTEN_API size_t batten_curve_serialize(const batten_curve *curve, void *bytes, size_t capacity);
BATTEN_API size_t batten_rotation_serialize(const batten_rotation *rotation, void *bytes, size_t capacity);
BATTEN_API size_t batten_path_serialize(const batten_path *path, void *bytes, size_t capacity);
BATTEN_API size_t batten_clip_serialize(const batten_clip *clip, void *bytes, size_t capacity);

/* What the bytes held: one of the four is set, and the caller destroys it. A clip then owns its members. */
typedef struct batten_object {
  batten_curve *curve;
  batten_rotation *rotation;
  batten_path *path;
  batten_clip *clip;
} batten_object;

BATTEN_API batten_status batten_deserialize(const void *bytes, size_t size, const batten_allocator *allocator,
                                            batten_object *result, batten_error *error);

/* A batten_object has no place for a surface, so its bytes have calls of their own. */
BATTEN_API size_t batten_surface_serialize(const batten_surface *surface, void *bytes, size_t capacity);
BATTEN_API bool batten_holds_surface(const void *bytes, size_t size);
BATTEN_API batten_status batten_surface_deserialize(const void *bytes, size_t size,
                                                    const batten_allocator *allocator,
                                                    batten_surface **result, batten_error *error);

/* ---- JSON ---- */

#define BATTEN_MAX_DOCUMENT 67108864 /* bytes of JSON: 64 MiB */
#define BATTEN_MAX_DEPTH 64          /* of its lists and tables */

/* What a .json file holds: objects, and plain values beside them. */
typedef struct batten_document batten_document;

/* Reads UTF-8, which need not end in a zero. Only the syntax is checked here. A message about the text, from
 * this call or a later one, starts with its line and column. */
BATTEN_API batten_status batten_document_parse(const char *text, size_t size,
                                               const batten_allocator *allocator, batten_document **result,
                                               batten_error *error);
BATTEN_API void batten_document_destroy(batten_document *document);

/* Each makes a new object, which has the document's allocator and may outlive it. The name is NULL for a file
 * of one object. It has dots for tables within tables, and counts the items of a list from 1: "ship.path",
 * "waves[2]". */
BATTEN_API batten_status batten_document_curve(const batten_document *document, const char *name,
                                               batten_curve **result, batten_error *error);
BATTEN_API batten_status batten_document_rotation(const batten_document *document, const char *name,
                                                  batten_rotation **result, batten_error *error);
BATTEN_API batten_status batten_document_path(const batten_document *document, const char *name,
                                              batten_path **result, batten_error *error);
BATTEN_API batten_status batten_document_clip(const batten_document *document, const char *name,
                                              batten_clip **result, batten_error *error);
BATTEN_API batten_status batten_document_surface(const batten_document *document, const char *name,
                                                 batten_surface **result, batten_error *error);
BATTEN_API batten_status batten_document_number(const batten_document *document, const char *name,
                                                double *result, batten_error *error);

/* ---- JSON, value by value ---- */

/* For the JSON of other programs: text may be in any encoding, the last of two fields with one name counts,
 * and commas between items are optional. */
BATTEN_API batten_status batten_document_parse_loosely(const char *text, size_t size,
                                                       const batten_allocator *allocator,
                                                       batten_document **result, batten_error *error);

typedef enum batten_json_kind {
  BATTEN_JSON_NULL,
  BATTEN_JSON_BOOLEAN,
  BATTEN_JSON_WHOLE, /* a number with no point and no exponent */
  BATTEN_JSON_NUMBER,
  BATTEN_JSON_TEXT,
  BATTEN_JSON_LIST,
  BATTEN_JSON_TABLE
} batten_json_kind;

/* Bytes that may hold zeros. Those that a document gives also end in one, and last until it is changed. */
typedef struct batten_string {
  const char *bytes;
  size_t size;
} batten_string;

typedef struct batten_json_value {
  batten_json_kind kind;
  batten_string name; /* in a table */
  long long whole;    /* or a boolean, as 0 or 1 */
  double number;      /* a whole one too */
  batten_string text;

  /* The document sets the rest. */
  size_t next;       /* the index after this value and all that is in it */
  size_t start, end; /* of a list or a table that was parsed, in bytes */
  bool is_object;    /* a table that has a `kind` of ours, or `keys` that start with a list or a table */
} batten_json_value;

/* Values have indices from 0, in the order of the text: a list or a table comes before its items. */
BATTEN_API batten_json_value batten_document_value(const batten_document *document, size_t index);

/* Makes the object at an index. The name is for messages, and may be NULL. */
BATTEN_API batten_status batten_document_object(const batten_document *document, size_t index,
                                                const char *name, const batten_allocator *allocator,
                                                batten_object *result, batten_error *error);

/* The same for a description that is a surface's. */
BATTEN_API bool batten_document_is_surface(const batten_document *document, size_t index);
BATTEN_API batten_status batten_document_surface_at(const batten_document *document, size_t index,
                                                    const char *name, const batten_allocator *allocator,
                                                    batten_surface **result, batten_error *error);

/* Whether such an object has a field that does nothing, and so is likely a mistake. `note` describes it. */
BATTEN_API bool batten_document_doubt(const batten_document *document, size_t index, const char *name,
                                      batten_error *note);

/* An empty document takes one value. If that is a list or a table, it takes those that follow until it is
 * closed. An object is added as the table that describes it. */
BATTEN_API batten_status batten_document_create(const batten_allocator *allocator, batten_document **result,
                                                batten_error *error);
BATTEN_API batten_status batten_document_add(batten_document *document, const batten_json_value *value,
                                             batten_error *error);
BATTEN_API batten_status batten_document_add_object(batten_document *document, batten_string name,
                                                    batten_object object, batten_error *error);
BATTEN_API batten_status batten_document_add_surface(batten_document *document, batten_string name,
                                                     const batten_surface *surface, batten_error *error);
BATTEN_API void batten_document_close(batten_document *document);

/* Sets the size of the text, which ends its last line, and writes it if the capacity is enough; no zero
 * follows. Fields are in the order of their names, so the same values give the same text. */
BATTEN_API batten_status batten_document_write(const batten_document *document, char *text, size_t capacity,
                                               size_t *size, batten_error *error);

#ifdef __cplusplus
}
#endif

#endif
