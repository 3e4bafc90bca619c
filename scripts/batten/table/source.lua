-- The text of a table, a piece at a time, in UTF-8 or Windows-1252. The two agree on every separator and digit,
-- so only names and messages need to tell them apart.

local check = require "batten.base.check"
local gunzip = require "batten.workbook.gunzip"
local native = require "batten.native"
local read_workbook = require "batten.workbook.workbook"

local PIECE = 1 << 18 -- bytes; enough for the scanner to share with a second thread

local NOT_TABLES = {
  ["^\xD0\xCF\x11\xE0"] = "an old Excel workbook (.xls), or one with a password; save it as a plain .xlsx",
  ["^\x93NUMPY"] = "a NumPy array; write it as text with numpy.savetxt",
  ["^glTF[\1\2]\0"] = "a model in glTF, and no table; `batten pack` and batten.gltf read its animations",
  ["^PAR1[\0-\31]"] = "Parquet; convert it to CSV",
  ["^\x89HDF\r\n"] = "HDF5; write one of its datasets as CSV",
  ["^\x09[\0\2\4\8][\4\6\8\16]\0"] = "an old Excel sheet (.xls); save it as CSV",
  ["^\x1F\x8B"] = "compressed twice; unpack it first",
  ["^BZh%d1AY&SY"] = "compressed with bzip2; unpack it first",
  ["^\xFD7zXZ\0"] = "compressed with xz; unpack it first",
  ["^\x28\xB5\x2F\xFD"] = "compressed with zstd; unpack it first",
  ["^" .. ("."):rep(257) .. "ustar[ \0][ 0]"] = "a tar archive; unpack it first",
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
  local unmarked = start:gsub("^\xEF\xBB\xBF", "")
  for pattern, what in pairs(NOT_TABLES) do
    if unmarked:find(pattern) then check.fail("the file is %s", what) end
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

---@alias batten.Pieces fun(): string?, integer? the next piece, and how many bytes of the file have been read

local function pieces_of(file)
  local bytes_read, has_ended = 0, false
  return function()
    if has_ended then return nil end -- a terminal would wait for more
    local piece, problem = file:read(PIECE)
    if problem then check.fail("cannot read it: %s", problem) end
    has_ended, bytes_read = not piece, bytes_read + #(piece or "")
    return piece, bytes_read
  end
end

-- Gives the first piece, and pieces that still start with it.
local function peek(pieces)
  local first, bytes_read = pieces()
  return first or "", function()
    if not first then return pieces() end
    local piece = first
    first = nil
    return piece, bytes_read
  end
end

local function decoded(pieces, encoding)
  local decoder, unfinished, is_first, has_ended, position = encoding and native.decoder(encoding), "", true, false, 0
  return function()
    if has_ended then return nil end
    local piece, bytes_read = pieces()
    has_ended, piece, position = not piece, piece or "", bytes_read or position
    if decoder then piece, unfinished = decoder:convert(unfinished .. piece, has_ended) end
    if has_ended and unfinished ~= "" then check.fail("the file ends in the middle of a %s character", encoding) end
    if has_ended and piece == "" then return nil end
    if is_first then piece = piece:gsub("^\xEF\xBB\xBF", "") end
    is_first = false
    return piece, position
  end
end

---What a file is shows in its bytes, whatever its name.
---@param file file*
---@param options batten.ReadOptions
---@param notes string[] to add to
---@param advise fun(option: string, ...: string): string
---@return batten.Pieces
---@return boolean is_grid whether it is a workbook, whose cells are then parted by commas
return function(file, options, notes, advise)
  local start, pieces = peek(pieces_of(file))
  if start:find("^\x1F\x8B") then start, pieces = peek(gunzip(pieces, PIECE)) end
  if start:find("^PK\3\4") then
    for _, name in ipairs {"separator", "encoding"} do
      if options[name] then table.insert(notes, ("the file is a workbook, so the %s was not used"):format(name)) end
    end
    return read_workbook(pieces, options.sheet, notes, advise), true
  end
  local encoding = choose_encoding(start, options.encoding, notes)
  if options.sheet then check.fail("the file is no workbook, so it has no sheet '%s'", options.sheet) end
  return decoded(pieces, encoding), false
end
