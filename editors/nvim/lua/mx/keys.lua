-- The default keys of an mx buffer. Those for standard features are the ones of current Neovim.

local compat = require('mx.compat')
local rpc = require('mx.rpc')

local M = {}

-- Marks a mapping as the plugin's own.
local PREFIX = 'mx: '

---@param name string a function of vim.lsp.buf, looked up late in case the user replaces it
---@return function
local function lsp(name)
  return function()
    vim.lsp.buf[name]()
  end
end

---@param direction 1|-1
---@return function
local function to_diagnostic(direction)
  return function()
    compat.jump_to_diagnostic(direction)
  end
end

local function format()
  compat.format(rpc.PATIENCE_MS)
end

---Each is the modes, the keys, an Ex command or a function, and a description.
---@type [string, string, string|function, string][]
local KEYS = {
  { 'nx', '<LocalLeader>r', 'MxRun', 'run' },
  { 'nx', '<LocalLeader>c', 'MxRun c', 'run on the C machine' },
  { 'nx', '<LocalLeader>e', 'MxRun e', 'run on the E machine' },
  { 'nx', '<LocalLeader>x', 'MxClear', 'remove pinned results' },
  { 'nx', '<LocalLeader>t', 'MxTrace', 'step through' },
  { 'n', '<LocalLeader>o', 'MxCost', 'show the derived cost' },
  { 'n', '<LocalLeader>g', 'MxGrowth', 'plot growth' },
  { 'n', '<LocalLeader>n', 'MxNextCall', 'show the next call' },
  { 'n', '<LocalLeader>p', 'MxPreviousCall', 'show the previous call' },
  { 'n', '<LocalLeader>m', 'MxMachine', 'switch between the costs of C and E' },
  { 'nx', '<LocalLeader>l', 'MxLens', 'choose a lens' },
  { 'n', '<LocalLeader>f', format, 'format' },
  { 'n', 'grx', 'MxLens', 'choose a lens' },
  { 'n', 'K', lsp('hover'), 'hover' },
  { 'n', 'gd', lsp('definition'), 'go to the definition' },
  { 'n', 'grr', lsp('references'), 'list references' },
  { 'n', 'grn', lsp('rename'), 'rename' },
  { 'n', 'gra', lsp('code_action'), 'code actions' },
  { 'x', 'gra', compat.selection_code_action, 'code actions' },
  { 'n', 'gO', lsp('document_symbol'), 'list symbols' },
  { 'i', '<C-S>', lsp('signature_help'), 'signature help' },
  { 'n', ']d', to_diagnostic(1), 'go to the next diagnostic' },
  { 'n', '[d', to_diagnostic(-1), 'go to the previous diagnostic' },
  { 'n', '<C-W>d', 'lua vim.diagnostic.open_float()', "show the line's diagnostics" },
}

---@param lhs string
---@param mode string
---@return boolean
local function is_free(lhs, mode)
  local mapping = vim.fn.maparg(lhs, mode, false, true)
  return vim.tbl_isempty(mapping) or compat.is_native_lens_key(mapping)
end

---@param action string|function
---@param mode string
---@return string|function
local function right_side(action, mode)
  if type(action) == 'function' then
    return action
  end
  -- A colon passes the selection on as a range.
  return (mode == 'x' and ':' or '<Cmd>') .. action .. '<CR>'
end

---Maps the keys that neither the user nor Neovim has mapped.
---@param buf integer the current buffer
function M.add(buf)
  for _, key in ipairs(KEYS) do
    local modes, lhs, action, description = unpack(key)
    for mode in modes:gmatch('.') do
      if is_free(lhs, mode) then
        local options = { buffer = buf, silent = true, desc = PREFIX .. description }
        vim.keymap.set(mode, lhs, right_side(action, mode), options)
      end
    end
  end
end

---@param buf integer
function M.remove(buf)
  for _, mode in ipairs({ 'n', 'x', 'i' }) do
    for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buf, mode)) do
      if vim.startswith(mapping.desc or '', PREFIX) then
        vim.api.nvim_buf_del_keymap(buf, mode, mapping.lhs)
      end
    end
  end
end

return M
