/* A value that does not fit in the token type is an error, and is never cut short. */
%{
const WIDE: i32 = 300;
const PLUS: u8 = 1;
%}
%option token-type="u8"
%%
w           return WIDE;
\+          return PLUS;
c           return '中';
-           { let negative: i32 = -1; return negative; }
" "         ;
[^\0-\x1F]  return yytext[0];
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text))).replace(" does not fit in the token type `u8`", "");
    assert_eq!(scan("a中é+"), "97 [1:2: '中'] 233 1");
    assert_eq!(scan("wc-"), "[1:1: 300] [1:2: '中'] [1:3: -1]");
}
