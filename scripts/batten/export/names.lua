-- What an exported function may be called.

local check = require "batten.base.check"

-- The words of C and C++, and those of their libraries that a curve is likely to be called. GLSL has most, and more.
local C_WORDS = [[
  abs acos alignas alignof and asin asm atan auto bool break case catch cbrt ceil char class clock compl concept
  const constexpr continue cos cosh decltype default delete div do double else enum erf erfc exit exp exp2 explicit
  export extern fabs false float floor fma fmod for free friend gamma goto hypot if index inline int j0 j1 lgamma
  log log10 log2 long main mutable namespace nan new noexcept not nullptr operator or pow private protected public
  rand register remainder requires restrict return round short signal signed sin sinh sizeof sqrt static struct
  switch tan tanh template tgamma this throw time true trunc try typedef typeid typename typeof union unsigned using
  virtual void volatile while xor y0 y1
]]
local TAKEN = {h = C_WORDS, glsl = C_WORDS .. [[
  active all any attribute buffer cast centroid clamp coherent common cross degrees discard distance dot external
  filter fixed flat fract half highp in inout input interface invariant layout length lowp max mediump min mix mod
  noinline normalize out output packed partition patch precise precision radians readonly reflect resource sample
  shared sign smooth smoothstep step texture uint uniform varying writeonly
]]}

local names = {}

local function is_free(name, form)
  local is_reserved = name:find("__") or name:find("^gl_") or name:find("_t?$") or name:find("^[bdiu]?[vm][ea][ct]%d")
  if not name:find("^[A-Za-z][A-Za-z0-9_]*$") or is_reserved or #name > 60 then return false end
  return not (TAKEN[form] or ""):find("%s" .. name .. "%s")
end

---@param given string?
---@param path string whose stem is the default
---@param form string
---@return string
function names.choose(given, path, form)
  if not given then
    local stem = path:match("([^/\\]*)%.%a+$"):gsub("[^A-Za-z0-9]+", "_"):sub(1, 40):match("^_?(.-)_?$")
    return is_free(stem, form) and stem or stem ~= "" and is_free("curve_" .. stem, form) and "curve_" .. stem
      or "curve"
  end
  local is_word = given:find(form == "css" and "^[A-Za-z][A-Za-z0-9_-]*$" or "^[A-Za-z][A-Za-z0-9_]*$")
  if not is_word then check.refuse("name", "a word of letters, digits and _ that starts with a letter", given) end
  if TAKEN[form] and not is_free(given, form) then
    check.fail("the name '%s' is taken in %s; choose another", given, form == "h" and "C or C++" or "GLSL")
  end
  return given
end

return names
