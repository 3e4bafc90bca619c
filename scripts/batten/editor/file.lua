-- The file that a document lives in. A save replaces just the text of the objects that changed.

local batten = require "batten"
local check = require "batten.base.check"
local documents = require "batten.editor.document"
local files = require "batten.base.files"
local store = require "batten.store.document"

local NO_SUCH_FILE, MOST_RECOVERIES = 2, 1000

---@class batten.EditorFile
---@field path string
---@field form "json"|"batten"
---@field bytes string? as they were read or written; none while there is no file
local File = {}
File.__index = File

local function exists(path)
  local file <close>, _, code = io.open(path, "rb")
  return file ~= nil or code ~= NO_SUCH_FILE
end

function File:on_disk()
  return exists(self.path) and files.read(self.path, store.MOST_BYTES[self.form]) or nil
end

---Reads the file, or starts a new curve if there is none.
---@return batten.Document
function File:open()
  local bytes, items = self:on_disk(), {}
  if not bytes then
    items[1] = documents.item("", batten.track({0, 0.5, 1}, {0, 0.8, 1}))
    items[1].saved = batten.track({0}, {0})
  end
  for _, stored in ipairs(bytes and select(2, check.named(self.path, store.open, bytes, self.form)) or {}) do
    items[#items + 1] = documents.takes(stored.object) and documents.item(stored.name, stored.object) or nil
  end
  local document = check.named(self.path, documents.new, items)
  self.bytes = bytes
  return document
end

-- nil if the text has no place for one of the items.
local function spliced(text, items)
  local is_read, _, objects = pcall(store.open, text, "json")
  local waiting, parts, done = {}, {}, 0
  for _, item in ipairs(items) do waiting[item.name] = item.state.object end
  for _, stored in ipairs(is_read and objects or {}) do
    if waiting[stored.name] then
      local indent = text:sub(1, stored.first - 1):reverse():match("^[^\n]*"):reverse():match("^[ \t]*")
      local new = batten.encode(waiting[stored.name]):sub(1, -2):gsub("\n", "\n" .. indent)
      local schema = text:sub(stored.first, stored.last):match('"%$schema"%s*:%s*"[^"]*"')
      if schema then new = "{\n  " .. indent .. schema .. "," .. new:sub(2) end
      parts[#parts + 1] = text:sub(done + 1, stored.first - 1) .. (text:find("\r\n") and new:gsub("\n", "\r\n") or new)
      waiting[stored.name], done = nil, stored.last
    end
  end
  return is_read and not next(waiting) and table.concat(parts) .. text:sub(done + 1) or nil
end

-- Changes that others made to the file are kept, as far as it still has a place for ours.
function File:content(document, on_disk)
  local changed, only = document:changed(), document.items[1].state.object
  if self.form == "batten" then return only:serialize() end
  return on_disk and spliced(on_disk, changed) or self.bytes and spliced(self.bytes, changed) or batten.encode(only)
end

---@param document batten.Document
---@param overwrites boolean? whether to save even if the file has changed
---@return boolean is_saved
function File:save(document, overwrites)
  local on_disk = self:on_disk()
  if on_disk ~= self.bytes and not overwrites then return false end
  local bytes = self:content(document, on_disk)
  files.write(self.path, bytes)
  self.bytes = bytes
  for _, item in ipairs(document.items) do item.saved = item.state.object end
  return true
end

local editor_file = {}

---@param path string that ends in .json or .batten
---@return batten.EditorFile
function editor_file.new(path)
  return setmetatable({path = path, form = store.form_of(path)}, File)
end

---All of a document that has no file, as JSON.
---@param document batten.Document
---@return string
function editor_file.as_json(document)
  local values = {}
  for _, item in ipairs(document.items) do values[item.name] = item.state and item.state.object end
  return batten.encode(values[""] or values)
end

---Writes unsaved work beside its file, or else here, under a name that is free.
---@param document batten.Document
---@param own batten.EditorFile?
---@return string path
function editor_file.recover(document, own)
  local stem, form = own and own.path:gsub("%.%a+$", "") or "batten", own and own.form or "json"
  local bytes = own and own:content(document) or editor_file.as_json(document)
  for _, start in ipairs {stem, (os.getenv("TMPDIR") or "/tmp") .. "/" .. stem:match("[^/]*$")} do
    for number = 1, MOST_RECOVERIES do
      local path = ("%s.recovered%s.%s"):format(start, number > 1 and "-" .. number or "", form)
      if not exists(path) and pcall(files.write, path, bytes) then return path end
    end
  end
  check.fail("cannot write the unsaved work beside %s", stem)
end

return editor_file
