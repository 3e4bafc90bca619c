// Evaluation. Batten's timed curve is akima86; every cubic costs the same to evaluate.
#include <algorithm>
#include <cstring>

#include "peers.hpp"

namespace {

Contender batch(const char *name, const Curve &curve, const Numbers &queries, Numbers &out) {
  return {name,
          [&] { batten_curve_eval_batch(curve.get(), queries.data(), queries.size(), out.data(), nullptr); }};
}

// Checks the first channel of a timed batch against single calls.
template <typename Real>
void check_batch(const Curve &curve, const std::vector<Real> &queries, const std::vector<Real> &out) {
  size_t channels = batten_curve_channels(curve.get());
  for (size_t i = 0; i < queries.size(); i++) {
    Real batched = out[i * channels], single = static_cast<Real>(batten_curve_at(curve.get(), queries[i]));
    if (batched != single && !(std::isnan(batched) && std::isnan(single)))
      require(false, "a batch differs from single calls");
  }
}

void against_peers(const std::string &workload, size_t knots, bool sorted, bool batched,
                   Spacing spacing = Spacing::uneven) {
  if (!wanted(workload)) return;
  Data data = make_data(knots, spacing);
  Numbers queries = make_queries(data, sorted, spacing), out(million), theirs(million);
  Curve curve = fit(data);
  Gsl gsl(gsl_interp_akima, data);
  Boost boost = make_boost(data);
  Alglib alglib(data);
  check_peer("GSL", gsl, data, BATTEN_AKIMA);
  check_peer("Boost", boost, data, BATTEN_MAKIMA);
  check_peer("ALGLIB", alglib, data, BATTEN_AKIMA);
  auto single = [pointer = curve.get()](double x) { return batten_curve_at(pointer, x); };
  race(workload, million,
       batched ? batch("Batten", curve, queries, out) : one_by_one("Batten", single, queries, out),
       {one_by_one("GSL", gsl, queries, theirs), one_by_one("Boost", boost, queries, theirs),
        one_by_one("ALGLIB", alglib, queries, theirs)});
  check_batch(curve, queries, out);
}

// `caller` makes a function of x from the curve.
template <typename Call>
void against_gsl(const std::string &workload, batten_method method, const gsl_interp_type *type,
                 Call caller) {
  if (!wanted(workload)) return;
  Data data = make_data(1000);
  Numbers queries = make_queries(data, true), out(million), theirs(million);
  Curve curve = fit(data, with_method(method));
  Gsl gsl(type, data);
  auto single = caller(curve.get());
  race(workload, million, one_by_one("Batten", single, queries, out),
       {one_by_one("GSL", gsl, queries, theirs)});
  check_batch(curve, queries, out);
}

void exponential_basis(const std::string &workload) {
  if (!wanted(workload)) return;
  Data data = make_data(1000);
  Numbers queries = make_queries(data, false), out(million), theirs(million);
  batten_options options = batten_default_options();
  options.basis = {BATTEN_EXPONENTIAL, 5};
  Curve curve = fit(data, options);
  Gsl gsl(gsl_interp_akima, data);
  race(workload, million, batch("Batten", curve, queries, out),
       {one_by_one("GSL's cubic", gsl, queries, theirs)});
  check_batch(curve, queries, out);
}

void against_memcpy(const std::string &workload, size_t knots) {
  if (!wanted(workload)) return;
  Data data = make_data(knots);
  Numbers queries = make_queries(data, true), out(million);
  Curve curve = fit(data);
  race(workload, million, batch("Batten", curve, queries, out),
       {{"memcpy", [&] { std::memcpy(out.data(), queries.data(), million * sizeof(double)); }}});
}

struct Variant {
  bool sorted = false, floats = false;
  size_t channels = 1;
  double stretch = 1; // of the queries, to send them outside
  batten_options options = batten_default_options();
};

void against_plain(const std::string &workload, const Variant &variant) {
  if (!wanted(workload)) return;
  Data data = make_data(1000), wide{data.x, {}};
  for (double y : data.y)
    wide.y.insert(wide.y.end(), variant.channels, y);
  for (size_t i = 5; variant.options.repeats == BATTEN_REPEATS_JUMP && i < wide.x.size(); i += 10)
    wide.x[i] = wide.x[i - 1];
  Numbers queries = make_queries(data, variant.sorted), stretched = queries, plain_out(million),
          out(million * variant.channels);
  for (double &query : stretched)
    query *= variant.stretch;
  std::vector<float> narrow(queries.begin(), queries.end()), narrow_out(million);
  Curve plain = fit(data), curve = fit(wide, variant.options, variant.channels);
  Contender floats{
      "Batten",
      [&] { batten_curve_eval_floats(curve.get(), narrow.data(), million, narrow_out.data(), nullptr); }};
  race(workload, million, variant.floats ? floats : batch("Batten", curve, stretched, out),
       {batch("our plain batch", plain, queries, plain_out)});
  if (variant.floats)
    check_batch(curve, narrow, narrow_out);
  else
    check_batch(curve, stretched, out);
}

// Single calls on a hermite track of 1,000 keys, with and without the authoring.
void against_unauthored(const std::string &workload, const char *easing_name) {
  if (!wanted(workload)) return;
  Data data = make_data(1000);
  Numbers queries = make_queries(data, true), out(million), plain_out(million), weights;
  for (size_t i = 0; i < data.x.size(); i++)
    weights.push_back(0.05 + 0.9 * std::fmod(data.x[i], 1));
  batten_options options = with_method(BATTEN_HERMITE);
  options.slopes_in = options.slopes_out = data.y.data();
  Curve plain = fit(data, options);
  batten_easing easing;
  if (easing_name && batten_easing_parse(easing_name, &easing, nullptr) == BATTEN_OK)
    options.ease = &easing, options.ease_count = 1;
  else
    options.weights_in = options.weights_out = weights.data();
  Curve curve = fit(data, options);
  auto authored = [pointer = curve.get()](double x) { return batten_curve_at(pointer, x); };
  auto unauthored = [pointer = plain.get()](double x) { return batten_curve_at(pointer, x); };
  race(workload, million, one_by_one("Batten", authored, queries, out),
       {one_by_one("a plain segment", unauthored, queries, plain_out)});
  check_batch(curve, queries, out);
}

} // namespace

