local batten = require "batten"
local documents = require "batten.editor.document"
local expect = require "support.expect"
local editor_file = require "batten.editor.file"
local new_session = require "batten.editor.session"
local shell = require "support.shell"

local VIEW = {box = {-1, 5, -5, 9}, width = 600, height = 400, rates = true, overlays = {"spline"}}

-- The page gets it as JSON.
local function expect_plain(value)
  if type(value) == "number" then return assert.is_true(value == value) end
  for _, item in pairs(type(value) == "table" and value or {}) do expect_plain(item) end
  assert.is_not.equal("function", type(value))
end

local function driver(session)
  return function(action, call)
    call = call or {}
    call.action, call.view, call.time = action, VIEW, 0.5
    local answer = session:answer(call)
    expect_plain(answer)
    return session.document:item().state.object, answer
  end
end

local function editing(object)
  return driver(new_session {document = documents.new {documents.item("", object)}, title = "t"})
end

local function track() return batten.track({0, 1, 2, 4}, {0, 3, 1, 2}) end

describe("the editor's document", function()
  it("moves keys past each other, on a grid, as one step to undo", function()
    local original = track()
    local call = editing(original)
    call("box", {box = {0.5, 2.5, -9, 9}})
    for _, dx in ipairs {0.4, 2.55} do call("move", {gesture = 1, dx = dx, dy = 0.01, step_x = 0.25, step_y = 0.5}) end
    local moved, answer = call("look")
    assert.are.same({{0, 3.5, 4, 4.5}, {0, 3, 2, 1}}, {moved:keys()})
    assert.are.same({4, 2}, {answer.state.key.number, answer.state.selected})
    assert.are.equal(original, (call("undo")))
    assert.are.equal(moved, (call("redo")))
    call("move", {gesture = 2, dx = 1})
    assert.are.equal(moved, (call("abandon", {gesture = 2})))
  end)

  it("says why it refuses, and changes nothing", function()
    local original = batten.curve({0, 1, 2}, {1, 2, 3}, {method = "spline", log = "y"})
    local call = editing(original)
    call("pick", {key = 2, channel = 1})
    for message, case in pairs {
      ["two keys cannot be at x = 2"] = {"set", {field = "x", value = 2}}, ["above 0"] = {"move", {dy = -5}},
      ["cannot use 'slopes"] = {"tangents", {kind = "flat"}}, ["unknown easing"] = {"ease", {name = "zip"}},
    } do
      local object, answer = call(case[1], case[2])
      expect.contains(answer.refusal, message)
      assert.is_true(object == original and not answer.state.can_undo)
    end
  end)

  it("drags handles joined, broken and with weights", function()
    local call = editing(track())
    local function sides(curve) return {curve:derivative(1 - 1e-12), curve:derivative(1)} end
    expect.near(sides(call("handle", {key = 2, channel = 1, side = "out", x = 1.5, y = 4})), {2, 2}, 1e-9)
    local broken = call("handle", {key = 2, channel = 1, side = "in", x = 0.25, y = 3.75, broken = true, weighted
      = true})
    expect.near(sides(broken), {-1, 2}, 1e-9)
    assert.are.same({[2] = 0.75}, broken:options().weights_in)
    call("pick", {key = 2, channel = 1})
    expect.near(sides(call("tangents", {kind = "joined"})), {0.5, 0.5}, 1e-9)
    assert.are.equal(track():serialize(), call("tangents", {kind = "auto"}):serialize())
  end)

  it("keeps the shape when the method becomes hermite, and the ends of a loop together", function()
    local call = editing(track())
    expect.near(call("method", {name = "hermite"}) {0.3, 1.7, 3}, track() {0.3, 1.7, 3}, 1e-8)
    call("loop", {on = true})
    call("pick", {key = 1, channel = 1})
    expect.identical(call("set", {field = "y", value = 7}) {0, 4, 8}, {7, 7, 7})
  end)

  it("survives any edits, and undoes them all", function()
    math.randomseed(2)
    local function any(list) return list[math.random(#list)] end
    local stored = require "support.stored"
    for _, original in ipairs {
      track(), stored["v2-authored"], stored["v2-angles"], stored["v1-hermite"], stored["v1-spline"],
        stored["v2-tidied"],
      batten.path "M0 0C1 1 2 1 3 0L3 3z", batten.path {{0, 0}, {2, 1}},
    } do
      local call = editing(original)
      for _ = 1, 150 do
        local action = any {
          "pick", "pick", "step", "box", "move", "add", "delete", "handle", "tangents", "ease", "set", "method",
            "basis", "loop",
          "extrapolate", "undo", "redo", "bounds", "lua",
        }
        local object, answer = call(action, {
          key = math.random(3), channel = 1, keys = 1, extend = any {true, false}, dx = math.random() - 0.5,
            dy = math.random(),
          x = 5 * math.random(), y = any {1, 2}, value = math.random(3, 5), side = any {"in", "out"},
            on = any {true, false},
          kind = any {"auto", "flat", "joined"}, weighted = any {true, false}, broken = any {true, false},
          field = any(original.at and {"x", "in_y"} or {"x", "y", "slope_in", "weight_out"}),
          name = any(({method = batten.methods, ease = batten.easings, basis = {"power", "exponential"}})[action]
            or {"error", "loop", "nan"}),
        })
        assert.is_nil((answer.refusal or ""):find("attempt to") or (answer.refusal or ""):find("bad arg"),
          answer.refusal)
        if answer.clipboard then
          local made = assert(load("local batten = ... return " .. answer.clipboard))(batten)
          expect.identical({(made.at or made.eval)(made, select(2, call("look")).state.domain[2])},
            {(object.at or object.eval)(object, select(2, call("look")).state.domain[2])})
        end
      end
      while select(2, call("undo")).state.can_undo do end
      assert.are.equal(original, (call("look")))
    end
  end)

  it("adds a point to the segment of a path that is nearest, and keeps its handles in line", function()
    local call = editing(batten.path {{0, 0}, {4, 0}, {4, 4}})
    assert.are.same({2, 1}, call("add", {x = 2, y = 1}):describe().keys[2].point)
    local arriving, leaving = call("handle", {key = 2, channel = 1, side = "out", x = 2, y = 3}):handles(2)
    expect.near({leaving, {arriving[1]}}, {{0, 2}, {0}})
    assert.is_true(arriving[2] < 0)
  end)
end)

describe("the editor's save", function()
  local TEXT = '{ "z": null,"list":[ 1.50 ],\n  "a": {"keys": [[0,0],[1,1]]},\n  "b": {"keys":[[0,5]]} }'

  local function open(folder)
    local file = editor_file.new(folder.path .. "/f.json")
    local session = new_session {document = file:open(), file = file, title = "f"}
    local call = driver(session)
    call("add", {x = 2, y = 7})
    return call, session
  end

  it("keeps every byte of what it did not edit", function()
    local folder <close> = shell.folder()
    folder:write("f.json", TEXT)
    assert.is_false(select(2, open(folder)("save")).state.is_changed)
    expect.contains(folder:read("f.json"), '{ "z": null,"list":[ 1.50 ],\n  "a": {\n    "kind"',
      '\n  "b": {"keys":[[0,5]]} }')
    assert.are.equal(7, batten.load(folder.path .. "/f.json").a(2))
  end)

  it("leaves the choice to the user when the file has changed", function()
    local folder <close> = shell.folder()
    folder:write("f.json", TEXT)
    local call = open(folder)
    folder:write("f.json", (TEXT:gsub("0,5", "0,6")))
    assert.is_true(select(2, call("save")).has_conflict)
    expect.lacks(folder:read("f.json"), "7")
    call("save", {on = true})
    local both = batten.load(folder.path .. "/f.json")
    assert.are.same({7, 6}, {both.a(2), both.b(0)})
    folder:write("f.json", "{")
    expect.contains(select(2, call("reload")).refusal, "line 1")
    folder:write("f.json", TEXT)
    assert.are.equal(2, #call("reload"))
  end)

  it("makes a file that is new, and never writes over a recovery file", function()
    local folder <close> = shell.folder()
    local call, session = open(folder)
    for _ = 1, 2 do editor_file.recover(session.document, session.file) end
    call("save")
    assert.are.equal("f.json\nf.recovered-2.json\nf.recovered.json\n", folder:output("LC_ALL=C ls"))
    assert.are.equal(folder:read("f.json"), folder:read("f.recovered.json"))
  end)
end)
