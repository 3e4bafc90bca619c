-- Unsaved work is written to a recovery file as it goes, so that even a program that is killed loses only seconds.
-- The file goes once there is nothing unsaved.

local copies = require "batten.editor.copies"
local files = require "batten.base.files"

local IDLE_TIMES = 10 -- as long as a write took is left to the user before the next

---@class batten.Journal
---@field beside string the path of the file that is edited, or one that stands for it
---@field content fun(): string
---@field path string? once there is a recovery file
---@field items batten.EditorItem[]? that it holds
---@field has_failed boolean?
---@field due integer the time from which the next write may be
local Journal = {}
Journal.__index = Journal

function Journal:clear()
  if self.path then os.remove(self.path) end
  self.path = nil
  self.items = nil
  self.has_failed = nil
end

function Journal:write()
  if self.path then return files.write(self.path, self.content()) end
  self.path = copies.keep(self.beside, "recovered", self.content())
end

---@param document batten.Document
---@param is_last boolean? whether it cannot wait
function Journal:keep(document, is_last)
  local is_untouched = not document.past[1] and not document.future[1] -- as a new file is
  if is_untouched or not document:is_changed() then return self:clear() end
  if self.items == document.items or os.time() < self.due and not is_last then return end
  local start = os.clock()
  self.has_failed = not pcall(self.write, self)
  self.items = not self.has_failed and document.items or nil
  self.due = os.time() + math.ceil(IDLE_TIMES * (os.clock() - start))
end

---@param beside string
---@param content fun(): string
---@return batten.Journal
return function(beside, content)
  return setmetatable({beside = beside, content = content, due = 0}, Journal)
end
