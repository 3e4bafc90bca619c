-- The objects whose serialized forms are in tests/fixtures. A fixture never changes; a new format adds its own.

local batten = require "batten"

local x, rows = {0, 1, 2.5, 4, 7}, {{0, 5}, {1, 3}, {0.5, 3}, {2, -1}, {0, 5}}

return {
  akima86 = batten.curve(
    x, {0, 1, 0.5, 2, 3}, {degree = 6, tolerance = 0.01, extrapolate = {before = "clamp", after = "offset"}}
  ),
  spline = batten.curve(x, rows, {method = "spline", left = {slope = {1, 2}}, right = "not-a-knot"}),
  hermite = batten.track(x, rows, {
    method = "hermite", slopes_in = rows, slopes_out = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 5}}, periodic = true,
    basis = batten.basis("exponential", 2.5),
  }),
  rotation = batten.rotation(
    {0, 1, 3}, {{0, 0, 0, 1}, {0.5, 0.5, 0.5, -0.5}, {0, 1, 0, 0}}, {extrapolate = "pingpong"}
  ),
  path = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {closed = true}),
}
