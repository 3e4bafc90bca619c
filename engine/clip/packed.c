/* Lays a packed clip out, and finds its frames. */
#include "packed.h"

size_t bt_frame_size(const bt_code *codes, size_t channels) {
  uint64_t bits = 7;
  for (size_t k = 0; k < channels; k++)
    bits += codes[k].width;
  return (size_t)(bits / 8);
}

/* Deals channels into quads. With no octets, it only counts. */
typedef struct dealer {
  bt_octet *octets;
  size_t lane;  /* the next, counted through all the octets */
  unsigned bit; /* the next, from the quad's first byte */
} dealer;

static bt_quad *quad_at(const dealer *d, size_t lane) {
  return &d->octets[lane / 8].quads[lane / 4 % 2];
}

static void deal(dealer *d, bt_code code, bool is_rotation) {
  size_t lane = d->lane++;
  if (!d->octets) return;
  bt_octet *octet = &d->octets[lane / 8];
  if (lane % 4 == 0) d->bit %= 8;
  octet->base[lane % 8] = code.base;
  octet->step[lane % 8] = code.step;
  octet->offset[lane % 8] = (uint8_t)d->bit;
  octet->width[lane % 8] = (uint8_t)code.width;
  d->bit += code.width;
  *quad_at(d, lane) =
      (bt_quad){(uint8_t)(d->bit / 8), (uint8_t)(lane % 4 + 1 + (is_rotation ? BT_IS_ROTATION : 0))};
}

/* A rotation starts a quad of its own. Returns how many octets there are. */
static size_t deal_all(const bt_outline *outline, const bt_code *codes, bt_octet *octets) {
  dealer d = {octets, 0, 0};
  for (const batten_member_info *member = outline->members; member < outline->members + outline->count;
       member++) {
    if (member->is_rotation) d.lane = (d.lane + 3) / 4 * 4;
    for (size_t k = 0; k < member->channels; k++)
      deal(&d, *codes++, member->is_rotation);
  }
  return (d.lane + 7) / 8;
}

batten_status bt_packed_new(const bt_outline *outline, const bt_packing *packing, batten_clip **result,
                            batten_error *error) {
  size_t channels = 0;
  for (size_t i = 0; i < outline->count; i++)
    channels += outline->members[i].channels;
  bt_packed header = {.domain = packing->domain,
                      .frames = packing->frames,
                      .frame_size = bt_frame_size(packing->codes, channels)};
  BT_TRY(bt_choose_kernel(&header.kernel, error));
  header.ticks_per_time = packing->has_ticks ? UINT32_MAX / (header.domain.high - header.domain.low) : 0;
  header.octets = bt_size_with(sizeof header, header.frames, bt_time_size(packing));
  header.fields = bt_size_with(header.octets, deal_all(outline, packing->codes, NULL), sizeof(bt_octet));
  size_t size = bt_size_with(bt_size_with(header.fields, 1, BT_QUAD_REACH), header.frame_size, header.frames);
  BT_TRY(bt_clip_new(outline, size, result, error));
  (*result)->packed = memcpy(bt_body_of(*result), &header, sizeof header);
  deal_all(outline, packing->codes, bt_octets_of((*result)->packed));
  return BATTEN_OK;
}

/* A position is a time, or a number of ticks. */
BT_INLINE double position_of(const bt_packed *packed, bool has_ticks, size_t frame) {
  return has_ticks ? ((const uint32_t *)bt_times_of(packed))[frame]
                   : ((const double *)bt_times_of(packed))[frame];
}

/* The last frame at or before a position, or else the first. */
BT_INLINE size_t frame_at(const bt_packed *packed, bool has_ticks, double position) {
  const uint32_t *ticks = bt_times_of(packed);
  const uint32_t tick = has_ticks ? (uint32_t)position : 0;
  size_t frame = 0;
  for (size_t count = packed->frames; count > 1; count -= count / 2) {
    bool is_reached = has_ticks ? ticks[frame + count / 2] <= tick
                                : position_of(packed, false, frame + count / 2) <= position;
    frame = is_reached ? frame + count / 2 : frame;
  }
  return frame;
}

