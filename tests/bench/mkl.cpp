// Batches against the Data Fitting of Intel's MKL, on one thread. Its rows are left out unless libmkl_rt.so
// is on the library path.
#include <cmath>
#include <dlfcn.h>

#include "harness.hpp"

namespace {

// The values of mkl_df_defines.h.
enum {
  NO_HINT = 0,
  UNIFORM_PARTITION = 4,
  SORTED_DATA = 0x40,
  ROWS = 0x10,
  PP_CUBIC = 4,
  PP_NATURAL = 2,
  BC_FREE_END = 2,
  NO_IC = 0,
  PP_SPLINE = 0,
  METHOD_STD = 0,
  METHOD_PP = 1,
  INTERP = 1
};

template <typename... Arguments> void call(void *library, const char *name, Arguments... arguments) {
  auto function = reinterpret_cast<int (*)(Arguments...)>(dlsym(library, name));
  require(function != nullptr && function(arguments...) == 0, std::string(name) + " failed");
}

void against_mkl(void *mkl, const std::string &workload, size_t knots, bool sorted, Spacing spacing) {
  if (!wanted(workload)) return;
  const Data data = make_data(knots, spacing);
  const Numbers queries = make_queries(data, sorted), ends = {data.x.front(), data.x.back()};
  Numbers out(million), theirs(million), coefficients(4 * knots);
  const Curve curve = fit(data, with_method(BATTEN_SPLINE));
  const bool is_even = spacing == Spacing::even;
  const int orders[] = {1};
  void *task = nullptr, *const none = nullptr;
  call(mkl, "dfdNewTask1D", &task, static_cast<int>(knots), (is_even ? ends : data.x).data(),
       is_even ? UNIFORM_PARTITION : NO_HINT, 1, data.y.data(), NO_HINT);
  call(mkl, "dfdEditPPSpline1D", task, PP_CUBIC, PP_NATURAL, BC_FREE_END, none, NO_IC, none,
       coefficients.data(), NO_HINT);
  call(mkl, "dfdConstruct1D", task, PP_SPLINE, METHOD_STD);
  race(
      workload, million,
      {"Batten", [&] { batten_curve_eval_batch(curve.get(), queries.data(), million, out.data(), nullptr); }},
      {{"MKL", [&] {
          call(mkl, "dfdInterpolate1D", task, INTERP, METHOD_PP, static_cast<int>(million), queries.data(),
               sorted ? SORTED_DATA : NO_HINT, 1, &orders[0], none, theirs.data(), ROWS, none);
        }}});
  for (size_t i = 0; i < million; i++)
    if (!(std::fabs(out[i] - theirs[i]) <= 1e-6)) require(false, "MKL and Batten disagree");
  call(mkl, "dfDeleteTask", &task);
}

} // namespace

void run_mkl() {
  setenv("MKL_THREADING_LAYER", "SEQUENTIAL", 1);
  void *mkl = dlopen("libmkl_rt.so", RTLD_NOW | RTLD_GLOBAL);
  if (mkl == nullptr) return;
  against_mkl(mkl, "Against MKL: sorted batch, 1,000 knots", 1000, true, Spacing::uneven);
  against_mkl(mkl, "Against MKL: random batch, 1,000 knots", 1000, false, Spacing::uneven);
  against_mkl(mkl, "Against MKL: random batch, a million knots", million, false, Spacing::uneven);
  against_mkl(mkl, "Against MKL: random batch, 1,000 even knots", 1000, false, Spacing::even);
  against_mkl(mkl, "Against MKL: random batch, a million even knots", million, false, Spacing::even);
}
