// Data, timing and the table of results.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "batten.h"

using Numbers = std::vector<double>;

struct Data {
  Numbers x, y;
};

enum class Spacing { uneven, logarithmic, clustered, even };

constexpr size_t million = 1000000;

Data make_data(size_t knots, Spacing spacing = Spacing::uneven);

// Uneven knots get queries uniform in x. The others get them uniform over the segments, so that the crowded
// parts are really searched.
Numbers make_queries(const Data &data, bool sorted, Spacing spacing = Spacing::uneven);

using Curve = std::unique_ptr<batten_curve, void (*)(batten_curve *)>;

batten_options with_method(batten_method method);
Curve fit(const Data &data, const batten_options &options = batten_default_options(), size_t channels = 1,
          const batten_allocator *allocator = nullptr);

// Ends the run unless `holds`.
void require(bool holds, const std::string &what);

struct Contender {
  std::string name;
  std::function<void()> run;
  size_t repeats = 1; // of the workload, in one run
};

template <typename Function>
Contender one_by_one(const char *name, Function &at, const Numbers &queries, Numbers &out) {
  return {name, [&] { std::transform(queries.begin(), queries.end(), out.begin(), std::ref(at)); }};
}

// One run of a workload that is too short to time alone.
Contender repeated(const char *name, const std::function<void()> &once, size_t repeats = 200);

// Whether the command line asks for a workload.
bool wanted(const std::string &workload);

// Times the contenders in turn, round after round, and prints ours against the fastest of the others: the
// medians, and the quartiles of the ratio. `units` is how many queries or knots one run handles.
void race(const std::string &workload, size_t units, const Contender &ours,
          const std::vector<Contender> &others);

void run_queries();
void run_mkl();
void run_fits();
void run_clips();
void run_packed_clips();
void run_calculus();
void run_surfaces();
