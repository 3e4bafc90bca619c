-- A table that has been read: its columns by name or number, each settled when it is asked for. What is
-- ambiguous or contradictory in a column is an error then, so a column that nobody uses troubles nobody.

local check = require "batten.base.check"
local native = require "batten.native"
local text = require "batten.base.text"

---@class batten.Sheet
---@field layout batten.Layout
---@field rows integer
---@field gap_numbers number[] that mean no value
---@field notes string[] things that the user should hear of
---@field advise fun(option: string, ...: string): string
local Sheet = {}
Sheet.__index = Sheet

local LONGEST_SAMPLE = 44 -- bytes that the scanner keeps of a cell

local FORMS = {
  {"number", "a number"}, {"time_of_day", "a time of day"}, {"zoned_time", "a time with a zone"},
  {"local_time", "a time with no zone"}, {"date", "a date"}, {"month", "a month"},
}

-- Two questions that a cell may leave open, and that other cells or an option may answer.
local DECIMAL = {
  option = "decimal", answers = {"point", "comma"}, signs = {"point", "comma"},
  facts = {"has a decimal point", "has a decimal comma"}, doubt = "may have a decimal mark or a thousands mark",
}
local ORDER = {
  option = "dates", answers = {"dmy", "mdy"}, signs = {"day_first", "month_first"},
  facts = {"has the day first", "has the month first"}, doubt = "may have the day or the month first",
}

local function shown(sign)
  return "'" .. text.printable(sign.text) .. "'"
end

local function earlier(a, b)
  return a and b and (a.line <= b.line and a or b) or a or b
end

---@param k integer
---@return string
function Sheet:label(k)
  local name = self.layout.names[k]
  return name and name ~= "" and ("column %d (%s)"):format(k, text.clip(name, 40)) or "column " .. k
end

function Sheet:fail(k, sign, format, ...)
  check.fail("line %d, %s: %s %s", sign.line, self:label(k), shown(sign), format:format(...))
end

-- Words after the last row of values are a footer.
function Sheet:words(k)
  local words = self.signs[k].words
  return words and words.line <= self.last_value_line and words or nil
end

---@param k integer
---@return integer count of its numbers and dates
function Sheet:count(k)
  local values = 0
  for _, form in ipairs(FORMS) do values = values + (self.signs[k][form[1]] or {count = 0}).count end
  return values
end

---@param k integer
---@return "values"|"text"|"empty" kind what most of the column holds
function Sheet:kind(k)
  local values, words = self:count(k), self:words(k)
  if words and words.count - self.footer_rows > values then return "text" end
  return values > 0 and "values" or words and "text" or "empty"
end

---@param k integer
---@return boolean
function Sheet:resembles_numbers(k)
  local words = self:words(k)
  return words ~= nil and text.resembles_number(words.text)
end

---@param k integer
---@return boolean
function Sheet:has_stray_unit(k)
  local signs = self.signs[k]
  return signs.unit ~= nil and signs.unit.count < signs.number.count
end

-- The answer that the whole file agrees on, if any.
function Sheet:consensus(question)
  local seen = {}
  for _, signs in ipairs(self.signs) do
    for i = 1, 2 do seen[i] = seen[i] or not signs.words and signs[question.signs[i]] end
  end
  return not (seen[1] and seen[2]) and (seen[1] and 1 or seen[2] and 2) or nil
end

-- Which answer holds for column k: the option's, the column's own, or else the file's.
function Sheet:settle(k, question, open, presumed)
  local signs, given = self.signs[k], self.options[question.option]
  if given ~= question.answers[1] and given ~= question.answers[2] then given = nil end
  local proof = {signs[question.signs[1]], signs[question.signs[2]]}
  if proof[1] and proof[2] then
    local late = proof[1].line < proof[2].line and 2 or 1
    self:fail(k, proof[late], "%s, but %s on line %d %s; correct one of them", question.facts[late],
      shown(proof[3 - late]), proof[3 - late].line, question.facts[3 - late])
  end
  local own = proof[1] and 1 or proof[2] and 2
  if own and self.layout.is_grid and question == DECIMAL then return own end
  if given and own and question.answers[own] ~= given then
    self:fail(k, proof[own], "%s; %s", question.facts[own], self.advise(question.option, question.answers[own]))
  end
  local answer = given and (given == question.answers[1] and 1 or 2)
    or own or open and self:consensus(question) or presumed
  if open and not answer then
    self:fail(k, open, "%s; %s", question.doubt, self.advise(question.option, table.unpack(question.answers)))
  end
  return answer
end

