/* Packs a clip, by finding each member's home (packed.h):
 *
 *     1. Alone, it is put at rest if it can be; or else in the smallest of a strand of lines, a monotone
 *        strand, and itself.
 *     2. Monotone tracks with the same keys try one strand for all of them.
 *     3. So do the others that have the same timing, with lines.
 *
 * A strand is taken only if it is smaller than its members are whole, so a packed clip is never larger than
 * its source. Every trace has a limit that grows with its members' keys, so time and memory are linear. */
#include "encode.h"
#include "grid.h"
#include "packing.h"

#define DEFAULT_TOLERANCE 1e-3              /* and angle */
#define SURE_TOLERANCE (40 * BT_FLOAT_UNIT) /* of a track's size; floats can meet this */
#define WIDEST_CHORD 0.25 /* a greater tolerance would let a quaternion's length stray too far */
#define SHARING 1.5       /* times their size apart is worth it, since one strand plays much quicker */

/* Limits on a trace. One that passes them would make too large a strand anyway. */
enum { NUMBERS_A_WHOLE_BYTE = 16, TIMES_THE_TRACES_APART = 6, FREE_NUMBERS = 1 << 14 };
enum { GROUPS_TRIED = 32 };       /* the latest, for each member, which keeps grouping linear */
enum { WHOLE_HEADER_BYTES = 16 }; /* the least that a member takes whole, besides its keys */

#define NONE SIZE_MAX

typedef struct candidate {
  double tolerance;  /* for a rotation, as a chord */
  double whole_size; /* at most what it takes whole, less what its place in a strand takes */
  double size;       /* in its home, alone */
  double numbers;    /* in its trace, alone */
  bool may_share;
  size_t next; /* in its group, or NONE */
  bool leads;
} candidate;

typedef struct packing_job {
  const batten_clip *clip;
  batten_allocator allocator;
  bool may_loosen;      /* whether a track that floats cannot hold within its tolerance gets a greater one */
  bool stays_in_domain; /* whether the packed clip asks its members for no time outside */
  candidate *members;
  bt_part *parts;
  bt_packing packing; /* until the end, a strand has the number of its first member */
  batten_error *error;
} packing_job;

/* What came of trying a home. The size is infinite if it cannot be. */
typedef struct attempt {
  bt_strand *strand; /* NULL for the rest pose */
  double size;
  double reach;   /* the greatest magnitude */
  double numbers; /* in the trace */
} attempt;

/* NULL unless the member is whole in the source. */
static const batten_curve *timeline_of(const packing_job *job, size_t member) {
  return bt_home_of(job->clip, member) == BT_WHOLE ? bt_timeline_of(&job->clip->members[member]) : NULL;
}

static size_t channels_of(const packing_job *job, size_t member) {
  const bt_slot slot = bt_slot_of(job->clip, member);
  return slot.end - slot.first;
}

static double whole_size(const packing_job *job, size_t member) {
  const batten_curve *timeline = timeline_of(job, member);
  if (!timeline) return BT_INFINITY;
  const batten_rotation *rotation = job->clip->members[member].rotation;
  const bool has_slopes = rotation ? rotation->cubic != NULL : timeline->method == BATTEN_HERMITE;
  const size_t row = 1 + channels_of(job, member) * (has_slopes ? 3 : 1);
  return WHOLE_HEADER_BYTES + (double)sizeof(double) * (double)row * (double)batten_curve_count(timeline);
}

/* Whether a strand can go on outside the member's own domain as the member does. */
static bool can_keep_timing(const packing_job *job, size_t member) {
  const bt_timing timing = bt_member_timing(job->clip, member);
  const batten_curve *timeline = timeline_of(job, member);
  const bool is_plain =
      timeline && !bt_slot_of(job->clip, member).is_rotation && !bt_is_angle(bt_axis_of(job->clip, member));
  if (!bt_is_strand_mode(timing.before) || !bt_is_strand_mode(timing.after)) return false;
  /* A strand has only the values within the domain, which the first key of a jump is not. */
  const bool needs_first_key = timing.before == BATTEN_EXTRAPOLATE_CLAMP || bt_has_rises(timing);
  if (timeline && bt_starts_with_jump(timeline) && needs_first_key) return false;
  if (timeline && batten_curve_options(timeline).log)
    return timing.before == BATTEN_EXTRAPOLATE_CLAMP && timing.after == BATTEN_EXTRAPOLATE_CLAMP;
  return is_plain || !bt_has_rises(timing);
}

