-- The SDL2 example, with no display. It is built on request, by `make example`.

local expect = require "support.expect"
local shell = require "support.shell"

local SHIP = "SDL_VIDEODRIVER=dummy ASAN_OPTIONS=detect_leaks=0 ship "
local SOURCE = "scripts/examples/ship/ship.json"

local function needs_ship(pending)
  if not shell.exists(shell.bin .. "/ship") then pending("`make example` has not built it") end
end

describe("the ship", function()
  it("follows its path at constant speed", function()
    needs_ship(pending)
    local folder <close>, animation, frames = shell.folder(), require("batten").load(SOURCE), 0
    local shown = folder:output(SHIP .. shell.quote(shell.in_project(SOURCE)) .. " 12")
    for frame, x, y, scale in shown:gmatch("frame (%d+) at (%S+) (%S+) scale (%S+)") do
      local time = frame / 60
      expect.near({tonumber(x), tonumber(y)}, {animation.path:at(animation.speed * time)}, 1e-6)
      expect.near(tonumber(scale), animation.scale(time), 1e-6)
      frames = frames + 1
    end
    assert.are.equal(12, frames)
  end)

  it("in C alone flies the same, and follows its JSON as that is saved", function()
    needs_ship(pending)
    local folder <close>, batten, in_c = shell.folder(), require "batten", SHIP:gsub("ship $", "ship-c ")
    local source = shell.quote(shell.in_project(SOURCE))
    assert.are.equal(folder:run(SHIP .. source .. " 3").out, folder:run(in_c .. source .. " 3").out)
    local animation = batten.load(SOURCE)
    for name, x in pairs {["a.json"] = 111, ["moved.json"] = 222} do
      animation.path = batten.path {{x, 9}}
      batten.save(folder.path .. "/" .. name, animation)
    end
    folder:write("broken.json", '{"speed": 1}')
    local shown = folder:converse("exec env " .. in_c .. "a.json 100000", {
      "expect:at 111.0", "run:mv broken.json a.json", "expect:ship: a.json: ", "expect:at 111.0",
      "run:mv moved.json a.json", "expect:ship: loaded", "expect:at 222.0", "send:\3",
    })
    expect.lacks(shown:match("at 222.*"), "at 111")
  end)

  it("reloads a saved file, and keeps the last good animation while the file is broken", function()
    needs_ship(pending)
    local folder <close> = shell.folder()
    local function parked_at(x)
      return ("return {speed = 0, path = batten.path {{%d, 9}}, colour = batten.track({0}, {{1, 1, 1}}), %s}")
        :format(x, "scale = batten.track({0}, {1})")
    end
    folder:write("a.lua", parked_at(111))
    folder:write("moved.lua", parked_at(222))
    folder:write("broken.lua", "return {speed = 0, path = batten.path {{1}}}")
    folder:write("endless.lua", "while true do end")
    local shown = folder:converse("exec env " .. SHIP .. "a.lua 100000", {
      "expect:at 111.0", "run:mv broken.lua a.lua", "expect:ship: a.lua:1: batten.path", "expect:at 111.0",
      "run:mv endless.lua a.lua", "expect:runs for too long", "expect:at 111.0",
      "run:mv moved.lua a.lua", "expect:ship: loaded", "expect:at 222.0", "send:\3",
    })
    expect.lacks(shown:match("at 222.*"), "at 111")
  end)
end)
