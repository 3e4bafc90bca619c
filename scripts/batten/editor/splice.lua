-- Puts items into the text of a file. Only what differs is replaced, so all else keeps its every byte.

local batten = require "batten"
local check = require "batten.base.check"
local items = require "batten.editor.item"
local native = require "batten.native"
local store = require "batten.store.document"
local text = require "batten.base.text"

local INDENT = "  "

---@class batten.Version one content of a file
---@field bytes string
---@field form "json"|"batten"
---@field objects batten.Stored[] all that it holds
---@field items (batten.EditorItem|false)[] for each of those; false if the editor does not take it
---@field is_single boolean whether it is one object, and no table of them

local splice = {}

local function quoted(name)
  return (native.spell_json(text.utf8(name)):gsub("\n$", ""))
end

-- The nearest place from `at` on, in a direction, that is no white space.
local function skip_space(bytes, at, direction)
  while at >= 1 and bytes:find("^%s", at) do at = at + direction end
  return at
end

local function is_escaped(bytes, at)
  local start = at
  while bytes:sub(start - 1, start - 1) == "\\" do start = start - 1 end
  return (at - start) % 2 == 1
end

-- Where the name before a value starts and ends, with its quotes. Nothing for a value in a list.
local function name_before(bytes, first)
  local colon = skip_space(bytes, first - 1, -1)
  if bytes:sub(colon, colon) ~= ":" then return nil end
  local last = skip_space(bytes, colon - 1, -1)
  local start = last - 1
  while bytes:sub(start, start) ~= '"' or is_escaped(bytes, start) do start = start - 1 end
  return start, last
end

local function root_of(bytes) return (bytes:find("[{[]")) end

---@param bytes string
---@param form "json"|"batten"
---@return batten.Version with no items yet
function splice.read(bytes, form)
  local value, objects = store.open(bytes, form)
  if type(value) ~= "table" and #objects == 0 then check.fail("it holds no curve, and no table to put one in") end
  local is_single = form == "batten" or objects[1] ~= nil and objects[1].first == root_of(bytes)
  return {bytes = bytes, form = form, objects = objects, items = {}, is_single = is_single}
end

