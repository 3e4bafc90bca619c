local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local LOG = table.concat({
  "station,time,level,flow", "A,2025-03-01T02:10,3,30", "A,2025-03-01T00:00,1,", "A,2025-03-01T01:00,2,20",
  "A,2025-03-01T01:00,2,20", "A,2025-03-01T07:00,5,40", "A,2025-03-01T08:00,4,45", "",
}, "\n")

local function run(folder, code)
  folder:write("log.csv", LOG)
  folder:write("job.lua", code)
  return folder:run("batten job.lua")
end

describe("batten.resample", function()
  it("gives what batten eval does, with its notes", function()
    local folder <close> = shell.folder()
    local own = run(folder, [[
      batten.write("own.csv", (batten.resample(batten.read "log.csv", "1h", {max_gap = "2h"})))
    ]])
    folder:run("batten eval log.csv -y level,flow --step 1h --max-gap 2h -o eval.csv")
    local a, b = batten.read(folder.path .. "/own.csv"), batten.read(folder.path .. "/eval.csv")
    assert.are.equal(tostring(b), tostring(a))
    expect.identical({a.time, a.level, a.flow}, {b.time, b.level, b.flow})
    expect.contains(folder:read("own.csv"), "2025-03-01T07:00:00,5,40")
    expect.contains(own.err, "flow: skipped 1 row with an empty or NA value (the first is row 2)")
    expect.contains(own.err, "merged 1 row")
    expect.contains(own.err, "left out what holds no numbers: station")
  end)

  it("takes plain tables, and any x", function()
    local t = batten.resample({depth = {0, 2}, salt = {1, 5}}, {1, 0.5}, {x = "depth"})
    assert.are.same({{1, 0.5}, {3, 2}}, {t.depth:table(), t.Salt:table()})
    assert.are.same({0, 0.5, 1}, batten.resample({{0, 1}, {2, 4}}, "0.5")[1]:table())
  end)

  it("gives advice that a script can follow", function()
    local t = {x = {0, 1, 1}, y = {1, 2, 4}}
    expect.refusal('set repeats = "mean"', batten.resample, t, {1})
    expect.refusal("say which column is x", batten.resample, {a = {1}, b = {2}}, {1})
    expect.refusal("takes no unit", batten.resample, {x = {0, 1}, y = {1, 2}}, "1h")
    expect.refusal("at must be", batten.resample, t, true)
  end)
end)

describe("columns", function()
  it("stand wherever rows do, and come out of interleaved arrays", function()
    local a, b = {1, 4, 2}, batten.array {0, 3, 9}
    local curve = batten.curve({0, 1, 2}, {columns = {a, b}}, {slopes = {columns = {a, a}}})
    expect.identical({curve(batten.array {0, 1, 2}):columns(2)}, {batten.array(a), b})
    assert.are.same({4, 4}, {curve:derivative(1)})
    local path = batten.path {columns = {a, b}}
    expect.near({batten.approximate(path)(path:distance(2))}, {4, 3}, 1e-6)
    expect.refusal("y.columns[2] has 1 numbers", batten.curve, {0, 1, 2}, {columns = {a, {1}}})
    expect.refusal("do not make 2 columns", b.columns, b, 2)
  end)

  it("are written from records and from peaks, with their dates", function()
    local folder <close> = shell.folder()
    local result = run(folder, [[
      local t = batten.read "log.csv"
      local c = batten.curve(t.time, t.level, {sort = true, repeats = "first", method = "pchip"})
      batten.write("-", c:extrema())
      batten.write("-", c:peaks())
    ]])
    expect.contains(result.out, "x,y,kind\n2025-03-01T07:00:00,5,max\n")
    expect.contains(result.out, "x,y,prominence,width,left,right\n2025-03-01T07:00:00,5,1,")
    local peaks = folder:run("batten eval log.csv -y level --method pchip --peaks --prominence 0.5")
    expect.contains(peaks.out, "time,level,prominence,width,left,right\n2025-03-01T07:00:00,5,1,")
    expect.contains(folder:run("batten eval log.csv -y level --peaks --prominence 9").err, "no peak so prominent")
  end)
end)

describe("an option", function()
  it("takes spans and dates as text", function()
    local start = batten.time "2025-03-04"
    local curve = batten.curve({start, start + 3600, start + 20000}, {1, 2, 3}, {max_gap = "2h"})
    assert.are.equal(7200, curve:options().max_gap)
    assert.are.same({start, start + 1800}, {curve:trim("2025-03-04", "2025-03-04T00:30"):domain()})
    local part = batten.approximate(curve, {domain = {"2025-03-04", start + 60}})
    assert.are.same({start, start + 60}, {part:domain()})
    expect.refusal("a span such as '2h'", batten.curve, {1}, {1}, {period = "soon"})
  end)
end)
