%option zero-copy token-type="&'input str"
%%
[a-z]+    return yytext;
[0-9]+    { yyless(1); return yytext; }
#         { while input().is_some_and(|c| c != '\n') {} return yytext; }
"+"       yymore();
"!"[a-z]+ { input(); yyless(2); return yytext; }
" "       ;
%%
pub fn check() {
    let text = crate::help::padded("ab 12 #c\n++d !ef;");
    let mut output = Vec::new();
    let mut scanner = Scanner::new(&text);
    scanner.set_output(&mut output);
    let tokens: Vec<&str> = scanner.map(Result::unwrap).collect();
    assert_eq!(tokens, ["ab", "1", "2", "#", "++d", "!e", "f"]);
    assert_eq!((tokens[0].as_ptr(), &output[..]), (text.as_ptr(), &b";"[..]));
}
