local batten = require "batten"
local expect = require "support.expect"
local read = require "support.read"
local shell = require "support.shell"
local written = require "support.written"

describe("a column of text", function()
  it("is a list of strings, as they were written", function()
    local t = read('id,t\n"a, ""b""",1\n,2\nNA,3\n007,4\nZ\xFCrich,5\n"two\nlines",6\n?,7\n', {na = "?"})
    assert.are.same({'a, "b"', "", "NA", "007", "Zürich", "two\nlines", ""}, t.id)
    assert.are.same(t.id, read(written(t)).id)
  end)

  it("stays text in a spreadsheet", function()
    assert.are.equal("n,y\n'=1+1,+nan\n\"a;'@b\",2\n-5,3\nHenan,+nan\n",
      written({{"=1+1", "a;@b", "-5", "Henan"}, {0 / 0, 2, 3, 0 / 0}}, {names = {"n", "y"}}))
    expect.refusal("item 2 must be text", written, {{"a", 2}})
  end)
end)

describe("dates", function()
  it("are written as they were read, or as the option lists them", function()
    local text = "day,at,y\n1958-03-01,2025-03-04T12:00:00.5Z,1\n,2025-03-05T00:00:00Z,2\n"
    local t = read(text)
    assert.are.equal(text, written(t))
    assert.are.equal("x\n1958-03-01\n", written {t.day:slice(1, 1)})
    assert.are.equal("x\n-373593600\n", written({t.day:pick {1}}, {dates = {}}))
    assert.are.equal("t\n1970-01-01T00:00:00\n1970-01-01T00:01:00\n", written({t = {0, 60}}, {dates = {"t"}}))
    expect.refusal("dates[1] must be a column", written, {t = {0}}, {dates = {"u"}})
  end)

  it("go to seconds and back", function()
    expect.identical({batten.time "90min", batten.time "2y", batten.time "-1mo"}, {5400, 63115200, -2629800})
    for _, text in ipairs {"1958-03-01", "2025-03-04T12:00:00", "2025-03-04T12:00:00.25"} do
      assert.are.equal(text, batten.date(batten.time(text)))
    end
    expect.refusal("day or the month", batten.time, "03/04/2025")
    expect.refusal("a span in", batten.time, "90")
    expect.refusal("finite", batten.date, 0 / 0)
    expect.refusal("outside the years", batten.date, 1e18)
  end)
end)

describe("batten.groups", function()
  it("parts a table in the order of the file", function()
    local groups = batten.groups(batten.read "tests/scripts/table/files/stations.csv", "STATION")
    assert.are.same({"North", "South"}, {groups[1].key, groups[2].key, groups[3]})
    expect.identical(groups[1].Level, {1, 3, 4})
    assert.are.equal("station,t,level\nSouth,0,10\nSouth,4,30\n", written(groups[2]))
    expect.contains(tostring(groups[2]), "2 rows")
  end)

  it("takes plain tables, and numbers for keys", function()
    local groups = batten.groups({id = {2, 0 / 0, 2, 0 / 0}, y = batten.array {1, 2, 3, 4}}, "id")
    expect.identical({groups[1].key, groups[2].key}, {2, 0 / 0})
    assert.are.equal("id,y\n2,1\n2,3\n", written(groups[1]))
    expect.refusal("name or the number of a column", batten.groups, {a = {1}}, "b")
    expect.refusal("equally long", batten.groups, {a = {1}, b = {1, 2}}, "a")
  end)
end)

