%{
include!("text.rs");

fn columns(at: Location) -> String { format!("{}-{}", at.first_column, at.last_column) }
%}
%initial-action { @$.last_column = 40; }
%type <String> s
%%
s: pair gap 'z'   { format!("{} {} {} {} {:?}", @$, columns(@1), columns(@pair), columns(@2), @$.span) }
 | 'm' moved      { format!("{} {}", columns(@2), columns(@0)) }
 | 'e' error ';'  { columns(@2) }
 | 'c' pair       { let later = move || columns(@$); later() }
 | 'y' pair ';'   { yyerror(format!("{yynerrs} so far")); String::new() }
 ;
pair: 'a' 'b' ;
gap: %empty ;
moved: 'a' 'b' 'c' { @$ = @2; @$.last_column += 10; } ;
%%
pub fn check() {
    let parse = |input| yyrecover(text(input, Token::from));
    assert_eq!(parse(" a b  z").0.unwrap(), "1:2 2-4 2-4 4-4 1..7");
    assert_eq!(parse("mabc").0.unwrap(), "3-13 1-40");
    assert_eq!(parse("cab").0.unwrap(), "1-3");
    assert_eq!(parse("e xyz ;").0.unwrap(), "3-5");
    assert_eq!(shown(yyparse(text(" yab;", Token::from))), "1:2: 0 so far");
    assert_eq!(shown(yyparse("yab;".chars().map(Token::from))), "0 so far");
}
