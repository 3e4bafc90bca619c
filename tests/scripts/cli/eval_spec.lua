-- batten eval, and what all the table commands share.

local batten = require "batten"
local expect = require "support.expect"
local read = require "support.read"
local shell = require "support.shell"

local SQUARES = "x,y\n0,0\n1,1\n2,4\n3,9\n4,16\n"
local DAYS = "day,level\n2025-03-01,0\n2025-03-03,4\n"

local function eval(options, input)
  local folder <close> = shell.folder()
  return folder:run("batten eval - " .. options, input or SQUARES)
end

describe("batten eval", function()
  it("evaluates at a list, a count or a step", function()
    assert.are.same({status = 0, out = "x,y\n2.5,6.25\n1,1\n", err = ""}, eval("--at 2.5,1"))
    assert.are.equal("x,y\n0,0\n2,4\n4,16\n", eval("--count 3").out)
    expect.identical(read(eval("--step 0.1", "0.1,0\n0.5,1\n").out).x, {0.1, 0.2, 0.3, 0.4, 0.5})
  end)

  it("passes on the method, degree and extrapolation, and writes every bit", function()
    local options = {method = "makima", degree = 5, extrapolate = "pingpong"}
    local expected = batten.curve({0, 1, 2, 3, 4}, {0, 1, 4, 9, 16}, options):eval {-0.3, 2.7}
    expect.identical(read(eval("--method makima --degree 5 --extrapolate pingpong --at -0.3,2.7").out).y, expected)
  end)

  it("picks columns by name or number, and says which it chose itself", function()
    local wide = "name,a,b,c\nu,1,10,100\nv,3,30,300\n"
    assert.are.equal("b,c,a\n20,200,2\n", eval("-x B -y 4,a --at 20", wide).out)
    expect.contains(eval("--at 2", wide).err, "x is column 2 (a) and y is column 3 (b)")
    assert.are.equal("t,v\n2,20\n", eval("--at 2", ",t,v\n0,1,10\n1,3,30\n").out)
    assert.are.equal("day,v\n2025-03-02,2\n", eval("--at 2025-03-02", "v,day\n1,2025-03-01\n3,2025-03-03\n").out)
  end)

  it("sorts the rows, and counts the gaps and the points outside", function()
    local result = eval("--at 2.5,-1,9", "x,y\n4,16\n1,1\n1.5,NA\n0,0\n3,9\n,7\n2,4\n1,1\n")
    assert.are.equal(eval("--at 2.5,-1,9").out, result.out)
    expect.contains(result.err, "skipped 2 rows", "line 4", "2 points lie outside the data", "merged 1 row")
  end)

  it("refuses one x with two values, unless it is told which to take", function()
    local repeated = "x,y\n0,0\n1,2\n2,0\n1,6\n"
    expect.contains(eval("--at 1", repeated).err, "lines 3 and 5", "x = 1", "--repeats mean")
    for choice, y in pairs {mean = 4, first = 2, last = 6} do
      assert.are.equal(y, read(eval("--at 1 --repeats " .. choice, repeated).out).y[1])
    end
  end)

  it("takes and writes dates", function()
    assert.are.equal("day,level\n2025-03-02T12:00:00,3\n", eval("--at 2025-03-02T12:00", DAYS).out)
    assert.are.equal("day,level\n2025-03-01,0\n2025-03-02,2\n2025-03-03,4\n", eval("--step 1d", DAYS).out)
    local zoned = "t,y\n2025-03-01T01:00+01:00,0\n2025-03-01T00:00:01Z,1\n"
    expect.contains(eval("--count 3", zoned).out, "\n2025-03-01T00:00:00.5Z,0.5\n")
    expect.contains(eval("--step 30min", "t,y\n09:00,0\n10:00,2\n").out, "\n09:30:00,1\n")
  end)

  it("names its own options when it is in doubt, and obeys them", function()
    expect.contains(eval("--at 1", "x;y\n1;1,234\n").err, "line 2", "--decimal point or --decimal comma")
    assert.are.equal("x,y\n1,1234\n", eval("--at 1 --decimal point", "x;y\n1;1,234\n").out)
    expect.contains(eval("--count 2", "x,y\n03/04/2025,1\n").err, "--dates dmy or --dates mdy")
    expect.contains(eval("--count 2 --dates dmy", "x,y\n03/04/2025,1\n").out, "2025-04-03")
  end)

  it("writes no header that a spreadsheet would run", function()
    assert.are.equal("'=1+1,'@SUM(A)\n1,2\n", eval("--at 1", "=1+1,@SUM(A)\n1,2\n").out)
  end)

  for options, case in pairs {
    [""] = {2, "give one of --at, --count and --step"},
    ["--count 1e15"] = {2, "from 2 to 100000000"},
    ["--step 0"] = {2, "--step must be a number above 0"},
    ["--step 1e-15"] = {2, "the limit is 100000000"},
    ["--step 1d"] = {2, "takes no unit"},
    ["--step 1"] = {2, "needs a unit", DAYS},
    ["--at 1,two"] = {2, "'two'"},
    ["--at 5"] = {2, "ISO 8601 dates", DAYS},
    ["--at 1 --method akma"] = {2, "akima"},
    ["--at 1 --method linear --degree 4"] = {2, "cannot use 'degree'"},
    ["--at 1 --metod akima"] = {2, "--method"},
    ["--at 9 --extrapolate error"] = {1, "outside the domain"},
    ["--at 1 -y z"] = {1, "no column 'z'"},
    ["--at 1"] = {1, "two columns of numbers", "x\n1\n2\n"},
    ["--at 2"] = {1, "line 3, column 2 (y): inf is too large", "x,y\n1,1\n2,inf\n"},
  } do
    it(("ends with status %d for '%s'"):format(case[1], options), function()
      local result = eval(options, case[3])
      assert.are.same({case[1], ""}, {result.status, result.out})
      expect.contains(result.err, case[2])
    end)
  end
end)

