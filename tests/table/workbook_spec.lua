-- The files in tests/workbooks were written by openpyxl, and saved again by LibreOffice.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"
local zip = require "support.zip"

local function read(bytes, options)
  local file <close> = io.tmpfile()
  file:write(bytes):seek("set")
  return batten.read(file, options)
end

local function row(...)
  return "<row><c><v>" .. table.concat({...}, "</v></c><c><v>") .. "</v></c></row>"
end

describe("a workbook", function()
  for _, name in ipairs {"openpyxl.xlsx", "1904.xlsx", "libreoffice.xlsx", "libreoffice.ods"} do
    it(name .. " gives its text, numbers and times", function()
      local t, about = batten.read("tests/workbooks/" .. name, {na = "#DIV/0!"})
      assert.are.same({'Zürich, "Mitte"', "NA", "=not a formula"}, t.site)
      expect.identical(t.when, {batten.time "2025-03-01", batten.time "2025-03-02T06:30", batten.time "2025-03-04" + 1})
      expect.identical(t.level, {1.234, 0, 2.5e-7})
      expect.identical(t.clock, {4.25 * 3600, 5.25 * 3600, 9.25 * 3600})
      expect.identical(t.elapsed, {40 * 3600, 50 * 3600, 90 * 3600})
      assert.are.equal(9, about.line(3))
      expect.contains(about.notes[1], "'Readings'", 'set sheet = "Second run"')
      if name:find("libreoffice") then
        expect.identical(t.twice, {2.468, 0, 5e-7})
        expect.refusal("line 5, column 6 (ratio): '#DIV/0!'", batten.read, "tests/workbooks/" .. name)
      else
        expect.contains(about.notes[2], "line 4 has no stored value")
      end
    end)

    it(name .. " gives the sheet that is asked for", function()
      local path = "tests/workbooks/" .. name
      for _, sheet in ipairs {"second RUN", 3, "3"} do
        expect.identical(batten.read(path, {sheet = sheet}).y, {1, 5})
      end
      expect.refusal("no sheet 'Third'; the workbook has 'Cover', 'Readings'", batten.read, path, {sheet = "Third"})
    end)
  end

  it("goes through the commands, from a pipe too", function()
    local folder <close> = shell.folder()
    local bytes = shell.read("tests/workbooks/libreoffice.ods")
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
