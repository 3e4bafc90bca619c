-- The prompt, on a real pseudo-terminal.

local expect = require "support.expect"
local shell = require "support.shell"

-- Each exchange is what to type at a prompt, then what must appear.
local function talk(folder, exchanges)
  local steps = {}
  for _, exchange in ipairs(exchanges) do
    table.move({"expect:> ", "send:" .. exchange[1]}, 1, 2, #steps + 1, steps)
    for i = 2, #exchange do steps[#steps + 1] = "expect:" .. exchange[i] end
  end
  table.move({"expect:> ", "send:\4"}, 1, 2, #steps + 1, steps)
  return folder:converse("exec batten", steps)
end

describe("the prompt", function()
  for name, exchanges in pairs {
    ["prints expressions, and keeps the last result in _"] = {{"6 * 7\r", "42"}, {"_ + 100, 'a' .. 'b'\r", "142\tab"}},
    ["waits for the rest of a statement"] = {{"for i = 1, 2 do\r"}, {"print(i * 111)\r"}, {"end\r", "111", "222"}},
    ["shows an error and goes on"] = {
      {"a = 5 * 5\r"}, {"batten.curve()\r", "x must be"}, {"1 +* 2\r", "unexpected"}, {"a\r", "25"},
    },
    ["says that a local will not last"] = {{"local z = 1\r", "local z will not last"}},
    ["completes globals, fields and methods"] = {
      {"c = batt\t.cur\t({0, 2}, {0, 14})\r"}, {"c:deriv\t(1)\r", "7.0"}, {"c:in\t", "inflections  insert  integral"},
      {"teg\t(0, 1)\r", "3.5"},
    },
    ["completes the names that options take"] = {
      {"batten.curve({0, 2}, {0, 1}, {method = 'cat\t'})\r", "curve(catmull-rom, "},
      {"{extrapolate = \"l\t", "linear  loop"}, {"o\t\"}\r", '{extrapolate = "loop"}'},
    },
    ["prints tables, arrays and curves briefly"] = {
      {"{1, {a = 2}, b = 'c'}\r", '{1, {a = 2}, b = "c"}'},
      {"batten.linspace(0, 1, 1e6):table()\r", "... 999984"},
      {"batten.linspace(0, 1, 1e6)\r", "array(1000000"},
      {"batten.curve(data.figure8.x, data.figure8.y)\r", "curve(akima86, "},
      {"t = {} t.t = t return t\r", "<cycle>"},
    },
    ["has help with examples"] = {
      {"help()\r", "Example:", "pchip"}, {"help(batten.curve)\r", "extrapolate:", "Example:"},
      {"help('akima86')\r", "improved method", "Example:"}, {"help(batten.curve({0}, {0}).solve)\r", "curve:solve(y)"},
      {"help('zebra')\r", "no help on zebra"},
    },
    ["searches the text of its help"] = {
      {"help('monotone')\r", "pchip", "batten.smooth"}, {"help('fit')\r", "batten.smooth"},
      {"help('date')\r", "batten.date"},
    },
    ["has plot and compare at hand"] = {
      {"d = data.figure8\r"}, {"plot(d.x, d.y)\r", "┤", "data"}, {"compare(d.x, d.y)\r", "overshoot", "steffen"},
    },
  } do
    it(name, function()
      local folder <close> = shell.folder()
      expect.contains(talk(folder, exchanges), "Try help()")
    end)
  end

  for _, loop in ipairs {
    "while true do end", "while true do pcall(function() while true do end end) end",
    "coroutine.wrap(function() while true do end end)()",
  } do
    it("keeps its state when Ctrl-C stops: " .. loop, function()
      local folder <close> = shell.folder()
      local shown = folder:converse("exec batten", {
        "expect:> ", "send:kept = 6 * 7 print(kept + 1) " .. loop .. "\r", "expect:43", "send:\3", "expect:interrupted",
        "expect:> ", "send:kept * 2\r", "expect:> ", "send:\4",
      })
      expect.contains(shown, "84")
    end)
  end

  it("drops a half-typed line at Ctrl-C", function()
    local folder <close> = shell.folder()
    local shown = folder:converse("exec batten", {
      "expect:> ", "send:error('half", "expect:half", "run:sleep 0.2", "send:\3", "expect:> ", "send:7 * 7\r",
      "expect:> ", "send:\4",
    })
    expect.contains(shown, "49")
  end)

  it("shares its history with another prompt, and leaves the file's mode alone", function()
    local folder <close> = shell.folder()
    folder:output("touch .batten_history && chmod 664 .batten_history")
    local other = "run:test-terminal batten 'expect:> ' 'send:2 * 222\r' expect:444 'expect:> ' 'send:\4'"
    folder:converse("exec batten", {
      "expect:> ", other, "send:'é\\t' .. 3 * 111\r", "expect:333", "expect:> ", "send:\4",
    })
    expect.contains(talk(folder, {{"\27[A\r", "é\t333"}, {"\27[A\27[A\r", "444"}}), "444")
    assert.are.equal("664\n", folder:output("stat -c %a .batten_history"))
  end)

  it("writes its history to nothing but a history, and keeps that short", function()
    local folder <close> = shell.folder()
    folder:write(".batten_history", "notes\n")
    talk(folder, {{"1 + 1\r", "2"}})
    assert.are.equal("notes\n", folder:read(".batten_history"))
    folder:write(".batten_history", "_HiStOrY_V2_\n" .. (("x"):rep(999) .. "\n"):rep(1100))
    talk(folder, {{"12\r", "12"}})
    assert.are.equal("_HiStOrY_V2_\n" .. (("x"):rep(999) .. "\n"):rep(550) .. "12\n", folder:read(".batten_history"))
  end)

  it("keeps its history between runs", function()
    local folder <close> = shell.folder()
    talk(folder, {{"1234 * 2\r", "2468"}})
    expect.contains(talk(folder, {{"\27[A\r", "1234"}}), "2468")
  end)
end)
