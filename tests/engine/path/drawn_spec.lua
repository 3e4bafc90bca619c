local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function along(path, count) return batten.linspace(0, path:length(), count) end
local function outline(path) return path:at(along(path, 41)) end

local function bezier(a, b, c, d, t)
  return (1 - t) ^ 3 * a + 3 * (1 - t) ^ 2 * t * b + 3 * (1 - t) * t * t * c + t ^ 3 * d
end

describe("a path with handles", function()
  it("is the Bezier curve, at constant speed, with cusps and loops too", function()
    for _, case in ipairs {{1, 2, 3, -1, 4, 0}, {1, 1, 0, 1, 1, 0}, {3, 1, -3, 1, 0, 0}, {0, 0, 4, 3, 4, 3}} do
      local x1, y1, x2, y2, x, y = table.unpack(case)
      local path = batten.path({{0, 0}, {x, y}}, {handles_out = {{x1, y1}}, handles_in = {[2] = {x2 - x, y2 - y}}})
      local length, at, last_x, last_y = 0, {}, 0, 0
      for i = 1, 20000 do
        local px, py = bezier(0, x1, x2, x, i / 20000), bezier(0, y1, y2, y, i / 20000)
        length, last_x, last_y = length + math.sqrt((px - last_x) ^ 2 + (py - last_y) ^ 2), px, py
        if i % 2500 == 0 then at[length] = {px, py} end
      end
      expect.near(path:length(), length, 1e-7)
      for distance, point in pairs(at) do
        expect.near({path:at(distance)}, point, 1e-6)
        expect.near(select(2, path:nearest(point)), 0, 1e-9)
        local dx, dy = path:direction(distance)
        expect.near(dx * dx + dy * dy, 1)
      end
      expect.identical(outline(batten.deserialize(path:serialize())), outline(path))
    end
  end)

  it("keeps a corner, and has the method's own handle in a hole", function()
    local points = {{0, 0}, {4, 0}, {4, 3}, {9, 9}}
    local own = batten.path(points)
    expect.near(outline(batten.path(points, {handles_in = {}, handles_out = {[2] = (select(2, own:handles(2)))}})),
      outline(own))
    local zeros = make.map(points, function() return {0, 0} end)
    local cornered = batten.path(points, {handles_in = zeros, handles_out = zeros, closed = true})
    expect.near(cornered:direction {4 - 1e-9, 4, 0}, {1, 0, 0, 1, 1, 0})
    expect.near(cornered:length(), 7 + 61 ^ 0.5 + 162 ^ 0.5)
    expect.refusal("handles_in[2]", batten.path, points, {handles_in = {[2] = {math.huge, 0}}})
  end)

  it("gives a repeated point the handle that arrives and the one that leaves", function()
    local zero = {0, 0}
    local twice = batten.path({zero, {4, 0}, {4, 0}, zero}, {
      handles_in = {zero, {0, 1}, zero, {1, -2}}, handles_out = {{1, 1}, zero, {0, -1}, zero}, closed = true,
    })
    local once = batten.path({zero, {4, 0}}, {handles_in = {{1, -2}, {0, 1}}, handles_out = {{1, 1}, {0, -1}}, closed
      = true})
    expect.near(outline(twice), outline(once))
  end)
end)

