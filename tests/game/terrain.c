/* A game's ground: it makes one surface, and reads its height. */
#include <batten.h>
#include <stdio.h>

int main(void) {
  const double keys[] = {0, 2};
  const double heights[] = {0, 2, 4, 6};
  batten_surface *ground;
  if (batten_surface_create(keys, 2, keys, 2, heights, NULL, NULL, &ground, NULL) != BATTEN_OK) return 1;
  printf("%g\n", batten_surface_at(ground, 1, 1));
  batten_surface_destroy(ground);
  return 0;
}
