//! A scanner's short cuts, each held against the same scanner without it, on random text from memory and from readers.

use crate::support::Sandbox;

/// Everything that can be observed goes into one log, in order.
const MAIN: &str = r#"
use std::cell::{Cell, RefCell};
use std::io::{Read, Result, Write};

mod plain;
mod quick;

thread_local! {
    static LOG: RefCell<Vec<u8>> = RefCell::default();
    static WRITES: Cell<usize> = Cell::default();
}

pub fn log(event: impl std::fmt::Debug) {
    LOG.with_borrow_mut(|log| write!(log, "[{event:?}]").unwrap());
}

struct Pipe<'a>(&'a [u8], usize);

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        log("read");
        self.0.read(&mut buffer[..self.1])
    }
}

struct Output;

impl Write for Output {
    fn write(&mut self, text: &[u8]) -> Result<usize> {
        WRITES.set(WRITES.get() + 1);
        LOG.with_borrow_mut(|log| log.write(text))
    }

    fn flush(&mut self) -> Result<()> {
        Ok(log("flush"))
    }
}

macro_rules! scan {
    ($module:ident, $text:expr, $piece:expr) => {{
        let read = |piece| $module::Scanner::from_reader(Pipe($text.as_bytes(), piece));
        let mut scanner = $piece.map_or($module::Scanner::new($text), read);
        scanner.set_output(Output);
        while let Some(item) = scanner.next() {
            log((item, scanner.location()));
        }
        log(scanner.location());
        (String::from_utf8(LOG.take()).unwrap(), WRITES.take())
    }};
}

fn main() {
    let mut writes = (0, 0);
    for text in std::io::read_to_string(std::io::stdin()).unwrap().split('\0') {
        for piece in [None, Some(1), Some(5), Some(200)] {
            let (plain, quick) = (scan!(plain, text, piece), scan!(quick, text, piece));
            assert!(plain.0 == quick.0, "{text:?} in pieces of {piece:?}:\n{}\n{}", plain.0, quick.0);
            writes = (writes.0 + plain.1, writes.1 + quick.1);
        }
    }
    print!("{}", writes.1 * 4 < writes.0 * 3);
}
"#;

fn generated(spec: &str) -> String {
    Sandbox::with("scanner.l", spec).rlex(&["-t", "scanner.l"]).success()
}

/// Whether `quick` made far fewer writes.
fn compare(plain: &str, quick: &str, pieces: &[&str]) -> bool {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut piece = |_| pieces[rng.usize(..pieces.len())].repeat([1, 1, 1, 1, 1, 2, 3, 40][rng.usize(..8)]);
    let texts: Vec<String> = (0..100).map(|length| (0..length).map(&mut piece).collect()).collect();
    let sandbox = Sandbox::with("main.rs", MAIN);
    sandbox.write("plain.rs", plain);
    sandbox.write("quick.rs", quick);
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    sandbox.run("./program", &[], texts.join("\0") + "\0" + &"ab ".repeat(20_000)).success() == "true"
}

#[test]
fn nobody_can_tell_that_output_is_held_back() {
    let rules = r#"%s S
%%
[a-z]+     ECHO;
" "+       ;
"("        { ECHO; BEGIN(S); }
<S>")"     BEGIN INITIAL;
1          { crate::log(1); ECHO; crate::log(2); }
2          return 2;
3          yyerror("three");
4          { ECHO; unput('x'); }
5          yymore();
6          { ECHO; yytext.parse::<bool>()?; }
<<EOF>>    crate::log("end");
"#;
    // Code that runs before every action might print, so nothing is held back.
    let plain = generated(&format!("%option nomain pre-action=\"std::hint::black_box(());\"\n{rules}"));
    let quick = generated(&format!("%option nomain\n{rules}"));
    assert!(quick.contains("fn write_waiting") && !plain.contains("fn write_waiting"));
    let quiet = ["ab", " ", "\n", "é", "(", ")", "."].repeat(4);
    assert!(compare(&plain, &quick, &[&quiet[..], &["1", "2", "3", "4", "5", "6"]].concat()));
}

#[test]
fn held_back_output_comes_before_prints_and_exits() {
    let sandbox = Sandbox::with("s.l", "%%\n[a-z]+ ECHO;\n! print!(\"<>\");\n# std::process::exit(0);\n");
    sandbox.rlex(&["s.l"]).success();
    sandbox.rustc("s.rs", &[]).success();
    assert_eq!(sandbox.run("./program", &[], "ab c\nd!e f\n#g\n").success(), "ab c\nd<>e f\n");
}

#[test]
fn columns_by_subtraction_are_those_by_counting() {
    let quick = generated(
        r#"%option nomain
%%
[a-zé]+      { crate::log((yylineno, yycolumn)); return 1; }
" "+|"\n\n"  ;
\n           return yylineno as i32;
"<"[^>]*">"  return 2;
1\n?.        { yyless(1); crate::log(yylineno); return 3; }
2\n?         { yymore(); return 4; }
3            { if let Some(next) = input() { unput(next); } return 5; }
4            { unput('\n'); unput('é'); crate::log(yylineno); return 6; }
5            { input(); input(); return yylineno as i32; }
6            { yylineno += 10; return 7; }
.            return 8;
"#,
    );
    let test = "if index >= self.lines.plain_end.get()";
    assert!(quick.contains(test));
    let plain = quick.replace(test, "if index < usize::MAX || index >= self.lines.plain_end.get()");
    compare(&plain, &quick, &["ab", "ab", " ", " ", "\n", "é", "中", "<", ">", "+", "1", "2", "3", "4", "5", "6"]);
}
