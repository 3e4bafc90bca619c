-- Tables as loggers, agencies and instruments write them, through the commands.

local expect = require "support.expect"
local read = require "support.read"
local shell = require "support.shell"

local function run(command, path, options, input)
  local folder <close> = shell.folder()
  return folder:run(("batten %s %s %s"):format(command, shell.quote(path), options), input)
end

-- A case has the options, the y that it gives, and what the messages hold. With nothing listed, there are none.
local function check(path, case, input)
  local result = run("eval", path, case[1], input)
  expect.contains(result.err, table.unpack(case, 3))
  if not case[3] then assert.are.equal("", result.err) end
  assert.are.equal(case[2] ~= false, result.status == 0, result.err)
  if type(case[2]) == "string" then assert.are.equal(case[2], result.out) end
  if type(case[2]) == "table" then expect.near(read(result.out)[2], case[2], 1e-10) end
end

describe("the table", function()
  for name, cases in pairs {
    ["one-column-missing.csv"] = {{"-y a,b --method linear --at 1", "t,a,b\n1,10,1\n", "column 3 (b): skipped 1 row"}},
    ["stall.csv"] = {
      {"-x CL -y CD --method linear --at 1", true, "x turns back at line 5", "--lines 2:5"},
      {"-x CL -y CD --method linear --at 1 --lines 2:5", {0.0115}},
    },
    ["marker-shift.txt"] = {
      {"-y GR --at 11", "DEPTH,GR\n11,60\n"}, {"-y GR --at 11 --header 1", {60}}, {"-y GR --at 11 --header yes", {60}},
    },
    ["hash-id.csv"] = {{"-x t -y v --method linear --at 1", {20}}},
    ["empty-x.txt"] = {
      {"--count 3", true, "is empty from line 4", "--x-step"}, {"--x-step 2 -y 2 --at 2", {0.5}},
    },
    ["years-across.csv"] = {
      {"--at 2002", false, "line 5", "--transpose"}, {"--at 2002 --transpose -y Aland", {12.5}, "skipped line 1"},
    },
    ["settings.txt"] = {{"-y Speed --at 0.5", "Time,Speed\n0.5,6.8\n"}},
    ["grace.xvg"] = {{"--at 1", "x,y\n1,1.5\n"}},
    ["blank-time.txt"] = {{"--at 2001-04-02", {30}, "midnight", "line 2"}},
    ["gap-at-end.csv"] = {
      {"--at-rows --max-gap 2", "t,v\n0,1\n1,2\n2,3\n3,\n9,\n", "--extrapolate"},
      {"--at 9 --max-gap 2 --extrapolate linear", {10}, "outside"},
    },
    ["log.txt"] = {{"--at 10", {2.2}, "from line 7 on"}, {"--at 10 --lines 4:6 -y Temp", {2.2}}},
    ["gap-word.csv"] = {{"-y Feb --at 2001.5", false, "line 4", "--na '***'"}},
    ["two-headers.csv"] = {{"--at 1", {0.3}, "skipped 1 line", "--header 2"}},
    ["numeric-names.csv"] = {{"-x 1+2+3+4 -y 5 --count 2", {5, 7}, "line 1 names 4 columns"}},
    ["constant-y.txt"] = {{"--at 1800", {2005}, "is constant", "-y 6"}},
    ["vectors.dat"] = {{"--at 1 -y 2", {1.5}}, {"--at 1 -y 4", {3.5}}},
    ["one-column.txt"] = {
      {"--at 0.5", false, "--x-step"}, {"--x-step 0.5 --at 0.5", {0.4}},
      {"--x-start 2025-01-01 --x-step 1d --at 2025-01-03", "x,y\n2025-01-03,0.2\n"},
    },
    ["start-increment.csv"] = {{"--x-start -0.002 --x-step 0.001 -y 2 --at 0", {2.5}, "line"}},
    ["tenors.csv"] = {{"--at 12", false, "line 4", "mixes units"}},
    ["monthly.csv"] = {
      {"--bins --at 2021-02-15", {2.8507272021814}}, {"--bins --bounds 0,inf --integral --at 2021-05", {723 * 86400}},
      {"--bins --bounds 3,9 --at 2021-02", false, "line 2", "outside --bounds"}, {"--df 2 --knots 2 --count 2", true},
      {"--shape decreasing --smooth-width 2mo --bounds ,5 --at 2021-02", true}, {"--bins --df 3 --count 2", false,
        "cannot"},
    },
    ["midnight.csv"] = {{"--count 4", {10, 9, 8, 7}}, {"--at 23:00,01:00", {9, 7}}},
    ["near-repeat.csv"] = {{"--at 3", true, "swings far outside", "lines 4 and 5", "pchip", "--smooth"}},
    ["sentinel.csv"] = {
      {"--at 2", {-999}, "line 4", "-999 looks like", "--na -999"},
      {"--at 2 --na -999 --method linear", {10.9}, "skipped 1 row"},
    },
    ["edge.csv"] = {{"--repeats jump --method linear --at 29,31", {2.2, 8.7}}, {"--at 29", false, "--repeats jump"}},
    ["date-time-cols.csv"] = {
      {"--at 2021-03-01T12:00", "Date Time,Level\n2021-03-01T12:00:00,2.5\n"}, {"-x 1+time --count 2", {1.5, 2}},
    },
    ["date-time-space.txt"] = {
      {"--at 2021-03-01T12:00", "Date Time,Level\n2021-03-01T12:00:00,2.5\n"}, {"-x Date+Time --count 2", {1.5, 3}},
    },
    ["split-date.txt"] = {{"--at 2021-03-01T01:00", {2.5}}, {"-x 1+2+3+4 -y 6 --step 2h", {1.5, 3}}},
    ["yyyymmdd.csv"] = {{"--count 4", true, "line 2", "--dates ymd"}, {"--count 4 --dates ymd", {20, 21, 22, 23}}},
    ["two-digit-year.csv"] = {{"--at 2021-06-22", {21}}},
    ["dmony.csv"] = {{"--at 2021-06-22", {21}}},
    ["monyyyy.csv"] = {{"--at 2021-02", {21}}},
    ["elapsed.csv"] = {{"--count 3", "time,v\n23:00:00,1\n24:00:00,2\n25:00:00,3\n"}},
    ["percent.csv"] = {{"--at 50,50%", {3.7, 3.7}}},
    ["dollar.csv"] = {{"--at 2021-03-02", {11}}},
    ["three-header-rows.dat"] = {
      {"-y AirT --count 2", "TIMESTAMP,AirT\n2021-03-01T00:00:00,1.5\n2021-03-01T01:00:00,2\n"},
      {"--count 2", {0, 1}, "only counts the rows", "-y 3"},
    },
    ["comment-header.csv"] = {{"-x soc -y ocv --at 0.5", {3.7}}},
    ["row-names.txt"] = {{"-x time -y volt --at 0.5", {1.5}}},
    ["rows.csv"] = {{"--method linear --at 15", true, "--transpose"}, {"--method linear --at 15 --transpose", {45}}},
    ["empty-x.lvm"] = {{"--count 3", true, "the first column, X_Value, is empty"}},
    ["settings-beside.csv"] = {{"--count 4", {1.8, 1.5, 1.3, 1.2}, "x is column 4"}},
    ["two-sets.csv"] = {{"-x 3 -y 4 --at 2.2", {25}, "skipped 1 row"}},
    ["spectrum.jdx"] = {{"--count 2", false, "JCAMP-DX"}},
    ["open-quote.csv"] = {{"--count 2", false, "line 2 opens a quote"}},
  } do
    for _, case in ipairs(cases) do
      local path = shell.in_project("tests/scripts/table/files/" .. name)
      it(name .. " takes " .. case[1], function() check(path, case) end)
    end
  end

  for name, case in pairs {
    ["river-gauge.rdb"] = {"--at 2012-09-03", "datetime,01_00060_00003\n2012-09-03,409\n", "x is column 3"},
    ["buoy.txt"] = {"-y WVHT --na 99 --method linear --at 2019-08-01T00:40", {1.01}, "skipped"},
    ["lead-attenuation.csv"] = {"--repeats jump --log xy --method linear --at 0.09", {7.2558406885}, "(energy)"},
  } do
    it(name .. " goes through each command", function()
      local path, options = shell.sample(name, pending), case[1]:gsub("%-%-at .*", "")
      check(path, case)
      assert.are.same({0, 0}, {run("plot", path, options).status, run("compare", path, options).status})
    end)
  end
end)

