-- A lone CR ends a line for the language and the protocol, but Neovim shows it as ^M within one.
-- This translates positions between the two ways of counting.

---@alias mx.Breaks lsp.Position[] the buffer's position just after each lone CR, in order
---@alias mx.Translation fun(breaks: mx.Breaks, position: lsp.Position): lsp.Position

local M = {}

---A CR that is last in its line is half of a CRLF, which both sides count once.
---@param lines string[]
---@return mx.Breaks
function M.find(lines)
  local breaks = {}
  for number, line in ipairs(lines) do
    for after in line:sub(1, -2):gmatch('\r()') do
      table.insert(breaks, { line = number - 1, character = after - 1 })
    end
  end
  return breaks
end

---@type mx.Translation
function M.to_server(breaks, position)
  local row, column = position.line, position.character
  for index = #breaks, 1, -1 do
    local start = breaks[index]
    if start.line < row then
      return { line = row + index, character = column }
    elseif start.line == row and start.character <= column then
      return { line = row + index, character = column - start.character }
    end
  end
  return position
end

---@type mx.Translation
function M.to_buffer(breaks, position)
  local line, column = position.line, position.character
  for index = #breaks, 1, -1 do
    local start = breaks[index]
    if start.line + index <= line then
      local offset = start.line + index == line and start.character or 0
      return { line = line - index, character = offset + column }
    end
  end
  return position
end

---@param value table
---@return string?
local function uri_in(value)
  return value.uri or type(value.textDocument) == 'table' and value.textDocument.uri or nil
end

---Copies a part of a message, with all its positions translated.
---@param value any
---@param translation mx.Translation
---@param by_uri table<string, mx.Breaks>
---@param breaks? mx.Breaks of the document that is meant, unless the value names its own
---@return any
function M.translate(value, translation, by_uri, breaks)
  if type(value) ~= 'table' then
    return value
  elseif value.line and value.character then
    return translation(breaks or {}, value)
  end
  if uri_in(value) then
    breaks = by_uri[uri_in(value)]
  end
  -- The metatable is what tells an empty object from an empty array.
  local copy = setmetatable({}, getmetatable(value))
  for key, part in pairs(value) do
    if key == 'startLine' or key == 'endLine' then
      copy[key] = translation(breaks or {}, { line = part, character = 0 }).line
    else
      copy[key] = M.translate(part, translation, by_uri, by_uri[key] or breaks)
    end
  end
  return copy
end

return M
