local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

describe("JSON in the core", function()
  it("gives back every stored kind, and plain values beside it", function()
    for name, object in pairs(require "support.stored") do
      local back = batten.decode(batten.encode {object = object, list = {1, 0.1, "é\n", false}})
      assert.are.equal(object:serialize(), back.object:serialize(), name)
      assert.are.same({1, 0.1, "é\n", false}, back.list)
    end
  end)

  it("keeps the bits of every number", function()
    math.randomseed(1)
    local numbers = make.range(1, 2000, function() return (math.random() - 0.5) * 10 ^ math.random(-320, 308) end)
    expect.identical(batten.decode(batten.encode(numbers)), numbers)
    expect.identical(batten.decode "[-0, 1E2, 1e999, 9223372036854775808, 4.9e-324]",
      {-1 / math.huge, 100, math.huge, 2 ^ 63, 2 ^ -1074})
  end)

  it("puts a list on lines from a length of 100", function()
    assert.are.equal('["' .. ("a"):rep(95) .. '"]\n', batten.encode {("a"):rep(95)})
    assert.are.equal('[\n  "' .. ("a"):rep(96) .. '"\n]\n', batten.encode {("a"):rep(96)})
    assert.are.equal('[\n  [\n    {\n      "a": {}\n    }\n  ]\n]\n', batten.encode {{{a = {}}}})
  end)

  it("refuses a plain table that would come back as a curve, unless it says that it is one", function()
    expect.refusal("would load as a curve", batten.encode, {pad = {keys = {{1, 2}, {3, 4}}}})
    expect.refusal("would load as a curve", batten.encode, {keys = {batten.array {1, 2}}})
    assert.are.same({keys = {"w", "a"}}, batten.decode(batten.encode {keys = {"w", "a"}}))
    local clip = {kind = "clip", members = {{keys = {{1, 2}}}}}
    expect.identical(batten.decode(batten.encode(clip)):sample(1), {2})
  end)

  it("refuses what is not JSON", function()
    local many = table.concat(make.range(1, 40, function(i) return ('"f%d": 1'):format(i % 39) end), ",\n")
    for text, message in pairs {
      ["{" .. many .. "}"] = "line 40, column 7: the name 'f1' comes twice", ['["\192\128"]'] = "not UTF-8",
      ['["\237\160\128"]'] = "not UTF-8", ['["a\nb"]'] = "found the end of the line", ["[1.]"] = "found '1.'",
      ["[tru]"] = "found 'tru'", ['["\\x"]'] = "an escape", ["\255\254{\0"] = "UTF-16",
      ["[1]\0"] = "a control character",
      ['["é",\r"é" 1]'] = "line 2, column 5",
    } do
      expect.refusal(message, batten.decode, text)
    end
  end)

  it("names the file, the line and the field, whatever it is that finds the fault", function()
    for text, message in pairs {
      ['{"keys": [[0, 1], [1, 2],\n[1, 3],\n[4, 1]]}'] = "line 2, column 1: x must increase",
      ['{"log": "y", "keys": [\n[0, -1],\n[1, 2]]}'] = "line 2, column 1: 'log' needs y above 0",
      ['{"log": "y", "keys": [\n[0, 1],\n[1, -2]]}'] = "line 3, column 1: 'log' needs y above 0",
      ['{"keys": [[0, 1], [1, 2]],\n"degree": 2,\n"sort": true}'] = "line 2, column 11: degree must be",
      ['{"method": "linear",\n"degree": 3, "keys": [[0, 1]]}'] =
        "line 2, column 11: method 'linear' cannot use 'degree'",
      ['{"keys": [[0, 1]],\n"method": "hermite"}'] = "line 2, column 11: method 'hermite' needs",
      ['{"keys": [[0, 1],\n{"x": 1, "y": 2, "weight_in": -1},\n[2, 2]]}'] = "line 2, column 1: a weight must be",
      ['{"keys": [[0, 1],\n[1, [1, 2]]]}'] = "line 2, column 5: y must have 1 number",
      ['{"keys": [\n[9007199254740993, 1]]}'] = "line 2, column 2: x = 9007199254740993 is an integer",
      ['{"a": [{"kind": "clip", "members": [{"keys": [[0, 1],\n[0, 1]]}]}]}'] = "line 2, column 1: a[1]: members[1]: x",
      ['{"kind": "clip", "members": [{"name": "a", "keys": [[0, 1]]},\n{"name": "a", "keys": [[0, 1]]}]}']
        = "line 2, column 1: members 1 and 2",
      ['{"kind": "clip", "extrapolate": "loop",\n"events": [[9, "a"]], "members": [{"keys": [[0, 1], [1, 1]]}]}']
        = "line 2, column 11: the event 'a'",
    } do
      expect.refusal("batten.decode: f.json: " .. message, batten.decode, text, "f.json")
    end
  end)

  it("notes an easing on the last key, but not one that an edit left there", function()
    local track = '{"keys": [[0, 0],\n{"x": 1, "y": 1, "ease": "ease"}]%s}'
    expect.contains(select(2, batten.decode(track:format("")))[1], "line 2, column 26", "the key that it leaves")
    expect.contains(select(2, batten.decode('{"a": {"kind": "clip", "members": [' .. track:format("") .. "]}}"))[1],
      "a: members[1]: ")
    assert.are.equal(1, select("#", batten.decode(track:format(', "period": 2'))))
    local edited = batten.track({0, 1, 2}, {0, 1, 0}, {ease = "ease"})
    edited:set_ease(1, "in-quad")
    assert.are.equal(1, select("#", batten.decode(batten.encode(edited))))
  end)

  it("restores what the Lua calls take: arrays, easings, bases and lists with holes", function()
    local x, y = {0, 1, 2}, {{0, 1}, {2, 2}, {3, 0}}
    local options = {ease = {[2] = batten.ease "ease"}, slopes = {[3] = {[2] = 5}}}
    local expected = batten.curve(x, y, options)
    options.keys = make.map(x, function(at, i) return {at, batten.array(y[i])} end)
    assert.are.equal(expected:serialize(), batten.restore(options):serialize())
    local basis = batten.basis("exponential", 2)
    assert.are.equal(basis, batten.restore {basis = basis, keys = {{0, 0}, {1, 1}}}:options().basis)
  end)
end)
