-- The text of a table, a piece at a time, in UTF-8 or Windows-1252. The two agree on every separator and digit,
-- so only names and messages need to tell them apart.

local check = require "batten.check"
local native = require "batten.native"

local PIECE = 1 << 16

local NOT_TEXT = {
  ["^PK\3\4"] = "a spreadsheet or a zip archive; save the sheet as CSV",
  ["^\xD0\xCF\x11\xE0"] = "an Excel workbook; save the sheet as CSV",
  ["^\x1F\x8B"] = "compressed; unpack it first",
  ["^%%PDF%-"] = "a PDF document, not a table of text",
}

-- Without a mark, UTF-16 shows as a zero in every other byte.
local ENCODINGS = {
  {"^\xFF\xFE\0\0", "UTF-32LE"}, {"^\0\0\xFE\xFF", "UTF-32BE"}, {"^\xFF\xFE", "UTF-16LE"}, {"^\xFE\xFF", "UTF-16BE"},
  {"^[^\0]\0[^\0]\0", "UTF-16LE"}, {"^\0[^\0]\0[^\0]", "UTF-16BE"},
}

local function detect(start, given)
  for pattern, what in pairs(NOT_TEXT) do
    if start:find(pattern) then check.fail("the file is %s", what) end
  end
  for _, sign in ipairs(ENCODINGS) do
    if start:find(sign[1]) then return sign[2] end
  end
  return not start:find("^\xEF\xBB\xBF") and given or nil
end

---Gives an iterator over the file's text, and the bytes read so far.
---@param file file*
---@param encoding string? for a file that does not show its own
---@return fun(): string?, integer
return function(file, encoding)
  local bytes_read, unfinished, has_ended = 0, "", false
  return function()
    if has_ended then return nil end -- a terminal would wait for more
    local piece, problem = file:read(PIECE)
    has_ended = not piece
    if problem then check.fail("cannot read it: %s", problem) end
    if not piece and unfinished ~= "" then check.fail("the file ends in the middle of a %s character", encoding) end
    if not piece then return nil end
    local is_first = bytes_read == 0
    bytes_read = bytes_read + #piece
    if is_first then encoding = detect(piece, encoding) end
    if encoding then piece, unfinished = native.decode(unfinished .. piece, encoding) end
    if not piece then check.fail("there is no encoding '%s'", encoding) end
    return is_first and piece:gsub("^\xEF\xBB\xBF", "") or piece, bytes_read
  end
end
