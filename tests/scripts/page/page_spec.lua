-- The page in Chromium, with real drags and keys.

local batten = require "batten"
local browser = require "support.browser"
local expect = require "support.expect"
local shell = require "support.shell"

describe("the editor's page", function()
  local folder, page

  lazy_setup(function()
    folder = shell.folder()
    page = browser.page(folder)
  end)

  lazy_teardown(function()
    local _ <close> = folder
    local _ <close> = page
  end)

  local function edit(name, value, pending)
    if not page then pending("Chromium and chromedriver are not installed") end
    if value then batten.save(folder.path .. "/" .. name, value) end
    local editor = browser.editor(folder, "batten edit --no-browser " .. name)
    page:open(editor.address)
    return editor
  end

  local function saved(name)
    page:press "ctrl s"
    for _, entry in ipairs(page:command("POST", "/se/log", {type = "browser"})) do
      expect.contains(entry.message, "ERR_CONNECTION")
    end
    return batten.load(folder.path .. "/" .. name)
  end

  local function track() return batten.track({0, 1, 2, 4}, {0, 3, 1, 2}) end

  it("drags, adds, selects and deletes keys", function()
    local _ <close> = edit("a.json", track(), pending)
    page:drag({1, 3}, {1.5, 2.5})
    expect.near({saved("a.json"):key(2)}, {1.5, 2.5}, 0.02)
    page:choose("snap", "grid")
    page:double_click {3.05, 0.55}
    expect.identical({saved("a.json"):key(4)}, {3, 0.5})
    page:drag({1.2, 0.2}, {3.5, 2.9})
    page:press "delete"
    assert.are.equal(2, #saved("a.json"))
    page:press("ctrl z", "ctrl z", "ctrl z", "ctrl shift z")
    assert.are.equal(4, #saved("a.json"))
  end)

  it("drags handles, and chooses easings and methods", function()
    local _ <close> = edit("a.json", track(), pending)
    page:drag({2, 1}, {2, 1})
    page:drag({2 + 2 / 3, 1}, {3, 2})
    expect.near(saved("a.json"):derivative {2 - 1e-9, 2}, {1, 1}, 0.03)
    page:drag({2 - 1 / 3, 2 / 3}, {1.5, 2}, "alt")
    expect.near(saved("a.json"):derivative {2 - 1e-9, 2}, {-2, 1}, 0.03)
    page:click "#easings [value=out-bounce]"
    page:choose("method", "akima")
    page:choose("after", "pingpong")
    local description = saved("a.json"):describe()
    assert.are.same({"akima", "pingpong", "out-bounce"}, {description.method, description.extrapolate.after,
      description.keys[3].ease})
    page:click "#overlays [title=spline]"
    page:click "#rates"
    assert.are.same({3, 3}, {page:count ".line", page:count ".overlay"})
  end)

  it("works by the keyboard alone, and says why it refuses", function()
    local _ <close> = edit("a.json", {["<b>one</b>"] = track(), two = batten.track({0, 1}, {{0, 1}, {1, 2}})}, pending)
    assert.are.same({"<b>one</b>", 0}, {page:text "#items button", page:count "b"})
    page:press("]", "]", "right", "shift up")
    expect.near({saved("a.json")["<b>one</b>"]:key(2)}, {1.1, 3.5})
    page:press("enter", "2", "enter")
    expect.contains(page:text "#message", "Two keys cannot be at x = 2")
    page:type("#y", "1,25")
    page:press("escape", "pagedown", ".", ".", "i", "c", "down")
    local file = saved("a.json")
    assert.are.same({1.1, 1.25}, {file["<b>one</b>"]:key(2)})
    assert.is_true(#file.two == 3 and select(3, file.two:key(2)) < 1.04)
    page:click "#channels button"
    assert.are.equal(1, page:count ".line")
  end)

  it("plays, keeps unsaved work over a reload, and says when the program has gone", function()
    local editor <close> = edit("a.json", track(), pending)
    page:press " "
    browser.wait("the marker", function() return page:run "return model.time" > 0.2 end)
    page:press " "
    local marker = page:run "return model.markers[0].at"
    expect.near(marker[2], track()(marker[1]))
    page:double_click {3, 3}
    page:open(editor.address)
    assert.are.equal("5 keys", page:text "#count")
    folder:write("a.json", '{"keys": [[0, 0]]}')
    page:press "ctrl s"
    page:click "#overwrite"
    browser.wait("the save", function() return #batten.load(folder.path .. "/a.json") == 5 end)
    editor:finish("INT")
    browser.wait("the news", function() return page:text("#gone"):find("has stopped") end)
  end)

  it("smooths a table, and exports the fit as a download", function()
    local table = dofile("scripts/docs/recipe_data.lua")["standards.csv"]
    if folder then folder:write("t.csv", table) end
    local _ <close> = edit("t.csv", nil, pending)
    page:click "#smoothness"
    expect.contains(page:text "#df", "degrees of freedom")
    page:click "#export"
    page:choose("form", "lua")
    page:click "#download"
    browser.wait("the download", function() return folder:has("Downloads/reading.lua") end)
    expect.near(dofile(folder.path .. "/Downloads/reading.lua")(5), 2 * (1 - math.exp(-1.75)), 0.05)
    assert.are.equal(table, folder:read("t.csv"))
  end)

  it("changes the ship while that runs", function()
    if not shell.exists(shell.bin .. "/ship") then pending("`make example` has not built it") end
    local animation = batten.load("scripts/examples/ship/ship.json")
    animation.speed = 0
    local _ <close> = edit("ship.json", animation, pending)
    local ship <close> = browser.start(folder, "game",
      "env SDL_VIDEODRIVER=dummy ASAN_OPTIONS=detect_leaks=0 ship ship.json 100000", "at 120%.0")
    page:click "#items [title=path]"
    page:choose("snap", "grid")
    page:drag({120, 300}, {200, 400})
    page:press "ctrl s"
    assert(browser.wait("the ship", function() return ship:log():find("at 200.000000 400.000000", 1, true) end))
  end)
end)
