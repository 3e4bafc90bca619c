local batten = require "batten"
local expect = require "support.expect"

describe("array maths", function()
  local a, b = batten.array {1, -2, 7.5}, batten.array {2, 3, -2}

  it("gives what Lua gives for each number", function()
    for _, f in ipairs {
      function(p, q) return p + q end, function(p, q) return p - q end, function(p, q) return p * q end,
      function(p, q) return p / q end, function(p, q) return p % q end, function(p, q) return p ^ q end,
      function(p) return -p end,
    } do
      for i = 1, 3 do expect.near({f(a, b)[i], f(a, 2)[i]}, {f(a[i], b[i]), f(a[i], 2)}, 1e-15) end
    end
    expect.identical(1 - a, {0, 3, -6.5})
    expect.identical(a:map(math.abs):map(batten.curve({0, 1}, {0, 2})), {2, 4, 15})
  end)

  it("slices as string.sub counts", function()
    local six = batten.linspace(1, 6, 6)
    for expected, arguments in pairs {
      ["23456"] = {2}, ["2345"] = {2, -2}, ["135"] = {0, 99, 2}, ["654321"] = {-1, 1, -1}, ["52"] = {5, 1, -3},
      [""] = {4, 3},
    } do
      assert.equal(expected, (table.concat(six:slice(table.unpack(arguments)):table()):gsub("%.0", "")))
    end
  end)

  it("sums without loss, and finds the first extreme", function()
    expect.identical({batten.array {1e16, 1, -1e16}:sum(), b:mean(), batten.array(0):sum()}, {1, 1, 0})
    expect.identical(batten.array {1, math.huge}:sum(), math.huge)
    assert.same({{-2, 2}, {3, 1}}, {{a:min()}, {batten.array {3, 3}:max()}})
    expect.identical({batten.array {1, 0 / 0, 5}:max()}, {0 / 0, 2})
  end)

  it("is refused with its cause", function()
    expect.refusal("have 3 and 2 numbers", function() return a + batten.array(2) end)
    expect.refusal("a number or a batten.array, but is a table", function() return {1, 2, 3} * a end)
    expect.refusal("the result for [1] = 1 must be a number, but is nil", a.map, a, function() end)
    expect.refusal("other than 0", a.slice, a, 1, 2, 0)
    expect.refusal("from must be a whole number", a.slice, a, 0 / 0)
    expect.refusal("empty", a.mean, batten.array(0))
  end)
end)

describe("the statistics of an array", function()
  it("agree with their definitions", function()
    local a = batten.array {4, 1, 9, 2}
    expect.identical(a:diff(), {-3, 8, -7})
    expect.identical(a:cumsum(), {4, 5, 14, 16})
    expect.identical({a:median(), a:slice(2):median()}, {3, 2})
    for _, std in ipairs {a:std(), (a + 1.7e9):std(), (a * 1e200):std() / 1e200} do expect.near(std, (38 / 3) ^ 0.5) end
    expect.identical(a:pick(a:where(function(value) return value > 2 end)), {4, 9})
    expect.identical(a, {4, 1, 9, 2})
  end)

  it("lose no rounding, and hide no NaN", function()
    expect.identical(batten.array {1e16, 1, -1e16}:cumsum()[3], 1)
    local gap = batten.array {1, 0 / 0, 2}
    expect.identical({gap:median(), gap:std(), #batten.array(0):diff()}, {0 / 0, 0 / 0, 0})
    expect.refusal("empty", gap.median, batten.array(0))
    expect.refusal("at least 2", gap.std, batten.array(1))
    expect.refusal("positions[2] must be a whole number from 1 to 3, but is 4", gap.pick, gap, {1, 4})
  end)
end)
