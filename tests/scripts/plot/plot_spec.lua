-- Plots in the terminal and in files.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local BRAILLE = "\xE2[\xA0-\xA3]"
local RISE = "batten.plot({batten.curve({0, 10}, {0, 100}), math.sin, {x = {5}, y = {90}}}, {title = 'Rise'})"
local line = batten.curve({1, 10}, {1, 100})

local function widest(picture)
  local width = 0
  for row in picture:gsub("\27%[%d+m", ""):gmatch("[^\r\n]+") do width = math.max(width, utf8.len(row)) end
  return width
end

describe("a plot in the terminal", function()
  it("has Braille dots, axes and a legend, and no colour in a pipe", function()
    local folder <close> = shell.folder()
    local picture = folder:output("batten", RISE)
    assert.matches(BRAILLE, picture)
    expect.contains(picture, "Rise", "100 ┤", "└", "akima86", "sin(x)", "●3 data")
    expect.lacks(picture, "\27")
  end)

  it("puts a rising line on the diagonal, in ASCII outside UTF-8", function()
    local folder <close> = shell.folder()
    local picture =
      folder:output("LANG=C batten", "batten.plot(batten.curve({0, 1}, {0, 1}), {keys = false, height = 10})")
    assert.is_nil(picture:find("[\x80-\xFF]"))
    local rows, previous = 0, math.huge
    for column in picture:gmatch("[|+]( *)%*") do
      assert.is_true(#column < previous)
      rows, previous = rows + 1, #column
    end
    assert.are.same({10, 0}, {rows, previous})
  end)

  it("fills the terminal's width, in colour unless NO_COLOR is set", function()
    local folder <close> = shell.folder()
    folder:write("rise.lua", RISE)
    local picture = folder:converse("batten rise.lua", {})
    assert.are.equal(100, widest(picture))
    expect.contains(picture, "\27[34m")
    expect.lacks(folder:converse("NO_COLOR=1 batten rise.lua", {}), "\27")
  end)

  it("shows a table's names, dates and log axes, and none of its control characters", function()
    local folder <close> = shell.folder()
    local input = "day,\27[2Jcount\n2025-01-01,1\n2025-04-01,30\n2025-09-01,10000\n"
    local picture = folder:output("batten plot - --logy --method pchip,linear", input)
    expect.contains(picture, "day", "count", "2025-0", "1000 ┤", "10 ┤", "pchip", "linear")
    expect.lacks(picture, "\27")
  end)

  it("copes with one point, flat data, gaps and extreme sizes", function()
    local folder <close> = shell.folder()
    for _, data in ipairs {"{1}, {1}", "{1, 2}, {0, 0}", "{1, 2, 3}, {1, 0/0, 1/0}", "{-1e308, 1e308}, {0, 5e-324}"} do
      assert.matches("●", folder:output("batten", ("batten.plot(%s)"):format(data)):match("(.*)└"))
    end
  end)
end)

describe("a plot in a file", function()
  it("is SVG, PNG or PDF", function()
    local folder <close> = shell.folder()
    for ending, start in pairs {svg = "<?xml", PNG = "\x89PNG", pdf = "%PDF"} do
      folder:output("batten plot - -o p." .. ending, "1,1\n2,4\n3,9\n")
      assert.are.equal(start, folder:read("p." .. ending):sub(1, #start))
    end
  end)

  it("has its title, labels, ranges and log axes", function()
    local folder <close> = shell.folder()
    batten.plot(line, {
      file = folder.path .. "/p.svg", title = "Growth", xlabel = "weeks", ylabel = "cells", labels = {"model"},
      xrange = {1, 1000}, yrange = {-50, 50}, logx = true,
    })
    expect.contains(
      folder:read("p.svg"), ">Growth<", ">weeks<", ">cells<", ">model<", ">1000<", ">100<", ">\u{2212}40<"
    )
  end)

  it("keeps every title and name as text", function()
    local folder <close> = shell.folder()
    local words = "a_b^2 `touch ran` $(touch ran) \"; system('touch ran') #\n!touch ran\n<b> &#60; @x \\"
    local name = "|touch ran; `touch ran` '.svg"
    folder:output(
      ("batten plot - --title %s -o %s"):format(shell.quote(words), shell.quote(name)), "<i>,`touch ran`\n1,1\n2,4\n"
    )
    assert.are.equal(name .. "\n", folder:output("ls"))
    local picture = folder:read(name)
    expect.contains(picture, "a_b^2 `touch ran` $(touch ran)", "!touch ran &lt;b> &amp;", "&lt;i>")
    expect.lacks(picture, "<b>")
  end)

  it("stays well-formed, and has no direction overrides", function()
    local folder <close> = shell.folder()
    local input = "a]]>b,c\u{202E}d\u{2066},e\n1,1,0\n2,4,0\n"
    local shown = folder:run("batten plot - -o p.svg", input).err .. folder:output("batten plot -", input)
    expect.contains(shown, "(cd)")
    expect.lacks(shown .. folder:read("p.svg"), "\u{202E}")
    expect.lacks(folder:read("p.svg"), "a]]>")
  end)

  it("has room for many curves with long names", function()
    local folder <close>, curves, labels = shell.folder(), {}, {}
    for i = 1, 60 do curves[i], labels[i] = line, "the (rather) long name of curve 1." .. i end
    batten.plot(curves, {file = folder.path .. "/p.svg", labels = labels})
    batten.plot(line, {file = folder.path .. "/long.svg", title = ("é\""):rep(900)})
    expect.contains(folder:read("long.svg"), ("é\""):rep(100))
    expect.contains(folder:read("p.svg"), ">" .. labels[1] .. "<", ">" .. labels[60] .. "<")
  end)

  it("is an error if gnuplot gives none, or half of one", function()
    local folder <close> = shell.folder()
    for _, script in ipairs {"true", "echo '<svg>'"} do
      folder:write("gnuplot", "#!/bin/sh\n" .. script)
      local result = folder:run("chmod +x gnuplot; PATH=.:$PATH batten plot - -o p.svg", "1,1\n2,4\n")
      assert.are.same({1, false}, {result.status, folder:has("p.svg")})
      expect.contains(result.err, "no whole picture")
    end
  end)

  it("names the package when gnuplot is missing, and leaves the old file", function()
    local folder <close> = shell.folder()
    folder:write("p.svg", "old")
    local result = folder:run('b=$(command -v batten); PATH=/nowhere "$b" plot - -o p.svg', "1,1\n2,4\n")
    assert.are.same({1, "old"}, {result.status, folder:read("p.svg")})
    expect.contains(result.err, "gnuplot-nox")
  end)
end)

describe("batten.plot", function()
  it("refuses what it cannot draw", function()
    expect.refusal("a function alone needs a range", batten.plot, math.sin)
    expect.refusal("a curve, a function or", batten.plot, "sin")
    expect.refusal("equally long", batten.plot, {1, 2}, {1})
    expect.refusal("unknown option 'titel'", batten.plot, line, {titel = "a"})
    expect.refusal("xrange must be two finite numbers in order", batten.plot, line, {xrange = {2, 1}})
    expect.refusal("no y can be shown", batten.plot, {1, 2}, {-1, -2}, {logy = true})
    expect.refusal(".svg, .png or .pdf", batten.plot, line, {file = "p.gif"})
  end)
end)

describe("a plotted line", function()
  local function pieces(curve)
    local scene = require "batten.plot.scene"
    local items, xrange = scene.items(curve, {})
    local count, y = 1, scene.new(items, xrange, {}).series[1].y
    for i = 2, #y do count = count + (y[i] == y[i] and y[i - 1] ~= y[i - 1] and 1 or 0) end
    return count
  end

  it("breaks at a jump, a gap and a wrap, however narrow", function()
    assert.are.equal(1, pieces(batten.curve({0, 1, 2}, {0, 5, 0})))
    assert.are.equal(3, pieces(batten.curve({-1, 0, 0, 1, 1, 2}, {0, 1, 5, 6, 0, 1}, {repeats = "jump"})))
    local x = batten.linspace(0, 1, 5001)
    x[2500] = x[2500] + 1e-4
    assert.are.equal(2, pieces(batten.curve(x, x, {max_gap = 2.5e-4})))
    assert.are.equal(2, pieces(batten.curve({0, 1}, {350, 20}, {wrap = 360})))
  end)
end)

describe("an item of a plot", function()
  it("has no field that is ignored in silence", function()
    local folder <close> = shell.folder()
    expect.contains(folder:run("batten -e 'batten.plot {x = {1, 2}, y = {1, 2}, yerr = {1, 1}}'").err, "'yerr'")
  end)
end)
