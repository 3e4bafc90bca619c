/* Packs a clip. At any time, the error of a channel is at most the sum of
 *
 *     stray   how far the clip lies from its trace (trace.c)
 *     miss    how far the trace lies from the lines between the nodes that are kept as frames
 *     ticks   the effect of storing times as 32-bit ticks, if they are
 *     code    half a quantization step, and the roundings of a float in unpacking it
 *
 * and that sum is held to the tolerance. A few ways to share it between fewer frames (miss) and fewer bits
 * (code) are tried, and the smallest wins. */
#include "packed.h"
#include "trace.h"

#include <stdio.h>

#define TICK_SHARE (1.0 / 256) /* of a tolerance: too little to cost a bit */
#define LEAST_COSINE 0.9   /* between the quaternions of two frames, so that the line between them is long */
#define LEAST_LENGTH 0.97  /* of any point on it */
#define WIDEST_CHORD 0.25  /* a greater tolerance would let the trace's own lines be shorter */
#define FLOAT_UNIT 0x1p-24 /* the relative error of one rounding */
#define DEFAULT_TOLERANCE 1e-3 /* and angle */

/* Limits that can always be met. The first is a share of a track's size: choose_code needs 49 units, and the
 * trace 6. The second is in radians, for four channels of size 1. */
#define SURE_TOLERANCE (64 * FLOAT_UNIT)
#define SURE_ANGLE 2e-5

typedef struct packer {
  bool may_loosen; /* whether a track that floats cannot hold within its tolerance gets a greater one */
  bt_trace trace;
  bt_packing packing;
  size_t *kept; /* the node of each frame */
} packer;

static const double *frame_node(const packer *p, size_t frame) {
  return bt_node(&p->trace, p->kept[frame]);
}

static double cosine(const bt_part *part, const double *a, const double *b) {
  const bt_quaternion p = bt_quaternion_of(a + 1 + part->first);
  const bt_quaternion q = bt_quaternion_of(b + 1 + part->first);
  return bt_dot(p.v, q.v) + p.w * q.w;
}

/* Whether one line can stand for the nodes between two, within a share of each tolerance. Jumps keep theirs.
 */
static bool can_skip(const bt_trace *trace, size_t first, size_t last, double share) {
  const double *from = bt_node(trace, first);
  const double *to = bt_node(trace, last);
  for (size_t i = first; last > first + 1 && i < last; i++)
    if (bt_are_adjacent(*bt_node(trace, i), *bt_node(trace, i + 1))) return false;
  for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    part->trial = 0;
    if (last > first + 1 && part->is_rotation && cosine(part, from, to) < LEAST_COSINE) return false;
    for (size_t i = first + 1; i < last; i++) {
      part->trial = wide_max(part->trial, bt_miss(part, from, to, bt_node(trace, i), true));
      if (part->trial > share * (part->tolerance - part->stray)) return false;
    }
  }
  return true;
}

/* A far node that one line reaches from `first`, by doubling and then halving. */
static size_t farthest(const bt_trace *trace, size_t first, double share) {
  size_t last = first + 1, step = 1;
  for (; last + step < trace->count && can_skip(trace, first, last + step, share); step *= 2)
    last += step;
  while (step /= 2)
    if (last + step < trace->count && can_skip(trace, first, last + step, share)) last += step;
  return last;
}

static void choose_frames(packer *p, double share) {
  const bt_trace *trace = &p->trace;
  for (size_t k = 0; k < trace->part_count; k++)
    trace->parts[k].miss = 0;
  p->kept[0] = 0;
  p->packing.frames = 1;
  for (size_t first = 0, last; first + 1 < trace->count; first = p->kept[p->packing.frames++] = last) {
    last = farthest(trace, first, share);
    can_skip(trace, first, last, share);
    for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++)
      part->miss = wide_max(part->miss, part->trial);
  }
}

/* Whether no frame is so near the next, or so unlike it, that half a tick would show. */
static bool may_use_ticks(const packer *p) {
  double tick = (p->packing.domain.high - p->packing.domain.low) / UINT32_MAX;
  for (size_t frame = 1; frame < p->packing.frames; frame++) {
    const double *from = frame_node(p, frame - 1);
    const double *to = frame_node(p, frame);
    double ticks = (to[0] - from[0]) / tick;
    if (!(ticks > 4)) return false;
    for (const bt_part *part = p->trace.parts; part < p->trace.parts + p->trace.part_count; part++) {
      double move = part->is_rotation ? 4 : fabs(to[part->first + 1] - from[part->first + 1]);
      if (move / (ticks - 1) / 2 > part->tolerance * TICK_SHARE) return false;
    }
  }
  return tick >= DBL_MIN;
}

