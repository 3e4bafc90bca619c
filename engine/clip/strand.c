/* Lays a strand out. */
#include "strand.h"

size_t bt_frame_size(const bt_code *codes, size_t channels) {
  uint64_t bits = 7;
  for (size_t k = 0; k < channels; k++)
    bits += codes[k].width;
  return (size_t)(bits / 8);
}

/* A quad's channels are neighbours in a pose, and of one kind. */
static bool starts_quad(const bt_lane *lanes, size_t k) {
  return k > 0 &&
         (lanes[k].place != lanes[k - 1].place + 1 || lanes[k].is_rotation != lanes[k - 1].is_rotation);
}

/* Returns how many octets there are. With no octets, it only counts. */
static size_t deal(const bt_plan *plan, const bt_code *codes, bt_octet *octets) {
  size_t lane = 0;
  uint64_t bit = 0;
  for (size_t k = 0; k < plan->channels; k++, lane++) {
    if (starts_quad(plan->lanes, k)) lane = (lane + 3) / 4 * 4;
    if (!octets) continue;
    bt_octet *octet = &octets[lane / 8];
    const size_t quad = lane / 4 % 2;
    if (lane % 4 == 0) {
      octet->byte[quad] = (uint32_t)(bit / 8);
      octet->place[quad] = plan->lanes[k].place;
      octet->is_rotation[quad] = plan->lanes[k].is_rotation;
    }
    octet->channels[quad]++;
    octet->base[lane % 8] = codes[k].base;
    octet->step[lane % 8] = codes[k].step;
    octet->width[lane % 8] = (uint8_t)codes[k].width;
    octet->offset[lane % 8] = (uint8_t)(bit - 8 * (uint64_t)octet->byte[quad]);
    bit += codes[k].width;
  }
  return (lane + 7) / 8;
}

static size_t aligned(size_t size) {
  return bt_size_with(0, size / sizeof(double) + (size % sizeof(double) != 0), sizeof(double));
}

/* Returns where the last stretch ends. With no stretches, it only measures. */
static size_t place_stretches(const bt_plan *plan, const bt_strand *header, bt_stretch *stretches) {
  size_t end = bt_size_with(header->times, plan->frames, bt_time_size(plan->has_ticks));
  for (size_t i = 0; i < bt_stretch_count(plan->frames, plan->shift); i++) {
    bt_stretch stretch = {.octets = aligned(end)};
    stretch.fields = bt_size_with(stretch.octets, header->octet_count, sizeof(bt_octet));
    stretch.frame_size = bt_frame_size(plan->codes + i * plan->channels, plan->channels);
    end = bt_size_with(stretch.fields, stretch.frame_size, bt_frames_in(plan->frames, plan->shift, i));
    if (stretches) stretches[i] = stretch;
  }
  return end;
}

batten_status bt_strand_new(const bt_plan *plan, const batten_allocator *allocator, bt_strand **result,
                            batten_error *error) {
  const size_t stretches = bt_stretch_count(plan->frames, plan->shift);
  bt_strand header = {.timing = plan->timing,
                      .ticks_per_time = plan->has_ticks ? bt_ticks_per_time(plan->timing.domain) : 0,
                      .join = plan->join,
                      .shift = plan->shift,
                      .frames = plan->frames,
                      .octet_count = deal(plan, NULL, NULL)};
  header.rises = aligned(bt_size_with(sizeof header, stretches, sizeof(bt_stretch)));
  header.times =
      bt_size_with(header.rises, bt_has_rises(plan->timing) ? header.octet_count : 0, 8 * sizeof(double));
  header.size = aligned(bt_size_with(place_stretches(plan, &header, NULL), 1, BT_QUAD_REACH));
  bt_strand *strand = bt_allocate(allocator, 1, header.size, error);
  if (!strand) return BATTEN_NO_MEMORY;
  memset(strand, 0, header.size);
  *strand = header;
  place_stretches(plan, strand, strand->stretches);
  for (size_t i = 0; i < stretches; i++)
    deal(plan, plan->codes + i * plan->channels, bt_octets_of(strand, i));
  *result = strand;
  return BATTEN_OK;
}

void bt_strand_destroy(const batten_allocator *allocator, bt_strand *strand) {
  if (strand) bt_release(allocator, strand, 1, strand->size);
}

double bt_lane_value(const bt_strand *strand, size_t stretch, size_t frame, size_t lane) {
  const bt_octet *octet = bt_octets_of(strand, stretch) + lane / 8;
  const bt_code code = bt_code_at(strand, stretch, lane);
  const unsigned offset = octet->offset[lane % 8];
  const uint8_t *b = bt_frame_of(strand, stretch, frame) + octet->byte[lane / 4 % 2] + offset / 8;
  const uint32_t word = b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
  return (double)code.base + (double)code.step * (word >> offset % 8 & ((1U << code.width) - 1));
}
