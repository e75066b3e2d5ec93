//! The loops that pass over several bytes at once must stop at every byte outside their set, in every lane.

use crate::support::Sandbox;

/// Between them they need each test of a lane, for members and for stops, with and without the bytes above ASCII.
const SETS: [&[(u8, u8)]; 10] = [
    &[(b'0', b'9')],
    &[(b'x', b'x')],
    &[(0, 0x1F)],
    &[(b'{', 0x7F)],
    &[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')],
    &[(0, 0x7F)],
    &[(0, 9), (11, 0xFF)],
    &[(0x20, b'!'), (b'#', b'['), (b']', 0xFF)],
    &[(0, b'@'), (b'[', b'`'), (b'{', 0xFF)],
    &[(0x80, 0xFF)],
];

const MAIN: &str = "
mod vector;
mod word;

fn check(text: &[u8], is_member: impl Fn(&u8) -> bool) {
    let expected = 1 + text[1..].iter().take_while(|byte| is_member(byte)).count() as i32;
    assert_eq!(word::Scanner::new(text).yylex().unwrap(), Some(expected), \"word: {text:?}\");
    assert_eq!(vector::Scanner::new(text).yylex().unwrap(), Some(expected), \"vector: {text:?}\");
}

fn main() {
    for (set, letter) in SETS.iter().zip(b'a'..) {
        let is_member = |byte: &u8| set.iter().any(|(low, high)| (low..=high).contains(&byte));
        let members = (0..=255).filter(is_member).cycle().take(40);
        let whole: Vec<u8> = [letter].into_iter().chain(members).collect();
        (1..=whole.len()).for_each(|length| check(&whole[..length], is_member));
        for (at, byte) in (1..20).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            // The short text ends before a whole load.
            let mut text = whole[..if (at + usize::from(byte)) % 4 == 0 { at + 2 } else { whole.len() }].to_vec();
            text[at] = byte;
            check(&text, is_member);
        }
    }
}";

/// A program with a rule for each set, with and without `simd`.
fn program(has_vectors: bool) -> Sandbox {
    let rule = |(set, letter): (&&[(u8, u8)], char)| {
        let class: String = set.iter().map(|(low, high)| format!(r"\x{low:02x}-\x{high:02x}")).collect();
        format!("{letter}[{class}]* return yyleng as i32;\n")
    };
    let rules: String = SETS.iter().zip('a'..).map(rule).collect();
    let sandbox = Sandbox::with("runs.l", format!("%option bytes nomain\n%%\n{rules}"));
    sandbox.rlex(&["-o", "word.rs", "runs.l"]).success();
    sandbox.rlex(&["--simd", "-o", "vector.rs", "runs.l"]).success();
    for file in ["word.rs", "vector.rs"] {
        let code = sandbox.read(file);
        assert_eq!(code.matches("Lanes::load(").count(), SETS.len(), "{file}");
        for test in ["equal", "first_equal", "first_up_to", "lowercase", "none", "within"] {
            assert!(code.contains(&format!("lanes.{test}(")), "no loop of {file} has `{test}`");
        }
    }
    if has_vectors {
        let (code, fallback) = (sandbox.read("vector.rs"), "use self::word::Lanes;");
        assert!(code.contains(fallback));
        sandbox.write("vector.rs", code.replace(fallback, "compile_error!(\"the vector loop is not used\");"));
    }
    let sets: String = SETS.iter().map(|set| format!("&{set:?}, ")).collect();
    sandbox.write("main.rs", format!("const SETS: &[&[(u8, u8)]] = &[{sets}];{MAIN}"));
    sandbox
}

#[test]
fn every_byte_is_told_in_every_lane() {
    let sandbox = program(cfg!(any(target_arch = "x86_64", target_arch = "aarch64")));
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    sandbox.run("./program", &[], "").success();
}

#[test]
#[ignore = "needs qemu, and Rust and gcc for AArch64"]
fn every_byte_is_told_in_every_lane_on_aarch64() {
    program(true).run_on_aarch64("main.rs", &["--edition", "2021"]).success();
}
