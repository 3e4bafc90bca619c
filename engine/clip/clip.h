/* A clip: tracks and rotations, its *members*, that are read together as one *pose*.
 *
 * It is one block, with an *outline* that names its members and events (outline.c), and then a body. The body
 * is a list of members (members.c), or is packed. sample.c reads a pose from either; blend.c and mix.c
 * combine poses; events.c and motion.c tell what happens between two times.
 *
 * Packing trades a stated error for size and speed:
 *
 * 1. pack.c tries each member in each *home* (packed.h): the rest pose, a strand, or whole as it is. A
 *    *strand* (strand.h) is some channels that share a timeline.
 * 2. To try a strand, trace.c follows its members as a fine polyline of *nodes*, the *trace*.
 * 3. encode.c shares the tolerance out. frames.c keeps as few nodes as it can, which are the *frames*, and
 *    grid.c rounds each channel to as few bits as it can.
 * 4. packing.c puts the strands and the rest into one block.
 *
 * play.c finds a strand's two frames at a time, and unpack.h turns their bits into floats, eight channels
 * at once (octet.h). docs/format.md has the stored form. */
#ifndef BT_CLIP_H
#define BT_CLIP_H

#include "../rotation/rotation.h"

typedef struct bt_event {
  double time;
  size_t name;
} bt_event;

struct batten_clip {
  const struct bt_packed *packed; /* NULL, or the body */
  batten_clip_member *members;    /* else these are. A packed clip has only its whole ones, or none */
  size_t count, channels, event_count;
  batten_extrapolation before, after;
  bool may_refuse;      /* whether any member has a side whose mode is an error */
  bool owns_members;    /* which deserialized and packed clips do */
  uint16_t *marks;      /* for each member, and for the end: twice its first channel, and 1 for a rotation */
  uint16_t *high_marks; /* their upper 16 bits, or NULL if no mark has any */
  batten_interval *circles; /* NULL if no member is an angle */
  bt_event *events;         /* in order of time */
  char *names;              /* those of members and events are offsets into this. An alias follows its name */
  uint32_t *name_offsets;   /* NULL if no member has a name or an alias */
  size_t size, body_size;
  batten_allocator allocator;
};

/* A member's channels in a pose. */
typedef struct bt_slot {
  size_t first, end;
  bool is_rotation;
} bt_slot;

static inline uint32_t bt_mark_of(const batten_clip *clip, size_t member) {
  return clip->marks[member] |
         (BT_RARELY(clip->high_marks != NULL) ? (uint32_t)clip->high_marks[member] << 16 : 0);
}

static inline bt_slot bt_slot_of(const batten_clip *clip, size_t member) {
  const uint32_t mark = bt_mark_of(clip, member);
  return (bt_slot){mark / 2, bt_mark_of(clip, member + 1) / 2, mark % 2};
}

static inline const batten_curve *bt_timeline_of(const batten_clip_member *member) {
  return member->track ? member->track : member->rotation->timeline;
}

static inline const char *bt_member_name(const batten_clip *clip, size_t member) {
  return clip->name_offsets ? clip->names + clip->name_offsets[member] : "";
}

static inline bt_axis bt_axis_of(const batten_clip *clip, size_t member) {
  return (bt_axis){false, clip->circles ? clip->circles[member] : (batten_interval){0, 0}};
}

static inline bool bt_is_on_circle(const batten_member_info *member) {
  return bt_is_angle((bt_axis){false, member->wrap});
}

/* Then the value at the first x is the second key's, and what lies before it starts from the first key's. */
static inline bool bt_starts_with_jump(const batten_curve *timeline) {
  return timeline->count > 1 && timeline->x[0] == timeline->x[1];
}

/* The modes that need nothing but a time. */
static inline bool bt_is_clip_mode(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_CLAMP ||
         (mode >= BATTEN_EXTRAPOLATE_NAN && mode <= BATTEN_EXTRAPOLATE_PINGPONG);
}

/* An outline in the making. Its names are borrowed, and the places of its members are yet to be set. */
typedef struct bt_outline {
  batten_member_info *members;
  const char **aliases; /* one for each member */
  batten_event *events;
  size_t count, event_count;
  batten_extrapolation before, after;
  batten_allocator allocator;
} bt_outline;

/* outline.c */

/* Makes room for the members and events that the outline counts. */
batten_status bt_outline_reserve(bt_outline *outline, batten_error *error);
void bt_outline_drop(const bt_outline *outline);

/* The clip's own, but for what the options set. A clip of NULL has no names, events or modes. */
batten_status bt_outline_of(const batten_clip *clip, size_t count, const batten_clip_options *options,
                            const batten_allocator *allocator, bt_outline *outline, batten_error *error);

/* Checks an outline, and makes a clip whose body is zero. */
batten_status bt_clip_new(const bt_outline *outline, size_t body_size, batten_clip **result,
                          batten_error *error);

void bt_destroy_members(const batten_clip_member *members, size_t count);

/* Hands a finished clip to the caller, or destroys a failed one. */
batten_status bt_deliver_clip(batten_status status, batten_clip *clip, batten_clip **result);

static inline void *bt_body_of(const batten_clip *clip) {
  return (void *)(clip + 1);
}

/* members.c */
batten_member_info bt_info_of(const char *name, const batten_clip_member *member);
batten_status bt_clip_of_members(bt_outline *outline, const batten_clip_member *members, batten_clip **result,
                                 batten_error *error);

/* describe.c */

/* The count, if there is none. */
size_t bt_member_named(const batten_clip *clip, const char *name);

/* A side's mode; or the one that all members act by, as the clip would; or else the default. */
batten_extrapolation bt_acting_mode(const batten_clip *clip, bt_side side);

/* "member 3" or "member 3 ('hip')", for a message. */
typedef struct bt_member_label {
  char text[96];
} bt_member_label;
bt_member_label bt_label_member(const batten_clip *clip, size_t member);

/* events.c. Refuses an event outside a domain that repeats. */
batten_status bt_check_events(const batten_clip *clip, batten_error *error);

#endif
