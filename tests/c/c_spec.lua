-- Runs the tests that are written in C, one spec each.

local batten = require "batten"
local shell = require "support.shell"

for program, subject in pairs {["test-engine"] = "the C engine", ["test-embedding"] = "Batten in a host"} do
  describe(subject, function()
    local listing <close> = shell.folder()
    for name in listing:output(program .. " --list"):gmatch("[^\n]+") do
      it(name, function()
        local folder <close> = shell.folder()
        local result = folder:run(program .. " " .. shell.quote(name))
        assert.are.same({status = 0, out = "", err = ""}, result)
      end)
    end
  end)
end

describe("the kernels", function()
  it("give one hash of their results", function()
    local folder <close> = shell.folder()
    local portable = folder:output("BATTEN_BACKEND=portable test-engine --hash")
    assert.matches("^%x+\n$", portable)
    for _, kernel in ipairs {"avx512", "avx2", "neon"} do
      local forced = ("BATTEN_BACKEND=%s "):format(kernel)
      local runs = folder:run(forced .. "batten -e 'batten.backend()'").status == 0
      assert.is_true(runs or kernel ~= batten.backend())
      if runs then assert.are.equal(portable, folder:output(forced .. "test-engine --hash"), kernel) end
    end
  end)
end)
