-- The engine's refusals, in the words of the page. They are written for a script's author, who has options and
-- indices; the page has keys, fields and buttons.

local check = require "batten.base.check"
local text = require "batten.base.text"

local FIELDS = {
  slopes = "slope", slopes_in = "slope in", slopes_out = "slope out", weights_in = "weight in",
  weights_out = "weight out", x = "x", y = "y",
}

local function of_a_key(option, number)
  return FIELDS[option] and ("the %s of key %s"):format(FIELDS[option], number)
end

-- In this order.
local REWORDINGS = {
  {"batten%.[%a_]+: ", ""},
  {"^keys%[%d+%]: ", ""},
  {"method '([%w-]+)' cannot use 'slopes.*", "the method %1 sets its own slopes; choose another to shape them"},
  {"method '([%w-]+)' cannot use 'weights.*", "the method %1 has no handles to lengthen"},
  {"method '([%w-]+)' cannot use '(%a+)', which.*", "the method %1 has no %2"},
  {"^[%a_]+ must be within 1e300.*", "that number is too large"},
  {"^a periodic curve must end.*", "a loop ends as it starts; untick Loop smoothly to move a key past an end"},
  {"^period = (%S+) is shorter.*", "the keys must lie within the curve's period of %1"},
  {"^weights need cubic.*", "handles with lengths of their own need the power basis, of degree 3"},
  {"^log = '%a+'", "a logarithmic axis"},
  {"([%a_]+)%[(%d+)%]%[%d+%]", of_a_key},
  {"([%a_]+)%[(%d+)%]", of_a_key},
  {"extrapolate = '(%a+)' cannot be exported.*", "'%1' cannot be exported here; choose something else under Outside"},
  {"extrapolate = ", ""},
  {"give a '?domain'?", "set From and To to a range"},
  {"; batten%..*", ""},
  {"'periodic'", "Loop smoothly"},
  {"'log'", "a logarithmic axis"},
  {"'wrap'", "angles"},
  {"'ease'", "an easing"},
}

---@param problem any that was raised
---@return string
return function(problem)
  local words = check.cause(type(problem) == "table" and problem.wrong_call or tostring(problem))
  for _, rewording in ipairs(REWORDINGS) do words = words:gsub(rewording[1], rewording[2]) end
  return text.printable(words)
end
