/* api.value.type reaches every nonterminal, and the named tokens that are read. */
%{
include!("text.rs");
%}
%define api.value.type {String}
%token READ ALONE UNREAD UNDER
%token <u8> TAGGED
%%
s: word UNREAD word     { $$ = $1 + &$3; }
 | UNDER inherits       { $$ = $2; }
 | 'm' { $$ = "mid".into(); } { assert_eq!($2, "mid"); } 'x' { $$ = $2; }
 ;
word: READ 'x'          { $$ = $1.to_uppercase(); }
    | ALONE
    | TAGGED            { $$ = $1.to_string(); }
    | '_'
    ;
inherits: %empty        { $$ = $0.repeat(2); } ;
%%
fn parse(input: &'static str) -> String {
    let token = |c: char| match c {
        'r' => Token::READ(c.into()),
        'a' => Token::ALONE(c.into()),
        'u' => Token::UNDER(c.into()),
        ',' => Token::UNREAD,
        't' => Token::TAGGED(7),
        _ => c.into(),
    };
    yyparse(text(input, token)).unwrap()
}

pub fn check() {
    assert_eq!([parse("rx,a"), parse("t,_"), parse("u"), parse("mx")], ["Ra", "7", "uu", "mid"]);
}
