/* The commands of actions, and which errors reach `yyerror`. */
%{
include!("text.rs");

thread_local!(static TOLD: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

fn yyerror(_: &ParseError) {
    TOLD.set(TOLD.get() + 1);
}
%}
%type <i32> s
%token <i32> error
%%
s: 'v' early 'x'        { 1 }
 | 'b' 'x'              { YYACCEPT; }
 | 'a' 'x'              { YYABORT }
 | 'e' 'x'              { YYERROR; }
 | 'y' 'x'              { yyerror("noted"); 2 }
 | 'q' 'x'              { "x".parse()? }
 | 'p' 'x'              { Err(ParseError::new(@2, "here"))? }
 | 'r' error 'x'        { $2 + 10 * yynerrs as i32 + i32::from(YYRECOVERING()) }
 | 'o' error { yyerrok; } 'x' error 'z' { i32::from(YYRECOVERING()) + yynerrs as i32 }
 | 'c' clear 'x'        { 3 }
 ;
early: %empty           { YYACCEPT(42); } ;
clear: %empty           { yyclearin; } | 'n' ;
%%
/// The value, the errors, and how many of them `yyerror` was told of.
fn parse(input: &'static str) -> (Option<i32>, String, usize) {
    let (value, errors) = yyrecover(text(input, Token::from));
    let told = TOLD.take();
    assert_eq!(yyparse(text(input, Token::from)).ok(), value.filter(|_| errors.is_empty()));
    TOLD.take();
    (value, ParseFailure { errors }.to_string(), told)
}

pub fn check() {
    assert_eq!(parse("v junk"), (Some(42), "".into(), 0));
    assert_eq!(parse("bx junk"), (Some(0), "".into(), 0));
    assert_eq!(parse(" ax"), (None, "1:2: parsing aborted".into(), 0));
    assert_eq!(parse(" ex"), (None, "1:2: syntax error".into(), 0));
    assert_eq!(parse(" yx"), (Some(2), "1:2: noted".into(), 1));
    assert_eq!(parse(" qx"), (None, "1:2: invalid digit found in string".into(), 1));
    assert_eq!(parse(" px"), (None, "1:3: here".into(), 1));
    assert_eq!(parse("r??x"), (Some(11), "1:2: syntax error, unexpected invalid token".into(), 1));
    assert_eq!(parse("r!?x"), (Some(1), "1:2: bang".into(), 1));
    assert_eq!(parse("oxaz").1, "1:2: syntax error, unexpected 'x'\n1:3: syntax error, unexpected 'a'");
    assert_eq!(parse("c?x"), (Some(3), "".into(), 0));
}
