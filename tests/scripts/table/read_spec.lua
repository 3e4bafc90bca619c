-- batten.read: every way of saving one table gives the same numbers.

local batten = require "batten"
local expect = require "support.expect"
local read = require "support.read"
local shell = require "support.shell"

local X, Y = {0.5, 2, 1250.75}, {-3.25, 0.001, 1234567.5}
local CLEAN = "Time,Speed\n0.5,-3.25\n2,0.001\n1250.75,1234567.5\n"
local ROWS = CLEAN:match("\n(.*)")

local function widened(content, format)
  return (content:gsub(utf8.charpattern, function(character) return format:pack(utf8.codepoint(character)) end))
end

describe("a table reads the same with", function()
  for name, content in pairs {
    ["commas"] = CLEAN,
    ["commas and padding"] = CLEAN:gsub(",", " , "),
    ["no-break spaces around cells"] = CLEAN:gsub(",", "\u{A0},\u{A0}"),
    ["a damaged UTF-16 character in a title"] = "\xFF\xFE\0\xD8" .. widened("Title\n" .. CLEAN, "<I2"),
    ["semicolons"] = CLEAN:gsub(",", ";"),
    ["tabs"] = CLEAN:gsub(",", "\t"),
    ["runs of spaces"] = CLEAN:gsub(",", "   "):gsub("\n", " \n  "),
    ["a Markdown layout"] = "|Time|Speed|\n|---|--:|\n" .. ROWS:gsub(",", " | "):gsub("[^\n]+", "| %0 |"),
    ["Excel's sep= line"] = "sep=;\n" .. CLEAN:gsub(",", ";"),
    ["a separator that ends each line"] = CLEAN:gsub("\n", ",\n"),
    ["every cell quoted"] = CLEAN:gsub("[^,\n]+", '"%0"'),
    ["decimal commas and semicolons"] = CLEAN:gsub(",", ";"):gsub("%.", ","),
    ["decimal commas and tabs"] = CLEAN:gsub(",", "\t"):gsub("%.", ","),
    ["decimal commas in quotes"] = CLEAN:gsub("[^,\n]+", '"%0"'):gsub("%.", ","),
    ["thousands grouped by commas"] = 'Time,Speed\n0.5,-3.25\n2,0.001\n"1,250.75","1,234,567.5"\n',
    ["thousands grouped by points"] = "Time;Speed\n0,5;-3,25\n2;0,001\n1.250,75;1.234.567,5\n",
    ["thousands grouped by spaces"] = "Time;Speed\n0,5;-3,25\n2;0,001\n1 250,75;1\u{A0}234\u{202F}567,5\n",
    ["thousands grouped by apostrophes"] = "Time;Speed\n0.5;-3.25\n2;0.001\n1'250.75;1'234'567.5\n",
    ["a Unicode minus"] = CLEAN:gsub("%-", "\u{2212}"),
    ["Fortran's exponents"] = "Time Speed\n5.0D-1 -3.25d0\n+2. 1.0D-3\n.125075E+04 1234567.5\n",
    ["a byte-order mark"] = "\u{FEFF}" .. CLEAN,
    ["UTF-16, low byte first"] = widened("\u{FEFF}" .. CLEAN:gsub("%-", "\u{2212}"), "<I2"),
    ["UTF-16, high byte first"] = widened("\u{FEFF}" .. CLEAN, ">I2"),
    ["UTF-16 with no mark"] = widened(CLEAN, "<I2"),
    ["Windows line endings"] = CLEAN:gsub("\n", "\r\n"),
    ["old Mac line endings"] = CLEAN:gsub("\n", "\r"),
    ["no last line ending"] = CLEAN:sub(1, -2),
    ["titles"] = "Run 7 of 12\nRecorded in 2024, at the coast\n\n" .. CLEAN,
    ["comments"] = "# made by a logger, 1, 2\n" .. CLEAN:gsub("\n2,", "\n# 1,1\n2,"),
    ["its header in a comment"] = "# " .. CLEAN,
    ["remarks after its rows"] = CLEAN:gsub("001", "001  # checked"),
    ["a units row"] = "Time,Speed\ns,m/s\n" .. ROWS,
    ["a units row of dashes"] = "Time,Speed\n-,-\n" .. ROWS,
    ["units in its names"] = "Time (s),Speed [m/s]\n" .. ROWS,
    ["empty rows"] = CLEAN:gsub("\n", "\n\n,\n"),
    ["a footer"] = CLEAN .. "\nEnd of data\n",
    ["rows of totals"] = CLEAN .. "\nTotal,1234564.251\nMean:,411521.417\nEnd of data\n",
    ["a column of text"] = "Note,Time,Speed\n" .. ROWS:gsub("[^\n]+", '"a, ""b""\nc",%0'),
    ["R's row names"] = '"Time" "Speed"\n' .. ROWS:gsub(",", " "):gsub("[^\n]+", '"7" %0'),
    ["a currency"] = "Time;Speed\n0.5;-$3.25\n2;$0.001\n1250.75;$1,234,567.5\n",
    ["a unit in each cell"] = "Time;Speed\n0,5 s;-3,25 m/s2\n2 s;0,001 m/s2\n1250,75 s;1234567,5 m/s2\n",
    ["an accountant's brackets"] = CLEAN:gsub("%-3.25", "(3.25)"),
    ["a minus at the end"] = CLEAN:gsub("%-3.25", "3.25-"),
    ["numbered columns"] = "Time,Speed\n(1),(2)\n" .. ROWS,
    ["a count of its rows"] = CLEAN .. "(3 rows)\n",
    ["settings above it"] = "Samples,3\nGain,2.5\n" .. CLEAN,
    ["a row of widths"] = "Time,Speed\n5s,14n\n" .. ROWS,
    ["names in capitals"] = CLEAN:upper(),
  } do
    it(name, function()
      local columns = read(content)
      expect.identical({columns.time, columns.speed}, {X, Y})
    end)
  end

  it("a last cell whose lines look like totals", function()
    expect.identical(read('x,y,note\n1,2,a\n3,4,"see\nTotal,5\nabove"\n').y, {2, 4})
  end)

  it("an empty comment over a single column", function() expect.identical(read("# \n5\n6\n"), {{5, 6}}) end)

  it("no header", function() expect.identical(read(ROWS), {X, Y}) end)
end)

