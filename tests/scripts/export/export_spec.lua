local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local STRICT = " -Wall -Wextra -Wconversion -pedantic -Werror "

local function to_float(x) return (string.unpack("f", string.pack("f", x))) end

local function next_float(x, steps)
  return (string.unpack("f", string.pack("i4", string.unpack("i4", string.pack("f", x)) + (x == 0 and 1 or steps))))
end

local x, y = {-1, 0.3, 1, 2.5, 3, 7}, {2, 5, 5, -1, 0, 2}
local even = batten.linspace(0.1, 6.1, 13)

-- Each is what is exported, its tolerance, and whether to look outside its domain.
local CASES = {
  smooth = {batten.curve(x, y), 1e-4, true},
  steps = {batten.track(x, y, "step"), 1e-4, true},
  ahead = {batten.track(even, math.sin, "next"), 1e-4, true},
  wave = {batten.curve(even, math.sin, "spline"), 1e-4, true},
  lines = {batten.curve(even, function(at) return math.sin(at), at * at end, "linear"), 1e-3, true},
  wide = {batten.track(x, function(at) return at, 1, at * at, -at, math.cos(at) end), 1e-3, true},
  loops = {batten.curve(x, y, {periodic = true}), 1e-3, true},
  sides = {batten.curve(x, y, {extrapolate = {before = "pingpong", after = "offset"}}), 1e-3, true},
  fixed_ends = {batten.curve(x, y, {extrapolate = {before = 9, after = -9}}), 1e-3, true},
  opens_with_jump = {batten.track({0, 0, 1}, {0, 5, 6}, {method = "linear", repeats = "jump"}), 1e-3, true},
  climbs_from_jump = {batten.curve({0, 0, 1}, {{0, 1}, {5, 1}, {6, 3}},
    {repeats = "jump", extrapolate = {before = "linear", after = "offset"}}), 1e-3, true},
  bounce = {batten.ease "out-bounce", 1e-5},
  root = {batten.track({0, 1, 2}, {0, 1, 1.1}):inverse(), 1e-3},
  spin = {batten.rotation({0, 1}, {{0, 0, 0, 1}, {1, 1, 0, 1}}), 1e-5, true},
}

