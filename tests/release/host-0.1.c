/* A host written against release 0.1, with every function of its two headers. It never changes. */
#include <batten_lua.h>
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wmissing-field-initializers" /* its structs are filled by position */

static batten_error error;
static const double x[] = {0, 1, 2.5, 4, 7}, y[] = {0, 1, 0.5, 2, 3};
static const float at[] = {0.5F, 9};
static double out[16];
static float narrow[16];

static void show(batten_status status, size_t count) {
  if (status != BATTEN_OK) exit(1 + (puts(error.message) < 0));
  for (size_t i = 0; i < count; i++)
    printf("%.9g%c", out[i], i + 1 < count ? ' ' : '\n');
}

static void read_curve(const batten_curve *c) {
  size_t count;
  batten_extremum turn;
  batten_interval range;
  double points[4][2];
  show(batten_curve_eval(c, 3, out, &error), 1);
  show(batten_curve_eval_batch(c, (double[]){-1, 0.5, 9}, 3, out, &error), 3);
  show(batten_curve_derivative(c, 1, x, 2, out, &error), 2);
  show(batten_curve_sample(c, 3, out, out + 3, &error), 6);
  show(batten_curve_integral(c, -1, 8, out, &error), 1);
  show(batten_curve_solve(c, 0.75, out, 1, &count, &error), 1);
  show(batten_curve_inflections(c, out, 1, &count, &error), 1);
  show(batten_curve_coefficients(c, 1, out, &error), 4);
  show(batten_curve_key(c, 1, out, out + 1, out + 2, out + 3, &error), 4);
  show(batten_curve_extrema(c, &turn, 1, &count, &error), 0);
  show(batten_curve_range(c, &range, &error), 0);
  show(batten_curve_bezier(c, 0, points, &error), 0);
  show(batten_curve_eval_floats(c, at, 2, narrow, &error), 0);
  show(batten_curve_derivative_floats(c, 2, at, 2, narrow + 2, &error), 0);
  printf("%.9g %.9g %.9g %g %g %zu %zu %g %d\n", turn.x, range.high, points[1][1], (double)narrow[1],
         (double)narrow[2], batten_curve_count(c), batten_curve_channels(c), batten_curve_domain(c).high,
         batten_curve_options(c).method);
}

static batten_curve *curves(void) {
  const batten_options spline = {BATTEN_SPLINE,
                                 {BATTEN_POWER, 3},
                                 {BATTEN_END_SLOPE, 1, NULL},
                                 {BATTEN_END_NOT_A_KNOT, 0, NULL},
                                 NULL,
                                 NULL,
                                 0,
                                 false,
                                 BATTEN_EXTRAPOLATE_CLAMP,
                                 BATTEN_EXTRAPOLATE_DEFAULT};
  const batten_options choices[] = {spline, batten_track_options(false), batten_default_options()};
  batten_curve *c = NULL, *copy, *channel, *lean;
  for (int k = 0; k < 3; k++) {
    batten_curve_destroy(c);
    show(batten_curve_create(x, y, 5, 1, &choices[k], NULL, &c, &error), 0);
    read_curve(c);
  }
  show(batten_curve_copy(c, NULL, &copy, &error), 0);
  show(batten_curve_insert(copy, (batten_key){5, y + 1, NULL, NULL}, NULL, &error), 0);
  show(batten_curve_move(copy, 1, (batten_key){1.5, y + 3, NULL, NULL}, NULL, &error), 0);
  show(batten_curve_remove(copy, 0, &error), 0);
  show(batten_curve_channel(copy, 0, NULL, &channel, &error), 0);
  show(batten_curve_simplify(channel, 0.01, NULL, &lean, &error), 0);
  printf("%.9g %d\n", batten_curve_at(lean, 2), batten_curve_remove(lean, 9, NULL));
  batten_curve_destroy(copy), batten_curve_destroy(channel), batten_curve_destroy(lean);
  return c;
}

