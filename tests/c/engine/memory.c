/* What the engine asks of an allocator, and what it does when that fails. */
#include "../seal.h"
#include "tests.h"

enum { WAYS_TO_MAKE = 25 };

static batten_status load(const batten_object *from, const batten_allocator *allocator, batten_object *made,
                          batten_error *error) {
  unsigned char bytes[16384];
  size_t size = from->curve  ? batten_curve_serialize(from->curve, bytes, sizeof bytes)
                : from->clip ? batten_clip_serialize(from->clip, bytes, sizeof bytes)
                : from->path ? batten_path_serialize(from->path, bytes, sizeof bytes)
                             : batten_rotation_serialize(from->rotation, bytes, sizeof bytes);
  CHECK(size <= sizeof bytes);
  return batten_deserialize(bytes, size, allocator, made, error);
}

/* A spline with a hole, through its bytes and its contours. */
static batten_status slice_of_points(const batten_allocator *a, batten_curve **slice, batten_error *error) {
  static const double x[] = {0, 0, 0, 1, 1, 1, 2, 2}, y[] = {0, 1, 2, 0, 1, 2, 0, 2};
  batten_surface_options options = batten_surface_default_options();
  options.x.method = options.y.method = BATTEN_SPLINE;
  batten_surface *first = NULL, *copy = NULL;
  unsigned char bytes[512];
  batten_status status = batten_surface_from_points(x, y, y, 8, &options, a, &first, error);
  if (status == BATTEN_OK)
    status = batten_surface_deserialize(bytes, batten_surface_serialize(first, bytes, sizeof bytes), a, &copy,
                                        error);
  if (status == BATTEN_OK) status = batten_surface_contour(copy, 0.5, a, NULL, 0, &(size_t){0}, error);
  if (status == BATTEN_OK) status = batten_surface_slice(copy, BATTEN_AT_X, 1.5, a, slice, error);
  batten_surface_destroy(first);
  batten_surface_destroy(copy);
  return status;
}

static batten_status make_one(int way, const scene *s, const batten_allocator *a, batten_error *error) {
  batten_options spline = with_data_kind(options_for(BATTEN_SPLINE, BATTEN_EXTRAPOLATE_DEFAULT), 3);
  spline.ease = &sample_easing, spline.ease_count = 1;
  const batten_path_options rolling = {BATTEN_PCHIP, true, .roll = sample_times};
  const batten_rotation_options cubic = {BATTEN_ROTATION_HERMITE, .slopes_in = sample_quaternions,
                                         .slopes_out = sample_quaternions};
  const batten_clip_member member = {s->curve, NULL};
  batten_object made = {0};
  batten_function *function = NULL;
  batten_status status;
  switch (way) {
    case 0:
      status = batten_curve_create(sample_times, sample_points, 4, 2, &spline, a, &made.curve, error);
      break;
    case 1: status = batten_curve_copy(s->curve, a, &made.curve, error); break;
    case 2: status = batten_curve_channel(s->curve, 0, a, &made.curve, error); break;
    case 3: status = batten_curve_simplify(s->curve, 0.2, a, &made.curve, error); break;
    case 4:
      status = batten_rotation_create(sample_times, sample_quaternions, 4, &cubic, a, &made.rotation, error);
      break;
    case 5: status = batten_path_create(sample_quaternions, 4, 3, &rolling, a, &made.path, error); break;
    case 6: status = batten_clip_create(&member, 1, a, &made.clip, error); break;
    case 7: status = load(&(batten_object){.curve = s->curve}, a, &made, error); break;
    case 8: status = load(&(batten_object){.rotation = s->rotation}, a, &made, error); break;
    case 9: status = batten_rotation_simplify(s->rotation, 0.1, a, &made.rotation, error); break;
    case 10: status = batten_clip_pack(s->clip, 0.5, 0.5, a, &made.clip, error); break;
    case 11: status = batten_clip_copy(s->packed, NULL, a, &made.clip, error); break;
    case 12: status = load(&(batten_object){.clip = s->clip}, a, &made, error); break;
    case 13: status = load(&(batten_object){.clip = s->packed}, a, &made, error); break;
    case 14: status = batten_curve_antiderivative(s->curve, a, &function, error); break;
    case 15:
      status = batten_smooth(sample_times, sample_points, NULL, 4, &(double){NAN}, a, &made.curve, error);
      break;
    case 16:
      status = batten_path_from_svg(&(batten_svg){.text = "M0 0A1 1 0 0 1 1 1z"}, a, &made.path, error);
      break;
    case 17: status = batten_curve_from_css("linear(0, 0.5 20%, 1)", a, &made.curve, error); break;
    case 18: status = batten_bins(sample_times, sample_points, 3, NULL, a, &made.curve, error); break;
    case 19: status = batten_curve_combine(s->curve, 1, s->curve, 2, 3, a, &made.curve, error); break;
    case 20: status = batten_curve_retime(s->curve, 1, 2, a, &made.curve, error); break;
    case 21:
      status = batten_curve_approximate(
          s->curve, &(batten_approximate_options){sizeof(batten_approximate_options), .tolerance = 0.1}, a,
          &made.curve, error);
      break;
    case 22: status = batten_curve_differentiate(s->curve, a, &made.curve, error); break;
    case 23: status = slice_of_points(a, &made.curve, error); break;
    default: status = load(&(batten_object){.path = s->path}, a, &made, error);
  }
  CHECK((status == BATTEN_OK) == (made.curve || made.rotation || made.path || made.clip || function));
  batten_function_destroy(function);
  destroy_scene((scene){made.curve, made.rotation, made.path, made.clip, NULL});
  return status;
}

