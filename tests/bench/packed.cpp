// Poses of a character shaped like a small game's: 20 rotations and a translation, with 18 keys each.
#include <algorithm>
#include <cmath>
#include <random>

#include "harness.hpp"

namespace {

constexpr size_t joints = 20, keys = 18, channels = 3 + 4 * joints, poses = 30000;
constexpr double duration = 0.7;

using Clip = std::unique_ptr<batten_clip, void (*)(batten_clip *)>;

struct PlainTrack {
  size_t width;
  std::vector<float> times, values;
};

struct Character {
  std::vector<PlainTrack> plain;
  Clip packed{nullptr, batten_clip_destroy};
};

Data make_motion(size_t width, std::mt19937_64 &random) {
  std::uniform_real_distribution<double> any(-0.4, 0.4);
  const double swing[] = {any(random), any(random), any(random)}, phase = 8 * any(random);
  Data motion;
  for (size_t i = 0; i < keys; i++) {
    motion.x.push_back(static_cast<float>(duration * static_cast<double>(i) / (keys - 1)));
    double square = 0;
    for (double reach : swing) {
      motion.y.push_back(reach * std::sin(phase + 9 * motion.x[i]));
      square += motion.y.back() * motion.y.back();
    }
    if (width == 4) motion.y.push_back(std::sqrt(1 - square));
  }
  return motion;
}

Character make_character(std::mt19937_64 &random) {
  Character character;
  batten_options linear = batten_track_options(false);
  batten_rotation_options slerp = batten_rotation_default_options();
  linear.method = BATTEN_LINEAR, slerp.method = BATTEN_ROTATION_LINEAR;
  std::vector<batten_clip_member> members;
  Curve root{nullptr, batten_curve_destroy};
  for (size_t i = 0; i <= joints; i++) {
    const Data motion = make_motion(i ? 4 : 3, random);
    character.plain.push_back(
        {i ? 4U : 3U, {motion.x.begin(), motion.x.end()}, {motion.y.begin(), motion.y.end()}});
    batten_rotation *rotation = nullptr;
    if (i)
      batten_rotation_create(motion.x.data(), motion.y.data(), keys, &slerp, nullptr, &rotation, nullptr);
    if (!i) root = fit(motion, linear, 3);
    members.push_back({i ? nullptr : root.get(), rotation});
  }
  batten_clip *clip = nullptr, *packed = nullptr;
  batten_clip_create(members.data(), members.size(), nullptr, &clip, nullptr);
  require(batten_clip_pack(clip, 0.01, 0.01, nullptr, &packed, nullptr) == BATTEN_OK, "no packed clip");
  character.packed.reset(packed);
  batten_clip_destroy(clip);
  for (const batten_clip_member &member : members)
    batten_rotation_destroy(const_cast<batten_rotation *>(member.rotation));
  return character;
}

// Binary search, lerp and nlerp over float keys.
void sample_plainly(const std::vector<PlainTrack> &tracks, float time, float *out) {
  for (const PlainTrack &track : tracks) {
    auto next = std::upper_bound(track.times.begin() + 1, track.times.end() - 1, time);
    const float *to = &track.values[static_cast<size_t>(next - track.times.begin()) * track.width],
                *from = to - track.width;
    float share = (time - next[-1]) / (next[0] - next[-1]), square = 0;
    for (size_t k = 0; k < track.width; k++)
      out[k] = from[k] + share * (to[k] - from[k]), square += out[k] * out[k];
    float scale = track.width == 4 ? 1 / std::sqrt(square) : 1;
    for (size_t k = 0; k < track.width; k++)
      *out++ *= scale;
  }
}

void play(const std::string &workload, size_t count, bool at_random) {
  if (!wanted(workload)) return;
  std::mt19937_64 random(count);
  std::vector<Character> cast;
  while (cast.size() < count)
    cast.push_back(make_character(random));
  Numbers times(poses);
  for (size_t i = 0; i < poses; i++) {
    size_t frame = i / count + i % count; // each character is at a frame of its own
    times[i] = at_random ? std::uniform_real_distribution<double>(0, duration)(random)
                         : std::fmod(static_cast<double>(frame) / 60, duration);
  }
  float ours[channels], theirs[channels];
  auto playing = [&](const char *name, auto sample) {
    return Contender{name, [&, sample] {
                       for (size_t i = 0; i < poses;)
                         for (const Character &character : cast)
                           sample(character, times[i++]);
                     }};
  };
  race(
      workload, poses,
      playing("Batten", [&](const Character &c,
                            double time) { batten_clip_sample_floats(c.packed.get(), time, ours, nullptr); }),
      {playing("a plain loop", [&](const Character &c, double time) {
        sample_plainly(c.plain, static_cast<float>(time), theirs);
      })});
  for (size_t k = 0; k < channels; k++)
    require(std::fabs(ours[k] - theirs[k]) <= 0.011F, "the poses differ");
}

} // namespace

void run_packed_clips() {
  play("Packed pose of 21 members, frame after frame", 1, false);
  play("Packed pose, at random times", 1, true);
  play("Packed pose, 500 different clips a frame", 500, false);
}
