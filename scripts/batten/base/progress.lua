-- A line that shows how long work is going. It appears only on a terminal, and only after a moment.

local files = require "batten.base.files"

local DELAY, INTERVAL = 0.5, 0.1 -- seconds of processor time

local Progress = {}
Progress.__index = Progress

---@param done number
---@param total number? without it, `done` counts bytes
function Progress:show(done, total)
  if not self.due or os.clock() < self.due then return end
  self.due, self.shown = os.clock() + INTERVAL, true
  local amount = total and ("%d%%"):format(100 * done // total) or ("%d MB"):format(done // 1e6)
  io.stderr:write("\r", self.label, ": ", amount, "\27[K")
end

function Progress:__close()
  if self.shown then io.stderr:write("\r\27[K") end
end

---Keep the result in a <close> variable.
---@param label string
---@param quiet boolean?
---@return {show: fun(self, done: number, total: number?)}
return function(label, quiet)
  local visible = not quiet and io and os and files.terminal(io.stderr)
  return setmetatable({label = label, due = visible and os.clock() + DELAY}, Progress)
end
