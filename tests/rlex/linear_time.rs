//! Ten times the input takes a generated scanner about ten times the steps.
//!
//! The steps are counted by adding a counter wherever the generated code looks at text or moves it.

use crate::support::Sandbox;

const SPEC: &str = r#"%option nomain
%%
q                                return 1;
q+!                              return 2;
"/*"([^*]|"*"+[^*/])*"*"+"/"     ;
z+                               return 3;
\0+x                             return 4;
(ab)+c|(ba)+d|(aba)+e            return 5;
w{40}!                           return 6;
k+/(!|!!)                        return 7;
m                                yymore();
n                                { yymore(); return (yylineno + yycolumn) as i32; }
.|\n                             return 8;
"#;

const MAIN: &str = r#"
use std::io::Read;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static STEPS: AtomicUsize = AtomicUsize::new(0);

fn count<T>(steps: usize, value: T) -> T {
    STEPS.fetch_add(steps, Relaxed);
    value
}

struct Pipe<'a>(&'a [u8]);

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..100])
    }
}

macro_rules! steps {
    ($scanner:expr) => {{
        let mut scanner = $scanner;
        while scanner.yylex().unwrap().is_some() {
            assert!(scanner.location().first_column > 0);
        }
        STEPS.swap(0, Relaxed)
    }};
}

mod code;
mod table;

fn main() {
    for unit in ["q", "/* ", "z", "\0", "ab", "aba", "w", "k", "m", "n", "é", "qq\n"] {
        let [small, large] = [2000, 20_000].map(|times| unit.repeat(times)).map(|text| [
            steps!(code::Scanner::new(&text)),
            steps!(table::Scanner::new(&text)),
            steps!(code::Scanner::from_reader(Pipe(text.as_bytes()))),
            steps!(table::Scanner::from_reader(Pipe(text.as_bytes()))),
        ]);
        for (small, large) in small.into_iter().zip(large) {
            assert!(small >= 2000 && large < 11 * small, "{unit:?}: {small} steps, then {large}");
        }
    }
}
"#;

/// Each place that looks at text, and the same with its steps counted.
const EVERYWHERE: [(&str, &str); 5] = [
    ("text.get(at..at + 8)", "crate::count(8, text.get(at..at + 8))"),
    ("self.classes[usize::from(byte)]", "self.classes[usize::from(crate::count(1, byte))]"),
    ("self.index += passed.len();", "self.index += crate::count(passed.len(), passed.len());"),
    ("buffer.to_mut().drain(..dropped);", "crate::count(buffer.len(), buffer.to_mut()).drain(..dropped);"),
    ("|states| states.contains(&state)", "|states| crate::count(states.len(), states).contains(&state)"),
];
const IN_CODE: [(&str, &str); 2] = [
    ("window.get(at)", "crate::count(1, window.get(at))"),
    ("let lanes = Lanes::load(", "crate::count(8, ()); let lanes = Lanes::load("),
];

#[test]
fn steps_grow_with_the_input() {
    let sandbox = Sandbox::with("scanner.l", SPEC);
    for (backend, more_places) in [("code", &IN_CODE[..]), ("table", &[])] {
        let mut code = sandbox.rlex(&["--backend", backend, "-t", "scanner.l"]).success();
        for (plain, counted) in EVERYWHERE.iter().chain(more_places) {
            assert!(code.contains(plain), "the {backend} back end no longer has `{plain}`");
            code = code.replace(plain, counted);
        }
        sandbox.write(&format!("{backend}.rs"), code);
    }
    sandbox.write("main.rs", MAIN);
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    sandbox.run("./program", &[], "").success();
}
