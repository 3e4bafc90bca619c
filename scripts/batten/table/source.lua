-- The text of a table, a piece at a time, in UTF-8 or Windows-1252. The two agree on every separator and digit,
-- so only names and messages need to tell them apart.

local check = require "batten.base.check"
local native = require "batten.native"

local PIECE = 1 << 16

local NOT_TABLES = {
  ["^PK\3\4"] = "a spreadsheet or a zip archive; save the sheet as CSV",
  ["^\xD0\xCF\x11\xE0"] = "an old Excel workbook (.xls); save the sheet as CSV",
  ["^\x93NUMPY"] = "a NumPy array; write it as text with numpy.savetxt",
  ["^PAR1[\0-\31]"] = "Parquet; convert it to CSV",
  ["^\x89HDF\r\n"] = "HDF5; write one of its datasets as CSV",
  ["^\x09[\0\2\4\8][\4\6\8\16]\0"] = "an old Excel sheet (.xls); save it as CSV",
  ["^\x1F\x8B"] = "compressed; unpack it first",
  ["^%%PDF%-"] = "a PDF document, not a table of text",
  ["^%s*##TITLE%s*=.*\n##[JX][CY][AD][MA]"] = "JCAMP-DX, whose rows are no points; export it as CSV",
  ['^%s*{%s*"'] = "JSON; convert it to CSV",
  ['^%s*%[%s*[%[{"]'] = "JSON; convert it to CSV",
  ["^%s*%[%s*%-?[%d.]+%s*,"] = "JSON; convert it to CSV",
  ["^%s*<%?xml"] = "XML; convert it to CSV",
}

-- Without a mark, UTF-16 shows as a zero in every other byte.
local ENCODINGS = {
  {"^\xFF\xFE\0\0", "UTF-32LE"}, {"^\0\0\xFE\xFF", "UTF-32BE"}, {"^\xFF\xFE", "UTF-16LE"}, {"^\xFE\xFF", "UTF-16BE"},
  {"^[^\0]\0[^\0]\0", "UTF-16LE"}, {"^\0[^\0]\0[^\0]", "UTF-16BE"}, {"^\xEF\xBB\xBF", "UTF-8"},
}

-- The file's own mark outranks what the caller said.
local function choose_encoding(start, given, notes)
  for pattern, what in pairs(NOT_TABLES) do
    if start:gsub("^\xEF\xBB\xBF", ""):find(pattern) then check.fail("the file is %s", what) end
  end
  for _, sign in ipairs(ENCODINGS) do
    if start:find(sign[1]) then
      if given and not sign[2]:gsub("%-", ""):find((given:upper():gsub("%W", "")), 1, true) then
        table.insert(notes, ("the file shows that it is %s, so the encoding '%s' was not used"):format(sign[2], given))
      end
      return sign[2] ~= "UTF-8" and sign[2] or nil
    end
  end
  return given
end

---Gives an iterator over the file's text, and the bytes read so far.
---@param file file*
---@param encoding string? for a file that does not show its own
---@param notes string[] to add to
---@return fun(): string?, integer
return function(file, encoding, notes)
  local bytes_read, unfinished, has_ended, decoder = 0, "", false, nil
  return function()
    if has_ended then return nil end -- a terminal would wait for more
    local piece, problem = file:read(PIECE)
    if problem then check.fail("cannot read it: %s", problem) end
    local is_first = bytes_read == 0
    has_ended, piece = not piece, piece or ""
    bytes_read = bytes_read + #piece
    if is_first then
      encoding = choose_encoding(piece, encoding, notes)
      decoder = encoding and native.decoder(encoding)
    end
    if decoder then piece, unfinished = decoder:convert(unfinished .. piece, has_ended) end
    if has_ended and unfinished ~= "" then check.fail("the file ends in the middle of a %s character", encoding) end
    if has_ended and piece == "" then return nil end
    return is_first and piece:gsub("^\xEF\xBB\xBF", "") or piece, bytes_read
  end
end
