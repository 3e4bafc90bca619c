-- Files and other programs, for the specs.

local shell = {bin = nil} -- the folder of the programs under test; set by run.lua

function shell.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

function shell.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

function shell.write(path, content)
  local file <close> = assert(io.open(path, "wb"))
  file:write(content)
  return path
end

function shell.exists(path)
  return require("lfs").attributes(path) ~= nil
end

-- A setting that lets another program load our libraries, if they were built with sanitizers.
function shell.preload()
  return ("LD_PRELOAD=$(ldd %s/batten | awk '/san[.]so/ {print $3}' | xargs)"):format(shell.quote(shell.bin))
end

local SETTINGS = 'export HOME="$PWD" LANG=C.UTF-8 TERM=xterm && unset LC_ALL LC_CTYPE NO_COLOR COLUMNS BATTEN_HISTORY'

local Folder = {}
Folder.__index = Folder

-- Runs a command line in the folder, with the programs under test on the PATH.
function Folder:run(command, input)
  local stdin, stderr = shell.write(self.path .. ".in", input or ""), self.path .. ".err"
  local line = ("cd %s && PATH=%s:$PATH && %s && { %s\n} < %s 2> %s")
    :format(self.path, shell.quote(shell.bin), SETTINGS, command, stdin, stderr)
  local pipe = assert(io.popen(line))
  local result = {out = pipe:read("a")}
  result.status, result.err = select(3, pipe:close()), shell.read(stderr)
  assert(not result.err:find("Sanitizer") and not result.err:find("runtime error:"), result.err)
  return result
end

-- The output of a command that must succeed.
function Folder:output(command, input)
  local result = self:run(command, input)
  assert(
    result.status == 0,
    ("%s\nended with status %s:\n%s%s"):format(command, result.status, result.out:sub(-2000), result.err)
  )
  return result.out
end

-- Runs a command on a pseudo-terminal, through steps such as "send:text", "expect:text" and "run:command".
function Folder:converse(command, steps)
  local words = {"test-terminal", shell.quote(command)}
  for _, step in ipairs(steps) do words[#words + 1] = shell.quote(step) end
  return self:output(table.concat(words, " "))
end

local INSTRUMENTS = {sanitize = "-fsanitize=address,undefined", threads = "-fsanitize=thread", coverage = "-lgcov"}
shell.INSTALLED = 'export PATH="$PWD/tools:$PATH" PKG_CONFIG_PATH=usr/lib/pkgconfig LD_LIBRARY_PATH=usr/lib; '

-- Installs the build under test in usr/, and puts a compiler that can link it in tools/.
function Folder:install()
  local build = shell.bin:match("(.*)/bin$")
  self:output(("mkdir tools && cd %s && sh packaging/install.sh install %s/usr '' %s")
    :format(shell.quote(shell.in_project("")), self.path, shell.quote(build)))
  local cc, flags = self:output("command -v cc"):match("[^\n]*"), INSTRUMENTS[build:match("%a+$")] or ""
  self:write("tools/cc", ('case " $* " in *" -c "*) ;; *) set -- "$@" %s ;; esac; exec %s "$@"'):format(flags, cc))
  self:output("chmod +x tools/cc")
end

function Folder:output_installed(command) return self:output(shell.INSTALLED .. command) end
function Folder:write(name, content) return shell.write(self.path .. "/" .. name, content) end
function Folder:read(name) return shell.read(self.path .. "/" .. name) end
function Folder:has(name) return shell.exists(self.path .. "/" .. name) end
function Folder:__close() os.execute(("rm -rf %s %s.in %s.err"):format(self.path, self.path, self.path)) end

-- A new, empty folder, for a <close> variable.
function shell.folder()
  local path = os.tmpname()
  os.remove(path)
  assert(require("lfs").mkdir(path))
  return setmetatable({path = path}, Folder)
end

function shell.in_project(path)
  return require("lfs").currentdir() .. "/" .. path
end

-- The path of a real table, or else marks the test as skipped.
function shell.sample(name, pending)
  local folder = os.getenv("BATTEN_SAMPLE_DATA")
  if not folder or folder == "" then pending("BATTEN_SAMPLE_DATA is not set") end
  return folder:find("^/") and folder .. "/" .. name or shell.in_project(folder .. "/" .. name)
end

return shell
