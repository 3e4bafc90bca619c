-- Walks the XML of a workbook's part. A document type is refused, so no entity is ever expanded.

local check = require "batten.base.check"
local library = require "batten.base.library"

local MOST_DEPTH, MOST_NAMES = 100, 10000
local LONGEST = 1 << 20 -- bytes of a tag, or of a cell's text
local BITE = 1 << 16

---@class batten.Walk
---@field open table<string, fun(attributes: table<string, string>)> by an element's name, without its prefix
---@field close table<string, fun()>
---@field prefixes table<string, string>? by namespace: attributes also come with these, whatever the file's are
---@field text string? while it is a string, the text that is met is added to it
---@field root string? is set to the name of the first element
---@field is_done boolean? ends the walk early

local xml = {}

-- Each name with its prefix is looked up once.
local function by_full_name(handlers)
  local count = 0
  return setmetatable({}, {__index = function(known, name)
    count = count + 1
    if count > MOST_NAMES then check.fail("the workbook has more than the limit of %d kinds of element", MOST_NAMES) end
    known[name] = handlers[name:match("[^:]*$")] or false
    return known[name]
  end})
end

---@param walk batten.Walk
---@param text string
function xml.add_text(walk, text)
  if not walk.text then return end
  walk.text = walk.text .. text
  if #walk.text > LONGEST then check.fail("a cell is longer than the limit of %d bytes", LONGEST) end
end

-- Gives a function that heeds an element's xmlns attributes, and adds its others under the walk's own prefixes.
local function renamer(prefixes)
  local usual, renamed, count = {}, {}, 0 -- by the file's prefixes, and by its names
  return function(attributes)
    for _, name in ipairs(attributes) do
      local prefix = renamed[name] == nil and name:match("^xmlns:(.*)")
      if prefix and usual[prefix] ~= prefixes[attributes[name]] then
        usual[prefix], renamed = prefixes[attributes[name]], {}
      end
    end
    for _, name in ipairs(attributes) do
      if renamed[name] == nil and not name:find("^xmlns:") then
        local prefix, rest = name:match("^(.-)(:.*)")
        count = count + 1
        if count > MOST_NAMES then
          check.fail("the workbook has more than the limit of %d kinds of attribute", MOST_NAMES)
        end
        renamed[name] = usual[prefix] and usual[prefix] ~= prefix and usual[prefix] .. rest or false
      end
      if renamed[name] then attributes[renamed[name]] = attributes[name] end
    end
  end
end

local function callbacks_for(walk)
  local rename = walk.prefixes and renamer(walk.prefixes)
  local open, close, depth = by_full_name(walk.open), by_full_name(walk.close or {}), 0
  return {
    StartElement = function(_, name, attributes)
      depth = depth + 1
      if depth > MOST_DEPTH then check.fail("the workbook nests deeper than the limit of %d", MOST_DEPTH) end
      if rename then rename(attributes) end
      walk.root = walk.root or name:match("[^:]*$")
      local handler = open[name]
      if handler then handler(attributes) end
    end,
    EndElement = function(_, name)
      depth = depth - 1
      local handler = close[name]
      if handler then handler() end
    end,
    CharacterData = function(_, text) xml.add_text(walk, text) end,
    StartDoctypeDecl = function() check.fail("the workbook has a document type, which no spreadsheet writes") end,
  }
end

---@param zip batten.Zip
---@param part string
---@param walk batten.Walk
function xml.walk(zip, part, walk)
  local parser, fed = library("lxp", "lua-expat", "a workbook").new(callbacks_for(walk)), 0
  local function parse(piece)
    local is_sound, problem = parser:parse(piece)
    if not is_sound then check.fail("the workbook's part '%s' is damaged: %s", part, problem) end
  end
  for piece in zip:open(part) do
    for at = 1, #piece, BITE do
      local bite = piece:sub(at, at + BITE - 1)
      parse(bite)
      if walk.is_done then return end
      fed = fed + #bite
      local parsed = select(3, parser:pos())
      if fed - parsed > LONGEST then check.fail("the workbook has a tag longer than the limit of %d bytes", LONGEST) end
    end
  end
  parse(nil)
  parser:close()
end

---The name of a part's first element, without its prefix.
---@param zip batten.Zip
---@param part string
---@return string?
function xml.root(zip, part)
  local walk = {open = {}, is_done = true}
  xml.walk(zip, part, walk)
  return walk.root
end

---An attribute by its name without a prefix.
---@param attributes table
---@param name string
---@return string?
function xml.attribute(attributes, name)
  for _, full in ipairs(attributes) do
    if full:match("[^:]*$") == name then return attributes[full] end
  end
end

return xml
