use rlex_ryacc::Build;

fn main() -> Result<(), rlex_ryacc::Error> {
    Build::scanner("src/scanner.l").run()?;
    Build::parser("src/parser.y").run()?;
    Ok(())
}
