local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function about(axis, angle)
  local sine = math.sin(angle / 2)
  return {axis[1] * sine, axis[2] * sine, axis[3] * sine, math.cos(angle / 2)}
end

local Z, TILTED = {0, 0, 1}, {2 / 7, 3 / 7, 6 / 7}

-- The rotation vector from a to b, in a's frame.
local function turn(a, b)
  local w = a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4]
  local v = make.map({1, 2, 3}, function(i)
    local j, k = i % 3 + 1, (i + 1) % 3 + 1
    return a[4] * b[i] - b[4] * a[i] - a[j] * b[k] + a[k] * b[j]
  end)
  local sine = math.sqrt(v[1] ^ 2 + v[2] ^ 2 + v[3] ^ 2)
  return make.map(
    v, function(part) return sine == 0 and 0 or part / sine * 2 * math.atan(sine, math.abs(w)) * (w < 0 and -1 or 1) end
  )
end

local function same_pose(a, b, tolerance) expect.near(turn(a, b), {0, 0, 0}, tolerance) end

local function velocity(rotation, from, to)
  return make.map(turn({rotation(from)}, {rotation(to)}), function(part) return part / (to - from) end)
end

local function random_keys(count, seed)
  local times = make.points(count, seed)
  return times, make.map(times, function() return select(2, make.points(4)) end)
end

