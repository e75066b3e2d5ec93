/* `$0` can only be what the table allows. After WORD, precedence never lets `twice` begin. */
%{
include!("text.rs");
%}
%token <i64> NUM
%token <String> WORD
%type <i64> s twice word
%precedence 'x'
%precedence WORD
%%
s: NUM twice                    { $2 }
 | WORD twice                   { $2 }
 | word 'x'
 ;
word: WORD                      { $1.len() as i64 } ;
twice: 'x'                      { 2 * $0 } ;
%%
fn parse(input: &'static str) -> i64 {
    let token = |c: char| match c.to_digit(10) {
        Some(n) => Token::NUM(n.into()),
        None if c == 'w' => Token::WORD("word".into()),
        None => c.into(),
    };
    yyparse(text(input, token)).unwrap()
}

pub fn check() {
    assert_eq!([parse("7x"), parse("wx")], [14, 4]);
}
