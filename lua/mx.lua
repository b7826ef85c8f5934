-- Lets `require('mx')` work before Neovim has loaded plugins, and lazy.nvim's `opts` find it.

local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
return dofile(dofile(root .. '/plugin/mx.lua') .. '/lua/mx/init.lua')