static void fail_each_allocation(int way, const scene *s) {
  for (size_t failing = 1;; failing++) {
    ledger books = {.failing = failing};
    batten_allocator allocator = allocator_of(&books);
    batten_error error;
    batten_status status = make_one(way, s, &allocator, &error);
    CHECK(books.live == 0 && books.requests > 0);
    if (books.requests < failing) {
      CHECK(status == BATTEN_OK);
      return;
    }
    CHECK(status == BATTEN_NO_MEMORY && error.status == status && strstr(error.message, "memory"));
  }
}

static void failed_making(void) {
  scene s = make_scene(NULL);
  for (int way = 0; way < WAYS_TO_MAKE; way++)
    fail_each_allocation(way, &s);
  batten_curve *local = s.curve;
  s.curve = make_curve(40, 2, options_for(BATTEN_SPLINE, BATTEN_EXTRAPOLATE_DEFAULT), NULL);
  fail_each_allocation(3, &s);
  batten_curve_destroy(local);
  destroy_scene(s);
}

static batten_status edit(batten_curve *curve, size_t turn) {
  const batten_key key = {50.0 + (double)turn, sample_points + turn % 6, NULL, NULL};
  if (turn % 5 == 3) return batten_curve_move(curve, 2, key, NULL, NULL);
  return turn % 5 == 4 ? batten_curve_remove(curve, 1, NULL) : batten_curve_insert(curve, key, NULL, NULL);
}

static void failed_edits(void) {
  for (int way = 0; way < 2 * BATTEN_METHOD_COUNT; way++) {
    ledger books = {0};
    batten_allocator allocator = allocator_of(&books);
    batten_options options = options_for(way / 2, BATTEN_EXTRAPOLATE_DEFAULT);
    if (way % 2) options = with_data_kind(options, 3);
    batten_curve *curve = make_curve(6, 2, options, &allocator), *twin = make_curve(6, 2, options, NULL);
    size_t failures = 0;
    batten_cursor cursor = batten_curve_cursor(curve);
    for (size_t turn = 0; turn < 60; turn++) {
      for (size_t nth = 1; books.failing = books.requests + nth, edit(curve, turn) != BATTEN_OK;
           nth++, failures++)
        check_twins(curve, twin);
      CHECK(edit(twin, turn) == BATTEN_OK);
      CHECK(bits_of(batten_cursor_at(&cursor, 52.5)) == bits_of(batten_curve_at(twin, 52.5)));
    }
    check_twins(curve, twin);
    batten_curve_destroy(curve);
    batten_curve_destroy(twin);
    CHECK(failures > 0 && books.live == 0);
  }
}

static void reading(void) {
  ledger books = {0};
  batten_allocator allocator = allocator_of(&books);
  scene s = make_scene(&allocator);
  size_t before = books.requests;
  CHECK(isfinite(read_scene(&s)) && books.requests == before);
  destroy_scene(s);
  CHECK(books.live == 0);
}

