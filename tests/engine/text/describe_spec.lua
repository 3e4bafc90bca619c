local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function expect_plain(value)
  if type(value) == "number" then return assert.is_true(value - value == 0) end
  if type(value) ~= "table" then return assert.is_true(type(value) == "string" or type(value) == "boolean") end
  local count = 0
  for key, item in pairs(value) do
    assert.is_true(type(key) == (value[1] == nil and "string" or "number"))
    count = count + 1
    expect_plain(item)
  end
  assert.is_true(value[1] == nil or count == #value)
end

local function expect_round_trip(object)
  local description = object:describe()
  expect_plain(description)
  assert.are.equal(object:serialize(), batten.restore(description):serialize())
  assert.are.same(object:describe(), description)
end

describe("a description", function()
  it("gives back the bits of every stored kind", function()
    for _, object in pairs(require "support.stored") do expect_round_trip(object) end
  end)

  it("keeps holes, infinities and the sign of zero", function()
    local zero = -1 / math.huge
    for _, options in ipairs {
      {extrapolate = math.huge}, {extrapolate = {before = 0 / 0, after = "nan"}},
        {extrapolate = {before = zero, after = 0}},
      {max_gap = math.huge}, {slopes = {{false, zero}, [3] = {0 / 0, 1}}}, {wrap = {zero, 9}}, {ease = "out-back"},
      {basis = batten.basis "two-quadratics"}, {period = 9, ease = {[3] = "steps(3)"}},
        {period = 9, extrapolate = "linear"},
    } do
      expect_round_trip(batten.curve({zero, 1, 2}, {{zero, 0}, {1, 2}, {3, 4}}, options))
    end
  end)

  it("keeps what edits leave behind", function()
    for seed = 1, 150 do
      local x, y = make.points(6, seed)
      local curve = make.curve(x, y, batten.methods[seed % #batten.methods + 1], {ease = seed % 3 == 0 and "in-quad"
        or nil})
      for _ = 1, 6 do
        local i, choice = math.random(#curve), math.random(5)
        if choice == 1 then pcall(curve.set_ease, curve, i, seed % 2 == 0 and "ease") end
        if choice == 2 then pcall(curve.set_slope, curve, i, seed % 2 == 0 and 1, seed % 4 == 0 and 2) end
        if choice == 3 then pcall(curve.set_weight, curve, i, seed % 2 == 0 and 1) end
        if choice == 4 then pcall(curve.insert, curve, x[1] + 9 * math.random(), 0) end
        if choice == 5 then pcall(curve.remove, curve, i) end
        expect_round_trip(curve)
      end
    end
  end)

  it("needs only what differs from the defaults", function()
    local curve = batten.restore {keys = {{0, 1}, {x = 2, y = 5}}}
    assert.are.same({kind = "curve", version = 1, keys = {{x = 0, y = 1}, {x = 2, y = 5}}}, curve:describe())
    expect.near(batten.restore {kind = "track", ease = "in-quad", keys = {{0, 0}, {x = 2, y = 4, ease
      = "linear"}, {3, 0}}} {1, 2.5, 9}, {1, 2, 0})
    expect.near(batten.restore {kind = "path", keys = {{0, 0, 0}, {point = {3, 4, 0}, roll = 1}}}:length(), 5)
  end)

  it("names the place of a mistake", function()
    for message, description in pairs {
      ["keys[2]: unknown field 'z'"] = {keys = {{0, 1}, {x = 1, y = 1, z = 1}}},
      ["keys[1]: 'y' is missing"] = {keys = {{x = 1}}}, ["keys[1]: a short one"] = {keys = {{1, 2, 3}}},
      ["keys must be a list"] = {}, ["y[1] must be a number"] = {keys = {{0, "1"}}},
      ["unknown option 'metod'"] = {metod = "step", keys = {{0, 1}}}, ["unknown kind 'curv'"] = {kind = "curv"},
      ["needs a newer one"] = {version = 2}, ["belongs in the keys"] = {slopes_in = {1}, keys = {{0, 1}}},
      ["members[1]: keys[1]: unknown easing"] = {kind = "clip", members = {{keys = {{x = 0, y = 0, ease = "zip"}}}}},
      ["members[1]: a member is"] = {kind = "clip", members = {{kind = "clip"}}},
      ["bytes[1]: it must be pairs"] = {kind = "packed-clip", bytes = {"0g"}},
      ["must be a quaternion"] = {kind = "rotation", keys = {{0, 1}}},
    } do
      expect.refusal(message, batten.restore, description)
    end
  end)
end)
