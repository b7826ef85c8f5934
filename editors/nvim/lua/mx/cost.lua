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

---@type { cost: mx.Cost, panel: integer }?
local shown

---@param cost mx.Cost
function M.show(cost)
  local function measure()
    panel.close(vim.api.nvim_get_current_buf())
    local subject = { name = cost.name, machine = cost.machine }
    rpc.execute(vim.uri_to_bufnr(cost.uri), 'mx.growth', subject)
  end
  local keys = cost.measurable and { { 'm', 'measure', measure } } or {}
  shown = { cost = cost, panel = panel.show_text('mxcost', cost.text, keys) }
end

---Follows an edit. While the function is broken, the view stays as it is.
function M.refresh()
  local view = shown
  if not view or not vim.api.nvim_buf_is_valid(view.panel) then
    return
  end
  local params = { name = view.cost.name, machine = view.cost.machine }
  rpc.request(vim.uri_to_bufnr(view.cost.uri), 'mx/cost', params, function(_, cost)
    if cost and cost.text and shown == view and vim.api.nvim_buf_is_valid(view.panel) then
      panel.write(view.panel, panel.lines_of(cost.text))
    end
  end)
end

return M
