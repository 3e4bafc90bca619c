-- Which columns of a table are x and y.

local check = require "batten.base.check"
local tell = require "batten.cli.tell"

local function holds_numbers(sheet, k)
  return sheet:kind(k) == "values" and sheet.signs[k].number or sheet:resembles_numbers(k)
end

local function holds_dates(sheet, k)
  return sheet:kind(k) == "values" and not sheet.signs[k].number
end

local function holds_either(sheet, k)
  return holds_numbers(sheet, k) or holds_dates(sheet, k)
end

-- The first free column after `start`, going round, that suits. A first column with no name among named ones is an
-- index that pandas or R wrote, and comes last.
local function next_column(sheet, start, taken, suits)
  local names, width = sheet.layout.names, sheet.layout.width
  for pass = 1, 2 do
    for offset = 0, width - 1 do
      local k = (start + offset) % width + 1
      if suits(sheet, k) and not taken[k] and (pass == 2 or k > 1 or names[1] ~= "") then return k end
    end
  end
end

local function refuse(sheet, taken)
  for k = 1, sheet.layout.width do
    if sheet:kind(k) == "text" and not taken[k] then sheet:column(k) end
  end
  check.fail("a curve needs two columns of numbers, but the table has only one; if it has more, %s",
    tell.advice("separator", "NAME"))
end

-- A name may itself hold a comma.
local function named_columns(sheet, call)
  local chosen, taken = {call.x and sheet:find(call.x) or false}, {}
  for _, key in ipairs(call.y) do
    for part in key:gmatch(#sheet:matches(key) > 0 and ".+" or "[^,]+") do chosen[#chosen + 1] = sheet:find(part) end
  end
  for _, k in ipairs(chosen) do taken[k] = true end
  return chosen, taken
end

---@param sheet batten.Sheet
---@param call table the parsed command line
---@return integer[] columns x, then each y
return function(sheet, call)
  local chosen, taken = named_columns(sheet, call)
  chosen[1] = chosen[1] or next_column(sheet, 0, taken, holds_either) or refuse(sheet, taken)
  taken[chosen[1]] = true
  chosen[2] = chosen[2] or next_column(sheet, chosen[1], taken, holds_numbers)
  if not chosen[2] then -- dates can only be x, wherever they stand
    local dated = not call.x and holds_numbers(sheet, chosen[1]) and next_column(sheet, 0, taken, holds_dates)
    chosen = {dated or refuse(sheet, taken), chosen[1]}
  end
  if sheet.layout.filled > 2 and (#call.y == 0 or not call.x and chosen[1] > 1) then
    tell.note("x is %s and y is %s; -x and -y choose others", sheet:label(chosen[1]), sheet:label(chosen[2]))
  end
  return chosen
end
