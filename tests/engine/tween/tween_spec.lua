local batten = require "batten"
local expect = require "support.expect"

-- Fourth-order Runge-Kutta, in steps far shorter than the spring.
local function simulate(x, v, target, duration, bounce, time)
  local w, steps = 2 * math.pi / duration, 4000
  local h, ratio = time / steps, bounce < 0 and 1 / (1 + bounce) or 1 - bounce
  local function pull(at, speed) return -w * w * (at - target) - 2 * ratio * w * speed end
  for _ = 1, steps do
    local a1 = pull(x, v)
    local a2 = pull(x + h / 2 * v, v + h / 2 * a1)
    local a3 = pull(x + h / 2 * (v + h / 2 * a1), v + h / 2 * a2)
    local a4 = pull(x + h * (v + h / 2 * a2), v + h * a3)
    x, v = x + h * (v + h / 6 * (a1 + a2 + a3)), v + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4)
  end
  return x, v
end

local function about(axis, angle)
  local q = {0, 0, 0, math.cos(angle / 2)}
  q[axis] = math.sin(angle / 2)
  return q
end

describe("a spring", function()
  it("has the reference values", function()
    for bounce, case in pairs {[0] = {71.541568909, 255.82833282}, [0.3] = {87.371089560, 295.38068007}} do
      local spring = batten.tween(0, {duration = 0.5, bounce = bounce}):to(100, 0)
      expect.near({spring(0.2), spring:velocity(0.2)}, case, 1e-10)
    end
  end)

  it("may be overdamped, be given by its stiffness, or start with a velocity", function()
    expect.near({
      batten.tween(0, {duration = 0.5, bounce = -0.5}):to(100, 0)(0.2),
      batten.tween(0, {stiffness = 170, damping = 26}):to(100, 0)(0.2),
      batten.tween(0, {stiffness = 340, damping = 52, mass = 2}):to(100, 0)(0.2),
      batten.tween(0, {duration = 0.5, bounce = 0.3}):to(100, 0, {velocity = -300})(0.2),
    }, {45.060471397, 73.538048134, 73.538048134, 81.759529536}, 1e-10)
    local turn = batten.tween(about(1, 1), {bounce = 0, rotation = true}):to(about(2, 2), 0, {velocity = {1, 2, 3}})
    expect.near({turn:velocity(0)}, {1, 2, 3})
  end)

  it("obeys its equation through a change of target, near critical damping and on timestamps", function()
    for _, bounce in ipairs {0, 1e-18, 1e-9, 0.3, 0.95, -1e-12, -0.5, -0.9} do
      for _, origin in ipairs {0, 1.7e9} do
        local spring = batten.tween(3, {duration = 0.5, bounce = bounce}):to(10, origin):to(-4, origin + 0.125)
        local x, v = simulate(3, 0, 10, 0.5, bounce, 0.125)
        expect.near({spring(origin + 0.5), spring:velocity(origin + 0.5)}, {simulate(x, v, -4, 0.5, bounce, 0.375)},
          1e-9)
        expect.near({spring(origin - 9), spring(math.huge)}, {x, -4}, 1e-9)
      end
    end
  end)

  it("is left alone by the target that it has", function()
    for _, case in ipairs {{0, 100}, {{0, 0, 0, 1}, {0, 1, 0, -1}, rotation = true}, {350, 380, wrap = 360}} do
      local options = {duration = 0.5, bounce = 0.3, rotation = case.rotation, wrap = case.wrap}
      local once, often = batten.tween(case[1], options), batten.tween(case[1], options)
      once:to(case[2], 0)
      for frame = 0, 3600 do often:to(case[2], frame / 60) end
      expect.near(often:ends(), 0.82, 0.005)
      expect.identical({often(0.2)}, {once(0.2)})
    end
  end)

  it("takes a new pace to the same target, and ends though one channel has long been there", function()
    local spring = batten.tween({0, 0}, {duration = 0.5, bounce = 0.3})
    for frame = 0, 7200 do
      spring:to({100, frame}, frame / 60)
      assert.is_true(spring:ends() < frame / 60 + 2)
    end
    spring:to({100, 7200}, 120, 5)
    assert.is_true(spring:ends() > 125)
  end)

  it("ends when it last leaves a thousandth of its swing", function()
    for _, bounce in ipairs {0, 0.01, 0.1, 0.3, 0.9, -0.01, -0.7} do
      for _, target in ipairs {101, 40, 29, 0} do
        local spring = batten.tween(0, {duration = 1, bounce = bounce}):to(100, 0):to(target, 0.17)
        local ends = spring:ends()
        local function farthest(from, to)
          return (spring(batten.linspace(from, to, 4001)) - target):map(math.abs):max()
        end
        local bound = 1e-3 * farthest(0.17, 1.17)
        assert.is_true(farthest(ends, ends + 3) <= bound * 1.0001)
        expect.near(math.abs(spring(ends) - target) / bound, 1, 1e-4)
      end
    end
  end)
end)