void run_queries() {
  against_peers("Sorted batch, 1,000 knots", 1000, true, true);
  for (size_t density : {1000, 100, 32, 10, 4, 1})
    against_memcpy("Resampling, sorted, " + std::to_string(density) + " a segment", million / density);
  against_peers("Random batch, 1,000 knots", 1000, false, true);
  against_peers("Random batch, a million knots", million, false, true);
  against_peers("Sorted batch, a million knots", million, true, true);
  against_peers("Random batch, 1,000 knots over 12 decades", 1000, false, true, Spacing::logarithmic);
  against_peers("Random batch, 1,000 knots in 10 tight clusters", 1000, false, true, Spacing::clustered);
  against_peers("One call, random x, 1,000 knots", 1000, false, false);
  against_peers("One call, sorted x, 1,000 knots", 1000, true, false);
  against_peers("One call, sorted x, 16 knots", 16, true, false);
  against_peers("One call, random x, 16 knots", 16, false, false);
  auto plainly = [](const batten_curve *curve) {
    return [curve](double x) { return batten_curve_at(curve, x); };
  };
  against_gsl("One call, sorted x, pchip (against steffen)", BATTEN_PCHIP, gsl_interp_steffen, plainly);
  against_gsl("One call, sorted x, linear", BATTEN_LINEAR, gsl_interp_linear, plainly);
  against_gsl("One call, sorted x, with a cursor", BATTEN_AKIMA86, gsl_interp_akima,
              [](const batten_curve *curve) {
                return [cursor = batten_curve_cursor(curve)](double x) mutable {
                  return batten_cursor_at(&cursor, x);
                };
              });
  exponential_basis("Exponential basis, random batch");
  against_unauthored("One call, weighted tangents", nullptr);
  against_unauthored("One call, eased by in-out-cubic", "in-out-cubic");
  Variant sextic{true}, looping, sorted_floats{true, true}, random_floats{false, true},
      channels{false, false, 3};
  sextic.options.basis.parameter = 6;
  looping.stretch = 1000;
  looping.options.after = BATTEN_EXTRAPOLATE_LOOP;
  looping.options.before = BATTEN_EXTRAPOLATE_LOOP;
  against_plain("Degree 6, sorted batch", sextic);
  against_plain("Floats, sorted batch", sorted_floats);
  against_plain("Floats, random batch", random_floats);
  against_plain("Looping over 1,000 periods, random batch", looping);
  against_plain("Three channels, random batch", channels);
  against_plain("Three channels, sorted batch", {true, false, 3});
  Variant jumps, gaps, period, angles;
  jumps.options.repeats = BATTEN_REPEATS_JUMP;
  gaps.options.max_gap = 1.45;
  period.options.period = 1100;
  period.stretch = 1000;
  angles.options.wrap = {-1, 1};
  against_plain("A jump at every tenth key, random batch", jumps);
  against_plain("Gaps, random batch", gaps);
  against_plain("With a period, over 1,000 of them, random batch", period);
  against_plain("Angles, random batch", angles);
  Variant logarithmic, eased;
  batten_easing easing;
  require(batten_easing_parse("in-out-cubic", &easing, nullptr) == BATTEN_OK, "no easing");
  logarithmic.options.log = BATTEN_LOG_X;
  eased.options.ease = &easing;
  eased.options.ease_count = 1;
  against_plain("Log x, random batch", logarithmic);
  against_plain("Eased, random batch", eased);
}
