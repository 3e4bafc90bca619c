local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local METHODS = make.methods_but("step", "next", "nearest", "convex")

local function gap(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2 + ((a[3] or 0) - (b[3] or 0)) ^ 2)
end

local function random_points(count, dimensions, seed)
  math.randomseed(seed)
  return make.map(batten.array(count), function() return select(2, make.points(dimensions)) end)
end

-- The length by chords of the same curve, extrapolated from two step sizes.
local function length_by_chords(points, options)
  local t = {0}
  for i = 2, #points do t[i] = t[i - 1] + math.sqrt(gap(points[i], points[i - 1])) end
  local curve = batten.curve(t, points, options)
  local function chords(steps)
    local sum = 0
    for i = 2, #t do
      local at = batten.linspace(t[i - 1], t[i], steps + 1)
      for k = 1, steps do sum = sum + gap({curve(at[k])}, {curve(at[k + 1])}) end
    end
    return sum
  end
  return (4 * chords(1600) - chords(800)) / 3
end

describe("a path", function()
  for _, method in ipairs(METHODS) do
    it("has its curve's length, and is travelled at constant speed, by " .. method, function()
      local points = random_points(5, 3, 1)
      local path = batten.path(points, {method = method})
      expect.near(path:length(), length_by_chords(points, {method = method}), 1e-9)
      for _, distance in ipairs(batten.linspace(0.01, path:length() - 0.01, 40)) do
        local behind, ahead = {path:at(distance - 1e-6)}, {path:at(distance + 1e-6)}
        expect.near(
          make.map(ahead, function(part, k) return (part - behind[k]) / 2e-6 end), {path:direction(distance)}, 1e-6
        )
      end
    end)
  end

  it("goes straight along uneven points of a line, and stops at its ends", function()
    local path = batten.path {{0, 0}, {0.003, 0.004}, {3, 4}, {3.3, 4.4}, {600, 800}}
    expect.near(path:length(), 1000)
    for _, distance in ipairs {0, 0.001, 4.9, 5.2, 333, 1000} do
      expect.near({path:at(distance)}, {0.6 * distance, 0.8 * distance}, 1e-10)
    end
    assert.same({0, 0, 600, 800}, path:at {-5, math.huge})
  end)

  it("measures a cusp, and leaves it the right way", function()
    local path = batten.path {{0, 0}, {1, 0}, {0, 0}}
    expect.near({path:length(), (path:at(1.5))}, {2, 0.5})
    expect.near(path:direction {0.5, 1.5}, {1, 0, -1, 0})
    expect.near(math.abs((path:direction(1))), 1)
    local lopsided = batten.path {{0, 0}, {4, 0}, {3, 0}}
    local farthest = 10 - select(2, lopsided:nearest {10, 0})
    expect.near(lopsided:length(), 2 * farthest - 3, 1e-10)
  end)

  for _, method in ipairs(METHODS) do
    it("moves without a jump through reversals and corners, by " .. method, function()
      for size = 1, 12 do
        local w, h = size * 0.7, 13 - size
        for _, points in ipairs {
          {{0, 0}, {w, 0}, {0, 0}}, {{0, 0}, {w, 0}, {w, h}, {0, h}}, {{0, 0}, {w, h}, {0, 0}, {w, h}, {w, 0}},
        } do
          local path = batten.path(points, {method = method, closed = size % 2 == 0})
          for _, point in ipairs(points) do
            local distance = path:nearest(point)
            for _, step in ipairs {0, 1e-15, -1e-15, 1e-13, -1e-13, 1e-9, -1e-9, 1e-4, -1e-4} do
              assert.is_true(gap({path:at(distance + step)}, point) <= math.abs(step) + 1e-10)
            end
            local off = {point[1] + 0.3, point[2] - 0.2}
            local nearest, found = path:nearest(off)
            expect.near(gap({path:at(nearest)}, off), found, 1e-10)
          end
        end
      end
    end)
  end

  it("is where it comes to rest", function()
    expect.near({batten.path {{0, 0}, {7, 0}, {0, 0}}:at(7)}, {7, 0})
    expect.near({batten.path({{0, 0}, {1, 0}, {1, 5}}, {method = "pchip"}):at(1)}, {1, 0})
  end)

  it("takes a point that is off by a float's rounding for a repeat", function()
    local points = make.range(0, 7, function(i)
      return {10 * math.cos(i * math.pi / 4), 10 * math.sin(i * math.pi / 4)}
    end)
    points[9] = {10, 1.7e-6}
    expect.near({batten.path(points, {closed = true}):direction(0)}, {0, 1})
    local open = batten.path {{0, 0}, {5, 0}, {5, 1e-6}}
    expect.near({open:at {9}, open:direction {9}}, {{5, 1e-6}, {1, 2e-7}})
  end)

  it("wraps smoothly when it is closed, with or without its first point again", function()
    local square = {{0, 0}, {2, 0}, {2, 2}, {0, 2}}
    local path = batten.path(square, {closed = true})
    local length = path:length()
    expect.near(path:at {length / 4, -length / 4, 1000.5 * length}, {2, 0, 0, 2, 2, 2}, 1e-10)
    expect.near({path:direction(-1e-9)}, {path:direction(1e-9)}, 1e-7)
    square[5] = {1e-16, 0}
    expect.identical(batten.path(square, {closed = true}):length(), length)
  end)

  it("finds its nearest point among many segments", function()
    math.randomseed(5)
    local points = make.range(1, 300, function(i) return {i % 17 + math.random(), i / 20 + math.random()} end)
    local path = batten.path(points)
    local along = path:at(batten.linspace(0, path:length(), 20000))
    local x, y = along:slice(1, -1, 2), along:slice(2, -1, 2)
    for _ = 1, 50 do
      local px, py = 25 * math.random() - 4, 25 * math.random() - 4
      local distance, least = path:nearest(px, py)
      local qx, qy = path:at(distance)
      expect.near(math.sqrt((qx - px) ^ 2 + (qy - py) ^ 2), least, 1e-7)
      assert.is_true(least <= math.sqrt((((x - px) ^ 2 + (y - py) ^ 2):min())) + 1e-9)
    end
  end)

  it("passes over repeated points", function()
    for _, method in ipairs(METHODS) do
      local path = batten.path({{0, 0}, {0, 0}, {1, 0}, {1, 0}, {2, 0}, {2, 0}}, {method = method})
      expect.near({path:length(), path:at {1}, path:direction {1}}, {2, {1, 0}, {1, 0}})
    end
    local spot = batten.path({{3, 4}, {3, 4}}, {closed = true})
    assert.same({0, {3, 4}, {0, 0}, 0, 5}, {spot:length(), spot:at {7}, spot:direction {7}, spot:nearest(0, 0)})
  end)

  it("finds the nearest point of all", function()
    expect.near({batten.path {{0, 0}, {10000, 0}}:nearest {5000, 0}}, {5000, 0})
    for seed = 1, 6 do
      local dimensions = 2 + seed % 2
      local path = batten.path(random_points(12, dimensions, seed), {closed = seed > 3})
      local samples = make.map(
        batten.linspace(0, path:length(), 1500), function(distance) return {path:at(distance)} end
      )
      for _, point in ipairs(random_points(10, dimensions, seed + 50)) do
        local distance, found = path:nearest(point)
        expect.near(gap({path:at(distance)}, point), found, 1e-9)
        for _, sample in ipairs(samples) do assert(gap(sample, point) >= found - 1e-12) end
      end
    end
  end)

  it("scales", function()
    local points = random_points(6, 2, 3)
    for _, factor in ipairs {1e-150, 1e200} do
      local path = batten.path(make.map(points, function(point) return {point[1] * factor, point[2] * factor} end))
      expect.near(
        {path:length() / factor, path:direction(factor)},
        {batten.path(points):length(), batten.path(points):direction(1)}, 1e-10
      )
    end
  end)

  it("gives NaN for NaN, and makes no garbage", function()
    local path, nan = batten.path {{0, 0}, {3, 4}}, 0 / 0
    expect.identical({path:at {nan}, path:nearest(nan, 0)}, {{nan, nan}, nan, nan})
    assert.equal("path(2-D, length 5)", tostring(path))
    expect.no_garbage(function() return path:at(1), path:direction(1), path:nearest(1, 2) end)
  end)

  it("is refused with its cause", function()
    local path = batten.path {{0, 0}, {3, 4}}
    expect.refusal("2 or 3 coordinates, not 4", batten.path, {{1, 2, 3, 4}})
    expect.refusal("points[2][1] = inf", batten.path, {{0, 0}, {math.huge, 0}})
    expect.refusal("cannot use method 'step'", batten.path, {{0, 0}}, {method = "step"})
    expect.refusal("did you mean 'closed'", batten.path, {{0, 0}}, {close = true})
    expect.refusal("must have 2 numbers, but has 3", path.nearest, path, {1, 2, 3})
  end)
end)
