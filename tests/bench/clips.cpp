// A large clip, frame after frame. Both sides use Steffen's method, which both have.
#include <random>

#include "peers.hpp"

namespace {

constexpr size_t tracks = 10000, keys = 32, channels = 3, frames = 60;
constexpr double duration = 2;

struct GslTrack {
  Numbers times, values[channels];
  std::vector<std::unique_ptr<gsl_interp, void (*)(gsl_interp *)>> curves;
  gsl_interp_accel accelerator{}; // one search serves all the channels
};

Data make_track(std::mt19937_64 &random) {
  std::uniform_real_distribution<double> gap(0.5, 1.5);
  Data track{{0}, {}};
  while (track.x.size() < keys)
    track.x.push_back(track.x.back() + gap(random));
  for (double &time : track.x)
    time = time / track.x.back() * duration;
  while (track.y.size() < keys * channels)
    track.y.push_back(gap(random));
  return track;
}

GslTrack for_gsl(const Data &track) {
  GslTrack result;
  result.times = track.x;
  for (size_t k = 0; k < channels; k++) {
    for (size_t i = 0; i < keys; i++)
      result.values[k].push_back(track.y[i * channels + k]);
    result.curves.emplace_back(gsl_interp_alloc(gsl_interp_steffen, keys), gsl_interp_free);
    gsl_interp_init(result.curves[k].get(), result.times.data(), result.values[k].data(), keys);
  }
  return result;
}

void sample_with_gsl(std::vector<GslTrack> &clip, double time, double *out) {
  for (GslTrack &track : clip)
    for (size_t k = 0; k < channels; k++)
      *out++ = gsl_interp_eval(track.curves[k].get(), track.times.data(), track.values[k].data(), time,
                               &track.accelerator);
}

Contender playing(const char *name, const std::function<void(double)> &sample) {
  return {name, [sample] {
            for (size_t frame = 0; frame < frames; frame++)
              sample(duration * static_cast<double>(frame) / frames);
          }};
}

} // namespace

void run_clips() {
  const std::string workload = "Clip of 10,000 three-channel tracks of 32 keys";
  if (!wanted(workload)) return;
  std::mt19937_64 random(tracks);
  std::vector<Data> data(tracks);
  std::vector<Curve> curves;
  std::vector<batten_clip_member> members;
  std::vector<GslTrack> theirs;
  curves.reserve(tracks), members.reserve(tracks), theirs.reserve(tracks);
  for (Data &track : data)
    track = make_track(random);
  for (const Data &track : data)
    curves.push_back(fit(track, with_method(BATTEN_STEFFEN), channels));
  for (const Curve &curve : curves)
    members.push_back({curve.get(), nullptr});
  for (const Data &track : data)
    theirs.push_back(for_gsl(track));
  batten_clip *clip = nullptr;
  require(batten_clip_create(members.data(), tracks, nullptr, &clip, nullptr) == BATTEN_OK, "no clip");
  Numbers out(tracks * channels), their_out(out.size());
  race(workload, tracks * frames,
       playing("Batten", [&](double time) { batten_clip_sample(clip, time, out.data(), nullptr); }),
       {playing("GSL", [&](double time) { sample_with_gsl(theirs, time, their_out.data()); })});
  for (size_t i = 0; i < out.size(); i++)
    require(std::fabs(out[i] - their_out[i]) <= 1e-12, "the clips differ");
  batten_clip_destroy(clip);
}
