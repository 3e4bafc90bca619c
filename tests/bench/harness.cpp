#include "harness.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

namespace {

constexpr int rounds = 15;
const char *only = "";

double seconds(const Contender &contender) {
  auto start = std::chrono::steady_clock::now();
  contender.run();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
         static_cast<double>(contender.repeats);
}

// The first run brings back the memory that the other contenders pushed out of the caches.
double warm_seconds(const Contender &contender) {
  double first = seconds(contender);
  return first * static_cast<double>(contender.repeats) > 0.05 ? first : seconds(contender);
}

double quantile(Numbers values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<size_t>(std::lround(share * static_cast<double>(values.size() - 1)))];
}

} // namespace

Data make_data(size_t knots, Spacing spacing) {
  std::mt19937_64 random(knots);
  std::uniform_real_distribution<double> gap(0.5, 1.5), noise(-0.2, 0.2);
  Data data;
  double x = 0;
  for (size_t i = 0; i < knots; i++) {
    auto position = static_cast<double>(i);
    x += spacing == Spacing::clustered && i % 100 != 0 ? gap(random) * 1e-6 : gap(random);
    if (spacing == Spacing::even) x = position * 0.1;
    data.x.push_back(
        spacing == Spacing::logarithmic ? std::pow(10, 12 * position / static_cast<double>(knots - 1)) : x);
    data.y.push_back(std::sin(position / 10) + noise(random));
  }
  return data;
}

Numbers make_queries(const Data &data, bool sorted, Spacing spacing) {
  std::mt19937_64 random(data.x.size() + 1);
  std::uniform_real_distribution<double> unit(0, 1);
  Numbers queries(million);
  for (double &query : queries) {
    size_t from = spacing == Spacing::uneven ? 0 : random() % (data.x.size() - 1);
    size_t to = spacing == Spacing::uneven ? data.x.size() - 1 : from + 1;
    query = data.x[from] + unit(random) * (data.x[to] - data.x[from]);
  }
  if (sorted) std::sort(queries.begin(), queries.end());
  return queries;
}

batten_options with_method(batten_method method) {
  batten_options options = batten_default_options();
  options.method = method;
  return options;
}

Curve fit(const Data &data, const batten_options &options, size_t channels,
          const batten_allocator *allocator) {
  batten_curve *curve = nullptr;
  batten_error error;
  if (batten_curve_create(data.x.data(), data.y.data(), data.x.size(), channels, &options, allocator, &curve,
                          &error) != BATTEN_OK)
    require(false, error.message);
  return {curve, batten_curve_destroy};
}

void require(bool holds, const std::string &what) {
  if (holds) return;
  std::fprintf(stderr, "bench: %s\n", what.c_str());
  std::exit(1);
}

Contender repeated(const char *name, const std::function<void()> &once, size_t repeats) {
  return {name,
          [once, repeats] {
            for (size_t i = 0; i < repeats; i++)
              once();
          },
          repeats};
}

bool wanted(const std::string &workload) {
  return workload.find(only) != std::string::npos;
}

void race(const std::string &workload, size_t units, const Contender &ours,
          const std::vector<Contender> &others) {
  Numbers own, ratios;
  std::vector<Numbers> theirs(others.size());
  for (int round = 0; round < rounds; round++) {
    own.push_back(warm_seconds(ours));
    double fastest = HUGE_VAL;
    for (size_t k = 0; k < others.size(); k++) {
      theirs[k].push_back(warm_seconds(others[k]));
      fastest = std::min(fastest, theirs[k].back());
    }
    ratios.push_back(fastest / own.back());
  }
  double per_unit = 1e9 / static_cast<double>(units);
  std::printf("| %s | %.2f |", workload.c_str(), quantile(own, 0.5) * per_unit);
  for (size_t k = 0; k < others.size(); k++)
    std::printf("%s %s %.2f", k ? "," : "", others[k].name.c_str(), quantile(theirs[k], 0.5) * per_unit);
  int decimals = quantile(ratios, 0.5) < 5 ? 2 : quantile(ratios, 0.5) < 100 ? 1 : 0;
  std::printf(" | %.*fx (%.*f to %.*f) |\n", decimals, quantile(ratios, 0.5), decimals,
              quantile(ratios, 0.25), decimals, quantile(ratios, 0.75));
  std::fflush(stdout);
}

int main(int argc, char **argv) {
  if (argc > 1) only = argv[1];
  batten_error error;
  const char *backend = batten_backend(&error);
  require(backend != nullptr, backend ? "" : error.message);
  std::printf("Kernel: %s. Nanoseconds for each query, knot, edit, track or pose; medians of %d rounds.\n\n",
              backend, rounds);
  std::printf("| Workload | Batten | Others | Times as fast as the fastest (quartiles) |\n| --- | --- | --- "
              "| --- |\n");
  run_queries();
  run_mkl();
  run_calculus();
  run_fits();
  run_surfaces();
  run_clips();
  run_packed_clips();
}
