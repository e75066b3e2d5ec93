%option no-std skip-bom token-type="u32" extra-type="u32"
%x INNER
%%
[0-9]+      { *yyextra += 1; return yytext.parse::<u32>()?; }
"#"         { if let Some(next) = input() { unput(next); unput(next); } }
"("         yy_push_state(INNER);
<INNER>")"  yy_pop_state();
" "         ;
%%
pub fn check() {
    fn sent<T: Send + Sync>(_: T) {}
    let mut scanner = Scanner::new("\u{FEFF}1 #2 (x) 99999999999", 0);
    scanner.next();
    let copy = scanner.clone();
    let rest = "22 [1:7: no rule matches x] [1:10: number too large to fit in target type]";
    assert_eq!([crate::help::all(&mut scanner), std::thread::spawn(|| crate::help::all(copy)).join().unwrap()], [rest; 2]);
    assert_eq!(scanner.extra, 3);
    sent(Scanner::new("?", 0).yylex());
}