static void appending(void) {
  ledger books = {0};
  batten_allocator allocator = allocator_of(&books);
  batten_curve *curve = make_curve(5, 1, batten_default_options(), &allocator);
  for (size_t i = 5; i < 50000; i++) {
    batten_key key = {(double)i, sample_points + i % 8, NULL, NULL};
    CHECK(batten_curve_insert(curve, key, NULL, NULL) == BATTEN_OK);
  }
  CHECK(books.requests < 150); /* a tenth more each time takes about 100 */
  check_against_fresh_fit(curve);
  batten_curve_destroy(curve);
}

static void size_of_a_knot(void) {
  enum { MOST = 100000 };
  static double x[MOST];
  CHECK(batten_linspace(0, 1, MOST, x, NULL) == BATTEN_OK);
  for (size_t count = 100; count <= MOST; count *= 10)
    for (int method = 0; method < BATTEN_METHOD_COUNT; method++) {
      ledger books = {0};
      batten_allocator allocator = allocator_of(&books);
      batten_options options = options_for(method, BATTEN_EXTRAPOLATE_DEFAULT);
      if (method == BATTEN_HERMITE) options.slopes_in = options.slopes_out = x;
      batten_curve *curve;
      CHECK(batten_curve_create(x, x, count, 1, &options, &allocator, &curve, NULL) == BATTEN_OK);
      CHECK(books.live <= 64 * count);
      batten_curve_destroy(curve);
    }
}

static void size_of_a_track(void) {
  ledger books = {0};
  batten_allocator allocator = allocator_of(&books);
  batten_curve *track = make_curve(8, 1, batten_track_options(false), &allocator);
  CHECK(books.live < 500);
  batten_curve_destroy(track);
}

static void stated_size(void) {
  for (int method = 0; method < BATTEN_HERMITE; method++)
    for (int kind = -2; kind < KINDS_OF_DATA; kind++) {
      ledger books = {0};
      batten_allocator allocator = allocator_of(&books);
      batten_options options = options_for(method, BATTEN_EXTRAPOLATE_DEFAULT);
      if (kind >= 0) options = with_data_kind(options, kind);
      options.ease = kind == -2 ? &sample_easing : NULL;
      options.ease_count = kind == -2;
      batten_curve *curve = make_curve(20, 2, options, &allocator);
      CHECK(books.live == batten_curve_bytes(20, 2, &options));
      batten_curve_destroy(curve);
    }
  CHECK(batten_curve_bytes(2, 1, NULL) > 0 && batten_curve_bytes(SIZE_MAX, 1, NULL) == 0);
  CHECK(batten_curve_bytes(0, 1, NULL) == 0 && batten_curve_bytes(2, 0, NULL) == 0);
}

static void lying_bytes(void) {
  enum { COUNT_AND_WIDTH = 16 };
  scene s = make_scene(NULL);
  unsigned char bytes[1024];
  size_t size = batten_curve_serialize(s.curve, bytes, sizeof bytes);
  for (size_t at = COUNT_AND_WIDTH; at < COUNT_AND_WIDTH + 8; at++) {
    ledger books = {0};
    batten_allocator allocator = allocator_of(&books);
    batten_object made;
    batten_error error;
    bytes[at] ^= 0x10;
    seal(bytes, size);
    CHECK(batten_deserialize(bytes, size, &allocator, &made, &error) == BATTEN_BAD_BYTES);
    CHECK(!strstr(error.message, "checksum") && books.peak == 0);
    bytes[at] ^= 0x10;
  }
  destroy_scene(s);
}

const test memory_tests[] = {{"makes nothing and leaks nothing when any allocation fails", failed_making},
                             {"leaves a curve as it was when an edit runs out of memory", failed_edits},
                             {"allocates nothing to read", reading},
                             {"grows geometrically as keys are appended", appending},
                             {"holds at most 64 bytes a knot", size_of_a_knot},
                             {"says how much a curve will hold", stated_size},
                             {"holds a track of 8 keys in under 500 bytes", size_of_a_track},
                             {"allocates nothing for a size that the bytes cannot hold", lying_bytes},
                             {NULL, NULL}};
