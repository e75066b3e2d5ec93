/* Counts lines, words, characters and bytes, like `wc -lwmc`. The counts live in `yyextra`, where C has globals. */
%{
#[derive(Default)]
pub struct Counts {
    lines: usize,
    words: usize,
    characters: usize,
    bytes: usize,
}

impl Counts {
    fn add(&mut self, text: &str) {
        self.characters += text.chars().count();
        self.bytes += text.len();
    }
}
%}
%option extra-type="Counts"
%%
[^[:space:]]+   { yyextra.add(yytext); yyextra.words += 1; }
\n              { yyextra.add(yytext); yyextra.lines += 1; }
.               yyextra.add(yytext);
%%
fn main() -> Result<(), ScanError> {
    let mut scanner = Scanner::from_reader(std::io::stdin(), Counts::default());
    // No action returns a token, so one call scans all of the input.
    scanner.yylex()?;
    let Counts { lines, words, characters, bytes } = scanner.extra;
    println!("{lines} lines, {words} words, {characters} characters, {bytes} bytes");
    Ok(())
}
