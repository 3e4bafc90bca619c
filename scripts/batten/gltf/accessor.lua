-- The numbers that an accessor describes (glTF 2.0, section 3.6.2).

local batten = require "batten"
local check = require "batten.base.check"

local MESHOPT_ADVICE = "; run gltfpack without -c or -cc, or with -cf, which keeps a plain copy"
-- For each componentType: its format for string.unpack, and the integer that stands for 1.
local COMPONENTS = {
  [5120] = {"i1", 127}, [5121] = {"I1", 255}, [5122] = {"i2", 32767}, [5123] = {"I2", 65535}, [5125] = {"I4"},
  [5126] = {"f"},
}
local FLOAT, WIDTHS = 5126, {SCALAR = 1, VEC2 = 2, VEC3 = 3, VEC4 = 4, MAT2 = 4, MAT3 = 9, MAT4 = 16}
local A_TYPE = check.one_of {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"}
local A_SIZE, A_COUNT = check.whole(0, 1 << 40), check.whole(1, 1 << 40)

-- Calls visit(i, numbers...) for each of `count` elements in the buffer view that `user` names.
local function each_element(file, user, format, count, visit)
  local view, size = user:follow("bufferView", "bufferViews"), string.packsize(format)
  local start, length = view:get("byteOffset", A_SIZE, 0), view:get("byteLength", A_COUNT)
  local offset, stride = user:get("byteOffset", A_SIZE, 0), view:get("byteStride", check.whole(size, 252), size)
  for name in pairs(view:get("extensions", check.a "table", {})) do
    if file.required[name] then
      view:fail("it needs the extension %s, which Batten lacks%s", name, name:find("meshopt") and MESHOPT_ADVICE or "")
    end
  end
  local bytes, reach = file.bytes_of(view:follow("buffer", "buffers")), offset + (count - 1) * stride + size
  if start + length > #bytes then view:fail("it ends at byte %d of a buffer of %d", start + length, #bytes) end
  if reach > length then user:fail("it ends at byte %d of %s, which has %d", reach, view.place, length) end
  for i = 0, count - 1 do visit(i, string.unpack(format, bytes, start + offset + i * stride + 1)) end
end

local function apply_sparse(file, sparse, format, count, store)
  local indices, targets = sparse:object("indices"), {}
  local changes = sparse:get("count", check.whole(1, count))
  local index_format = "<" .. COMPONENTS[indices:get("componentType", check.one_of {5121, 5123, 5125})][1]
  each_element(file, indices, index_format, changes, function(i, target)
    if target >= count or target <= (targets[i - 1] or -1) then
      indices:fail("they must rise and stay below %d, but item %d is %d", count, i, target)
    end
    targets[i] = target
  end)
  each_element(file, sparse:object("values"), format, changes, function(i, ...) store(targets[i], ...) end)
end

---@param file batten.GltfFile with its `required` extensions, and `spend`, which is told of all numbers beforehand
---@param accessor batten.JsonObject
---@param type_name string? nil for any
---@param kind "times"|"unit"|"any" floats; or also normalized integers; or also plain ones
---@return batten.Array numbers
return function(file, accessor, type_name, kind)
  local width = WIDTHS[accessor:get("type", type_name and check.one_of {type_name} or A_TYPE)]
  local count = accessor:get("count", A_COUNT)
  local is_normalized = kind ~= "times" and accessor:get("normalized", check.a "boolean", false)
  local choices = check.one_of(is_normalized and {5120, 5121, 5122, 5123} or {FLOAT})
  if kind == "any" and not is_normalized then choices = check.one_of {5120, 5121, 5122, 5123, 5125, FLOAT} end
  local letters, one = table.unpack(COMPONENTS[accessor:get("componentType", choices)])
  file.spend(accessor, count * width)
  local numbers, format = batten.array(count * width), "<" .. letters:rep(width)
  local function store(i, ...)
    for k = 1, width do
      local value = select(k, ...)
      numbers[i * width + k] = is_normalized and math.max(value / one, -1) or value
    end
  end
  if accessor.fields.bufferView ~= nil then each_element(file, accessor, format, count, store) end
  if accessor.fields.sparse ~= nil then apply_sparse(file, accessor:object("sparse"), format, count, store) end
  return numbers
end
