if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=--\ %s comments=s1fl:{-,mb:\ ,ex:-},:--
" Enter does not continue a comment, which would swallow the definition typed below it.
setlocal formatoptions-=t formatoptions-=r formatoptions-=o formatoptions+=cql
setlocal iskeyword+='
" The indentation of `mx fmt`.
setlocal expandtab shiftwidth=2 softtabstop=2
let b:undo_ftplugin = 'setlocal commentstring< comments< formatoptions< iskeyword<'
      \ . ' expandtab< shiftwidth< softtabstop< omnifunc< tagfunc<'

if empty(&omnifunc)
  setlocal omnifunc=v:lua.vim.lsp.omnifunc
endif
if empty(&tagfunc)
  setlocal tagfunc=v:lua.vim.lsp.tagfunc
endif

" Half-typed code has errors, and a sign column that came and went would shake the text.
if &signcolumn ==# 'auto'
  setlocal signcolumn=yes
  let b:undo_ftplugin .= ' signcolumn<'
endif

lua require('mx.buffer').open(vim.api.nvim_get_current_buf())
let b:undo_ftplugin .= ' | call v:lua.require''mx.buffer''.close(bufnr())'
