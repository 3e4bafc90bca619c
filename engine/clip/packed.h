/* The body of a packed clip: this header, the times of its frames, its octets, and the frames. All members
 * share the frames, and move in a straight line from each to the next. A jump is two frames at adjacent
 * doubles. */
#ifndef BT_PACKED_H
#define BT_PACKED_H

#include "clip.h"
#include "octet.h"

enum { BT_WIDEST_FIELD = 24 }; /* a float holds every such integer */

typedef struct bt_packed {
  const bt_kernel *kernel;
  batten_interval domain;
  double ticks_per_time; /* 0 if times are doubles; or else they are ticks, in 32 bits over the domain */
  size_t frames, frame_size;
  size_t octets, fields; /* where those start, in bytes from this header */
} bt_packed;

/* A channel is base + step * an integer of `width` bits. A constant one has no bits. */
typedef struct bt_code {
  float base, step;
  unsigned width;
} bt_code;

/* All that the body needs but its times and frames. */
typedef struct bt_packing {
  batten_interval domain;
  size_t frames;
  bool has_ticks;
  bt_code *codes; /* one for each channel */
} bt_packing;

static inline size_t bt_time_size(const bt_packing *packing) {
  return packing->has_ticks ? sizeof(uint32_t) : sizeof(double);
}

static inline bool bt_has_ticks(const bt_packed *packed) {
  return packed->ticks_per_time > 0;
}

static inline void *bt_times_of(const bt_packed *packed) {
  return (void *)(packed + 1);
}

static inline uint8_t *bt_frame_of(const bt_packed *packed, size_t frame) {
  return (uint8_t *)packed + packed->fields + frame * packed->frame_size;
}

static inline bt_octet *bt_octets_of(const bt_packed *packed) {
  return (bt_octet *)((uint8_t *)packed + packed->octets);
}

/* The bytes of one frame. */
size_t bt_frame_size(const bt_code *codes, size_t channels);

/* A packed clip whose times and frames are zero. */
batten_status bt_packed_new(const bt_outline *outline, const bt_packing *packing, batten_clip **result,
                            batten_error *error);

/* The first time after `time` at which a frame stands, or infinity. */
double bt_next_frame_time(const bt_packed *packed, double time);

/* For a time in the domain, or NaN. A jump within `slack` of it counts as reached. */
void bt_sample_packed(const batten_clip *clip, double time, double slack, bt_output out);

/* One channel of a member, or one rotation, likewise. */
double bt_packed_channel(const batten_clip *clip, size_t member, size_t channel, double time);
bt_quaternion bt_packed_rotation(const batten_clip *clip, size_t member, double time);

/* A clip's time folds as that of a curve with its domain and its modes does. */
static inline batten_curve bt_time_frame(const batten_clip *clip) {
  const batten_interval domain = clip->packed ? clip->packed->domain : batten_clip_domain(clip);
  return (batten_curve){
      .first = domain.low, .last = domain.high, .before = clip->before, .after = clip->after};
}

#endif
