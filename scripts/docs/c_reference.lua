-- Prints the C reference as Markdown, from the two public headers. The comment above a paragraph of declarations
-- becomes its prose.

local files = require "batten.base.files"
local text = require "batten.base.text"

-- Without BATTEN_API, continued lines move left to stay under their parenthesis.
local function without_export(code)
  return (code:gsub("BATTEN_[LUA_]*API [^;]*", function(declaration)
    local mark, rest = declaration:match("^(%S+ )(.*)")
    return rest:gsub("\n" .. (" "):rep(#mark), "\n")
  end))
end

local function print_paragraphs(source)
  local code = {}
  local function flush()
    if #code > 0 then print(("\n```c\n%s\n```"):format(without_export(table.concat(code, "\n\n")))) end
    code = {}
  end
  for paragraph in source:gmatch("\n*(.-)\n\n") do
    local comment, rest = paragraph:match("^/%* (.-) %*/\n?(.*)")
    if comment then
      flush()
      local title = comment:match("^%-%-%-%- (.*) %-%-%-%-$")
      print("\n" .. (title and "## " .. title or text.wrap(comment:gsub("\n %*", ""), 120)))
    end
    if rest ~= "" then code[#code + 1] = rest or paragraph end
  end
  flush()
end

local function between(path, first)
  local file <close> = files.open(path)
  return file:read("a"):match("(" .. first .. ".*)#ifdef __cplusplus")
end

print_paragraphs(between("engine/batten.h", "/%* %-%-%-%- "))
print("\n## batten_lua.h")
print_paragraphs(between("bindings/batten_lua.h", "/%* For luaL_requiref"))
