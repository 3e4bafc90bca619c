-- A .gltf or .glb file: its JSON, and the bytes of its buffers, which come from its own folder or not at all.

local check = require "batten.base.check"
local files = require "batten.base.files"
local json = require "batten.gltf.json"
local native = require "batten.native"

local MOST_BYTES = 512 << 20 -- of a file, and of all the buffers that are read

-- The JSON and the binary chunk of a .glb (glTF 2.0, section 4.4).
local function split_glb(bytes)
  if #bytes < 20 then check.fail("the file is cut short: %d bytes are less than a .glb's header", #bytes) end
  local version, size, at = string.unpack("<I4I4", bytes, 5)
  if version ~= 2 then check.fail("this is a .glb of version %d, and only version 2 can be read", version) end
  if size > #bytes then check.fail("the file is cut short: it has %d bytes, but its header says %d", #bytes, size) end
  local chunks, first = {}, at
  while at <= size do
    local length, kind = string.unpack("<I4c4", bytes:sub(at, at + 7) .. "\0\0\0\0\0\0\0")
    if at + 7 + length > size then check.fail("the chunk at byte %d is cut short", at - 1) end
    if at == first and kind ~= "JSON" then break end
    if kind == "JSON" or kind == "BIN\0" then chunks[kind] = chunks[kind] or bytes:sub(at + 8, at + 7 + length) end
    at = at + 8 + length
  end
  return chunks.JSON or check.fail("the chunk at byte 12 must be the JSON"), chunks["BIN\0"]
end

local SEXTETS = {[("="):byte()] = 0}
for at, letter in ("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"):gmatch("()(.)") do
  SEXTETS[letter:byte()] = at - 1
end

local function from_base64(buffer, text)
  local digits = (text:find("[^A-Za-z0-9+/]") or #text + 1) - 1
  if not text:find("^=?=?$", digits + 1) then buffer:fail("the data URI is not base64 at character %d", digits + 1) end
  return (text .. "==="):gsub("....", function(group)
    local a, b, c, d = group:byte(1, 4)
    return string.pack(">I3", SEXTETS[a] << 18 | SEXTETS[b] << 12 | SEXTETS[c] << 6 | SEXTETS[d])
  end):sub(1, digits * 3 // 4)
end

local function unescaped(uri)
  return (uri:gsub("%%(%x%x)", function(hex) return string.char(tonumber(hex, 16)) end))
end

local function stays_inside(name)
  local depth = 0
  for part in name:gmatch("[^/]+") do
    depth = depth + (part == ".." and -1 or part == "." and 0 or 1)
    if depth < 0 then return false end
  end
  return depth > 0 and not name:find("^/") and not name:find("[:\\\0]")
end

local function read_beside(buffer, folder, uri)
  local function refuse() buffer:fail("the URI '%s' is no file in the folder of the glTF", uri:sub(1, 200)) end
  if not stays_inside(unescaped(uri)) then refuse() end
  local path = folder .. unescaped(uri)
  if native.resolve then
    local target, is_file = native.resolve(path)
    if not target then buffer:fail("cannot open %s", is_file) end
    local home = native.resolve(folder .. "."):gsub("/?$", "/", 1)
    if not is_file or target:sub(1, #home) ~= home then refuse() end
  end
  return check.named(buffer.place, files.read, path, MOST_BYTES)
end

---@class batten.GltfFile
---@field root batten.JsonObject
---@field bytes_of fun(buffer: batten.JsonObject, index: integer): string

---@param path string
---@return batten.GltfFile
return function(path)
  local text, binary = files.read(path, MOST_BYTES), nil
  if text:sub(1, 4) == "glTF" then text, binary = split_glb(text) end
  if not text:find("^[%s\xEF\xBB\xBF]*{") then check.fail("this is not glTF: it starts with neither 'glTF' nor '{'") end
  local loaded, total = {}, 0

  local function load(buffer, index)
    local uri, size = buffer:get("uri", check.a "string", false), buffer:get("byteLength", check.whole(1, MOST_BYTES))
    local head, data = (uri or ""):match("^data:([^,]*),(.*)")
    local content = head and (head:find(";base64$") and from_base64(buffer, unescaped(data)) or unescaped(data))
      or uri and read_beside(buffer, path:match("^.*[/\\]") or "", uri)
      or index == 0 and binary or buffer:fail("there is no URI, and no binary chunk for it")
    if #content < size then buffer:fail("it is cut short: it has %d bytes, but byteLength is %d", #content, size) end
    total = total + #content
    if total > MOST_BYTES then buffer:fail("the buffers are larger than the limit of %d MiB", MOST_BYTES >> 20) end
    return content:sub(1, size)
  end

  local function bytes_of(buffer, index)
    loaded[index] = loaded[index] or load(buffer, index)
    return loaded[index]
  end

  return {root = json(text), bytes_of = bytes_of}
end
