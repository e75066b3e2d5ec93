%option bytes token-type="u32" nodefault
%%
[\x80-\xff]+  return yyleng as u32 * 1000;
a             return yytext[0];
b             return 7;
c             { unput(0xFF); unput('é'); }
d             return input().unwrap_or(0);
e+            { if yytext == b"ee" { REJECT; } return 'e'; }
" "           ;
%%
use crate::help::{Drip, all};

pub fn check() {
    let input = b"\xFF\xC3a b c d\xFE eee ee \0                   ";
    let expected = "2000 97 7 3000 254 101 101 101 [1:19: no rule matches \\x00]";
    assert_eq!(all(Scanner::new(input)), expected);
    assert_eq!(all(Scanner::from_reader(Drip(input))), expected);
}
