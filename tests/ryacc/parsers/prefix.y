/* A prefix for the variants, and an end token with a type. */
%define api.token.prefix {TOK_}
%token <String> END 0
%token if
%%
s: if ;
%%
pub fn check() {
    assert_eq!(yyparse(vec![Token::TOK_if, Token::TOK_END("dropped".into()), Token::TOK_if].into_iter()), Ok(()));
}
