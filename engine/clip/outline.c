/* What every clip has, whatever its body: the names and places of its members, its events and its modes. */
#include "../core/sort.h"
#include "clip.h"

#define MOST 1000000000 /* channels, events, or bytes of names */

batten_clip_options batten_clip_default_options(void) {
  return (batten_clip_options){.before = BATTEN_EXTRAPOLATE_DEFAULT, .after = BATTEN_EXTRAPOLATE_DEFAULT};
}

/* An outline's block is counted in members. */
static size_t room_for(const bt_outline *outline) {
  _Static_assert(sizeof *outline->events <= sizeof *outline->members, "an event fits in a member's room");
  return 2 * outline->count + outline->event_count;
}

batten_status bt_outline_reserve(bt_outline *outline, batten_error *error) {
  if (outline->count == 0)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a clip needs at least one track or rotation");
  if (outline->count > MOST || outline->event_count > MOST)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a clip has at most %d members, and as many events", MOST);
  outline->members = bt_allocate(&outline->allocator, room_for(outline), sizeof *outline->members, error);
  if (!outline->members) return BATTEN_NO_MEMORY;
  outline->events = (batten_event *)(outline->members + outline->count);
  outline->aliases = (const char **)(outline->events + outline->event_count);
  for (size_t i = 0; i < outline->count; i++)
    outline->aliases[i] = "";
  return BATTEN_OK;
}

void bt_outline_drop(const bt_outline *outline) {
  bt_release(&outline->allocator, outline->members, room_for(outline), sizeof *outline->members);
}

batten_status batten_clip_describe(const batten_clip *clip, size_t member, batten_member_info *info,
                                   batten_error *error) {
  BT_NEED(clip);
  BT_NEED(info);
  BT_TRY(bt_check_index("member", member, clip->count, error));
  const bt_slot slot = bt_slot_of(clip, member);
  *info = (batten_member_info){bt_member_name(clip, member), slot.is_rotation, slot.first,
                               slot.end - slot.first, bt_axis_of(clip, member).circle};
  return BATTEN_OK;
}

const char *batten_clip_alias(const batten_clip *clip, size_t member) {
  if (!clip || member >= clip->count || !clip->name_offsets) return "";
  const char *name = bt_member_name(clip, member);
  return name + strlen(name) + 1;
}

batten_event batten_clip_event(const batten_clip *clip, size_t index) {
  if (!clip || index >= clip->event_count) return (batten_event){BT_NAN, NULL};
  return (batten_event){clip->events[index].time, clip->names + clip->events[index].name};
}

batten_status bt_outline_of(const batten_clip *clip, size_t count, const batten_clip_options *options,
                            const batten_allocator *allocator, bt_outline *outline, batten_error *error) {
  const batten_clip_options given = options ? *options : batten_clip_default_options();
  if (given.event_count) BT_NEED(given.events);
  *outline =
      (bt_outline){.count = count,
                   .event_count = clip && !given.events ? clip->event_count : given.event_count,
                   .before = clip && given.before == BATTEN_EXTRAPOLATE_DEFAULT ? clip->before : given.before,
                   .after = clip && given.after == BATTEN_EXTRAPOLATE_DEFAULT ? clip->after : given.after,
                   .allocator = bt_allocator(allocator)};
  BT_TRY(bt_outline_reserve(outline, error));
  for (size_t i = 0; i < count; i++) {
    outline->members[i] = (batten_member_info){.name = ""};
    if (clip) batten_clip_describe(clip, i, &outline->members[i], NULL);
    if (given.names) outline->members[i].name = given.names[i] ? given.names[i] : "";
    if (!given.names) outline->aliases[i] = batten_clip_alias(clip, i);
  }
  for (size_t i = 0; i < outline->event_count; i++)
    outline->events[i] = given.events ? given.events[i] : batten_clip_event(clip, i);
  return BATTEN_OK;
}

static batten_status check_mode(batten_extrapolation mode, batten_error *error) {
  if (mode == BATTEN_EXTRAPOLATE_DEFAULT || bt_is_clip_mode(mode)) return BATTEN_OK;
  return BT_FAIL(
      error, BATTEN_BAD_ARGUMENT,
      "a clip's 'extrapolate' must be clamp, loop, pingpong, nan or error; give any other to its members");
}

typedef struct totals {
  uint64_t channels, names;
  size_t circles, named; /* as many as there are members, or 0 */
} totals;

static batten_status add_up(const bt_outline *outline, totals *sum, batten_error *error) {
  for (size_t i = 0; i < outline->count; i++) {
    const batten_member_info *member = &outline->members[i];
    sum->channels += member->channels;
    sum->names += strlen(member->name) + 1 + strlen(outline->aliases[i]) + 1;
    if (bt_is_on_circle(member)) sum->circles = outline->count;
    if (*member->name || *outline->aliases[i]) sum->named = outline->count;
  }
  if (sum->named == 0) sum->names = 0;
  for (size_t i = 0; i < outline->event_count; i++) {
    const batten_event event = outline->events[i];
    if (!event.name) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "event %zu has no name", i + 1);
    if (!isfinite(event.time))
      return BT_FAIL(error, BATTEN_BAD_DATA, "event %zu must have a finite time, not %s", i + 1,
                     BT_TEXT(event.time));
    sum->names += strlen(event.name) + 1;
  }
  if (sum->channels <= MOST && sum->names <= MOST) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "a clip has at most %d channels, and as many bytes of names", MOST);
}

/* Room for sorting the members or the events. */
typedef struct sorter {
  double *keys;
  uint32_t *order;
} sorter;

static void sort_events(sorter by, size_t count) {
  for (uint32_t i = 0; i < count; i++)
    by.order[i] = i;
  bt_sort_positions(by.keys, by.order, count, by.order + count);
}

