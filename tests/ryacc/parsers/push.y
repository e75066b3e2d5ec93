/* The push parser, with values that borrow. */
%define api.push-pull push
%token <&'input str> WORD
%type <Vec<(&'input str, usize)>> words
%parse-param {seen: &mut usize}
%initial-action { *seen += 100; }
%%
words: %empty           { Vec::new() }
     | words WORD       { *seen += 1; $1.push(($2, @2.first_line)); }
     ;
%%
pub fn check() {
    let (text, mut seen) = (String::from("one two"), 0);
    let line = |line| Location { first_line: line, last_line: line, first_column: 1, ..Location::default() };
    let mut parser = Parser::new();
    assert_eq!((parser.push(Token::WORD(&text[..3]), line(1), &mut seen), seen), (None, 101));
    assert_eq!((parser.push(Token::WORD(&text[4..]), line(2), &mut seen), seen), (None, 102));
    assert_eq!(parser.push(Token::YYEOF, line(3), &mut seen), Some(Ok(vec![("one", 1), ("two", 2)])));

    let failure = parser.push('?'.into(), line(4), &mut seen).unwrap().unwrap_err();
    assert_eq!(failure.to_string(), "4:1: syntax error, unexpected invalid token, expecting end of file or WORD");
    assert_eq!(yyparse(text.split(' ').map(Token::WORD), &mut seen).unwrap().len(), 2);
}
