/* A clip's nodes in the model's space, and how far those of two clips lie apart: the inner loops of
 * scripts/batten/gltf/rig.lua.
 *
 * A rig is an array with a row for each node, parents first. A row has the number of its parent's row, or 0;
 * where its translation, rotation and scale start in a pose, or 0; and then those ten numbers at rest. */
#include "../core/array.h"
#include "native.h"

enum { TRANSLATION, ROTATION, SCALE, PARTS };
enum { PARENT, PLACES, AT_REST = PLACES + PARTS, ROW = AT_REST + 10 };

static const int part_sizes[PARTS] = {3, 4, 3};
static const int rest_offsets[PARTS] = {0, 3, 7};

#define FLAT 1e-3 /* of a node's greatest scale: one that is thinner than this counts as so thin */

typedef struct vector {
  double x, y, z;
} vector;

/* Three columns, and then the translation. */
typedef struct matrix {
  vector at[4];
} matrix;

static double dot(vector a, vector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static vector plus(vector a, vector b) {
  return (vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static vector times(vector a, double factor) {
  return (vector){a.x * factor, a.y * factor, a.z * factor};
}

static vector cross(vector a, vector b) {
  return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static vector mix(const vector columns[3], vector shares) {
  return plus(plus(times(columns[0], shares.x), times(columns[1], shares.y)), times(columns[2], shares.z));
}

static matrix matrix_of(const double *t, const double *q, const double *s) {
  const double x = q[0], y = q[1], z = q[2], w = q[3];
  const double twice = 2 / (x * x + y * y + z * z + w * w);
  return (matrix){
      {times((vector){1 - twice * (y * y + z * z), twice * (x * y + z * w), twice * (x * z - y * w)}, s[0]),
       times((vector){twice * (x * y - z * w), 1 - twice * (x * x + z * z), twice * (y * z + x * w)}, s[1]),
       times((vector){twice * (x * z + y * w), twice * (y * z - x * w), 1 - twice * (x * x + y * y)}, s[2]),
       {t[0], t[1], t[2]}}};
}

typedef struct posed_rig {
  const double *rows;
  size_t count;
  const batten_clip *clip;
  double *pose;
  matrix *nodes;
} posed_rig;

/* The rig is argument 1. Pushes the memory to work in. */
static posed_rig check_rig(lua_State *L, int clip) {
  const bl_array *rows = bl_check_array(L, 1, "the rig");
  posed_rig rig = {rows->values, rows->count / ROW, batten_lua_toclip(L, clip), NULL, NULL};
  if (!rig.clip) bl_refuse(L, clip, "the clip", "a clip");
  const size_t channels = batten_clip_channels(rig.clip);
  for (size_t i = 0; i < rig.count; i++) {
    const double *row = rig.rows + i * ROW;
    bool fits = row[PARENT] >= 0 && row[PARENT] <= (double)i;
    for (int part = 0; part < PARTS; part++) {
      const double place = row[PLACES + part];
      fits &= place == 0 || (place >= 1 && place - 1 + part_sizes[part] <= (double)channels);
    }
    if (!fits) bl_raise(L, "node %d does not fit the clip", (int)i + 1);
  }
  rig.pose = bl_new_array(L, channels)->values;
  rig.nodes = lua_newuserdatauv(L, rig.count * sizeof(matrix), 0);
  return rig;
}

static const double *numbers_of(const posed_rig *rig, const double *row, int part) {
  const double place = row[PLACES + part];
  return place > 0 ? rig->pose + (size_t)place - 1 : row + AT_REST + rest_offsets[part];
}

static void pose_at(lua_State *L, const posed_rig *rig, double time) {
  batten_error error;
  bl_check(L, batten_clip_sample(rig->clip, time, rig->pose, &error), &error);
  for (size_t i = 0; i < rig->count; i++) {
    const double *row = rig->rows + i * ROW;
    matrix own = matrix_of(numbers_of(rig, row, TRANSLATION), numbers_of(rig, row, ROTATION),
                           numbers_of(rig, row, SCALE));
    if (row[PARENT] >= 1) {
      const matrix *parent = rig->nodes + (size_t)row[PARENT] - 1;
      for (int c = 0; c < 4; c++)
        own.at[c] = mix(parent->at, own.at[c]);
      own.at[3] = plus(own.at[3], parent->at[3]);
    }
    rig->nodes[i] = own;
  }
}

static double *push_zeros(lua_State *L, size_t count) {
  return memset(bl_new_array(L, count)->values, 0, count * sizeof(double));
}

/* node_places(rig, clip, times): x, y and z of each node, for one time after another. */
static int node_places(lua_State *L) {
  const bl_array *at = bl_check_array(L, 3, "the times");
  const posed_rig rig = check_rig(L, 2);
  double *places = push_zeros(L, 3 * rig.count * at->count);
  for (size_t k = 0; k < at->count; k++) {
    pose_at(L, &rig, at->values[k]);
    for (size_t i = 0; i < rig.count; i++, places += 3)
      memcpy(places, &rig.nodes[i].at[3], sizeof(vector));
  }
  return 1;
}

/* node_scales(rig, clip, times): the greatest of each node. */
static int node_scales(lua_State *L) {
  const bl_array *at = bl_check_array(L, 3, "the times");
  const posed_rig rig = check_rig(L, 2);
  double *scales = push_zeros(L, rig.count);
  for (size_t k = 0; k < at->count; k++) {
    pose_at(L, &rig, at->values[k]);
    for (size_t i = 0; i < rig.count; i++)
      for (const vector *column = rig.nodes[i].at; column < rig.nodes[i].at + 3; column++)
        scales[i] = fmax(scales[i], sqrt(dot(*column, *column)));
  }
  return 1;
}

/* The columns of the inverse of a node's matrix G; or, where that is flat, of one a little thicker: (G'G +
 * t^2)^-1 G', for a thickness t. */
static void invert(const matrix *m, double scale, vector inverse[3]) {
  const vector g[] = {times(m->at[0], 1 / scale), times(m->at[1], 1 / scale), times(m->at[2], 1 / scale)};
  const vector gram[] = {{dot(g[0], g[0]) + FLAT * FLAT, dot(g[0], g[1]), dot(g[0], g[2])},
                         {dot(g[1], g[0]), dot(g[1], g[1]) + FLAT * FLAT, dot(g[1], g[2])},
                         {dot(g[2], g[0]), dot(g[2], g[1]), dot(g[2], g[2]) + FLAT * FLAT}};
  const vector cofactors[] = {cross(gram[1], gram[2]), cross(gram[2], gram[0]), cross(gram[0], gram[1])};
  const double factor = 1 / (dot(gram[0], cofactors[0]) * scale);
  inverse[0] = times(mix(cofactors, (vector){g[0].x, g[1].x, g[2].x}), factor);
  inverse[1] = times(mix(cofactors, (vector){g[0].y, g[1].y, g[2].y}), factor);
  inverse[2] = times(mix(cofactors, (vector){g[0].z, g[1].z, g[2].z}), factor);
}

/* A point at w from a node, in the model's space, is at G^-1 w in the node's own axes. So it moves by the
 * change in the translation, and by M w, where M is the change in G times G^-1. The fourth root of the sum of
 * squares of M'M is at least M's greatest singular value, and for most matrices hardly more. */
static double farthest_move(const matrix *given, const matrix *packed, double scale, double shell) {
  vector changes[4], stretch[3];
  for (int c = 0; c < 4; c++)
    changes[c] = plus(given->at[c], times(packed->at[c], -1));
  invert(given, scale, stretch);
  double squares = 0;
  for (int c = 0; c < 3; c++) {
    stretch[c] = mix(changes, stretch[c]);
    for (int other = 0; other <= c; other++)
      squares += (other < c ? 2 : 1) * dot(stretch[c], stretch[other]) * dot(stretch[c], stretch[other]);
  }
  return sqrt(dot(changes[3], changes[3])) + shell * sqrt(sqrt(squares));
}

/* node_errors(rig, clip, times, packed, scales, shell): the most that a point within the shell of each node
 * moves. */
static int node_errors(lua_State *L) {
  const bl_array *at = bl_check_array(L, 3, "the times");
  const bl_array *scales = bl_check_array(L, 5, "the scales");
  const double shell = bl_check_number(L, 6, "the shell");
  const posed_rig given = check_rig(L, 2);
  const posed_rig packed = check_rig(L, 4);
  luaL_argcheck(L, scales->count == given.count, 5, "one for each node");
  double *errors = push_zeros(L, given.count);
  for (size_t k = 0; k < at->count; k++) {
    pose_at(L, &given, at->values[k]);
    pose_at(L, &packed, at->values[k]);
    for (size_t i = 0; i < given.count; i++) {
      const double move = farthest_move(given.nodes + i, packed.nodes + i, scales->values[i], shell);
      if (move > errors[i]) errors[i] = move;
    }
  }
  return 1;
}

const luaL_Reg bl_rig_functions[] = {
    {"node_places", node_places}, {"node_scales", node_scales}, {"node_errors", node_errors}, {NULL, NULL}};
