/* A scanner that counts lines itself, as one for Flex does without `%option yylineno`. */
%option token-type="usize"
%%
\n            yylineno += 1;
;\n           { #![allow(clippy::assign_op_pattern)] let before = yylineno; yylineno = yylineno + 1; return before; }
!\n           yylineno += 3;
\"[^"]*\"     for _ in yytext.matches('\n') { yylineno += 1; }
"{"           while let Some(c) = input().filter(|&c| c != '}') { if c == '\n' { yylineno += 1; } }
\+            yylineno += 10;
=\n           yylineno = 100;
x             return yylineno;
" "           ;
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text)));
    assert_eq!(scan("x\nx\nx"), "1 2 3");
    assert_eq!(scan(";\n;\nx!\nx"), "1 2 3 6");
    assert_eq!(scan("\"\n\n\"x{\n\n}x"), "3 5");
    assert_eq!(scan("+x\nx=\nx"), "11 12 100");
}
