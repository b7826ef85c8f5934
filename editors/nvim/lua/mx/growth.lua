-- Shows a growth plot, and draws it again on another scale or against earlier ones.

local message = require('mx.message')
local panel = require('mx.panel')
local rpc = require('mx.rpc')

---@class mx.Growth the answer of `mx.growth`
---@field uri string
---@field text string
---@field scale string
---@field earlier { id: integer, shown: boolean }[]

local M = {}

local NEXT_SCALE = { auto = 'linear', linear = 'log', log = 'log-log', ['log-log'] = 'auto' }

---@param growth mx.Growth
---@param scale string
---@param overlaid boolean
local function redraw(growth, scale, overlaid)
  local against = vim.tbl_map(function(each)
    return each.id
  end, overlaid and growth.earlier or {})
  local params = { scale = scale, against = against }
  rpc.request(vim.uri_to_bufnr(growth.uri), 'mx/plot', params, function(err, redrawn)
    if err then
      return message.warn(err.message)
    end
    M.show(redrawn)
  end)
end

---@param growth mx.Growth
function M.show(growth)
  local overlaid = #growth.earlier > 0 and growth.earlier[1].shown
  local keys = {
    {
      's',
      'scale: ' .. growth.scale,
      function()
        redraw(growth, NEXT_SCALE[growth.scale], overlaid)
      end,
    },
  }
  if #growth.earlier > 0 then
    keys[2] = {
      'a',
      overlaid and 'alone' or 'against earlier plots',
      function()
        redraw(growth, growth.scale, not overlaid)
      end,
    }
  end
  panel.show_text('mxgrowth', growth.text, keys)
end

return M
