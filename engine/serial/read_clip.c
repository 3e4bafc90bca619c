/* Bytes to clips. */
#include "../clip/packing.h"
#include "reader.h"

enum { LEAST_EVENT = 9 }; /* bytes */

static const char *take_name(reader *r) {
  const unsigned char *name = r->bytes;
  const unsigned char *end = memchr(name, 0, r->left);
  r->ran_out |= !end;
  if (!end) return "";
  r->left -= (size_t)(end + 1 - name);
  r->bytes = end + 1;
  return (const char *)name;
}

static batten_status refuse_more(const reader *r, batten_error *error) {
  return r->left ? BT_FAIL(error, BATTEN_BAD_BYTES, "%zu bytes follow the clip", r->left) : BATTEN_OK;
}

/* A member is a whole object, whose envelope tells its kind and its size. */
static batten_status take_member(reader *r, batten_clip_member *member, batten_error *error) {
  reader envelope = *r;
  take(&envelope, BT_MAGIC_SIZE + 2);
  uint64_t kind = take(&envelope, 2);
  uint64_t size = take(&envelope, 8);
  BT_TRY(need(r, size, "members", error));
  if (kind != BT_STORED_CURVE && kind != BT_STORED_ROTATION)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a member is neither a track nor a rotation");
  batten_object found;
  BT_TRY(r->open(r->bytes, (size_t)size, &r->allocator, &found, error));
  *member = (batten_clip_member){found.curve, found.rotation};
  r->bytes += size;
  r->left -= (size_t)size;
  return BATTEN_OK;
}

static batten_status take_members(reader *r, bt_outline *outline, batten_clip **result, batten_error *error) {
  batten_clip_member *members = bt_allocate(&r->allocator, outline->count, sizeof *members, error);
  if (!members) return BATTEN_NO_MEMORY;
  batten_status status = BATTEN_OK;
  size_t taken = 0;
  for (; status == BATTEN_OK && taken < outline->count; taken += status == BATTEN_OK) {
    outline->members[taken].name = take_name(r);
    status = take_member(r, &members[taken], error);
  }
  if (status == BATTEN_OK) status = refuse_more(r, error);
  if (status == BATTEN_OK) status = bt_clip_of_members(outline, members, result, error);
  if (status == BATTEN_OK)
    (*result)->owns_members = true;
  else
    bt_destroy_members(members, taken);
  bt_release(&r->allocator, members, outline->count, sizeof *members);
  return status;
}

/* A packed clip, while it is read. */
typedef struct unpacker {
  reader *r;
  bt_outline *outline;
  bt_packing packing;
  size_t channels;
  uint64_t in_strands; /* channels */
} unpacker;

static bool take_shape(reader *r, unsigned kind, batten_member_info *member) {
  member->is_rotation = kind == BT_STORED_QUATERNION;
  member->channels = member->is_rotation ? 4 : kind == BT_STORED_VECTOR ? 3 : (size_t)take(r, 2);
  if (kind == BT_STORED_ANGLES) member->wrap = take_interval(r);
  return member->channels > 0 && (kind != BT_STORED_ANGLES || bt_is_on_circle(member));
}

static bool take_rest(reader *r, unsigned home, const batten_member_info *member, float *values) {
  double square = 0;
  for (size_t k = 0; k < member->channels; k++) {
    const float value = home == BT_STORED_REST ? float_of(take(r, sizeof(float)))
                                               : bt_plain_rest(home, member->is_rotation, k);
    square += (double)value * (double)value;
    values[k] = value;
  }
  if (home != BT_STORED_REST && member->channels > 4) return false;
  return member->is_rotation ? fabs(square - 1) < 1e-5 : isfinite(square);
}

static batten_status refuse_member(size_t i, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_BYTES, "member %zu is of no valid kind", i + 1);
}

/* Strands are numbered as their first members come. */
static batten_status take_home(unpacker *u, size_t i, batten_error *error) {
  reader *r = u->r;
  batten_member_info *member = &u->outline->members[i];
  const unsigned tag = take_byte(r);
  const unsigned last_tag = r->version == 2 ? BT_STORED_ANGLES : 4 * BT_STORED_STRAND + BT_STORED_VECTOR;
  const unsigned home = r->version == 2 ? BT_STORED_STRAND : tag / 4;
  if (tag > last_tag || !take_shape(r, tag % 4, member)) return refuse_member(i, error);
  if (home != BT_STORED_STRAND) {
    BT_TRY(bt_packing_widen(&u->packing, u->channels + member->channels, &r->allocator, error));
    return take_rest(r, home, member, u->packing.rest + u->channels) ? BATTEN_OK : refuse_member(i, error);
  }
  const size_t strand = r->version == 2 ? 0 : take_count(r);
  if (strand > u->packing.strand_count) return refuse_member(i, error);
  u->packing.strand_count += strand == u->packing.strand_count;
  u->packing.homes[i] = (uint32_t)(BT_FIRST_STRAND + strand);
  u->in_strands += member->channels;
  return need(r, u->in_strands, "channels", error);
}

static batten_status take_whole(unpacker *u, size_t i, batten_error *error) {
  batten_clip_member *whole = &u->packing.wholes[i];
  BT_TRY(take_member(u->r, whole, error));
  const batten_curve *timeline = bt_timeline_of(whole);
  u->packing.homes[i] = BT_WHOLE;
  u->packing.domain.low = fmin(u->packing.domain.low, timeline->first);
  u->packing.domain.high = fmax(u->packing.domain.high, timeline->last);
  u->outline->members[i] = bt_info_of(u->outline->members[i].name, whole);
  return BATTEN_OK;
}

