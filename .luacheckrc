std = "lua54"
max_line_length = 120
exclude_files = {"build/"}

files["scripts/definitions/"] = {unused_args = false, ignore = {"241"}} -- classes that only hold stubs
files["scripts/examples/ship/"] = {read_globals = {"batten"}}
files["scripts/examples/love/"] = {std = "luajit+love"}
files["tests/compiled.lua"] = {std = "luajit"}
files["tests/run.lua"] = {globals = {"arg"}}
files["tests/older_lua.lua"] = {std = "max", ignore = {"12."}} -- it fills in the standard library
files["tests/reference/"] = {max_line_length = false} -- rows of data

local premake = {
  "_ACTION", "_OPTIONS", "architecture", "buildoptions", "cdialect", "configuration", "configurations", "defines",
  "files", "filter", "platforms",
  "flags", "includedirs", "kind", "language", "linkoptions", "links", "location", "newoption", "optimize", "os", "pic",
  "postbuildcommands", "premake", "project", "solution", "symbols", "targetdir", "targetextension", "targetname",
  "targetprefix", "targetsuffix", "visibility", "workspace",
}
files["premake5.lua"] = {read_globals = premake}
files["premake/premake4.lua"] = {globals = premake}
