local batten = require "batten"
local expect = require "support.expect"
local gltf = require "support.gltf"
local make = require "support.make"
local poses = require "support.poses"
local shell = require "support.shell"

local function load(bytes, options)
  local folder <close> = shell.folder()
  return batten.gltf(folder:write("model.glb", bytes), options)
end

local function value_of(clip, name, time)
  local place, channels = clip:find(name)
  return table.move(clip:sample(time), place, place + channels - 1, 1, {})
end

describe("glTF", function()
  it("gives the specification's values for the Khronos samples", function()
    for _, row in ipairs(dofile "tests/reference/gltf.lua") do
      local file, animation, name, time, expected = table.unpack(row)
      local value = value_of(batten.gltf(shell.sample("gltf/" .. file, pending))[animation], name, time)
      local sign = #value == 4 and value[4] * expected[4] < 0 and -1 or 1
      expect.near(make.map(value, function(part) return sign * part end), expected, 1e-7, name)
    end
    local morph = batten.gltf(shell.sample("gltf/AnimatedMorphCube.gltf", pending))[1]
    assert.same({1, 2}, {morph:find("AnimatedMorphCube.weights")})
  end)

  it("gives all clips the same members, with rest values where nothing moves them", function()
    local file = gltf.new {{name = "a", scale = {2, 3, 4}}, {name = "twin"}, {name = "twin"}, {name = "node1"},
      {mesh = 0}}
    file.json.meshes = {{primitives = {{targets = {{POSITION = 0}, {POSITION = 0}}}}, weights = {0.25, 0.5}}}
    file:animate("one", {{4, "weights", {1, 2}, {0, 255, 255, 0}, "LINEAR", 5121}, {0, "scale", {1}, {1, 1, 1}}})
    file:animate(nil, {
      {2, "rotation", {2, 3}, {0, 0, 0, 127, -128, 0, 0, 0}, "STEP", 5120}, {0, "colour", {0}, {0, 0, 0}},
      {3, "translation", {2, 4}, {0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0}, "CUBICSPLINE"},
    })
    local clips, about = load(file:glb())
    local names = make.map(clips.one:members(), function(member) return member.name end)
    assert.same({"a.scale", "node2.rotation", "node3.translation", "node4.weights"}, names)
    expect.near(clips[1]:sample(1.25), {1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 0.25, 0.75})
    expect.near(clips[2]:sample(3), {2, 3, 4, 1, 0, 0, 0, 1, 1, 0, 0.25, 0.5})
    assert.same({{"one", ""}, 0, 4}, {about.names, clips[2]:domain()})
    expect.contains(about.notes[1], "animations[1].channels[1] is left out")
    assert.same({}, (load(gltf.new {}:text())))
  end)

  it("starts an animation at 0, or else at its first key", function()
    for method, values in pairs {
      LINEAR = {0, 0, 0, 10, 0, 0}, CUBICSPLINE = {7, 7, 7, 0, 0, 0, 10, 0, 0, 10, 0, 0, 10, 0, 0, 7, 7, 7},
    } do
      local bytes = gltf.new {{name = "a"}}:animate("go", {{0, "translation", {1, 2}, values, method}}):glb()
      local loop = batten.clip(load(bytes).go, {extrapolate = "loop"})
      expect.near({loop:sample(0.5)[1], loop:sample(3.5)[1], loop:domain()}, {0, 5, 0, 2})
      expect.identical({load(bytes, {start = "first-key"}).go:domain()}, {1, 2})
      expect.refusal("start must be", load, bytes, {start = "late"})
    end
  end)

  it("follows pointers", function()
    local file = gltf.new {{name = "a"}}
    file.json.extensionsRequired = {"KHR_animation_pointer", "KHR_node_visibility", "MSFT_lod"}
    file.json.materials = {{emissiveFactor = {0.5, 0.5, 0.5}}}
    local function point(name, pointer, kind, values)
      file:animate(name, {{0, kind, {0, 1}, values}})
      file.json.animations[#file.json.animations].channels[1].target = {
        path = "pointer", extensions = {KHR_animation_pointer = {pointer = pointer}},
      }
    end
    point("move", "/nodes/0/translation", "translation", {0, 0, 0, 2, 4, 6})
    point("glow", "/materials/0/emissiveFactor", "scale", {0, 0, 0, 1, 1, 0})
    point("zoom", "/cameras/0/perspective/yfov", "weights", {1, 2})
    local clips, about = load(file:glb())
    expect.near(clips.move:sample(0.5), {1, 2, 3, 0.5, 0.5, 0.5, 1})
    expect.near(value_of(clips.glow, "/materials/0/emissiveFactor", 1), {1, 1, 0})
    assert.same({1, 3}, {clips.zoom:find("a.translation")})
    assert.same({"the file gives /cameras/0/perspective/yfov no value, so it rests at its first key"}, about.notes)
    point("lost", "/nodes/5/scale", "scale", {1, 1, 1, 1, 1, 1})
    expect.refusal("points to node 5", load, file:glb())
  end)

  it("tells of a motion that packing erases, and how to keep it", function()
    local folder <close> = shell.folder()
    local file = gltf.new {{name = "a"}}:animate("go", {{0, "translation", {0, 1}, {0, 0, 0, 0, 4e-4, 0}}})
    folder:write("a.glb", file:glb())
    local advice = folder:run("batten pack a.glb -o a.batten").err:match("moves by only 0.0004.*; (.*) keeps it")
    expect.lacks(folder:run("batten pack a.glb -o a.batten " .. advice).err, "moves by")
    expect.near(batten.deserialize(folder:read("a.batten")):sample(1)[2], 4e-4, 4e-5)
  end)

  it("reads sparse and strided accessors", function()
    local file = gltf.new {{name = "a"}}:animate("go", {{0, "translation", {0, 1}, {1, 2, 3, 0, 0, 0, 4, 5, 6}}})
    local output = file.json.accessors[2]
    output.count, file.json.bufferViews[2].byteStride = 2, 24
    expect.identical(load(file:glb()).go:sample(1), {4, 5, 6})
    output.sparse = {
      count = 1, indices = {bufferView = file:view({1}, 5123), componentType = 5123},
      values = {bufferView = file:view {8, 8, 8}},
    }
    expect.identical(load(file:glb()).go:sample(0.5), {4.5, 5, 5.5})
    output.bufferView = nil
    expect.identical(load(file:glb()).go:sample(0.5), {4, 4, 4})
    output.sparse.indices.bufferView = file:view({2}, 5123)
    expect.refusal("accessors[1].sparse.indices: they must rise and stay below 2", load, file:glb())
  end)

  it("takes buffers from data URIs and from its own folder, and from nowhere else", function()
    local folder <close>, file = shell.folder(), gltf.character()
    folder:output("mkdir in && ln -s ../outside.bin in/link.bin && mkfifo in/pipe")
    folder:write("in/a b.bin", file.bytes)
    folder:write("outside.bin", file.bytes)
    local function open(uri) return batten.gltf(folder:write("in/model.gltf", file:text(uri))) end
    local embedded = "data:;base64," .. folder:output("base64 outside.bin"):gsub("\n", "")
    for _, uri in ipairs {"a%20b.bin", "./a b.bin", embedded} do
      expect.identical(value_of(open(uri).Run, "Hip.translation", 0.25), {0, 1.5, 0})
    end
    for _, uri in ipairs {
      "../outside.bin", "%2e%2e%2foutside.bin", folder.path .. "/outside.bin", "file:outside.bin", "..\\outside.bin",
      "link.bin", "pipe", "a b.bin%00",
    } do
      expect.refusal("is no file in the folder", open, uri)
    end
    expect.refusal("buffers[0]: cannot open", open, "none.bin")
    expect.refusal("not base64 at character 3", open, "data:;base64,AA*A")
    expect.refusal("buffers[0]: it is cut short: it has 2 bytes", open, "data:;base64,AAA=")
  end)

  it("refuses a file that is cut anywhere", function()
    local bytes = gltf.character():glb()
    for size = 4, #bytes - 1, 37 do
      expect.refusal("cut short", load, bytes:sub(1, size))
      local mended = bytes:sub(1, 8) .. string.pack("<I4", size) .. bytes:sub(13, size)
      expect.refusal("model.glb: ", load, mended)
    end
    expect.refusal("the JSON is not valid: line 1, column 100: expected", load, gltf.character():text():sub(1, 99))
  end)

  it("names the place of each fault", function()
    for part, spoil in pairs {
      ["accessors[1]: it ends at byte 48 of bufferViews[1], which has 36"] = function(j) j.accessors[2].count = 4 end,
      ["animations[0].samplers[0]: its 3 times need 9 numbers"] = function(j) j.accessors[2].count = 2 end,
      ["animations[0].samplers[0]: batten.track: x must increase"] = function(j) j.bufferViews[1].byteOffset = 12 end,
      ["bufferViews[0]: it ends at byte 9012"] = function(j) j.bufferViews[1].byteOffset = 9000 end,
      ["accessors[0].componentType must be one of 5126"] = function(j) j.accessors[1].componentType = 5121 end,
      ["accessors[0].count is missing"] = function(j) j.accessors[1].count = nil end,
      ["pass the limit of 20000000 numbers"] = function(j) j.accessors[1].count = 1 << 39 end,
      ["target: node is 7, but nodes has 2"] = function(j) j.animations[1].channels[1].target.node = 7 end,
      ["earlier channel moves Hip.translation"] = function(j)
        j.animations[1].channels[3] = j.animations[1].channels[1]
      end,
      ["nodes[0].translation must be a list of 3"] = function(j) j.nodes[1].translation = {1} end,
      ["nodes[1] must be an object"] = function(j) j.nodes[2] = 5 end,
      ["may not have a matrix"] = function(j) j.nodes[1].matrix = batten.array(16):table() end,
      ["this is glTF 1.0"] = function(j) j.asset.version = "1.0" end,
      ["has KHR_interactivity"] = function(j) j.extensionsRequired = {"MSFT_lod", "KHR_interactivity"} end,
      ["bufferViews[0]: it needs the extension"] = function(j)
        j.extensionsRequired, j.bufferViews[1].extensions = {"EXT_meshopt_compression"}, {EXT_meshopt_compression = {0}}
      end,
    } do
      local file = gltf.character()
      spoil(file.json)
      expect.refusal(part, load, file:glb())
    end
    expect.refusal("deeper than the limit of 64", load, '{"\\"]]":' .. ("["):rep(1e6))
    expect.refusal("found '/'", load, '{/* " */' .. ("["):rep(1e6))
    expect.refusal("this is not glTF", load, "x,y\n1,2\n")
    local folder <close> = shell.folder()
    folder:output("dd if=/dev/null of=huge.glb bs=1048576 seek=513")
    expect.refusal("limit of 512 MiB", batten.gltf, folder.path .. "/huge.glb")
  end)
end)

