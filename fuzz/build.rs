//! Generates the scanner under test, with and without `simd`.

use std::error::Error;
use std::path::PathBuf;

use rlex_ryacc::Build;

fn main() -> Result<(), Box<dyn Error>> {
    Build::scanner("scanner.l").run()?;
    let simd = PathBuf::from(std::env::var("OUT_DIR")?).join("simd.l");
    let text = format!("%option simd\n{}", std::fs::read_to_string("scanner.l")?);
    // Writing it again would make Cargo run this script on every build.
    if std::fs::read_to_string(&simd).ok().as_ref() != Some(&text) {
        std::fs::write(&simd, text)?;
    }
    Build::scanner(simd).run()?;
    Ok(())
}
