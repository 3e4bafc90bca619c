-- batten.read never guesses: a doubt is an error that gives the line, the cause and the way out.

local batten = require "batten"
local expect = require "support.expect"
local read = require "support.read"

local function refusal(content, options)
  local succeeded, message = pcall(function()
    local columns = read(content, options)
    return columns[1], columns[2]
  end)
  assert.is_false(succeeded)
  return message
end

describe("batten.read refuses", function()
  for name, case in pairs {
    ["1,234 alone"] = {"x;y\n1;1,234\n", "line 2", "thousands mark", 'set decimal = "point" or "comma"'},
    ["1.234 alone beside semicolons"] = {"x;y\n1;1.234\n", "line 2", "decimal ="},
    ["both decimal marks in a column"] = {"x;y\n1;1,5\n2;2.5\n", "line 3", "decimal point", "line 2"},
    ["03/04/2025 alone"] = {"x,y\n03/04/2025,1\n", "line 2", "day or the month", 'set dates = "dmy" or "mdy"'},
    ["both orders of day and month"] = {"x,y\n13/04/2025,1\n04/14/2025,2\n", "line 3", "month first", "line 2"},
    ["a day that does not exist"] = {"x,y\n2025-02-28,1\n2025-02-29,2\n2025-03-01,3\n", "line 3", "'2025-02-29'"},
    ["times with and without a zone"] = {"x,y\n2025-03-04T10:00Z,1\n2025-03-04T11:00,2\n", "line 3", "zone"},
    ["numbers among dates"] = {"x,y\n2025-03-04,1\n7,2\n2025-03-06,3\n", "line 3", "is a number"},
    ["commas that may part cells or decimals"] = {"1,5 200,5\n2,5 300,5\n", "line 1", "separator ="},
    ["decimal commas between commas"] = {"x,y\n1,5,2,5\n2,5,3,5\n", "line 1", "inside numbers"},
    ["a word among numbers"] = {"x,y\n1,2\n2,oops\n3,4\n", "line 3, column 2 (y)", "'oops'"},
    ["a flaw in the first row"] = {"x,y\n5-0,2\n2,3\n3,4\n", "line 2", "'5-0'"},
    ["a spreadsheet's error as the first x"] = {"x,y\n#DIV/0!,2\n2,3\n3,4\n", "line 2", "'#DIV/0!'"},
    ["a unit after a number"] = {"x,y\n1,2\n2,3 kg\n3,4\n", "line 3", "'3 kg'"},
    ["a unit in the first row alone"] = {"x,y\n1,2 kg\n2,3\n3,4\n", "line 2", "'2 kg' has a mark or a unit"},
    ["two units in a column"] = {"x,y\n1,2 kg\n2,3 kg\n3,4 g\n4,1 kg\n", "line 4", "'4 g'"},
    ["JSON"] = {'[{"x": 1, "y": 2}]', "JSON"},
    ["an integer that a double cannot hold"] = {"x,y\n946684800000003001,1\n", "line 2", "subtract an origin"},
    ["a row with too many cells"] = {"x,y\n1,2\n2,3,4\n3,4\n", "line 3 has 3 cells, but the table has 2"},
    ["a quote that never closes"] = {'x,y\n1,2\n2,"3\n3,4\n', "line 3", "never closes"},
    ["an empty file"] = {"", "no rows"},
    ["prose"] = {"Dear reader,\nhello.\n", "no row of numbers"},
    ["a workbook"] = {"PK\3\4\0\0", "cut short or damaged"},
    ["half a UTF-16 character"] = {"\xFF\xFE1\0,\0002\0\n", "middle of a UTF-16LE character"},
    ["a line over the limit"] = {"x,y\n1," .. ("2"):rep(1 << 20) .. "\n", "line 2", "limit of 1048576 bytes"},
    ["a late line over the limit"] = {("1,2\n"):rep(2000) .. ("2"):rep(3 << 20), "line 2001", "limit of 1048576 bytes"},
    ["columns over the limit"] = {("1,"):rep(16384) .. "1\n", "limit of 16384 columns"},
  } do
    it(name, function() expect.contains(refusal(case[1]), table.unpack(case, 2)) end)
  end

  it("an option that the file contradicts", function()
    expect.contains(refusal("x;y\n1;2.5\n", {decimal = "comma"}), "line 2", "has a decimal point")
  end)

  it("a column that is not there, or is there twice", function()
    expect.contains(refusal("x,y\n1,2\n", {columns = {"z"}}), "no column 'z'", "x, y")
    expect.contains(refusal("a,a\n1,2\n", {columns = {"a"}}), "columns 1 and 2")
  end)

  it("a wrong path or option", function()
    expect.refusal("No such file", batten.read, "no/such/table.csv")
    expect.refusal("Is a directory", batten.read, "tests")
    expect.refusal("the path must be a file name", batten.read, 7)
    expect.refusal("unknown option 'seperator'; the choices are", batten.read, "t.csv", {seperator = "tab"})
  end)
end)

describe("a doubt about 1,234 is settled", function()
  it("by the option", function()
    assert.are.equal(1.234, read("x;y\n1;1,234\n", {decimal = "comma"}).y[1])
    assert.are.equal(1234, read("x;y\n1;1,234\n", {decimal = "point"}).y[1])
  end)

  it("by another cell, however late", function()
    assert.are.equal(1.234, read("x;y\n" .. ("1;1,234\n"):rep(5000) .. "2;0,5\n").y[1])
    assert.are.equal(1234, read("x;y\n" .. ("1;1,234\n"):rep(5000) .. "2;0.5\n").y[1])
    assert.are.equal(1.234, read("x;y\n0,5;1,234\n").y[1])
  end)
end)
