-- Files that are written whole or not at all.

local check = require "batten.base.check"
local native = require "batten.native"

local files = {}

local NO_ACCESS = "this needs the io and os libraries, which this Lua state lacks"

---A host that leaves out io and os means its scripts to have no files, so everything that needs them asks here.
function files.require_reading()
  if not (native.may_read() and os) then check.fail(NO_ACCESS) end
end

function files.require_writing()
  if not native.may_write() then check.fail(NO_ACCESS) end
end

local function check_path(path)
  files.require_reading()
  if type(path) ~= "string" or path == "" or path:find("\0", 1, true) then
    check.refuse("the path", "a file name", path)
  end
end

---@param path string
---@return file*
function files.open(path)
  check_path(path)
  local file, problem = io.open(path, "rb")
  return file or check.fail("cannot open %s", problem)
end

---The whole of a file, unless it has more than `most` bytes.
---@param path string
---@param most integer
---@return string
function files.read(path, most)
  local file <close> = files.open(path)
  local pieces, size, problem = {}, 0, select(2, file:read(0))
  local known = file:seek("end") or 0
  file:seek("set")
  while not problem and math.max(size, known) <= most do
    local piece
    piece, problem = file:read(1 << 20)
    if not piece and not problem then return table.concat(pieces) end
    pieces[#pieces + 1], size = piece, size + #(piece or "")
  end
  return check.fail("cannot read %s: %s", path, problem or ("it is larger than the limit of %d MiB"):format(most >> 20))
end

---A function that writes its arguments to the file, and raises an error if it cannot.
---@param file file*
---@param name string
---@return fun(...: string)
function files.writer(file, name)
  return function(...)
    local written, problem = file:write(...)
    if not written then check.fail("cannot write to %s: %s", name, problem) end
  end
end

local function succeed(path, done, problem)
  if not done then check.fail("cannot write to %s: %s", path, problem:match("[^:]*$"):match("%S.*")) end
  return done
end

---Writes a draft beside the file and renames it, so a failure leaves any old file as it was.
---@param path string
---@param content string|fun(write: fun(...: string))
function files.write(path, content)
  files.require_writing()
  check_path(path)
  local draft, target = false, nil
  if native.draft then draft, target = native.draft(path) end
  succeed(path, draft ~= nil, target)
  local _ <close> = setmetatable({}, {__close = function() return draft and os.remove(draft) end})
  local file <close> = succeed(path, io.open(draft or path, "wb"))
  local write = files.writer(file, path)
  if type(content) == "string" then write(content) else content(write) end
  succeed(path, file:close())
  if draft then succeed(path, os.rename(draft, target)) end
  draft = false
end

---The same for a path, an open file, or "-" for standard output.
---@param target string|file*
---@param content fun(write: fun(...: string))
function files.write_to(target, content)
  files.require_writing()
  if target == "-" then return content(files.writer(io.stdout, "standard output")) end
  if io.type(target) == "file" then return content(files.writer(target, "the file")) end
  files.write(target, content)
end

---Makes a folder, and any that lead to it.
---@param path string
function files.make_folder(path)
  check_path(path)
  for stop in (path .. "/"):gmatch("[^/]()/") do
    succeed(path, native.make_folder(path:sub(1, stop - 1)))
  end
end

---@param file file*
---@return integer? columns nil if the file is no terminal; 0 if its size is unknown
---@return integer? rows
function files.terminal(file)
  if native.terminal then return native.terminal(file) end
end

return files
