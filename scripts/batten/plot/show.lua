-- Sends a picture to its file, or else to the terminal. Each way is loaded only when it is taken.

local files = require "batten.base.files"

---@param picture batten.Scene|batten.Figure
---@param path string?
return function(picture, path)
  if path then
    require("batten.plot.gnuplot").write(picture, path)
  else
    files.writer(io.stdout, "standard output")(require("batten.plot.terminal")(picture))
  end
end
