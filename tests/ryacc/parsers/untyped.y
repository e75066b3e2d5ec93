/* With no types, values are i32. The dangling else binds to the inner `if`. */
%token DIGIT
%expect 1
%%
s: 'i' s        { $$ = 10 * $2 + 1; }
 | 'i' s 'e' s  { $$ = 10 * $2 + 2; }
 | 'x'
 | DIGIT
 ;
%%
pub fn check() {
    assert_eq!(yyparse("iixex".chars().map(Token::from)), Ok(21_i32));
    assert_eq!(yyparse(vec![b'i'.into(), Token::DIGIT(4)].into_iter()), Ok(41));
}
