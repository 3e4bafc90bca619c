// The other libraries, each used in its fastest way: Boost compiled for this processor, and GSL through its
// low-level interface with an accelerator.
#pragma once

#include <boost/math/interpolators/makima.hpp>
#include <gsl/gsl_interp.h>
#include <libalglib/interpolation.h>

#include "harness.hpp"

class Gsl {
public:
  Gsl(const gsl_interp_type *type, const Data &data)
      : data(data), interp(gsl_interp_alloc(type, data.x.size()), gsl_interp_free) {
    refit();
  }

  void refit() {
    gsl_interp_init(interp.get(), data.x.data(), data.y.data(), data.x.size());
  }

  double operator()(double x) {
    return gsl_interp_eval(interp.get(), data.x.data(), data.y.data(), x, &accelerator);
  }

  double derivative(double x) {
    return gsl_interp_eval_deriv(interp.get(), data.x.data(), data.y.data(), x, &accelerator);
  }

  double integral() {
    return gsl_interp_eval_integ(interp.get(), data.x.data(), data.y.data(), data.x.front(), data.x.back(),
                                 &accelerator);
  }

private:
  const Data &data;
  std::unique_ptr<gsl_interp, void (*)(gsl_interp *)> interp;
  gsl_interp_accel accelerator{};
};

using Boost = boost::math::interpolators::makima<Numbers>;

inline Boost make_boost(const Data &data) {
  return {Numbers(data.x), Numbers(data.y)};
}

class Alglib {
public:
  explicit Alglib(const Data &data) {
    x.setcontent(static_cast<alglib::ae_int_t>(data.x.size()), data.x.data());
    y.setcontent(static_cast<alglib::ae_int_t>(data.y.size()), data.y.data());
    fit_akima();
  }

  void fit_akima() {
    alglib::spline1dbuildakima(x, y, spline);
  }

  void fit_natural() {
    alglib::spline1dbuildcubic(x, y, x.length(), 2, 0, 2, 0, spline);
  }

  double operator()(double at) const {
    return alglib::spline1dcalc(spline, at);
  }

private:
  alglib::real_1d_array x, y;
  alglib::spline1dinterpolant spline;
};

// Checks a peer against our curve of the same method. The libraries differ in how they treat the ends.
template <typename Peer>
void check_peer(const std::string &name, Peer &peer, const Data &data, batten_method method) {
  Curve curve = fit(data, with_method(method));
  for (size_t i = 2; i + 3 < data.x.size(); i += 1 + data.x.size() / 1000) {
    double x = 0.3 * data.x[i] + 0.7 * data.x[i + 1], ours = batten_curve_at(curve.get(), x);
    require(std::fabs(peer(x) - ours) <= 1e-8 * (1 + std::fabs(ours)),
            name + " and Batten disagree at " + std::to_string(x));
  }
}
