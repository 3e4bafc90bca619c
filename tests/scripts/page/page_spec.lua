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
    if value then
      folder:output("rm -f *.recovered*")
      batten.save(folder.path .. "/" .. name, value)
    end
    local editor = browser.editor(folder, "batten edit --no-browser " .. name)
    page:open(editor.address)
    return editor
  end

  local function saved(name)
    page:press "ctrl s"
    assert.are.same({}, page:errors())
    return batten.load(folder.path .. "/" .. name)
  end

  local function downloaded(name)
    local path = "Downloads/" .. name
    browser.wait(path, function() return folder:has(path) and folder:read(path) ~= "" end)
    return folder.path .. "/" .. path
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
    expect.near(dofile(downloaded "reading.lua")(5), 2 * (1 - math.exp(-1.75)), 0.05)
    assert.are.equal(table, folder:read("t.csv"))
  end)

  it("gives what is typed to the key that it was typed for", function()
    local _ <close> = edit("a.json", track(), pending)
    page:click_at {1, 3}
    page:start_typing("#y", "2,5")
    page:click_at {4, 2}
    assert.are.equal("Key 4", page:text "#key-name")
    page:start_typing("#y", "9")
    page:press "escape"
    page:type("#x", "5")
    page:press "ctrl z"
    assert.are.same({{0, 1, 2, 4}, {0, 2.5, 1, 2}}, {saved("a.json"):keys()})
    page:start_typing("#y", "0.9x")
    page:press "ctrl s"
    assert.are.equal("“0.9x” is not a number.", page:text "#message")
  end)

  it("shows one tab what the other has done", function()
    local editor <close> = edit("a.json", {a = track(), b = track()}, pending)
    page:click_at {1, 3}
    local first = page:open_tab(editor.address)
    local second = page:tab()
    page:press("pagedown", "]", "delete")
    page:switch_to(first)
    page:press "delete"
    page:switch_to(second)
    page:press "pageup"
    assert.are.equal("3 keys", page:text "#count")
    page:close_tab(first)
    local file = saved("a.json")
    assert.are.same({{0, 2, 4}, {1, 2, 4}}, {(file.a:keys()), (file.b:keys())})
  end)

  it("says where the work is when the program has gone, and offers it next time", function()
    local editor <close> = edit("lost.json", track(), pending)
    page:double_click {3, 3}
    page:ping()
    editor:finish("KILL")
    page:ping()
    expect.contains(page:text "#gone", "Your unsaved work is in lost.recovered.json.")
    local _ <close> = edit("lost.json", nil, pending)
    page:press "enter"
    assert.are.equal(5, #saved("lost.json"))
  end)

  it("hands the keys back to the plot after a click on a control", function()
    local _ <close> = edit("a.json", track(), pending)
    page:press "i"
    assert.are.equal("There is a key here already.", page:text "#message")
    page:choose("method", "akima")
    page:press "a"
    assert.are.equal("Key 4, and 3 more", page:text "#key-name")
    page:click "#fit"
    page:press("up", "up")
    page:click "#undo"
    page:press " "
    assert.are.same({"Pause", "akima"}, {page:text "#play", page:value "method"})
    assert.is_true(saved("a.json")(0) > 0)
  end)

  it("adds a key to the line that is clicked, and none in a derivative's plot", function()
    local _ <close> = edit("a.json", batten.track({0, 4}, {{0, 1, 2}, {0, 1, 2}}), pending)
    page:click "#rates"
    page:double_click {2, 2}
    assert.are.equal("Key 2, channel 3", page:text "#key-name")
    page:double_click {1, -0.9}
    assert.are.equal(3, #saved("a.json"))
  end)

  it("counts in frames, scales by a grip and by typing, and pastes", function()
    local _ <close> = edit("a.json", track(), pending)
    page:choose("snap", "frames")
    page:type("#fps", "abc")
    expect.contains(page:text "#message", "not a number")
    page:type("#fps", "10")
    page:press("escape", "]", "]")
    assert.are.same({"10", "40"}, {page:value "x", page:text "text.x:last-of-type"})
    page:press("enter", "5", "enter", "escape", "a")
    local grip = page:run "return view.fromPixels(gripsOf(view.frameOf()).grips[1].pixel)"
    page:drag(grip, {grip[1] - 2, grip[2]})
    page:press("s", "2", "enter", "escape", "ctrl c", ".", "ctrl v")
    assert.are.same({0, 0.1, 0.6, 0.7, 2, 2.1, 4, 4.1}, (saved("a.json"):keys()))
  end)

  it("makes a file from nothing: a path point by point, and a track with named channels", function()
    if folder then folder:write("new.json", "{}") end
    local _ <close> = edit("new.json", nil, pending)
    page:press "n"
    page:choose("starter", "path")
    page:type("#item-name", "Weg")
    page:choose("snap", "grid")
    for _, point in ipairs {{-40, -40}, {40, -40}, {40, 40}, {-40, -40}} do page:click_at(point) end
    page:press("n", "enter", "f2", "b", "enter", "ctrl d")
    page:click "#remove"
    page:press "n"
    page:choose("starter", "track")
    page:type("#item-name", "colour")
    page:click "#add_channel"
    page:click "#edit-channel"
    page:type("#channel-name", "red")
    page:press("]", "e", "i", "n", "-", "s", "escape")
    local file = saved("new.json")
    assert.are.same({closed = true, kind = "path", version = 1,
      keys = {{point = {-40, -40}}, {point = {40, -40}}, {point = {40, 40}}}}, file.Weg:describe())
    assert.are.same({"red", "in-sine", 0},
      {page:text "#channels button", file.colour:describe().keys[1].ease, file.b:length()})
  end)

  it("extends an open path round a corner, from either end", function()
    local _ <close> = edit("a.json", batten.path {{0, 0}, {5, 0}, {10, 0}}, pending)
    page:press("-", "-", "-", "-")
    page:choose("snap", "grid")
    for _, point in ipairs {{14, 0}, {12, 4}, {4, 4}} do page:double_click(point) end
    page:click_at {0, 0}
    page:double_click {2, -4}
    local x = {}
    for i, key in ipairs(saved("a.json"):describe().keys) do x[i] = key.point[1] end
    assert.are.same({2, 0, 5, 10, 14, 12, 4}, x)
  end)

  it("shows a table's names, dates, notes and digits, and lets its columns be chosen", function()
    local rows = "when,p,big\n2025-03-04T10:00,1016.47,12000000\n2025-03-04T11:00,,12000300\n"
    if folder then folder:write("t.csv", rows .. "2025-03-04T12:00,1016.9,12000900\n") end
    local _ <close> = edit("t.csv -y 2,3", nil, pending)
    assert.are.same({"when", "p", "2025-03-04 10:00:00 → 1016.47"},
      {page:text "#x-axis", page:text "#y-axis", page:text "#readout"})
    expect.contains(page:text "#notes", "skipped 1 row")
    page:press "ctrl s"
    assert.are.equal(3, #batten.load(downloaded "curves.json").big)
    page:choose("y_column", "3")
    assert.are.equal("12000000", page:text "text.y")
    assert.is_true(page:run [[return document.querySelector("text.y").getBBox().x >= 0]])
  end)

  it("shows a table on logarithms, and exports it", function()
    if folder then folder:write("l.csv", "e,mu\n0.01,1000\n1,10\n100,0.1\n") end
    local _ <close> = edit("l.csv --log xy", nil, pending)
    assert.are.same({"0.01", "0.01 → 1000"}, {page:text "text.x", page:text "#readout"})
    page:click "#export"
    page:choose("form", "lua")
    page:type("#tolerance", "x")
    expect.contains(page:text "#export-refusal", "not a number")
    page:type("#tolerance", "0,01")
    expect.near(dofile(downloaded "mu.lua")(10), 1, 0.01)
  end)

  it("keeps the plot and a refusal in view in a small window", function()
    local _ <close> = edit("a.json", track(), pending)
    page:resize(800, 600)
    page:press("]", "]")
    page:type("#weight_out", "-1")
    local is_in_view = page:run [[return ["plot", "message", "weight_out"].every((id) => {
      const box = document.getElementById(id).getBoundingClientRect();
      return box.height > 0 && box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth})]]
    page:resize(1280, 760)
    assert.is_true(is_in_view)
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
