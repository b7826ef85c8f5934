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
    length = length + vim.fn.strwidth(chunk[1])
  end
  return length
end

---Shortens the longest chunks first, until all fit or nothing more can be spared.
---@param chunks mx.Chunk[]
---@param room integer
---@param group? string the only highlight group whose text may be shortened
---@return mx.Chunk[]
function M.squeeze(chunks, room, group)
  local fitted, limit = chunks, math.min(room, M.length(chunks))
  while M.length(fitted) > room and limit >= LEAST_WIDTH do
    fitted = vim.tbl_map(function(chunk)
      local may_shorten = chunk[2] and (not group or chunk[2] == group)
      return may_shorten and { message.shorten(chunk[1], limit), chunk[2] } or chunk
    end, chunks)
    limit = limit - 1
  end
  return fitted
end

return M
