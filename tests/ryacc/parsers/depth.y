/* The stack is on the heap, and has a limit. */
%define parse.max-depth 1000002
%type <usize> s
%%
s: 'x' { 0 } | '(' s ')' { $2 + 1 } ;
%%
pub fn check() {
    let nested = |depth| yyparse(("(".repeat(depth) + "x" + &")".repeat(depth)).chars().map(Token::from));
    assert_eq!(nested(1_000_000), Ok(1_000_000));
    let message = "memory exhausted: the stack is deeper than 1000002 (parse.max-depth)";
    assert_eq!(nested(1_000_001).unwrap_err().to_string(), message);
}
