local batten = require "batten"
local browser = require "support.browser"
local expect = require "support.expect"
local shell = require "support.shell"

local function call(fields) return '{"view": {"box": [0, 9, 0, 9], "width": 300, "height": 200}, ' .. fields .. "}" end

-- Calls as a page does that has just seen the document. Gives the answer's text.
local function act(editor, fields)
  local function post(body)
    return select(2, browser.request(editor.port, "POST", editor.path .. "call", call(body)))
  end
  local state = require("dkjson").decode(post '"action": "look"').state
  return post(('"item": %d, "revision": %d, %s'):format(state.item, state.revision, fields))
end

describe("the editor's server", function()
  it("answers only its own page", function()
    local folder <close> = shell.folder()
    local editor <close> = browser.editor(folder, "batten edit --no-browser")
    local function status(method, path, ...) return (browser.request(editor.port, method, path, ...)) end
    local look = call '"action": "look"'
    assert.are.same({200, 200, 200}, {status("GET", editor.path), status("GET", editor.path .. "main.js"),
      status("POST", editor.path .. "call", look)})
    assert.are.same({403, 403, 403, 403}, {
      status("GET", "/"), status("POST", "/" .. ("0"):rep(32) .. "/call", look), status("GET", editor.path, "",
        {Host = "example.com:" .. editor.port}),
      status("POST", editor.path .. "call", look, {Origin = "http://example.com"}),
    })
    assert.are.same({404, 404, 404}, {status("GET", editor.path .. "../editor.log"),
      status("GET", editor.path .. "editor.log"), status("GET", editor.path .. "call")})
    assert.are.equal(413, status("POST", editor.path .. "call", "", {["Content-Length"] = 1 << 21}))
    for _, body in ipairs {"", "[", "5", "{}", call '"action": "os.exit"', call '"action": "look", "path": "x"',
      call '"action": "add", "x": 1e999'} do
      assert.are.equal(400, status("POST", editor.path .. "call", body), body)
    end
    assert.are.equal(200, status("POST", editor.path .. "call", look))
    expect.lacks(editor:finish("INT"), "unsaved")
  end)

  it("leaves a recovery file at any signal", function()
    for signal, status in pairs {INT = 0, TERM = 143, HUP = 129, KILL = 137} do
      local folder <close> = shell.folder()
      batten.save(folder.path .. "/a.batten", batten.track({0, 1}, {0, 1}))
      local editor <close> = browser.editor(folder, "batten edit a.batten --no-browser")
      for x = 2, 3 do act(editor, ('"action": "add", "x": %d, "y": 7'):format(x)) end
      local function keys_kept() return #batten.load(folder.path .. "/a.recovered.batten") end
      if signal == "KILL" then browser.wait("the journal", function() return keys_kept() == 4 end) end
      local log = editor:finish(signal)
      assert.are.equal(signal ~= "KILL", log:find("The unsaved work is in a.recovered.batten", 1, true) ~= nil)
      assert.are.same({2, 4}, {#batten.load(folder.path .. "/a.batten"), keys_kept()})
      browser.wait("the status", function() return tonumber(folder:read("editor.end")) == status end)
    end
  end)

  it("gives a script the edited copy, or nil", function()
    local folder <close> = shell.folder()
    folder:write("s.lua", "c = batten.track({0}, {1}) t = batten.edit {c = c, n = 5} print(#c, t and #t.c, t and t.n)")
    for action, printed in pairs {save = "1\t2\t5", cancel = "1\tnil\tnil"} do
      local editor <close> = browser.editor(folder, "env BROWSER=true batten s.lua")
      act(editor, '"action": "add", "x": 2, "y": 7')
      act(editor, '"action": "' .. action .. '"')
      expect.contains(editor:finish(), printed)
      assert.is_false(folder:has("batten.recovered.json"))
    end
  end)

  it("interrupts a script at Ctrl-C, and keeps all its curves, whatever their names", function()
    for _, names in ipairs {'[""] = c, b = c', 'c, ["1"] = c', '["\\xFF"] = c, ["\\u{FF}"] = c'} do
      local folder <close> = shell.folder()
      folder:write("s.lua", ("c = batten.track({0}, {1}) batten.edit {%s} print 'went on'"):format(names))
      local editor <close> = browser.editor(folder, "env BROWSER=true batten s.lua")
      act(editor, '"action": "add", "x": 2, "y": 7')
      local log, keys = editor:finish("INT"), 0
      expect.contains(log, "interrupted")
      expect.lacks(log, "went on")
      for _, curve in pairs(batten.load(folder.path .. "/batten.recovered.json")) do keys = keys + #curve end
      assert.are.equal(3, keys)
    end
  end)

  it("opens BROWSER, or else the system's opener, and works with neither", function()
    for _, case in ipairs {{"mine", "BROWSER='mine --new'"}, {"xdg-open", ""}, {"open", ""}, {nil, ""}} do
      local folder <close> = shell.folder()
      if case[1] then
        folder:write(case[1], '#!/bin/sh\necho "$@" > opened\n')
        folder:output("chmod +x " .. case[1])
      end
      local editor <close> = browser.editor(folder,
        ('env -u BROWSER %s PATH="$PWD" %s/batten edit'):format(case[2], shell.bin))
      browser.wait("the browser", function()
        return not case[1] or folder:has("opened") and folder:read("opened"):find(editor.address, 1, true)
      end)
      assert.are.equal(200, (browser.request(editor.port, "GET", editor.path)))
    end
  end)

  it("sends only what the screen can show of a long table", function()
    local folder <close> = shell.folder()
    local x = batten.linspace(0, 9, 100000)
    batten.write(folder.path .. "/t.csv", {x, x + (x * 1e4):map(math.sin)})
    local editor <close> = browser.editor(folder, "batten edit t.csv --no-browser")
    local answer = act(editor, '"action": "smooth", "value": 0.8')
    expect.contains(answer, '"band"', '"rows"')
    assert.is_true(#answer < 60000)
  end)
end)
