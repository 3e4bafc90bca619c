local batten = require "batten"
local editor = require "support.editor"
local expect = require "support.expect"

local editing, track = editor.on, editor.track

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
      ["sets its own slopes"] = {"tangents", {kind = "flat"}}, ["unknown easing"] = {"ease", {name = "zip"}},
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
          "extrapolate", "undo", "redo", "bounds", "lua", "scale", "copy", "cut", "paste", "draw", "add_channel",
          "remove_channel", "name_channel",
        }
        local object, answer = call(action, {
          scale_x = any {0.5, 1, 2}, scale_y = any {-1, 2},
          key = math.random(3), channel = 1, keys = 1, extend = any {true, false}, dx = math.random() - 0.5,
            dy = math.random(),
          x = 5 * math.random(), y = any {1, 2}, value = math.random(3, 5), side = any {"in", "out"},
            on = any {true, false},
          kind = any {"auto", "flat", "joined"}, weighted = any {true, false}, broken = any {true, false},
          field = any(original.at and {"x", "in_y"} or {"x", "y", "slope_in", "weight_out"}),
          name = any(({method = batten.methods, ease = batten.easings, basis = {"power", "exponential"}})[action]
            or {"error", "loop", "nan"}),
        })
        for _, jargon in ipairs {"attempt to", "bad arg", "batten.", ".lua", " line ", "[", "_"} do
          expect.lacks(answer.refusal or "", jargon)
        end
        if answer.clipboard then
          local made = assert(load("local batten = ... return " .. answer.clipboard))(batten)
          local last = object.at and object:length() or select(2, object:domain())
          expect.identical({(made.at or made.eval)(made, last)}, {(object.at or object.eval)(object, last)})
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

describe("an edit", function()
  it("snaps every key that it moves, and refuses one that lands on another", function()
    local call = editing(batten.track({0, 0.11, 0.2, 1}, {0, 1, 2, 3}))
    call("box", {box = {-1, 0.15, -9, 9}})
    call("pick", {key = 1, channel = 1})
    expect.contains(call:answer("move", {dx = 0.1, step_x = 1 / 30, snaps = "x"}).refusal, "two keys cannot be")
    assert.are.same({0.2, 8 / 30, 11 / 30, 1}, (call("move", {dx = 0.26, step_x = 1 / 30, snaps = "x"}):keys()))
  end)

  it("gives back the last key and the modes when a loop is undone by hand", function()
    local call = editing(track())
    expect.contains(call:answer("loop", {on = true}).notice, "last key")
    assert.are.equal(track():serialize(), call("loop", {on = false}):serialize())
  end)

  it("scales a selection with its slopes, as one step", function()
    local original = batten.track({0, 1, 2}, {0, 3, 1}, {slopes = {[2] = 4}})
    local call = editing(original)
    call("box")
    for _, factor in ipairs {1.5, 2} do call("scale", {gesture = 1, x = 0, y = 1, scale_x = factor, scale_y = -3}) end
    local x = batten.linspace(0, 2, 21)
    expect.near(call("look")(2 * x), 1 - 3 * (original(x) - 1), 1e-12)
    expect.contains(call:answer("scale", {x = 0, y = 0, scale_x = -1}).refusal, "above 0")
    assert.are.equal(original, (call("undo")))
  end)

  it("pastes keys into another curve, with what its method can use of them", function()
    local source = batten.track({0, 1, 3}, {5, 6, 7}, {slopes = {[2] = 4}, ease = {[2] = "out-bounce"}})
    local call = editing(source)
    call("box")
    call("copy")
    call("new", {starter = "track"})
    call("add_channel")
    local pasted = call("paste", {x = 1, channel = 2})
    assert.are.same({{0, 0.5, 1, 2, 4}, {{0, 0}, {0.8, 0}, {1, 5}, {1, 6}, {1, 7}}}, {pasted:keys()})
    expect.near({select(2, pasted:derivative(2 - 1e-12)), (select(2, pasted(3)))}, {4, source(2)}, 1e-9)
    assert.are.equal(3, #call("undo"))
    call("method", {name = "linear"})
    assert.are.equal(6, #call("paste", {x = 10}))
    assert.are.equal(3, #call("cut"))
    call("new", {starter = "path"})
    expect.contains(call:answer("paste", {x = 0}).refusal, "fits only a curve")
  end)

  it("adds and removes channels, whatever rows the curve has", function()
    for _, options in ipairs {{}, {method = "hermite", slopes = {1, 2, 3}}, {method = "spline", left = {slope = 2}},
      {log = "y", weights_out = {[1] = 0.5}}} do
      local original = batten.curve({0, 1, 2}, {1, 3, 2}, options)
      local call = editing(original)
      assert.are.equal(original(0.3), (call("add_channel")(0.3)))
      assert.are.equal(original:serialize(), call("remove_channel", {channel = 2}):serialize())
    end
  end)

  it("says when it changes a hidden channel", function()
    local call = editing(batten.track({0, 1, 2}, {{0, 1}, {1, 2}, {2, 0}}))
    call.hidden = {2}
    call("pick", {key = 2, channel = 1})
    assert.is_nil(call:answer("move", {dy = 1}).notice)
    for _, action in ipairs {"move", "ease", "delete"} do
      expect.contains(call:answer(action, {dx = 0.1, name = "in-quad"}).notice, "hidden ones too")
    end
  end)

  it("keeps a handle that is dragged behind its key on its own side", function()
    local curve = editing(track())("handle", {key = 2, channel = 1, side = "out", x = 0, y = 3.02, weighted = true})
    assert.are.same({{[2] = 0.01}, 2}, {curve:options().weights_out, curve:derivative(1)})
  end)

  it("leaves a path's other handle its length", function()
    local call = editing(batten.path {{0, 0}, {3, 0}, {6, 0}})
    expect.near({call("handle", {key = 2, channel = 1, side = "out", x = 3, y = 5}):handles(2)}, {{0, -1}, {0, 5}})
  end)

  it("steps to the last key from no selection, and round the ends", function()
    local call = editing(track())
    assert.are.same({4, 1}, {call:answer("step", {keys = -1}).state.key.number,
      call:answer("step", {keys = 1}).state.key.number})
  end)
end)

describe("two tabs", function()
  it("each edit their own curve and their own keys", function()
    local one = editing(track())
    local two = editor.tab(one.session)
    one("pick", {key = 2, channel = 1})
    two("duplicate")
    two("pick", {key = 3, channel = 1})
    assert.are.same({0, 9, 1, 2}, select(2, one("set", {field = "y", value = 9}):keys()))
    assert.are.same({0, 3, 8, 2}, select(2, two("set", {field = "y", value = 8}):keys()))
  end)

  it("refuse an edit of what the tab has not seen, and then catch up", function()
    local one = editing(track())
    local two = editor.tab(one.session)
    one("pick", {key = 3, channel = 1})
    two("add", {x = 0.5, y = 7})
    local curve, answer = one("delete")
    expect.contains(answer.refusal, "changed elsewhere")
    assert.are.same({5, 0}, {#curve, answer.state.selected})
    expect.contains(one:answer("undo").notice, "another tab")
    expect.contains(two:answer("undo").refusal, "changed elsewhere")
  end)

  it("end a drag that the other has come into", function()
    local one = editing(track())
    local two = editor.tab(one.session)
    one("pick", {key = 2, channel = 1})
    one("move", {gesture = 7, dy = 1})
    two("new", {starter = "curve"})
    local curve, answer = one("move", {gesture = 7, dy = 2})
    assert.are.same({4, true}, {curve(1), answer.refusal ~= nil})
  end)
end)
