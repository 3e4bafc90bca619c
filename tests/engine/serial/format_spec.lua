local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local shell = require "support.shell"
local stored = require "support.stored"

local AT = batten.linspace(-9, 16, 101)

local function values(object)
  if object.blend then return make.map(AT, function(time) return object:sample(time) end) end
  if object.grid then return object:grid(AT, AT) end
  return (object.at or object.eval)(object, AT)
end

local function crc32(bytes)
  local crc = 0xFFFFFFFF
  for i = 1, #bytes do
    crc = crc ~ bytes:byte(i)
    for _ = 1, 8 do crc = crc >> 1 ~ (crc & 1) * 0xEDB88320 end
  end
  return crc ~ 0xFFFFFFFF
end

-- As docs/format.md has it.
local function sealed(kind, body, version)
  local bytes = string.pack("<c4I2I2I8", "\x89BTN", version or 2, kind, #body + 20) .. body
  return bytes .. string.pack("<I4", crc32(bytes))
end

local function line_body(count, width, method, x2)
  return string.pack("<I4I4BBBBBBBdddddd", count, width, method, 0, 0, 1, 0, 0, 0, 3, 0, 0, x2, 5, 7)
end

describe("the serialized form", function()
  for name, object in pairs(stored) do
    it("opens the fixture " .. name, function()
      local bytes = shell.read("tests/fixtures/" .. name .. ".batten")
      expect.identical(values(batten.deserialize(bytes)), values(object))
      assert.equal(bytes:sub(7, -5), batten.deserialize(bytes):serialize():sub(7, -5))
    end)

    it("refuses every cut and every altered byte of " .. name, function()
      local bytes = object:serialize()
      for i = 1, #bytes do
        expect.refusal("cut short", batten.deserialize, bytes:sub(1, i - 1))
        expect.refusal(
          "the bytes", batten.deserialize, bytes:sub(1, i - 1) .. string.char(bytes:byte(i) ~ 16) .. bytes:sub(i + 1)
        )
      end
      expect.refusal("too long", batten.deserialize, bytes .. "\0")
    end)
  end

  it("is laid out as documented", function()
    local line = batten.curve({0, 2}, {5, 7}, {method = "linear", extrapolate = {after = "clamp"}})
    assert.equal(sealed(1, line_body(2, 1, 11, 2)), line:serialize())
  end)

  it("names a newer version, and anything that is not ours", function()
    expect.refusal(
      "format version 5, but this Batten reads versions 1 to 4", batten.deserialize,
      (stored["v1-path"]:serialize():gsub("BTN\2", "BTN\5"))
    )
    expect.refusal("magic number", batten.deserialize, string.dump(function() end))
    expect.refusal("must be a string", batten.deserialize, 12)
  end)

  it("refuses lies under a good checksum", function()
    expect.refusal("promise 8589934590 numbers", batten.deserialize, sealed(1, line_body(0xFFFFFFFF, 1, 11, 2)))
    expect.refusal("promise 70000 channels", batten.deserialize, sealed(1, line_body(2, 70000, 11, 2)))
    expect.refusal("no method number 99", batten.deserialize, sealed(1, line_body(2, 1, 99, 2)))
    expect.refusal("x must increase", batten.deserialize, sealed(1, line_body(2, 1, 11, -2)))
    expect.refusal("a quaternion has 4", batten.deserialize, sealed(2, line_body(2, 1, 0, 2)))
    local line, options = line_body(2, 1, 11, 2), string.pack("<BI7", 1, 10) .. ("\0"):rep(80)
    assert.equal(6, batten.deserialize(sealed(1, line .. options))(1))
    expect.refusal("promise 4 numbers", batten.deserialize, sealed(1, line .. options, 1))
    expect.refusal("repeated", batten.deserialize, sealed(1, line .. options .. options))
    expect.refusal("cut short", batten.deserialize, sealed(1, line .. options:sub(1, -9)))
    expect.refusal("does not fit", batten.deserialize, sealed(1, line .. string.pack("<BI7d", 1, 1, 0)))
    expect.refusal("no kind of object", batten.deserialize, sealed(9, ""))
  end)

  it("lays a packed clip out as documented, and refuses its lies", function()
    local function packed(changes)
      local fields = {1, 0, 1, 1, "a", 0, 1, 0, 2, 2, 0, 8, 10, 0.5, 0, 2, 0, 4}
      for at, value in pairs(changes) do fields[at] = value end
      return sealed(5, string.pack("<I4I4BB zBI2 ddI4B Bff dd BB", table.unpack(fields)))
    end
    expect.identical(batten.deserialize(packed {}):sample(1), {11})
    for part, changes in pairs {
      ["members and events"] = {1 << 30}, ["clip's members and"] = {[2] = 1 << 30}, ["must be clamp"] = {[3] = 0},
      ["no valid kind"] = {[6] = 7}, ["clip's channels"] = {[7] = 65535},
        ["promise 4294967295 frames"] = {[10] = 0xFFFFFFFF},
      ["no valid code"] = {[12] = 25}, ["channel 1"] = {[13] = 0 / 0}, ["do not rise"] = {[16] = 0},
    } do
      expect.refusal(part, batten.deserialize, packed(changes))
    end
    local head = string.pack("<I4I4BBz", 1, 0, 8, 8, "")
    expect.refusal("neither a track", batten.deserialize, sealed(4, head .. stored["v2-clip"]:serialize()))
    expect.refusal("1 bytes follow", batten.deserialize, sealed(4, head .. stored["v1-spline"]:serialize() .. "x"))
  end)
end)

describe("a stored packed clip", function()
  it("gives the values that it gave when it was written", function()
    for name, sum in pairs {
      ["v2-packed-ticks"] = 0xC07BC8AF,
      ["v2-packed"] = 0x0350E564,
      ["v3-packed-offset"] = 0xAD854C39,
      ["v3-packed-stretches"] = 0xC357B443,
      ["v3-packed"] = 0xA41C43E1,
    } do
      local floats = {}
      for _, pose in ipairs(values(stored[name])) do
        for _, value in ipairs(pose) do floats[#floats + 1] = string.pack("<f", value) end
      end
      assert.are.equal(sum, crc32(table.concat(floats)), name)
    end
  end)

  -- A vector of ones, and a track in a strand of two frames, whose step is 2 and whose base is 5 steps.
  local function compact(changes)
    local fields = {2, 0, 1, 1, 2, 11, 12, 1, 0, 0, 2, 248, 2, 2, 8, 10, 0, 2, 0, 4}
    for at, value in pairs(changes) do fields[at] = value end
    return sealed(5, string.pack("<BBBBB B BI2B dd BB BBB dd BB", table.unpack(fields)), 3)
  end

  it("of format 3 is laid out as documented, and its lies are refused", function()
    expect.identical(batten.deserialize(compact {}):sample(1), {1, 1, 1, 14})
    for part, changes in pairs {
      ["members and events"] = {127}, ["member 1 is of no valid kind"] = {[6] = 16}, ["member 2 is"] = {[9] = 1},
      ["no valid domain"] = {[11] = -1}, ["promise 2 frames"] = {[12] = 250}, ["promise 0"] = {[13] = 0},
      ["no valid code"] = {[14] = 3}, ["channel 4"] = {[15] = 25}, ["clip's frames"] = {[15] = 9},
      ["do not rise"] = {[18] = 1}, ["clip's channels"] = {[8] = 65535},
    } do
      expect.refusal(part, batten.deserialize, compact(changes))
    end
  end)

  it("must hold a rotation in each frame, and at rest", function()
    local code = string.pack("<Bf", 0, 0.1)
    local hollow = string.pack("<I4I4BB zB ddI4B", 1, 0, 1, 1, "", 1, 0, 0, 1, 0) .. code:rep(4) .. string.pack("<d", 0)
    expect.refusal("is no rotation", batten.deserialize, sealed(5, hollow))
    local at_rest = string.pack("<BBBBB Bffff dd", 1, 0, 1, 1, 2, 1, 0, 0, 0, 2, 0, 0)
    expect.refusal("no valid kind", batten.deserialize, sealed(5, at_rest, 3))
  end)
end)
