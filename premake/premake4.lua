-- The few Premake 5 calls that premake5.lua makes, in the words of Premake 4.

workspace = solution

function filter(terms)
  configuration(type(terms) == "string" and (terms:gsub("^%a+:", "")) or terms)
end

function optimize() flags "Optimize" end
function architecture() platforms "x64" end
function symbols() flags "Symbols" end
function pic() buildoptions "-fPIC" end
function visibility() buildoptions "-fvisibility=hidden" end
function cdialect(name) buildoptions("-std=" .. name:lower()) end

-- Premake 5 links a sibling by its path. By name, -lbatten would find the shared library and not the static one.
function premake.gcc.getlinkflags(config)
  local result = premake.getlinks(config, "siblings", "fullpath")
  for _, name in ipairs(premake.getlinks(config, "system", "basename")) do table.insert(result, "-l" .. name) end
  return result
end
