if exists('b:current_syntax')
  finish
endif

syntax match mxCostHeadline /\%1l.*/
syntax match mxCostEquation /^  [^ ]\+\%((.\{-})\)\= [=≤] .*/
syntax match mxCostLine /^ \+\d\+\ze  /
syntax match mxCostTerms /│[^│]*$/ contains=mxCostRule
syntax match mxCostRule /│/ contained

highlight default link mxCostHeadline MxHeading
highlight default link mxCostEquation MxValue
highlight default link mxCostLine MxLabel
highlight default link mxCostTerms MxCost
highlight default link mxCostRule MxLabel

let b:current_syntax = 'mxcost'
