-- The Lua reference, parsed from the LuaLS definitions. help() and docs/lua.md both come from here.

local reference = {}

---@class batten.Entry
---@field name string
---@field signature string
---@field text string
---@field example string
---@field is_function boolean?
---@field fields batten.Entry[]? the options of a function
---@field choices batten.Entry[]? the names in a list of methods or modes

---@type {title: string, entries: batten.Entry[]}[]
reference.sections = {}

local classes, everything = {}, {}

local function prose_and_example(block)
  local lines = {}
  for line in block:gmatch("[^\n]+") do lines[#lines + 1] = line:match("^%-%-%- ([^\n]*)") end
  local prose, example = table.concat(lines, "\n"):match("^(.-)\n```lua\n(.*)\n```$")
  return prose and prose:gsub("\n", " "), example
end

local function add_class(block, name)
  classes[name] = {}
  for field, words in block:gmatch("\n%-%-%-@field ([%w_]+)%?? [^#\n]*# ([^\n]*)") do
    table.insert(classes[name], {name = field, signature = "option " .. field, text = words})
  end
end

-- Each choice's example is the list's, with that name in place of the first, or with the options that it gives.
local function alias_entry(block, name)
  local entry = {name = name, signature = name, choices = {}}
  entry.text, entry.example = prose_and_example(block)
  for choice, words in block:gmatch('\n%-%-%-| "(.-)" # ([^\n]*)') do
    local first, options = entry.choices[1] and entry.choices[1].name or choice, words:match("`(%b{})`")
    local example = entry.example:gsub('"' .. first:gsub("%-", "%%-") .. '"', '"' .. choice .. '"')
    if options then example = example:gsub("{method = .-}", options) end
    table.insert(
      entry.choices,
      {name = choice, signature = ('%s "%s"'):format(name:lower(), choice), text = words, example = example}
    )
  end
  return entry
end

local function function_entry(block, name, parameters)
  local entry = {name = name:gsub("^%u", string.lower), is_function = parameters ~= nil}
  entry.signature = entry.name .. (parameters or "")
  entry.text, entry.example = prose_and_example(block)
  entry.fields = classes[block:match("@param options%?? ([%w.]+)")]
  for _, field in ipairs(entry.fields or {}) do field.example = field.example or entry.example end
  return entry
end

local function add_entry(entry)
  table.insert(reference.sections[#reference.sections].entries, entry)
  table.insert(everything, entry)
  for _, part in ipairs(entry.choices or entry.fields or {}) do table.insert(everything, part) end
end

for block in (require "batten.definitions" .. "\n"):gmatch("(.-\n)\n") do
  local title, class, alias =
    block:match("^%-%- # ([^\n]*)"), block:match("@class ([%w.]+)"), block:match("@alias batten%.(%w+)\n")
  local name, parameters = block:match("\nfunction ([%w.:_]+)(%b())")
  name = name or block:match("\n(batten%.%a+) =")
  if title then table.insert(reference.sections, {title = title, entries = {}}) end
  if class then add_class(block, class) end
  if alias then add_entry(alias_entry(block, alias)) end
  if name then add_entry(function_entry(block, name, parameters)) end
end

---The entries that a name may mean, such as "batten.curve", "solve" or "akima86".
---@param name string
---@return batten.Entry[]
function reference.find(name)
  local found, seen = {}, {}
  for _, entry in ipairs(everything) do
    local own = entry.name:lower()
    if not seen[entry] and (own == name:lower() or own:match("[.:](.*)") == name:lower()) then
      found[#found + 1], seen[entry] = entry, true
    end
  end
  return found
end

return reference
