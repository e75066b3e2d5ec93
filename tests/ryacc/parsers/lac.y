/* With lookahead correction no action runs for a wrong token, and the expected tokens are exact. */
%define parse.lac full
%define parse.error simple
%parse-param {reductions: &mut u32}
%%
s: 'p' e 'x' | 'q' e 'y' ;
e: 'n' { *reductions += 1; } | 'n' '+' ;
%%
pub fn check() {
    let mut reductions = 0;
    let error = yyparse("pny".chars().map(Token::from), &mut reductions).unwrap_err().errors.remove(0);
    assert_eq!((error.message.as_str(), error.expected, reductions), ("syntax error", vec!["'x'", "'+'"], 0));
    assert_eq!((yyparse("qny".chars().map(Token::from), &mut reductions), reductions), (Ok(()), 1));
}
