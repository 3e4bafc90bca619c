local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

-- Appendix B's own formulas: f and t.
local function exponential(a)
  local b = (a - 1) * math.exp(a) + 1
  return function(u) return (math.exp(a * u) - 1 - (math.exp(a) - 1) * u) / b end, (math.exp(a) - 1 - a) / b
end

local FORMULAS = {
  power = function(n) return function(u) return (u ^ n - u) / (n - 1) end, 1 / (n - 1) end,
  ["power-square"] = function(n) return function(u) return (u ^ n + u * u - 2 * u) / n end, 2 / n end,
  exponential = exponential,
}

local UNIT = batten.linspace(0, 1, 41)

local function shape(basis, slope0, slope1)
  return make.map(UNIT, function(u) return basis:shape(u, slope0, slope1) end)
end

describe("a basis", function()
  for kind, formula in pairs(FORMULAS) do
    for _, parameter in ipairs {3, 4, 5, 10, 37} do
      it(("%s %d is Appendix B's, alone and in a curve"):format(kind, parameter), function()
        local basis, f, t = batten.basis(kind, parameter), formula(parameter)
        local c0, c1 = (t * 0.7 - 2) / (1 - t * t), -(0.7 - t * 2) / (1 - t * t)
        local expected = make.map(UNIT, function(u) return c0 * f(u) + c1 * f(1 - u) end)
        expect.near(basis.t, t)
        expect.near(make.map(UNIT, function(u) return basis(u) end), make.map(UNIT, f))
        expect.near(shape(basis, 0.7, -2), expected)
        expect.near(
          batten.curve({0, 1}, {0, 0}, {method = "hermite", slopes = {0.7, -2}, basis = basis}):eval(UNIT), expected
        )
      end)
    end
  end

  it("of two quadratics is eq. (B-8), and has no f", function()
    local basis = batten.basis("two-quadratics")
    expect.near(shape(basis, 0.7, -2), make.map(UNIT, function(u)
      return u <= 0.5 and 0.7 * u - (3 * 0.7 - 2) / 2 * u ^ 2 or 2 * (1 - u) + (0.7 - 6) / 2 * (1 - u) ^ 2
    end))
    assert.is_nil(basis.t)
    expect.refusal("no basis function", basis, 0.5)
  end)

  it("that is exponential tends to the cubic as a nears 0", function()
    for _, a in ipairs {1e-7, 1e-30, 1e-300} do
      expect.near(shape(batten.basis("exponential", a), 0.7, -2), shape(batten.basis("power", 3), 0.7, -2), 1e-14)
    end
  end)

  it("stays finite and keeps its slopes when it is very tight", function()
    for _, basis in ipairs {
      batten.basis("exponential", 800), batten.basis("exponential", 1e9), batten.basis("power", 1e9),
    } do
      local curve = batten.curve({0, 1}, {0, 0}, {method = "hermite", slopes = {1, -1}, basis = basis})
      expect.near({curve(0.5), curve:integral(0, 1), curve:range()}, {0, 0, 0, 0}, 2e-3)
      expect.near(curve:derivative(1e-15), 1, 1e-5)
    end
  end)

  it("is refused with the value that is wrong", function()
    expect.refusal("did you mean 'power'", batten.basis, "powr", 3)
    expect.refusal("whole number from 3 to 1000000000, but is 2", batten.basis, "power", 2)
    expect.refusal("but is 4.5", batten.basis, "power-square", 4.5)
    expect.refusal("must be above 0", batten.basis, "exponential", 0)
    expect.refusal("a must be a number, but is nil", batten.basis, "exponential")
    expect.refusal("takes no parameter", batten.basis, "two-quadratics", 1)
  end)

  it("prints, compares, and comes back from a curve's options", function()
    local basis = batten.basis("exponential", 2.5)
    assert.equal("basis(exponential, 2.5)", tostring(basis))
    assert.is_true(basis == batten.curve({0}, {0}, {basis = basis}):options().basis and basis ~= make.bases[1])
  end)
end)
