-- The file that a document lives in. It knows two versions of it:
--
--     base      into whose text a save puts the items. It stays from save to save, so that undoing everything gives
--               back the very bytes that were read
--     on_disk   what was last read or written. If the disk has anything else, someone has changed the file
--
-- Their changes and ours are then both found against `on_disk`, item by item. Where both changed one item, or the two
-- cannot be joined, ours wins, and their file is first kept as a copy.

local batten = require "batten"
local check = require "batten.base.check"
local copies = require "batten.editor.copies"
local files = require "batten.base.files"
local items = require "batten.editor.item"
local native = require "batten.native"
local new_document = require "batten.editor.document"
local splice = require "batten.editor.splice"
local store = require "batten.store.document"

---@class batten.EditorFile
---@field path string
---@field form "json"|"batten"
---@field base batten.Version
---@field on_disk batten.Version? none while there is no file
---@field recovered string[] recovery files that an earlier run left
---@field restored string? the one of those that the document has taken in
---@field restoring batten.Step? the step that did so
local File = {}
File.__index = File

local function list_of(version)
  local list = {}
  for _, item in ipairs(version and version.items or {}) do
    if item then table.insert(list, item) end
  end
  return list
end

-- What an object is known by from version to version. Two may share a name, as in {"a.b": ..., "a": {"b": ...}}.
local function places_in(version)
  local places, counts = {}, {}
  for i, stored in ipairs(version.objects) do
    counts[stored.name] = (counts[stored.name] or 0) + 1
    places[i] = counts[stored.name] .. " " .. stored.name
  end
  return places
end

-- Reads a version. An item that `known` has in the same place keeps its id, and if it is unchanged, all else.
function File:recognise(bytes, known)
  local version = splice.read(bytes, self.form)
  if version.is_single and not items.takes(version.objects[1].object) then
    check.fail("there is no curve, and no path in two dimensions, to edit")
  end
  local old_at = {}
  for i, place in ipairs(known and places_in(known) or {}) do old_at[place] = known.items[i] end
  for i, place in ipairs(places_in(version)) do
    local item = items.takes(version.objects[i].object) and splice.item_for(version, version.objects[i])
    local old = item and old_at[place]
    if old then item.id = old.id end
    local is_unchanged = old and splice.spell(old) == splice.spell(item)
    version.items[i] = is_unchanged and old or item
  end
  return version
end

function File:read(path)
  return copies.exists(path) and files.read(path, store.MOST_BYTES[self.form]) or nil
end

---Reads the file, or starts a new curve if there is none.
---@return batten.Document
function File:open()
  local bytes = self:read(self.path)
  local starter = items.starter "track"
  local fresh = self.form == "json" and batten.encode(starter) or starter:serialize()
  self.base = check.named(self.path, self.recognise, self, bytes or fresh)
  self.on_disk = bytes and self.base
  self.recovered = copies.list(self.path, "recovered")
  local document = new_document(list_of(self.base))
  if not bytes then document.saved = {} end
  return document
end

---@param list batten.EditorItem[]
---@return string
function File:content(list)
  return (splice.write(self.base, list))
end

---The version that a list of items would be saved as. Raises an error if the file has no place for them.
---@param list batten.EditorItem[]
---@return batten.Version
function File:version_for(list)
  return splice.next(self.base, list) or check.fail("the file uses this name for something else")
end

---The names at the top of the file that are no item's.
---@return table<string, true>
function File:other_names()
  local names = {}
  if self.base.is_single then return names end
  for name in pairs(native.parse_json(self.base.bytes)) do names[name] = true end
  for _, item in ipairs(list_of(self.base)) do names[item.name] = nil end
  return names
end

-- What they changed and we did not; and whether there is an item that both changed.
function File:sort_changes(theirs, ours)
  local changes, clashes = items.changes(list_of(self.on_disk), list_of(theirs)), false
  for id in pairs(ours) do
    clashes = clashes or changes[id] ~= nil
    changes[id] = nil
  end
  return changes, clashes
end

-- Our changes in their text, or nil if that cannot be.
function File:join(document, bytes)
  local is_read, theirs = pcall(self.recognise, self, bytes, self.on_disk)
  if not is_read then return nil end
  local ours = items.changes(document.saved, document.items)
  local list = items.changed(list_of(theirs), ours)
  for _, item in ipairs(list) do
    local is_misplaced = item.is_alone and (#list > 1 or not theirs.is_single)
    if is_misplaced then return nil end
  end
  local is_written, joined = pcall(splice.next, theirs, list)
  if not (is_written and joined) then return nil end
  return joined, self:sort_changes(theirs, ours)
end

---Whether someone else has changed the file, and how.
---@return ("changed"|"gone")?
function File:conflict()
  local bytes = self:read(self.path)
  if bytes == (self.on_disk and self.on_disk.bytes) then return nil end
  return bytes and "changed" or "gone"
end

---@param document batten.Document
---@return string? copy the path at which what was written over is kept
function File:save(document)
  local bytes = self:read(self.path)
  local is_theirs = bytes and bytes ~= (self.on_disk and self.on_disk.bytes)
  local joined, changes, clashes
  if is_theirs then joined, changes, clashes = self:join(document, bytes) end
  local version = joined or self:version_for(document.items)
  if #version.bytes > store.MOST_BYTES[self.form] then check.fail("the file would be too large to open again") end
  local copy
  if is_theirs and (clashes or not joined) then
    copy = copies.keep(self.path, "theirs", bytes)
  elseif bytes and self.restored then -- the file may be newer than the work that was recovered
    copy = copies.keep(self.path, "before", bytes)
  end
  files.write(self.path, version.bytes)
  self.on_disk = version
  if joined then
    self.base = joined
    document:adopt(changes)
  end
  document:mark_saved()
  local is_restored = self.restored and document:has_taken(self.restoring)
  if is_restored then os.remove(self.restored) end
  self.restored = nil
  return copy
end

---Takes the file as it now is, as a step that can be undone.
---@param document batten.Document
---@return string? copy the path at which our unsaved work is kept
function File:load(document)
  local bytes = self:read(self.path) or check.fail("the file is gone, so the curves here are kept; Save writes it anew")
  local is_read, theirs = pcall(self.recognise, self, bytes, self.on_disk)
  if not is_read then check.fail("the file on disk is not sound, so the curves here are kept") end
  local copy = document:is_changed() and copies.keep(self.path, "mine", self:content(document.items)) or nil
  document:adopt((self:sort_changes(theirs, items.changes(document.saved, document.items))))
  document:commit(list_of(theirs), {})
  document:mark_saved()
  self.base = theirs
  self.on_disk = theirs
  return copy
end

---Takes in the first recovery file, as a step that can be undone.
---@param document batten.Document
function File:restore(document)
  local path = table.remove(self.recovered, 1) or check.fail("there is no recovered work")
  local is_read, version = pcall(function() return self:recognise(self:read(path), self.base) end)
  if not is_read then check.fail("%s cannot be read", path) end
  self.restoring = {}
  document:commit(list_of(version), self.restoring)
  self.base = version
  self.restored = path
  self.recovered = {} -- any others stay on disk, for another time
end

---@param path string that ends in .json or .batten
---@return batten.EditorFile
return function(path)
  return setmetatable({path = path, form = store.form_of(path)}, File)
end
