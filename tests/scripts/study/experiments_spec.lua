-- The figures, the comparison and the scripts that come with Batten.

local batten = require "batten"
local datasets = require "batten.study.datasets"
local expect = require "support.expect"
local make = require "support.make"
local shell = require "support.shell"

describe("batten figures", function()
  it("writes 25 figures, each with its numbers and a caption", function()
    local folder <close>, curves = shell.folder(), {["spline-cosine"] = 3}
    for i = 1, 11 do curves[("figure-%02d"):format(i)] = 6 end
    for i = 1, 13 do curves[("figure-b%02d"):format(i)] = 21 end
    folder:output("batten figures --out new/folder")
    local index = folder:read("new/folder/index.html")
    for name, count in pairs(curves) do
      expect.contains(index, ('<img src="%s.svg"'):format(name), name .. ".csv")
      expect.contains(folder:read(("new/folder/%s.svg"):format(name)), "</svg>")
      assert.are.equal(count + 1, #batten.read(("%s/new/folder/%s.csv"):format(folder.path, name)))
    end
    assert.are.equal(25, select(2, index:gsub("<figcaption>", "")))
    local figure, data = batten.read(folder.path .. "/new/folder/figure-08.csv"), datasets.figure8
    expect.identical(figure[7], batten.curve(data.x, data.y, {degree = 6}):eval(figure.x))
  end)
end)

describe("batten.compare", function()
  it("gives the errors of whole refits without each inner point", function()
    local x, y = make.points(150, 11)
    for _, row in ipairs(batten.compare(x, y)) do
      local worst, sum = 0, 0
      for i = 2, #x - 1 do
        local curve = batten.curve(x, y, {method = row.method})
        curve:remove(i)
        worst, sum = math.max(worst, math.abs(curve(x[i]) - y[i])), sum + (curve(x[i]) - y[i]) ^ 2
      end
      expect.near({row.max_error, row.rms_error, row.trials}, {worst, math.sqrt(sum / 148), 148}, 1e-12, row.method)
    end
  end)

  it("measures overshoot and inflections, and prints as a table", function()
    local results = batten.compare({0, 1, 2, 3, 4, 5}, {0, 0, 0, 1, 1, 1}, {"pchip", "osculatory", {degree = 6}})
    expect.near({results.pchip.overshoot, results.osculatory.overshoot, results.pchip.inflections}, {0, 2 / 27, 1})
    expect.contains(tostring(results), "overshoot", "0.07407", "akima86, degree 6")
  end)

  it("refuses too few points, or several channels", function()
    expect.refusal("at least 3 points", batten.compare, {1, 2}, {1, 2})
    expect.refusal("single channel", batten.compare, {1, 2}, {{1, 2}, {3, 4}})
  end)

  it("is a command too", function()
    local folder <close> = shell.folder()
    local shown = folder:output("batten compare - --method linear,step", "x,y\n0,0\n1,1\n2,4\n")
    assert.matches("\nlinear +1 +1 +0 +%d+\nstep +1 +1 +0 +0\n", shown)
  end)
end)

describe("the demonstration", function()
  it("agrees with Appendix A", function()
    local folder <close> = shell.folder()
    local script = shell.quote(shell.in_project("scripts/examples/appendix_a.lua"))
    expect.contains(folder:output("batten " .. script), "31 of 31 rows agree")
  end)
end)
