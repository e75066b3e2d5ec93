//! Under `api.ast`, any grammar gives Rust that compiles, or an error with a place.

use fastrand::Rng;

use super::count;
use super::grammar::part;
use crate::support::Sandbox;

/// Names that mean something in Rust, or in the generated file.
const NAMES: [&str; 20] = [
    "string", "option", "box", "vec", "self", "type", "location", "token", "some", "none", "node", "visitor", "debug",
    "sized", "result", "a.b", "_1", "Expr", "std", "super",
];
const TAGS: [&str; 5] = ["String", "&'input str", "Option<Box<u8>>", "Vec<String>", "(u8, Location)"];

fn random_grammar(rng: &mut Rng) -> String {
    let mut names = NAMES;
    rng.shuffle(&mut names);
    let count = rng.usize(1..5);
    let mut text = format!("%define api.ast\n%token <{}> A\n%token B\n", rng.choice(TAGS).unwrap());
    text += if rng.bool() { "%locations\n" } else { "" };
    text += "%rule %inline swapped(X, Y) <(Y, X)> : X Y { ($Y, $X) } ;\n%rule twice(X) <Vec<X>> : X X { vec![$1, $2] } ;\n%%\n";
    for name in &names[..count] {
        let mut alternatives = vec![format!("B 'z' {}", if rng.usize(..4) == 0 { "A" } else { "" })];
        for number in 0..rng.usize(..4) {
            let symbol = |rng: &mut Rng, index: usize| {
                let mut symbol = part(rng, &(0..count), 2).text();
                (0..count).for_each(|it| symbol = symbol.replace(&format!("n{it}"), &format!("{} ", names[it])));
                let symbol = ["?", "*", "+"].iter().fold(symbol, |it, sign| it.replace(&format!(" {sign}"), sign));
                if rng.usize(..8) > 0 { format!("{symbol}[{}]", names[10 + index]) } else { symbol }
            };
            let symbols: Vec<String> = (0..rng.usize(1..4)).map(|index| symbol(rng, index)).collect();
            let label = if rng.usize(..8) > 0 { format!("#{}", names[15 + number]) } else { String::new() };
            alternatives.push(format!("{} {label}", symbols.join(" ")));
        }
        text += &format!("{name} : {} ;\n", alternatives.join("\n  | "));
    }
    text
}

#[test]
fn random_trees_compile_or_are_refused_at_a_place() {
    let (mut rng, sandbox) = (Rng::with_seed(2), Sandbox::new());
    let (mut modules, mut refused) = (Vec::new(), 0);
    while modules.len() < count(24) {
        let (text, number) = (random_grammar(&mut rng), modules.len());
        sandbox.write(&format!("g{number}.y"), &text);
        let backend = format!("-Dparse.backend={}", ["code", "table"][number % 2]);
        let outcome = sandbox.ryacc(&["-Wnone", &backend, &format!("g{number}.y")]);
        if outcome.status == Some(0) {
            modules.push(format!("pub mod g{number};\n"));
        } else {
            let errors = outcome.failure(1);
            let places = errors.matches(&format!("--> g{number}.y:")).count();
            assert!(places > 0 && places >= errors.matches("error: ").count(), "{text}\n{errors}");
            refused += 1;
        }
    }
    assert!(refused > 0 && refused < 3 * modules.len(), "{refused} were refused");
    sandbox.write("lib.rs", modules.concat());
    for edition in ["2015", "2024"] {
        sandbox.rustc("lib.rs", &["--edition", edition, "--crate-type", "lib", "--emit", "metadata"]).success();
    }
}
