-- Surfaces from tables, to values, pictures and code.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local MATRIX = "load \\ rpm,1000,2000,4000\n50,5,7,11\n20,1,3,4\n"

describe("batten eval --grid", function()
  for name, contents in pairs {
    ["a label in the corner"] = MATRIX,
    ["a number in the corner"] = "0,1000,2000,4000\n20,1,3,4\n50,5,7,11\n",
    ["an empty corner"] = "Map 4\n\n;1000;2000;4000\n20;1,0;3,0;4,5\n50;5,0;7,0;11,5\n",
    ["no corner"] = "# by rpm\n1000 2000 4000\n20 1 3 4\n50 5 7 11\n",
    ["words in the corner"] = "load by rpm   1000  2000  4000\n20  1  3  4\n50  5  7  11\n",
    ["decimal commas across the top"] = "a\t1000,0\t2000,000\t4000,5\n20\t1,0\t3,0\t\n50\t5,0\t7,0\t11,5\n",
    ["thousands marks across the top"] = "a;1.000;2.000;4.000\n20;1,0;3,0;4,5\n50;5,0;7,0;11,5\n",
    ["a matrix beside an empty column"] = ",load,1000,2000,4000\n,20,1,3,4\n,50,5,7,11\n",
    ["holes in the second row"] = "a,1000,2000,3000,4000\n20,1,3,4,4\n50,5,7,,\n",
    ["an Esri grid"] = "nrows 2\nncols 2\nxllcenter 20\nyllcorner 500\ndx 30\ndy 1000\nNODATA_value -9\n3 7\n1 5\n",
  } do
    it("reads " .. name, function()
      local folder <close> = shell.folder()
      local result = folder:run("batten eval - --grid --method linear --at 35:1500,20:2000", contents)
      expect.contains(result.out, "\n35,1500,4\n20,2000,3\n")
    end)
  end

  it("reads points, and leaves the cells beside a hole empty", function()
    local folder <close> = shell.folder()
    local points = "v;t;e\n2;1;4\n1;1;2\n1;2;3\n2;2;5\n3;1;6\n"
    local result = folder:run("batten eval - --grid -x v -y t -z e --method linear --at 1.5:1.5,2.5:1.5", points)
    assert.are.equal("v,t,e\n1.5,1.5,3.5\n2.5,1.5,\n", result.out)
    expect.contains(result.err, "1 hole")
    expect.contains(folder:run("batten eval - --grid --count 2", points).err, "line 1, column 2: 't' is no number")
  end)

  it("writes a matrix that it reads again, and a file that it takes", function()
    local folder <close> = shell.folder()
    local matrix = folder:output("batten eval - --grid --count 2:4 --matrix --method pchip:linear", MATRIX)
    assert.are.equal("load \\ rpm,1000,2000,3000,4000\n20,1,3,3.5,4\n50,5,7,9,11\n", matrix)
    assert.are.equal(0, folder:run("batten export - --grid -o map.json", matrix).status)
    assert.are.equal("x,y,z\n20,1000,1\n20,3000,3.5\n", folder:output("batten eval map.json --step 2000"))
    local grid = batten.read(folder:write("map.csv", MATRIX), {grid = true})
    assert.are.equal(11, batten.surface(grid)(50, 4000))
  end)

  it("says what is wrong", function()
    local folder <close> = shell.folder()
    for part, case in pairs {
      ["--at takes pairs"] = {"--grid --at 3"}, ["needs all of -x, -y and -z"] = {"--grid -z 3 --count 2"},
      ["--smooth is for a curve"] = {"--grid --count 2 --smooth auto"}, ["give --grid"] = {"--count 2:3"},
      ["line 4 has x = 30"] = {"--grid --count 2", MATRIX .. "30,1,2,3\n"},
      ["line 4 has 5 cells"] = {"--grid --count 2", MATRIX .. "10,1,2,3,4\n"},
    } do
      expect.contains(folder:run("batten eval - " .. case[1], case[2] or MATRIX).err, part)
    end
  end)
end)

