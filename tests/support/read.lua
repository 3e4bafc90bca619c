-- batten.read, from a string.

local batten = require "batten"

return function(content, options)
  local file <close> = assert(io.tmpfile())
  file:write(content):seek("set")
  return batten.read(file, options)
end
