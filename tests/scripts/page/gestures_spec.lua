-- Random gestures in two tabs, with reloads, changes on disk and signals between them. BATTEN_GESTURES sets how many,
-- and BATTEN_SEED which.

local batten = require "batten"
local browser = require "support.browser"
local dkjson = require "dkjson"
local expect = require "support.expect"
local shell = require "support.shell"

local COUNT = tonumber(os.getenv("BATTEN_GESTURES") or "20")
local SEED = tonumber(os.getenv("BATTEN_SEED") or "1")
local KEYS = {
  "]", "[", "a", "c", "i", ".", "up", "right", "left", "delete", "pagedown", "escape", "ctrl z", "ctrl y", "ctrl c",
  "ctrl x", "ctrl v", "ctrl d",
}
local BUTTONS = {"flat", "auto", "joined", "loop", "add_channel", "remove", "undo"}
local JARGON = {"attempt to", "bad arg", "batten.", ".lua", " line ", "beyond what"}

local function any(list) return list[math.random(#list)] end

local World = {}
World.__index = World

function World:path(name) return self.folder.path .. "/" .. (name or "f.json") end

function World:start()
  self.editor = browser.editor(self.folder, "batten edit --no-browser f.json")
  self.page:open(self.editor.address)
end

function World:ask(call)
  call.view = {box = {-1e3, 1e3, -1e3, 1e3}, width = 10, height = 10}
  local _, answer = browser.request(self.editor.port, "POST", self.editor.path .. "call", dkjson.encode(call))
  return dkjson.decode(answer)
end

-- The description of each item that the program holds, by name.
function World:held()
  local held = {}
  for _, item in ipairs(self:ask {action = "look"}.state.items) do
    local state = self:ask {action = "look", item = item.id}.state
    local text = self:ask {action = "export", form = "json", item = item.id, revision = state.revision}.download.text
    held[item.name] = batten.decode(text):describe()
  end
  return held
end

function World:in_file(name)
  local described = {}
  for key, object in pairs(batten.load(self:path(name))) do
    described[key] = type(object) == "userdata" and object:describe() or nil
  end
  return described
end

function World:can_use(id)
  return self.page:run([[const control = document.getElementById(arguments[0]);
    return control.offsetWidth > 0 && !control.disabled]], id)
end

function World:place(is_on_key)
  local box, keys = table.unpack(self.page:run "return [model.box, model.keys]")
  local key = is_on_key and keys[1] and any(keys)
  local is_in_view = key and key[3] > box[1] and key[3] < box[2] and key[4] > box[3] and key[4] < box[4]
  local function within(low, high) return low + (0.1 + 0.8 * math.random()) * (high - low) end
  return is_in_view and {key[3], key[4]} or {within(box[1], box[2]), within(box[3], box[4])}
end

function World:save()
  self.page:press("escape", "ctrl s")
  if self:can_use "overwrite" then self.page:click "#overwrite" end
  assert.are.same(self:held(), self:in_file())
  assert.are.equal(self.stamp, batten.load(self:path()).stamp)
end

local GESTURES = {}

function GESTURES.press(self) self.page:press(any(KEYS), any(KEYS)) end
function GESTURES.drag(self) self.page:drag(self:place(true), self:place()) end
function GESTURES.box(self) self.page:drag(self:place(), self:place()) end
function GESTURES.add(self) self.page:double_click(self:place()) end
function GESTURES.reload(self) self.page:open(self.editor.address) end
function GESTURES.save(self) self:save() end

function GESTURES.click(self)
  local id = any(BUTTONS)
  if self:can_use(id) then self.page:click("#" .. id) end
end

-- It is left half typed, for whatever comes next.
function GESTURES.type(self)
  local id = any {"x", "y", "slope_out", "scale_x"}
  self.page:click_at(self:place(true))
  if self:can_use(id) then self.page:start_typing("#" .. id, any {"1.5", "0,25", "-", "3x", "2"}) end
end

function GESTURES.switch(self)
  local tab = self.page:tab()
  self.page:switch_to(self.other_tab)
  self.other_tab = tab
  self.page:ping()
end

-- Someone else adds a curve and changes a plain value.
function GESTURES.change(self)
  self.stamp = self.stamp + 1
  local theirs = ('"stamp": %d, "theirs%d": {"keys": [[0, 1], [1, %d]]}'):format(self.stamp, self.stamp, self.stamp)
  self.folder:write("f.json", (self.folder:read("f.json"):gsub('"stamp": %d+', theirs)))
  self.original = self.original:gsub('"stamp": %d+', theirs)
  self.has_merged = true
  self:save()
  assert.are.equal(self.stamp, self:in_file()["theirs" .. self.stamp].keys[2].y)
end

-- All that can be undone is, and is saved; so the file is as it was when the program started.
function World:undo_all()
  self.page:press "escape"
  while self:ask {action = "undo", seen = self:ask {action = "look"}.state.seen}.state.can_undo do end
  self.page:ping()
  self:save()
  if not self.has_merged then return assert.are.equal(self.original, self.folder:read("f.json")) end
  self.folder:write("original.json", self.original)
  assert.are.same(self:in_file("original.json"), self:in_file())
end

function GESTURES.signal(self)
  self.page:press "escape"
  local held, signal = self:held(), any {"INT", "TERM", "HUP", "KILL"}
  local is_changed = self:ask {action = "look"}.state.is_changed
  browser.wait("the journal", function()
    return signal ~= "KILL" or not is_changed or self:ask {action = "ping"}.safety.is_whole
  end)
  self.editor:finish(signal)
  self.original, self.has_merged = self.folder:read("f.json"), true
  self:start()
  if self:can_use "restore" then self.page:click "#restore" end
  assert.are.same(held, self:held())
  self:save()
  self.folder:output("rm -f f.recovered*")
  GESTURES.switch(self)
  GESTURES.reload(self)
end

function World:check_page()
  local shown = self.page:run "return {state: model.state, keys: model.keys, hidden: model.hidden}"
  local names, held = {}, self:held()
  for _, item in ipairs(shown.state.items) do
    names[item.name] = held[item.name] or "not held"
    for _, row in ipairs(item.id == shown.state.item and shown.keys or {}) do
      local key = held[item.name].keys[row[1]]
      expect.identical({row[3], row[4]}, key.point or {key.x, type(key.y) == "table" and key.y[row[2]] or key.y})
    end
    if item.id == shown.state.item then assert.are.equal(#held[item.name].keys, shown.state.key_count) end
  end
  assert.are.same(held, names)
  for _, jargon in ipairs(JARGON) do expect.lacks(self.page:text "#message", jargon) end
  assert.are.same({}, self.page:errors())
end

local MIX = {
  "press", "press", "press", "press", "drag", "drag", "box", "add", "add", "click", "click", "type", "type", "switch",
  "switch", "reload", "save", "change", "signal",
}

describe("the editor, under random gestures,", function()
  it("shows what it holds, saves what it shows, and undoes it all", function()
    local folder <close> = shell.folder()
    local page <close> = browser.page(folder)
    if not page then pending("Chromium and chromedriver are not installed") end
    local world = setmetatable({folder = folder, page = page, stamp = 0}, World)
    world.original = shell.read("scripts/examples/ship/ship.json"):gsub("^{", '{"stamp": 0,')
    folder:write("f.json", world.original)
    world:start()
    local _ <close> = setmetatable({}, {__close = function() world.editor:finish("INT") end})
    world.other_tab = page:open_tab(world.editor.address)
    math.randomseed(SEED)
    for step = 1, COUNT do
      local name = any(MIX)
      local has_worked, problem = pcall(function()
        GESTURES[name](world)
        world:check_page()
        if step % 10 == 0 then world:undo_all() end
      end)
      assert(has_worked, ("seed %d, gesture %d (%s): %s"):format(SEED, step, name, tostring(problem)))
    end
  end)
end)
