if exists('b:current_syntax')
  finish
endif

syntax match mxGrowthHeadline /\%1l.*/
syntax match mxGrowthPoint /[●▲■◆]/
syntax match mxGrowthGuide /[·│┤└┬─]/

highlight default link mxGrowthHeadline MxHeading
highlight default link mxGrowthPoint MxValue
highlight default link mxGrowthGuide MxLabel

let b:current_syntax = 'mxgrowth'
