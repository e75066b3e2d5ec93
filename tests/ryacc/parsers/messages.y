/* The words of syntax errors, and the kinds of lexer. */
%{
include!("text.rs");

fn is_error<E: std::error::Error + Send + Sync + 'static>() {}
%}
%token NUM "number" LE "<=" STOP 0 "end of text"
%%
s: v ';' | '(' v ')' | 'm' many | 'f' few | 'o' "<=" "=>" '\n' | 'é' '→' ;
v: 'n' ;
few: NUM | '1' | '2' | '3' ;
many: NUM | '1' | '2' | '3' | '4' ;
%%
struct Lazy(std::vec::IntoIter<Token>);

impl Lexer<'_> for Lazy {
    fn next_token(&mut self) -> Result<Token, ParseError> {
        Ok(self.0.next().unwrap_or(Token::STOP))
    }

    fn location(&mut self) -> Location {
        panic!("no action needs a location, and there is no error")
    }
}

pub fn check() {
    is_error::<ParseError>();
    is_error::<ParseFailure>();
    let parse = |input| yyparse(text(input, Token::from));
    assert_eq!(shown(parse("nn")), "1:2: syntax error, unexpected 'n', expecting ';'");
    assert_eq!(shown(parse("(")), "1:2: syntax error, unexpected end of text, expecting 'n'");
    assert_eq!((parse("é→").is_ok(), parse("é←").is_ok()), (true, false));
    assert_eq!(shown(parse("ff")), "1:2: syntax error, unexpected 'f', expecting number or '1' or '2' or '3'");
    assert_eq!(shown(parse("n;;")), "1:3: syntax error, unexpected ';', expecting end of text");
    assert_eq!(shown(parse("o\n")), "1:2: syntax error, unexpected '\\n', expecting <=");
    assert_eq!(shown(parse("n\0")), "1:2: syntax error, unexpected invalid token, expecting ';'");

    let error = parse("mm").unwrap_err().errors.remove(0);
    assert_eq!((error.message.as_str(), error.unexpected), ("syntax error, unexpected 'm'", Some("'m'")));
    assert_eq!(error.expected, ["number", "'1'", "'2'", "'3'", "'4'"]);

    let literal = |text| Token::from_literal(text).unwrap();
    assert_eq!((literal("<="), Token::from_literal("<")), (Token::LE, None));
    assert_eq!(yyparse(Lazy(vec!['o'.into(), literal("<="), literal("=>"), '\n'.into()].into_iter())), Ok(()));
    assert!(Token::STOP.yy_is_end() && Token::YYEOF.yy_is_end() && !Token::NUM.yy_is_end());

    assert_eq!(shown(yyparse("nn".chars().map(Token::from))), "syntax error, unexpected 'n', expecting ';'");
    assert_eq!(shown(yyparse(YYResults(vec![Ok('n'.into()), Err("torn")].into_iter()))), "torn");
    assert_eq!(shown(yyparse(std::iter::once(Token::YYerror))), "syntax error");
}
