-- The program as a Lua interpreter, and the module in the stock one.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local FIT = "print(batten.curve({1, 2, 4}, {1, 4, 16})(3))"

describe("batten", function()
  it("runs a script with its arguments, from any folder and with no environment", function()
    local folder <close> = shell.folder()
    folder:write("s.lua", "#!/usr/bin/env batten\nprint(arg[0], #arg, ...)\n" .. FIT)
    assert.are.equal("s.lua\t2\t-e\tb c\n9.0\n", folder:output("env -i \"$(command -v batten)\" s.lua -e 'b c'"))
  end)

  it("runs -e, -l and standard input in order", function()
    local folder <close> = shell.folder()
    folder:write("mine.lua", "return 5")
    assert.are.equal("6\n", folder:output("batten -l mine -e 'a = mine + 1' '-eprint(a)'"))
    assert.are.equal("9.0\n", folder:output("batten", FIT))
    assert.are.equal("1\tz\n", folder:output("batten -e 'a = 1' - z", "print(a, ...)"))
    expect.contains(folder:output("batten -i -e 'a = 20'", "a +\n1\n"), "21\n")
  end)

  for _, words in ipairs {
    "lua -l g=mine -e 'print(g, mine)'", "lua -l mine", "lua -W -e 'warn(\"w\")' 2>&1", "lua -e 'warn(\"w\")' 2>&1",
    "lua -v s.lua z | tail -n +2", "lua -v | wc -l", "LUA_INIT='a = 1' lua s.lua", "LUA_INIT=@s.lua lua -e ''",
    "LUA_INIT='a = 1' LUA_INIT_5_4='a = 2' lua s.lua", "LUA_INIT='a = 1' LUA_PATH=x lua -E s.lua",
  } do
    it("does as lua5.4 does for " .. words, function()
      local folder <close> = shell.folder()
      folder:write("mine.lua", "return 5")
      folder:write("s.lua", "print(a, package.path, ...)")
      local function by(program) return folder:output(words:gsub("%f[%w.]lua ", program .. " "), "print(mine)") end
      assert.are.equal(by("lua5.4"), by("batten"))
    end)
  end

  for _, wait in ipairs {"io.read()", "for _ = 1, 200 do batten.linspace(0, 1, 2e7) end", "pcall(io.read) return"} do
    it("stops at one Ctrl-C in " .. wait, function()
      local folder <close> = shell.folder()
      folder:write("s.lua", "print('ready') do " .. wait .. " end io.open('out', 'w')")
      local shown = folder:converse("trap : INT; batten s.lua; echo status $?", {
        "expect:ready", "run:sleep 0.2", "send:\3",
      })
      expect.contains(shown, "interrupted", "status 1")
      assert.is_false(folder:has("out"))
    end)
  end

  it("ends with status 1 and the line of a failed script", function()
    local folder <close> = shell.folder()
    folder:write("s.lua", "local function fit()\n  batten.curve({1, 1}, {0, 0})\nend\nfit()")
    local result = folder:run("batten s.lua")
    assert.are.equal(1, result.status)
    expect.contains(result.err, "s.lua:2: batten.curve: x must increase", "s.lua:4")
    assert.are.equal(1, folder:run("batten -e 'print(1)' > /dev/full").status)
    assert.are.equal(7, folder:run("batten -e 'os.exit(7)'").status)
  end)

  for words, message in pairs {
    ["--frobnicate"] = "unknown option", ["-e"] = "needs an argument", ["plto"] = "the commands are",
    ["t.csv"] = "try: batten plot t.csv", ["plot"] = "missing argument", ["plot t.csv -o t.gif"] = ".svg, .png or .pdf",
  } do
    it("ends with status 2 for " .. words, function()
      local folder <close> = shell.folder()
      local result = folder:run("batten " .. words)
      assert.are.equal(2, result.status)
      expect.contains(result.err, message, "--help")
    end)
  end

  it("has a version, and help with an example for every command", function()
    local folder <close> = shell.folder()
    expect.contains(folder:output("batten --version"), batten.version, batten.backend())
    for _, command in ipairs {"", "eval ", "plot ", "compare ", "figures "} do
      assert.matches("Examples?:\n  batten " .. command, folder:output("batten " .. command .. "--help"))
    end
  end)

  it("runs the kernel that BATTEN_BACKEND names, or says which it could", function()
    local folder <close> = shell.folder()
    assert.are.equal("portable\n", folder:output("BATTEN_BACKEND=portable batten -e 'print(batten.backend())'"))
    expect.contains(folder:run("BATTEN_BACKEND=mmx batten", FIT).err, "BATTEN_BACKEND is 'mmx'", "portable")
  end)
end)

describe("the stock lua5.4", function()
  it("can require batten, with its built-in modules", function()
    local folder <close> = shell.folder()
    folder:write("t.csv", "x,y\n1,1\n2,4\n4,16\n")
    local lua = ("LUA_CPATH=%s %s lua5.4 -"):format(shell.quote(shell.bin .. "/../lib/?.so"), shell.preload())
    assert.are.equal("9.0\n", folder:output(lua, [[
      local batten = require "batten"
      local t = batten.read("t.csv")
      print(batten.curve(t.x, t.y)(3))]]))
  end)
end)