describe("the output of batten eval", function()
  it("goes whole to a file, or leaves the old one alone", function()
    local folder <close> = shell.folder()
    folder:output("batten eval - --at 3 -o out.csv", SQUARES)
    assert.are.equal(1, folder:run("batten eval - --at 1,9 --extrapolate error -o out.csv", SQUARES).status)
    local cut_short = folder:run("trap '' XFSZ; ulimit -f 2000; batten eval - --count 200000 -o out.csv", SQUARES)
    expect.contains(cut_short.err, "cannot write to out.csv: File too large")
    assert.are.same({"x,y\n3,9\n", "out.csv\n"}, {folder:read("out.csv"), folder:output("ls")})
  end)

  it("may replace its input, through a link, and keeps the file's mode", function()
    local folder <close> = shell.folder()
    folder:write("t.csv", SQUARES)
    folder:output("chmod 600 t.csv && ln -s t.csv link.csv && batten eval link.csv --at 3 -o link.csv")
    assert.are.equal("x,y\n3,9\n", folder:read("t.csv"))
    assert.matches("^%-rw%-%-%-%-%-%-%-", folder:output("ls -l t.csv"))
  end)

  it("fails on a full disk", function()
    for _, options in ipairs {"--count 3 > /dev/full", "--count 99999 > /dev/full", "--count 3 -o /dev/full"} do
      local result = eval(options)
      assert.are.equal(1, result.status)
      expect.contains(result.err, "No space left")
    end
  end)

  it("stops quietly at a closed pipe", function()
    local folder <close> = shell.folder()
    for _, signal in ipairs {"", "trap '' PIPE; "} do
      local result = folder:run(signal .. "batten eval - --count 1e8 | head -n 1", SQUARES)
      assert.are.same({status = 0, out = "x,y\n", err = ""}, result)
    end
  end)

  it("shows progress on a terminal, and leaves no file after Ctrl-C", function()
    local folder <close> = shell.folder()
    folder:write("t.csv", SQUARES)
    local steps = {"expect:writing: ", "send:\3", "expect:interrupted"}
    folder:converse("trap : INT; ! batten eval t.csv --count 1e8 -o out.csv", steps)
    assert.are.equal("t.csv\n", folder:output("ls"))
  end)
end)

describe("batten eval, on steps", function()
  it("lands on the keys that --count and --step mean", function()
    local folder <close> = shell.folder()
    local rows = "x,y\n0,0\n0.3,1\n0.6,2\n0.9,3\n1.2,4\n"
    assert.are.equal(rows, folder:output("batten eval - --method step --count 5", rows))
    assert.are.equal(rows, folder:output("batten eval - --method step --step 0.29999999999999996", rows))
  end)

  it("tells of an option that goes unused", function()
    local folder <close> = shell.folder()
    expect.contains(folder:run("batten eval - --at 1 --at 2", "1,1\n2,2\n").err, "--at is given more than once")
    expect.contains(folder:run("batten eval - --at 1 --encoding latin2", "\u{FEFF}1,1\n").err, "'latin2' was not used")
  end)
end)
