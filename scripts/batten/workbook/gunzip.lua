-- gzip (RFC 1952), a piece at a time. A file may have several members, and zeros after them.

local check = require "batten.base.check"
local inflate = require "batten.workbook.inflate"

local MOST_BYTES = 4096 << 20

---@param pieces batten.Pieces
---@param least integer bytes in each piece but the last
---@return batten.Pieces
return function(pieces, least)
  local held, at, bytes_read, unpacked, stream = "", 1, 0, 0, nil
  local function sip()
    if at > #held then
      local piece, position = pieces()
      if not piece then return nil end
      held, at, bytes_read = piece, 1, position
    end
    local bytes = held:sub(at, at + inflate.SIP - 1)
    at = at + #bytes
    if not stream then bytes = bytes:gsub("^\0+", "") end
    if bytes == "" then return "" end
    stream = stream or inflate.stream(inflate.GZIP)
    local plain, rest = stream(bytes)
    if rest then stream, at = nil, at - #rest end
    unpacked = unpacked + #plain
    inflate.check_size(bytes_read, unpacked, MOST_BYTES)
    return plain
  end
  return function()
    local parts, size = {}, 0
    for plain in sip do
      parts[#parts + 1], size = plain ~= "" and plain or nil, size + #plain
      if size >= least then return table.concat(parts), bytes_read end
    end
    if stream then check.fail("its compressed data is cut short") end
    return size > 0 and table.concat(parts) or nil, bytes_read
  end
end