static void animation(const batten_curve *track) {
  const double turns[] = {0, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0}, points[] = {0, 0, 4, 0, 4, 3};
  const batten_rotation_options spin = {BATTEN_ROTATION_SMOOTH, false, BATTEN_EXTRAPOLATE_LOOP,
                                        batten_rotation_default_options().after};
  const batten_path_options lap = {batten_path_default_options().method, true};
  batten_rotation *r;
  batten_path *p;
  batten_clip *clip;
  show(batten_rotation_create(x, turns, 3, &spin, NULL, &r, &error), 0);
  show(batten_path_create(points, 3, 2, &lap, NULL, &p, &error), 0);
  show(batten_clip_create((batten_clip_member[]){{track, NULL}, {NULL, r}}, 2, NULL, &clip, &error), 0);
  show(batten_rotation_eval(r, (double[]){-0.75}, 1, out, &error), 4);
  show(batten_path_eval(p, y + 3, 1, out, out + 2, &error), 4);
  show(batten_path_nearest(p, y + 3, out, out + 1, &error), 2);
  show(batten_clip_sample(clip, 1.5, out, &error), 5);
  show(batten_rotation_eval_floats(r, at, 1, narrow, &error), 0);
  show(batten_path_eval_floats(p, at, 1, narrow + 4, NULL, &error), 0);
  show(batten_clip_sample_floats(clip, 9, narrow + 6, &error), 0);
  printf("%g %g %g %zu %g %zu %.9g %zu %g\n", (double)narrow[2], (double)narrow[4], (double)narrow[6],
         batten_rotation_count(r), batten_rotation_domain(r).high, batten_path_dimensions(p),
         batten_path_length(p), batten_clip_channels(clip), batten_clip_domain(clip).high);
  unsigned char bytes[3][1024];
  const size_t sizes[] = {batten_curve_serialize(track, bytes[0], 1024),
                          batten_rotation_serialize(r, bytes[1], 1024),
                          batten_path_serialize(p, bytes[2], 1024)};
  for (int k = 0; k < 3; k++) {
    batten_object o = {NULL, NULL, NULL};
    show(batten_deserialize(bytes[k], sizes[k], NULL, &o, &error), 0);
    printf("%d%d%d\n", !o.curve, !o.rotation, !o.path);
    batten_curve_destroy(o.curve), batten_rotation_destroy(o.rotation), batten_path_destroy(o.path);
  }
  batten_clip_destroy(clip), batten_path_destroy(p), batten_rotation_destroy(r);
}

int main(int argc, char **argv) {
  show(batten_linspace(0, 1, 3, out, &error), 3);
  show(batten_basis_shape((batten_basis){BATTEN_EXPONENTIAL, 2}, 0.25, 1, 2, out, &error), 1);
  show(batten_basis_function((batten_basis){BATTEN_POWER_SQUARE, 5}, 0.25, out, out + 1, &error), 2);
  printf("%s %s %s %s %d %d\n", batten_method_name(BATTEN_STEP),
         batten_extrapolation_name(BATTEN_EXTRAPOLATE_OFFSET), batten_basis_name(BATTEN_TWO_QUADRATICS),
         batten_format_number(0.1).text, !batten_backend(&error),
         batten_method_takes(BATTEN_SPLINE) == (BATTEN_TAKES_BASIS | BATTEN_TAKES_ENDS));
  batten_curve *c = curves();
  animation(c);
  lua_State *L = luaL_newstate();
  luaL_requiref(L, "batten", luaopen_batten, 1);
  luaL_openlibs(L);
  batten_lua_pushcurve(L, c);
  lua_setglobal(L, "given");
  if (argc < 2 || luaL_dofile(L, argv[1])) return puts(lua_tostring(L, -1)), 1;
  printf("%d%d%d\n", !batten_lua_tocurve(L, -3), !batten_lua_torotation(L, -2), !batten_lua_topath(L, -1));
  lua_close(L);
  batten_curve_destroy(c);
  return 0;
}
