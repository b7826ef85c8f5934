-- Keeps what is drawn over a buffer up to date. The server asks for a refresh whenever anything has
-- changed, edits included, so nothing here watches the text.

local hints = require('mx.hints')
local lenses = require('mx.lenses')
local pins = require('mx.pins')
local rpc = require('mx.rpc')

---@class mx.Layer
---@field namespace integer holds its extmarks
---@field method string the request that gives its items
---@field params fun(buf: integer): table
---@field draw fun(buf: integer, items: table[])

local M = {}

---@type mx.Layer[]
local LAYERS = { lenses, hints }

---@type table<mx.Layer, table<integer, integer>> each buffer's changedtick at its latest request
local asked_at = { [lenses] = {}, [hints] = {} }

---@param layer mx.Layer
---@param buf integer
local function update(layer, buf)
  local tick = vim.api.nvim_buf_get_changedtick(buf)
  asked_at[layer][buf] = tick
  rpc.request(buf, layer.method, layer.params(buf), function(err, items)
    if vim.api.nvim_buf_get_changedtick(buf) ~= tick then
      -- Stale. Saving moves the tick too, and no refresh follows that, so someone must ask again.
      if asked_at[layer][buf] == tick then
        update(layer, buf)
      end
    elseif not err then
      -- The old marks stay until now, and no redraw comes between these two, so nothing flickers.
      vim.api.nvim_buf_clear_namespace(buf, layer.namespace, 0, -1)
      layer.draw(buf, items or {})
    end
  end)
end

---Updates one layer of the buffers that are on view. The others catch up when they are shown.
---@param layer mx.Layer
function M.refresh_layer(layer)
  for _, buf in ipairs(rpc.buffers()) do
    if #vim.fn.win_findbuf(buf) > 0 then
      update(layer, buf)
    end
  end
end

function M.refresh_all()
  for _, layer in ipairs(LAYERS) do
    M.refresh_layer(layer)
  end
end

---@param buf integer
function M.refresh(buf)
  for _, layer in ipairs(LAYERS) do
    update(layer, buf)
  end
end

---@param buf integer
function M.clear(buf)
  for _, layer in ipairs(LAYERS) do
    vim.api.nvim_buf_clear_namespace(buf, layer.namespace, 0, -1)
  end
  pins.clear(buf)
end

return M
