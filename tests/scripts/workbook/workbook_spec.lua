-- The files in tests/scripts/workbook/files were written by openpyxl, and saved again by LibreOffice.

local batten = require "batten"
local expect = require "support.expect"
local read = require "support.read"
local shell = require "support.shell"
local zip = require "support.zip"

local function row(...)
  return "<row><c><v>" .. table.concat({...}, "</v></c><c><v>") .. "</v></c></row>"
end

describe("a workbook", function()
  for _, name in ipairs {"openpyxl.xlsx", "1904.xlsx", "libreoffice.xlsx", "libreoffice.ods"} do
    it(name .. " gives its text, numbers and times", function()
      local t, about = batten.read("tests/scripts/workbook/files/" .. name, {na = "#DIV/0!"})
      assert.are.same({'Zürich, "Mitte"', "NA", "=not a formula"}, t.site)
      expect.identical(t.when, {batten.time "2025-03-01", batten.time "2025-03-02T06:30", batten.time "2025-03-04" + 1})
      expect.identical(t.level, {1.234, 0, 2.5e-7})
      expect.identical(t.clock, {4.25 * 3600, 5.25 * 3600, 9.25 * 3600})
      expect.identical(t.elapsed, {40 * 3600, 50 * 3600, 90 * 3600})
      assert.are.equal(9, about.line(3))
      expect.contains(about.notes[1], "'Readings'", 'set sheet = "Second run"')
      if name:find("libreoffice") then
        expect.identical(t.twice, {2.468, 0, 5e-7})
        expect.refusal("line 5, column 6 (ratio): '#DIV/0!'", batten.read, "tests/scripts/workbook/files/" .. name)
      else
        expect.contains(about.notes[2], "line 4 has no stored value")
      end
    end)

    it(name .. " gives the sheet that is asked for", function()
      local path = "tests/scripts/workbook/files/" .. name
      for _, sheet in ipairs {"second RUN", 3, "3"} do
        expect.identical(batten.read(path, {sheet = sheet}).y, {1, 5})
      end
      expect.refusal("no sheet 'Third'; the workbook has 'Cover', 'Readings'", batten.read, path, {sheet = "Third"})
    end)
  end

  it("goes through the commands, from a pipe too", function()
    local folder <close> = shell.folder()
    local bytes = shell.read("tests/scripts/workbook/files/libreoffice.ods")
    assert.are.equal("x,y\n1,3\n", folder:output("batten eval - --sheet 'Second run' --at 1", bytes))
    assert.are.equal("x,y\n1,3\n", folder:output("batten eval - --sheet 3 --at 1", zip.gzip(bytes)))
    expect.contains(folder:run("batten eval - --sheet 1 --at 1", "1,2\n").err, "no workbook")
  end)

  it("joins runs of text, without the hints on their sound", function()
    local t = read(zip.xlsx(
      '<row><c t="s"><v>0</v></c><c t="inlineStr"><is><r><t>le</t></r><r><t>vel</t></r></is></c></row>' .. row(1, 2),
      "<si><t>a_x0020_b</t><rPh><t>ei</t></rPh></si>"))
    expect.identical({t["a b"][1], t.level[1]}, {1, 2})
  end)

  it("knows the leap day that 1900 did not have", function()
    local function days(...) return (row(...):gsub("<c>", '<c s="1">')) end
    local t = read(zip.xlsx(days(59, 61) .. days(1, 25569)))
    assert.are.same({"1900-02-28", "1900-03-01", "1900-01-01", "1970-01-01"},
      {batten.date(t[1][1]), batten.date(t[2][1]), batten.date(t[1][2]), batten.date(t[2][2])})
  end)

  it("guesses a decimal mark for text alone", function()
    local function worded(x, words) return ('<row><c><v>%s</v></c><c t="str"><v>%s</v></c></row>'):format(x, words) end
    local numbers = row(1, 1.125) .. row(2, 2.375) .. row(3, 0.5)
    expect.identical(read(zip.xlsx(numbers .. worded(4, "1,5")))[2], {1.125, 2.375, 0.5, 1.5})
    expect.identical(read(zip.xlsx(row(1, 1.125) .. row(2, 2.375)), {decimal = "comma"})[2], {1.125, 2.375})
    expect.identical(read(zip.xlsx(numbers .. worded(4, "1.125")), {decimal = "comma"})[2], {1.125, 2.375, 0.5, 1125})
    expect.identical(read(zip.xlsx(row(1, 2) .. worded(1.125, "2,5")), {transpose = true})[2], {1.125, 2.5})
    expect.refusal("decimal mark or a thousands mark", read, zip.xlsx(numbers .. worded(4, "1,250")), {columns = {2}})
  end)

  it("takes formulas that were never worked out for empty, and says so", function()
    local function sheet(last)
      return ("<row><c><v>1</v></c><c><v>5</v></c><c><f>A1</f><v>0</v></c></row>"
        .. "<row><c><v>2</v></c><c><v>0</v></c><c><f>A2</f><v>%d</v></c></row>"):format(last)
    end
    local book = {settings = '<calcPr fullCalcOnLoad="1"/>'}
    local t, about = read(zip.xlsx(sheet(0), nil, nil, book))
    assert.are.equal(2, #t)
    expect.identical(t[2], {5, 0})
    expect.contains(about.notes[1], "line 1 has no stored value")
    expect.identical(read(zip.xlsx(sheet(0)))[3], {0, 0})
    expect.identical(read(zip.xlsx(sheet(7), nil, nil, book))[3], {0, 7})
  end)

  it("tells dates, times and spans by their formats", function()
    local day = batten.time "2023-03-15"
    for format, case in pairs {
      ['0.00\\&quot; &quot;rod&quot;'] = {100, 100}, ["[h]:mm:ss"] = {-2 / 24, -7200}, ["h:mm"] = {45000, day},
      [71] = {45000, day}, [76] = {0.5, 43200}, [77] = {45000.5, day + 43200}, [78] = {0.25, 21600},
      [79] = {45000, 45000 * 86400}, [80] = {0.25, 21600}, [81] = {45000, day},
    } do
      local book = {name = "main.xml", styles = ('<xf numFmtId="%d"/>'):format(math.type(format) and format or 164),
        formats = ('<numFmt numFmtId="164" formatCode="%s"/>'):format(format)}
      local cells = ('<row><c><v>1</v></c><c s="2"><v>%.17g</v></c></row>'):format(case[1])
      expect.identical(read(zip.xlsx(cells, nil, nil, book))[2], {case[2]}, tostring(format))
    end
    for duration, case in pairs {
      PT1080000H00M00S = {"00:00", day}, ["-PT02H00M00S"] = {"-02:00:00", -7200},
      PT30000H00M00S = {"30000:00:00", 30000 * 3600},
    } do
      local cell = '<table:table-cell office:value-type="time" office:time-value="%s"><p>%s</p></table:table-cell>'
      local t = read(zip.ods("<table:table-row>" .. cell:format(duration, case[1]):rep(2) .. "</table:table-row>"))
      expect.identical(t[2], {case[2]}, duration)
    end
  end)

  it("undoes each escape once, and joins surrogates", function()
    local header = '<row><c t="inlineStr"><is><t>_x005F_x0041_</t></is></c><c t="s"><v>0</v></c></row>'
    local _, about = read(zip.xlsx(header .. row(1, 2), "<si><t>_xD83D__xDE00_ _xD83D_</t></si>"))
    assert.are.same({"_x0041_", "\u{1F600} \u{FFFD}"}, about.names)
  end)

  it("reads attributes by their namespace, whatever its prefix", function()
    local cell = '<c:table-cell o:value-type="float" o:value="%d" ns3:number-columns-repeated="%d"/>'
    local t = read(zip.ods('<c:table-row ns3:number-rows-repeated="2">' .. cell:format(7, 2) .. cell:format(8, 1)
      .. "</c:table-row>", 'xmlns:ns3="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
      .. 'xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"'))
    expect.identical(t[3], {8, 8})
  end)

  it("is refused when shared text swells it far beyond its size", function()
    local sheet = ('<row><c t="s"><v>0</v></c></row>'):rep(100)
    expect.refusal("200 times its size", read, zip.xlsx(sheet, "<si><t>" .. ("a"):rep(1000000) .. "</t></si>"))
  end)

  it("repeats rows and cells, and passes over a million empty ones", function()
    local cell = '<table:table-cell office:value-type="float" office:value="%d" table:number-columns-repeated="%d"/>'
    local blank = '<table:table-cell table:number-columns-repeated="16000"/>'
    local function rows(count, cells)
      return ('<table:table-row table:number-rows-repeated="%d">%s</table:table-row>'):format(count, cells)
    end
    local t, about = read(zip.ods(rows(2, cell:format(7, 2) .. blank) .. rows(1e6, blank)
      .. rows(1, cell:format(8, 2))))
    expect.identical(t[2], {7, 7, 8})
    assert.are.equal(1000003, about.line(3))
    expect.refusal("limit of 256 MiB", read, zip.ods(rows(1e6, cell:format(1, 16000))))
    expect.refusal("limit of 16384 columns", read, zip.ods(rows(1, cell:format(1, 2e9))))
  end)

  for name, case in pairs {
    ["entities"] = {'<!DOCTYPE w [<!ENTITY a "1">]><w>' .. row("&a;", 2) .. "</w>", "document type"},
    ["deep nesting"] = {("<a>"):rep(200), "deeper than the limit"},
    ["an endless tag"] = {'<a b="' .. ("x"):rep(3 << 20) .. '"/>', "tag longer"},
    ["an endless cell"] = {row(("1"):rep(2 << 20)), "cell is longer"},
    ["broken XML"] = {"<a><b></a>", "is damaged"},
    ["rows out of order"] = {row(1, 2):gsub("<row", '<row r="5"'):rep(2), "row 5 follows row 5"},
    ["a missing string"] = {'<row><c t="s"><v>9</v></c></row>', "no shared string 9"},
    ["a part that claims to be huge"] = {row(1, 2), "limit of 1024 MiB", 3 << 30},
    ["a part that is larger than it claims"] = {row(1, 2), "damaged", 10},
  } do
    it("is refused with " .. name, function()
      expect.refusal(case[2], read, zip.xlsx(case[1], "", {["xl/one.xml"] = case[3]}))
    end)
  end

  it("is never misread when it is cut or damaged", function()
    local bytes = zip.xlsx(row(1, 2) .. row(3, 4))
    for at = 5, #bytes, 3 do
      expect.refusal("workbook", read, bytes:sub(1, at - 1))
      local is_read, t = pcall(read, bytes:sub(1, at - 1) .. string.char(bytes:byte(at) ~ 0x55) .. bytes:sub(at + 1))
      if is_read then
        expect.identical(t[2], {2, 4}) else assert.is_nil(t:find("attempt to") or t:find("bad arg"), t)
      end
    end
    expect.refusal("zip archive, but no", read, zip.archive {["a.csv"] = "1,2"})
  end)
end)

describe("gzipped text", function()
  local lines = {"x,y"}
  for i = 1, 30000 do lines[i + 1] = i .. "," .. i * i % 9973 end
  local text = table.concat(lines, "\n")

  it("reads as the plain text does, in any number of members", function()
    expect.identical(read(zip.gzip(text)).y, read(text).y)
    expect.identical(read(zip.gzip(text:sub(1, 99)) .. zip.gzip("") .. zip.gzip(text:sub(100)) .. "\0\0").y,
      read(text).y)
    expect.identical(read(zip.gzip("\xFF\xFE1\0,\0002\0"))[2], {2})
  end)

  it("keeps its line numbers past long runs of blank lines and comments", function()
    for _, filler in ipairs {"\n", "\r\n", "# -\n", ",\n"} do
      local t, about = read(zip.gzip(filler:rep(5000) .. "x,y\n1,2\n" .. filler:rep(5000) .. "3,4\n"))
      expect.identical(t.y, {2, 4})
      assert.are.same({5002, 10003}, {about.line(1), about.line(2)})
    end
  end)

  it("is refused when it is cut, damaged, nested or a bomb", function()
    local bytes = zip.gzip(text)
    expect.refusal("cut short", read, bytes:sub(1, -2))
    expect.refusal("damaged", read, bytes:sub(1, 5000) .. "zzz" .. bytes:sub(5004))
    expect.refusal("twice", read, zip.gzip(bytes))
    expect.refusal("200 times its size", read, zip.gzip("1,2\n") .. zip.gzip(("#"):rep(65535) .. "\n"):rep(600))
  end)

  it("names the library that it lacks", function()
    local folder <close> = shell.folder()
    local result = folder:run("LUA_CPATH_5_4=none batten eval - --at 1", zip.gzip("1,2\n"))
    expect.contains(result.err, "lua-zlib")
  end)
end)
