%{
type Code = u8;
%}
%define parse.error custom
%left <i32> '+'
%token <Code> 'a' <f64> 'b' <String> 'c' <char> 'd' <u64> '中'
%type <String> s
%%
s: '+' 'a' 'b' 'c' 'd' '中' { format!("{} {} {:?} {} {} {}", $1, $2, $3, $4, $5, $6) } ;
%%
fn yyreport_syntax_error(error: &ParseError) -> String {
    format!("{} is not {}", error.unexpected.unwrap(), error.expected[0])
}

pub fn check() {
    let parse = |input: &str| yyparse(input.chars().map(Token::from)).unwrap_or_else(|failure| failure.to_string());
    assert_eq!(parse("+abcd中"), "43 97 98.0 c d 20013");
    assert_eq!(parse("+b"), "'b' is not 'a'");
}
