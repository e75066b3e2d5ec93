/* Several start symbols, each with its own type and its own YYACCEPT. */
%start count name-list Plain
%type <usize> count
%type <String> name-list
%%
count: %empty { 0 } | count 'a' { $1 + 1 } | count '.' { YYACCEPT($1 * 10); } ;
name-list: 'n' { "n".to_owned() } | name-list 'n' { $1.push('n'); } | '.' { YYACCEPT; } ;
Plain: 'p' ;
%%
pub fn check() {
    let tokens = |text: &'static str| text.chars().map(Token::from);
    assert_eq!((yyparse(tokens("aa")), yyparse_count(tokens("aaa.a"))), (Ok(2), Ok(30)));
    assert_eq!((yyparse_name_list(tokens("nn")), yyparse_name_list(tokens(".?"))), (Ok("nn".into()), Ok("".into())));
    assert_eq!(yyrecover_Plain(tokens("p")), (Some(()), vec![]));
    assert_eq!(yyparse_Plain(tokens("a")).unwrap_err().to_string(), "syntax error, unexpected 'a', expecting 'p'");
}
