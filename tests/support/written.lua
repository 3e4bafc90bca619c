-- batten.write, to a string.

local batten = require "batten"

return function(columns, options)
  local file <close> = assert(io.tmpfile())
  batten.write(file, columns, options)
  file:seek("set")
  return file:read("a")
end
