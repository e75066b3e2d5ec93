/* Actions wait until one reading is left, in a pull and in a push parser, and recovery goes on from there. */
%{
include!("text.rs");
%}
%glr-parser
%define api.push-pull both
%define parse.trace
%expect 2
%expect-rr 1
%parse-param {log: &mut String}
%start lines hidden
%%
lines : %empty | lines line ';' | lines error ';' { *log += "recovered "; } ;
line  : x dots 'x'          { *log += &format!("x{:?} ", @$.span); }
      | y dots 'y'          { *log += "y "; }
      | x dots 'z' %dprec 1 { *log += "lost "; }
      | y dots 'z' %dprec 2 { *log += "won "; }
      | x dots 'e' 'x'      { *log += "unreached "; }
      | y dots failing 'y'
      | x dots 'c' 'x'
      | y dots clearing 'y'
      | x dots '?' | y dots '?'
      ;
x     : 'a' { *log += "X"; } ;
y     : 'a' { *log += "Y"; } ;
dots  : '.' | '.' dots ;
failing : 'e' { YYERROR; } ;
clearing: 'c' { yyclearin; } ;
hidden: empty hidden 'b' { *log += "b"; } | 'h' ;
empty : %empty { *log += "e"; } ;
%%
fn parse(input: &'static str) -> String {
    let (mut log, mut pushed_log, mut parser, mut lexer) = (String::new(), String::new(), Parser::new(), text(input, Token::from));
    let pulled = yyparse(text(input, Token::from), &mut log);
    if !input.contains('!') {
        let mut push = || parser.push(lexer.next_token().unwrap(), lexer.location(), &mut pushed_log);
        assert_eq!(::std::iter::repeat_with(&mut push).flatten().next().as_ref(), Some(&pulled));
        assert_eq!(pushed_log, log);
    }
    log + &shown(pulled)
}

pub fn check() {
    assert_eq!(parse("a..x; a.y; a.z;"), "Xx0..4 Yy Ywon ()");
    let ambiguous = "1:6: syntax is ambiguous: this is both `line: x dots '?'` and `line: y dots '?'`";
    assert_eq!(parse("a.y; a..?; a.y;"), format!("Yy {ambiguous}"));
    assert_eq!(parse("a.ea; a.y;"), "Yrecovered Yy 1:4: syntax error, unexpected 'a', expecting 'x' or 'y'");
    assert_eq!(parse("a.!; a.y;"), "Yrecovered Yy 1:3: bang");
    assert_eq!(parse("a.ey; a.y;"), "Yrecovered Yy 1:3: syntax error");
    assert_eq!(parse("a.cy;"), "Y1:3: `yyclearin` cannot work while the parse is split: the parser has read on");
    // Nothing recurses, however long the parse is split.
    assert_eq!(parse(Box::leak(format!("a{}y;", ".".repeat(50_000)).into_boxed_str())), "Yy ()");
    let mut log = String::new();
    assert_eq!((yyparse_hidden(text("hbb", Token::from), &mut log), &*log), (Ok(()), "eebb"));
}
