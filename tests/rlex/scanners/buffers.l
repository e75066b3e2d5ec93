%option token-type="String"
%%
@a        { yypush_buffer(&b"\n\nin @b out"[..]); }
@b        { yypush_buffer("deep".as_bytes()); return format!("{yytext}:{yylineno}"); }
@self     yypush_buffer("@self ".as_bytes());
@new      yyrestart("fresh".as_bytes());
[a-z]+    return format!("{yytext}:{yylineno}");
[ \n]     ;
<<EOF>>   { if !yypop_buffer() { yyterminate(); } }
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text)));
    assert_eq!(scan("one\n@a two"), "one:1 in:3 @b:1 deep:1 out:3 two:2");
    assert_eq!(scan("\n@new lost"), "fresh:1");
    assert_eq!(scan("@self"), "[1:1: more than 1000 buffers are pushed]");
}
