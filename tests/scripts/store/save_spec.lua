local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"
local stored = require "support.stored"

local FIXTURE = "tests/fixtures/description-v1.json"

local function load(text)
  local folder <close> = shell.folder()
  return batten.load(folder:write("a.json", text))
end

describe("a saved file", function()
  it("of version 1 opens whole, and is saved again with the same bytes", function()
    local folder <close>, loaded = shell.folder(), batten.load(FIXTURE)
    for name, object in pairs(loaded) do
      local original = name:find("packed") and batten.load("tests/fixtures/" .. name .. ".batten") or stored[name]
      assert.are.equal(original:serialize(), object:serialize(), name)
    end
    batten.save(folder.path .. "/again.json", loaded)
    assert.are.equal(shell.read(FIXTURE), folder:read("again.json"))
  end)

  it("holds one object in either form", function()
    local folder <close> = shell.folder()
    for name, object in pairs(stored) do
      for _, path in ipairs {folder.path .. "/one.json", folder.path .. "/one.BATTEN"} do
        batten.save(path, object)
        assert.are.equal(object:serialize(), batten.load(path):serialize(), name)
      end
    end
  end)

  it("holds plain values beside them", function()
    local folder <close> = shell.folder()
    local plain = {3, 3.0, -0.0, 0.1, 1e300, -math.huge, math.mininteger, 2.0 ^ 62, false, 'é "\n\0\\', {}, {a = {1}}}
    batten.save(folder.path .. "/a.json", {plain = plain, deep = {{curve = batten.curve({-0.0}, {2.0 ^ 70})}}})
    local loaded = batten.load(folder.path .. "/a.json")
    assert.are.same(plain, loaded.plain)
    assert.are.same({"integer", "float"}, {math.type(loaded.plain[1]), math.type(loaded.plain[2])})
    expect.identical({loaded.plain[3], loaded.deep[1].curve:key(1)}, {-0.0, -0.0, 2.0 ^ 70})
    assert.are.same({"😀/", false}, load '\xEF\xBB\xBF["\\ud83d\\ude00\\/", null]')
  end)

  it("is whole or not at all", function()
    local folder <close>, cycle = shell.folder(), {}
    local path = folder:write("a.json", "old")
    cycle.cycle = cycle
    for message, value in pairs {
      ["holds itself"] = cycle, NaN = {0 / 0}, ["a function cannot"] = {print}, ["UTF-8"] = {"\xFF"},
        ["plain list"] = {1, a = 2},
      ["would not load again"] = {a = {kind = "curve"}}, ["must be a curve"] = 5,
        ["batten.tween cannot"] = {batten.tween(0)},
    } do
      expect.refusal(message, batten.save, path, value)
    end
    expect.refusal(".json or .batten", batten.save, folder.path .. "/a.txt", {})
    assert.are.equal("a.json\nold", folder:output("ls; cat a.json"))
  end)

  it("gives the place and the cause of a mistake", function()
    for text, message in pairs {
      ['{"a": 1\n "b": 2}'] = "a.json: line 2, column 2: expected ',' or '}'", ["[1,]"] = "column 4: expected a value",
      ['{"a": 1, "a": 2}'] = "'a' comes twice", ["{a: 1}"] = "in double quotes", ['"a'] = "the end of the string",
      ["[01]"] = "found '01'", ["1 2"] = "the end of the file", [("["):rep(99)] = "limit of 64",
        ['"\\ud800"'] = "surrogate",
      ['{"up": {"keys": [\n[0, 1],\n[0, 2]]}}'] = "line 3, column 1: up: x must increase",
      ['{"kind": "track",\n"method": "pchp", "keys": [[0, 1]]}'] = "line 2, column 11: unknown method",
      ['{"keys": [\n{"x": 0,\n"yy": 1}]}'] = "line 3, column 7: keys[1]: unknown field", [""] = "expected a value",
    } do
      expect.refusal(message, load, text)
    end
  end)

  it("goes through the commands", function()
    local folder <close> = shell.folder()
    folder:write("t.csv", "g,t,a,b\nn,0,0,1\nn,2,4,3\ns,4,0,0\ns,6,2,2\n")
    folder:output("batten export t.csv -x t -y a,b --method linear -o two.batten")
    assert.are.equal("x,y1,y2\n1,2,2\n", folder:output("batten eval two.batten --at 1"))
    folder:output("batten export t.csv --group g -o groups.json")
    assert.are.equal("x,s\n5,1\n", folder:output("batten eval groups.json -y s --at 5"))
    expect.contains(folder:run("batten eval groups.json --at 5").err, "n, s; give -y")
    expect.contains(folder:run("batten eval two.batten --method step --at 5").err, "--method is for a table")
    expect.contains(folder:output("batten plot groups.json"), " n", " s")
    folder:output("batten pack groups.json --animation s --extrapolate loop -o s.batten")
    expect.near(tonumber(folder:output("batten eval s.batten --at 7"):match(",([%d.]+)")), 1, 1e-3)
    batten.save(folder.path .. "/p.json", batten.path {{0, 0}, {3, 4}})
    assert.are.equal("distance,y1,y2\n0,0,0\n5,3,4\n", folder:output("batten eval p.json --count 2"))
    folder:output("batten export groups.json -y n --inverse -o inverse.json")
    expect.near(batten.load(folder.path .. "/inverse.json")(3), 1.5, 1e-6)
  end)
end)

describe("loading", function()
  it("says so when a field does nothing", function()
    local folder <close> = shell.folder()
    folder:write("a.json", '{"kind": "track", "keys": [[0, 0], {"x": 1, "y": 1, "ease": "out-back"}]}')
    for _, command in ipairs {"batten eval a.json --at 1", [[batten -e 'batten.load "a.json"']]} do
      expect.contains(folder:run(command).err, "a.json: line 1, column 61", "belongs to the key that it leaves")
    end
  end)
end)

describe("a value that would be too large to load", function()
  it("is not saved, and the old file stays", function()
    local folder <close> = shell.folder()
    folder:write("f.json", "{}")
    expect.refusal("limit", batten.save, folder.path .. "/f.json", {("x"):rep(65 << 20)})
    assert.are.equal("{}", folder:read("f.json"))
  end)
end)
