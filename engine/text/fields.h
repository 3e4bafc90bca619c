/* The fields of a description, and where each may stand. docs/batten.schema.json says the same, and a test
 * holds it to that. */
#ifndef BT_FIELDS_H
#define BT_FIELDS_H

#include "document.h"

enum { BT_DESCRIPTION_VERSION = 1 };

typedef enum bt_object_kind {
  BT_CURVE_OBJECT,
  BT_TRACK_OBJECT, /* a curve with an animator's defaults */
  BT_ROTATION_OBJECT,
  BT_PATH_OBJECT,
  BT_CLIP_OBJECT,
  BT_PACKED_OBJECT,
  BT_SURFACE_OBJECT
} bt_object_kind;

/* In that order, and then NULL. */
extern const char *const bt_object_kinds[];

/* The tables of a description, as flags. A member is also a curve or a rotation. */
enum {
  BT_IN_CURVE = 1 << 0,
  BT_IN_ROTATION = 1 << 1,
  BT_IN_PATH = 1 << 2,
  BT_IN_CLIP = 1 << 3,
  BT_IN_PACKED = 1 << 4,
  BT_IN_MEMBER = 1 << 5,
  BT_IN_CURVE_KEY = 1 << 6,
  BT_IN_ROTATION_KEY = 1 << 7,
  BT_IN_PATH_KEY = 1 << 8,
  BT_IN_EVENT = 1 << 9,
  BT_IN_BASIS = 1 << 10,
  BT_IN_END = 1 << 11,
  BT_IN_SIDES = 1 << 12,
  BT_IN_SURFACE = 1 << 13,
  BT_IN_AXES = 1 << 14,

  BT_IN_OBJECT = BT_IN_CURVE | BT_IN_ROTATION | BT_IN_PATH | BT_IN_CLIP | BT_IN_PACKED | BT_IN_SURFACE,
  BT_IN_TIMELINE = BT_IN_CURVE | BT_IN_ROTATION,
  BT_IN_TIMELINE_KEY = BT_IN_CURVE_KEY | BT_IN_ROTATION_KEY
};

