-- What each action of the page does. It gets the session, the call and the *tab*: the item that the page shows, and
-- the keys that it has selected, which the action may change. It may add to the answer.

local batten = require "batten"
local channel_edits = require "batten.editor.channel_edits"
local check = require "batten.base.check"
local clipboard = require "batten.editor.clipboard"
local curve_edits = require "batten.editor.curve_edits"
local drafts = require "batten.editor.draft"
local exports = require "batten.editor.exports"
local inspector = require "batten.editor.inspector"
local items = require "batten.editor.item"
local list_edits = require "batten.editor.list_edits"
local path_edits = require "batten.editor.path_edits"
local picture = require "batten.editor.picture"
local selection = require "batten.editor.selection"
local splice = require "batten.editor.splice"
local text = require "batten.base.text"

---@class batten.Tab
---@field id integer? of its item
---@field picks batten.Pick[]
---@field is_behind boolean whether that item has changed since the page drew it

local STALE = "this was changed elsewhere, so nothing was done; the page now shows it as it is"
local OF_EVERY_CHANNEL = {add = true, delete = true, cut = true, ease = true, paste = true}

local actions = {}

local function item_of(session, tab)
  return session.document:item(tab.id) or check.fail("there is no curve yet; make one with New")
end

-- The item, for a call that must have seen it as it is.
local function current_item(session, call, tab)
  if tab.is_behind or call.item ~= tab.id then check.fail(STALE) end
  local item = item_of(session, tab)
  if call.key and call.numbering ~= item.state.numbering then check.fail(STALE) end
  return item
end

local function name_of(path) return text.printable(path:match("[^/]*$")) end

-- ---- Looking ----

function actions.look() end

function actions.hello(session, _, _, answer)
  answer.catalogue = inspector.catalogue()
  answer.catalogue.title = text.printable(session.title)
  answer.catalogue.gives_back = session.gives_back
  answer.catalogue.is_fixed = session.is_fixed
end

function actions.bounds(session, call, tab, answer)
  answer.bounds = tab.id and picture.bounds(item_of(session, tab), call.view) or {0, 1, 0, 1}
end

function actions.choose(session, call, tab)
  items.state_of(session.document:item(call.id) or check.fail("that curve is no longer there"))
  if call.id ~= tab.id then tab.picks = {} end
  tab.id = call.id
end

for _, action in ipairs {"pick", "box", "none", "step"} do
  actions[action] = function(session, call, tab)
    local state = tab.id and current_item(session, call, tab).state
    if state and state.description then tab.picks = selection[action](state, tab.picks, call) end
  end
end

-- ---- Editing an item ----

-- Where an edit starts from: the state and the selection before its gesture.
local function start_of(session, call, tab)
  local item = current_item(session, call, tab)
  local step, is_latest = session.document:step_of(call.gesture)
  if step and not (is_latest and step.id == item.id) then check.fail(STALE) end
  if not step then return item, tab.picks end
  return session.document.item_before(step), step.picks or {}
end

local function commit(session, call, tab, changes, picks)
  local list = items.changed(session.document.items, changes)
  session.document:commit(list, {id = tab.id, picks = picks, gesture = call.gesture, tab = call.tab})
end

local function has_moved_in_x(draft, before)
  for _, pick in ipairs(draft.selection) do
    local old = before.description.keys[pick.key]
    if not old or old.x ~= draft.description.keys[pick.key].x then return true end
  end
  return false
end

-- An edit that fails changes nothing.
local function apply(session, call, tab, answer, edit)
  local item, picks = start_of(session, call, tab)
  if item.table then check.fail("this is a fit to a table; export it as JSON to edit its keys") end
  local draft = drafts.of(item.state, picks)
  if not edit then check.fail("a %s has no such thing", draft.description.kind) end
  edit(draft, call, session.clipboard)
  local object = batten.restore(draft.description)
  if draft.description.kind == "curve" and #object ~= #draft.description.keys then
    check.fail("that would merge two keys")
  end
  local changes = {[item.id] = items.with(item, {state = draft:finish(object)})}
  if session.file and draft.channel_names and not item.state.channel_names then
    session.file:version_for(items.changed(session.document.items, changes))
  end
  commit(session, call, tab, changes, picks)
  tab.picks = draft.selection
  answer.notice = draft.notice
  if (call.view.hidden or {})[1] and (OF_EVERY_CHANNEL[call.action] or has_moved_in_x(draft, item.state)) then
    answer.notice = "All channels share their keys, so this changed the hidden ones too."
  end
end

local function edit_for(session, tab, action)
  local description = item_of(session, tab).state.description
  if description and description.kind == "path" then return path_edits[action] end
  return curve_edits[action] or channel_edits[action]
end

for action in ([[move scale add draw delete handle tangents ease set method basis loop extrapolate
  add_channel remove_channel name_channel]]):gmatch("%S+") do
  actions[action] = function(session, call, tab, answer)
    apply(session, call, tab, answer, edit_for(session, tab, action))
  end
