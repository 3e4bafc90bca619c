local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function values(object) return (object.at or object.eval)(object, batten.linspace(-9, 16, 101)) end

describe("serialization", function()
  it("gives the same bits for every method and mode", function()
    for i, method in ipairs(batten.methods) do
      local x, y = make.closed_points(i, i)
      for _, mode in ipairs {"linear", "extend", "pingpong"} do
        local curve = make.curve(x, y, method, {extrapolate = mode, periodic = mode == "extend"})
        local copy = batten.deserialize(curve:serialize())
        expect.identical(values(copy), values(curve))
        assert.same(curve:options(), copy:options())
        assert.equal(2, copy:insert(x[1] + 0.1, y[1]))
      end
    end
  end)

  it("gives the same bits for random rotations and paths", function()
    for seed = 1, 50 do
      local x = make.points(6, seed)
      local rows = make.map(x, function() return select(2, make.points(4)) end)
      local points = make.map(rows, function(row) return {row[1], row[2]} end)
      for _, object in ipairs {batten.rotation(x, rows), batten.path(points, {closed = seed % 2 == 0})} do
        expect.identical(values(batten.deserialize(object:serialize())), values(object))
      end
    end
  end)
end)
