//! Scans standard input, and prints the number of tokens, the bytes in them, and the nanoseconds taken.

mod scanner;

fn main() {
    let start = std::time::Instant::now();
    let mut scanner = scanner::Scanner::from_reader(std::io::stdin());
    let (mut tokens, mut bytes) = (0_u64, 0);
    while let Some(kind) = scanner.yylex().unwrap() {
        std::hint::black_box(kind);
        tokens += 1;
        bytes += scanner.span().len();
    }
    println!("{tokens} {bytes} {}", start.elapsed().as_nanos());
}
