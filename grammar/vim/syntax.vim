" Vim syntax for extended Janus.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax keyword janusKeyword procedure nextgroup=janusProcedure skipwhite
syntax keyword janusKeyword call uncall external local delocal push pop assert error skip
syntax keyword janusKeyword print printf show size top empty
syntax keyword janusConditional if then else fi
syntax keyword janusRepeat from do loop until iterate by to end
syntax keyword janusType int bool stack i8 i16 i32 i64 u8 u16 u32 u64
syntax keyword janusQualifier ancilla constant
syntax keyword janusConstant true false nil
syntax match janusProcedure "\k\+" contained
syntax match janusNumber "\<\(0[xX]\x\+\|0[oO]\o\+\|0[bB][01]\+\|\d\+\)\>"
syntax match janusUpdate "[-+*/^]=\|<=>"
syntax match janusEscape "\\.\|%[datb%]" contained
syntax region janusString start=+"+ skip=+\\.+ end=+"+ oneline contains=janusEscape
syntax match janusComment "//.*" contains=@Spell
syntax region janusComment start="/\*" end="\*/" contains=@Spell

highlight default link janusKeyword Keyword
highlight default link janusConditional Conditional
highlight default link janusRepeat Repeat
highlight default link janusType Type
highlight default link janusQualifier StorageClass
highlight default link janusConstant Constant
highlight default link janusProcedure Function
highlight default link janusNumber Number
highlight default link janusUpdate Operator
highlight default link janusEscape SpecialChar
highlight default link janusString String
highlight default link janusComment Comment

let b:current_syntax = "janus"