static bt_timing common_timing(const packing_job *job, size_t member) {
  if (!job->stays_in_domain) return bt_member_timing(job->clip, member);
  return (bt_timing){job->packing.domain, BATTEN_EXTRAPOLATE_CLAMP, BATTEN_EXTRAPOLATE_CLAMP};
}

static bool is_monotone(const packing_job *job, size_t member) {
  const batten_curve *track = timeline_of(job, member);
  return track && track->method == BATTEN_PCHIP && track->kind == BT_CUBIC_CURVE && track->count > 2 &&
         can_keep_timing(job, member);
}

static bt_trace trace_of_group(const packing_job *job, size_t leader, bt_timing timing, double numbers) {
  bt_trace trace = {.clip = job->clip, .allocator = job->allocator, .timing = timing, .parts = job->parts};
  for (size_t member = leader; member != NONE; member = job->members[member].next) {
    const bool is_rotation = bt_slot_of(job->clip, member).is_rotation;
    for (size_t k = 0; k < channels_of(job, member); k += is_rotation ? 4 : 1)
      trace.parts[trace.part_count++] = (bt_part){.member = member,
                                                  .channel = k,
                                                  .first = trace.channels + k,
                                                  .is_rotation = is_rotation,
                                                  .tolerance = job->members[member].tolerance};
    trace.channels += channels_of(job, member);
  }
  trace.most = (size_t)fmin((numbers + FREE_NUMBERS) / (double)(trace.channels + 1), INT32_MAX);
  return trace;
}

/* Tries a home for the group that a member leads, with a trace of so many numbers at most. */
static batten_status try_home(packing_job *job, size_t leader, bt_timing timing, bt_join join, double numbers,
                              attempt *result) {
  bt_trace trace = trace_of_group(job, leader, timing, numbers);
  *result = (attempt){NULL, BT_INFINITY, 0, 0};
  batten_status status = join == BT_MONOTONE ? bt_trace_keys(&trace, timeline_of(job, leader), job->error)
                                             : bt_trace_members(&trace, job->error);
  const bool may_rest = join != BT_MONOTONE && job->members[leader].next == NONE;
  if (status == BATTEN_OK && may_rest && bt_encode_rest(&trace, job->packing.rest))
    result->size = 0;
  else if (status == BATTEN_OK)
    status = bt_encode(&trace, join, &result->strand, &result->size, job->error);
  for (size_t k = 0; k < trace.part_count; k++)
    result->reach = fmax(result->reach, trace.parts[k].size);
  result->numbers = (double)trace.count * (double)(trace.channels + 1);
  bt_release(&job->allocator, trace.nodes, trace.capacity, (trace.channels + 1) * sizeof(double));
  return status == BATTEN_BAD_DATA ? BATTEN_OK : status;
}

/* Moves a group into what was tried, if that is at most so large. */
static bool settle(packing_job *job, size_t leader, attempt trial, double largest) {
  if (isinf(trial.size) || trial.size > largest) {
    bt_strand_destroy(&job->allocator, trial.strand);
    return false;
  }
  for (size_t member = leader; member != NONE; member = job->members[member].next) {
    bt_strand_destroy(&job->allocator, job->packing.strands[member]);
    job->packing.strands[member] = member == leader ? trial.strand : NULL;
    job->packing.homes[member] = trial.strand ? (uint32_t)(BT_FIRST_STRAND + leader) : BT_AT_REST;
  }
  return true;
}

static batten_status place_alone(packing_job *job, size_t member) {
  candidate *own = &job->members[member];
  const bool keeps_timing = can_keep_timing(job, member);
  if (!keeps_timing && !job->stays_in_domain) return BATTEN_OK;
  const bt_timing timing = keeps_timing ? bt_member_timing(job->clip, member) : common_timing(job, member);
  const bt_strand *strand = bt_strand_of(job->clip, member);
  double bytes = isinf(own->whole_size) ? 0 : own->whole_size; /* that it takes in the source */
  if (strand) bytes = (double)strand->size;
  const double numbers = NUMBERS_A_WHOLE_BYTE * bytes;
  attempt trial;
  BT_TRY(try_home(job, member, timing, BT_ARCS, numbers, &trial));
  if (isinf(trial.size) && job->may_loosen && !bt_slot_of(job->clip, member).is_rotation &&
      SURE_TOLERANCE * trial.reach > own->tolerance) {
    own->tolerance = SURE_TOLERANCE * trial.reach;
    BT_TRY(try_home(job, member, timing, BT_ARCS, numbers, &trial));
  }
  own->may_share = trial.strand != NULL;
  own->numbers = trial.numbers;
  if (settle(job, member, trial, own->size)) own->size = trial.size;
  if (own->size == 0 || !is_monotone(job, member)) return BATTEN_OK;
  BT_TRY(try_home(job, member, timing, BT_MONOTONE, numbers, &trial));
  own->may_share |= trial.strand != NULL;
  if (settle(job, member, trial, own->size)) own->size = trial.size;
  return BATTEN_OK;
}