describe("an SVG path", function()
  for compact, plain in pairs {
    ["m1 2 3 4-1.5.5h2v-1E1"] = "M 1,2 L 4,6 L 2.5,6.5 L 4.5,6.5 L 4.5,-3.5",
    ["M0 0c1 1 2 1 3 0s2-1 3 0 1 1 2 2"] = "M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0 C7 1 7 1 8 2",
    ["M0 0q3 3 6 0t6 0"] = "M0 0 C2 2 4 2 6 0 C8 -2 10 -2 12 0",
    ["M0 0Q1 1 2 0S3 3 4 0T9 0"] = "M0 0 Q1 1 2 0 C2 0 3 3 4 0 L9 0",
    ["M0 0a1 1 0 0110 0"] = "M0 0 A-5 5 30 0 1 10 0",
    ["M0 0A0 5 0 0 1 3 4A9 9 0 1 1 3 4"] = "M0 0 L3 4",
  } do
    it("reads " .. compact, function() expect.near(outline(batten.path(compact)), outline(batten.path(plain)),
      1e-9) end)
  end

  it("has arcs that are right to 1e-6 of their radius", function()
    expect.near(batten.path "M 0 0 A 5 5 0 0 1 10 0":length(), 5 * math.pi, 1e-8)
    for flags, case in pairs {["0 1"] = {0, 1, 0.5}, ["1 1"] = {1, 0, 1.5}, ["0 0"] = {1, 0, 0.5},
      ["1 0"] = {0, 1, 1.5}} do
      local arc = batten.path("M0 0 A1 1 0 " .. flags .. " 1 1")
      expect.near(arc:length(), case[3] * math.pi, 1e-8)
      for _, distance in ipairs(along(arc, 50):table()) do
        local x, y = arc:at(distance)
        expect.near((x - case[1]) ^ 2 + (y - case[2]) ^ 2, 1, 1e-7)
      end
    end
    local ellipse = batten.path "M0 0 A4 1 90 0 1 0 8"
    expect.near({ellipse:at(ellipse:length() / 2)}, {1, 4}, 1e-7)
  end)

  it("gives each subpath, and closes with Z", function()
    local square, tail, moved, dot = batten.path "M1 1h2v2h-2z l0-1 m1 1 1 0 M7 7"
    expect.near({square:length(), square:at(9)}, {8, 2, 1})
    expect.near({tail:at(9)}, {1, 0})
    expect.near({moved:at(0)}, {2, 1})
    expect.near({dot:length(), dot:at(1)}, {0, 7, 7})
  end)

  it("names the place of a fault", function()
    for text, message in pairs {
      ["L1 1"] = "the command M at character 1", ["M0 0 L1"] = "character 8, where it ends", [" "] = "empty",
      ["M0 0 X1"] = "a command at character 6, but has 'X1'", ["M0 0A1 1 0 2 0 1 1"] = "flag, 0 or 1, at character 12",
      ["M0,,0"] = "a number at character 4", ["M0 1e999"] = "1e300 of zero at character 4", ["M0 0z1"] = "character 6",
      ["M0 0\0"] = "character 5",
    } do
      expect.refusal(message, batten.path, text)
    end
    expect.refusal("unknown option 'closed'", batten.path, "M0 0 1 1", {closed = true})
  end)
end)

describe("a level frame", function()
  local function largest_step(path)
    local ups, most = path:up(along(path, 4001)), 0
    for i = 4, #ups, 3 do
      local step = math.sqrt((ups[i] - ups[i - 3]) ^ 2 + (ups[i + 1] - ups[i - 2]) ^ 2 + (ups[i + 2] - ups[i - 1]) ^ 2)
      most = step <= most and most or step
    end
    return most
  end

  it("stays upright on a ramp, and takes a roll", function()
    local points = make.range(0, 48, function(i) return {10 * math.cos(i * math.pi / 8), i * 5 / 8,
      10 * math.sin(i * math.pi / 8)} end)
    local ramp = batten.path(points, {frame = "level"})
    local banked = batten.path(points, {frame = "level", roll = make.map(points, function() return 1 end)})
    for _, distance in ipairs(along(ramp, 20):slice(2, -2):table()) do
      expect.near(select(2, ramp:up(distance)), 0.9876, 5e-4)
      expect.near((batten.array {ramp:up(distance)} * batten.array {banked:up(distance)}):sum(), math.cos(1))
    end
    expect.identical(batten.deserialize(banked:serialize()):up {5, 50}, banked:up {5, 50})
  end)

  it("goes through a vertical stretch without a jump", function()
    local loop = make.range(0, 11, function(i) return {math.cos(i * math.pi / 6), math.sin(i * math.pi / 6), 0} end)
    local shaft = {{-2, 0, 0}, {0, 1, 0}, {0, 2, 0}, {0, 3, 0}, {0, 4, 0}, {0, 5, 2}}
    for _, path in ipairs {
      batten.path(loop, {frame = "level", closed = true}), batten.path(loop, {frame = "level"}),
      batten.path(shaft, {frame = "level"}), batten.path({{0, 0, 0}, {0, 1, 0}}, {frame = "level"}),
    } do
      assert.is_true(largest_step(path) < 0.04)
    end
    expect.refusal("3 coordinates", batten.path, {{0, 0}, {1, 1}}, {frame = "level"})
  end)
end)
