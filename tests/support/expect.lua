-- Assertions on numbers and errors. Each takes a number or a list of them.

local expect = {}

local function each_pair(actual, expected, compare, what)
  if type(expected) == "number" then return compare(actual, expected, what or "value") end
  if #actual ~= #expected then error(("%s: %d items, expected %d"):format(what or "list", #actual, #expected), 0) end
  for i = 1, #expected do each_pair(actual[i], expected[i], compare, ("%s[%d]"):format(what or "", i)) end
end

local function differ(what, actual, expected)
  error(debug.traceback(("%s: got %.17g, expected %.17g"):format(what, actual, expected), 3), 0)
end

-- Within tolerance * max(1, |expected|). NaN on either side fails.
function expect.near(actual, expected, tolerance, what)
  each_pair(actual, expected, function(a, b, where)
    local close = math.abs(a - b) <= (tolerance or 1e-12) * math.max(1, math.abs(b))
    if not close then differ(where, a, b) end
  end, what)
end

-- The same bits, or NaN for NaN.
function expect.identical(actual, expected, what)
  each_pair(actual, expected, function(a, b, where)
    if (a ~= b or 1 / a ~= 1 / b) and not (a ~= a and b ~= b) then differ(where, a, b) end
  end, what)
end

function expect.contains(text, ...)
  for _, part in ipairs {...} do
    if not text:find(part, 1, true) then error(("expected '%s' in: %s"):format(part, text), 2) end
  end
end

function expect.lacks(text, part)
  if text:find(part, 1, true) then error(("did not expect '%s' in: %s"):format(part, text), 2) end
end

-- f(...) raises a message that contains `part`.
function expect.refusal(part, f, ...)
  local succeeded, message = pcall(f, ...)
  if succeeded then error("expected an error with: " .. part, 2) end
  expect.contains(message, part)
end

function expect.no_garbage(work)
  work()
  collectgarbage("stop")
  work()
  local before = collectgarbage("count")
  for _ = 1, 100 do work() end
  local grown = collectgarbage("count") - before
  collectgarbage("restart")
  if grown ~= 0 then error(("made %g KB of garbage"):format(grown), 2) end
end

return expect
