local batten = require "batten"
local expect = require "support.expect"

describe("a batch on evenly spaced keys", function()
  it("has the bits of single calls: at keys, beside them, outside, and after an edit", function()
    math.randomseed(1)
    for _, method in ipairs {"akima86", "pchip", "linear", "step", "nearest", "convex"} do
      for _, origin in ipairs {0, -3.3, 1.7e9} do
        local x, y, queries = {}, {}, {}
        for i = 1, 100 do x[i], y[i] = origin + i * 0.1, math.random() end
        for i = 1, 2000 do
          local key = x[math.random(#x)]
          local awkward = {key, key * (1 + 2 ^ -52), key * (1 - 2 ^ -52), origin - 1, 0 / 0}
          queries[i] = i % 37 == 0 and awkward[math.random(#awkward)] or x[1] + 9.9 * math.random()
        end
        local curve = batten.curve(x, y, method)
        for _ = 1, 2 do
          local singles = {}
          for i, query in ipairs(queries) do singles[i] = curve(query) end
          expect.identical(curve(queries), singles)
          curve:move(20, x[20] + 0.09, 3)
        end
      end
    end
  end)

  it("has them on a long curve too, however its x were worked out", function()
    math.randomseed(2)
    local count = 17000
    local spaced = batten.linspace(-2.7, 9.1, count)
    for _, x_at in ipairs {
      function(i) return i * 0.1 end, function(i) return (i + 6) * 0.1 end, function(i) return i / 60 end,
      function(i) return 1.7e9 + (i - 1) * 0.01 end, function(i) return spaced[i] end,
      function(i) return i == 9000 and 900.001 or i * 0.1 end, function(i) return 1e-150 * i end,
    } do
      local x, queries = {}, {}
      for i = 1, count do x[i] = x_at(i) end
      for i = 1, 3000 do
        local k = i % 3 == 0 and math.random(8990, 9010) or math.random(count - 1)
        queries[i] = x[k] + (i % 50 == 0 and 0 or math.random()) * (x[k + 1] - x[k])
      end
      local curve = batten.curve(x, function() return math.random() end)
      for _ = 1, 2 do
        local singles = {}
        for i, query in ipairs(queries) do singles[i] = curve(query) end
        expect.identical(curve(queries), singles)
        curve:move(9001, (x[9001] + x[9002]) / 2, 3)
      end
    end
  end)
end)
