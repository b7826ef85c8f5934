-- Tells the server what is selected, so that the lens row can offer to run it, and when the
-- cursor changes line, so that diagnostics held back at the point of typing can show.

local range = require('mx.range')
local rpc = require('mx.rpc')

local M = {}

---@type { buf: integer, selected?: lsp.Range, line: integer }? what the server was last told
local reported

local function send()
  -- `:MxLens` on a selection still needs the offers while it is being typed.
  if vim.fn.mode() == 'c' then
    return
  end
  local buf, selected = vim.api.nvim_get_current_buf(), range.visual()
  local current = { buf = buf, selected = selected, line = vim.fn.line('.') }
  if vim.deep_equal(current, reported) then
    return
  end
  if reported and reported.selected and reported.buf ~= buf then
    rpc.notify(reported.buf, 'mx/selection', { range = vim.NIL })
  end
  rpc.notify(buf, 'mx/selection', { range = selected or range.cursor() })
  reported = current
end

---Reports the selection once the keys that are changing it have all been handled.
function M.report()
  vim.schedule(send)
end

return M
