// Surfaces on uneven axes, against GSL's bicubic with its accelerators, and ALGLIB's.
#include <cmath>
#include <cstdio>
#include <gsl/gsl_interp2d.h>
#include <random>

#include "peers.hpp"

namespace {

using Surface = std::unique_ptr<batten_surface, void (*)(batten_surface *)>;

// z is by x and then y; the peers want it the other way round.
struct Map {
  explicit Map(size_t size) : x(make_data(size).x), y(x), z(size * size), turned(size * size) {
    for (size_t i = 0; i < size; i++)
      for (size_t j = 0; j < size; j++)
        turned[j * size + i] = z[i * size + j] = std::sin(0.3 * x[i]) * std::cos(0.2 * y[j]);
  }

  Surface fit(batten_method method = BATTEN_AKIMA86, const batten_allocator *allocator = nullptr) const {
    batten_surface_options options = batten_surface_default_options();
    options.x.method = options.y.method = method;
    batten_surface *surface = nullptr;
    batten_surface_create(x.data(), x.size(), y.data(), y.size(), z.data(), &options, allocator, &surface,
                          nullptr);
    require(surface != nullptr, "a surface was refused");
    return {surface, batten_surface_destroy};
  }

  Numbers x, y, z, turned;
};

class GslSurface {
public:
  explicit GslSurface(const Map &map)
      : map(map),
        interp(gsl_interp2d_alloc(gsl_interp2d_bicubic, map.x.size(), map.y.size()), gsl_interp2d_free) {
    gsl_interp2d_init(interp.get(), map.x.data(), map.y.data(), map.turned.data(), map.x.size(),
                      map.y.size());
  }

  double operator()(double x, double y) {
    return gsl_interp2d_eval(interp.get(), map.x.data(), map.y.data(), map.turned.data(), x, y, &by_x, &by_y);
  }

private:
  const Map &map;
  std::unique_ptr<gsl_interp2d, void (*)(gsl_interp2d *)> interp;
  gsl_interp_accel by_x{}, by_y{};
};

alglib::spline2dinterpolant alglib_surface(const Map &map) {
  alglib::real_1d_array x, y, z;
  const auto size = static_cast<alglib::ae_int_t>(map.x.size());
  x.setcontent(size, map.x.data());
  y.setcontent(size, map.y.data());
  z.setcontent(size * size, map.turned.data());
  alglib::spline2dinterpolant surface;
  alglib::spline2dbuildbicubicv(x, size, y, size, z, 1, surface);
  return surface;
}

Numbers random_places(const Numbers &keys, size_t count, unsigned seed) {
  std::mt19937_64 random(seed);
  std::uniform_real_distribution<double> place(keys.front(), keys.back());
  Numbers places(count);
  std::generate(places.begin(), places.end(), [&] { return place(random); });
  return places;
}

void surface_queries(const Map &map, const std::string &size) {
  constexpr size_t count = million / 4, side = 500;
  const Numbers x = random_places(map.x, count, 1), y = random_places(map.y, count, 2);
  Numbers z(count), lattice = random_places(map.x, side, 3);
  std::sort(lattice.begin(), lattice.end());
  const Surface surface = map.fit();
  GslSurface gsl(map);
  const alglib::spline2dinterpolant other = alglib_surface(map);
  require(std::fabs(gsl(x[0], y[0]) - batten_surface_at(map.fit(BATTEN_SPLINE).get(), x[0], y[0])) < 1e-9,
          "GSL's bicubic is not our spline");
  auto each = [&](const char *name, auto at) {
    return Contender{name, [&, at] { std::transform(x.begin(), x.end(), y.begin(), z.begin(), at); }};
  };
  const std::vector<Contender> peers = {each("GSL", std::ref(gsl)), each("ALGLIB", [&](double a, double b) {
                                          return alglib::spline2dcalc(other, a, b);
                                        })};
  auto batch = [&] {
    batten_surface_eval_batch(surface.get(), x.data(), y.data(), count, z.data(), nullptr);
  };
  auto grid = [&] {
    batten_surface_eval_grid(surface.get(), lattice.data(), side, lattice.data(), side, z.data(), nullptr);
  };
  race("Surface, random batch, " + size, count, {"Batten", batch}, peers);
  race("Surface, one call, " + size, count,
       each("Batten", [&](double a, double b) { return batten_surface_at(surface.get(), a, b); }), peers);
  race("Surface, a grid of 500 by 500, " + size, count, {"Batten", grid}, {{"our random batch", batch}});
}

void surface_fit(const Map &map, const std::string &size) {
  const size_t repeats = million / 10 / map.z.size() + 1;
  race("Surface, fit, " + size, map.z.size(),
       repeated(
           "Batten", [&] { map.fit(); }, repeats),
       {repeated(
            "GSL", [&] { GslSurface{map}; }, repeats),
        repeated(
            "ALGLIB", [&] { alglib_surface(map); }, repeats)});
  size_t held = 0;
  const batten_allocator counting{
      [](void *total, size_t bytes) { return *static_cast<size_t *>(total) += bytes, malloc(bytes); },
      [](void *total, void *block, size_t bytes) { *static_cast<size_t *>(total) -= bytes, free(block); },
      &held};
  const Surface surface = map.fit(BATTEN_AKIMA86, &counting);
  std::printf("| Surface, bytes a node, %s | %.2f | none | bytes, not a time |\n", size.c_str(),
              static_cast<double>(held) / static_cast<double>(map.z.size()));
}

} // namespace

void run_surfaces() {
  if (!wanted("Surface")) return;
  for (const auto &[keys, size] :
       {std::pair<size_t, const char *>{32, "32 by 32"}, {1000, "1,000 by 1,000"}}) {
    const Map map(keys);
    surface_queries(map, size);
    surface_fit(map, size);
  }
}
