/* One object of each kind, and every way of reading them. */
#ifndef SCENE_H
#define SCENE_H

#include "make.h"

typedef struct scene {
  batten_curve *curve;
  batten_rotation *rotation;
  batten_path *path;
  batten_clip *clip, *packed;
} scene;

static inline scene make_scene(const batten_allocator *allocator) {
  scene s = {make_curve(40, 1, options_for(BATTEN_AKIMA86, BATTEN_EXTRAPOLATE_OFFSET), allocator),
             make_rotation(allocator), make_path(allocator), NULL, NULL};
  const batten_clip_member members[] = {{s.curve, NULL}, {NULL, s.rotation}};
  const batten_clip_options options = {(const char *[]){"height", "turn"}, BATTEN_EXTRAPOLATE_CLAMP,
                                       BATTEN_EXTRAPOLATE_LOOP, &(batten_event){1, "step"}, 1};
  CHECK(batten_clip_create_with(members, 2, &options, allocator, &s.clip, NULL) == BATTEN_OK);
  CHECK(batten_clip_pack(s.clip, 0.1, 0.1, allocator, &s.packed, NULL) == BATTEN_OK);
  return s;
}

static inline void destroy_scene(scene s) {
  batten_clip_destroy(s.packed);
  batten_clip_destroy(s.clip);
  batten_path_destroy(s.path);
  batten_rotation_destroy(s.rotation);
  batten_curve_destroy(s.curve);
}

/* Returns a sum of the answers. */
static inline double read_scene(const scene *s) {
  enum { QUERIES = 128 };
  double x[QUERIES], y[4 * QUERIES], sum = batten_curve_at(s->curve, 1.5);
  size_t count;
  batten_interval range;
  unsigned char bytes[1024];
  make_queries(s->curve, x, QUERIES);
#define ADD(call, answer) (CHECK((call) == BATTEN_OK), sum += (double)(answer))
  ADD(batten_curve_eval_batch(s->curve, x, QUERIES, y, NULL), y[QUERIES - 1]);
  ADD(batten_curve_derivative(s->curve, 2, x, QUERIES, y, NULL), y[QUERIES - 1]);
  ADD(batten_curve_integral(s->curve, -100, 1e9, y, NULL), y[0]);
  ADD(batten_curve_solve(s->curve, 0, y, QUERIES, &count, NULL), y[0]);
  ADD(batten_curve_extrema(s->curve, NULL, 0, &count, NULL), count);
  ADD(batten_curve_inflections(s->curve, y, QUERIES, &count, NULL), y[0]);
  ADD(batten_curve_range(s->curve, &range, NULL), range.high);
  ADD(batten_rotation_eval(s->rotation, x, QUERIES, y, NULL), y[4 * QUERIES - 1]);
  ADD(batten_path_eval(s->path, x, QUERIES, y, NULL, NULL), y[2 * QUERIES - 1]);
  ADD(batten_path_frames(s->path, x, QUERIES, NULL, y, NULL), y[4 * QUERIES - 1]);
  ADD(batten_easing_eval(&sample_easing, x, QUERIES, y, NULL), y[QUERIES - 1]);
  ADD(batten_path_nearest(s->path, x, &y[0], &y[1], NULL), y[1]);
  ADD(batten_clip_sample(s->clip, 1.25, y, NULL), y[4]);
  ADD(batten_clip_sample(s->packed, 100, y + 5, NULL), y[9]);
  ADD(batten_clip_blend(s->packed, y, y + 5, &(double){0.25}, 1, y, NULL), y[4]);
  ADD(batten_clip_events(s->packed, 0, 1000, NULL, NULL, &count, NULL), count);
#undef ADD
  return sum + (double)batten_curve_serialize(s->curve, bytes, sizeof bytes);
}

#endif
