/* Each value is dropped once, however the parse ends. */
%{
use std::rc::Rc;

type Other = Option<Rc<()>>;
%}
%token <Rc<()>> ITEM
%type <Other> group line
%%
lines: %empty | lines line ;
line: group ';' | error ';' { None } ;
group: ITEM                             { Some($1) }
     | '(' group ITEM ITEM ')'          { $2 }
     | '(' group ITEM 'a'               { YYABORT; }
     | '(' group ITEM 'e'               { YYERROR; }
     | '(' group ITEM 'y'               { YYACCEPT; }
     | '(' group ITEM 'q'               { Err("no")? }
     | '(' group ITEM 'c' clear ')'     { $2 }
     ;
clear: %empty { yyclearin; } | 'n' ;
%%
pub fn check() {
    let shared = Rc::new(());
    for input in ["(iii);", "(i(ii", "((iii)iii;i;", "((iia", "((iie)i;", "((iiy", "((iiq", "(iici);", "(ii(i;"] {
        let tokens = input.chars().map(|c| if c == 'i' { Token::ITEM(shared.clone()) } else { c.into() });
        let mut most_at_end = 0;
        let _ = yyparse(tokens.chain(std::iter::from_fn(|| { most_at_end = Rc::strong_count(&shared); None })));
        // What recovery discards goes at once, not at the end of the parse.
        assert!(!input.ends_with(';') || most_at_end == 1, "{}", input);
        assert_eq!(Rc::strong_count(&shared), 1, "{}", input);
    }
}