local function queries(f, goes_outside)
  local low, high = f:domain()
  local margin, list = goes_outside and 1.3 * (high - low) or 0, {}
  for i, at in ipairs(batten.linspace(low - margin, high + margin, 1500)) do list[i] = to_float(at) end
  for _, key in ipairs(f.keys and f:keys() or {}) do
    for steps = -1, 1 do list[#list + 1] = next_float(to_float(key), steps) end
  end
  return list
end

local DRIVER = [[
#include <stdio.h>
%s
int main(void) {
  double x;
  int which;
  while (scanf("%%d %%lf", &which, &x) == 2) {
%s
  }
  return 0;
}
]]

-- Compiles the cases into one program, and holds each answer against the function.
local function try_c(folder, compiler, c_type, cases, queries_of)
  local includes, calls, asked, input = {}, {}, {}, {}
  for name, case in pairs(cases) do
    local channels = select("#", case[1]((case[1]:domain())))
    batten.export(folder.path .. "/" .. name .. ".h", case[1], {tolerance = case[2], type = c_type:match("%w+")})
    includes[#includes + 1] = ('#include "%s.h"'):format(name):rep(2, "\n")
    calls[#includes] = ([[if (which == %d) { %s y[%d]; %s; for (int k
      = 0; k < %d; k++) printf("%%.17g ", (double)y[k]); }]])
      :format(#includes, c_type, channels, (channels == 1 and "y[0] = %s((%s)x)" or "%s((%s)x, y)"):format(name,
        c_type), channels)
    for _, at in ipairs(queries_of(case[1], case[3])) do
      asked[#asked + 1], input[#asked + 1] = {name, at}, ("%d %.17g"):format(#includes, at)
    end
  end
  folder:write("main.c", DRIVER:format(table.concat(includes, "\n"), table.concat(calls, "\n")))
  folder:output(compiler .. STRICT .. "main.c -o main")
  local answers = folder:output("./main", table.concat(input, "\n")):gmatch("%S+")
  for _, question in ipairs(asked) do
    local case, at = cases[question[1]], question[2]
    for _, value in ipairs {case[1](at)} do
      local given = tonumber(answers())
      if c_type == "int32_t" then value = math.max(math.min(value, 2 ^ 31 - 1), -2 ^ 31) end
      local is_close = value ~= value or math.abs(given - value) <= case[2] + (case[4] or 0) * math.abs(at)
      if not is_close then error(("%s(%.9g) is %.9g, and not %.9g"):format(question[1], at, given, value)) end
    end
  end
end

local function needs(folder, program, pending)
  if folder:run("command -v " .. program).status ~= 0 then pending(program .. " is not installed") end
end

describe("exported code", function()
  for compiler, c_type in pairs {
    ["gcc -std=c99 -O2"] = "float", ["clang -std=c99"] = "double", ["c++ -x c++ -std=c++11"] = "float",
    ["clang -std=c99 -O1 -Wdouble-promotion"] = "float",
  } do
    it("keeps its tolerance in " .. c_type .. "s, by " .. compiler, function()
      local folder <close> = shell.folder()
      needs(folder, compiler:match("%S+"), pending)
      try_c(folder, compiler, c_type, CASES, queries)
    end)
  end

  it("keeps it in whole numbers, and never overflows", function()
    local folder <close> = shell.folder()
    local counts = {0, 700, 1000, 3000, 4095}
    try_c(folder, "gcc -std=c99 -fsanitize=undefined -fno-sanitize-recover=all", "int32_t", {
      adc = {batten.track(counts, {-4000, 0, 300, 8000, 12500}), 1},
      tight = {batten.track(counts, {-4000, 0, 300, 8000, 12500}, "step"), 0.55},
      pair = {batten.curve({-10.5, 0, 99.25}, {{1, 1e6}, {2, 0}, {-50, 9}}), 2, nil, 1e-9},
      rounds = {batten.track({-8, 0, 8}, {0, 90, 5}, {extrapolate = {before = "pingpong", after = "loop"}}), 0.6},
      huge = {batten.track({-2 ^ 31, 0, 2 ^ 31 - 1}, {2e9, -2e9, 1e9}, "linear"), 1},
    }, function(f)
      local low, high = f:domain()
      local list = {-2 ^ 31, 2 ^ 31 - 1, 1e6, -1e6}
      for at = math.max(low // 1 - 50, -2 ^ 31), math.min(high + 50, 2 ^ 31 - 1), (high - low) // 5000 + 1 do
        list[#list + 1] = at
      end
      return list
    end)
    expect.lacks(folder:read("adc.h"), "float")
  end)

  it("runs in Lua 5.4 and 5.1", function()
    local folder <close> = shell.folder()
    for name, case in pairs(CASES) do
      local tolerance = name == "root" and 1e-7 or 1e-9 -- beside a flat end, an inverse has only eight digits
      batten.export(folder.path .. "/" .. name .. ".lua", case[1], {tolerance = tolerance})
      local f = assert(loadfile(folder.path .. "/" .. name .. ".lua", "t", {math = math}))()
      for _, at in ipairs(queries(case[1], case[3])) do
        if case[1](at) == case[1](at) then
          local misses = batten.array {f(at)} - batten.array {case[1](at)}
          expect.near(misses, batten.array(#misses), tolerance, name)
        end
      end
      assert.is_true(f(0 / 0) ~= f(0 / 0))
    end
    needs(folder, "lua5.1", pending)
    expect.near(tonumber(folder:output([[lua5.1 -e 'print(require "sides" (9.5))']])), CASES.sides[1](9.5), 1e-9)
  end)

  it("passes glslangValidator", function()
    local folder <close> = shell.folder()
    needs(folder, "glslangValidator", pending)
    for version, type_name in pairs {["300 es"] = "float", ["330"] = "float", ["400"] = "double"} do
      local shader = "#version " .. version .. "\n"
      for name, case in pairs(CASES) do
        batten.export(folder.path .. "/" .. name .. ".glsl", case[1], {tolerance = case[2], type = type_name})
        shader = shader .. folder:read(name .. ".glsl")
      end
      folder:write("all.frag", shader .. "void main() { wave(1.0); }\n")
      folder:output("glslangValidator all.frag")
      expect.lacks(shader, "highp d")
    end
  end)

  it("is an easing in CSS", function()
    local folder <close> = shell.folder()
    for _, name in ipairs {"out-elastic", "steps(3)", "in-circ"} do
      batten.export(folder.path .. "/my-ease.css", batten.ease(name), {tolerance = 0.002})
      local curve = batten.ease(folder:read("my-ease.css"):match("%-%-my_ease: (linear%b())"))
      local at = batten.linspace(0, 1, 10007)
      expect.near(curve(at), batten.ease(name)(at), 0.002)
    end
  end)

  it("ends a spring on its target", function()
    local folder <close> = shell.folder()
    for _, start in ipairs {0, 0.1, 1.7e9} do
      local spring = batten.tween(0, {duration = 0.5, bounce = 0.3})
      spring:to(1, start)
      batten.export(folder.path .. "/spring.css", spring)
      expect.contains(folder:read("spring.css"), " 100%,\n    1 100%\n  );")
      batten.export(folder.path .. "/spring.lua", spring)
      assert.are.equal(1, dofile(folder.path .. "/spring.lua")(start + 5))
    end
  end)

  it("gets another name where the file's is taken, and says so", function()
    local folder <close> = shell.folder()
    local source = {h = "", glsl = "#version 310 es\n"}
    for _, header in ipairs {"stdlib", "math", "stdio", "unistd", "iso646", "sys/select"} do
      source.h = source.h .. ("#include <%s.h>\n"):format(header)
    end
    for file in ([[inverse.glsl refract.glsl transpose.glsl isnan.glsl sampler2D.glsl packHalf2x16.glsl linux.h random.h
      select.h atan2.h not_eq.h sqrtf.h read.h]]):gmatch("%S+") do
      local name, note = batten.export(folder.path .. "/" .. file, CASES.smooth[1])
      assert.are.equal("curve_" .. file:match("[^.]*"), name)
      expect.contains(note, name)
      local form = file:match("%a+$")
      source[form] = source[form] .. folder:read(file)
    end
    folder:write("all.c", source.h)
    folder:output("gcc -fsyntax-only all.c && c++ -x c++ -fsyntax-only all.c")
    assert.same({"samplerate"}, {batten.export(folder.path .. "/samplerate.glsl", CASES.smooth[1])})
    assert.are.equal("random", (batten.export(folder.path .. "/a.h", CASES.smooth[1], {name = "random"})))
    folder:write("t.csv", "0,0\n1,1\n")
    expect.contains(folder:run("batten export t.csv -o inverse.glsl").err, "curve_inverse", "--name")
    needs(folder, "glslangValidator", pending)
    folder:write("all.frag", source.glsl .. "void main() {}\n")
    folder:output("glslangValidator all.frag")
  end)

  it("has more numbers than one function of Lua 5.1 can", function()
    local folder <close> = shell.folder()
    needs(folder, "lua5.1", pending)
    local code = require("batten.export.languages").new_code(require("batten.export.languages").lua())
    code:table("t", "double", batten.linspace(1, 300000, 300000):table(), 4)
    folder:write("long.lua", code[1] .. "print(#t, t[40001], t[#t])")
    assert.are.equal("300000\t40001\t300000\n", folder:output("lua5.1 long.lua"))
  end)

  it("saves an inverse within a ten-thousandth of its range", function()
    local folder <close> = shell.folder()
    for _, scale in ipairs {1e-6, 1e6} do
      folder:write("t.csv", ("0,0\n%g,1\n%g,1.5\n%g,4\n"):format(scale, 2 * scale, 3 * scale))
      folder:output("batten export t.csv --method pchip --inverse -o x.json")
      local inverse, at = batten.load(folder.path .. "/x.json"), batten.linspace(0, 4, 500)
      local exact = batten.curve({0, scale, 2 * scale, 3 * scale}, {0, 1, 1.5, 4}, "pchip"):inverse()
      expect.near(inverse(at) / scale, exact(at) / scale, 3e-4)
      assert.is_true(#inverse < 40)
    end
  end)

  it("has no search where the keys are even, and keeps names as text", function()
    local folder <close> = shell.folder()
    for _, name in ipairs {"wave", "lines", "ahead"} do
      batten.export(folder.path .. "/a.h", CASES[name][1], {tolerance = 1e-3})
      expect.lacks(folder:read("a.h"), "while")
    end
    folder:write("t.csv", 'x,"*/ oops ??/\n\\"\n0,0\n1,1\n')
    folder:output("batten export t.csv -o '9 int.h' && gcc -std=c99 -fsyntax-only -Wno-unused" .. STRICT .. "'9 int.h'")
    expect.contains(folder:read("9 int.h"), "curve_9_int(", "oops")
  end)

  it("is refused with a tolerance that works, or by name", function()
    local folder <close> = shell.folder()
    local path, clock = folder.path .. "/a.h", batten.track({1.7e9, 1.7e9 + 3000}, {0, 100})
    for _, case in ipairs {{CASES.smooth[1], 1e-9}, {clock, 0.01}, {CASES.smooth[1], 1e-20, "double"},
      {clock, 0.1, "int32"}} do
      local _, message = pcall(batten.export, path, case[1], {tolerance = case[2], type = case[3]})
      batten.export(path, case[1], {tolerance = tonumber(message:match("of (%S+) works")), type = case[3]})
    end
    os.remove(path)
    expect.refusal("'extend' cannot", batten.export, path, batten.curve(x, y, {extrapolate = "extend"}))
    expect.refusal("with 'log'", batten.export, path, batten.curve({1, 2}, {1, 2}, {log = "y"}))
    expect.refusal("needs a domain", batten.export, path, math.sin)
    expect.refusal("is nan at", batten.export, path, math.sqrt, {domain = {-1, 1}})
    expect.refusal("name must be", batten.export, path, clock, {name = "a()"})
    expect.refusal("'float' is taken", batten.export, path, clock, {name = "float"})
    expect.refusal("cannot hold the values", batten.export, path, clock * 1e9, {type = "int32", tolerance = 1e8})
    expect.refusal("one channel", batten.export, folder.path .. "/a.css", CASES.lines[1])
    assert.are.equal("", folder:output("ls"))
  end)
end)

describe("the digits that exported coefficients drop", function()
  it("are few, and counted in the bound", function()
    local source = require("batten.export.source").new(batten.curve({0, 0.3, 1}, {0.123456, 2, 1}, {method = "linear"}))
    local list = require("batten.export.floating").plan(source, "double", 0.1)
    local of_pieces = require("batten.export.pieces").few(source, 0.09, true).error
    expect.near({list.slack, list.error}, {0.1 / 400, of_pieces + 0.1 / 100}, 1e-9)
  end)
end)
