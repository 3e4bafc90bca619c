-- Appendix A's test program: the improved method on the report's table, beside the values that it prints.

local batten = require "batten"
local data = require("batten.study.datasets").appendix_a

local x = batten.linspace(0, 15, 31)
local cubic = batten.curve(data.x, data.y):eval(x)
local sextic = batten.curve(data.x, data.y, {degree = 6}):eval(x)

print(("%s, on the %s kernel\n"):format(data.title, batten.backend()))
print("       ---- degree 3 ----   ---- degree 6 ----")
print("    x    Batten    report     Batten    report")
local agreeing = 0
for i = 1, #x do
  local printed3, printed6 = data.printed[3][i], data.printed[6][i]
  print(("%5.1f %9.3f %9.3f  %9.3f %9.3f"):format(x[i], cubic[i], printed3, sextic[i], printed6))
  if math.abs(cubic[i] - printed3) <= 0.0005 and math.abs(sextic[i] - printed6) <= 0.0005 then
    agreeing = agreeing + 1
  end
end
print(("\n%d of %d rows agree to the printed three decimals."):format(agreeing, #x))
assert(agreeing == #x, "Batten disagrees with the report")
