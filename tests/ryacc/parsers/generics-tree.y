%define api.ast
%define api.generics {'arena}
%define parse.repair
%parse-param {names: &'arena [String]}
%type <&'arena str> name
%%
list: '(' name* ')' ;
name: 'a' { &names[0][..] } | 'b' { &names[1][..] } ;
%%
pub fn check() {
    let names = ["first".to_owned(), "second".to_owned()];
    let (list, errors) = yyrecover("(ba".chars().map(Token::from), &names);
    assert_eq!((list, errors.len()), (Some(ast::List { name: vec!["second", "first"] }), 1));
}