describe("batten.read", function()
  it("tells the names, units and lines", function()
    local columns, about = read("Title\nTime,Speed\ns,m/s\n\n1,2\n# gap\n3,4\n5,6\n")
    assert.are.same({3, {"Time", "Speed"}, {"s", "m/s"}}, {about.rows, about.names, about.units})
    assert.are.same({5, 7, 8}, {about.line(1), about.line(2), about.line(3), about.line(4)})
    assert.are.equal("columns(3 rows: Time, Speed)", tostring(columns))
  end)

  it("skips a last row of totals, and says so, wherever the file's pieces end", function()
    for _, rows in ipairs {2, 254432, 262142} do
      local columns, about = read("name,x,y\n" .. ("sum,1,2\na,30,4.5\n"):rep(rows // 2) .. "TOTAL,77,88\n")
      assert.are.same({30, {"skipped the row 'total' at the end"}}, {columns.x[#columns.x], about.notes})
    end
  end)

  it("decodes names from Windows-1252, or from an encoding that is given", function()
    assert.are.equal(2, read("H\xF6he;\xB0C\n1;2\n")["HÖHE"][1] + 1)
    assert.are.equal(2, read("x;\xC2\xE5\xF1\n1;2\n", {encoding = "CP1251"})["вес"][1])
    expect.refusal("there is no encoding 'klingon'", read, CLEAN, {encoding = "klingon"})
  end)

  it("gives NaN for an empty or NA cell", function()
    local nan = 0 / 0
    expect.identical(read("x,y\n1,\n2,NA\n3,#N/A\n4,7\n5,nan\n6,-\n").y, {nan, nan, nan, 7, nan, nan})
  end)

  it("takes only the columns that are asked for, in their order", function()
    expect.identical(read("a,b,c\n1,two,3\n", {columns = {"C", 1}}), {{3}, {1}})
  end)

  it("takes marks for gaps, a range of lines, and a table that lies in rows", function()
    expect.identical(read("x,y\n1,M\n2,-99.0\n3,4\n", {na = {"M", -99}}).y, {0 / 0, 0 / 0, 4})
    expect.identical(read("a,b\n1,2\n3,4\nc,d,e\n5,6,7\n8,9,10\n", {lines = {3, 3}}).b, {4})
    expect.identical(read("a,b\n1,2\n3,4\nc,d,e\n5,6,7\n8,9,10\n", {lines = "5:"}).e, {7, 10})
    expect.identical(read('Pump\nflow,0,10,20\n"head, m",50,,42\n', {transpose = true})["head, m"], {50, 0 / 0, 42})
    expect.refusal("lines must be a range", read, CLEAN, {lines = {3, 2}})
    expect.refusal("no row of numbers lies on", read, CLEAN, {lines = {30, 40}})
  end)

  it("says which of two likely lines gave the names, and takes the other", function()
    local columns, about = read("Station,North\nTime,Speed\n1,2\n")
    assert.are.same({"took the names from line 2; if they are on line 1, set header = 1"}, about.notes)
    assert.are.same({2, "North"}, {columns.north[1], select(2, read("Station,North\nTime,Speed\n1,2\n", {header = 1}))
      .names[2]})
    assert.are.same({"", "%"}, select(2, read("x,y\n1,5%\n2,6%\n")).units)
  end)

  it("reads whole minutes among fractions as minutes, and years first if told", function()
    expect.identical(read("t,y\n01:00,1\n01:00.5,2\n").t, {60, 60.5})
    expect.identical(read("t,u,y\n25-03-04,20250304,1\n", {dates = "ymd"}), {{1741046400}, {1741046400}, {1}})
  end)

  it("writes and reads back a date in every month of four centuries", function()
    local seconds = batten.array(4800)
    for i = 1, #seconds do seconds[i] = (i - 2400) * 2629743 end
    local written = require("batten.table.csv").rows({seconds}, "local_time")
    assert.are.equal(os.date("!%Y-%m-%dT%H:%M:%S", (4800 - 2400) * 2629743), written:match("([^\n]+)\n$"))
    expect.identical(read("t\n" .. written).t, seconds)
  end)

  it("is told where the data starts", function()
    expect.identical(read("9,9\n1,2\n3,4\n", {skip = 1})[1], {1, 3})
    expect.identical(read("10,20\n1,2\n", {header = true})["20"], {2})
    expect.refusal("line 1", function() return read("a,b\n1,2\n3,4\n", {header = false})[1] end)
  end)

  it("reads any double back from the text that Batten writes", function()
    math.randomseed(6)
    local values = {5e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 0.1, 1 / 3, 1e22, 1e23, -0.0, 2 ^ 53 + 2}
    while #values < 20000 do
      local value = string.unpack("d", string.pack("j", math.random(0)))
      values[#values + 1] = value - value == 0 and value or nil
      values[#values + 1] = math.random() * 10 ^ math.random(-5, 18)
    end
    expect.identical(read("x,y\n" .. require("batten.table.csv").rows {values, values}).y, values)
  end)

  it("rounds long decimals as the C library does", function()
    math.randomseed(7)
    local words, values = {}, {}
    for i = 1, 20000 do
      words[i] = ("%d.%de%d"):format(
        math.random(0, 10 ^ math.random(12) // 1), math.random(1 << 50), math.random(-30, 30)
      )
      values[i] = tonumber(words[i])
    end
    expect.identical(read("x\n" .. table.concat(words, "\n")).x, values)
  end)

  it("reads a long file, whose pieces end inside cells, line endings and characters", function()
    local lines, values = {"x;y;note"}, {}
    for i = 1, 150000 do lines[i + 1], values[i] = ('%d;\u{2212}%d,5;"a\r\nb"'):format(i, i), -i - 0.5 end
    local columns, about = read(table.concat(lines, "\r\n"))
    expect.identical(columns.y, values)
    assert.are.equal(300000, about.line(150000))
  end)
end)

describe("a column of dates", function()
  local MARCH_4 = 1741046400
  for cell, case in pairs {
    ["2025-03-04"] = {0, "date"},
    ["2025/3/4"] = {0, "date"},
    ["04.03.2025"] = {0, "date"},
    ["4 Mar 2025"] = {0, "date"},
    ['"March 4, 2025"'] = {0, "date"},
    ["2025-03"] = {-3 * 86400, "month"},
    ["2025-03-04T14:30"] = {52200, "local_time"},
    ["2025-03-04 14:30:05.25"] = {52205.25, "local_time"},
    ["2025-03-04 2:30 PM"] = {52200, "local_time"},
    ["20250304T143005Z"] = {52205, "zoned_time"},
    ["2025-03-04T14:30:00+05:30"] = {32400, "zoned_time"},
    ["2025-03-04T14:30-01"] = {55800, "zoned_time"},
    ["04-Mar-25"] = {0, "date"},
    ["04Mar2025"] = {0, "date"},
    ["04.03.25"] = {0, "date"},
    ["2025-Mar-04"] = {0, "date"},
    ["March 2025"] = {-3 * 86400, "month"},
    ["Mar-25"] = {-3 * 86400, "month"},
    ["03/2025"] = {-3 * 86400, "month"},
    ["100:00:01"] = {360001 - MARCH_4, "time_of_day"},
    ["01:30.5"] = {90.5 - MARCH_4, "time_of_day"},
    ["14:30:05"] = {52205 - MARCH_4, "time_of_day"},
  } do
    it("may be written " .. cell, function()
      local columns, about = read(("when, y\n%s, 1.5\n"):format(cell))
      expect.identical(columns, {{MARCH_4 + case[1]}, {1.5}})
      assert.are.equal(case[2], about.forms[1])
    end)
  end

  it("has its order of day and month settled by any row, or by the option", function()
    assert.are.equal(MARCH_4, read("t,y\n04/03/2025,1\n13/03/2025,2\n").t[1])
    assert.are.equal(MARCH_4, read("t,y\n03/04/2025,1\n03/13/2025,2\n").t[1])
    assert.are.equal(MARCH_4, read("t,y\n04/03/2025,1\n", {dates = "dmy"}).t[1])
    assert.are.equal(MARCH_4 + 60, read("t,y\n03/04/2025 00:01,1\n", {dates = "mdy"}).t[1])
  end)
end)

describe("the real table", function()
  it("of carbon dioxide has more columns than names", function()
    local columns, about = batten.read(shell.sample("co2-mauna-loa.csv", pending))
    assert.are.same({7, "month"}, {#columns, about.forms[1]})
    expect.near({columns["decimal date"][1], columns.average[1]}, {1958.2, 315.7}, 1e-4)
    expect.contains(about.notes[1], "names 6 columns, but the rows have 7")
  end)

  for _, name in ipairs {"co2-mauna-loa.csv", "standard-atmosphere.csv", "gold-optical-constants.txt"} do
    it(name .. " goes through each command as it is", function()
      local folder <close>, path = shell.folder(), shell.quote(shell.sample(name, pending))
      assert.are.equal(5, select(2, read(folder:output("batten eval --count 5 " .. path))).rows)
      expect.contains(folder:output("batten plot " .. path), "akima86")
      expect.contains(folder:output("batten compare " .. path), "rms error")
    end)
  end
end)

describe("an encoding", function()
  it("loses nothing between pieces, or at the end", function()
    for padding = 65519, 65532 do
      local t = read("x,y\n#" .. ("."):rep(padding) .. "\n1,1e3\n2,2e3", {encoding = "CP1258"})
      assert.same({1000, 2000}, t.y:table())
    end
  end)

  it("of Unicode's may hold any character, or none", function()
    local function wide(text) return (text:gsub(".", "%0\0")) end
    local _, about = read("\xFF\xFE\x3D\xD8\x00\xDE\xAC\x20\x3D\xD8" .. wide(",y\n1,2\n"))
    assert.same({"\u{1F600}€\u{FFFD}", "y"}, about.names)
  end)
end)

describe("a close call in a table's head", function()
  local function read_text(content)
    local folder <close> = shell.folder()
    folder:write("t.txt", content)
    return batten.read(folder.path .. "/t.txt")
  end

  it("takes single letters for names, though they could be units", function()
    assert.are.same({"m", "s"}, select(2, read_text "m,s\n(kg),(cm)\n1,2\n3,4\n").names)
  end)

  it("takes no separator that tears the cells", function()
    assert.are.same({1.5, 2.5}, read_text("1,5;2,5;3,5\n2,5;3,5;4,5\n")[1]:table())
  end)
end)
