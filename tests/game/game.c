/* The least that a game does: it makes one track, and reads it. */
#include <batten.h>
#include <stdio.h>

int main(void) {
  const double times[] = {0, 1, 2};
  const double heights[] = {0, 3, 1};
  const batten_options options = batten_track_options(false);
  batten_curve *jump;
  if (batten_curve_create(times, heights, 3, 1, &options, NULL, &jump, NULL) != BATTEN_OK) return 1;
  printf("%g\n", batten_curve_at(jump, 0.5));
  batten_curve_destroy(jump);
  return 0;
}
