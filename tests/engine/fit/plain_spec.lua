-- The fit in one pass is the general one, to the bit. `sort` takes a curve the general way.

local batten = require "batten"
local expect = require "support.expect"

local METHODS = {"akima86", "akima", "interim", "makima"}
local VALUES = {
  function() return math.random() end,
  function(x) return 0.1 * x + 3 end,
  function(x) return math.floor(x / 5) % 2 end,
  function(x) return math.abs(x % 16 - 8) * 1e200 end,
}

local function points(count, value)
  local x, y = {}, {}
  for i = 1, count do
    x[i] = (x[i - 1] or 1.7e9) + (count % 2 == 0 and 1 or 0.01 + math.random())
    y[i] = value(x[i])
  end
  return x, y
end

describe("a plain fit", function()
  it("has the slopes and the values of the general one, wherever its windows end", function()
    math.randomseed(38)
    for _, counts in ipairs {{7, 20}, {118, 132}, {239, 250}} do
      for count = counts[1], counts[2] do
        for _, value in ipairs(VALUES) do
          local x, y = points(count, value)
          for _, method in ipairs(METHODS) do
            local plain, general = batten.curve(x, y, method), batten.curve(x, y, {method = method, sort = true})
            expect.identical(plain:derivative(x), general:derivative(x))
            for i = 1, count, 3 do expect.identical(plain(x[i] + 0.005), general(x[i] + 0.005)) end
          end
        end
      end
    end
  end)

  it("names a fault at any key", function()
    for _, key in ipairs {1, 2, 120, 121, 122, 130} do
      local x, y = points(130, VALUES[1])
      y[key] = 0 / 0
      expect.refusal(("y[%d]"):format(key), batten.curve, x, y)
      y[key], x[key] = 0, key == 1 and -math.huge or x[key - 1]
      expect.refusal(("x[%d]"):format(key), batten.curve, x, y)
    end
  end)
end)
