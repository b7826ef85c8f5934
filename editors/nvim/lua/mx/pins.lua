-- Underlines the expressions that pinned results belong to.

local range = require('mx.range')
local sync = require('mx.sync')

local M = {}

local namespace = vim.api.nvim_create_namespace('mx.pins')

---@param buf integer
function M.clear(buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---Stale ranges are dropped. The old marks move with the text until fresh ones come.
---@param params { uri: string, version: integer, ranges: lsp.Range[] }
function M.update(params)
  local buf = sync.buffer_at(params.uri, params.version)
  if not buf then
    return
  end
  M.clear(buf)
  for _, pinned in ipairs(params.ranges) do
    range.highlight(buf, namespace, pinned, 'MxPinned')
  end
end

return M
