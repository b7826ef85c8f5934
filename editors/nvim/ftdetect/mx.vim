autocmd BufNewFile,BufRead *.mx,*.mhs setlocal filetype=mx
