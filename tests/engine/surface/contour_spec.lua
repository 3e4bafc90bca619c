-- Contours.

local batten = require "batten"
local expect = require "support.expect"

local function length_of(line)
  return (line.x:diff() ^ 2 + line.y:diff() ^ 2):map(math.sqrt):sum()
end

local function is_closed(line) return line.x[1] == line.x[#line.x] and line.y[1] == line.y[#line.y] end

local function bowl(x, y) return x * x + y * y end

describe("a contour", function()
  local keys = batten.linspace(-2, 2, 9)

  it("is one closed line round a bowl, also through nodes", function()
    for _, level in ipairs {1, 1.7} do
      local lines = batten.surface(keys, keys, bowl):contour(level)
      assert.are.equal(1, #lines)
      assert.is_true(is_closed(lines[1]))
      expect.near(length_of(lines[1]), 2 * math.pi * math.sqrt(level), 1e-3)
      assert.is_true(lines[1].x:diff():map(math.abs):max() < 0.1)
    end
  end)

  it("ends at a hole and at the border", function()
    local s = batten.surface(keys, keys, function(x, y) return (x ~= 1 or y ~= 0) and bowl(x, y) end)
    local lines = s:contour(1.1)
    assert.are.same({1, false, 0.5}, {#lines, is_closed(lines[1]), math.abs(lines[1].y[1])})
    assert.are.equal(4, #s:contour(6))
    assert.are.same({{}, {}}, {s:contour(-1), s:contour(0)})
  end)

  it("keeps to its own side of a saddle", function()
    local s = batten.surface({-1, 1.1}, {-1.2, 1}, function(x, y) return x * y end, "linear")
    for _, level in ipairs {1e-6, -1e-6} do
      local lines = s:contour(level)
      assert.are.equal(2, #lines)
      for _, line in ipairs(lines) do assert.is_true(line.x:min() * line.x:max() > 0) end
    end
  end)

  it("runs along the edge that is at the least or the greatest level", function()
    local s = batten.surface({0, 1}, {0, 3}, function(x) return x end)
    expect.near({length_of(s:contour(0)[1]), length_of(s:contour(1)[1])}, {3, 3})
  end)

  it("has each point on the level, on rough ground", function()
    math.randomseed(5)
    local x, y = batten.linspace(1, 9, 40), batten.linspace(1, 5, 30)
    local s, count = batten.surface(x, y, function() return math.random(4) end, {log = "x"}), 0
    for _, line in ipairs(s:contour(2)) do
      expect.near(s(line.x, line.y), line.x * 0 + 2, 1e-11)
      assert.is_true(is_closed(line) or line.x[1] % 8 == 1 or line.y[1] % 4 == 1)
      count = count + #line.x
    end
    assert.is_true(count > 5000)
    expect.refusal("has no contours", s.contour, batten.surface({0, 1}, {0}, {0, 1}, "step"), 0.5)
  end)
end)
