-- Cuts source into the tokens that indentation depends on. It has to work on half-typed text, and
-- without a server.

---@class mx.Token
---@field text string
---@field row integer from 1
---@field column integer on the screen, from 0, with a tab stop every 8
---@field indent integer the column of its line's first token

local M = {}

local NAME_CHARACTER = "[%w_'\128-\255]"

-- The first that matches is the token, so the lectures' arrows are not taken for letters.
local SHAPES = {
  '^→', '^⇒', '^×', '^≤', '^≥', '^≠', '^−', '^λ',
  "^'[^\\'][\128-\191]*'", "^'\\.[^']*'", '^`[^`]*`', '^' .. NAME_CHARACTER .. '+',
  '^[!#$%%&*+./<=>?@\\^|~:-]+', '^.',
}

---@param line string
---@param at integer where its quote is
---@return string
local function string_literal(line, at)
  local last = at + 1
  while last <= #line and line:sub(last, last) ~= '"' do
    last = last + (line:sub(last, last) == '\\' and 2 or 1)
  end
  return line:sub(at, last)
end

---@param line string
---@param at integer
---@return string
local function token_at(line, at)
  if line:sub(at, at) == '"' then
    return string_literal(line, at)
  end
  for _, shape in ipairs(SHAPES) do
    local text = line:match(shape, at)
    if text then
      -- A comment can start in the middle of a run of symbols.
      return text:match('^([^\'`]-)%-%-') or text
    end
  end
end

---@param text string the start of a line
---@return integer
function M.width(text)
  return text:find('[\t\128-\255]') and vim.fn.strdisplaywidth(text) or #text
end

---@param tokens mx.Token[] gets the line's
---@param line string
---@param row integer
---@param depth integer how many block comments are open
---@return integer depth
local function scan_line(tokens, line, row, depth)
  local at, indent = line:find('%S'), nil
  while at do
    local pair, length = line:sub(at, at + 1), 1
    if pair == '{-' or (pair == '-}' and depth > 0) then
      depth, length = depth + (pair == '{-' and 1 or -1), 2
    elseif depth == 0 and pair == '--' then
      break
    elseif depth == 0 then
      local text, column = token_at(line, at), M.width(line:sub(1, at - 1))
      indent, length = indent or column, #text
      table.insert(tokens, { text = text, row = row, column = column, indent = indent })
    end
    at = line:find('%S', at + length)
  end
  return depth
end

---@param lines string[]
---@return mx.Token[]
---@return boolean # whether the lines end inside a block comment
function M.scan(lines)
  local tokens, depth = {}, 0
  for row, line in ipairs(lines) do
    depth = scan_line(tokens, line, row, depth)
  end
  return tokens, depth > 0
end

return M
