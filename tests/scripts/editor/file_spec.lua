local batten = require "batten"
local editor = require "support.editor"
local expect = require "support.expect"
local shell = require "support.shell"

local TEXT = '{ "z": null,"list":[ 1.50 ],\n  "a": {"keys": [[0,0],[1,1]]},\n  "b": {"keys":[[0,5]]} }'

-- A tab on f.json, in which `a` has a new key.
local function edited(folder, text)
  if text then folder:write("f.json", text) end
  local call = editor.open(folder.path .. "/f.json")
  call("add", {x = 2, y = 7})
  return call
end

local function on_disk(folder, name) return batten.load(folder.path .. "/" .. (name or "f.json")) end
local function listing(folder) return (folder:output("LC_ALL=C ls"):gsub("\n", " ")) end

describe("the editor's save", function()
  it("keeps every byte of what it did not edit, and gives them all back after undo", function()
    local folder <close> = shell.folder()
    local call = edited(folder, TEXT)
    assert.is_false(call:answer("save").state.is_changed)
    expect.contains(folder:read("f.json"), '{ "z": null,"list":[ 1.50 ],\n  "a": {\n    "kind"',
      '\n  "b": {"keys":[[0,5]]} }')
    assert.are.equal(7, on_disk(folder).a(2))
    call("undo")
    call("save")
    assert.are.equal(TEXT, folder:read("f.json"))
  end)

  it("joins changes to different curves, and undo leaves theirs alone", function()
    local folder <close> = shell.folder()
    local call = edited(folder, TEXT)
    folder:write("f.json", (TEXT:gsub("0,5", "0,6")))
    assert.are.equal("changed", call:answer("save").conflict)
    expect.lacks(folder:read("f.json"), "7")
    assert.are.equal("Saved.", call:answer("save", {on = true}).notice)
    assert.are.same({7, 6, 6}, {on_disk(folder).a(2), on_disk(folder).b(0), call:choose("b")(0)})
    call("undo")
    call("save")
    assert.are.same({2, 6, "f.json "}, {#on_disk(folder).a, on_disk(folder).b(0), listing(folder)})
  end)

  it("keeps a copy of whatever it writes over", function()
    for _, theirs in ipairs {TEXT:gsub("1,1", "1,2"), TEXT:gsub('"a"', '"c"'), "{", '{"keys": [[0, 1]]}', "5"} do
      local folder <close> = shell.folder()
      local call = edited(folder, TEXT)
      folder:write("f.json", theirs)
      expect.contains(call:answer("save", {on = true}).notice, "f.theirs.json")
      assert.are.same({theirs, 7}, {folder:read("f.theirs.json"), on_disk(folder).a(2)})
    end
  end)

  it("keeps a file that has only just appeared", function()
    local folder <close> = shell.folder()
    local call = edited(folder)
    folder:write("f.json", TEXT)
    call("save", {on = true})
    assert.are.same({TEXT, 7}, {folder:read("f.theirs.json"), on_disk(folder)(2)})
  end)

  it("keeps the curves if the file is gone or broken, and a copy of them if it is loaded", function()
    local folder <close> = shell.folder()
    local call = edited(folder, TEXT)
    folder:output("rm f.json")
    assert.are.equal("gone", call:answer("save").conflict)
    expect.contains(call:answer("reload").refusal, "the file is gone")
    folder:write("f.json", "{")
    expect.contains(call:answer("reload").refusal, "not sound")
    folder:write("f.json", TEXT)
    assert.are.same({2, 7}, {#call("reload"), on_disk(folder, "f.mine.json").a(2)})
    assert.are.equal(3, #call("undo"))
  end)
end)

describe("the list of a file's curves", function()
  local NESTED = '{"ship": {"p\\"q": {"keys": [[0,1]]}, "speed": 2}, "all": [{"keys": [[0,2]]}, {"keys": [[0,3]]}]}'

  it("starts empty, and takes any name", function()
    local folder <close> = shell.folder()
    folder:write("f.json", "{}")
    local call = editor.open(folder.path .. "/f.json")
    assert.are.equal("none", call.state.kind)
    for _, name in ipairs {"跳ぶ", 'a "b".c', "keys", "%1"} do call("new", {starter = "path", name = name}) end
    expect.contains(call:answer("rename", {name = "keys"}).refusal, "taken")
    call("save")
    local file = on_disk(folder)
    assert.is_true(file["跳ぶ"]:length() + file['a "b".c']:length() + file.keys:length() + file["%1"]:length() == 0)
  end)

  it("renames and deletes within nested tables, and leaves their other values", function()
    local folder <close> = shell.folder()
    folder:write("f.json", NESTED)
    local call = editor.open(folder.path .. "/f.json")
    expect.contains(call:answer("rename", {name = "speed"}).refusal, "something else")
    expect.contains(call:answer("new", {starter = "track", name = "all"}).refusal, "taken")
    call("rename", {name = "r"})
    call:choose("all[2]")
    expect.contains(call:answer("rename", {name = "s"}).refusal, "in a list")
    call("remove")
    call("remove")
    call("save")
    assert.are.equal('{"ship": {"r": {"keys": [[0,1]]}, "speed": 2}, "all": []}', folder:read("f.json"))
  end)

  it("names a file's only curve when it gets company, and keeps its channels' names", function()
    local folder <close> = shell.folder()
    local call = edited(folder)
    call("add_channel")
    call("name_channel", {channel = 2, name = "höhe"})
    call("duplicate")
    call("save")
    assert.are.same({7, 7}, {(on_disk(folder).curve(2)), (on_disk(folder).copy(2))})
    assert.are.same({"", "höhe"}, editor.open(folder.path .. "/f.json").state.channel_names)
    expect.refusal("a name for each of 1 channels", batten.decode, '{"labels": ["a", "b"], "keys": [[0, 1]]}')
  end)

  it("cannot grow in a .batten file", function()
    local folder <close> = shell.folder()
    expect.contains(editor.open(folder.path .. "/f.batten"):answer("duplicate").refusal, "holds just one")
  end)
end)

describe("the recovery file", function()
  local function keep(call) call.session.journal:keep(call.session.document, true) end

  it("is there just while work is unsaved, and never writes over another", function()
    local folder <close> = shell.folder()
    folder:write("f.recovered.json", "an earlier one")
    local call = edited(folder, TEXT)
    keep(call)
    assert.are.equal(7, on_disk(folder, "f.recovered-2.json").a(2))
    call("save")
    keep(call)
    assert.are.equal("f.json f.recovered.json ", listing(folder))
  end)

  it("is offered, and stays until its work has been saved", function()
    local folder <close> = shell.folder()
    keep(edited(folder, TEXT))
    local call = editor.open(folder.path .. "/f.json")
    expect.contains(call.state.recovered, "f.recovered.json")
    assert.are.same({7, TEXT}, {call("restore")(2), folder:read("f.json")})
    call("save")
    assert.are.same({7, "f.before.json f.json "}, {on_disk(folder).a(2), listing(folder)})
  end)
end)
