-- The parts of a zip archive in memory, by its central directory (PKWARE's APPNOTE, section 4.3).

local check = require "batten.base.check"
local inflate = require "batten.workbook.inflate"

local MOST_BYTES = 1024 << 20 -- of all the parts that are opened
local END_SIZE, LONGEST_COMMENT, LOCATOR_SIZE = 22, 0xFFFF, 20
local IN_ZIP64 = 0xFFFFFFFF
local STORED, DEFLATED = 0, 8

---@class batten.Zip
---@field bytes string
---@field entries table<string, table> by name, in lower case
local Zip = {}
Zip.__index = Zip

local function refuse()
  check.fail("the workbook is cut short or damaged")
end

-- The fields of a record that starts with a signature, at an offset from 0.
local function record_at(bytes, offset, signature, format)
  local fields = table.pack(pcall(string.unpack, "<c4" .. format, bytes, math.max(offset, 0) + 1))
  if not fields[1] or offset < 0 or fields[2] ~= signature then refuse() end
  return table.unpack(fields, 3, fields.n)
end

local function find_directory(bytes)
  local ending
  for at in bytes:gmatch("()PK\5\6", math.max(#bytes - END_SIZE - LONGEST_COMMENT, 1)) do ending = at - 1 end
  local count, offset = record_at(bytes, ending or -1, "PK\5\6", "xxxxxxI2xxxxI4xx")
  if offset ~= IN_ZIP64 and count ~= 0xFFFF then return count, offset end
  local ending64 = record_at(bytes, ending - LOCATOR_SIZE, "PK\6\7", "xxxxi8")
  return record_at(bytes, ending64, "PK\6\6", ("x"):rep(28) .. "i8xxxxxxxxi8")
end

-- Sizes that do not fit in 32 bits, or that their writer did not know yet, stand in an extra field.
local function widen(entry, extra)
  local at = 1
  while at + 3 <= #extra and string.unpack("<I2", extra, at) ~= 1 do
    at = at + 4 + string.unpack("<I2", extra, at + 2)
  end
  at = at + 4
  for _, name in ipairs {"size", "packed", "offset"} do
    if entry[name] == IN_ZIP64 then
      if at + 7 > #extra then refuse() end
      entry[name], at = string.unpack("<i8", extra, at)
    end
  end
end

local function read_entry(bytes, offset)
  local entry = {}
  local name_size, extra_size, comment_size, at
  entry.flags, entry.method, entry.crc, entry.packed, entry.size, name_size, extra_size, comment_size, entry.offset, at
    = record_at(bytes, offset, "PK\1\2", "xxxxI2I2xxxxI4I4I4I2I2I2xxxxxxxxI4")
  widen(entry, bytes:sub(at + name_size, at + name_size + extra_size - 1))
  local name = bytes:sub(at, at + name_size - 1):gsub("\\", "/"):lower()
  return entry, name, at - 1 + name_size + extra_size + comment_size
end

---@param name string
---@return boolean
function Zip:has(name)
  return self.entries[name:lower()] ~= nil
end

---A part's bytes, a piece at a time. Its size and its checksum are checked.
---@param name string
---@return fun(): string?
function Zip:open(name)
  local entry, bytes = self.entries[name:lower()] or check.fail("the workbook lacks its part '%s'", name), self.bytes
  if entry.flags & 1 == 1 then check.fail("the workbook has a password; save it without one") end
  if entry.method ~= STORED and entry.method ~= DEFLATED or entry.size < 0 or entry.packed < 0 then refuse() end
  local name_size, extra_size, at = record_at(bytes, entry.offset, "PK\3\4", ("x"):rep(22) .. "I2I2")
  at = at + name_size + extra_size
  if entry.packed > #bytes - at + 1 then refuse() end
  inflate.check_size(entry.packed, entry.size, MOST_BYTES)
  self.opened = self.opened + entry.size
  inflate.check_size(#bytes, self.opened, MOST_BYTES)
  local last, size, crc, add_to_crc = at + entry.packed - 1, 0, 0, inflate.library().crc32()
  local stream = entry.method == DEFLATED and inflate.stream(inflate.RAW)
  return function()
    if at > last then return (size ~= entry.size or crc ~= entry.crc) and refuse() or nil end
    local piece, rest = bytes:sub(at, math.min(at + inflate.SIP - 1, last)), nil
    at = at + #piece
    if stream then piece, rest = stream(piece) end
    if rest then at = last + 1 end
    size, crc = size + #piece, piece ~= "" and add_to_crc(piece) or crc
    return size > entry.size and refuse() or piece
  end
end

---@param bytes string
---@return batten.Zip
return function(bytes)
  local entries = {}
  local count, offset = find_directory(bytes)
  for _ = 1, count do
    local entry, name
    entry, name, offset = read_entry(bytes, offset)
    entries[name] = entry
  end
  return setmetatable({bytes = bytes, entries = entries, opened = 0}, Zip)
end
