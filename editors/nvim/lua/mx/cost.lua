-- Shows a function's recurrence beside its source.

local panel = require('mx.panel')
local rpc = require('mx.rpc')

---@class mx.Cost the answer of `mx.cost`
---@field uri string
---@field name string
---@field machine mx.Machine
---@field text string
---@field measurable boolean

local M = {}

---@param cost mx.Cost
function M.show(cost)
  local function measure()
    panel.close(vim.api.nvim_get_current_buf())
    local subject = { name = cost.name, machine = cost.machine }
    rpc.execute(vim.uri_to_bufnr(cost.uri), 'mx.growth', subject)
  end
  panel.show_text('mxcost', cost.text, cost.measurable and { { 'm', 'measure', measure } } or {})
end

return M
