-- One deflated stream, within the limits on what a file may unpack to.

local check = require "batten.base.check"
local library = require "batten.base.library"

local inflate = {
  SIP = 1 << 13, -- bytes to feed at a time; deflate can make 1,032 of each
  RAW = -15, GZIP = 31, -- zlib's names for the two framings
}

local FREE, MOST_RATIO = 32 << 20, 200 -- a table whose x changes packs by about 30 at the most

---@param packed integer
---@param unpacked integer
---@param most integer
function inflate.check_size(packed, unpacked, most)
  if unpacked > most then check.fail("it unpacks to more than the limit of %d MiB", most >> 20) end
  if unpacked > FREE and unpacked > MOST_RATIO * packed then
    check.fail("it unpacks to more than the limit of %d times its size", MOST_RATIO)
  end
end

---@return table zlib
function inflate.library()
  return library("zlib", "lua-zlib", "a compressed file or a workbook")
end

---@param framing integer
---@return fun(bytes: string): string, string? what they unpack to; and at the stream's end, the bytes after it
function inflate.stream(framing)
  local stream, fed = inflate.library().inflate(framing), 0
  return function(bytes)
    local is_sound, unpacked, has_ended, used = pcall(stream, bytes)
    if not is_sound then check.fail("its compressed data is damaged") end
    local rest = has_ended and bytes:sub(used - fed + 1) or nil
    fed = fed + #bytes
    return unpacked, rest
  end
end

return inflate
