-- Writes archives and workbooks, for the specs.

local zlib = require "zlib"

local zip = {}

function zip.gzip(text) return (zlib.deflate(6, 31)(text, "finish")) end

-- `claims` may give a part a false size.
function zip.archive(parts, claims)
  local body, directory, count = "", "", 0
  for name, content in pairs(parts) do
    local packed = zlib.deflate(6, -15)(content, "finish")
    local common = string.pack("<I2I2I2I4I4I4I4I2I2", 20, 0, 8, 0, zlib.crc32()(content) // 1 | 0, #packed,
      claims and claims[name] or #content, #name, 0)
    directory = directory .. "PK\1\2\20\0" .. common .. string.pack("<I2I2I2I4I4", 0, 0, 0, 0, #body) .. name
    body, count = body .. "PK\3\4" .. common .. name .. packed, count + 1
  end
  return body .. directory .. "PK\5\6" .. string.pack("<I4I2I2I4I4I2", 0, count, count, #directory, #body, 0)
end

local function relation(id, type, target)
  return ('<Relationship Id="%s" Type="types/%s" Target="%s"/>'):format(id, type, target)
end

-- Style 1 is a date. `book` may have more `styles`, their `formats`, `settings`, and the `name` of the main part.
function zip.xlsx(sheet, strings, claims, book)
  book = book or {}
  local name = book.name or "workbook.xml"
  return zip.archive({
    ["_rels/.rels"] = "<R>" .. relation("a", "officeDocument", "xl/" .. name) .. "</R>",
    ["xl/_rels/" .. name .. ".rels"] = "<R>" .. relation("a", "worksheet", "/xl/one.xml")
      .. relation("b", "sharedStrings", "strings.xml") .. relation("c", "styles", "../xl/styles.xml") .. "</R>",
    ["xl/" .. name] = '<x:workbook><x:sheet name="One" r:id="a"/>' .. (book.settings or "") .. "</x:workbook>",
    ["xl/styles.xml"] = ('<s>%s<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>%s</cellXfs></s>')
      :format(book.formats or "", book.styles or ""),
    ["xl/strings.xml"] = "<sst>" .. (strings or "") .. "</sst>",
    ["xl/one.xml"] = sheet:find("^<row") and "<worksheet>" .. sheet .. "</worksheet>" or sheet,
  }, claims)
end

function zip.ods(rows, namespaces)
  return zip.archive {
    mimetype = "application/vnd.oasis.opendocument.spreadsheet",
    ["content.xml"] = '<d ' .. (namespaces or "") .. '><table:table table:name="One">' .. rows .. "</table:table></d>",
  }
end

return zip
