local batten = require "batten"
local expect = require "support.expect"

local function expect_single_bits(curve, queries)
  local singles = {}
  for _, query in ipairs(queries) do
    for _, value in ipairs {curve(query)} do singles[#singles + 1] = value end
  end
  expect.identical(curve(queries), singles, tostring(curve))
end

local function random_keys(count, channels)
  local x, y = {0.5}, {}
  for i = 2, count do x[i] = x[i - 1] * (1 + math.random() ^ 4 * 2) + 1e-3 end
  for i = 1, count do
    y[i] = {}
    for k = 1, channels do y[i][k] = i % 5 == 0 and y[i - 1][k] or 10 ^ (4 * math.random()) end
  end
  return x, y
end

local function awkward_queries(x)
  local span, queries = x[#x] - x[1], {0, -1, 0 / 0, math.huge, -math.huge, 5e-324, 1e308}
  for _ = 1, 300 do
    local i = math.random(#x - 1)
    local key, width = x[i], x[i + 1] - x[i]
    local choices = {key, x[#x], key * (1 - 2 ^ -52), key + width / 3 + 2 * span, key - 3 * span, key + 7 * span}
    queries[#queries + 1] = choices[math.random(3 * #choices)] or key + width * math.random()
  end
  return queries
end

describe("a batch", function()
  it("has the bits of single calls on logarithms", function()
    math.randomseed(1)
    for _, method in ipairs {"akima86", "pchip", "linear", "spline", "hermite", "step", "convex"} do
      for _, log in ipairs {"x", "y", "xy"} do
        for _, mode in ipairs {"linear", "clamp", "extend", "nan", 7} do
          local x, y = random_keys(12, math.random(2))
          local jump = ({2, 7, 12})[math.random(4)]
          if jump then x[jump] = x[jump - 1] end
          local options = {method = method, log = log, extrapolate = mode, repeats = "jump"}
          options.slopes = method == "hermite" and y or nil
          options.max_gap = math.random(2) == 1 and x[#x] / 5 or nil
          expect_single_bits(batten.curve(x, y, options), awkward_queries(x))
        end
      end
    end
  end)

  it("has them with easings, steps, weights, pins and jumps, in any loop", function()
    math.randomseed(2)
    for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
      for round = 1, 12 do
        local x, y = random_keys(9, round % 3 + 1)
        local options = {extrapolate = mode, ease = {}, weights_out = {[3] = 0.8}, slopes_in = {[5] = 2}}
        for i = 1, round % 4 > 0 and #x - 1 or 0 do
          options.ease[i] = ({false, "steps(3)"})[math.random(5)]
          if options.ease[i] == nil then options.ease[i] = batten.easings[math.random(#batten.easings)] end
        end
        if round % 2 == 1 then x[#x - 1], x[2], options.repeats = x[#x], x[1], "jump" end
        options.wrap = round == 11 and 360 or nil
        expect_single_bits(batten.track(x, y, options), awkward_queries(x))
      end
    end
  end)
end)

describe("a line on logarithms", function()
  it("is a power law to its last digits, over any range", function()
    for _, ends in ipairs {{1, 1 + 2 ^ -30}, {0.7, 1.5}, {1, 2 ^ 40}, {2 ^ -300, 2 ^ 300}, {2 ^ -1060, 2 ^ -1000}} do
      local low, high = ends[1], ends[2]
      local same = batten.curve({low, high}, {low, high}, {method = "linear", log = "xy"})
      local steps = math.max(math.log(high) - math.log(low), 1)
      for share = 0.3, 0.99, 0.0137 do
        local at = math.max(low ^ (1 - share) * high ^ share, 2 ^ -1020)
        expect.near(same(at) / at, 1, 3 * steps * 2 ^ -52)
      end
    end
  end)
end)

describe("a small track", function()
  it("holds at most 500 bytes with two keys and an easing, and still takes edits", function()
    local tracks = {}
    for i = 1, 200 do tracks[i] = batten.track({0, 1}, {0, i}, {ease = "out-quad"}) end
    collectgarbage()
    collectgarbage()
    local before = collectgarbage("count")
    for i = 1, 100 do tracks[i] = false end
    collectgarbage()
    assert.is_true((before - collectgarbage("count")) * 1024 <= 500 * 100)
    local track = tracks[200]
    for i = 2, 40 do track:insert(i, i) end
    for _ = 1, 5 do track:remove(1) end
    track:set_weight(1, 0.5, 0.5)
    collectgarbage()
    assert.are.equal(7.75, track(7.5))
  end)
end)
