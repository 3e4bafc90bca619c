-- Answers the page. The page only draws and listens; all that is known of curves is here.
--
-- 1. serve.lua runs the server, and guard.lua lets through only the calls of our own page.
-- 2. A *call* names an action, and says what the *view* shows. This file checks it, and hands it on.
-- 3. The *document* (document.lua) has *items*, such as curves and paths. Each has a *state*, which never changes: an
--    edit makes a new one from a *draft* (draft.lua, curve_edits.lua, path_edits.lua), and undo goes back to an old.
-- 4. The *answer* has all that is to be drawn: the plot from picture.lua, and the panels from inspector.lua.
--
-- file.lua reads and saves the document, and exports.lua makes downloads.

local check = require "batten.base.check"
local exports = require "batten.editor.exports"
local editor_file = require "batten.editor.file"
local inspector = require "batten.editor.inspector"
local picture = require "batten.editor.picture"
local selection = require "batten.editor.selection"
local text = require "batten.base.text"

local A_NUMBER = {expected = "a finite number", accepts = check.is_finite}
local A_STEP = check.A_POSITIVE
local A_FLAG, A_WORD, A_POSITION = check.a "boolean", check.a "string", check.whole(1, 1 << 31)

local function list_of(rule, most)
  return {expected = "a list, each " .. rule.expected, accepts = function(list)
    if type(list) ~= "table" or #list > most then return false end
    for _, item in ipairs(list) do
      if not rule.accepts(item) then return false end
    end
    return true
  end}
end

local A_BOX = {
  expected = "four numbers",
  accepts = function(box) return list_of(A_NUMBER, 4).accepts(box) and #box == 4 end,
}
local VIEW_RULES = {
  box = A_BOX, width = check.whole(1, 6000), height = check.whole(1, 6000), hidden = list_of(A_POSITION, 65535),
  overlays = list_of(A_WORD, 16), rates = A_FLAG,
}
local CALL_RULES = {
  action = A_WORD, view = check.a "table", time = A_NUMBER, gesture = A_NUMBER, x = A_NUMBER, y = A_NUMBER,
    dx = A_NUMBER, dy = A_NUMBER,
  value = A_NUMBER, step_x = A_STEP, step_y = A_STEP, tolerance = A_STEP, key = A_POSITION, channel = A_POSITION,
    index = A_POSITION,
  keys = check.whole(-1, 1), channels = check.whole(-1, 1), box = A_BOX, extend = A_FLAG, broken = A_FLAG,
    weighted = A_FLAG,
  on = A_FLAG, name = A_WORD, side = check.one_of {"in", "out"}, kind = check.one_of {"auto", "flat", "joined"},
  field = check.one_of {"x", "y", "slope_in", "slope_out", "weight_in", "weight_out", "in_x", "in_y", "out_x", "out_y"},
  form = check.one_of {"h", "glsl", "lua", "css", "json", "batten"}, type = check.one_of {"float", "double", "int32"},
}

---@class batten.Session
---@field document batten.Document
---@field file batten.EditorFile? its file
---@field title string
---@field gives_back boolean? whether a script waits for the result
---@field outcome ("done"|"cancelled")? once the user has finished
local Session = {}
Session.__index = Session

-- Each may add to the answer.
local ACTIONS = {look = function() end}

for action in ("move add delete handle tangents ease set method basis loop extrapolate"):gmatch("%a+") do
  ACTIONS[action] = function(self, call, answer) answer.notice = self.document:edit(action, call) end
end

for _, action in ipairs {"pick", "box", "none", "step"} do
  ACTIONS[action] = function(self, call)
    local state = self.document:item().state
    if state.description then self.document:select(selection[action](state, call)) end
  end
end

function ACTIONS.hello(self, _, answer)
  answer.catalogue = inspector.catalogue()
  answer.catalogue.title, answer.catalogue.gives_back = text.printable(self.title), self.gives_back
end

function ACTIONS.bounds(self, call, answer) answer.bounds = picture.bounds(self.document:item(), call.view) end
function ACTIONS.undo(self) self.document:undo() end
function ACTIONS.redo(self) self.document:redo() end
function ACTIONS.abandon(self, call) self.document:abandon(call.gesture) end
function ACTIONS.smooth(self, call) self.document:smooth(call) end
function ACTIONS.export(self, call, answer) answer.download = exports.file(self.document:item(), call) end
function ACTIONS.lua(self, _, answer) answer.clipboard = exports.lua(self.document:item().state.object) end
function ACTIONS.cancel(self) self.outcome = "cancelled" end

function ACTIONS.choose(self, call)
  local item = self.document.items[call.index] or check.fail("there is no such curve")
  item.state = item.state or item.fit()
  self.document.current = call.index
end

function ACTIONS.save(self, call, answer)
  if self.gives_back then
    self.outcome = "done"
  elseif not self.file then
    answer.download = {name = "curves.json", text = editor_file.as_json(self.document)}
    answer.notice = "This has no file of its own to be saved in, so it is a download."
    for _, item in ipairs(self.document:changed()) do item.saved = item.state.object end
  elseif self.file:save(self.document, call.on) then
    answer.notice = "Saved."
  else
    answer.has_conflict = true
  end
end

function ACTIONS.reload(self, _, answer)
  self.document = (self.file or check.fail("there is no file")):open()
  answer.notice = "Loaded the file again."
end

local function cause_of(problem)
  local words = type(problem) == "table" and problem.wrong_call or tostring(problem)
  return text.printable(check.cause(words))
end

---@param call table
---@return table answer
function Session:answer(call)
  local view, answer = check.options(check.options(call, CALL_RULES).view, VIEW_RULES), {}
  if call.action == "ping" then return answer end
  if not (view.box and view.width and view.height) then check.fail("the call has no view") end
  if call.action ~= "probe" then
    local is_done, problem = pcall(ACTIONS[call.action] or check.fail("there is no such action"), self, call, answer)
    answer.refusal, answer.outcome = not is_done and cause_of(problem) or nil, self.outcome
    answer.state, answer.picture = inspector.state(self.document), picture.draw(self.document:item(), view)
  end
  answer.markers = call.time and picture.markers(self.document:item(), call.time, view)
  return answer
end

---@param fields {document: batten.Document, file: batten.EditorFile?, title: string, gives_back: boolean?}
---@return batten.Session
return function(fields)
  return setmetatable(fields, Session)
end
