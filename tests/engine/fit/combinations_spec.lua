-- Random combinations of the options, against support/plain.lua.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local plain = require "support.plain"

local function pick(...) return (select(math.random(select("#", ...)), ...)) end

-- The keys lie on a grid, so that a period adds to them exactly.
local function random_case(seed)
  math.randomseed(seed)
  local options = {
    method = pick(table.unpack(batten.methods)), repeats = pick(nil, "jump"), max_gap = pick(nil, 2.25),
    extrapolate = pick("linear", "clamp", "extend", -7), log = pick(nil, nil, nil, "x", "y", "xy"),
  }
  if not (options.log or ""):find("y") then options.wrap = pick(nil, {-2, 2}) end
  if options.method:find("akima") then options.degree = pick(nil, 5) end
  local x, y = {1}, {}
  for i = 2, math.random(14) do
    local jumps = options.repeats and x[i - 1] ~= x[i - 2] and math.random() < 0.2
    x[i] = x[i - 1] + (jumps and 0 or math.random(40, 160) / 64)
  end
  for i = 1, #x do y[i] = 0.5 + 4 * math.random() end
  if options.method == "hermite" then options.slopes = make.map(y, function() return math.random() - 0.5 end) end
  if not (options.log or ""):find("x") and math.random() < 0.4 then
    options.period, options.extrapolate = x[#x] - 1 + math.random(40, 160) / 64, nil
  end
  return x, y, options
end

local function near_or_nan(actual, expected, tolerance, what)
  if expected ~= expected then return expect.identical(actual, expected, what) end
  expect.near(actual, expected, tolerance, what)
end

local function check_values(c, reference, x, y, options)
  local function turned(value, like)
    return options.wrap and like ~= -7 and value - 4 * math.floor((value - like) / 4 + 0.5) or value
  end
  local at = make.range(1, 99, function() return 0.7 + math.random() * (x[#x] + 0.3) end)
  for i = 1, #x do at[#at + 1] = x[i] + (options.period or 0) * math.random(-1, 1) end
  expect.identical(c:eval(at), make.map(at, function(one) return c(one) end))
  for k, place in ipairs(at) do
    local value = c(place)
    if k <= 99 then
      near_or_nan(value, turned(reference(place), value), 1e-9, "value")
      near_or_nan(c:derivative(place), (reference(place + 1e-6) - reference(place - 1e-6)) / 2e-6, 1e-5, "slope")
      near_or_nan(c:derivative(place, 2), (c:derivative(place + 1e-6) - c:derivative(place - 1e-6)) / 2e-6, 1e-5)
    end
    assert.is_false(options.wrap ~= nil and value ~= -7 and (value < -2 or value >= 2),
      ("%g at %g"):format(value, place))
  end
  for i = 1, #x do
    if x[i] ~= x[i + 1] then expect.identical(c(x[i]), turned(y[i], 0), "key") end
  end
end

local function check_calculus(c, reference, x, options)
  local first, last = c:domain()
  local from, to = first - 0.25, pick(last + 0.25, (first + last) / 2)
  local breaks = {from, to, last}
  for i, key in ipairs(x) do
    local after = x[i + 1] or last
    for _, place in ipairs {key, (key + after) / 2, math.sqrt(key * after)} do breaks[#breaks + 1] = place end
  end
  breaks = make.map(breaks, function(place) return math.min(place, to) end)
  local area = make.quadrature(reference, breaks, options.method == "convex" and 600 or 24) -- its knots are no breaks
  if area == area or not options.max_gap then expect.near(c:integral(from, to), area, 1e-7, "integral") end

  local low, high = c:range()
  local roots, level, root = c:solve(1.5), 1.5, 1
  local function band(value) return options.wrap and math.floor((value - level) / 4) or value > level end
  for i, key in ipairs(x) do
    local places = batten.linspace(key + 1e-9, (x[i + 1] or last) - 1e-9, 30)
    for k = 2, key ~= (x[i + 1] or last) and 30 or 0 do
      local a, b = reference(places[k - 1]), reference(places[k])
      assert.is_false(a < low - 1e-9 or a > high + 1e-9, "range")
      if a == a and band(a) ~= band(b) and not make.is_step[options.method] then
        while roots[root] < places[k - 1] do root = root + 1 end
        assert.is_true(roots[root] <= places[k])
      end
    end
  end
  expect.near(c:eval(roots), make.map(roots, function() return level end), 1e-9, "root")
  for _, turn in ipairs(make.is_step[options.method] and {} or c:extrema()) do
    local sign = turn.kind == "max" and 1 or -1
    assert.is_true(sign * (turn.y - reference(turn.x - 1e-5)) > -1e-12 or turn.x == first)
    assert.is_true(sign * (turn.y - reference(turn.x + 1e-5)) > -1e-12)
  end
  for _, place in ipairs(c:inflections()) do
    assert.is_true(c:derivative(place - 1e-7, 2) * c:derivative(place + 1e-7, 2) <= 1e-12)
  end
end

local function check_copies(c, x, y, options)
  local at = batten.linspace(0.5, x[#x] + 3, 61)
  local function is_twin(other) expect.identical(other:eval(at), c:eval(at)) end
  is_twin(batten.deserialize(c:serialize()))
  is_twin(make.rebuilt(c))
  local both = c:options()
  both.slopes_in, both.slopes_out = nil, nil
  both.slopes = options.slopes and make.map(options.slopes, function(slope) return {1, slope} end)
  is_twin(batten.curve(x, make.map(y, function(value) return {3, value} end), both):channel(2))

  local lean = c:simplify(0.5)
  for _, key in ipairs(x) do assert.is_true(math.abs((lean(key) - c(key) + 2) % 4 - 2) <= 0.5) end
  for _, place in ipairs(at:table()) do assert.equal(c(place) == c(place), lean(place) == lean(place)) end

  local i = math.random(#x)
  local index = c:insert(x[i] + 0.3, 1.25)
  is_twin(make.rebuilt(c))
  expect.identical({c(x[i] + 0.3), c:move(index, x[i] + 0.2, 1.75), c(x[i] + 0.2)}, {1.25, index, 1.75})
  expect.refusal("y must be finite", c.move, c, index, x[i] + 0.1, math.huge)
  c:remove(index)
  is_twin(batten.curve(x, y, options))
end

describe("runs and axes", function()
  for batch = 0, 19 do
    it("agree with a separate curve for each run, in batch " .. batch, function()
      for seed = 25 * batch + 1, 25 * batch + 25 do
        local x, y, options = random_case(seed)
        local c, reference = batten.curve(x, y, options), plain(x, y, options)
        local succeeded, problem = pcall(function()
          check_values(c, reference, x, y, options)
          check_calculus(c, reference, x, options)
          check_copies(c, x, y, options)
        end)
        assert(succeeded, ("seed %d, %s: %s"):format(seed, tostring(c), tostring(problem)))
      end
    end)
  end
end)
