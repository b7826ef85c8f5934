if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,',192-214,216-255

syntax keyword mxConditional if then else case of
syntax keyword mxKeyword let letrec in recfun letfun forall
syntax keyword mxBoolean True False
syntax keyword mxType Int Integer Bool Unit Char String
syntax keyword mxBuiltin negate not head tail null fst snd otherwise error raise

" Of the matches that start at one place, the last one here wins.
syntax match mxConstructor /\<\u\k*/
syntax match mxNumber /\<\%(\d\+\|0[xX]\x\+\|0[oO]\o\+\)\>/
syntax match mxOperator /\%(\%(--\)\@![-!#$%&*+./<=>?@\\^|~:→⇒λ∀≤≥≠−×]\)\+/
syntax match mxOperator /`\k\+`/
" A name in column 1, then its annotation, or its patterns and a lone `=` or `|`.
syntax match mxDefinition /^\u\@!\K\k*\ze\%(\%(\s*,\s*\K\k*\)*\s*::
      \\|\%(\%(--\|\<let\%(rec\|fun\)\=\>\|\<recfun\>\)\@![^"=|<>/]\)*\%(\n\s\+\)\=[=|][=|]\@!\)/

" These are not reserved, so each is a keyword only in the shape that it has as one.
syntax match mxKeyword /^\%(data\|newtype\|type\|module\|import\)\ze\s\+\%(qualified\s\+\)\=\u/
syntax match mxKeyword /^infix[lr]\=\ze\s\+\d/
syntax match mxKeyword /\<deriving\ze\s*(\=\s*\u/
syntax match mxKeyword /\s\@1<=where\>\ze\s*\%($\|--\|[[:alpha:]_([][^=]*\%(=\|::\||\|$\)\)/
syntax match mxKeyword /\<try\>\ze\%(\s*=\)\@!\%(.\|\n\s\)\{-}\<handle\s\+\k\+\s*\%(=>\|⇒\)/
syntax match mxKeyword /\<handle\ze\s\+\k\+\s*\%(=>\|⇒\)/

syntax match mxEscape /\\\%(\d\+\|.\)/ contained
syntax match mxCharacter /\k\@1<!'\%([^\\']\|\\.[^']*\)'/ contains=mxEscape
syntax region mxString start=/"/ skip=/\\./ end=/"/ end=/$/ contains=mxEscape,@Spell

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
highlight default link mxCharacter Character
highlight default link mxString String
highlight default link mxEscape SpecialChar
highlight default link mxOperator Operator
highlight default link mxDefinition Function
highlight default link mxTodo Todo
highlight default link mxComment Comment
highlight default link mxBlockComment Comment

let b:current_syntax = 'mx'
