-- What an exported function may be called.

local check = require "batten.base.check"
local words = require "batten.export.words"

local LANGUAGES = {h = "C or C++", glsl = "GLSL"}
local LONGEST_NAME, LONGEST_STEM = 60, 40

local names = {}

local function is_reserved(name, form)
  local has_shape = name:find("^[A-Za-z][A-Za-z0-9_]*$") and #name <= LONGEST_NAME
  local is_kept = name:find("__") or name:find("^gl_") or name:find("_t?$") or name:find("^[bdiu]?[vm][ea][ct]%d")
  return not has_shape or is_kept or words.is_keyword(name, form)
end

local function is_free(name, form) return not (is_reserved(name, form) or words.is_in_library(name, form)) end

local function name_after(path, form)
  local stem = path:match("([^/\\]*)%.%a+$"):gsub("[^A-Za-z0-9]+", "_"):sub(1, LONGEST_STEM):match("^_?(.-)_?$")
  if is_free(stem, form) then return stem end
  local name = stem ~= "" and is_free("curve_" .. stem, form) and "curve_" .. stem or "curve"
  if not LANGUAGES[form] then return name end
  return name, ("a function in %s cannot be called '%s', so it is called '%s'"):format(LANGUAGES[form], stem, name)
end

---A name that is given is kept, even if a library has it: its user may not include that library.
---@param given string?
---@param path string whose stem is the default
---@param form string
---@return string name
---@return string? note
function names.choose(given, path, form)
  if not given then return name_after(path, form) end
  local is_word = given:find(form == "css" and "^[A-Za-z][A-Za-z0-9_-]*$" or "^[A-Za-z][A-Za-z0-9_]*$")
  if not is_word then check.refuse("name", "a word of letters, digits and _ that starts with a letter", given) end
  if LANGUAGES[form] and is_reserved(given, form) then
    check.fail("the name '%s' is taken in %s; choose another", given, LANGUAGES[form])
  end
  if not words.is_in_library(given, form) then return given end
  return given, ("%s has a '%s' of its own, so the code may not compile"):format(LANGUAGES[form], given)
end

return names