static batten_interval range_of(const packer *p, size_t channel) {
  batten_interval range = {BT_INFINITY, -BT_INFINITY};
  for (size_t frame = 0; frame < p->packing.frames; frame++) {
    double value = frame_node(p, frame)[channel + 1];
    range = (batten_interval){wide_min(range.low, value), wide_max(range.high, value)};
  }
  return range;
}

/* The narrowest code that is within `room`, if there is one. Rounding keeps it below `ceiling`. */
static bool choose_code(batten_interval range, double ceiling, double room, bt_code *code) {
  double span = range.high - range.low;
  *code = (bt_code){(float)(range.low + span / 2), 0, 0};
  if ((double)code->base < ceiling &&
      fmax(range.high - (double)code->base, (double)code->base - range.low) <= room)
    return true;
  double rounding = FLOAT_UNIT * (5 * span + 2 * fmax(-range.low, range.high)) + (double)FLT_MIN;
  double top = fmin(range.high, ceiling - 2 * rounding);
  double base = fmin(range.low, top);
  for (unsigned width = 1; width <= BT_WIDEST_FIELD && span <= (double)FLT_MAX; width++) {
    double step = (top - base) / ((1U << width) - 1);
    *code = (bt_code){(float)base, (float)step, width};
    if (fmax(step / 2, range.high - top) + 2 * rounding <= room) return true;
  }
  return false;
}

/* What is left for each channel of a part. Normalizing can enlarge an error (Dunkl and Williams 1964), and
 * four channels share a rotation's. */
static double room_in(const packer *p, const bt_part *part) {
  double room = part->tolerance * (p->packing.has_ticks ? 1 - TICK_SHARE : 1) - part->stray - part->miss;
  return part->is_rotation ? (room - 4 * FLOAT_UNIT) * LEAST_LENGTH / (2 + room) : room;
}

static double ceiling_of(const packer *p, const bt_part *part) {
  const bt_axis axis = bt_axis_of(p->trace.clip, part->member);
  return bt_is_angle(axis) ? axis.circle.high : BT_INFINITY;
}

/* NULL, or the part whose tolerance cannot be met. */
static const bt_part *plan(packer *p, double share, bool loosens) {
  choose_frames(p, share);
  p->packing.has_ticks = may_use_ticks(p);
  for (bt_part *part = p->trace.parts; part < p->trace.parts + p->trace.part_count; part++)
    for (size_t k = part->first; k < bt_end_of(part); k++)
      while (!choose_code(range_of(p, k), ceiling_of(p, part), room_in(p, part), &p->packing.codes[k])) {
        if (!loosens || part->is_rotation || part->tolerance > SURE_TOLERANCE * part->size) return part;
        part->tolerance *= 2;
      }
  return NULL;
}

/* Names a tolerance that serves every track, with one digit. */
static batten_status refuse_tolerance(const bt_trace *trace, const bt_part *unmet, batten_error *error) {
  double size = (double)FLT_MIN / FLOAT_UNIT;
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++)
    size = wide_max(size, part->is_rotation ? 0 : part->size);
  double enough = SURE_TOLERANCE * size;
  double digit = pow(10, floor(log10(enough)));
  const char *name = unmet->is_rotation ? "angle" : "tolerance";
  char advice[48] = "";
  if (size < (double)FLT_MAX / 2)
    snprintf(advice, sizeof advice, "; %s = %.1g works", name,
             unmet->is_rotation ? SURE_ANGLE : digit * ceil(enough / digit));
  return BT_FAIL(
      error, BATTEN_BAD_DATA,
      "%s cannot be packed within the %s: it reaches %g, and a packed clip has the precision of a float%s",
      bt_label_member(trace->clip, unmet->member).text, name, unmet->size, advice);
}

static batten_status plan_smallest(packer *p, batten_error *error) {
  static const double shares[] = {0.001, 0.1, 0.25, 0.5, 0.7, 0.85};
  const bt_part *failure = NULL;
  double least = BT_INFINITY, best = 0;
  for (size_t k = 0; k < sizeof shares / sizeof *shares; k++) {
    const bt_part *unmet = plan(p, shares[k], p->may_loosen && k == 0);
    size_t each = bt_frame_size(p->packing.codes, p->trace.clip->channels) + bt_time_size(&p->packing);
    double size = (double)each * (double)p->packing.frames;
    if (!unmet && size < least) {
      least = size;
      best = shares[k];
    }
    failure = failure ? failure : unmet;
  }
  if (failure && isinf(least)) return refuse_tolerance(&p->trace, failure, error);
  plan(p, best, false);
  return BATTEN_OK;
}