static bool is_same_timing(bt_timing a, bt_timing b) {
  return a.domain.low == b.domain.low && a.domain.high == b.domain.high && a.before == b.before &&
         a.after == b.after;
}

static bool are_alike(const packing_job *job, bt_join join, size_t a, size_t b) {
  if (join == BT_ARCS) return is_same_timing(common_timing(job, a), common_timing(job, b));
  const batten_curve *one = timeline_of(job, a);
  const batten_curve *other = timeline_of(job, b);
  bool is_same = is_same_timing(bt_member_timing(job->clip, a), bt_member_timing(job->clip, b)) &&
                 one->count == other->count;
  for (size_t i = 0; is_same && i < one->count; i++)
    is_same = one->x[i] == other->x[i];
  return is_same;
}

/* Links each member to the next that is like it. */
static void form_groups(packing_job *job, bt_join join) {
  size_t tails[GROUPS_TRIED];
  size_t groups = 0;
  for (size_t member = 0; member < job->clip->count; member++) {
    candidate *own = &job->members[member];
    own->next = NONE;
    own->leads = false;
    if (!own->may_share || (join == BT_MONOTONE && !is_monotone(job, member))) continue;
    size_t k = 0;
    while (k < bt_least(groups, GROUPS_TRIED) && !are_alike(job, join, tails[k], member))
      k++;
    own->leads = k == bt_least(groups, GROUPS_TRIED);
    if (own->leads)
      k = groups++ % GROUPS_TRIED;
    else
      job->members[tails[k]].next = member;
    tails[k] = member;
  }
}

/* A monotone group is left for the next round if lines would be smaller. */
static batten_status share(packing_job *job, size_t leader, bt_join join) {
  double apart = 0;
  double whole = 0;
  double numbers = 0;
  for (size_t member = leader; member != NONE; member = job->members[member].next) {
    apart += job->members[member].size;
    whole += job->members[member].whole_size;
    numbers += job->members[member].numbers;
  }
  double largest = fmin(SHARING * apart, whole);
  attempt trial;
  BT_TRY(
      try_home(job, leader, common_timing(job, leader), BT_ARCS, TIMES_THE_TRACES_APART * numbers, &trial));
  if (join == BT_MONOTONE) {
    largest = fmin(largest, trial.size);
    bt_strand_destroy(&job->allocator, trial.strand);
    BT_TRY(try_home(job, leader, bt_member_timing(job->clip, leader), join, whole, &trial));
  }
  if (!settle(job, leader, trial, largest)) return BATTEN_OK;
  for (size_t member = leader; member != NONE; member = job->members[member].next)
    job->members[member].may_share = false;
  return BATTEN_OK;
}

static batten_status share_all(packing_job *job, bt_join join) {
  form_groups(job, join);
  for (size_t member = 0; member < job->clip->count; member++)
    if (job->members[member].leads && job->members[member].next != NONE) BT_TRY(share(job, member, join));
  return BATTEN_OK;
}

/* Closes up the strands. A leader comes before the rest of its group, so its new number is known to them. */
static void number_strands(bt_packing *packing, size_t count) {
  for (size_t member = 0; member < count; member++) {
    bt_strand *strand = packing->strands[member];
    packing->strands[member] = NULL;
    if (strand) {
      packing->homes[member] = (uint32_t)(BT_FIRST_STRAND + packing->strand_count);
      packing->strands[packing->strand_count++] = strand;
    } else if (packing->homes[member] >= BT_FIRST_STRAND) {
      packing->homes[member] = packing->homes[packing->homes[member] - BT_FIRST_STRAND];
    }
  }
}

/* A source that is itself packed has nothing whole to fall back on, and may be the smaller: then it is
 * copied. */
static batten_status pack(packing_job *job, const bt_outline *outline, batten_clip **result) {
  const batten_clip *clip = job->clip;
  for (size_t member = 0; member < clip->count; member++) {
    job->packing.homes[member] = BT_WHOLE;
    if (timeline_of(job, member)) job->packing.wholes[member] = clip->members[member];
    BT_TRY(place_alone(job, member));
    if (isinf(job->members[member].size)) return bt_packed_copy(outline, clip, result, job->error);
  }
  BT_TRY(share_all(job, BT_MONOTONE));
  BT_TRY(share_all(job, BT_ARCS));
  number_strands(&job->packing, clip->count);
  BT_TRY(bt_packed_new(outline, &job->packing, result, job->error));
  if (!clip->packed || (*result)->size <= clip->size) return BATTEN_OK;
  batten_clip_destroy(*result);
  *result = NULL;
  return bt_packed_copy(outline, clip, result, job->error);
}

