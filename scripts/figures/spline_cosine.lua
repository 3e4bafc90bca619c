-- The example of Anderson and Scarff's notes: cubic splines through five points of cos(pi x).

local batten = require "batten"

local function cosine(x) return math.cos(math.pi * x) end

local x = batten.linspace(0, 1, 5)
local exact = x:map(cosine)

-- As in the notes, the natural spline goes through values rounded to six decimals.
local natural = batten.curve(x, {1, 0.707107, 0, -0.707107, -1}, "spline")
local clamped = batten.curve(x, exact, {method = "spline", left = {slope = 0}, right = {slope = 0}})

local function coefficients(title, spline)
  local rows = {{"i", "x", "a", "b", "c", "d"}}
  for i = 1, #spline - 1 do
    rows[i + 1] = {i - 1, x[i], spline:coefficients(i)}
  end
  return {title = title, rows = rows}
end

---@type batten.Figure[]
return {
  {
    file = "spline-cosine",
    title = "Cubic splines through cos πx",
    caption = "The natural spline is straight at its ends, where the cosine bends most. "
      .. "Clamping the end slopes to 0 mends that.",
    data = {x = x, y = exact},
    curves = {
      {name = "natural spline", at = natural}, {name = "clamped spline", at = clamped}, {name = "cos πx", at = cosine},
    },
    step = 0.5,
    tables = {coefficients("Natural spline", natural), coefficients("Clamped spline", clamped)},
  },
}
