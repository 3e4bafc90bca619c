-- Advice that a message gives works when it is followed, on the input that drew it.

local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

-- Each way out that a message names after "give", as words for the shell.
local function ways_out(message)
  local ways = {}
  for advice in message:gmatch("give (%-[^;]*)") do
    for way in (advice:gsub(",? or %-", "\n-")):gmatch("[^\n]+") do
      ways[#ways + 1] = way:match("^%-[%w-]+[ =]'[^']*'") or way:match("^%-[%w-]+[ =][^ ,]+") or way:match("^[%w-]+")
    end
  end
  return ways
end

local function follow_each(folder, command, input)
  local followed = 0
  for message in folder:run(command, input).err:gmatch("[^\n]+") do
    for _, way in ipairs(ways_out(message)) do
      local result = folder:run(command .. " " .. way, input)
      assert.are_not.equal(2, result.status, way .. ": " .. result.err)
      expect.lacks(result.err, (message:gsub("^.-: ", "")))
      -- It may meet another doubt, but then one with a way out of its own, or one that the table must mend.
      local last = result.err:match("([^\n]*)\n$") or ""
      assert.is_true(result.status == 0 or #ways_out(last) > 0 or last:find("mixes units") ~= nil, way .. ": " .. last)
      followed = followed + 1
    end
  end
  return followed
end

describe("the advice", function()
  it("on each table of the tests works", function()
    local folder <close>, followed = shell.folder(), 0
    for name in folder:output("ls " .. shell.in_project("tests/scripts/table/files")):gmatch("[^\n]+") do
      local path = shell.in_project("tests/scripts/table/files/" .. name)
      followed = followed + follow_each(folder, "batten eval --count 3 " .. path)
    end
    assert.is_true(followed >= 15)
  end)

  for name, case in pairs {
    ["a decimal mark"] = {"x;y\n1;1,234\n2;2,345\n"},
    ["the order of dates"] = {"d,y\n03/04/2025,1\n04/05/2025,2\n"},
    ["commas or spaces"] = {"1,5 200,5\n2,5 300,5\n"},
    ["a repeated x"] = {"x,y\n1,1\n1,2\n2,3\n"},
    ["a word for a gap"] = {"x,y\n1,1\n2,n.d.\n3,3\n"},
    ["a dashed word for a gap"] = {"x,y\n1,1\n2,-x-\n3,3\n"},
    ["a word with a quote"] = {"x,y\n1,1\n2,no value\n3,3\n"},
    ["a second header"] = {"t,v\n0,1\n1,2\n2,2\nt,w\n5,6\n6,7\n"},
    ["a long row"] = {"t,v\n0,1.5\n1,2\n2,2\n3,4,5\n"},
    ["rival headers"] = {"one,two\nthree,four\n0,1\n1,2\n"},
    ["a negative y on logarithms"] = {"x,y\n1,1\n2,-3\n3,3\n", "--log y"},
    ["a table in rows"] = {"x,1,2,3,4,5\ny,2,4,6,8,9\n", "--header no"},
  } do
    it("on " .. name .. " works", function()
      local folder <close> = shell.folder()
      assert.is_true(follow_each(folder, "batten eval - --count 3 " .. (case[2] or ""), case[1]) > 0)
    end)
  end

  it("is given for a line of units with a number in it, which may be a row", function()
    local folder <close> = shell.folder()
    expect.contains(folder:run("batten eval - --at 2", "time,level\nkg,3\n1,2\n2,3\n4,5\n").err, "from line 2 on")
    assert.are.equal("", folder:run("batten eval - --at 2", "time,level\ns,1\n1,2\n2,3\n4,5\n").err)
  end)

  it("of the library works", function()
    local nan = 0 / 0
    for _, case in ipairs {
      {batten.smooth, {0, 1, 2, 3}, {1, nan, 3, 4}, {}, "missing = 'skip'", {missing = "skip"}},
      {batten.curve, {0, 1, 2}, {1, nan, 3}, {}, "missing = 'skip'", {missing = "skip"}},
      {batten.track, {0, nan, 2}, {1, 2, 3}, {}, "missing = 'skip'", {missing = "skip"}},
      {batten.curve, {1, 0}, {1, 2}, {}, "sort = true", {sort = true}},
      {batten.curve, {0, 0, 1}, {1, 2, 3}, {}, "set repeats to 'mean'", {repeats = "mean"}},
      {batten.curve, {0, 1, 7}, {1, 2, 3}, {period = 5}, "sort = true", {period = 5, sort = true}},
      {batten.curve, {0, 1, 6}, {1, 2, 3}, {period = 5, sort = true}, "set repeats to 'mean'",
        {period = 5, sort = true, repeats = "mean"}},
      {batten.curve, {0, 1, 2}, {1, 2, 3}, {periodic = true}, "with 'period'", {period = 3}},
      {batten.track, {0, 1}, {0, 1}, {ease = "easeOutBack"}, "called 'out-back'", {ease = "out-back"}},
    } do
      local make, x, y, options, advice, followed = table.unpack(case)
      expect.refusal(advice, make, x, y, options)
      assert.is_true(#make(x, y, followed) > 0)
    end
  end)
end)