static void write_frame(const packer *p, const bt_packed *packed, size_t frame) {
  const double *node = frame_node(p, frame);
  if (p->packing.has_ticks)
    ((uint32_t *)bt_times_of(packed))[frame] =
        (uint32_t)round((node[0] - packed->domain.low) * packed->ticks_per_time);
  else
    ((double *)bt_times_of(packed))[frame] = node[0];
  uint8_t *bytes = bt_frame_of(packed, frame);
  uint64_t bit = 0;
  for (size_t k = 0; k < p->trace.clip->channels; bit += p->packing.codes[k++].width) {
    const bt_code code = p->packing.codes[k];
    double count = code.step > 0 ? round((node[k + 1] - (double)code.base) / (double)code.step) : 0;
    uint32_t field = (uint32_t)wide_clamp(count, 0, (1U << code.width) - 1) << bit % 8;
    for (uint8_t *byte = bytes + bit / 8; field; field >>= 8)
      *byte++ |= (uint8_t)field;
  }
}

static void list_parts(bt_trace *trace, double tolerance, double radians) {
  const bt_slot *slots = trace->clip->slots;
  double chord = fmin(2 * sin(fmin(radians, 1) / 4), WIDEST_CHORD);
  for (size_t i = 0; i < trace->clip->count; i++)
    for (size_t k = slots[i].first; k < slots[i + 1].first; k += slots[i].is_rotation ? 4 : 1)
      trace->parts[trace->part_count++] =
          (bt_part){.member = i,
                    .first = k,
                    .is_rotation = slots[i].is_rotation,
                    .tolerance = slots[i].is_rotation ? chord : fmin(tolerance, (double)FLT_MAX)};
}

static batten_status pack(packer *p, const bt_outline *outline, batten_clip **result, batten_error *error) {
  BT_TRY(bt_trace_clip(&p->trace, error));
  p->kept = bt_allocate(&outline->allocator, p->trace.count, sizeof *p->kept, error);
  if (!p->kept) return BATTEN_NO_MEMORY;
  BT_TRY(plan_smallest(p, error));
  BT_TRY(bt_packed_new(outline, &p->packing, result, error));
  for (size_t frame = 0; frame < p->packing.frames; frame++)
    write_frame(p, (*result)->packed, frame);
  return BATTEN_OK;
}

static batten_status pack_with_memory(const batten_clip *clip, const bt_outline *outline,
                                      batten_pack_options options, batten_clip **result,
                                      batten_error *error) {
  const batten_allocator *allocator = &outline->allocator;
  size_t each = sizeof(bt_part) + sizeof(bt_code);
  bt_part *parts = bt_allocate(allocator, clip->channels, each, error);
  if (!parts) return BATTEN_NO_MEMORY;
  packer p = {options.tolerance == 0,
              {.clip = clip, .allocator = *allocator, .parts = parts},
              {.domain = batten_clip_domain(clip),
               .codes = memset(parts + clip->channels, 0, clip->channels * sizeof(bt_code))},
              NULL};
  list_parts(&p.trace, options.tolerance > 0 ? options.tolerance : DEFAULT_TOLERANCE,
             options.radians > 0 ? options.radians : DEFAULT_TOLERANCE);
  batten_status status = pack(&p, outline, result, error);
  bt_release(allocator, p.kept, p.trace.count, sizeof *p.kept);
  bt_release(allocator, p.trace.nodes, p.trace.capacity, (clip->channels + 1) * sizeof(double));
  bt_release(allocator, parts, clip->channels, each);
  return status;
}

static batten_status refuse_options(double tolerance, double radians, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance and angle must be above 0, but are %s and %s",
                 BT_TEXT(tolerance), BT_TEXT(radians));
}

batten_status batten_clip_pack_with(const batten_clip *clip, const batten_pack_options *given,
                                    const batten_allocator *allocator, batten_clip **result,
                                    batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(clip);
  batten_pack_options options;
  BT_TRY(bt_take_options(given, &options, sizeof options, error));
  if (!(options.tolerance >= 0 && options.radians >= 0))
    return refuse_options(options.tolerance, options.radians, error);
  const batten_clip_options modes = {.before = bt_acting_mode(clip, BT_BEFORE),
                                     .after = bt_acting_mode(clip, BT_AFTER)};
  if (modes.before == BATTEN_EXTRAPOLATE_DEFAULT || modes.after == BATTEN_EXTRAPOLATE_DEFAULT)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the members go on outside the domain in ways that a packed clip cannot; give the clip an "
                   "'extrapolate', such as 'clamp' or 'loop'");
  bt_outline outline;
  BT_TRY(bt_outline_of(clip, clip->count, &modes, allocator, &outline, error));
  batten_status status = pack_with_memory(clip, &outline, options, result, error);
  bt_outline_drop(&outline);
  return status;
}

batten_status batten_clip_pack(const batten_clip *clip, double tolerance, double radians,
                               const batten_allocator *allocator, batten_clip **result, batten_error *error) {
  if (result) *result = NULL;
  if (tolerance == 0 || radians == 0) return refuse_options(tolerance, radians, error);
  const batten_pack_options options = {sizeof options, tolerance, radians};
  return batten_clip_pack_with(clip, &options, allocator, result, error);
}
