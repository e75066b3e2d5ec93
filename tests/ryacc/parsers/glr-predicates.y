/* Predicates run at once, also while the parse is split, and see tokens and what was reduced before the split. */
%{
include!("text.rs");
%}
%glr-parser
%expect-rr 3
%parse-param {types: &str} {strict: bool}
%token <char> NAME
%type <String> statement
%type <char> name
%%
statement: NAME %?{ types.contains($1) } '*' NAME %?{ $1 != $4 && @4.first_column == 5 } { format!("declare {}", $4) }
         | NAME %?{ !types.contains($1) } '*' NAME      { format!("multiply {}", $4) }
         | '1' name %?{ $2 == 'a' || !strict }          { "certain".into() }
         | '2' left NAME %?{ $3 == 'a' } ';'            { "left".into() }
         | '2' right NAME %?{ $3 == 'b' } ';'           { "right".into() }
         | '3' left '.' name %?{ $4 == 'a' } ';'        { "waits".into() }
         | '3' right '.' NAME ';' ';'                   { "other".into() }
         ;
name : NAME ;
left : %empty ;
right: %empty ;
%%
fn parse(input: &'static str, strict: bool) -> String {
    shown(yyparse(text(input, |c| if c.is_lowercase() { Token::NAME(c) } else { c.into() }), "tu", strict))
}

pub fn check() {
    assert_eq!(parse("t * p", true), "\"declare p\"");
    assert_eq!(parse("x * p", true), "\"multiply p\"");
    assert_eq!(parse("t * t", true), "1:5: syntax error");
    assert_eq!((parse("1 a", true), parse("1 b", false)), ("\"certain\"".into(), "\"certain\"".into()));
    assert_eq!(parse("1 b", true), "1:3: syntax error");
    assert_eq!((parse("2 a ;", true), parse("2 b ;", true)), ("\"left\"".into(), "\"right\"".into()));
    assert_eq!(parse("2 c ;", true), "1:5: syntax error, unexpected ';'");
    let refusal = "1:5: this predicate reads back over a nonterminal whose action waits, as the parse is split";
    assert_eq!(parse("3 . a ;", true), refusal);
}
