local batten = require "batten"
local expect = require "support.expect"

local X, Y = {0, 1, 2, 3, 5, 6, 7, 8, 9, 11}, {1, 2, 4, 3, 5, 9, 8, 2, 3, 6}
local ONES = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1}

local function curve(method, y, extra)
  local options = extra or {}
  options.method = method
  options.slopes = options.slopes or batten.traits(method).needs_slopes and ONES or nil
  return batten.curve(X, y, options)
end

describe("batten.choices", function()
  it("lists the names that the makers take", function()
    assert.equal(table.concat(batten.choices "method", " "), table.concat(batten.methods, " "))
    assert.equal(table.concat(batten.choices "ease", " "), table.concat(batten.easings, " "))
    for _, option in ipairs {"extrapolate", "left", "right", "repeats", "missing", "log"} do
      local names = batten.choices(option)
      local _, refusal = pcall(batten.curve, X, Y, {method = "spline", [option] = "?????"})
      expect.contains(refusal, table.concat(names, ", "))
    end
  end)

  it("refuses an option that takes no name", function()
    expect.refusal("unknown option 'degree'", batten.choices, "degree")
    expect.refusal("did you mean 'pchip'", batten.traits, "pchpi")
  end)
end)

describe("batten.traits", function()
  for _, method in ipairs(batten.methods) do
    it("says truly what " .. method .. " is like", function()
      local traits = batten.traits(method)
      local c = curve(method, Y)
      assert.equal(pcall(batten.curve, X, Y, {method = method}), not traits.needs_slopes)
      assert.equal(pcall(batten.path, {{0, 0}, {1, 1}, {2, 0}}, {method = method}), traits.suits_paths)
      assert.equal(c:derivative(2.2, 2) == 0, traits.is_straight)
      assert.equal(c(2.2) == 4 or c(2.2) == 3, traits.is_stepped)
      assert.equal(curve(method, {1, 2, 4, 3, 5, 9, 8, 2, 3, 7})(0.5) == c(0.5), traits.is_local)
      for option, value in pairs {degree = 5, left = "not-a-knot", slopes = ONES, tolerance = 0.1, sort = true} do
        assert.equal(traits.takes[option], (pcall(curve, method, Y, {[option] = value})))
      end
    end)
  end
end)
