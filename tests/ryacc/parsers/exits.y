%{
include!("text.rs");

macro_rules! number { ($text:expr) => { $text.parse::<i64>()? } }
%}
%type <i64> s
%token <i64> N
%%
s: 'r' N ';'  { if $2 == 1 { return Err("bad".into()); } $2 }
 | 'e' N ';'  { let error = "always"; return Err(error.into()); }
 | 'm' N ';'  { number!("x") }
 | 'c' N ';'  { (0..$2).map(|n| { if n == 2 { YYABORT; } Ok(n) }).collect::<Result<Vec<_>, _>>()?.len() as i64 }
 | 'y' N ';'  { $2.checked_sub(1).filter(|&n| n > 0).map_or_else(|| yyerror("none"), |n| yyerror(n + yynerrs as i64)); 0 }
 | 'o' N ';'  { let (a, b) = (|| yyerrok, move || yyerror(YYRECOVERING())); yynerrs += 1; a(); b(); yyerror(yynerrs); 0 }
 ;
%%
pub fn check() {
    let token = |c: char| c.to_digit(10).map_or(c.into(), |digit| Token::N(digit.into()));
    let parse = |input| shown(yyparse(text(input, token)));
    assert_eq!([parse(" r1;"), parse("r2;"), parse(" e1;")], ["1:2: bad", "2", "1:2: always"]);
    assert_eq!(parse("m1;"), "1:1: invalid digit found in string");
    assert_eq!([parse("c2;"), parse("c3;")], ["2", "1:1: parsing aborted"]);
    assert_eq!([parse("y1;"), parse("y3;"), parse("o1;")], ["1:1: none", "1:1: 2", "1:1: false\n1:1: 1"]);
    let unseen = |input| parse(input).replace("1:2: syntax error, unexpected invalid token, expecting N", "");
    assert_eq!([unseen("r\r"), unseen("r?")], ["; it is a carriage return (U+000D)", ""]);
    assert_eq!([unseen("r\u{feff}"), unseen("r\u{a0}")], ["; it is a byte-order mark (U+FEFF)", "; it is a no-break space (U+00A0)"]);
}
