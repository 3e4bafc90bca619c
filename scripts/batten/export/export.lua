-- batten.export.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local generate = require "batten.export.generate"

local RULES = {
  name = check.a "string",
  tolerance = check.A_POSITIVE,
  domain = check.A_RANGE,
  type = check.one_of {"float", "double", "int32"},
}

local function export(path, f, options)
  if type(path) ~= "string" or not generate.FORMS[path:lower():match("%.(%a+)$")] then
    check.refuse("the path", "a name that ends in .h, .glsl, .lua or .css", path)
  end
  local code, naming = generate.code(path, f, check.options(dates.with_numbers(options, "domain"), RULES))
  files.write(path, code)
  return naming.name, naming.note
end

---@param path string
---@param f any
---@param options batten.ExportOptions?
---@return string name
---@return string? note
return function(path, f, options)
  return check.named("batten.export", export, path, f, options)
end
