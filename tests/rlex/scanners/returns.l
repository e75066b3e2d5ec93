%{
fn twice(number: i32) -> i32 { number * 2 }
%}
%option nomain
%%
a         return 'a';
b         return b'b';
c         return(300);
d         return *yytext;
é         { return (yytext[0]); }
f         { let seven = |a: i32, b: i32| { if a > b { return a; } b }; return seven(7, 1) }
g         { fn eight() -> i32 { if twice(1) == 2 { return 8; } 0 } return twice(eight()); }
h+        match yyleng { 1 => return 1, 2 => return '2', _ => {} }
[0-9]+    return yytext.parse()?;
!         { yyerror("one"); yyerror(format!("two {yytext}")); return 33; }
\?        { yyerror("first"); Err("second")?; }
~         { yyerror("only"); }
;         return YYEOF;
#         { yyerror("last"); yyterminate(); }
s         { let yytext = yytext.as_bytes(); return i32::from(yytext[0]) + 1; }
t         { if yyleng == 1 { continue; } return 5; }
" "       ;
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text)));
    assert_eq!(scan("a b c d é f g h hh hhh s t"), "97 98 300 100 233 7 16 1 50 116");
    assert_eq!(scan("12 99999999999 3"), "12 [1:4: number too large to fit in target type] 3");
    assert_eq!(scan("a!a"), "97 [1:2: one] [1:2: two !] 33 97");
    assert_eq!(scan("?~a"), "[1:1: first] [1:1: second] [1:2: only] 97");
    assert_eq!(scan("a#a"), "97 [1:2: last]");

    // As in Flex, a later call goes on after the match that ended the scan.
    let mut scanner = Scanner::new("a;b");
    assert_eq!((all(&mut scanner), all(&mut scanner)), ("97".to_string(), "98".to_string()));

    let error: Box<dyn std::error::Error + Send + Sync> = Box::new(Scanner::new(" ~").yylex().unwrap_err());
    let error = error.downcast::<ScanError>().unwrap();
    assert_eq!((error.message(), error.location().span), ("only", 1..2));
}
