-- Holds docs/batten.schema.json to the engine's reader.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local SCHEMA = "docs/batten.schema.json"
local VALIDATOR = [[
import json, sys, jsonschema
validator = jsonschema.Draft202012Validator(json.load(open(sys.argv[1])))
for line in sys.stdin: print(validator.is_valid(json.loads(line)))
]]

local KEYS, TURNS, POINTS = '"keys": [[1, 1], [2, 1]]', '"keys": [[0, [0, 0, 0, 1]]]', '"keys": [[0, 0, 0], [1, 0, 0]]'

-- Each table of a description, with a place for one more field.
local TABLES = {
  curve = "{%s" .. KEYS .. "}",
  rotation = '{%s"kind": "rotation", ' .. TURNS .. "}",
  path = '{%s"kind": "path", "keys": [[0, 0, 0], [1, 0, 0], [1, 0, 1]]}',
  clip = '{%s"kind": "clip", "members": [{' .. KEYS .. "}]}",
  member = '{"kind": "clip", "members": [{%s' .. KEYS .. "}]}",
  key = '{"keys": [{%s"x": 0, "y": 0}, [1, 1]]}',
  turn = '{"kind": "rotation", "keys": [{%s"x": 0, "y": [0, 0, 0, 1]}]}',
  point = '{"kind": "path", "keys": [{%s"point": [0, 0, 0]}, [1, 0, 0]]}',
  event = '{"kind": "clip", "events": [{%s"time": 1, "name": ""}], "members": [{' .. KEYS .. "}]}",
}

-- A right value for each field that may be added to one of those.
local FIELDS = {
  ["$schema"] = '"a"', version = "1", name = '"a"', alias = '"a"', method = '"pchip"', ease = '"ease"', period = "5",
  periodic = "true", extrapolate = '"loop"', degree = "4", basis = '{"kind": "two-quadratics"}', tolerance = "0.1",
  sort = "true", repeats = '"mean"', missing = '"skip"', max_gap = '"inf"', log = '"xy"', wrap = "360", closed = "true",
  long_handles = "true", up = "[0, 1, 0]", frame = '"level"', events = '[[1, "a"]]', weight_in = "0.5", roll = "1",
  weight_out = "0.5", handle_in = "[1, 0, 0]", handle_out = "[1, 0, 0]", nothing = "1",
}

local OTHERS = {
  '{"keys": ["w", "a"]}', '{"keys": []}', '{"keys": 3}', '{"kind": "sword", "keys": ["w"]}', "3", '[{"a": {%s}}]',
  '{"kind": "sword", %s}', '{"kind": "track"}', '{"kind": "track", "keys": []}', '{"keys": [[1]]}', '{"keys": [{}]}',
  '{"keys": [[1, "a"]]}', '{"version": 2, %s}', '{"method": "spline", "left": {"slope": 1}, "right": "natural", %s}',
  '{"method": "spline", "left": {}, %s}', '{"method": "spline", "left": {"slope": 1, "second": 1}, %s}',
  '{"extrapolate": {"before": "+nan", "after": 3}, %s}', '{"extrapolate": {"left": "loop"}, %s}',
  '{"slopes": [1, null], "ease": ["ease"], %s}', '{"keys": [{"x": 0, "y": 0, "slope_in": 1, "slope_out": false}]}',
  '{"keys": [{"x": 0, "y": [0, 1], "slope": [null, 1]}]}', '{"kind": "clip", "members": []}',
  '{"kind": "clip", "members": [{"kind": "path", ' .. POINTS .. "}]}", '{"kind": "packed-clip", "bytes": ["0g"]}',
  '{"kind": "clip", "events": [[1]], "members": [{%s}]}',
}

local function list_cases()
  local cases = {(shell.read("tests/fixtures/description-v1.json"):gsub("\n", ""))}
  for _, text in ipairs(OTHERS) do cases[#cases + 1] = text:format(KEYS) end
  for _, template in pairs(TABLES) do
    for name, value in pairs(FIELDS) do
      if not template:match("%%s[^{}]*"):find('"' .. name .. '"', 1, true) then
        cases[#cases + 1] = template:format(('"%s": %s, '):format(name, value))
        cases[#cases + 1] = name ~= "$schema" and template:format(('"%s": {"no": 1}, '):format(name)) or nil
      end
    end
  end
  return cases
end

local function choices_in(text)
  local names = {}
  for name in select(2, pcall(batten.decode, text)):match("the choices are (.*)"):gmatch("[^, ]+") do
    names[#names + 1] = name
  end
  table.sort(names)
  return names
end

describe("the schema", function()
  it("takes the files that the engine takes, and no others", function()
    local folder <close>, cases = shell.folder(), list_cases()
    if folder:run("/usr/bin/python3 -c 'import jsonschema'").status ~= 0 then pending("jsonschema is not installed") end
    folder:write("validate.py", VALIDATOR)
    local verdicts = folder:output("/usr/bin/python3 validate.py " .. shell.quote(shell.in_project(SCHEMA)),
      table.concat(cases, "\n")):gmatch("%a+")
    for _, text in ipairs(cases) do assert.are.equal(pcall(batten.decode, text), verdicts() == "True", text) end
  end)

  it("has the engine's fields and choices", function()
    local schema = require("dkjson").decode(shell.read(SCHEMA))["$defs"]
    for _, kind in ipairs {"curve", "rotation", "path", "clip"} do
      local names = {}
      for name in pairs(schema[kind].properties) do
        if name ~= "name" and name ~= "alias" then names[#names + 1] = name end
      end
      table.sort(names)
      assert.are.same(choices_in(TABLES[kind]:format('"nothing at all": 1, ')), names)
      for name, property in pairs(schema[kind].properties) do
        if property.enum and name ~= "kind" then
          local taken = {}
          for _, choice in ipairs(choices_in(TABLES[kind]:format(('"%s": "??????", '):format(name)))) do
            local as_path = TABLES.path:format(('"%s": "%s", '):format(name, choice))
            local is_refused = kind == "path" and not pcall(batten.decode, as_path)
            taken[#taken + 1] = not is_refused and choice or nil
          end
          table.sort(property.enum)
          assert.are.same(taken, property.enum)
        end
      end
    end
    local modes = choices_in(TABLES.curve:format('"extrapolate": "?????", '))
    expect.contains(table.concat(schema.mode.anyOf[1].enum, " "), table.unpack(modes))
  end)
end)
