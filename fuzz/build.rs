//! Generates the scanners and parsers under test. The parsers' grammars are random, so Cargo shows many warnings.

#[allow(dead_code)]
#[path = "../tests/ryacc/glr_and_repair/grammar.rs"]
mod grammar;
#[allow(dead_code)]
#[path = "../tests/ryacc/glr_and_repair/specs.rs"]
mod specs;

use std::error::Error;
use std::path::PathBuf;

use rlex_ryacc::Build;

use crate::specs::{Glr, Repairing};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    Build::scanner("scanner.l").run()?;
    let simd = format!("%option simd\n{}", std::fs::read_to_string("scanner.l")?);
    Build::scanner(write("simd.l", &simd)?).run()?;
    if !cfg!(feature = "parsers") {
        return Ok(());
    }
    println!("cargo:rerun-if-env-changed=DIFFERENTIAL_SEED\ncargo:rerun-if-env-changed=DIFFERENTIAL_COUNT");
    write_parsers("glr", |seed| [Glr::new(seed).text])?;
    write_parsers("repair", |seed| {
        let Repairing { plain, mending, .. } = Repairing::new(seed);
        [plain, mending]
    })
}

/// Writes `TARGET.rs`, whose `PARSERS` has each seed with the functions that parse by its texts.
fn write_parsers<const N: usize>(target: &str, texts: impl Fn(u64) -> [String; N]) -> Outcome<()> {
    let (mut modules, mut rows) = (String::new(), String::new());
    // Twelve seeds in a row give every mix of what `specs` varies.
    for seed in specs::seeds(12) {
        let mut functions = String::new();
        for (index, text) in texts(seed).iter().enumerate() {
            let name = format!("{target}{seed}_{index}");
            let code = Build::parser(write(&format!("{name}.y"), &specs::whole(seed, text))?).run()?;
            modules += &format!("#[path = {code:?}]\nmod {name};\n");
            functions += &format!("{name}::parse, ");
        }
        rows += &format!("({seed}, [{functions}]),\n");
    }
    let table = format!("static PARSERS: &[(u64, [fn(&[u8]) -> Parsed; {N}])] = &[\n{rows}];\n");
    write(&format!("{target}.rs"), &(modules + &table)).map(drop)
}

fn write(name: &str, text: &str) -> Outcome<PathBuf> {
    let path = PathBuf::from(std::env::var("OUT_DIR")?).join(name);
    // Writing it again would make Cargo run this script on every build.
    if std::fs::read_to_string(&path).ok().as_deref() != Some(text) {
        std::fs::write(&path, text)?;
    }
    Ok(path)
}
