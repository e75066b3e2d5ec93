//! Small random grammars, and inputs for them.

use fastrand::Rng;

use crate::ryacc::grammar::{Grammar, Origin, SymbolId};

/// The text of a grammar with empty rules, and with random precedence and `error` rules if `decorated`.
pub fn grammar_text(random: &mut Rng, decorated: bool) -> String {
    let terminals = &["'a'", "'b'", "'c'", "'d'", "'e'"][..random.usize(2..=5)];
    let nonterminals = &["s", "t", "u", "v", "w", "x"][..random.usize(2..=6)];
    let mut text = String::new();
    if decorated {
        let mut ranked = terminals.to_vec();
        random.shuffle(&mut ranked);
        for level in ranked[random.usize(..=2)..].chunks(random.usize(1..=2)) {
            let kind = ["%left", "%right", "%nonassoc", "%precedence"][random.usize(..4)];
            text += &format!("{kind} {}\n", level.join(" "));
        }
    }
    text += "%%\n";
    for (index, lhs) in nonterminals.iter().enumerate() {
        for alternative in 0..random.usize(1..=4) {
            // The first alternative has no recursion, so that every nonterminal derives something.
            let usable = if alternative == 0 { &nonterminals[index + 1..] } else { nonterminals };
            text += &format!("{lhs}:");
            for _ in 0..[0, 1, 1, 2, 2, 3, 3, 3, 4][random.usize(..9)] {
                let pool = if usable.is_empty() || random.bool() { terminals } else { usable };
                let symbol = if decorated && random.u8(..30) == 0 { "error" } else { pool[random.usize(..pool.len())] };
                text += &format!(" {symbol}");
            }
            if decorated && random.u8(..5) == 0 {
                text += &format!(" %prec {}", terminals[random.usize(..terminals.len())]);
            }
            text += ";\n";
        }
    }
    text
}

/// Every list of at most `length` character tokens.
pub fn all_inputs(grammar: &Grammar, length: usize) -> Vec<Vec<SymbolId>> {
    let is_character = |&terminal: &SymbolId| matches!(grammar.symbol(terminal).origin, Origin::Character(_));
    let mut inputs = vec![Vec::new()];
    let mut done = 0;
    while let Some(input) = inputs.get(done).filter(|input| input.len() < length).cloned() {
        inputs.extend(grammar.terminals().filter(is_character).map(|token| [&input[..], &[token]].concat()));
        done += 1;
    }
    inputs
}
