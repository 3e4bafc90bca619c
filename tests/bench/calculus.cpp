// Derivatives, integrals and searches.
#include <random>

#include "peers.hpp"

namespace {

// The libraries differ in the two segments at each end.
void derivatives(const std::string &workload, bool sorted) {
  if (!wanted(workload)) return;
  Data data = make_data(1000);
  Numbers queries = make_queries(data, sorted), out(million), theirs(million);
  Curve curve = fit(data, with_method(BATTEN_AKIMA));
  Gsl gsl(gsl_interp_akima, data);
  auto slope = [&gsl](double x) { return gsl.derivative(x); };
  race(workload, million,
       {"Batten",
        [&] { batten_curve_derivative(curve.get(), 1, queries.data(), million, out.data(), nullptr); }},
       {one_by_one("GSL", slope, queries, theirs)});
  for (size_t i = 0; i < million; i++)
    if (queries[i] > data.x[2] && queries[i] < data.x[997] && !(std::fabs(out[i] - theirs[i]) <= 1e-9))
      require(false, "the derivatives differ");
}

void integral(const std::string &workload) {
  if (!wanted(workload)) return;
  Data data = make_data(1000);
  Curve curve = fit(data, with_method(BATTEN_SPLINE));
  Gsl gsl(gsl_interp_cspline, data), akima(gsl_interp_akima, data);
  double ours = 0, theirs = 0;
  race(workload, 1000,
       repeated("Batten",
                [&] { batten_curve_integral(curve.get(), data.x.front(), data.x.back(), &ours, nullptr); }),
       {repeated("GSL's spline", [&] { theirs = gsl.integral(); }),
        repeated("its Akima", [&] { akima.integral(); })});
  require(std::fabs(ours - theirs) <= 1e-9, "the integrals differ");
}

void searches() {
  Data data = make_data(100000);
  Curve curve = fit(data);
  batten_interval range{0, 0};
  size_t roots = 0;
  auto versus = [&](const std::string &workload, const std::function<void()> &search) {
    if (wanted(workload))
      race(workload, data.x.size(), repeated("Batten", search, 5),
           {repeated(
               "our fit", [&] { fit(data); }, 5)});
  };
  versus("Range of 100,000 noisy keys", [&] { batten_curve_range(curve.get(), &range, nullptr); });
  versus("Solve with no root, on the same",
         [&] { batten_curve_solve(curve.get(), 2, nullptr, 0, &roots, nullptr); });
  require(roots == 0 && range.high < 2, "the searches disagree");
}

// A road that wanders, and places beside it.
struct Road {
  std::unique_ptr<batten_path, void (*)(batten_path *)> path{nullptr, batten_path_destroy};
  Numbers places;

  explicit Road(size_t count) {
    std::mt19937_64 random(count);
    std::uniform_real_distribution<double> any(-1, 1);
    Numbers points{0, 0, 0};
    for (double heading = 0; points.size() < 3 * count;) {
      heading += any(random);
      for (double step : {std::cos(heading), any(random) / 4, std::sin(heading)})
        points.push_back(points[points.size() - 3] + step);
    }
    for (size_t i = 0; i < 1000; i++)
      for (size_t k = 0, point = random() % count; k < 3; k++)
        places.push_back(points[3 * point + k] + 2 * any(random));
    batten_path *made = nullptr;
    require(batten_path_create(points.data(), count, 3, nullptr, nullptr, &made, nullptr) == BATTEN_OK,
            "no path");
    path.reset(made);
  }

  void operator()() const {
    double gap = 0;
    for (size_t i = 0; i < places.size(); i += 3)
      if (batten_path_nearest(path.get(), &places[i], nullptr, &gap, nullptr) != BATTEN_OK || !(gap < 3.5))
        require(false, "the nearest point is too far");
  }
};

void nearest(const std::string &workload) {
  if (!wanted(workload)) return;
  Road large(10000), small(1000);
  race(workload, 1000, {"Batten", std::ref(large)}, {{"with 1,000", std::ref(small)}});
}

} // namespace

void run_calculus() {
  derivatives("Derivatives, sorted batch", true);
  derivatives("Derivatives, random batch", false);
  integral("Integral over the whole curve");
  searches();
  nearest("Nearest point on a path of 10,000 points");
}
