/* Tables that would reduce for ever, on a steady stack or a growing one, and recovery that has nowhere to go. */
%define parse.lac full
%define parse.max-depth 1000
%precedence LOW 'y' ';'
%precedence HIGH
%%
s: 'c' a ';' | 'g' grows | 'r' junk ;
a: b ;
b: a %prec HIGH | 'x' ;
grows: empty grows 'z' | 'y' ;
empty: %empty %prec HIGH ;
junk: error | junk error ;
%%
pub fn check() {
    let parse = |input: &str| yyparse(input.chars().map(Token::from)).unwrap_err().to_string();
    assert_eq!(parse("cx;"), "the parser would reduce for ever: the grammar has a cycle");
    assert!(parse("gy").starts_with("memory exhausted"));
    assert_eq!(parse("rxxxx"), "syntax error, unexpected 'x'");
}
