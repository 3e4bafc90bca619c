-- Runs the specs under busted, in the program that was built: build/bin/batten tests/run.lua [files or folders].

package.path = "tests/?.lua;" .. package.path
require("support.shell").bin = require("lfs").currentdir() .. "/" .. arg[-1]:match("(.*)/")
if #arg == 0 then arg[1] = "tests" end
require "busted.runner" {standalone = false, output = "tests/support/report.lua"}
