-- Figures 1 to 11 of Akima (1986): six methods on each of eleven tables.

local batten = require "batten"
local datasets = require "batten.study.datasets"

local METHODS = { -- from the top down
  {"osculatory", {method = "osculatory"}},
  {"osculatory, cubic", {method = "osculatory3"}},
  {"original Akima", {method = "akima"}},
  {"interim", {method = "interim"}},
  {"improved, n = 3", {method = "akima86"}},
  {"improved, n = 6", {method = "akima86", degree = 6}},
}

local REMARKS = {
  "Only the two osculatory methods overshoot the flat parts.",
  "With three points on the slope, only the improved method keeps the flat parts flat.",
  "The osculatory methods ripple where the line meets the cubic.",
  "The cubic osculatory method and the improved one with n = 3 give the cubic itself.",
  "On so few points of a sine, the methods with cubic accuracy do best, and n = 6 is too tight.",
  "The osculatory methods dip between x = 7 and 8.",
  "Uneven spacing deepens that dip, now between x = 8 and 10.",
  "A point at x = 10.5 makes the original and interim methods dip as well.",
  "A further point at x = 9 cures the improved method alone.",
  "Modification C with a point at x = 12, which gives the original and interim methods a straight piece.",
  "Modification C with a point at x = 13.5, which settles the improved method's slope at x = 13.",
}

local STEPS = {1.5, 1.5, 1.5, 2, 1, 5, 5, 5, 5, 5, 5}

---@type batten.Figure[]
local figures = {}
for number, remark in ipairs(REMARKS) do
  local data, curves = datasets["figure" .. number], {}
  for i, method in ipairs(METHODS) do
    curves[i] = {name = method[1], at = batten.curve(data.x, data.y, method[2])}
  end
  figures[number] = {
    file = ("figure-%02d"):format(number),
    title = ("Figure %d. %s"):format(number, data.title),
    caption = remark,
    data = data,
    curves = curves,
    step = STEPS[number],
  }
end
return figures
