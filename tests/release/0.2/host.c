/* A program written against release 0.2, and compiled with that release's header. It never changes. */
#include "batten.h"

#include <stdio.h>
#include <stdlib.h>

static batten_error error;

static void need(batten_status status) {
  if (status == BATTEN_OK) return;
  puts(error.message);
  exit(1);
}

static bool print_event(void *context, size_t index, double time) {
  printf("%s %zu %.8g\n", (const char *)context, index, time);
  return true;
}

static batten_curve *use_curves(void) {
  const double x[] = {1, 2, 3.5, 5}, y[] = {350, 20, 90, 80}, slope = 2, weight = 0.5;
  batten_easing easing;
  need(batten_easing_parse("out-back", &easing, &error));
  batten_options options = batten_track_options(false);
  options.wrap = (batten_interval){0, 360};
  options.period = 6;
  options.sort = true;
  batten_curve *curve, *smooth;
  need(batten_curve_create(x, y, 4, 1, &options, NULL, &curve, &error));
  need(batten_curve_set_ease(curve, 0, &easing, &error));
  need(batten_curve_set_slopes(curve, 2, &slope, NULL, &error));
  need(batten_curve_set_weights(curve, 2, NULL, &weight, &error));
  batten_cursor cursor = batten_curve_cursor(curve);
  options = batten_curve_options(curve);
  printf("%.8g %.8g %g %zu\n", batten_cursor_at(&cursor, 1.5), batten_curve_at(curve, 10), options.period,
         options.ease_count);
  double lambda = 1, x_of_half = 0, half = 200;
  batten_function *area, *inverse;
  need(batten_smooth(x, y, NULL, 4, &lambda, NULL, &smooth, &error));
  need(batten_curve_antiderivative(smooth, NULL, &area, &error));
  need(batten_function_inverse(area, NULL, &inverse, &error));
  need(batten_function_eval(inverse, &half, 1, &x_of_half, &error));
  printf("%.8g %s\n", x_of_half, batten_function_name(inverse));
  batten_function_destroy(inverse);
  batten_function_destroy(area);
  batten_curve_destroy(smooth);
  return curve;
}

static void use_path(void) {
  const double points[] = {0, 0, 0, 4, 0, 1, 4, 3, 0}, roll[] = {0, 0.2, 0}, distance = 2;
  batten_path_options options = batten_path_default_options();
  options.roll = roll;
  batten_path *path;
  double up[3];
  need(batten_path_create(points, 3, 3, &options, NULL, &path, &error));
  need(batten_path_frames(path, &distance, 1, up, NULL, &error));
  printf("%.8g %.8g\n", batten_path_length(path), up[1]);
  batten_path_destroy(path);
}

static void use_clips(const batten_curve *track) {
  const double times[] = {1, 7}, turns[] = {0, 0, 0, 1, 0, 1, 0, 1};
  batten_rotation_options turning = batten_rotation_default_options();
  turning.method = BATTEN_ROTATION_LINEAR;
  batten_rotation *rotation;
  need(batten_rotation_create(times, turns, 2, &turning, NULL, &rotation, &error));
  batten_clip_options options = batten_clip_default_options();
  options.names = (const char *const[]){"heading", "turn"};
  options.before = options.after = BATTEN_EXTRAPOLATE_LOOP;
  options.events = &(batten_event){2, "step"};
  options.event_count = 1;
  batten_clip *clip, *packed;
  batten_member_info info;
  float pose[5];
  need(batten_clip_create_with((batten_clip_member[]){{track, NULL}, {NULL, rotation}}, 2, &options, NULL,
                               &clip, &error));
  need(batten_clip_pack(clip, 0.001, 0.0001, NULL, &packed, &error));
  need(batten_clip_sample_floats(packed, 8, pose, &error));
  need(batten_clip_events(packed, 0, 10, print_event, "event", NULL, &error));
  printf("%.1f %.2f %zu\n", (double)pose[0], (double)pose[2],
         batten_clip_find(packed, "turn", &info) ? info.place : 0);
  batten_clip_destroy(packed);
  batten_clip_destroy(clip);
  batten_rotation_destroy(rotation);
}

int main(void) {
  batten_curve *curve = use_curves();
  use_path();
  use_clips(curve);
  batten_curve_destroy(curve);
  return 0;
}
