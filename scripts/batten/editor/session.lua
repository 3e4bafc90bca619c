-- Answers the page. The page only draws and listens; all that is known of curves is here.
--
-- 1. serve.lua runs the server, and guard.lua lets through only the calls of our own page.
-- 2. A *call* (calls.lua) names an action, and says what its tab shows: an item, the *revision* of that, the selected
--    keys and the view. The session keeps none of that, so tabs cannot disturb each other. An edit whose revision is
--    not the latest is refused, since its user has not seen what it would change.
-- 3. actions.lua does it. The *document* (document.lua) is a list of *items* (item.lua), which never change: an edit
--    makes a new one from a *draft* (draft.lua and the files of edits), and undo goes back to an old list.
-- 4. The *answer* has all that is to be drawn: the plot from picture.lua, and the panels from inspector.lua.
--
-- file.lua reads and saves the document, through splice.lua. journal.lua keeps what is unsaved.

local actions = require "batten.editor.actions"
local check = require "batten.base.check"
local check_call = require "batten.editor.calls"
local in_page_words = require "batten.editor.words"
local inspector = require "batten.editor.inspector"
local items = require "batten.editor.item"
local new_journal = require "batten.editor.journal"
local picture = require "batten.editor.picture"
local selection = require "batten.editor.selection"
local splice = require "batten.editor.splice"
local text = require "batten.base.text"

---@class batten.Session
---@field document batten.Document
---@field file batten.EditorFile?
---@field title string
---@field first integer? the id of the item that a new tab shows
---@field gives_back boolean? whether a script waits for the result
---@field is_fixed boolean? whether the list of items cannot be edited
---@field reserved table<string, any>? names that no item may take
---@field choose_columns (fun(item: batten.EditorItem, x: integer?, y: integer?): batten.EditorItem[])? of a table
---@field clipboard batten.Clipboard?
---@field journal batten.Journal
---@field outcome ("done"|"cancelled")? once the user has finished
local Session = {}
Session.__index = Session

---@return table<string, any>
function Session:reserved_names()
  return self.file and self.file:other_names() or self.reserved or {}
end

-- The item of an id, or else the one to start with.
function Session:item_for(id)
  local item = self.document:item(id) or self.document:item(self.first) or self.document.items[1]
  if item then items.state_of(item) end
  return item
end

function Session:tab_of(call)
  local item = self:item_for(call.item)
  local is_same = item and item.id == call.item
  return {
    id = item and item.id,
    picks = is_same and selection.from_page(item.state, call.selection) or {},
    is_behind = call.item ~= nil and not (is_same and item.state.revision == call.revision),
  }
end

-- What the page is to say if the program goes.
function Session:safety()
  local journal = self.journal
  return {
    path = journal.path and text.printable(journal.path),
    is_whole = journal.items == self.document.items,
    has_failed = journal.has_failed,
  }
end

function Session:show(call, tab, answer)
  local item = self:item_for(tab.id)
  local picks = item and item.id == tab.id and tab.picks or {}
  answer.state = inspector.state(self.document, item, picks)
  answer.state.recovered = self.file and self.file.recovered[1] and text.printable(self.file.recovered[1])
  answer.selection = item and selection.for_page(item.state, picks)
  answer.picture = item and picture.draw(item, picks, call.view) or {}
end

---A ping, and a probe for the markers, get a picture only if the document has changed.
---@param call table
---@return table answer
function Session:answer(call)
  check_call(call)
  local tab = self:tab_of(call)
  local answer = {is_behind = tab.is_behind}
  local is_idle = call.action == "ping" or call.action == "probe"
  if not is_idle then
    local action = actions[call.action] or check.fail("there is no such action")
    local is_done, problem = pcall(action, self, call, tab, answer)
    answer.refusal = not is_done and in_page_words(problem) or nil
  end
  if not is_idle or call.seen ~= self.document.revision then self:show(call, tab, answer) end
  local item = self:item_for(tab.id)
  if call.time and (answer.state or call.action == "probe") then
    answer.markers = item and picture.markers(item, call.time, call.view) or {}
  end
  answer.outcome = self.outcome
  answer.safety = self:safety()
  return answer
end

---@param fields table of a session, but for its journal
---@return batten.Session
return function(fields)
  local self = setmetatable(fields, Session)
  local function content()
    return self.file and self.file:content(self.document.items) or splice.as_json(self.document.items)
  end
  self.journal = new_journal(self.file and self.file.path or "batten.json", content)
  return self
end