describe("packing real motion", function()
  it("fits the fox's walk in 4,000 bytes", function()
    local walk, limits = batten.gltf(shell.sample("gltf/Fox.glb", pending)).Walk, {tolerance = 0.01, angle = 0.01}
    local packed = walk:pack(limits)
    assert.is_true(#packed:serialize() <= 4000 and tonumber(tostring(packed):match("(%d+) bytes")) <= 4000)
    poses.expect_within(packed, walk, limits, batten.linspace(0, 0.75, 2001))
  end)

  it("fits 96 channels of motion capture in 50,000", function()
    local columns = batten.read(shell.sample("motion-capture.csv", pending))
    local clip = batten.clip(make.range(2, 97, function(k) return batten.track(columns[1], columns[k], "linear") end))
    local packed = clip:pack {tolerance = 0.05}
    assert.is_true(#packed:serialize() <= 50000 and tonumber(tostring(packed):match("(%d+) bytes")) <= 50000)
    poses.expect_within(packed, clip, {tolerance = 0.05}, columns[1])
    poses.expect_within(packed, clip, {tolerance = 0.05}, batten.linspace(0, 5, 1009))
  end)
end)

describe("batten pack", function()
  it("asks which animation, and keeps an old file when it fails", function()
    local folder <close> = shell.folder()
    folder:write("hero.glb", gltf.character():glb())
    folder:output("batten pack hero.glb --animation 2 --tolerance 0.1 -o out")
    expect.contains(folder:run("batten pack hero.glb -o out").err, "has 2 animations", "1 'Walk', 2 'Run'")
    expect.contains(folder:run("batten pack hero.glb --animation Jump -o out").err, "0 animations named 'Jump'")
    assert.same({2, 2}, {folder:run("batten pack hero.glb").status, folder:run("batten pack a --angle 0 -o b").status})
    assert.same({0, 0.5}, {batten.deserialize(folder:read("out")):domain()})
  end)

  it("writes every animation of several files into a folder, under names that stay in it", function()
    local folder <close> = shell.folder()
    local lift = {{0, "translation", {0, 1}, {0, 0, 0, 0, 1, 0}}}
    folder:write("hero.glb", gltf.character():glb())
    folder:write("more.glb", gltf.new {{name = "Hip"}}:animate("../up", lift):animate("walk", lift):animate("",
      lift):glb())
    folder:output("batten pack hero.glb more.glb --all --no-names -o clips")
    assert.are.equal("5.batten\nRun.batten\nWalk.batten\n_._up.batten\nwalk-4.batten\n",
      folder:output("LC_ALL=C ls -A clips"))
    assert.is_nil(batten.deserialize(folder:read("clips/Run.batten")):members()[1].name)
    expect.contains(folder:run("batten pack hero.glb --all --animation 1 -o a").err, "cannot go with")
    expect.contains(folder:run("batten pack hero.glb --all --shell 1 -o a").err, "needs --within")
    expect.contains(folder:run("batten pack hero.glb --all --within 1 -o a").err, "give --shell")
    expect.contains(folder:run("batten pack clips/Run.batten --within 1 -o a").err, "needs the nodes")
  end)

  it("holds the tip of a long, scaled arm within a distance, between keys too", function()
    math.randomseed(1)
    local nodes, channels, times = {}, {}, batten.linspace(0, 1, 25):table()
    for i = 1, 6 do
      nodes[i] = {name = "n" .. i, translation = {0.01, 0, 0}, children = i < 6 and {i} or nil}
      local turns = {}
      for k in ipairs(times) do
        local half = 0.3 * math.random()
        table.move({0, 0, math.sin(half), math.cos(half)}, 1, 4, 4 * k - 3, turns)
      end
      channels[i] = {i - 1, "rotation", times, turns}
    end
    nodes[1].scale = {100, 100, 100}
    local folder <close> = shell.folder()
    folder:write("arm.glb", gltf.new(nodes):animate("Wave", channels):glb())
    folder:output("batten pack arm.glb --within 0.002 --shell 0.5 -o arm.batten")
    local function tip(pose) -- in the plane, each joint adds its angle
      local x, y, angle = 0, 0, 0
      for i = 1, 6 do
        angle = angle + 2 * math.atan(pose[4 * i - 1], pose[4 * i])
        x, y = x + (i < 6 and 1 or 0.5) * math.cos(angle), y + (i < 6 and 1 or 0.5) * math.sin(angle)
      end
      return x, y
    end
    local clip, packed, worst = batten.gltf(folder.path .. "/arm.glb")[1], batten.load(folder.path .. "/arm.batten"), 0
    for _, time in ipairs(batten.linspace(0, 1, 2999)) do
      local x, y = tip(clip:sample(time))
      local packed_x, packed_y = tip(packed:sample(time))
      local miss = math.sqrt((x - packed_x) ^ 2 + (y - packed_y) ^ 2)
      assert.is_true(miss <= 0.002)
      worst = math.max(worst, miss)
    end
    assert.is_true(worst > 0.0005)
  end)

  it("holds the distance under a squashed parent, which shears its child", function()
    local times, turns = batten.linspace(0, 2, 121):table(), {}
    for k, time in ipairs(times) do
      local half = math.rad(45 + 8 * math.sin(5 * time)) / 2
      table.move({0, 0, math.sin(half), math.cos(half)}, 1, 4, 4 * k - 3, turns)
    end
    local folder <close> = shell.folder()
    for _, squash in ipairs {0.2, 0.02} do
      local nodes = {{name = "body", scale = {1, squash, 1}, children = {1}}, {name = "arm", translation = {1, 0, 0}}}
      folder:write("a.glb", gltf.new(nodes):animate("Rock", {{1, "rotation", times, turns}}):glb())
      local said = folder:run("batten pack a.glb --within 0.0001 --shell 0.1 -o a.batten").err:match("by (%S+) at most")
      local clip, packed, worst = batten.gltf(folder.path .. "/a.glb")[1], batten.load(folder.path .. "/a.batten"), 0
      for _, time in ipairs(batten.linspace(0, 2, 2999)) do
        local given, moved = clip:sample(time), packed:sample(time)
        local miss = 2 * (math.atan(moved[3], moved[4]) - math.atan(given[3], given[4]))
        -- The point 0.1 above the node is 0.1 / squash from it before the squash, and so turns by that much.
        worst = math.max(worst, math.abs(miss) * 0.1 / squash)
      end
      assert.is_true(worst <= 0.0001 and worst <= 1.03 * tonumber(said), worst)
    end
  end)

  it("says that it leaves out a path", function()
    local folder <close> = shell.folder()
    batten.save(folder.path .. "/a.json", {fade = batten.track({0, 1}, {0, 1}), rail = batten.path {{0, 0}, {1, 1}}})
    expect.contains(folder:run("batten pack a.json --all -o clips").err, "the path 'rail' is left out")
  end)
end)

describe("several glTF files", function()
  -- Each of two bones has a mesh of its own name. `order` lists the five nodes as the file has them.
  local function rig_file(order, head_x, foot_x)
    local index, nodes = {}, {}
    for i, role in ipairs(order) do index[role] = i - 1 end
    for i, role in ipairs(order) do
      local children = role == "Root" and {index.Head, index.Foot} or index[role .. "Mesh"] and {index[role .. "Mesh"]}
      nodes[i] = {name = role:gsub("Mesh", ""), children = children or nil}
    end
    return gltf.new(nodes):animate("", {
      {index.Head, "translation", {0, 1}, {0, 0, 0, head_x, 0, 0}},
      {index.Foot, "translation", {0, 1}, {0, 0, 0, foot_x, 0, 0}},
    })
  end

  it("match nodes of one name by their paths, and call the one that moves by that name", function()
    local folder <close> = shell.folder()
    local paths = {
      folder:write("a.glb", rig_file({"Root", "Head", "HeadMesh", "Foot", "FootMesh"}, 1, 2):glb()),
      folder:write("b.glb", rig_file({"Root", "Foot", "FootMesh", "Head", "HeadMesh"}, 3, 4):glb()),
      folder:write("c.glb", rig_file({"Foot", "Root", "Head"}, 5, 6):glb()),
    }
    local clips, about = batten.gltf(paths)
    assert.are.equal(5, #about.nodes)
    folder:output("batten pack a.glb b.glb c.glb --all -o clips")
    for i, clip in ipairs(clips) do
      local stored = batten.load(("%s/clips/%d.batten"):format(folder.path, i))
      local looped = batten.clip(clip, {extrapolate = "loop"})
      for _, form in ipairs {clip, stored, batten.restore(clip:describe()), looped} do
        local pose = form:sample(1)
        expect.near({pose[form:find "Head.translation"], pose[form:find "Foot.translation"]}, {2 * i - 1, 2 * i}, 1e-3)
        assert.same({form:find "Head.translation"}, {form:find "node1.translation"})
      end
    end
    assert.is_nil(batten.clip(clips[1], {names = {"a", "b"}}):find "Head.translation")
  end)

  it("give a shared name to the node that moves, though a still one above it has keys", function()
    local folder <close> = shell.folder()
    local file = gltf.new {{name = "Head", children = {1}}, {name = "Head"}}:animate("", {
      {0, "translation", {0, 1}, {1, 1, 1, 1, 1, 1}}, {1, "translation", {0, 1}, {0, 0, 0, 1, 0, 0}},
    })
    assert.are.equal(4, (batten.gltf(folder:write("a.glb", file:glb()))[1]:find "Head.translation"))
  end)

  it("read a pointer's whole numbers as they are", function()
    local folder <close> = shell.folder()
    local file = gltf.new {{name = "Hip"}}:animate("", {{0, "translation", {0, 1}, {0, 0, 0, 300, -2, 7}, nil, 5122}})
    file.json.accessors[2].normalized = nil
    expect.refusal("componentType", batten.gltf, folder:write("a.glb", file:glb()))
    file.json.animations[1].channels[1].target =
      {path = "pointer", extensions = {KHR_animation_pointer = {pointer = "/nodes/0/translation"}}}
    expect.identical(batten.gltf(folder:write("a.glb", file:glb()))[1]:sample(1), {300, -2, 7})
  end)

  it("give clips of one layout, by the names of their nodes", function()
    local folder <close> = shell.folder()
    local first = gltf.new {{name = "Hip", children = {1}}, {name = "Leg", translation = {0, -1, 0}}}
      :animate("Walk", {{0, "translation", {0, 1}, {0, 0, 0, 1, 0, 0}}})
    local second = gltf.new {
      {name = "Leg"}, {name = "Hip", children = {0, 2}, translation = {0, 7, 0}},
      {name = "Tail", matrix = {0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 3, 4, 5, 1}},
    }:animate("Kick", {{0, "translation", {0, 1}, {0, 0, 0, 0, 0, 4}}})
    local clips, about = batten.gltf {folder:write("a.glb", first:glb()), folder:write("b.glb", second:glb())}
    assert.are.same({"Walk", "Kick"}, about.names)
    expect.near(clips.Walk:sample(0.5), {0.5, 0, 0, 0, -1, 0})
    expect.near(clips.Kick:sample(0.5), {0, 7, 0, 0, 0, 2})
    local tail = about.nodes[3]
    assert.are.same({"Tail", 1, 1}, {tail.name, tail.parent, about.nodes[2].parent})
    expect.near({tail.translation, tail.rotation, tail.scale}, {{3, 4, 5}, {0, 0, 0.5 ^ 0.5, 0.5 ^ 0.5}, {2, 2, 2}})
  end)

  it("are refused with a broken hierarchy, or with meshopt and the flag that avoids it", function()
    local file = gltf.character()
    file.json.extensionsRequired = {"EXT_meshopt_compression"}
    file.json.bufferViews[1].extensions = {EXT_meshopt_compression = {count = 3}}
    expect.refusal("gltfpack without -c", load, file:glb())
    file.json.nodes[1].children, file.json.nodes[2].children = {1}, {0}
    expect.refusal("its own ancestor", load, file:glb())
  end)
end)
