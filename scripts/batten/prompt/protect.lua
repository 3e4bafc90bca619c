-- Runs the user's code so that an error or Ctrl-C comes back as a message.

local host = require "batten.host"

-- Ctrl-C must reach whichever coroutine is running, so resuming one goes through the host.
local function follow_coroutines(library)
  local create, resume, close, status = library.create, library.resume, library.close, library.status
  function library.resume(thread, ...) return host.within(thread, resume, thread, ...) end
  local function unwrap(thread, succeeded, ...)
    if succeeded then return ... end
    local closed, problem = true, nil
    if status(thread) == "dead" then closed, problem = close(thread) end
    error(closed and ... or problem, 2)
  end
  function library.wrap(body)
    local thread = create(body)
    return function(...) return unwrap(thread, host.within(thread, resume, thread, ...)) end
  end
end
follow_coroutines(coroutine)

-- The frames from the error down to the user's chunk, without those of our own modules.
local function with_traceback(problem)
  local frames = {}
  for frame in debug.traceback("", 2):gmatch("\n\t[^\n]*") do
    if frame:find("batten.host.call", 1, true) then break end
    if not frame:find("^\n\tbatten%.") and not frame:find("^\n\t%[C%]") and not frame:find("tail calls") then
      frames[#frames + 1] = frame
    end
  end
  return tostring(problem) .. (#frames > 1 and "\nstack traceback:" .. table.concat(frames) or "")
end

---@param work function
---@return boolean succeeded
---@return any ... its results, or a message
return function(work, ...)
  return host.call(work, with_traceback, ...)
end
