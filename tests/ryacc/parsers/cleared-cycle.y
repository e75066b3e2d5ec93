/* The parser comes back to a state, but `yyclearin` has made progress on the way. */
%precedence 'y'
%precedence HIGH
%%
s: a | a 'y' ;
a: b ;
b: a %prec HIGH { yyclearin; } | 'x' ;
%%
pub fn check() {
    assert!(yyparse("xyy".chars().map(Token::from)).is_ok());
}