describe("the editor", function()
  it("keeps the surfaces of a file", function()
    local folder <close> = shell.folder()
    local map, path = batten.surface({0, 1}, {0, 1}, {0, 1, 2, 3}), folder.path .. "/both.json"
    batten.save(path, {map = map, jump = batten.track({0, 1}, {0, 1})})
    local tab = require("support.editor").open(path)
    tab("add", {x = 0.5, y = 3})
    tab("save")
    assert.are.same({3, map:serialize()}, {#batten.load(path).jump, batten.load(path).map:serialize()})
  end)
end)

describe("a plot of a surface", function()
  it("has shades, contours and a scale", function()
    local folder <close> = shell.folder()
    expect.contains(folder:output("LC_ALL=C batten plot - --grid", MATRIX), "rpm\n", ".. 2 :: 4", "*", "@@")
    folder:output("batten plot - --grid -o map.gp", MATRIX)
    expect.contains(folder:read("map.gp"), "with image", "set cbtics", "with lines")
    local s = batten.surface({0, 1}, {0, 1}, {0, 1, 2, 3})
    expect.refusal("batten.panels shows several", batten.plot, {s, s})
  end)
end)

describe("an exported surface", function()
  local x, y = {1, 2, 3.5, 4, 6}, {10, 20, 25, 40}
  local z = {{1, 2, 4, 3}, {0.5, 3, 5, 5}, {2, 2, 7, 6}, {4, 1, 6, 9}, {3, 5, 5, 8}}
  local holed = {z[1], z[2], {2, false, 7, 6}, z[4], z[5]}
  local surfaces = {
    batten.surface(x, y, z), batten.surface(x, y, holed, "pchip"), batten.surface(x, y, z, "linear"),
    batten.surface(x, y, z, {method = {x = "linear", y = "spline"}, extrapolate = {x = "pingpong", y = "extend"}}),
    batten.surface(x, y, z, {log = "xz", period = {y = 45}, extrapolate = {x = "clamp"}}),
    batten.surface(x, y, z, {method = {x = "nearest", y = "step"}, extrapolate = {x = {before = 7, after = "nan"}}}),
    batten.surface({2}, y, z[1], {method = "next", extrapolate = "loop"}),
  }
  local XS, YS = {0.3, 1, 2, 2.9, 3.5, 5.5, 6, 13.3}, {-31, 10, 14, 20, 25, 33, 40, 52}

  local function compare(s, at, tolerance, what)
    for _, a in ipairs(XS) do
      for _, b in ipairs(YS) do
        local value, wanted = at(a, b), s(a, b)
        assert.are.equal(wanted ~= wanted, value ~= value, what)
        if wanted == wanted then expect.near(value, wanted, tolerance, what) end
      end
    end
  end

  it("is the surface in Lua and in C, inside and outside", function()
    local folder <close> = shell.folder()
    local includes, calls = {}, {}
    for k, s in ipairs(surfaces) do
      batten.export(folder.path .. "/map.lua", s)
      compare(s, dofile(folder.path .. "/map.lua"), 1e-11, "Lua " .. k)
      batten.export(("%s/map%d.h"):format(folder.path, k), s, {type = k % 2 == 0 and "double" or nil})
      includes[k] = ('#include "map%d.h"\n'):format(k)
      calls[k] = ('for (int i = 0; i < 64; i++) printf("%%.17g\\n", (double)map%d(x[i / 8], y[i %% 8]));\n'):format(k)
    end
    folder:write("main.c", ("#include <stdio.h>\n%sint main(void) {\nfloat x[] = {%s}, y[] = {%s};\n%s}\n"):format(
      table.concat(includes), table.concat(XS, ", "), table.concat(YS, ", "), table.concat(calls)))
    local lines = folder:output("cc -Wall -Wextra -Wshadow -Werror main.c -lm && ./a.out"):gmatch("[^\n]+")
    for k, s in ipairs(surfaces) do compare(s, function() return tonumber(lines()) or 0 / 0 end, 2e-4, "C " .. k) end
  end)

  it("is refused where code cannot hold it", function()
    local folder <close> = shell.folder()
    local path = folder.path .. "/map"
    expect.refusal("GLSL has no NaN", batten.export, path .. ".glsl", surfaces[2])
    expect.refusal("the type double can", batten.export, path .. ".h", batten.surface({1e9, 1e9 + 1}, {0}, {1, 2}))
    expect.refusal("'offset' cannot", batten.export, path .. ".h", batten.surface(x, y, z, {extrapolate = "offset"}))
    expect.refusal("takes no tolerance", batten.export, path .. ".h", surfaces[1], {tolerance = 1})
  end)
end)
