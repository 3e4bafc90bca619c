local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local RAMP = "t,v\n0,2\n1,2\n3,6\n"

local function run(arguments, input)
  local folder <close> = shell.folder()
  return folder:run("batten " .. arguments, input)
end

local function last_number(arguments, input) return tonumber(run(arguments, input).out:match("([^,]*)\n$")) end

describe("batten eval", function()
  it("gives derivatives, integrals and crossings", function()
    local line = "eval - --method linear "
    assert.equal("t,derivative of v\n2,2\n", run(line .. "--at 2 --derivative 1", RAMP).out)
    assert.equal("t,integral of v\n0,0\n1,2\n3,10\n", run(line .. "--at-rows --integral", RAMP).out)
    local crossings = run(line .. "--solve 4,-1,2", RAMP)
    assert.equal("t,v\n2,4\n0,2\n1,2\n", crossings.out)
    expect.contains(crossings.err, "is never -1")
    assert.equal("d,v\n2025-01-01T12:00:00,1\n", run(line .. "--solve 1", "d,v\n2025-01-01,0\n2025-01-02,2\n").out)
  end)

  it("smooths rows that repeat, have gaps or lie on logarithms", function()
    local rows = "7,6.8\n0,.1\n1,1.3\n2.5,1.9\n3,3.4\n3.5,NA\n4.5,4.1\n6,6.5\n"
    expect.near(last_number("eval - --smooth 0.5 --at 2", rows), 1.94975389, 1e-8)
    expect.near(last_number("eval - --smooth 0 --at 1", "0,0\n1,1\n1,3\n2,0\n"), 2)
    expect.near(last_number("eval - --smooth 9 --log xy --at 30", "1,1\n3,9\n10,100\n100,10000\n"), 900)
    expect.near(last_number("eval - --smooth 1 --extrapolate -1 --at 99", rows), -1)
    expect.contains(run("eval - --smooth auto --count 2", rows).err, "chose lambda")
    expect.contains(run("plot - --smooth auto", rows).out, "smoothed")
  end)

  it("refuses what cannot go together", function()
    for part, arguments in pairs {
      ["only one of"] = "--at 1 --integral --derivative 1", ["give one of"] = "--at 1 --solve 1",
      ["cannot go with --method"] = "--at 1 --smooth 1 --method pchip", ["auto or a number"] = "--at 1 --smooth -1",
    } do
      local result = run("eval - " .. arguments, RAMP)
      expect.contains(result.err, part)
      assert.equal(2, result.status)
    end
  end)
end)

describe("a comparison", function()
  it("ends with the best method, and knows noise from curves, corners and rounding", function()
    math.randomseed(1)
    local x = batten.linspace(0, 6, 200)
    local exact = batten.compare(x, x:map(math.sin), {"linear", "akima86", "step"})
    assert.matches("did best is akima86%.$", tostring(exact))
    for _, y in ipairs {x:map(math.sin), x // 1, x:map(math.exp) * 100 // 1} do
      assert.is_false(batten.compare(x, y, "linear").is_noisy)
    end
    local noisy = x:map(function(at) return math.sin(at) + 0.05 * math.random() end)
    expect.contains(tostring(batten.compare(x, noisy, "pchip")), "too noisy", "--smooth auto")
  end)
end)

describe("a plot", function()
  local function drawn(thing, options)
    local result = run("-", ("c = batten.track({0, 1}, {1, 2}) batten.plot(%s, %s)"):format(thing, options))
    assert.equal("", result.err)
    return result.out
  end

  it("shows rotations, clips, numbers and derived functions", function()
    expect.contains(drawn "batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 1, 0, 1}})", "rotation x", "rotation w")
    expect.contains(drawn "batten.clip({c, c}, {names = {'hip'}}):pack()", "hip", "member 2")
    expect.contains(drawn "{c, c:antiderivative(), c:inverse()}", "antiderivative", "inverse")
    expect.contains(drawn "batten.array {3, 1, 2}" .. drawn "{3, 1, 2}", "data")
  end)

  it("shows a path to scale, in its own plane", function()
    local square = "batten.path({{0, 5, 0}, {1, 5, 0}, {1, 5, 1}, {0, 5, 1}, {0, 5, 0}}, 'linear')"
    local picture = drawn(square, "{width = 100, height = 20}")
    local rows, widest = 0, 0
    for line in picture:gmatch("[│┤]([^\n]*)") do
      local dots = line:match("\xE2[\xA0-\xA3].*\xE2[\xA0-\xA3].")
      if dots then rows, widest = rows + 1, math.max(widest, utf8.len(dots)) end
    end
    expect.near(widest / rows, 2, 0.06)
    assert.matches("^z\n", picture)
  end)
end)
