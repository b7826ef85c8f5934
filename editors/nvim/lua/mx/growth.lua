-- Shows a growth plot.

local panel = require('mx.panel')

local M = {}

-- Enough for both axes on a screen of 24 lines.
local SCREEN_SHARE = 0.75

---@param text string the plot, as the server drew it
function M.show(text)
  local lines = vim.tbl_map(function(line)
    return { { line } }
  end, vim.split(text, '\n', { plain = true, trimempty = true }))
  panel.write(panel.open('mxgrowth', #lines, SCREEN_SHARE), lines)
end

return M
