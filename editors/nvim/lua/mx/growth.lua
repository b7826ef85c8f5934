-- Shows a growth plot.

local panel = require('mx.panel')

local M = {}

---@param text string the plot, as the server drew it
function M.show(text)
  local lines = vim.tbl_map(function(line)
    return { { line } }
  end, vim.split(text, '\n', { plain = true, trimempty = true }))
  panel.write(panel.open('mxgrowth', #lines), lines)
end

return M
