%option send token-type="usize"
%%
[a-z]+  return yyleng;
"<"     yyrestart(&b"abc"[..]);
%%
pub fn check() {
    let mut scanner = Scanner::from_reader(&b"a bc<"[..]);
    scanner.set_output(std::io::sink());
    assert_eq!(std::thread::spawn(move || crate::help::all(scanner)).join().unwrap(), "1 2 3");
}