---The item for one of a version's objects.
---@param version batten.Version
---@param stored batten.Stored
---@return batten.EditorItem
function splice.item_for(version, stored)
  local own = stored.first and version.bytes:sub(stored.first, stored.last) or ""
  local channel_names = own:find('"labels"', 1, true) and native.parse_json(own).labels or nil
  local item = items.of(stored.name, stored.object, channel_names)
  if version.is_single then
    item.is_alone = true
    return item
  end
  local start, last = name_before(version.bytes, stored.first)
  item.is_listed = not start
  item.folder = start and stored.name:sub(1, #stored.name - #native.parse_json(version.bytes:sub(start, last)))
  return item
end

-- A field that is not the engine's goes first, on a line of its own.
local function with_field(json, field)
  return "{\n" .. INDENT .. field .. "," .. json:sub(2)
end

---@param item batten.EditorItem
---@return string json with no line end after it
function splice.spell(item)
  local state = items.state_of(item)
  local json = batten.encode(state.object):sub(1, -2)
  if not state.channel_names then return json end
  local names = {}
  for k, name in ipairs(state.channel_names) do names[k] = quoted(name) end
  return with_field(json, ('"labels": [%s]'):format(table.concat(names, ", ")))
end

local function laid_out(json, indent, bytes)
  return (json:gsub("\n", (bytes:find("\r\n", 1, true) and "\r\n" or "\n") .. indent))
end

local function replace(bytes, stored, item)
  local line_start = stored.first
  while line_start > 1 and bytes:byte(line_start - 1) ~= ("\n"):byte() do line_start = line_start - 1 end
  local json = splice.spell(item)
  local schema = bytes:sub(stored.first, stored.last):match('"%$schema"%s*:%s*"[^"]*"')
  if schema then json = with_field(json, schema) end
  json = laid_out(json, bytes:match("^[ \t]*", line_start), bytes)
  return bytes:sub(1, stored.first - 1) .. json .. bytes:sub(stored.last + 1)
end

local function rename(bytes, stored, item)
  local start, last = name_before(bytes, stored.first)
  if not start then return bytes end
  return bytes:sub(1, start - 1) .. quoted(item.name:sub(#(item.folder or "") + 1)) .. bytes:sub(last + 1)
end

-- It takes the comma after it along, or else the one before it.
local function remove(bytes, stored)
  local first = name_before(bytes, stored.first) or stored.first
  local after = skip_space(bytes, stored.last + 1, 1)
  if bytes:sub(after, after) == "," then
    return bytes:sub(1, first - 1) .. bytes:sub(skip_space(bytes, after + 1, 1))
  end
  local before = skip_space(bytes, first - 1, -1)
  if bytes:sub(before, before) == "," then before = before - 1 end
  return bytes:sub(1, before) .. bytes:sub(stored.last + 1)
end

local function append(bytes, item)
  local closing = skip_space(bytes, #bytes, -1)
  local last = skip_space(bytes, closing - 1, -1)
  local name = bytes:sub(closing, closing) == "}" and quoted(item.name) .. ": " or ""
  local comma = last == root_of(bytes) and "" or ","
  local member = laid_out("\n" .. name .. splice.spell(item), INDENT, bytes) .. laid_out("\n", "", bytes)
  return bytes:sub(1, last) .. comma .. member .. bytes:sub(closing)
end

local function as_bytes(list)
  if #list ~= 1 or list[1].name ~= "" or list[1].state.channel_names then
    check.fail("a .batten file holds just one curve or path, and no names; export it as JSON, and edit that")
  end
  return list[1].state.object:serialize()
end

local function as_single(version, item)
  local old = version.is_single and version.items[1]
  if not old then return splice.spell(item) .. "\n" end
  return old.state == item.state and version.bytes or replace(version.bytes, version.objects[1], item)
end

---@type batten.Version
splice.EMPTY = {bytes = "{}\n", form = "json", objects = {}, items = {}, is_single = false}

---The bytes of a version in which the editor's objects are those of a list.
---@param version batten.Version
---@param list batten.EditorItem[]
---@return string bytes
---@return (batten.EditorItem|false)[] items for each object in them
function splice.write(version, list)
  if version.form == "batten" then return as_bytes(list), list end
  if #list == 1 and list[1].is_alone then return as_single(version, list[1]), list end
  if version.is_single then version = splice.EMPTY end
  local waiting, placed, bytes = {}, {}, version.bytes
  for _, item in ipairs(list) do waiting[item.id] = item end
  for _, old in ipairs(version.items) do
    if not old or waiting[old.id] then placed[#placed + 1] = old and waiting[old.id] end
  end
  for i = #version.objects, 1, -1 do -- from the end, so that the places of the others hold
    local stored, old = version.objects[i], version.items[i]
    local new = old and waiting[old.id]
    if old and not new then bytes = remove(bytes, stored) end
    if new and new.state ~= old.state then bytes = replace(bytes, stored, new) end
    if new and new.name ~= old.name then bytes = rename(bytes, stored, new) end
    if new then waiting[new.id] = nil end
  end
  for _, item in ipairs(list) do
    if waiting[item.id] then
      bytes = append(bytes, item)
      placed[#placed + 1] = item
    end
  end
  return bytes, placed
end

---The same as a version. It is nil if the result would not open as meant, as when a name is taken.
---@param version batten.Version
---@param list batten.EditorItem[]
---@return batten.Version?
function splice.next(version, list)
  local bytes, placed = splice.write(version, list)
  local is_read, result = pcall(splice.read, bytes, version.form)
  if not is_read or #result.objects ~= #placed then return nil end
  result.items = placed
  return result
end

---Items that have no file, as JSON. Their names come from anywhere, and may clash.
---@param list batten.EditorItem[]
---@return string
function splice.as_json(list)
  local named, is_taken = {}, {}
  for i, item in ipairs(list) do
    items.state_of(item)
    named[i] = items.with(item, {name = items.free_name(text.utf8(item.name), is_taken)})
    is_taken[named[i].name] = true
  end
  return (splice.write(splice.EMPTY, named))
end

return splice
