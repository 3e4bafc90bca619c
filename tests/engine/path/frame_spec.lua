-- A path's up and rotation.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + (a[3] or 0) * (b[3] or 0) end

local function turned(q, v)
  local function cross(a, b)
    return {a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]}
  end
  local once = cross(q, v)
  local twice = cross(q, once)
  return make.map(v, function(part, k) return part + 2 * (q[4] * once[k] + twice[k]) end)
end

-- Unit, across the path, and turning no faster than the direction does, but for `twist` a step.
local function check_frames(path, twist)
  local up, direction
  for _, at in ipairs(batten.linspace(0, path:length(), 600):table()) do
    local next_up, next_direction, q = {path:up(at)}, {path:direction(at)}, {path:rotation(at)}
    expect.near({dot(next_up, next_up), dot(next_up, next_direction)}, {1, 0}, 1e-6)
    expect.near({dot(turned(q, {0, 1, 0}), next_up), dot(turned(q, {0, 0, 1}), next_direction)}, {1, 1}, 1e-6)
    local ahead = up and dot(direction, next_direction)
    assert.is_true(not up or dot(up, next_up) >= (ahead < -0.999 and 1 or ahead) - twist)
    up, direction = next_up, next_direction
  end
end

local function ring(f) return make.range(0, 11, function(i) return f(i * math.pi / 6) end) end

describe("a path's up", function()
  it("turns against the torsion of a helix", function()
    local pitch, speed = 0.5, math.sqrt(1.25)
    local points = make.range(0, 400, function(i) return {math.cos(i / 40), math.sin(i / 40), pitch * i / 40} end)
    local path = batten.path(points, {method = "osculatory3", up = {-1, 0, 0}})
    for t = 0, 10, 0.77 do
      local angle, c, s = -pitch * t / speed, math.cos(t), math.sin(t)
      local normal, binormal = {-c, -s, 0}, {pitch * s / speed, -pitch * c / speed, 1 / speed}
      local up = make.map(normal, function(part, k) return part * math.cos(angle) + binormal[k] * math.sin(angle) end)
      expect.near({path:up(t * speed)}, up, 2e-5)
    end
  end)

  it("stays put through a vertical loop", function()
    local path = batten.path(ring(function(a) return {0, math.sin(a), math.cos(a)} end),
      {closed = true, up = {1, 0, 0}})
    for at = -1, 7, 0.1 do expect.near({path:up(at)}, {1, 0, 0}) end
  end)

  it("is steady on straights, inflections, corners and reversals, and from a start along itself", function()
    for _, method in ipairs {"osculatory", "pchip", "linear"} do
      for _, points in ipairs {
        {{0, 0, 0}, {1, 0, 0}, {5, 0, 0}}, {{0, 0, 0}, {1, 1, 0}, {2, -1, 1}, {3, 0, 0}}, {{0, 0, 0}, {0, 3, 0}},
        {{0, 0, 0}, {7, 1, 0}, {0, 0, 0}}, {{0, 0}, {0, 2}, {0, 4}, {3, 5}},
          {{0, 0, 0}, {1, 0, 0}, {1, 5, 0}, {1, 5, 2}},
      } do
        check_frames(batten.path(points, method), 1e-3)
      end
    end
    expect.near({batten.path {{1, 2, 3}}:up(0)}, {0, 1, 0})
    expect.identical({batten.path {{0, 0}, {1, 0}}:up(0 / 0)}, {0 / 0, 0 / 0})
  end)

  it("closes on a closed path, by spreading the twist", function()
    local knot = ring(function(a) return {math.cos(a) * (2 + math.sin(2 * a)), math.cos(2 * a), 2 * math.sin(a)} end)
    for _, roll in ipairs {false, make.range(0, 11, function(i) return i / 2 end)} do
      local path = batten.path(knot, {closed = true, roll = roll or nil})
      expect.near({path:up(-1e-9)}, {path:up(1e-9)}, 1e-7)
      check_frames(path, 1e-3)
      expect.identical(batten.deserialize(path:serialize()):rotation {1, 5}, path:rotation {1, 5})
    end
  end)

  it("rolls by so much at each point, repeated ones too", function()
    local path = batten.path({{0, 0, 0}, {0, 0, 1}, {0, 0, 1}, {0, 0, 4}}, {roll = {0, 0.5, 0.5, math.pi / 2}})
    expect.near(make.range(1, 4, function(i) return path:distance(i) end), {0, 1, 1, 4})
    expect.near(path:up {1, 4}, {-math.sin(0.5), math.cos(0.5), 0, -1, 0, 0})
    expect.no_garbage(function() return path:rotation(2), path:up(2) end)
    expect.refusal("no point 5", path.distance, path, 5)
    expect.refusal("roll must have 2 numbers", batten.path, {{0, 0, 0}, {1, 1, 1}}, {roll = {1}})
    expect.refusal("3 coordinates", batten.path, {{0, 0}, {1, 1}}, {roll = {1, 2}})
    expect.refusal("is zero", batten.path, {{0, 0}, {1, 1}}, {up = {0, 0}})
  end)
end)