describe("a rotation", function()
  for _, method in ipairs {"smooth", "linear", "step"} do
    it("is unit, passes its keys, and ignores their signs, by " .. method, function()
      for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
        local times, keys = random_keys(7, 1)
        keys[3], keys[4] = {1, 0, 0, 0}, {0, 1, 0, 0} -- half a turn apart
        local options, at = {method = method, extrapolate = mode}, batten.linspace(-20, 30, 200)
        local rotation = batten.rotation(times, keys, options)
        for _, time in ipairs(at) do
          local x, y, z, w = rotation(time)
          expect.near(x * x + y * y + z * z + w * w, 1, 4e-15)
        end
        for i, key in ipairs(keys) do
          same_pose({rotation(times[i])}, key)
          keys[i] = make.map(key, function(part) return -part end)
          expect.identical(batten.rotation(times, keys, options):eval(at), rotation:eval(at))
        end
      end
    end)
  end

  it("has one angular velocity at each key, and across a periodic seam", function()
    for seed = 1, 20 do
      local times, keys = random_keys(2 + seed % 6, seed)
      keys[#keys] = keys[1]
      for _, mode in ipairs {"loop", "linear"} do
        local rotation = batten.rotation(times, keys, {periodic = true, extrapolate = mode})
        for _, time in ipairs(times) do
          expect.near(velocity(rotation, time - 1e-7, time), velocity(rotation, time, time + 1e-7), 1e-4)
        end
      end
    end
  end)

  it("keeps a steady spin exactly steady, on uneven times and beyond them", function()
    local times = make.points(9, 2)
    for _, options in ipairs {
      {extrapolate = "linear"}, {extrapolate = "offset"}, {method = "linear", extrapolate = "extend"},
    } do
      local rotation =
        batten.rotation(times, make.map(times, function(time) return about(TILTED, 1.3 * time) end), options)
      for _, time in ipairs(batten.linspace(-30, 40, 141)) do
        same_pose({rotation(time)}, about(TILTED, 1.3 * time), 1e-13)
      end
    end
  end)

  it("takes the short way between keys of opposite signs", function()
    for _, method in ipairs {"smooth", "linear"} do
      local rotation = batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 0, -0.182236, -0.983255}}, {method = method})
      same_pose({rotation(0.5)}, about(Z, math.rad(10.5)), 1e-5)
    end
  end)

  it("survives keys whose dot product rounds above 1, and keys of any size", function()
    for _, size in ipairs {1, 1e-320, 1e290} do
      local key = make.map({0.5, 0.5, 0.5, 0.5000000000000002}, function(part) return part * size end)
      expect.near({batten.rotation({0, 1, 2}, {key, key, {1, 1, 1, 1}})(0.5)}, {0.5, 0.5, 0.5, 0.5})
    end
  end)

  it("holds still between equal keys", function()
    local rotation = batten.rotation({0, 1, 5, 6}, {about(Z, 0), about(Z, 1), about(Z, 1), about(TILTED, 2)})
    expect.identical({rotation(3)}, {rotation(1)})
  end)

  it("wraps like a track", function()
    local function angle(options, time)
      return turn({0, 0, 0, 1}, {batten.rotation({0, 1}, {about(Z, 0), about(Z, 1)}, options)(time)})[3]
    end
    expect.near(
      {angle({}, 9), angle({extrapolate = "loop"}, -0.25), angle({extrapolate = "pingpong"}, 5.25)}, {1, 0.75, 0.75}
    )
    expect.identical({angle({extrapolate = "nan"}, 2), angle({}, 0 / 0)}, {0 / 0, 0 / 0})
    expect.refusal("outside the domain", angle, {extrapolate = "error"}, 2)
  end)

  it("has a count, a domain and a name, and makes no garbage", function()
    local rotation = batten.rotation({2}, {{0, 0, 0, 3}})
    assert.same({1, "rotation(1 key on [2, 2])", 2, 2}, {#rotation, tostring(rotation), rotation:domain()})
    assert.same({0, 0, 0, 1}, {rotation(7)})
    expect.no_garbage(function() return rotation(0.5) end)
  end)

  it("is refused with its cause", function()
    local one = {0, 0, 0, 1}
    expect.refusal("quaternions[2] is 0, 0, 0, 0", batten.rotation, {0, 1}, {one, {0, 0, 0, 0}})
    expect.refusal("quaternions[1][3] = nan", batten.rotation, {0}, {{0, 0, 0 / 0, 1}})
    expect.refusal("rows of x, y, z, w", batten.rotation, {0}, {{0, 0, 1}})
    expect.refusal("times[2] = 0 follows", batten.rotation, {0, 0}, {one, one})
    expect.refusal("must end as it starts", batten.rotation, {0, 1}, {one, about(Z, 1)}, {periodic = true})
    expect.refusal("smooth, linear, step", batten.rotation, {0}, {one}, {method = "spline"})
    expect.refusal("no points", batten.rotation, {}, {})
  end)

  it("tells what slerp is called", function()
    expect.refusal("it is called 'linear'", batten.rotation, {0}, {{0, 0, 0, 1}}, {method = "slerp"})
  end)
end)

describe("an authored rotation", function()
  local function angle_of(rotation, time) return turn({0, 0, 0, 1}, {rotation(time)})[3] end

  it("is pchip's curve about one axis, and so never swings past a reversal", function()
    local times, angles = {-2, -1, 0, 0.2, 2, 3, 4}, {-1, -0.2, 0, math.pi / 2, 0, 0, 1}
    local rotation = batten.rotation(times, make.map(angles, function(angle) return about(Z, angle) end), "pchip")
    for time = -1, 3, 0.03 do expect.near(angle_of(rotation, time), batten.track(times, angles)(time)) end
  end)

  it("eases its turn, and leaves along the easing's tangent", function()
    local keys = {about(Z, 0), about(Z, 1), about(Z, 2)}
    local rotation = batten.rotation({0, 1, 2}, keys, {ease = {"out-back", "in-quad"}, extrapolate = "extend"})
    for _, copy in ipairs {rotation, batten.deserialize(rotation:serialize())} do
      expect.near({angle_of(copy, 0.5), angle_of(copy, 1.5), angle_of(copy, 2.25)}, {1.0876975, 1.25, 2.5})
    end
    local still, turned = {0, 0, 0, 1}, {0, 0, 1, 1}
    local lean = batten.rotation({0, 1, 2, 3}, {still, still, still, turned}, {ease = "in-quad"}):simplify(0.01)
    expect.near({#lean, angle_of(lean, 2.5)}, {3, math.pi / 8})
  end)

  it("is glTF's cubic by hermite", function()
    local times, keys = random_keys(4, 2)
    local options = {method = "hermite", slopes_in = select(2, random_keys(4, 3)), slopes_out = keys}
    local parts = batten.curve(times, keys, options)
    options.extrapolate = "linear"
    local rotation = batten.deserialize(batten.rotation(times, keys, options):serialize())
    for _, time in ipairs(make.between(times)) do same_pose({rotation(time)}, {parts(time)}) end
    expect.near(velocity(rotation, times[4], times[4] + 1e-7), velocity(rotation, times[4] - 1e-7, times[4]), 1e-4)
    assert.same({times, keys}, {rotation:keys()})
    expect.refusal("needs slopes", batten.rotation, times, keys, "hermite")
    expect.refusal("only with method 'hermite'", batten.rotation, times, keys, {slopes = keys})
  end)

  it("simplifies within an angle", function()
    local times = batten.linspace(0, 10, 500):table()
    local keys = make.map(times, function(time) return about(TILTED, 3 * math.sin(time) + time) end)
    for _, method in ipairs {"smooth", "linear", "pchip", "hermite"} do
      local slopes = method == "hermite" and make.map(keys, function() return {0, 0, 0, 0} end) or nil
      local lean = batten.rotation(times, keys, {method = method, slopes = slopes}):simplify(0.02)
      assert.is_true(#lean < (slopes and 300 or 60))
      for i, time in ipairs(times) do same_pose({lean(time)}, keys[i], 0.02) end
    end
  end)
end)
