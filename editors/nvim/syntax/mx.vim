if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,',192-255

syntax keyword mxConditional if then else case of
syntax keyword mxKeyword let letrec in recfun letfun forall
syntax keyword mxBoolean True False
syntax keyword mxType Int Bool Unit
syntax keyword mxConstructor Nil Cons Pair Inl Inr
syntax keyword mxBuiltin negate not head tail null fst snd

syntax match mxNumber /\<\%(\d\+\|0[xX]\x\+\|0[oO]\o\+\)\>/
syntax match mxOperator /[-+*/%<>=\\]\|&&\|||\|::/
syntax match mxOperator /`\k\+`/
" A name in column 1, then its annotation, or its parameters and a lone `=`.
syntax match mxDefinition /^\K\k*\ze\%(\s*::\|\%(\s\+\K\k*\)*\s*==\@!\)/

syntax keyword mxTodo TODO FIXME XXX contained
syntax match mxComment /--.*/ contains=mxTodo,@Spell
syntax region mxBlockComment start=/{-/ end=/-}/ contains=mxBlockComment,mxTodo,@Spell
" Comments nest, so no line tells by itself whether it is inside one.
syntax sync fromstart

highlight default link mxConditional Conditional
highlight default link mxKeyword Keyword
highlight default link mxBoolean Boolean
highlight default link mxType Type
highlight default link mxConstructor Constant
highlight default link mxBuiltin Function
highlight default link mxNumber Number
highlight default link mxOperator Operator
highlight default link mxDefinition Function
highlight default link mxTodo Todo
highlight default link mxComment Comment
highlight default link mxBlockComment Comment

let b:current_syntax = 'mx'
