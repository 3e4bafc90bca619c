-- The whole module in Windows's stock interpreter, with a table in UTF-16 on standard input.

local batten = require "batten"

local function read(content, options)
  assert(io.open("t.csv", "wb")):write(content):close()
  return batten.read("t.csv", options)
end

local function refuses(cause, f, ...)
  local succeeded, message = pcall(f, ...)
  assert(not succeeded and message:find(cause, 1, true), message)
end

local curve = batten.curve({1, 2, 4}, {1, 4, 16})
assert(curve(3) == 9 and require("batten.core").curve({1}, {2})(0) == 2)
assert(require("batten-module").version == batten.version)
assert(batten.read("-")["\u{A0D}"][1] == 1)
assert(read("\xFE\xFF" .. ("x,y\r\n1,2\r\n"):gsub(".", "\0%0")).y[1] == 2)
assert(read("x;\xB0C \x80\r\n1;2,5\r\n")["°C €"][1] == 2.5)
refuses("not KOI8-R", read, "1,2", {encoding = "KOI8-R"})
refuses("the option 'file'", batten.plot, curve, {file = "p.svg"})
assert(not io.open("p.svg"))
batten.plot(curve)