describe("batten eval, on", function()
  local GAPPY = "t,a,b\n0,0,\n1,1,1\n2,,2\n6,6,6\n7,7,\n"
  for name, case in pairs {
    ["a gap"] = {GAPPY, "-y b --max-gap 2 --at 2,4", "t,b\n2,2\n4,\n", "skipped"},
    ["empty cells"] = {
      GAPPY, "-y a,b --at-rows --method linear", "t,a,b\n0,0,0\n1,1,1\n2,2,2\n6,6,6\n7,7,7\n",
      "2 points lie outside column 3 (b)", "--extrapolate",
    },
    ["a jump's own rows"] = {"x,y\n0,0\n1,1\n1,5\n2,6\n", "--repeats jump --at-rows", {0, 1, 5, 6}},
    ["three rows at a jump"] = {"x,y\n1,1\n1,5\n1,6\n", "--repeats jump --at 1", false, "lines 2, 3 and 4"},
    ["a mark before spaced names"] = {"! x y\n0 1\n1 3\n", "-y y --at 0.5", "x,y\n0.5,2\n"},
    ["a mark before names with commas"] = {"* x,y\n0,1\n1,3\n", "-x x --at 0.5", "x,y\n0.5,2\n"},
    ["a mark on the first name"] = {";x y\n0 1\n1 3\n", "-x x -y y --at 0.5", {2}},
    ["a row that is commented out"] = {"t,v\n#0,5\n1,1\n# 2,9\n3,3\n", "--at 2", {2}, "skipped 2 rows", "line 2"},
    ["a remark among the rows"] = {"t,v\n1,1\n# checked, twice\n3,3\n", "--at 2", {2}},
    ["a first id with a hash"] = {"id t v\n#1 0 5\nB 1 1\nC 2 3\n", "-x t -y v --at 0", {5}},
    ["ids that all have a hash"] = {"id;t;v\n#1;0;5\n#2;1;1\n", "-x t -y v --at 0.5", {3}},
    ["a word under the header"] = {"t,v\nfailed\n1,1\n3,3\n", "--at 2", {2}, "skipped 1 line", "line 2"},
    ["a second header"] = {"t,v\n0,1\n1,2\n2,2\nt,w\n5,6\n", "--at 1", false, "--lines 2:4", "--header 5"},
    ["loose brackets"] = {"0 ( 1 2 )\n2 ( 3 4 )\n", "-y 3 --at 1", {3}},
    ["pairs in brackets"] = {"(0, 1)\n(2, 3)\n", "--at 1", {2}},
    ["a blank hour"] = {"year,month,day,hour,y\n2021,1,1,,1\n2021,1,1,12,3\n", "--at 2021-01-01T06", {2}, "midnight"},
    ["ordinal dates"] = {"d,y\n2025-063,1\n2025-065,3\n", "--at 2025-03-05", {2}},
    ["week dates"] = {"d,y\n2025-W10-2,1\n2025W104,3\n2026-W01,9\n",
      "--method linear --at 2025-03-06,2025-12-29", {3, 9}},
    ["hours alone"] = {"d,y\n2025-03-04T14Z,1\n2025-03-04T18+02,3\n", "--at 2025-03-04T15:00Z", {2}},
    ["times of day with zones"] = {"d,y\n14:30:00Z,1\n17:30:00+01:00,3\n", "--at 15:30", {2}},
    ["a NumPy file"] = {"\x93NUMPY\1\0", "--at 1", false, "NumPy"},
    ["a Parquet file"] = {"PAR1\21\4", "--at 1", false, "Parquet"},
    ["an HDF5 file"] = {"\x89HDF\r\n\26\n", "--at 1", false, "HDF5"},
    ["an old workbook"] = {"\xD0\xCF\x11\xE0\xA1", "--at 1", false, ".xls"},
    ["a bad byte in a shifted name"] = {
      "t,\27$B$\"\255$$\27(B\n0,1\n", "--encoding ISO-2022-JP --at 0", "t,\u{3042}\u{FFFD}\u{3044}\n0,1\n",
    },
    ["a compass that is not called one"] = {"t,y\n0,340\n1,355\n2,5\n3,20\n", "--at 1", {355}, "line 4", "--wrap 360"},
    ["many decades, smoothed"] = {"x,y\n1,9000\n2,90\n3,9\n30,1\n90,0.1\n", "--smooth 99 --at 1", true, "--log y"},
    ["a date twice"] = {"Date,Decimal date,y\n2001-01,2001.04,5\n2001-02,2001.12,7\n", "--count 2", true, "-y 3"},
    ["a standard error"] = {
      "x,y\n0,.1\n1,1.3\n2.5,1.9\n3,3.4\n4.5,4.1\n6,6.5\n7,6.8\n", "--df 4 --error --at 2 | cut -c 1-12 | tail -n 1",
      "2,1.95083471\n",
    },
    ["a spike"] = {"x,y\n0,0\n1,1.1\n2,1.9\n3,30\n4,4\n5,5.1\n6,5.9\n", "--robust --df 2 --count 2", true, "line 5"},
    ["a fit that smooths nothing"] = {"x,y\n0,0\n1,1\n2,0\n", "--df 3 --at 1", {1}, "interpolates", "--df"},
    ["a compass"] = {"t,y\n0,350\n60,20\n", "--wrap 360 --at 20,40", {0, 10}},
    ["a signed compass"] = {"t,y\n0,170\n60,-160\n", "--wrap -180,180 --at 40", {-170}},
    ["a day's cycle"] = {"t,y\n06:00,0\n18:00,12\n", "--period 24h --method linear --at 00:00", {6}},
    ["a short period"] = {"t,y\n0,0\n9,1\n", "--period 5 --method linear --at 2", {0.5}, "line 3", "folded"},
    ["a log of zero"] = {"x,y\n1,1\n2,0\n", "--log y --at 1", false, "line 3", "no logarithm"},
    ["a number outside"] = {"x,y\n1,1\n2,2\n", "--extrapolate -1 --at 3", {-1}, "outside"},
    ["a marker that is also an x"] = {"x,y\n98,1\n99,2\n100,99\n101,3\n", "--na 99 --at 99", {2}, "skipped 1 row"},
    ["a marker in x"] = {"x,y\n1,1\n-999,7\n3,3\n", "--na -999 --at 2", {2}, "skipped 1 row"},
    ["a sweep that starts again"] = {"x,y\n0,0\n1,1\n2,2\n0.5,1\n1.5,2\n2.5,3\n", "--at 1", true, "--lines 2:4"},
    ["a row number beside dates"] = {"n,day,y\n1,2021-01-01,5\n2,2021-01-09,7\n", "-y y --at 1", {5}, "-x 2"},
    ["years that may come first"] = {"d,y\n21.06.22,1\n21.06.23,2\n", "--count 2", true, "--dates ymd"},
    ["a month that is none"] = {"year,month,y\n2021,12,1\n2021,13,2\n", "--count 2", false, "line 3", "no date"},
    ["years alone, beside months"] = {"year,month,y\n2020,1,1\n2020,2,3\n", "-y y --repeats mean --at 2020", {2},
      "merged"},
    ["a descending table"] = {"p,t\n1000,15\n850,6\n700,-2\n500,-18\n", "--method linear --at 775", {2}},
    ["values that reach 99"] = {"x,y\n1,1\n2,20\n3,99\n", "--at 2", {20}},
    ["a humidity of 99"] = {"x,y\n1,100\n2,99\n3,100\n", "--at 2", {99}},
  } do
    it(name, function() check("-", {table.unpack(case, 2)}, case[1]) end)
  end

  it("the x of another table", function()
    local folder <close> = shell.folder()
    folder:write("a.csv", "day,y\n2021-01-01,0\n2021-01-05,4\n")
    folder:write("b.csv", "id;Day\n7;04.01.2021\n9;02.01.2021\n")
    assert.are.equal("day,y\n2021-01-04,3\n2021-01-02,1\n", folder:output("batten eval a.csv -x day --at-file b.csv"))
    expect.contains(folder:run("batten eval a.csv --at-file -", "1\n2\n").err, "not of the kind")
  end)
end)
