/* What a repair inserts and where, errors of the lexer, and the hand-over to `error` rules. */
%{
include!("text.rs");
%}
%define parse.repair
%token <&'input str> NAME
%token <u32> NUM
%repair { "?" } NAME
%type <String> lines sum
%left '+'
%left '*'
%%
lines: %empty                   { String::new() }
     | lines NAME '=' sum ';'   { format!("{}{}{:?}={}; ", $1, $2, @2.span, $4) }
     | lines error '.'          { $1 + "skipped " }
     ;
sum  : NUM                      { $1.to_string() }
     | NAME                     { $1.to_string() }
     | sum '+' sum              { format!("({}+{})", $1, $3) }
     | sum '*' sum              { format!("({}*{})", $1, $3) }
     | '(' sum ')'              { $2 }
     ;
%%
fn token(c: char) -> Token<'static> {
    c.to_digit(10).map_or(if c == 'x' { Token::NAME("x") } else { c.into() }, Token::NUM)
}

fn parse(input: &'static str) -> String {
    let (value, errors) = yyrecover(text(input, token));
    format!("{}{}", value.unwrap_or_default(), ParseFailure { errors })
}

pub fn check() {
    assert_eq!(parse("x=1;   =2;"), "x0..1=1; ?4..4=2; 1:8: syntax error, unexpected '=', expecting end of file or NAME; inserted NAME");
    // The wrong token makes no reduction, or the sum would be finished before the product.
    assert_eq!(parse("x=1+2)*3;"), "x0..1=(1+(2*3)); 1:6: syntax error, unexpected ')', expecting '+' or '*' or ';'; deleted ')'");
    assert!(parse("x=((1").ends_with("; inserted ')', inserted ')', inserted ';'"));
    assert!(parse("x=1(").ends_with("; deleted '(', inserted ';'"));
    assert_eq!(parse("x=1!+2;x=!;"), "x0..1=(1+2); x7..8=?; 1:4: bang\n1:10: bang");
    assert_eq!(parse("x=1(!+2;").lines().skip(1).collect::<Vec<_>>(), ["1:5: bang"]);

    let hopeless = Box::leak(format!("x=1{}.x=2;", "#".repeat(201)).into_boxed_str());
    assert_eq!(parse(hopeless), "skipped x205..206=2; 1:4: syntax error, unexpected invalid token, expecting '+' or '*' or ';'");

    // The search does not follow a lexer's errors for ever.
    let stuck = ::std::iter::repeat_with(|| Err::<Token<'_>, _>("stuck")).take(5000);
    assert_eq!(yyrecover(YYResults(stuck)).0, None);
}
