-- The objects whose serialized forms are in tests/fixtures. A fixture never changes; a new format adds its own.

local batten = require "batten"

local x, rows = {0, 1, 2.5, 4, 7}, {{0, 5}, {1, 3}, {0.5, 3}, {2, -1}, {0, 5}}

local clip = batten.clip({
  batten.track(x, rows), batten.rotation({0, 7}, {{0, 0, 0, 1}, {0, 1, 0, 1}}, "step"),
  batten.track({0, 7}, {350, 20}, {method = "linear", wrap = 360}),
}, {names = {"place", "turn"}, extrapolate = "loop", events = {{4, "late"}, {1, "early"}}})

-- A packer may change, so these are the fixtures themselves. The spec of the format pins their values.
local function packed(name)
  local file = assert(io.open("tests/fixtures/" .. name .. ".batten", "rb"))
  local bytes = file:read("*a")
  file:close()
  return batten.deserialize(bytes)
end

return {
  ["v2-clip"] = clip,
  ["v2-packed-ticks"] = packed "v2-packed-ticks",
  ["v2-packed"] = packed "v2-packed",
  ["v3-packed-offset"] = packed "v3-packed-offset",
  ["v3-packed-stretches"] = packed "v3-packed-stretches",
  ["v3-packed"] = packed "v3-packed",
  ["v1-akima86"] = batten.curve(
    x, {0, 1, 0.5, 2, 3}, {degree = 6, tolerance = 0.01, extrapolate = {before = "clamp", after = "offset"}}
  ),
  ["v1-spline"] = batten.curve(x, rows, {method = "spline", left = {slope = {1, 2}}, right = "not-a-knot"}),
  ["v1-hermite"] = batten.track(x, rows, {
    method = "hermite", slopes_in = rows, slopes_out = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 5}}, periodic = true,
    basis = batten.basis("exponential", 2.5),
  }),
  ["v1-rotation"] = batten.rotation(
    {0, 1, 3}, {{0, 0, 0, 1}, {0.5, 0.5, 0.5, -0.5}, {0, 1, 0, 0}}, {extrapolate = "pingpong"}
  ),
  ["v1-path"] = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {closed = true}),
  ["v2-angles"] = batten.curve({0, 1, 1, 2, 6}, {350, 20, 90, 200, 10}, {
    repeats = "jump", max_gap = 3, wrap = {-180, 180}, period = 8, extrapolate = {before = -1},
  }),
  ["v2-tidied"] = batten.curve({3, 1, 1, 2, 0 / 0}, {9, 1, 3, 4, 5}, {
    method = "nearest", sort = true, repeats = "mean", missing = "skip",
  }),
  ["v2-authored"] = batten.track(x, rows, {
    ease = {"out-back", [4] = "steps(3, start)"}, slopes_out = {[2] = {4}}, weights_in = {[3] = 0.75},
  }),
  ["v2-cubic-rotation"] = batten.rotation({0, 1, 3}, {{0, 0, 0, 1}, {0, 1, 0, 1}, {1, 0, 0, 0}}, {
    method = "hermite", slopes = {{0, 1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 0}}, ease = {false, "step-start"},
  }),
  ["v3-drawn"] = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {
    handles_out = {{0, 2, 0}}, handles_in = {[3] = {0, 0, 0}}, frame = "level",
  }),
  ["v4-aliased"] = batten.clip({batten.track(x, rows), batten.track({0}, {1})}, {names = {"a"}, aliases = {"b", "c"}}),
  ["v4-surface"] = batten.surface(x, {2, 1}, {{0, 5}, {1, 3}, {0.5, false}, {2, -1}, {0, 5}}, {
    method = {x = "spline", y = "linear"}, period = {x = 9}, extrapolate = {y = {before = 3, after = "clamp"}},
    log = "y",
  }),
  ["v3-eased"] = batten.track(x, rows, {ease = {"smoothstep", "out-in-bounce"}}),
  ["v2-rail"] = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {up = {1, 0, 0}, roll = {0, 1, 0.5}}),
}
