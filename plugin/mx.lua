-- Neovim's plugin managers look only at the root of a repository. This leads them to editors/nvim.

local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
local plugin = root .. '/editors/nvim'

if not vim.g.loaded_mx then
  vim.o.runtimepath = vim.o.runtimepath .. ',' .. vim.fn.escape(plugin, ',')
  dofile(plugin .. '/plugin/mx.lua')
  vim.cmd('augroup filetypedetect')
  vim.cmd('source ' .. vim.fn.fnameescape(plugin .. '/ftdetect/mx.vim'))
  vim.cmd('augroup END')
  if vim.fn.getftime(plugin .. '/doc/tags') < vim.fn.getftime(plugin .. '/doc/mx.txt') then
    -- A checkout that cannot be written to only goes without :help.
    pcall(vim.cmd, 'helptags ' .. vim.fn.fnameescape(plugin .. '/doc'))
  end
end

return plugin