/* Two rotations that differ by an angle have quaternions that differ by half of it. From a radian on, the
 * chord is too wide anyway. */
static double chord_of(double radians) {
  return fmin(2 * sin(fmin(radians, 1) / 4), WIDEST_CHORD);
}

static batten_status list_members(packing_job *job, const batten_pack_options *options) {
  for (size_t i = 0; i < job->clip->count; i++) {
    const bool is_rotation = bt_slot_of(job->clip, i).is_rotation;
    const double *each = is_rotation ? options->member_radians : options->member_tolerances;
    const double common = is_rotation ? options->radians : options->tolerance;
    double limit = common > 0 ? common : DEFAULT_TOLERANCE;
    if (each) limit = each[i];
    if (!(limit > 0))
      return BT_FAIL(job->error, BATTEN_BAD_ARGUMENT, "the %s of %s must be above 0, but is %s",
                     is_rotation ? "angle" : "tolerance", bt_label_member(job->clip, i).text, BT_TEXT(limit));
    job->members[i] = (candidate){.tolerance = is_rotation ? chord_of(limit) : fmin(limit, (double)FLT_MAX),
                                  .whole_size = whole_size(job, i),
                                  .size = whole_size(job, i),
                                  .next = NONE};
  }
  return BATTEN_OK;
}

static batten_status pack_with_memory(const batten_clip *clip, const bt_outline *outline,
                                      const batten_pack_options *options, batten_clip **result,
                                      batten_error *error) {
  packing_job job = {.clip = clip,
                     .allocator = outline->allocator,
                     .may_loosen = options->tolerance == 0 && !options->member_tolerances,
                     .stays_in_domain = !clip->packed && outline->before != BATTEN_EXTRAPOLATE_DEFAULT &&
                                        outline->after != BATTEN_EXTRAPOLATE_DEFAULT,
                     .packing = {.domain = batten_clip_domain(clip)},
                     .error = error};
  const size_t size =
      bt_size_with(bt_size_with(0, clip->count, sizeof(candidate)), clip->channels, sizeof(bt_part));
  job.members = bt_allocate(&job.allocator, 1, size, error);
  if (!job.members) return BATTEN_NO_MEMORY;
  job.parts = (bt_part *)(job.members + clip->count);
  batten_status status = list_members(&job, options);
  if (status == BATTEN_OK) status = bt_packing_reserve(&job.packing, clip->count, &job.allocator, error);
  if (status == BATTEN_OK) status = bt_packing_widen(&job.packing, clip->channels, &job.allocator, error);
  if (status == BATTEN_OK) status = pack(&job, outline, result);
  bt_packing_drop(&job.packing, clip->count, &job.allocator);
  bt_release(&job.allocator, job.members, 1, size);
  return status;
}

static batten_status refuse_options(double tolerance, double radians, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance and angle must be above 0, but are %s and %s",
                 BT_TEXT(tolerance), BT_TEXT(radians));
}

batten_status batten_clip_pack_with(const batten_clip *clip, const batten_pack_options *options,
                                    const batten_allocator *allocator, batten_clip **result,
                                    batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(clip);
  batten_pack_options taken;
  BT_TRY(bt_take_options(options, &taken, sizeof taken, error));
  if (!(taken.tolerance >= 0 && taken.radians >= 0))
    return refuse_options(taken.tolerance, taken.radians, error);
  const batten_clip_options modes = {.before = bt_acting_mode(clip, BT_BEFORE),
                                     .after = bt_acting_mode(clip, BT_AFTER)};
  bt_outline outline;
  BT_TRY(bt_outline_of(clip, clip->count, &modes, allocator, &outline, error));
  batten_status status = pack_with_memory(clip, &outline, &taken, result, error);
  bt_outline_drop(&outline);
  return status;
}

batten_status batten_clip_pack(const batten_clip *clip, double tolerance, double radians,
                               const batten_allocator *allocator, batten_clip **result, batten_error *error) {
  if (result) *result = NULL;
  if (tolerance == 0 || radians == 0) return refuse_options(tolerance, radians, error);
  const batten_pack_options options = {.size = sizeof options, .tolerance = tolerance, .radians = radians};
  return batten_clip_pack_with(clip, &options, allocator, result, error);
}