static double ticks_at(const bt_packed *packed, double time) {
  return wide_min((time - packed->domain.low) * packed->ticks_per_time, UINT32_MAX);
}

double bt_next_frame_time(const bt_packed *packed, double time) {
  bool has_ticks = bt_has_ticks(packed);
  for (size_t frame = frame_at(packed, has_ticks, has_ticks ? ticks_at(packed, time) : time);
       frame < packed->frames; frame++) {
    double next = position_of(packed, has_ticks, frame);
    if (has_ticks) next = packed->domain.low + next / packed->ticks_per_time;
    if (next > time) return next;
  }
  return BT_INFINITY;
}

BT_INLINE void sample_at(const batten_clip *clip, bool has_ticks, double position, bt_output out) {
  const bt_packed *packed = clip->packed;
  size_t frame = frame_at(packed, has_ticks, position);
  size_t next = bt_least(frame + 1, packed->frames - 1);
  double start = position_of(packed, has_ticks, frame);
  double share = next == frame ? 0 : (position - start) / (position_of(packed, has_ticks, next) - start);
  packed->kernel->unpack(bt_octets_of(packed), clip->channels, bt_frame_of(packed, frame),
                         bt_frame_of(packed, next), (float)share, out);
}

/* Of the frames of one jump, the key's own is the second: it ends a jump up to the key, and starts one after.
 */
static double snap_to_jump(const bt_packed *packed, double time, double slack) {
  if (time - packed->domain.low <= slack) return packed->domain.low;
  size_t before = frame_at(packed, false, time - slack);
  size_t last = frame_at(packed, false, time + slack);
  return last > before ? position_of(packed, false, bt_least(before + 2, last)) : time;
}

void bt_sample_packed(const batten_clip *clip, double time, double slack, bt_output out) {
  const bt_packed *packed = clip->packed;
  if (isnan(time))
    for (size_t k = 0; k < clip->channels; k++)
      bt_write(out, k, time);
  else if (bt_has_ticks(packed))
    sample_at(clip, true, ticks_at(packed, time), out);
  else
    sample_at(clip, false, slack > 0 ? snap_to_jump(packed, time, slack) : time, out);
}

/* Unpacks just the octet that holds a channel, and gives the place of the channel in it. */
static size_t unpack_around(const batten_clip *clip, size_t channel, double time, double values[8]) {
  const bt_packed *packed = clip->packed;
  const bt_octet *octet = bt_octets_of(packed);
  size_t byte = 0;
  size_t count;
  for (; channel >= (count = (size_t)octet->quads[0].channels % BT_IS_ROTATION +
                             octet->quads[1].channels % BT_IS_ROTATION);
       octet++) {
    channel -= count;
    byte += (size_t)octet->quads[0].bytes + octet->quads[1].bytes;
  }
  const bool has_ticks = bt_has_ticks(packed);
  const double position = isnan(time) ? 0 : has_ticks ? ticks_at(packed, time) : time;
  size_t frame = frame_at(packed, has_ticks, position);
  size_t next = bt_least(frame + 1, packed->frames - 1);
  double start = position_of(packed, has_ticks, frame);
  double share = next == frame ? 0 : (position - start) / (position_of(packed, has_ticks, next) - start);
  packed->kernel->unpack(octet, count, bt_frame_of(packed, frame) + byte, bt_frame_of(packed, next) + byte,
                         (float)(share + 0 * time), (bt_output){values, NULL});
  return channel;
}

double bt_packed_channel(const batten_clip *clip, size_t member, size_t channel, double time) {
  double values[8];
  return values[unpack_around(clip, clip->slots[member].first + channel, time, values)];
}

bt_quaternion bt_packed_rotation(const batten_clip *clip, size_t member, double time) {
  double values[8];
  return bt_quaternion_of(values + unpack_around(clip, clip->slots[member].first, time, values));
}