/* Each field's constant, its name, and the tables that may have it. */
#define BT_FIELDS(FIELD)                                                                                     \
  FIELD(BT_METHOD_FIELD, "method", BT_IN_TIMELINE | BT_IN_PATH | BT_IN_SURFACE)                              \
  FIELD(BT_KEYS_FIELD, "keys", BT_IN_TIMELINE | BT_IN_PATH)                                                  \
  FIELD(BT_X_FIELD, "x", BT_IN_TIMELINE_KEY | BT_IN_SURFACE | BT_IN_AXES)                                    \
  FIELD(BT_Y_FIELD, "y", BT_IN_TIMELINE_KEY | BT_IN_SURFACE | BT_IN_AXES)                                    \
  FIELD(BT_Z_FIELD, "z", BT_IN_SURFACE)                                                                      \
  FIELD(BT_EASE_FIELD, "ease", BT_IN_TIMELINE | BT_IN_TIMELINE_KEY)                                          \
  FIELD(BT_SLOPE_FIELD, "slope", BT_IN_TIMELINE_KEY | BT_IN_END)                                             \
  FIELD(BT_SLOPE_IN_FIELD, "slope_in", BT_IN_TIMELINE_KEY)                                                   \
  FIELD(BT_SLOPE_OUT_FIELD, "slope_out", BT_IN_TIMELINE_KEY)                                                 \
  FIELD(BT_WEIGHT_IN_FIELD, "weight_in", BT_IN_CURVE_KEY)                                                    \
  FIELD(BT_WEIGHT_OUT_FIELD, "weight_out", BT_IN_CURVE_KEY)                                                  \
  FIELD(BT_POINT_FIELD, "point", BT_IN_PATH_KEY)                                                             \
  FIELD(BT_HANDLE_IN_FIELD, "handle_in", BT_IN_PATH_KEY)                                                     \
  FIELD(BT_HANDLE_OUT_FIELD, "handle_out", BT_IN_PATH_KEY)                                                   \
  FIELD(BT_ROLL_FIELD, "roll", BT_IN_PATH_KEY)                                                               \
  FIELD(BT_EXTRAPOLATE_FIELD, "extrapolate", BT_IN_TIMELINE | BT_IN_CLIP | BT_IN_SURFACE)                    \
  FIELD(BT_BEFORE_FIELD, "before", BT_IN_SIDES)                                                              \
  FIELD(BT_AFTER_FIELD, "after", BT_IN_SIDES)                                                                \
  FIELD(BT_PERIODIC_FIELD, "periodic", BT_IN_TIMELINE)                                                       \
  FIELD(BT_PERIOD_FIELD, "period", BT_IN_CURVE | BT_IN_SURFACE)                                              \
  FIELD(BT_DEGREE_FIELD, "degree", BT_IN_CURVE)                                                              \
  FIELD(BT_BASIS_FIELD, "basis", BT_IN_CURVE)                                                                \
  FIELD(BT_LEFT_FIELD, "left", BT_IN_CURVE | BT_IN_SURFACE)                                                  \
  FIELD(BT_RIGHT_FIELD, "right", BT_IN_CURVE | BT_IN_SURFACE)                                                \
  FIELD(BT_SECOND_FIELD, "second", BT_IN_END)                                                                \
  FIELD(BT_TOLERANCE_FIELD, "tolerance", BT_IN_CURVE)                                                        \
  FIELD(BT_SORT_FIELD, "sort", BT_IN_CURVE)                                                                  \
  FIELD(BT_REPEATS_FIELD, "repeats", BT_IN_CURVE)                                                            \
  FIELD(BT_MISSING_FIELD, "missing", BT_IN_CURVE)                                                            \
  FIELD(BT_MAX_GAP_FIELD, "max_gap", BT_IN_CURVE)                                                            \
  FIELD(BT_LOG_FIELD, "log", BT_IN_CURVE | BT_IN_SURFACE)                                                    \
  FIELD(BT_WRAP_FIELD, "wrap", BT_IN_CURVE)                                                                  \
  FIELD(BT_CLOSED_FIELD, "closed", BT_IN_PATH)                                                               \
  FIELD(BT_UP_FIELD, "up", BT_IN_PATH)                                                                       \
  FIELD(BT_FRAME_FIELD, "frame", BT_IN_PATH)                                                                 \
  FIELD(BT_MEMBERS_FIELD, "members", BT_IN_CLIP)                                                             \
  FIELD(BT_EVENTS_FIELD, "events", BT_IN_CLIP)                                                               \
  FIELD(BT_TIME_FIELD, "time", BT_IN_EVENT)                                                                  \
  FIELD(BT_NAME_FIELD, "name", BT_IN_MEMBER | BT_IN_EVENT)                                                   \
  FIELD(BT_ALIAS_FIELD, "alias", BT_IN_MEMBER)                                                               \
  FIELD(BT_BYTES_FIELD, "bytes", BT_IN_PACKED)                                                               \
  FIELD(BT_KIND_FIELD, "kind", BT_IN_OBJECT | BT_IN_BASIS)                                                   \
  FIELD(BT_PARAMETER_FIELD, "parameter", BT_IN_BASIS)                                                        \
  FIELD(BT_SLOPES_FIELD, "slopes", BT_IN_TIMELINE)                                                           \
  FIELD(BT_LABELS_FIELD, "labels", BT_IN_CURVE)                                                              \
  FIELD(BT_LONG_HANDLES_FIELD, "long_handles", BT_IN_CURVE)                                                  \
  FIELD(BT_VERSION_FIELD, "version", BT_IN_OBJECT)                                                           \
  FIELD(BT_SCHEMA_FIELD, "$schema", BT_IN_OBJECT)

#define BT_AS_CONSTANT(constant, name, tables) constant,
typedef enum bt_field { BT_FIELDS(BT_AS_CONSTANT) BT_FIELD_COUNT } bt_field;

const char *bt_field_name(bt_field field);
bool bt_may_stand_in(bt_field field, unsigned tables);

/* The words for the numbers that JSON lacks. "nan" is the name of a mode, so that number has a sign. */
const char *bt_word_for(double number);
bool bt_number_for(batten_string word, double *number);

bool bt_has_kind(const batten_document *document, size_t index, bt_object_kind kind);

/* Whether a value describes an object. A misspelt or missing kind must not make one pass for plain values. */
bool bt_is_description(const batten_document *document, size_t index);

#endif