describe("a tween", function()
  it("sets off from where it is, and arrives exactly", function()
    local tween = batten.tween(0.1, {duration = 2, ease = "in-quad"})
    expect.identical({tween(5), tween:velocity(5), tween:ends()}, {0.1, 0, -math.huge})
    tween:to(4.1, 10)
    expect.near({tween(11), tween:velocity(11), tween:ends()}, {1.1, 2, 12})
    tween:to(0.3, 11, 0.1)
    expect.near(tween {0, 11.05}, {1.1, 0.9})
    expect.identical({tween(tween:ends()), tween(0 / 0), tween:to(7, 11.05, 0)(11), tween:set(2)(0)},
      {0.3, 0 / 0, 7, 2})
  end)

  it("takes rows of any length, and angles", function()
    local row = batten.tween({0, 0, 0, 0, 0, 0}, {duration = 1}):to(batten.array {1, 2, 3, 4, 5, 6}, 0)
    expect.near({row(0.5)}, {0.5, 1, 1.5, 2, 2.5, 3})
    expect.near({row:velocity(0.5)}, {1, 2, 3, 4, 5, 6})
    expect.near(batten.tween(350, {duration = 1, wrap = 360}):to(750, 0) {0.125, 0.5, 1}, {355, 10, 30})
    expect.near(batten.approximate(row)(0.25), 0.25)
  end)

  it("turns the shortest way, and a spring keeps its spin", function()
    local turn = batten.tween(about(3, 0), {duration = 1, rotation = true}):to(about(3, 2 * math.pi + 1), 0)
    expect.near({turn(0.25)}, about(3, 0.25))
    expect.near({turn:velocity(0.25)}, {0, 0, 1})
    local spring = batten.tween(about(1, 1), {duration = 1, bounce = 0.4, rotation = true}):to(about(2, 2), 0)
    local pose, spin = {spring(0.2)}, {spring:velocity(0.2)}
    spring:to(about(3, -2), 0.2)
    expect.near({spring(0.2 + 1e-12)}, pose, 1e-9)
    expect.near({spring:velocity(0.2)}, spin)
    local a, b = {spring(0.4 - 1e-6)}, {spring(0.4 + 1e-6)}
    expect.near(spring:velocity(0.4), (b[1] * a[4] - b[4] * a[1] - b[2] * a[3] + b[3] * a[2]) / 1e-6, 1e-7)
  end)

  it("makes no garbage", function()
    local tween, target = batten.tween({0, 0}, {duration = 1, bounce = 0.2}), {1, 2}
    expect.no_garbage(function() return tween:to(target, 1)(2), tween:velocity(2), tween:ends(), tween:set(target) end)
  end)

  it("refuses what it cannot do, and stays as it was", function()
    for message, options in pairs {
      ["not both"] = {ease = "linear", bounce = 0}, ["below 1"] = {bounce = 1}, ["duration must"] = {duration = -1},
      ["a quaternion"] = {rotation = true}, ["unknown option"] = {speed = 1},
      ["above -1"] = {bounce = -1}, ["'stiffness' and"] = {stiffness = 9, duration = 1}, ["need 'stiff"] = {mass = 2},
    } do
      expect.refusal(message, batten.tween, 0, options)
    end
    expect.refusal("no rotation", batten.tween, {0, 0, 0, 0}, {rotation = true})
    local row = batten.tween({1, 1, 1, 1, 1}, {duration = 1})
    expect.refusal("must be finite", row.to, row, {2, 2, 2, 2, 0 / 0}, 0)
    expect.refusal("now must be", row.to, row, {2, 2, 2, 2, 2}, math.huge)
    expect.refusal("equally long", row.set, row, {2})
    expect.refusal("a row of 5", row.set, row, 2)
    expect.identical({row(9)}, {1, 1, 1, 1, 1})
    expect.contains(tostring(row), "tween(linear, duration 1, 5 channels)")
  end)
end)
