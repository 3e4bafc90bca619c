local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local NAN = 0 / 0

local function written(columns, options)
  local folder <close> = shell.folder()
  batten.write(folder.path .. "/out.csv", columns, options)
  return batten.read(folder.path .. "/out.csv"), folder:read("out.csv")
end

describe("batten.write", function()
  it("gives every number back to the bit", function()
    math.randomseed(1)
    local any = batten.array(20000):map(function() return (string.unpack("d", string.pack("i8", math.random(0)))) end)
    for _, columns in ipairs {
      {any, any:slice(-1, 1, -1)}, {{1, NAN, math.huge, -math.huge, -0.0, 5e-324}}, {{NAN, 1, NAN}, {NAN, 2, NAN}},
      {{NAN}}, {{1}, {234}}, {{1e22, 2 ^ 53 + 2, 2 ^ 63, 2 ^ 56}, {1.234, 20210130, 1e300, 123456789012345680.0}},
    } do
      expect.identical(written(columns), columns)
    end
  end)

  it("names its columns", function()
    assert.equal("x,y\n1,2\n", select(2, written {{1}, {2}}))
    assert.equal("a,b\n2,1\n", select(2, written {b = {1}, a = {2}}))
    assert.equal("b,a\n1,2\n", select(2, written({b = {1}, a = {2}}, {names = {"b", "a"}})))
    local columns = written({{1, 2}, {3, 4}}, {names = {"# of runs", "speed, mean"}})
    expect.identical(written(columns)["speed, mean"], {3, 4})
  end)

  it("is refused with its cause", function()
    expect.refusal("1 has 2 numbers and 2 has 1", written, {{1, 2}, {1}})
    expect.refusal("1 names for 2 columns", written, {{1}, {2}}, {names = {"a"}})
    expect.refusal("names[1] must be a word", written, {{1}}, {names = {"2020"}})
    expect.refusal("has the key 'y'", written, {{1}, y = {2}})
    expect.refusal("column 2 must be", written, {{1}, 5})
    expect.refusal("cannot write to", batten.write, "/no/such/folder/out.csv", {{1}})
  end)
end)

describe("an empty table", function()
  it("reads back", function()
    local folder <close> = shell.folder()
    batten.write(folder.path .. "/empty.csv", {{}, {}}, {names = {"t", "level"}})
    local columns, about = batten.read(folder.path .. "/empty.csv")
    assert.same({0, 0, {"t", "level"}}, {#columns.t, #columns[2], about.names})
  end)
end)