describe("the commands", function()
  local STATIONS = shell.read("tests/scripts/table/files/stations.csv")

  for name, case in pairs {
    ["advise a group"] = {STATIONS, "eval - --at 1", "", "--group station"},
    ["advise a group of numbers"] = {"t,y,run\n0,1.5,1\n1,2.5,1\n0,3.5,2\n1,4.5,2\n", "eval - --at 1", "",
      "--group run"},
    ["write it first"] = {STATIONS, "eval - --group station --method linear --at 1",
      "station,t,level\nNorth,1,2\nSouth,1,15\n"},
    ["keep each group's domain"] = {STATIONS, "eval - --group 1 --count 2",
      "station,t,level\nNorth,0,1\nNorth,3,4\nSouth,0,10\nSouth,4,30\n"},
    ["solve in each"] = {STATIONS, "eval - --group 1 --solve 20", "station,t,level\nSouth,2,20\n",
      "'North' is never 20"},
    ["go on past a short group"] = {"g,x,y\n=a,0,0\nb,0,1\nb,1,\n=a,2,4\n", "eval - --group g --at 1",
      "g,x,y\n'=a,1,2\n",
      "'b' (line 3)"},
    ["keep the zeros of an id"] = {"g,x,y\n07,0,0\n07,1,1\n7,0,2\n7,1,3\n", "eval - --group g --at 1",
      "g,x,y\n07,1,1\n7,1,3\n"},
    ["tell of two spellings"] = {"g,x,y\nA,0,0\nA,1,1\na,0,2\na,1,3\n", "eval - --group g --at 1",
      "g,x,y\nA,1,1\na,1,3\n", "another group"},
    ["count rows in each"] = {"g,y\na,0\nb,5\na,2\nb,7\n", "eval - --group g --x-step 2 --at 1",
      "g,x,y\na,1,1\nb,1,6\n"},
    ["start each group's day anew"] = {"g,t,y\na,01:00,0\na,23:00,22\nb,01:00,1\nb,23:00,23\n",
      "eval - --group g --at 02:00",
      "g,t,y\na,02:00:00,1\nb,02:00:00,2\n"},
    ["name the lines of a group's fault"] = {"g,x,y\na,0,0\nb,0,1\na,0,2\na,1,1\n", "eval - --group g --at 1", "",
      "lines 2 and 4"},
    ["step by the calendar"] = {"d,y\n2024-01-31,1\n2024-04-29,1\n", "eval - --step 1mo",
      "d,y\n2024-01-31,1\n2024-02-29,1\n2024-03-31,1\n"},
    ["reach the last year"] = {"d,y\n2021-01-01,1\n2023-01-01,1\n", "eval - --step 1y",
      "d,y\n2021-01-01,1\n2022-01-01,1\n2023-01-01,1\n"},
    ["count rows in months"] = {"y\n1\n2\n", "eval - --x-start 2021-02-01 --x-step 1mo --at-rows",
      "x,y\n2021-02-01,1\n2021-03-01,2\n"},
    ["read a blank cell"] = {shell.read("tests/scripts/table/files/blank-cell.txt"), "eval - -y DWPT --at 800",
      "PRES,DWPT\n800,-4\n", "line 3"},
    ["read the cell after it"] = {shell.read("tests/scripts/table/files/blank-cell.txt"), "eval - -y WIND --at 900",
      "PRES,WIND\n900,20\n"},
    ["read a short row"] = {shell.read("tests/scripts/table/files/short-row.txt"), "eval - -y TEMP --at 900",
      "PRES,TEMP\n900,7\n"},
    ["pass over a flag"] = {shell.read("tests/scripts/table/files/flag-column.txt"), "eval - -y Az --count 2",
      "Date Time,Az\n2021-03-01T06:00:00,80\n2021-03-01T06:30:00,86\n", "between the columns"},
    ["read rows that all have a blank"] = {"  x   a   b\n  1   2\n  2       3\n  3   4\n", "eval - -y b --at 2",
      "x,b\n2,3\n"},
    ["read a name of two words"] = {"site        x   y\nNew York    1   2\nAmsterdam   2   4\nSt Paul     3\n",
      "eval - -y y --at 1.5", "x,y\n1.5,3\n"},
    ["guess no blank in loose rows"] = {"1 2 3\n4 5\n6 7 8\n", "eval - --at 1", "", "line 2 has 2 cells"},
  } do
    it(name, function()
      local folder <close> = shell.folder()
      local result = folder:run("batten " .. case[2], case[1])
      assert.are.equal(case[3], result.out, result.err)
      expect.contains(result.err, case[4])
    end)
  end

  it("plot and compare each group", function()
    local folder <close> = shell.folder()
    expect.contains(folder:output("batten plot - --group station --smooth 1 --error", STATIONS), "North", "South")
    local result = folder:run("batten compare - --group station", STATIONS)
    expect.contains(result.out, "North\nmethod")
    expect.contains(result.err, "'South'", "3 are needed")
  end)
end)
