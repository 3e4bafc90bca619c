/* The animation from the editor's JSON, in C alone. */
#include <stdio.h>

#include "animation.h"

static bool take_objects(const batten_document *document, animation *fresh, batten_error *error) {
  batten_path *path = NULL;
  batten_curve *colour = NULL;
  batten_curve *scale = NULL;
  bool is_whole = batten_document_number(document, "speed", &fresh->speed, error) == BATTEN_OK &&
                  batten_document_path(document, "path", &path, error) == BATTEN_OK &&
                  batten_document_curve(document, "colour", &colour, error) == BATTEN_OK &&
                  batten_document_curve(document, "scale", &scale, error) == BATTEN_OK;
  fresh->path = path;
  fresh->colour = colour;
  fresh->scale = scale;
  return is_whole;
}

void animation_load(animation *fresh, watched_file *file) {
  batten_document *document;
  batten_error error;
  const char *problem = error.message;
  if (batten_document_parse(file->source, file->size, NULL, &document, &error) == BATTEN_OK &&
      take_objects(document, fresh, &error)) {
    bool fits = batten_path_dimensions(fresh->path) == 2 && batten_curve_channels(fresh->colour) == 3;
    problem = fits ? NULL : "'path' must have 2 dimensions, and 'colour' 3 channels";
  }
  batten_document_destroy(document);
  if (problem) snprintf(file->problem, sizeof file->problem, "%s: %s", file->name, problem);
}

void animation_close(animation *current) {
  batten_path_destroy((batten_path *)current->path);
  batten_curve_destroy((batten_curve *)current->colour);
  batten_curve_destroy((batten_curve *)current->scale);
  *current = (animation){0};
}
