// Fitting and editing, in warm memory. Batten's times include checking and copying the keys, building the
// index and allocating; GSL's include none of those but the check.
#include <cmath>
#include <cstdio>

#include "peers.hpp"

namespace {

// Hands out the same pages again and again, since fresh ones cost more than the fit.
class Arena {
public:
  explicit Arena(size_t bytes) : memory(bytes / sizeof(double), 1.0) {}

  Curve fit_afresh(const Data &data, const batten_options &options = batten_default_options()) {
    used = 0;
    batten_allocator allocator{allocate, [](void *, void *, size_t) {}, this};
    return fit(data, options, 1, &allocator);
  }

  double bytes_used() const {
    return static_cast<double>(used * sizeof(double));
  }

private:
  static void *allocate(void *context, size_t size) {
    auto *arena = static_cast<Arena *>(context);
    size_t start = arena->used;
    arena->used += (size + sizeof(double) - 1) / sizeof(double);
    return arena->used <= arena->memory.size() ? &arena->memory[start] : nullptr;
  }

  Numbers memory;
  size_t used = 0;
};

void small_fits() {
  Data data = make_data(1000);
  Gsl akima(gsl_interp_akima, data), natural(gsl_interp_cspline, data);
  Alglib alglib(data);
  check_peer("GSL's natural spline", natural, data, BATTEN_SPLINE);
  auto versus = [&](const std::string &workload, batten_method method, const std::vector<Contender> &others) {
    if (wanted(workload))
      race(workload, 1000, repeated("Batten", [&] { fit(data, with_method(method)); }), others);
  };
  Contender gsl_akima = repeated("GSL's 1970 fit", [&] { akima.refit(); });
  versus("Fit, akima86, 1,000 knots", BATTEN_AKIMA86,
         {gsl_akima, repeated("ALGLIB's", [&] { alglib.fit_akima(); })});
  versus("Fit, akima, 1,000 knots", BATTEN_AKIMA, {gsl_akima});
  versus("Fit, makima, 1,000 knots", BATTEN_MAKIMA, {repeated("Boost", [&] { make_boost(data); })});
  versus("Fit, natural spline, 1,000 knots", BATTEN_SPLINE,
         {repeated("GSL", [&] { natural.refit(); }), repeated("ALGLIB", [&] { alglib.fit_natural(); })});
}

void tiny_fit(const std::string &workload) {
  if (!wanted(workload)) return;
  Data data = make_data(16);
  Gsl gsl(gsl_interp_akima, data);
  const batten_options options = with_method(BATTEN_AKIMA);
  race(workload, 16,
       repeated(
           "Batten", [&] { fit(data, options); }, 5000),
       {repeated(
           "GSL, allocating", [&] { Gsl(gsl_interp_akima, data); }, 5000)});
  race(workload + ", GSL reusing its memory", 16,
       repeated(
           "Batten", [&] { fit(data, options); }, 5000),
       {repeated(
           "GSL", [&] { gsl.refit(); }, 5000)});
}

void track_size(const std::string &workload) {
  if (!wanted(workload)) return;
  Arena arena(4096);
  arena.fit_afresh(make_data(8), batten_track_options(false));
  std::printf("| %s | %.0f | none | bytes, not a time |\n", workload.c_str(), arena.bytes_used());
}

// Each run slides by a tenth of the keys, so that it has its share of the growing and the indexing.
Contender sliding(const char *name, size_t keys) {
  std::shared_ptr<batten_curve> curve = fit(make_data(keys));
  return {name,
          [curve, keys] {
            for (size_t i = 0; i < keys / 10; i++) {
              double x = batten_curve_domain(curve.get()).high + 1, y = static_cast<double>(i * i % 7);
              if (batten_curve_insert(curve.get(), {x, &y, nullptr, nullptr}, nullptr, nullptr) !=
                      BATTEN_OK ||
                  batten_curve_remove(curve.get(), 0, nullptr) != BATTEN_OK)
                require(false, "a slide failed");
            }
          },
          keys / 10};
}

void large_fits(const std::string &workload) {
  if (!wanted(workload)) return;
  Data small = make_data(million), large = make_data(10 * million);
  Arena arena(64 * large.x.size());
  race(workload, large.x.size(), {"Batten", [&] { arena.fit_afresh(large); }},
       {{"ten fits of a million", [&] {
           for (int i = 0; i < 10; i++)
             arena.fit_afresh(small);
         }}});
  double small_bytes = arena.bytes_used() / million;
  arena.fit_afresh(large);
  std::printf("| Bytes a knot, ten million knots | %.2f | with a million %.2f | bytes, not a time |\n",
              arena.bytes_used() / 10 / million, small_bytes);
}

void edits(const std::string &workload) {
  if (!wanted(workload)) return;
  constexpr size_t moves = 1000;
  Data data = make_data(million);
  Arena arena(64 * million);
  Curve curve = fit(data);
  size_t key = 1;
  auto move_keys = [&] {
    for (size_t i = 0; i < moves; i++) {
      key = 1 + (key * 7919 + 13) % (million - 2);
      data.x[key] = (data.x[key - 1] + data.x[key + 1]) / 2;
      data.y[key] += 0.125;
      require(batten_curve_move(curve.get(), key, {data.x[key], &data.y[key], nullptr, nullptr}, nullptr,
                                nullptr) == BATTEN_OK,
              "a move failed");
    }
  };
  race(workload, 1, {"Batten", move_keys, moves}, {{"a refit", [&] { arena.fit_afresh(data); }}});
  require(batten_curve_at(curve.get(), data.x[key] + 0.1) ==
              batten_curve_at(fit(data).get(), data.x[key] + 0.1),
          "an edit differs from a fresh fit");
}

// Each move is of the same keys in every curve, with a new y.
Contender moving(const char *name, const Data &data, const batten_options &options) {
  constexpr size_t moves = 2000;
  std::shared_ptr<batten_curve> curve = fit(data, options);
  return {name,
          [curve, &data, key = size_t{1}]() mutable {
            for (size_t i = 0; i < moves; i++) {
              key = 1 + (key * 7919 + 13) % (data.x.size() - 2);
              double y = data.y[(key + i) % data.y.size()];
              if (batten_curve_move(curve.get(), key, {data.x[key], &y, nullptr, nullptr}, nullptr,
                                    nullptr) != BATTEN_OK)
                require(false, "a move failed");
            }
          },
          moves};
}

void edits_with_options(const std::string &workload) {
  if (!wanted(workload)) return;
  Data data = make_data(million / 10);
  for (size_t i = 0; i < data.x.size(); i++) {
    data.x[i] += 1;
    data.y[i] = 1 + static_cast<double>(i * i * 7 % 359);
  }
  Numbers one_set(data.x.size(), NAN);
  one_set[500] = 0.5;
  const batten_easing easing{BATTEN_EASE_QUAD, BATTEN_AT_END, {}};
  auto versus = [&](const char *option, const std::function<void(batten_options &)> &set) {
    batten_options options = batten_default_options();
    set(options);
    race(workload + ", " + option, 1, moving("Batten", data, options),
         {moving("with no option", data, batten_default_options())});
  };
  versus("with gaps", [](batten_options &o) { o.max_gap = 1e3; });
  versus("with jumps", [](batten_options &o) { o.repeats = BATTEN_REPEATS_JUMP; });
  versus("of angles", [](batten_options &o) { o.wrap = {0, 360}; });
  versus("on logarithms", [](batten_options &o) { o.log = BATTEN_LOG_XY; });
  versus("with a period", [&](batten_options &o) { o.period = data.x.back() + 1; });
  versus("eased", [&](batten_options &o) { o.ease = &easing, o.ease_count = 1; });
  versus("with a pin", [&](batten_options &o) { o.slopes_in = one_set.data(); });
  versus("with a weight", [&](batten_options &o) { o.weights_in = one_set.data(); });
}

Contender integrating(const char *name, const Data &data, const batten_options &options) {
  constexpr size_t count = 2000;
  std::shared_ptr<batten_curve> curve = fit(data, options);
  return {name,
          [curve, &data] {
            for (size_t i = 0; i < count; i++) {
              size_t key = i * 7919 % (data.x.size() - 4);
              double area;
              batten_curve_integral(curve.get(), data.x[key] + 0.01, data.x[key + 3] + 0.01, &area, nullptr);
            }
          },
          count};
}

void short_integrals(const std::string &workload) {
  if (!wanted(workload)) return;
  Data data = make_data(million / 10);
  for (size_t i = 0; i < data.x.size(); i++)
    data.y[i] = static_cast<double>(i * i * 7 % 359);
  batten_options angles = batten_default_options();
  angles.wrap = {0, 360};
  race(workload, 1, integrating("Batten", data, angles),
       {integrating("with no option", data, batten_default_options())});
}

void spline_scaling(const std::string &workload) {
  if (!wanted(workload)) return;
  const Data large = make_data(million), small = make_data(1000);
  const batten_options spline = with_method(BATTEN_SPLINE);
  race(workload, million, {"Batten", [&] { fit(large, spline); }}, {{"fits of 1,000", [&] {
                                                                       for (int i = 0; i < 1000; i++)
                                                                         fit(small, spline);
                                                                     }}});
}

} // namespace

void run_fits() {
  small_fits();
  tiny_fit("Fit, akima, 16 knots");
  track_size("Bytes of a track of 8 keys");
  large_fits("Fit, akima86, ten million knots");
  spline_scaling("Fit, spline, a million knots");
  edits("Move one key of a million");
  edits_with_options("Move one key of 100,000");
  short_integrals("Integral over three of 100,000 segments, of angles");
  const std::string window = "Append and remove the first, a million keys";
  if (wanted(window)) race(window, 1, sliding("Batten", million), {sliding("100,000 keys", million / 10)});
}
