//! Sentences on which to try a cure: all the short ones, and longer ones that pass through the conflicts.

use rustc_hash::FxHashSet;

use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::fork::Fork;
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::conflicts::input::Shortest;
use crate::ryacc::conflicts::outward;
use crate::ryacc::grammar::{Grammar, SymbolId};

/// All sentences up to the first length are listed, and up to the second while there are too few.
const SHORT: [usize; 2] = [4, 10];
const ENOUGH_SHORT: usize = 40;
const STEPS_FOR_SHORT: usize = 100_000;
const STEPS_FOR_EXAMPLES: usize = 200_000;
/// The conflicts of a group that get sentences of their own, and how many each side of one gets.
const FORKS: usize = 4;
const VARIATIONS: usize = 8;

type Strings = FxHashSet<Vec<SymbolId>>;

/// The shortest come first.
pub fn sentences<'f>(graph: &Graph, groups: impl Iterator<Item = &'f [Fork]>) -> Vec<Vec<SymbolId>> {
    let grammar = graph.grammar;
    let mut found = short(grammar);
    let (shortest, mut work) = (Shortest::new(grammar, &[]), Work(STEPS_FOR_EXAMPLES));
    let mut seed = 0;
    for &fork in groups.flat_map(|forks| forks.iter().step_by(forks.len().div_ceil(FORKS))) {
        for (_, tree, _) in work.share(STEPS_FOR_EXAMPLES / 8, |work| outward::examples(graph, fork, work)) {
            let form = tree.tree(tree.top()).form().symbols;
            let varied = (0..VARIATIONS).map(|count| vary(grammar, &form, count, &mut seed));
            found.extend(varied.filter_map(|form| shortest.tokens(grammar, &form)));
        }
    }
    for sentence in &mut found {
        sentence.pop_if(|last| *last == SymbolId::END);
    }
    found.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    found.dedup();
    found
}

/// `form` after `count` steps of derivation. `seed` picks them at random, but alike on every run.
fn vary(grammar: &Grammar, form: &[SymbolId], count: usize, seed: &mut u64) -> Vec<SymbolId> {
    let mut pick = |among: usize| {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*seed >> 33) as usize % among
    };
    let mut form = form.to_vec();
    for _ in 0..count {
        let open: Vec<usize> = (0..form.len()).filter(|&at| !grammar.is_terminal(form[at])).collect();
        let Some(&at) = open.get(pick(open.len().max(1))) else { break };
        let rules = grammar.rules_of(form[at]);
        form.splice(at..=at, grammar.rule(rules[pick(rules.len())]).rhs.iter().copied());
    }
    form
}

/// Every sentence, up to the length that the work allows.
fn short(grammar: &Grammar) -> Vec<Vec<SymbolId>> {
    let (mut work, mut found) = (Work(STEPS_FOR_SHORT), Vec::new());
    // By length and symbol: the strings that it derives.
    let mut derived: Vec<Vec<Strings>> = Vec::new();
    while derived.len() <= SHORT[usize::from(found.len() < ENOUGH_SHORT)] {
        let is_whole = add_length(grammar, &mut derived, &mut work).is_some();
        for start in &grammar.starts {
            let strings = derived[derived.len() - 1][start.symbol.index()].iter();
            found.extend(strings.map(|string| start.selector.iter().chain(string).copied().collect()));
        }
        if !is_whole {
            break;
        }
    }
    found
}

fn add_length(grammar: &Grammar, derived: &mut Vec<Vec<Strings>>, work: &mut Work) -> Option<()> {
    let length = derived.len();
    derived.push(vec![Strings::default(); grammar.symbols.len()]);
    grammar.terminals().filter(|_| length == 1).for_each(|token| derived[1][token.index()].extend([vec![token]]));
    // After the first round, only a rule in which one symbol takes the whole length can give more.
    for round in 0.. {
        let mut has_grown = false;
        for rule in grammar.rules[grammar.starts.len()..].iter().rev() {
            work.spend(1 + rule.rhs.len())?;
            let solid = rule.rhs.iter().filter(|symbol| derived[0][symbol.index()].is_empty());
            if round > 0 && (solid.clone().count() > 1 || solid.clone().any(|&it| grammar.is_terminal(it))) {
                continue;
            }
            for string in concatenations(&rule.rhs, derived, work)? {
                has_grown |= derived[length][rule.lhs.index()].insert(string);
            }
        }
        if !has_grown {
            break;
        }
    }
    Some(())
}

/// The strings of the greatest length in `derived` that `symbols` give.
fn concatenations(symbols: &[SymbolId], derived: &[Vec<Strings>], work: &mut Work) -> Option<Strings> {
    let length = derived.len() - 1;
    let mut heads = Strings::from_iter([Vec::new()]);
    for (index, symbol) in symbols.iter().enumerate() {
        let rest = &symbols[index + 1..];
        let reserved = rest.iter().take(length + 1).filter(|it| derived[0][it.index()].is_empty()).count();
        let mut longer = Strings::default();
        for head in &heads {
            let Some(room) = length.checked_sub(head.len() + reserved) else { continue };
            for tails in derived[if rest.is_empty() { room } else { 0 }..=room].iter().map(|it| &it[symbol.index()]) {
                work.spend(1 + tails.len())?;
                longer.extend(tails.iter().map(|tail| [&head[..], tail].concat()));
            }
        }
        heads = longer;
    }
    heads.retain(|string| string.len() == length);
    Some(heads)
}
