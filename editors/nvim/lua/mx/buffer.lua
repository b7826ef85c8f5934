-- Sets a buffer up when it gets the filetype mx, and undoes that when it loses it.

local compat = require('mx.compat')
local config = require('mx.config')
local keys = require('mx.keys')
local lenses = require('mx.lenses')
local overlay = require('mx.overlay')
local selection = require('mx.selection')
local server = require('mx.server')

local M = {}

local group = vim.api.nvim_create_augroup('mx.buffer', {})

-- What is drawn is fitted to the window.
vim.api.nvim_create_autocmd({ 'VimResized', 'WinEnter', compat.window_resized }, {
  group = group,
  callback = vim.schedule_wrap(overlay.refresh_all),
})

---The protocol knows documents by name, so a buffer needs one. This makes no file.
---@param buf integer
local function ensure_name(buf)
  if vim.api.nvim_buf_get_name(buf) ~= '' or vim.bo[buf].buftype ~= '' then
    return
  end
  local number, name = 0
  repeat
    number = number + 1
    name = ('untitled-%d.mx'):format(number)
  until vim.fn.bufexists(name) == 0 and vim.fn.getftype(name) == ''
  vim.api.nvim_buf_set_name(buf, name)
end

---@param buf integer
local function watch(buf)
  local function on(events, action)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      buffer = buf,
      callback = function()
        action(buf)
      end,
    })
  end
  on('BufWinEnter', overlay.refresh)
  on({ 'CursorMoved', 'CursorMovedI' }, lenses.reveal_first_row)
  on({ 'CursorMoved', 'CursorMovedI', 'ModeChanged' }, selection.report)
  on('BufFilePost', server.attach)
end

---@param buf integer
function M.open(buf)
  ensure_name(buf)
  if config.get().mappings then
    keys.add(buf)
  end
  watch(buf)
  server.attach(buf)
end

---@param buf integer
function M.close(buf)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  keys.remove(buf)
  -- A buffer that is only being reloaded is opened again at once.
  if vim.bo[buf].filetype ~= 'mx' then
    server.detach(buf)
  end
end

return M
