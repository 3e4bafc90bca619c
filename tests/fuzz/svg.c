/* Reads the input as an SVG path and as a CSS easing, and uses what comes of it. */
#include "../c/check.h"

static void use_path(const batten_path *path) {
  const double length = batten_path_length(path);
  const double at[] = {0, length / 3, length};
  double positions[6], directions[6], ups[6], gap;
  CHECK(length >= 0);
  CHECK(batten_path_eval(path, at, 3, positions, directions, NULL) == BATTEN_OK);
  CHECK(batten_path_frames(path, at, 3, ups, NULL, NULL) == BATTEN_OK);
  for (size_t k = 0; k < 6; k++)
    CHECK(isfinite(positions[k]) && isfinite(directions[k]) && isfinite(ups[k]));
  CHECK(batten_path_nearest(path, positions + 2, NULL, &gap, NULL) == BATTEN_OK && gap >= 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  char *text = calloc(size + 1, 1);
  CHECK(text);
  memcpy(text, bytes, size);
  batten_svg svg = {.text = text};
  for (batten_path *path; batten_path_from_svg(&svg, NULL, &path, NULL) == BATTEN_OK && path;
       batten_path_destroy(path))
    use_path(path);
  batten_curve *curve;
  if (batten_curve_from_css(text, NULL, &curve, NULL) == BATTEN_OK)
    CHECK(isfinite(batten_curve_at(curve, 0.5)));
  batten_curve_destroy(curve);
  batten_easing_parse(text, &(batten_easing){0}, NULL);
  free(text);
  return 0;
}