/* Gives each strand a run of the lanes, and leaves in `ends` where each run ends. */
static void sort_lanes(const unpacker *u, size_t *ends, bt_lane *lanes) {
  const uint32_t *homes = u->packing.homes;
  const batten_member_info *members = u->outline->members;
  memset(ends, 0, (u->packing.strand_count + 1) * sizeof *ends);
  for (size_t i = 0; i < u->outline->count; i++)
    if (homes[i] >= BT_FIRST_STRAND) ends[homes[i] - BT_FIRST_STRAND + 1] += members[i].channels;
  for (size_t i = 0; i < u->packing.strand_count; i++)
    ends[i + 1] += ends[i];
  for (size_t i = 0; i < u->outline->count; i++)
    for (size_t k = 0; homes[i] >= BT_FIRST_STRAND && k < members[i].channels; k++)
      lanes[ends[homes[i] - BT_FIRST_STRAND]++] =
          (bt_lane){(uint32_t)(members[i].place + k), members[i].is_rotation};
}

static batten_status take_strands(unpacker *u, batten_error *error) {
  const size_t count = u->packing.strand_count;
  const size_t size =
      bt_size_with(bt_size_with(0, count + 1, sizeof(size_t)), (size_t)u->in_strands, sizeof(bt_lane));
  size_t *ends = bt_allocate(&u->r->allocator, 1, size, error);
  if (!ends) return BATTEN_NO_MEMORY;
  bt_lane *lanes = (bt_lane *)(ends + count + 1);
  sort_lanes(u, ends, lanes);
  batten_status status = BATTEN_OK;
  for (size_t i = 0; i < count && status == BATTEN_OK; i++) {
    const size_t first = i ? ends[i - 1] : 0;
    bt_plan plan = {.timing = {u->packing.domain, BATTEN_EXTRAPOLATE_CLAMP, BATTEN_EXTRAPOLATE_CLAMP},
                    .channels = ends[i] - first,
                    .lanes = lanes + first};
    status = bt_take_strand(u->r, &plan, &u->packing.strands[i], error);
  }
  bt_release(&u->r->allocator, ends, 1, size);
  return status;
}

static batten_status take_packing(unpacker *u, batten_error *error) {
  reader *r = u->r;
  const unsigned flags = r->version == 2 ? BT_STORED_HAS_NAMES | BT_STORED_HAS_DOMAIN : take_byte(r);
  for (size_t i = 0; i < u->outline->count; i++) {
    batten_member_info *member = &u->outline->members[i];
    *member = (batten_member_info){.name = flags & BT_STORED_HAS_NAMES ? take_name(r) : ""};
    BT_TRY(need(r, 1, "members", error));
    const bool is_whole = r->version > 2 && *r->bytes == (unsigned char)*BT_MAGIC;
    BT_TRY(is_whole ? take_whole(u, i, error) : take_home(u, i, error));
    member->place = u->channels;
    u->channels += member->channels;
  }
  if (flags & BT_STORED_HAS_DOMAIN) u->packing.domain = take_interval(r);
  const double length = u->packing.domain.high - u->packing.domain.low;
  if (!(isfinite(length) && length >= 0))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "the clip has no valid domain");
  BT_TRY(bt_packing_widen(&u->packing, u->channels, &r->allocator, error));
  BT_TRY(take_strands(u, error));
  return refuse_more(r, error);
}

static batten_status take_packed(reader *r, bt_outline *outline, batten_clip **result, batten_error *error) {
  unpacker u = {r, outline, {.domain = {BT_INFINITY, -BT_INFINITY}}, 0, 0};
  BT_TRY(bt_packing_reserve(&u.packing, outline->count, &r->allocator, error));
  batten_status status = take_packing(&u, error);
  if (status == BATTEN_OK) status = bt_packed_new(outline, &u.packing, result, error);
  bt_destroy_members(u.packing.wholes, outline->count);
  bt_packing_drop(&u.packing, outline->count, &r->allocator);
  return status;
}

batten_status bt_take_clip(reader *r, bool is_packed, batten_clip **result, batten_error *error) {
  const bool is_compact = is_packed && r->version > 2;
  bt_outline outline = {.allocator = r->allocator};
  outline.count = is_compact ? take_count(r) : (size_t)take(r, 4);
  outline.event_count = is_compact ? take_count(r) : (size_t)take(r, 4);
  outline.before = (batten_extrapolation)take_byte(r);
  outline.after = (batten_extrapolation)take_byte(r);
  BT_TRY(need(r, outline.count + (uint64_t)outline.event_count * LEAST_EVENT, "members and events", error));
  BT_TRY(bt_outline_reserve(&outline, error));
  for (size_t i = 0; i < outline.event_count; i++) {
    outline.events[i].time = take_double(r);
    outline.events[i].name = take_name(r);
  }
  for (size_t i = 0; r->version >= 4 && i < outline.count; i++)
    outline.aliases[i] = take_name(r);
  batten_status status =
      is_packed ? take_packed(r, &outline, result, error) : take_members(r, &outline, result, error);
  bt_outline_drop(&outline);
  return status;
}
