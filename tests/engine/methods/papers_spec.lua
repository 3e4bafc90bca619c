local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local datasets = require "batten.study.datasets"

describe("Appendix A's test program", function()
  local data, at = datasets.appendix_a, batten.linspace(0, 15, 31)
  local function mirrored(list) return make.map(list, function(x) return data.x[1] + data.x[#data.x] - x end) end

  for degree, printed in pairs(data.printed) do
    local function rounded(values) return make.map(values, function(y) return math.floor(y * 1000 + 0.5) / 1000 end) end
    local curve = batten.curve(data.x, data.y, {degree = degree})

    it("holds for single calls at degree " .. degree, function()
      expect.near(rounded(make.map(at, function(x) return curve(x) end)), printed)
    end)

    it("holds for a batch at degree " .. degree, function()
      expect.near(rounded(curve:eval(at)), printed)
    end)

    it("holds for mirrored data at degree " .. degree, function()
      local mirror = batten.curve(make.reversed(mirrored(data.x)), make.reversed(data.y), {degree = degree})
      expect.near(rounded(mirror:eval(mirrored(at))), printed)
    end)
  end
end)

describe("Section 6", function()
  local SIX = {
    {method = "osculatory"}, {method = "osculatory3"}, {method = "akima"}, {method = "interim"}, {}, {degree = 6},
  }

  local function spread(values) return math.max(table.unpack(values)) - math.min(table.unpack(values)) end

  local function largest_fall(values)
    local peak, fall = values[1], 0
    for _, value in ipairs(values) do peak, fall = math.max(peak, value), math.max(fall, peak - value) end
    return fall
  end

  for _, row in ipairs {
    {1, spread, 1, 4, {0.049, 0.071, 0, 0, 0, 0}},
    {2, spread, 1, 4, {0.074, 0.093, 0.074, 0.074, 0, 0}},
    {3, spread, -3, 0, {0.074, 0.105, 0, 0, 0, 0}},
    {6, largest_fall, 7, 8, {0.024, 0.111, 0, 0, 0, 0}},
    {7, largest_fall, 8, 10, {0.766, 1.009, 0, 0, 0.001, 0}},
    {8, largest_fall, 8, 10, {1.018, 1.236, 1.423, 1.419, 0.149, 0}},
    {9, largest_fall, 8, 10, {0.179, 0.314, 0.484, 0.482, 0, 0}},
  } do
    it("has the undulations of figure " .. row[1], function()
      local data, at = datasets["figure" .. row[1]], batten.linspace(row[3], row[4], 81):table()
      expect.near(
        make.map(SIX, function(options) return row[2](batten.curve(data.x, data.y, options):eval(at)) end), row[5], 5e-4
      )
    end)
  end
end)

describe("the spline notes", function()
  local splines = require("batten.figures.spline_cosine")[1].curves
  local function coefficients(spline) return make.map({1, 2, 3, 4}, function(i) return {spline:coefficients(i)} end) end

  it("have this natural table", function()
    expect.near(coefficients(splines[1].at), {
      {1, -0.757358, 0, -6.62742}, {0.707107, -2, -4.97057, 6.62742}, {0, -3.24264, 0, 6.62742},
      {-0.707107, -2, 4.97057, -6.62742},
    }, 2e-6)
  end)

  it("have this clamped table", function()
    expect.near(coefficients(splines[2].at), {
      {1, 0, -5.19332, 2.02812}, {0.707107, -2.21639, -3.67223, 4.89631}, {0, -3.13445, 0, 4.89631},
      {-0.707107, -2.21639, 3.67223, 2.02812},
    }, 3e-6)
  end)
end)

describe("collinearity", function()
  local x = {-4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
  local y = {-1, -1, -1, -1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1e7}

  it("is judged by a set's own rounding, whatever lies far away", function()
    expect.identical(batten.curve(x, y)(-1.5), -1)
  end)

  it("is the listing's with its tolerance", function()
    expect.near(batten.curve(x, y, {tolerance = 1e-6 * (1e7 + 1)})(-1.5), -1.09375)
  end)

  it("takes a set whose deviation is just within the tolerance, and not one just beyond", function()
    local bumpy = {0, 0, 0.003, 2, 5} -- the first three deviate from their line by 0.003 / sqrt(6)
    local function slope(tolerance)
      return batten.curve({0, 1, 2, 3, 4}, bumpy, {method = "interim", tolerance = tolerance}):slopes()[3]
    end
    expect.near(slope(0.00123), 0.0045)
    assert.is_true(math.abs(slope(0.00122) - 0.0045) > 1e-7)
  end)
end)

describe("the reference values", function()
  for number, case in ipairs(require "reference.values") do
    it(("of %s, case %d: %s by %s"):format(case.group, number, case.name, case.options.method), function()
      local curve = batten.curve(case.x, case.y, case.options)
      expect.near(curve:eval(case.at), case.value, 1e-10)
      if case.derivative then expect.near(curve:derivative(case.at), case.derivative, 1e-10) end
      if case.integral then expect.near(curve:integral(curve:domain()), case.integral, 1e-10) end
    end)
  end
end)
