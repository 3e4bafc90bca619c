local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function snapshot(curve)
  local x = curve:keys()
  return {
    x, curve:slopes(), curve:eval(x), curve:eval(make.between(x)),
    make.map(make.between(x), function(at) return (curve(at)) end),
  }
end

local function random_edit(curve, channels, periodic)
  local first, last = curve:domain()
  local i, x, y = math.random(#curve), first + (last - first + 4) * math.random() - 2, {}
  for k = 1, channels do y[k] = math.random(0, 2) == 0 and 1 or math.random() end
  local choice = math.random(#curve > 20 and 5 or 4)
  if choice == 1 then return curve:insert(x, y) end
  if choice == 2 then return curve:move(i, x, y) end
  if choice == 3 then return curve:move(i, curve:key(i) + 0.01 * math.random(), y) end
  if choice == 4 and not periodic and math.random(2) == 1 then return curve:insert(last + math.random(), y) end
  curve:remove(i)
end

describe("an edit", function()
  for _, method in ipairs(batten.methods) do
    for _, kind in ipairs {{"plain", 1, {}}, {"periodic", 1, {periodic = true}}, {"two-channel", 2, {}}} do
      local subject = ("of a %s %s curve"):format(kind[1], method)
      it(subject .. " gives the bits of a fresh fit, or fails and changes nothing", function()
        local x, y = make.closed_points(kind[2] == 1 and 25 or 3, 1)
        local curve = make.curve(
          x, make.map(y, function(value) return {value, kind[2] == 2 and -value or nil} end), method, kind[3]
        )
        local before, succeeded = snapshot(curve), 0
        for _ = 1, 150 do
          local done = pcall(random_edit, curve, kind[2], kind[3].periodic)
          local after = snapshot(curve)
          expect.identical(after, done and snapshot(make.rebuilt(curve)) or before)
          before, succeeded = after, succeeded + (done and 1 or 0)
        end
        assert.is_true(succeeded > 80)
      end)
    end
  end

  it("crosses Appendix A's four points in both directions", function()
    local curve = batten.curve({0}, {0}, {degree = 6})
    for step = 1, 14 do
      if step <= 7 then curve:insert(step, step % 3) else curve:remove(1) end
      expect.identical(snapshot(curve), snapshot(make.rebuilt(curve)))
    end
  end)

  it("appends and prepends many keys", function()
    local curve = batten.curve({0}, {0})
    for i = 1, 20000 do assert(curve:insert(i + 0.5 * math.sin(i), i % 7) == i + 1) end
    for i = 1, 50 do assert(curve:insert(-i * i, i % 3) == 1) end
    expect.identical(snapshot(curve), snapshot(make.rebuilt(curve)))
  end)

  it("returns the key's new place", function()
    local curve = batten.curve({0, 1, 2, 3}, {0, 1, 4, 9})
    assert.same({3, 5, 1}, {curve:insert(1.5, 7), curve:move(1, 8, 0), curve:move(4, -1, 2)})
    assert.same({{-1, 1, 1.5, 2, 8}, {2, 1, 7, 4, 0}}, {curve:keys()})
  end)

  it("moves both ends of a periodic curve, and keeps it closed", function()
    local curve = batten.curve({0, 1, 2, 3}, {0, 1, 2, 0}, {periodic = true})
    curve:move(4, 3.5, 7)
    expect.refusal("y[5] = 1 and y[1] = 7", curve.insert, curve, 9, 1)
    expect.refusal("must increase", curve.move, curve, 1, 1, 3)
    assert.same({{0, 1, 2, 3.5}, {7, 1, 2, 7}}, {curve:keys()})
  end)

  it("gives a hermite key its slopes", function()
    local curve = batten.curve({0, 2}, {0, 4}, {method = "hermite", slopes = {0, 4}})
    curve:insert(1, 1)
    curve:insert(3, 0, 5)
    curve:insert(4, 0, 6, 7)
    curve:move(1, -1, 1)
    assert.same({{0, 2, 4, 5, 6}, {0, 2, 4, 5, 7}}, {curve:options().slopes_in, curve:options().slopes_out})
  end)

  it("is refused with its cause, and leaves the curve as it was", function()
    for _, method in ipairs {"akima86", "spline", "linear"} do
      local curve = make.curve({0, 1, 2, 3, 4}, {0, 1, 4, 9, 7}, method)
      local before = snapshot(curve)
      expect.refusal("x[3] = 1 follows x[2] = 1", curve.insert, curve, 1, 5)
      expect.refusal("x must increase", curve.move, curve, 1, 3, 5)
      expect.refusal("y[3] = nan", curve.insert, curve, 1.5, 0 / 0)
      expect.refusal("x[6] = inf", curve.insert, curve, math.huge, 0)
      expect.refusal("too steep", curve.insert, curve, 1e-300, 1e200)
      expect.refusal("no key 6; the curve has 5", curve.remove, curve, 6)
      expect.refusal("whole number from 1", curve.move, curve, 0, 1, 1)
      expect.refusal("y must have 1 numbers, but has 2", curve.insert, curve, 9, {1, 2})
      expect.refusal("'step-end'", batten.curve({0}, {0}).insert, batten.curve({0}, {0}), 9, 1, math.huge)
      expect.identical(snapshot(curve), before)
    end
    local single = batten.curve({0}, {0})
    expect.refusal("the only one", single.remove, single, 1)
  end)
end)

describe("a sliding window", function()
  it("equals a fresh fit, whatever other edits come between", function()
    for seed, method in ipairs {"akima86", "pchip", "linear", "hermite", "spline", "step"} do
      for _, keys in ipairs {3, 8, 400} do
        local x, y = make.points(keys, seed)
        local curve = make.curve(x, y, method)
        for turn = 1, 600 do
          local first, last = curve:domain()
          curve:insert(last + 10 ^ (2 * math.random() - 1.5), math.random())
          if turn % 97 == 0 then curve:insert(first - 1, 0) end
          if turn % 13 == 0 then curve:move(math.random(3), first + 9 * math.random() - 2, 1) end
          curve:remove(turn % 31 == 0 and 2 or 1)
          if turn % 7 == 0 then
            local at, fresh = batten.linspace(first - 1, turn % 2 == 0 and last + 1 or first + 5, 64),
              make.rebuilt(curve)
            expect.identical({curve(at), at:map(curve)}, {fresh(at), fresh(at)})
          end
        end
      end
    end
  end)

  it("stays as it was when its first key cannot go", function()
    local curve = batten.curve(batten.linspace(0, 20, 21), function(x) return x % 20 end, {periodic = true})
    local before = curve:serialize()
    expect.refusal("must end as it starts", curve.remove, curve, 1)
    assert.equal(before, curve:serialize())
    expect.identical(curve(0.5), batten.deserialize(before)(0.5))
  end)
end)
