-- Prints the Lua reference as Markdown.

local reference = require "batten.prompt.reference"
local text = require "batten.base.text"

local function print_list(heading, items, format)
  local rows = {{heading, "Meaning"}}
  for i, item in ipairs(items) do rows[i + 1] = {format:format(item.name), item.text} end
  print("\n" .. text.markdown(rows))
end

for _, section in ipairs(reference.sections) do
  print("\n## " .. section.title)
  for _, entry in ipairs(section.entries) do
    if not entry.choices then print(("\n### `%s`"):format(entry.signature)) end
    print("\n" .. text.wrap(entry.text, 120))
    if entry.fields then print_list("Option", entry.fields, "`%s`") end
    if entry.choices then print_list("Name", entry.choices, '`"%s"`') end
    print(("\n```lua\n%s\n```"):format(entry.example))
  end
end
