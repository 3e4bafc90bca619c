/* Each gives 0 to hand its call back. Otherwise, one that reads a row gives how many numbers it wrote. */
#include "shortcuts.h"

#include "easing.h"
#include "makers.h"
#include "tween.h"

enum {
  WIDEST_ROW = 4,  /* that jit.c returns */
  MOST_FIELDS = 64 /* its room for a row */
};

static int count_if(batten_status status, size_t count) {
  return status == BATTEN_OK ? (int)count : 0;
}

static int read_curve(const bl_object *curve, double x, double *row) {
  if (curve->width > WIDEST_ROW) return 0;
  if (curve->width > 1) return count_if(batten_curve_eval(curve->engine, x, row, NULL), curve->width);
  *row = batten_curve_at(curve->engine, x);
  return !isnan(*row);
}

static int read_function(const bl_object *function, double x, double *row) {
  if (function->width > WIDEST_ROW) return 0;
  return count_if(batten_function_eval(function->engine, &x, 1, row, NULL), function->width);
}

static int read_easing(const bl_object *easing, double u, double *row) {
  return count_if(batten_easing_eval(easing->engine, &u, 1, row, NULL), 1);
}

static int read_rotation(const bl_object *rotation, double time, double *row) {
  return count_if(batten_rotation_eval(rotation->engine, &time, 1, row, NULL), 4);
}

static int read_tween_up_to(size_t widest, const bl_object *tween, double now, double *row) {
  if (tween->width > widest) return 0;
  batten_chain_at(tween->engine, now, row, NULL);
  return (int)tween->width;
}

static int read_tween(const bl_object *tween, double now, double *row) {
  return read_tween_up_to(WIDEST_ROW, tween, now, row);
}

static int read_fields(const bl_object *tween, double now, double *row) {
  return read_tween_up_to(MOST_FIELDS, tween, now, row);
}

static int aim_tween(bl_object *tween, double target, double now) {
  return tween->width == 1 && !tween->busy &&
         batten_chain_to(tween->engine, &target, now, NULL, NULL) == BATTEN_OK;
}

static int read_position(const bl_object *path, double distance, double *row) {
  return count_if(batten_path_eval(path->engine, &distance, 1, row, NULL, NULL), path->width);
}

static int read_direction(const bl_object *path, double distance, double *row) {
  return count_if(batten_path_eval(path->engine, &distance, 1, NULL, row, NULL), path->width);
}

static int read_up(const bl_object *path, double distance, double *row) {
  return count_if(batten_path_frames(path->engine, &distance, 1, row, NULL, NULL), path->width);
}

static int read_frame(const bl_object *path, double distance, double *row) {
  return count_if(batten_path_frames(path->engine, &distance, 1, NULL, row, NULL), 4);
}

static int read_surface(const bl_object *surface, double x, double y, double *row) {
  *row = batten_surface_at(surface->engine, x, y);
  return !isnan(*row);
}

static int read_element(bl_array *array, double i, double *row) {
  const double *element = bl_element_at(array, i);
  if (element) *row = *element;
  return element != NULL;
}

static int store_element(bl_array *array, double i, double value) {
  double *element = bl_element_at(array, i);
  if (element) *element = value;
  return element != NULL;
}

static int count_elements(const bl_array *array) {
  return (int)array->count;
}

static int sample_pose(const bl_object *clip, double time, bl_array *out) {
  return out->count >= clip->width && batten_clip_sample(clip->engine, time, out->values, NULL) == BATTEN_OK;
}

static int blend_poses(const bl_object *clip, const bl_array *a, const bl_array *b, double weight,
                       bl_array *out) {
  if (a->count < clip->width || b->count < clip->width || out->count < clip->width) return 0;
  return batten_clip_blend(clip->engine, a->values, b->values, &weight, 1, out->values, NULL) == BATTEN_OK;
}

const bl_shortcut bl_shortcuts[] = {
    {&bl_curve_class, "__call", "row", (bl_any_function *)read_curve},
    {&bl_curve_class, "eval", "row", (bl_any_function *)read_curve},
    {&bl_easing_class, "__call", "row", (bl_any_function *)read_easing},
    {&bl_rotation_class, "__call", "row", (bl_any_function *)read_rotation},
    {&bl_rotation_class, "eval", "row", (bl_any_function *)read_rotation},
    {&bl_tween_class, "__call", "row", (bl_any_function *)read_tween},
    {&bl_tween_class, "eval", "row", (bl_any_function *)read_tween},
    {&bl_tween_class, "apply", "apply", (bl_any_function *)read_fields},
    {&bl_tween_class, "to", "aim", (bl_any_function *)aim_tween},
    {&bl_function_class, "__call", "row", (bl_any_function *)read_function},
    {&bl_function_class, "eval", "row", (bl_any_function *)read_function},
    {&bl_path_class, "__call", "row", (bl_any_function *)read_position},
    {&bl_path_class, "eval", "row", (bl_any_function *)read_position},
    {&bl_path_class, "at", "row", (bl_any_function *)read_position},
    {&bl_path_class, "direction", "row", (bl_any_function *)read_direction},
    {&bl_path_class, "up", "row", (bl_any_function *)read_up},
    {&bl_path_class, "rotation", "row", (bl_any_function *)read_frame},
    {&bl_surface_class, "__call", "height", (bl_any_function *)read_surface},
    {&bl_surface_class, "eval", "height", (bl_any_function *)read_surface},
    {&bl_array_class, "__index", "row", (bl_any_function *)read_element},
    {&bl_array_class, "__newindex", "store", (bl_any_function *)store_element},
    {&bl_array_class, "__len", "length", (bl_any_function *)count_elements},
    {&bl_clip_class, "sample", "sample", (bl_any_function *)sample_pose},
    {&bl_clip_class, "blend", "blend", (bl_any_function *)blend_poses},
    {NULL, NULL, NULL, NULL}};
