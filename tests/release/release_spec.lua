-- What was written against a release goes on working. The .txt files are what that release printed.

local shell = require "support.shell"

local function here(name) return shell.quote(shell.in_project("tests/release/" .. name)) end

describe("release 0.1's", function()
  it("C host and script compile, and print what they did", function()
    local folder <close> = shell.folder()
    folder:install()
    folder:output_installed(("cc %s $(pkg-config --cflags --libs batten-lua) -o host"):format(here("host-0.1.c")))
    local printed = folder:output_installed("./host " .. here("script-0.1.lua"))
    assert.are.equal(shell.read("tests/release/host-0.1.txt"), printed)
  end)

  it("commands print what they did", function()
    local folder <close> = shell.folder()
    assert.are.equal(shell.read("tests/release/commands-0.1.txt"), folder:output("sh " .. here("commands-0.1.sh")))
  end)
end)

describe("release 0.2's", function()
  it("C program, compiled with that release's header, runs with this shared library", function()
    local folder <close> = shell.folder()
    folder:install()
    folder:output_installed(("cc %s $(pkg-config --libs batten) -o host"):format(here("0.2/host.c")))
    assert.are.equal(shell.read("tests/release/0.2/host.txt"), folder:output_installed("./host"))
  end)

  it("script and commands print what they did", function()
    local folder <close> = shell.folder()
    local script = ("cd %s && batten %s"):format(shell.quote(shell.in_project(".")), here("0.2/script.lua"))
    assert.are.equal(shell.read("tests/release/0.2/script.txt"), folder:output(script))
    assert.are.equal(shell.read("tests/release/0.2/commands.txt"), folder:output("sh " .. here("0.2/commands.sh")))
  end)
end)

describe("release 0.3's", function()
  it("script prints what it did", function()
    local folder <close> = shell.folder()
    assert.are.equal(shell.read("tests/release/0.3/script.txt"), folder:output("batten " .. here("0.3/script.lua")))
  end)
end)
