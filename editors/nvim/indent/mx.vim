if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

" 'autoindent' would discard the indentation of a line that Enter pushes down.
setlocal noautoindent nosmartindent
let &l:indentexpr = "v:lua.require'mx.indent'.of(v:lnum)"
let &l:indentkeys = 'o,O,0=in ,0=then ,0=else ,0=| ,0=handle ,0=deriving ,0== ,=,<:>'
inoreabbrev <buffer> <expr> where v:lua.require'mx.indent'.expand_where()
let b:undo_indent = 'setlocal autoindent< smartindent< indentexpr< indentkeys<'
      \ . ' | silent! execute "iunabbrev <buffer> where"'
