-- Tells the server what is selected, so that the lens row can offer to run it.

local range = require('mx.range')
local rpc = require('mx.rpc')

local M = {}

---@type { buf: integer, range: lsp.Range }? what the server was last told, unless that was nothing
local reported

local function send()
  -- `:MxLens` on a selection still needs the offers while it is being typed.
  if vim.fn.mode() == 'c' then
    return
  end
  local selected = range.visual()
  local current = selected and { buf = vim.api.nvim_get_current_buf(), range = selected }
  if vim.deep_equal(current, reported) then
    return
  end
  if reported and not (current and current.buf == reported.buf) then
    rpc.notify(reported.buf, 'mx/selection', { range = vim.NIL })
  end
  if current then
    rpc.notify(current.buf, 'mx/selection', { range = current.range })
  end
  reported = current
end

---Reports the selection once the keys that are changing it have all been handled.
function M.report()
  vim.schedule(send)
end

return M
