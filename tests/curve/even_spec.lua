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
end)