end

function actions.copy(session, call, tab, answer)
  session.clipboard = clipboard.copy(current_item(session, call, tab).state, tab.picks)
  local noun = session.clipboard.kind == "path" and "point" or "key"
  answer.notice = ("Copied %s."):format(text.count(#session.clipboard.keys, noun))
end

-- A cut takes out whole keys, so it copies all their channels.
function actions.cut(session, call, tab, answer)
  local state = current_item(session, call, tab).state
  local held = clipboard.copy(state, tab.picks)
  for k = 1, held.width do held.channels[k] = k end
  apply(session, call, tab, answer, edit_for(session, tab, "delete"))
  session.clipboard = held
end

function actions.paste(session, call, tab, answer) apply(session, call, tab, answer, clipboard.paste) end

function actions.smooth(session, call, tab)
  local item = start_of(session, call, tab)
  if not item.table then check.fail("only a table has a smoothness") end
  commit(session, call, tab, {[item.id] = items.with(item, {state = item.table.fit(call.value)})})
end

function actions.columns(session, call, tab)
  if not session.choose_columns then check.fail("the columns cannot be chosen again") end
  local list = session.choose_columns(current_item(session, call, tab), call.x_column, call.y_column)
  session.document:commit(list, {id = tab.id, tab = call.tab})
  tab.id = list[1].id
end

-- ---- Editing the list ----

for action, edit in pairs(list_edits) do
  actions[action] = function(session, call, tab)
    if session.is_fixed then check.fail("here curves cannot be added, named or taken away") end
    local item = action ~= "new" and current_item(session, call, tab) or nil
    local changes, shown = edit(session.document.items, item, call, session:reserved_names())
    if not next(changes) then return end
    if session.file then session.file:version_for(items.changed(session.document.items, changes)) end
    if action ~= "remove" then tab.id = shown end
    commit(session, call, tab, changes)
    if action ~= "rename" then tab.picks = {} end
    tab.id = shown
  end
end

-- ---- History ----

-- The tab goes to where the step was, and keeps its selection if that still means the same keys.
local function follow(session, tab, step, shown)
  local item = session.document:item(step.id) or session.document:item(tab.id)
  local keeps_picks = item and shown and item.id == shown.id and item.state.numbering == shown.state.numbering
  local is_at_step = item and item.id == step.id
  if not keeps_picks then tab.picks = is_at_step and step.picks or {} end
  tab.id = item and item.id
end

for action, done in pairs {undo = "Undid", redo = "Redid"} do
  actions[action] = function(session, call, tab, answer)
    if call.seen ~= session.document.revision then check.fail(STALE) end
    local shown = session.document:item(tab.id)
    local step = session.document[action](session.document)
    if not step then return end
    follow(session, tab, step, shown)
    if step.tab and step.tab ~= call.tab then answer.notice = done .. " a change that was made in another tab." end
  end
end

function actions.abandon(session, call, tab)
  local shown = session.document:item(tab.id)
  local step = session.document:abandon(call.gesture)
  if step then follow(session, tab, step, shown) end
end

-- ---- Files ----

function actions.export(session, call, tab, answer)
  answer.download, answer.notice = exports.file(current_item(session, call, tab), call)
end

function actions.lua(session, call, tab, answer)
  answer.clipboard = exports.lua(current_item(session, call, tab).state.object)
end

function actions.cancel(session)
  if not session.gives_back then check.fail("no script is waiting") end
  session.outcome = "cancelled"
end

-- With `on`, the user has heard that the file has changed.
function actions.save(session, call, _, answer)
  if session.gives_back then
    session.outcome = "done"
  elseif not session.file then
    answer.download = {name = "curves.json", text = splice.as_json(session.document.items)}
    answer.notice = "This has no file of its own to be saved in, so it is a download."
    session.document:mark_saved()
  else
    answer.conflict = not call.on and session.file:conflict() or nil
    if answer.conflict then return end
    local copy = session.file:save(session.document)
    answer.notice = copy and ("Saved. What the file held is kept in %s."):format(name_of(copy)) or "Saved."
  end
end

local function file_of(session) return session.file or check.fail("there is no file") end

function actions.reload(session, _, tab, answer)
  local copy = file_of(session):load(session.document)
  tab.picks = {}
  answer.notice = "Loaded the file again." .. (copy and (" Your edits are kept in %s."):format(name_of(copy)) or "")
end

function actions.restore(session, _, tab, answer)
  file_of(session):restore(session.document)
  tab.picks = {}
  answer.notice = "The recovered work is back, and not yet saved."
end

-- With `on`, the recovery file is deleted; else it is left for another time.
function actions.pass_over(session, call)
  local path = table.remove(file_of(session).recovered, 1)
  if path and call.on then os.remove(path) end
end

return actions
