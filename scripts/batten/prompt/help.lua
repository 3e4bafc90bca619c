-- help(), help(batten.curve), help("akima86").

local batten = require "batten"
local check = require "batten.base.check"
local reference = require "batten.prompt.reference"
local text = require "batten.base.text"

local WIDTH = 78

local WELCOME = [[
Batten draws smooth curves through points.

Example:
  c = curve({1, 2, 4, 6.5, 8}, {0, 0, 1, 4, 5})
  print(c(2.5))
  plot(c)

At hand: curve, track, smooth, linspace, plot, read, write, compare, _ (the
last result), and the report's tables as data.figure1 to data.figure11. Tab
completes names; Ctrl-C stops a loop.

Ask about any of these, as in help(batten.curve), help("solve") or help("pchip");
any other word is looked for in the text:]]

local function overview()
  local lines = {WELCOME}
  for _, section in ipairs(reference.sections) do
    local names, seen = {}, {}
    for _, entry in ipairs(section.entries) do
      for _, item in ipairs(entry.choices or {entry}) do
        local name = item.name:match("[^.:]*$")
        if (entry.choices or entry.is_function) and not seen[name] then names[#names + 1], seen[name] = name, true end
      end
    end
    lines[#lines + 1] = text.wrap(("  %s: %s"):format(section.title, table.concat(names, ", ")), WIDTH, "    ")
  end
  return table.concat(lines, "\n")
end

local function plain(markdown, indent)
  return text.wrap(markdown:gsub("`", ""), WIDTH, indent)
end

local function page(entry)
  local parts = {entry.signature, plain(entry.text)}
  local items = {}
  for _, item in ipairs(entry.fields or entry.choices or {}) do
    items[#items + 1] = plain(("  %s: %s"):format(item.name, item.text), "      ")
  end
  if #items > 0 then parts[#parts + 1] = table.concat(items, "\n") end
  parts[#parts + 1] = "Example:\n  " .. entry.example:gsub("\n", "\n  ")
  return table.concat(parts, "\n\n")
end

local function key_of(value, holder)
  for key, held in pairs(holder) do
    if rawequal(held, value) then return key end
  end
end

-- The topic for a value: a function of ours, a method, or an object.
local function name_of(value)
  local kind = check.type(value)
  if kind == "batten.function" then return (tostring(value):match("%((%a+)"):gsub("^curve", "inverse")) end
  if kind:find("^batten%.") then return kind == "batten.easing" and "batten.ease" or kind end
  if key_of(value, batten) then return "batten." .. key_of(value, batten) end
  if type(value) ~= "function" then return nil end
  local _, label = debug.getupvalue(value, 1)
  return debug.getinfo(value, "S").what == "C" and type(label) == "string" and label or nil
end

-- The first of an entry's sentences, fields and choices in which a word starts with the given one.
local function mention(entry, word)
  local passages = {}
  for sentence in (entry.text .. " "):gmatch("(.-%.)%s") do passages[#passages + 1] = sentence end
  for _, item in ipairs(entry.fields or entry.choices or {}) do
    passages[#passages + 1] = item.name .. ": " .. item.text
  end
  for _, passage in ipairs(passages) do
    if passage:lower():find("%f[%w]" .. word:lower():gsub("%p", "%%%0")) then return passage end
  end
end

local function search(word)
  local lines = {("These speak of '%s':"):format(word)}
  for _, section in ipairs(word:find("%w") and reference.sections or {}) do
    for _, entry in ipairs(section.entries) do
      local passage = mention(entry, word)
      lines[#lines + 1] = passage and plain(("  %s: %s"):format(entry.name, passage), "      ")
    end
  end
  return #lines > 1 and table.concat(lines, "\n") or nil
end

local help

---@param topic any
function help(topic)
  if topic == nil or topic == batten or topic == help then return print(overview()) end
  local pages, name = {}, type(topic) == "string" and topic or name_of(topic) or ""
  for i, entry in ipairs(reference.find(name)) do pages[i] = page(entry) end
  pages[1] = pages[1] or type(topic) == "string" and search(topic)
    or ("There is no help on %s; help() lists the topics."):format(tostring(topic))
  print(table.concat(pages, "\n\n"))
end

return help
