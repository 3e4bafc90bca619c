local batten = require "batten"
local browser = require "support.browser"
local expect = require "support.expect"
local shell = require "support.shell"

local function call(fields) return '{"view": {"box": [0, 9, 0, 9], "width": 300, "height": 200}, ' .. fields .. "}" end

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

  it("leaves a recovery file at Ctrl-C", function()
    local folder <close> = shell.folder()
    batten.save(folder.path .. "/a.batten", batten.track({0, 1}, {0, 1}))
    local editor <close> = browser.editor(folder, "batten edit a.batten --no-browser")
    browser.request(editor.port, "POST", editor.path .. "call", call '"action": "add", "x": 2, "y": 7')
    expect.contains(editor:finish("INT"), "The unsaved work is in a.recovered.batten")
    assert.are.same({2, 3}, {#batten.load(folder.path .. "/a.batten"),
      #batten.load(folder.path .. "/a.recovered.batten")})
  end)

  it("gives a script the edited copy, or nil", function()
    local folder <close> = shell.folder()
    folder:write("s.lua", "c = batten.track({0}, {1}) t = batten.edit {c = c, n = 5} print(#c, t and #t.c, t and t.n)")
    for action, printed in pairs {save = "1\t2\t5", cancel = "1\tnil\tnil"} do
      local editor <close> = browser.editor(folder, "env BROWSER=true batten s.lua")
      browser.request(editor.port, "POST", editor.path .. "call", call '"action": "add", "x": 2, "y": 7')
      assert.are.equal(200, (browser.request(editor.port, "POST", editor.path .. "call",
        call('"action": "' .. action .. '"'))))
      expect.contains(editor:finish(), printed)
    end
  end)

  it("sends only what the screen can show of a long table", function()
    local folder <close> = shell.folder()
    local x = batten.linspace(0, 9, 100000)
    batten.write(folder.path .. "/t.csv", {x, x + (x * 1e4):map(math.sin)})
    local editor <close> = browser.editor(folder, "batten edit t.csv --no-browser")
    local _, answer = browser.request(editor.port, "POST", editor.path .. "call",
      call '"action": "smooth", "value": 0.8')
    expect.contains(answer, '"band"', '"rows"')
    assert.is_true(#answer < 60000)
  end)
end)
