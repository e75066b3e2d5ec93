%option token-type="String"
%x AFTER
%%
[0-9]                return yytext.into();
[0-9]+%              return yytext.into();
[0-9]+/[0-9]+k       return format!("head:{yytext}");
-|--|--help          return yytext.into();
let                  return "first".into();
le/[a-z]             return "second".into();
go/\n                return format!("go:{yylineno}");
ok$                  return "ok".into();
[A-Z]+/" "*"("       return format!("call:{yyleng}");
[éñ]                 return yytext.into();
\"([^"\\]|\\.)*\"    return format!("string:{yyleng}");
@                    for _ in 0..100_000 { unput('z'); }
z+                   return format!("z:{yyleng}");
=                    BEGIN(AFTER);
<AFTER>" "*/[a-z]    { BEGIN(INITIAL); return format!("gap:{yyleng}"); }
[ \n\r(]             ;
.                    return format!("other:{yytext}");
%%
use crate::help::{Drip, all, padded};

fn scan(text: &str) -> String {
    let tokens = all(Scanner::new(text));
    assert_eq!(all(Scanner::new(&padded(text))), tokens);
    assert_eq!(all(Scanner::from_reader(Drip(text.as_bytes()))), tokens);
    tokens
}

pub fn check() {
    assert_eq!(scan("77"), "7 7");
    assert_eq!(scan("--he"), "-- other:h other:e");
    assert_eq!(scan("123k"), "head:12 3 other:k");
    assert_eq!(scan("let"), "first");
    assert_eq!(scan("ñü"), "ñ other:ü");
    assert_eq!(scan("go\ngo\n"), "go:1 go:2");
    assert_eq!(scan("ok\r\nok\n"), "other:o other:k ok");
    assert_eq!(scan("=a"), "gap:0 other:a");
    assert_eq!(scan("@"), "z:100000");
    assert_eq!(scan(&("A".repeat(50_000) + "(")), "call:50000");
    assert_eq!(scan(&format!("\"{}\"", "ab\\\"".repeat(250_000))), "string:1000002");
    assert_eq!(all(Scanner::from_reader(&vec![b'z'; 8 << 20][..])), "z:8388608");
}