/* FNV-1a, cut to what a double holds. */
static double hash(const char *name) {
  uint64_t sum = UINT64_C(0xCBF29CE484222325);
  for (; *name; name++)
    sum = (sum ^ (unsigned char)*name) * UINT64_C(0x100000001B3);
  return (double)((sum ^ sum >> 32) << 11 >> 11);
}

static batten_status refuse_namesakes(const bt_outline *outline, sorter by, batten_error *error) {
  for (size_t i = 0; i < outline->count; i++)
    by.keys[i] = hash(outline->members[i].name);
  sort_events(by, outline->count);
  for (size_t i = 1; i < outline->count; i++) {
    const char *name = outline->members[by.order[i]].name;
    if (*name && strcmp(name, outline->members[by.order[i - 1]].name) == 0)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "members %zu and %zu are both named '%.80s'",
                     (size_t)by.order[i - 1] + 1, (size_t)by.order[i] + 1, name);
  }
  return BATTEN_OK;
}

/* Returns its offset. */
static size_t keep_name(batten_clip *clip, size_t *used, const char *name) {
  size_t size = strlen(name) + 1;
  memcpy(clip->names + *used, name, size);
  return (*used += size) - size;
}

static void set_mark(batten_clip *clip, size_t member, size_t place, bool is_rotation) {
  const size_t mark = 2 * place + is_rotation;
  clip->marks[member] = (uint16_t)mark;
  if (clip->high_marks) clip->high_marks[member] = (uint16_t)(mark >> 16);
}

static batten_status fill_clip(batten_clip *clip, const bt_outline *outline, batten_error *error) {
  size_t most = clip->count + clip->event_count;
  size_t used = 0;
  size_t place = 0;
  double *keys = bt_allocate(&clip->allocator, most, 2 * sizeof *keys, error);
  if (!keys) return BATTEN_NO_MEMORY;
  const sorter by = {keys, (uint32_t *)(keys + most)};
  for (size_t i = 0; i < clip->count; i++) {
    const batten_member_info *member = &outline->members[i];
    if (clip->name_offsets) {
      clip->name_offsets[i] = (uint32_t)keep_name(clip, &used, member->name);
      keep_name(clip, &used, outline->aliases[i]);
    }
    set_mark(clip, i, place, member->is_rotation);
    place += member->channels;
    if (clip->circles) clip->circles[i] = member->wrap;
  }
  set_mark(clip, clip->count, place, false);
  for (size_t i = 0; i < clip->event_count; i++)
    keys[i] = outline->events[i].time;
  sort_events(by, clip->event_count);
  for (size_t i = 0; i < clip->event_count; i++)
    clip->events[i] =
        (bt_event){keys[by.order[i]], keep_name(clip, &used, outline->events[by.order[i]].name)};
  batten_status status = refuse_namesakes(outline, by, error);
  bt_release(&clip->allocator, keys, most, 2 * sizeof *keys);
  return status;
}

batten_status bt_clip_new(const bt_outline *outline, size_t body_size, batten_clip **result,
                          batten_error *error) {
  totals sum = {0};
  BT_TRY(check_mode(outline->before, error));
  BT_TRY(check_mode(outline->after, error));
  BT_TRY(add_up(outline, &sum, error));
  size_t events = bt_size_with(sizeof(batten_clip), body_size / sizeof(double) + 1, sizeof(double));
  size_t circles = bt_size_with(events, outline->event_count, sizeof(bt_event));
  size_t offsets = bt_size_with(circles, sum.circles, sizeof(batten_interval));
  size_t marks = bt_size_with(offsets, sum.named, sizeof(uint32_t));
  size_t high_marks = bt_size_with(marks, outline->count + 1, sizeof(uint16_t));
  const bool has_high_marks = 2 * sum.channels > UINT16_MAX;
  size_t names = bt_size_with(high_marks, has_high_marks ? outline->count + 1 : 0, sizeof(uint16_t));
  size_t size = bt_size_with(names, (size_t)sum.names, 1);
  char *block = bt_allocate(&outline->allocator, 1, size, error);
  if (!block) return BATTEN_NO_MEMORY;
  batten_clip *clip = memset(block, 0, size);
  *clip = (batten_clip){.count = outline->count,
                        .channels = (size_t)sum.channels,
                        .event_count = outline->event_count,
                        .before = outline->before,
                        .after = outline->after,
                        .marks = (uint16_t *)(block + marks),
                        .high_marks = has_high_marks ? (uint16_t *)(block + high_marks) : NULL,
                        .circles = sum.circles ? (batten_interval *)(block + circles) : NULL,
                        .events = (bt_event *)(block + events),
                        .names = block + names,
                        .name_offsets = sum.named ? (uint32_t *)(block + offsets) : NULL,
                        .size = size,
                        .body_size = body_size,
                        .allocator = outline->allocator};
  return bt_deliver_clip(fill_clip(clip, outline, error), clip, result);
}

void bt_destroy_members(const batten_clip_member *members, size_t count) {
  for (size_t i = 0; i < count; i++) {
    batten_curve_destroy((batten_curve *)members[i].track);
    batten_rotation_destroy((batten_rotation *)members[i].rotation);
  }
}

void batten_clip_destroy(batten_clip *clip) {
  if (!clip) return;
  if (clip->owns_members) bt_destroy_members(clip->members, clip->count);
  batten_allocator allocator = clip->allocator;
  bt_release(&allocator, clip, 1, clip->size);
}

batten_status bt_deliver_clip(batten_status status, batten_clip *clip, batten_clip **result) {
  if (status != BATTEN_OK) batten_clip_destroy(clip);
  *result = status == BATTEN_OK ? clip : NULL;
  return status;
}
