-- A tab of the editor with no browser: it calls a session as the page does.

local batten = require "batten"
local items = require "batten.editor.item"
local new_document = require "batten.editor.document"
local new_file = require "batten.editor.file"
local new_session = require "batten.editor.session"

local editor = {}

-- The page gets it as JSON.
local function expect_plain(value)
  assert(value == value and type(value) ~= "function" and type(value) ~= "userdata", "an answer must be plain")
  for _, item in pairs(type(value) == "table" and value or {}) do expect_plain(item) end
end

local Tab = {}
Tab.__index = Tab

-- Gives the object that the tab then shows, and the answer.
function Tab:__call(action, call)
  call = call or {}
  local state = self.state or {}
  for name, value in pairs {
    action = action, tab = tostring(self), item = state.item, revision = state.revision, seen = state.seen,
    numbering = state.numbering, selection = self.selection, time = 0.5,
    view = {box = {-1, 5, -5, 9}, width = 100, height = 100, rates = true, overlays = {"spline"}, hidden = self.hidden},
  } do
    call[name] = call[name] or value
  end
  local answer = self.session:answer(call)
  expect_plain(answer)
  self.state, self.selection = answer.state, answer.selection
  local item = self.session.document:item(self.state.item)
  return item and item.state.object, answer
end

function Tab:answer(...) return select(2, self(...)) end

function Tab:choose(name)
  for _, item in ipairs(self:answer("look").state.items) do
    if item.name == name then return self("choose", {id = item.id}) end
  end
  error("no item is called " .. name)
end

function editor.tab(session)
  local tab = setmetatable({session = session}, Tab)
  tab("hello")
  return tab
end

function editor.on(object)
  return editor.tab(new_session {document = new_document {items.of("one", object)}, title = "t"})
end

function editor.open(path)
  local file = new_file(path)
  return editor.tab(new_session {document = file:open(), file = file, title = "f"})
end

function editor.track() return batten.track({0, 1, 2, 4}, {0, 3, 1, 2}) end

return editor
