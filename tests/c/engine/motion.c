/* What only C can reach of tweens and layered poses. */
#include "tests.h"

static void tweens_are_plain_structs(void) {
  const batten_tween_options spring = {.size = sizeof spring, .duration = 0.5, .is_spring = true};
  batten_tween tweens[2];
  CHECK(batten_tween_init(tweens, (const double[]){0, 0}, 2, &spring, NULL) == BATTEN_OK);
  CHECK(batten_tween_to(tweens, (const double[]){100, -100}, 0, NULL) == BATTEN_OK);
  tweens[1] = tweens[0];
  CHECK(batten_tween_set(tweens, (const double[]){1, 2}, NULL) == BATTEN_OK);
  float values[4];
  batten_tweens_at_floats(tweens, 2, 0.2, values);
  CHECK(values[0] == 1 && values[1] == 2 && fabsf(values[3] + 71.541569F) < 1e-5F);
  CHECK(batten_tween_init(tweens, sample_points, 5, NULL, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_tween_to(tweens, NULL, 0, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_tween_to(NULL, sample_points, 0, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(isnan(batten_tween_domain(NULL).high));
}

static void chains_follow_one_another(void) {
  const batten_tween_options options = {.size = sizeof options, .duration = 1};
  const batten_move later = {.size = sizeof later, .delay = 0.5};
  batten_chain *chain;
  CHECK(batten_chain_create(&(double){0}, 1, &options, NULL, &chain, NULL) == BATTEN_OK);
  CHECK(batten_chain_to(chain, &(double){100}, 0, NULL, NULL) == BATTEN_OK);
  for (int k = 0; k < 9; k++)
    CHECK(batten_chain_after(chain, &(double){k}, &later, NULL) == BATTEN_OK);
  double value;
  batten_chain_at(chain, 2, &value, NULL);
  CHECK(value == 50 && batten_chain_domain(chain).high == 14.5);
  CHECK(batten_chain_to(chain, NULL, 0, &later, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_chain_after(NULL, &value, NULL, NULL) == BATTEN_BAD_ARGUMENT);
  batten_chain_destroy(chain);
}

static void poses_of_floats(void) {
  batten_curve *track = make_curve(5, 2, batten_default_options(), NULL);
  batten_clip *clip;
  CHECK(batten_clip_create(&(batten_clip_member){track, NULL}, 1, NULL, &clip, NULL) == BATTEN_OK);
  const float a[] = {1, 2};
  float b[] = {5, 10};
  CHECK(batten_clip_mix_floats(clip, (const float *[]){a, b}, (const float[]){3, 1}, 2, b, NULL) ==
        BATTEN_OK);
  CHECK(b[0] == 2 && b[1] == 4);
  CHECK(batten_clip_add_floats(clip, b, b, a, &(float){2}, 1, b, NULL) == BATTEN_OK);
  CHECK(b[0] == 4 && b[1] == 8);
  CHECK(batten_clip_mix_floats(clip, (const float *[]){NULL}, a, 1, b, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_clip_add_floats(clip, b, NULL, a, a, 1, b, NULL) == BATTEN_BAD_ARGUMENT);
  batten_clip_destroy(clip);
  batten_curve_destroy(track);
}

const test motion_tests[] = {{"tweens are plain structs", tweens_are_plain_structs},
                             {"chains follow one another", chains_follow_one_another},
                             {"poses of floats mix and add", poses_of_floats},
                             {NULL, NULL}};
