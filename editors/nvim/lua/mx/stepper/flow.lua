-- Breaks highlighted text into lines. The panel does not wrap, so that its columns stay aligned.

local fit = require('mx.fit')

local M = {}

---@param chunks mx.Chunk[]
---@return mx.Chunk[] # a chunk for each character
local function characters_of(chunks)
  local characters = {}
  for _, chunk in ipairs(chunks) do
    for _, character in ipairs(vim.fn.split(chunk[1], [[\zs]])) do
      table.insert(characters, { character, chunk[2] })
    end
  end
  return characters
end

---@param characters mx.Chunk[]
---@param first integer
---@param width integer
---@return integer # the index of the last that fits, and at least `first`
local function last_fitting(characters, first, width)
  for index = first, #characters do
    width = width - vim.api.nvim_strwidth(characters[index][1])
    if width < 0 then
      return math.max(index - 1, first)
    end
  end
  return #characters
end

---The last that would do; but one near it that is not highlighted keeps quoted code together.
---@param characters mx.Chunk[]
---@param first integer
---@param last integer
---@return integer?
local function space_to_break_at(characters, first, last)
  local found
  for index = last + 1, first + 1, -1 do
    if characters[index][1] == ' ' then
      if not characters[index][2] and 3 * index > first + 2 * last then
        return index
      end
      found = found or index
    end
  end
  return found
end

---@param chunks mx.Chunk[]
---@param width integer
---@return mx.Chunk[][]
local function wrap(chunks, width)
  local characters, lines, first = characters_of(chunks), {}, 1
  while first <= #characters do
    local last = last_fitting(characters, first, width)
    local space = last < #characters and space_to_break_at(characters, first, last)
    table.insert(lines, vim.list_slice(characters, first, space and space - 1 or last))
    first = (space or last) + 1
  end
  return lines
end

---Fills lines with units, and breaks only a unit that is longer than a line.
---@param units mx.Chunk[][]
---@param width integer
---@return mx.Chunk[][]
function M.fill(units, width)
  local lines = {}
  for _, unit in ipairs(units) do
    if #lines > 0 and fit.length(lines[#lines]) + 1 + fit.length(unit) <= width then
      vim.list_extend(lines[#lines], { { ' ' }, unpack(unit) })
    else
      vim.list_extend(lines, wrap(unit, width))
    end
  end
  return lines
end

---@param chunks mx.Chunk[]
---@param width integer
---@return mx.Chunk[] # ending in "…" if they had to be cut
function M.cut(chunks, width)
  if fit.length(chunks) <= width then
    return chunks
  end
  local characters = characters_of(chunks)
  local kept = vim.list_slice(characters, 1, last_fitting(characters, 1, width - 1))
  return vim.list_extend(kept, { { '…' } })
end

return M