-- Dates and times mix, since a date is its midnight. A zone mixes with none, and a number with no time.
function Sheet:form(k)
  local signs, found = self.signs[k], nil
  for _, form in ipairs(FORMS) do
    local sign = signs[form[1]]
    local mixes = found and (found[1] == "local_time" or found[1] == "date")
    if sign and found and not mixes then
      local odd, usual = form, found
      if sign.count > signs[found[1]].count then odd, usual = found, form end
      self:fail(k, signs[odd[1]], "is %s, but %s on line %d is %s; correct one of them", odd[2], shown(signs[usual[1]]),
        signs[usual[1]].line, usual[2])
    end
    found = found or sign and form
  end
  return found and found[1] or "number"
end

-- Whether a line has words in every column of values, as a second header or a remark has.
function Sheet:is_heading(line)
  local count = 0
  for k, signs in ipairs(self.signs) do
    if self:kind(k) == "values" and not (signs.words and signs.words.line == line) then return false end
    count = count + (self:kind(k) == "values" and 1 or 0)
  end
  return count > 1 and line > self:line(1)
end

function Sheet:refuse_words(k)
  local words, unit = self.signs[k].words, self.signs[k].unit
  local its_unit = select(4, native.cell(words.text))
  if unit and its_unit then
    self:fail(k, words, "is in '%s' and line %d in '%s', so the column mixes units; convert it to one",
      text.printable(its_unit), unit.line, text.printable(unit.text))
  end
  local advice = "correct it"
  if self:is_heading(words.line) then
    advice = ("for the rows above it, %s; for those below, %s"):format(
      self.advise("lines", self:line(1) .. ":" .. words.line - 1), self.advise("header", words.line))
  elseif self:count(k) == 0 or self:kind(k) == "text" and not self:resembles_numbers(k) then
    advice = "choose other columns"
  elseif #words.text < LONGEST_SAMPLE and not words.text:find('[%c,"]') then
    advice = "correct it, or if it means no value, " .. self.advise("na", text.printable(words.text))
  end
  self:fail(k, words, "is not a number or a date; %s", advice)
end

---@param k integer
---@return batten.Array values NaN where a cell is empty or NA, but for the numbers that `na` lists
---@return string form "number", or how its dates are written
function Sheet:cells(k)
  local signs = self.signs[k]
  if self:words(k) then self:refuse_words(k) end
  if signs.inexact then
    self:fail(k, signs.inexact, "is an integer that a double cannot hold exactly; subtract an origin first")
  end
  if self:has_stray_unit(k) then
    self:fail(k, signs.number, "has a mark or a unit that other cells lack; correct one of them")
  end
  local form = self:form(k)
  -- 1.234 is plainly a decimal, except beside semicolons, which come with the locales that group by points.
  local presumed = not signs.either_comma and self.layout.separator ~= ";" and 1 or nil
  local decimal = self:settle(k, DECIMAL, earlier(signs.either_comma, signs.either_point), presumed)
  local order = self:settle(k, ORDER, signs.either_order)
  return self.scanner:column(k, decimal == 2, order == 2, signs.minutes ~= nil), form
end

---The same, with every gap.
---@param k integer
---@return batten.Array values
---@return string form
function Sheet:column(k)
  local values, form = self:cells(k)
  for _, marker in ipairs(form == "number" and self.gap_numbers or {}) do native.blank(values, marker) end
  return values, form
end

---From the row of units, or else from the cells.
---@param k integer
---@return string
function Sheet:unit(k)
  return self.layout.units[k] or self.signs[k].unit and text.printable(self.signs[k].unit.text) or ""
end

---@param row integer
---@return integer? line on which that row starts
function Sheet:line(row)
  if math.type(row) ~= "integer" or row < 1 or row > self.rows then return nil end
  local lags, low, high = self.lags, 1, #self.lags // 2
  while low < high do
    local middle = (low + high + 1) // 2
    if lags[2 * middle - 1] <= row then low = middle else high = middle - 1 end
  end
  return row + lags[2 * low]
end

---The cells of a column as they are written, if the reader was asked to keep them. An empty one is "".
---@param k integer
---@return string[]?
function Sheet:strings(k)
  local kept, list, tidied = self.texts[k], {}, {}
  if not kept then return nil end
  for row = 1, self.rows do
    local cell = kept[row] or ""
    local tidy = tidied[cell]
    if not tidy then
      tidy = self.gap_words[cell] and "" or text.utf8(cell):gsub('""', '"')
      tidied[cell] = tidy
    end
    list[row] = tidy
  end
  return list
end

---@param fields table the scanner, layout, options and notes; `advise`, `gap_numbers`, `gap_words` and `texts`
---@return batten.Sheet
return function(fields)
  local sheet = setmetatable(fields, Sheet)
  local state = sheet.scanner:state()
  sheet.rows, sheet.footer_rows, sheet.last_value_line = state.rows, state.footer_rows, state.last_value_line
  sheet.lags, sheet.signs = state.lags, {}
  for k = 1, sheet.layout.width do sheet.signs[k] = sheet.scanner:signs(k) end
  return sheet
end
