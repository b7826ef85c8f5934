-- Fits virtual text to the window, since Neovim neither wraps nor scrolls it.

local message = require('mx.message')

local M = {}

-- Shortened further than this, a value says nothing and the offers to run a selection look alike.
local LEAST_WIDTH = 20

---The columns for text in the narrowest window that shows a buffer.
---@param buf integer
---@return integer
function M.width(buf)
  local width = vim.o.columns
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    local info = vim.fn.getwininfo(win)[1]
    width = math.min(width, info.width - info.textoff)
  end
  return math.max(width, 1)
end

---@param chunks mx.Chunk[]
---@return integer # the columns that they take
function M.length(chunks)
  local length = 0
  for _, chunk in ipairs(chunks) do
    length = length + vim.api.nvim_strwidth(chunk[1])
  end
  return length
end

---@param widths integer[]
---@param excess integer
---@return integer # the greatest limit on them that saves that many columns
local function limit_for(widths, excess)
  local limit = math.max(unpack(widths))
  while excess > 0 and limit > LEAST_WIDTH do
    limit = limit - 1
    for _, width in ipairs(widths) do
      excess = excess - (width > limit and 1 or 0)
    end
  end
  return limit
end

---Shortens the longest chunks first, until all fit or nothing more can be spared.
---@param chunks mx.Chunk[]
---@param room integer
---@param group? string the only highlight group whose text may be shortened
---@return mx.Chunk[]
function M.squeeze(chunks, room, group)
  local excess = M.length(chunks) - room
  if excess <= 0 then
    return chunks
  end
  local widths = {}
  for index, chunk in ipairs(chunks) do
    local may_shorten = chunk[2] and chunk[2] == (group or chunk[2])
    widths[index] = may_shorten and vim.api.nvim_strwidth(chunk[1]) or 0
  end
  local limit, fitted = limit_for(widths, excess), {}
  for index, chunk in ipairs(chunks) do
    local text = widths[index] > limit and message.shorten(chunk[1], limit) or chunk[1]
    fitted[index] = { text, chunk[2] }
  end
  return fitted
end

return M
