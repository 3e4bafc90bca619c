-- batten.gltf: the animations of a glTF 2.0 file, as clips.

local batten = require "batten"
local check = require "batten.base.check"
local find_members = require "batten.gltf.members"
local lay_out = require "batten.gltf.layout"
local open = require "batten.gltf.container"
local read_accessor = require "batten.gltf.accessor"
local read_nodes = require("batten.gltf.nodes").read

local MOST_NUMBERS, MEMBER_COST = 20000000, 100 -- a member of a clip counts as so many numbers
local METHODS = {STEP = "step", LINEAR = "linear", CUBICSPLINE = "hermite"}
local AN_INTERPOLATION = check.one_of {"STEP", "LINEAR", "CUBICSPLINE"}

-- Extensions for what is drawn. One that compresses a buffer view is refused if an animation reads that view.
local HARMLESS = check.one_of {
  "materials", "texture", "lights", "mesh", "draco", "meshopt", "xmp", "gaussian", "lod", "node", "packing",
  "primitive", "techniques", "technique", "blend", "image", "environment", "instance", "structural",
}
local A_START = check.one_of {"zero", "first-key"}

local function required_extensions(root)
  local required = {}
  for _, name in ipairs(root:values("extensionsRequired")) do
    if name ~= "KHR_animation_pointer" and not HARMLESS.accepts(tostring(name):match("^%w+_(%a+)")) then
      check.fail("extensionsRequired has %s, which Batten lacks and which may affect animation", tostring(name))
    end
    required[name] = true
  end
  return required
end

local function check_version(asset)
  local version, least = asset:get("version", check.a "string"), asset:get("minVersion", check.a "string", "2.0")
  if not version:find("^2%.") or least ~= "2.0" then
    asset:fail("this is glTF %s, and only 2.0 can be read", version)
  end
end

-- Every `period`th row of so many numbers, from the row `first`.
local function rows_of(numbers, width, first, period)
  local rows = {}
  for at = (first - 1) * width, #numbers - 1, period * width do
    local row = {}
    for k = 1, width do row[k] = numbers[at + k] end
    rows[#rows + 1] = row
  end
  return rows
end

local function maker_of(member) return member.is_rotation and batten.rotation or batten.track end

-- Until its first key a sampler holds that key's value (glTF 2.0, section 3.11).
local function hold_from_zero(times, rows, options)
  table.insert(times, 1, 0)
  table.insert(rows, 1, rows[1])
  if not options.slopes_in then return end
  local still = batten.array(#rows[1]):table()
  options.slopes_in[1] = still
  table.insert(options.slopes_in, 1, still)
  table.insert(options.slopes_out, 1, still)
end

-- A cubic key is three rows: the slope that arrives, the value, and the slope that leaves.
local function read_sampler(file, sampler, member)
  local options, width = {method = METHODS[sampler:get("interpolation", AN_INTERPOLATION, "LINEAR")]}, #member.rest
  local times = read_accessor(file, sampler:follow("input", "accessors"), "SCALAR", "times"):table()
  local output = sampler:follow("output", "accessors")
  local numbers = read_accessor(file, output, member.type, member.is_pointed_at and "any" or "unit")
  local period = options.method == "hermite" and 3 or 1
  if #numbers ~= #times * period * width then
    sampler:fail("its %d times need %d numbers, but its output has %d", #times, #times * period * width, #numbers)
  end
  if period == 3 then
    options.slopes_in, options.slopes_out = rows_of(numbers, width, 1, 3), rows_of(numbers, width, 3, 3)
  end
  local rows = rows_of(numbers, width, period // 3 + 1, period)
  local part = check.named(sampler.place, maker_of(member), times, rows, options)
  if file.start == "first-key" or times[1] <= 0 then return part end
  hold_from_zero(times, rows, options)
  return check.named(sampler.place, maker_of(member), times, rows, options)
end

local function read_parts(file, members, number)
  local parts, start = {}, nil
  for i, member in ipairs(members) do
    parts[i] = member.samplers[number] and read_sampler(file, member.samplers[number], member)
    start = parts[i] and math.min(start or math.huge, (parts[i]:domain())) or start
  end
  for i, member in ipairs(members) do
    parts[i] = parts[i] or check.named(member.name, maker_of(member), {start or 0}, {member.rest})
  end
  return parts
end

local function survey(path, start)
  local file, spent = open(path), 0
  file.path, file.start = path, start
  function file.spend(user, numbers)
    spent = spent + numbers
    if spent > MOST_NUMBERS then user:fail("the animations pass the limit of %d numbers", MOST_NUMBERS) end
  end
  check_version(file.root:object("asset"))
  file.required = required_extensions(file.root)
  file.animations, file.nodes = file.root:objects("animations"), read_nodes(file.root)
  file.members, file.notes = find_members(file, file.animations)
  return file
end

local function add_animations(file, animations, about)
  for _, member in ipairs(file.members) do file.spend(file.root, #file.animations * (MEMBER_COST + #member.rest)) end
  for number, animation in ipairs(#file.members > 0 and file.animations or {}) do
    table.insert(animations, read_parts(file, file.members, number))
    table.insert(about.names, animation:get("name", check.a "string", ""))
    table.insert(about.files, file.path)
  end
end

local function ever_moves(animations, member)
  for _, parts in ipairs(animations) do
    local keys = parts[member]:describe().keys
    for _, key in ipairs(keys) do
      for k, value in ipairs(type(key.y) == "table" and key.y or {key.y}) do
        if value ~= (type(key.y) == "table" and keys[1].y[k] or keys[1].y) then return true end
      end
    end
  end
  return false
end

-- An alias goes to the first of its claimants that moves, or else to the first. Exporters give still nodes keys too.
local function grant_aliases(claims, animations)
  local holders, aliases = {}, {}
  for _, claim in ipairs(claims) do
    local holder = holders[claim.alias]
    if not holder or not ever_moves(animations, holder) and ever_moves(animations, claim.member) then
      holders[claim.alias] = claim.member
    end
  end
  for alias, member in pairs(holders) do aliases[member] = alias end
  return aliases
end

local function read(paths, start)
  local files, about = {}, {names = {}, notes = {}, files = {}}
  for i, path in ipairs(paths) do
    files[i] = check.named(path, survey, path, start)
    for _, note in ipairs(files[i].notes) do table.insert(about.notes, #paths > 1 and path .. ": " .. note or note) end
  end
  local nodes, claims = lay_out(files, about.notes)
  about.nodes = nodes
  local animations = {}
  for _, file in ipairs(files) do check.named(file.path, add_animations, file, animations, about) end
  local clips, options = {}, {names = {}, aliases = grant_aliases(claims, animations)}
  for i, member in ipairs(files[1].members) do options.names[i] = member.name end
  for i, name in ipairs(about.names) do
    clips[i] = batten.clip(animations[i], options)
    if name ~= "" then clips[name] = clips[name] or clips[i] end
  end
  return clips, about
end

---@param paths string|string[]
---@param options {start: string?}?
---@return table<integer|string, batten.Clip> clips
---@return batten.GltfAbout about
return function(paths, options)
  paths = type(paths) == "table" and paths[1] and paths or {paths or false}
  check.list(paths, "batten.gltf: the paths")
  for _, path in ipairs(paths) do
    if type(path) ~= "string" then check.refuse("batten.gltf: the path", "a file name", path or nil) end
  end
  options = check.named("batten.gltf", check.options, type(options) == "table" and options or nil, {start = A_START})
  return check.named("batten.gltf", read, paths, options.start)
end
