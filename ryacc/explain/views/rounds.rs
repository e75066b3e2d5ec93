//! `--steps`: the working of FIRST and FOLLOW as it is done by hand, and that of the transforms.

use serde_json::{Value, json};

use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limit;
use crate::common::view::{Document, Table};
use crate::ryacc::explain::textbook::{Notation, joined};
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::transform::Step;
use crate::ryacc::grammar::{Grammar, Rule, SymbolId, TerminalSet};

/// Each round reads every rule, which costs much less than writing a symbol.
const READS_PER_SYMBOL: usize = 20;

/// Puts the rounds before `result`, the view of the finished sets. They show at most `limit` symbols.
pub fn of_sets(notation: &Notation, result: Document, with_follow: bool, limit: usize) -> Result<Document, Diagnostic> {
    let grammar = notation.grammar;
    // One more member stands for ε.
    let epsilon = grammar.terminal_count;
    let mut first = vec![TerminalSet::with_capacity(epsilon + 1); grammar.symbols.len()];
    let follow = first.clone();
    grammar.terminals().for_each(|terminal| first[terminal.index()].insert(terminal.index()));
    let first_of = |symbols: &[SymbolId], first: &[TerminalSet]| {
        let mut set = TerminalSet::with_capacity(epsilon + 1);
        let is_nullable = symbols.iter().all(|symbol| {
            set.union_with(&first[symbol.index()]);
            first[symbol.index()][epsilon]
        });
        set.set(epsilon, is_nullable);
        set
    };
    let first_gains = |rule: &Rule, first: &[TerminalSet]| vec![(rule.lhs, first_of(&rule.rhs, first))];
    let mut parts = vec![("first", rounds(notation, "FIRST", first, limit, first_gains)?)];
    if with_follow {
        let sets = Sets::new(grammar);
        let gains = |rule: &Rule, follow: &[TerminalSet]| follow_gains(grammar, &sets, rule, follow);
        parts.push(("follow", rounds(notation, "FOLLOW", follow, limit, gains)?));
    }

    let mut document = Document::new(result.title, result.json)
        .paragraph("The sets start empty. A round tries each rule on the sets of the round before, until none grows.");
    for (key, (table, values)) in parts {
        document.json["steps"][key] = values.into();
        document = document.table(table);
    }
    document.blocks.extend(result.blocks);
    Ok(document)
}

fn follow_gains(grammar: &Grammar, sets: &Sets, rule: &Rule, follow: &[TerminalSet]) -> Vec<(SymbolId, TerminalSet)> {
    let (mut gains, mut after) = (Vec::new(), follow[rule.lhs.index()].clone());
    for &symbol in rule.rhs.iter().rev() {
        gains.extend((!grammar.is_terminal(symbol)).then(|| (symbol, after.clone())));
        if !sets.is_nullable(symbol) {
            after.clear();
        }
        after.union_with(sets.first(symbol));
    }
    gains.reverse();
    gains
}

/// `gains` gives what one rule adds to which sets. There is a row, and a JSON object, for each gain that is new.
fn rounds(
    notation: &Notation,
    title: &str,
    mut sets: Vec<TerminalSet>,
    limit: usize,
    gains: impl Fn(&Rule, &[TerminalSet]) -> Vec<(SymbolId, TerminalSet)>,
) -> Result<(Table, Vec<Value>), Diagnostic> {
    let grammar = notation.grammar;
    let names = |set: &TerminalSet| {
        let mut terminals = set.clone();
        terminals.remove(grammar.terminal_count);
        notation.set(&terminals).into_iter().chain(set[grammar.terminal_count].then_some("ε")).collect::<Vec<_>>()
    };
    let (mut table, mut values) = (Table::new(["round", &format!("{title} of"), "gains", "by", "and is"]), Vec::new());
    let reads = grammar.rules.iter().map(|rule| 1 + rule.rhs.len()).sum::<usize>() + grammar.symbols.len();
    let mut size = 0;
    for round in 1.. {
        let (before, rows) = (sets.clone(), table.rows.len());
        size += (reads * (1 + grammar.terminal_count / 1000)).div_ceil(READS_PER_SYMBOL);
        for id in grammar.rule_ids() {
            for (symbol, mut gain) in gains(grammar.rule(id), &before) {
                gain.difference_with(&sets[symbol.index()]);
                if !gain.is_clear() && symbol != grammar.accept_symbol() {
                    sets[symbol.index()].union_with(&gain);
                    let (name, gain, set) = (notation.name(symbol), names(&gain), names(&sets[symbol.index()]));
                    size += table.header.len() + set.len();
                    values.push(json!({"round": round, "nonterminal": name, "gains": gain, "rule": id, "set": set}));
                    table.row([round.to_string(), name.into(), joined(gain), notation.rule(id), joined(set)]);
                }
                if size > limit {
                    return Err(Limit::TransformSize.refusal(limit, format!("the working of {title} is too long")));
                }
            }
        }
        if table.rows.len() == rows {
            table.row([round.to_string(), String::new(), "nothing".into()]);
            break;
        }
    }
    Ok((table, values))
}

/// Puts the `steps` before `result`, a view of the grammar that they made.
pub fn of_transforms(steps: &[Step], result: Document) -> Document {
    let mut table = Table::new(["transform", "step", "rules that change"]);
    for same in steps.chunk_by(|a, b| a.transform == b.transform) {
        for (index, step) in same.iter().enumerate() {
            table.row([if index == 0 { &step.transform } else { "" }, &step.action, &step.rules.join("\n")]);
        }
    }
    let mut document = Document::new(result.title, result.json).table(table);
    // Where the view has steps of its own, they keep the key.
    let key = if document.json.get("steps").is_some() { "transform_steps" } else { "steps" };
    document.json[key] = json!(steps);
    document.blocks.extend(result.blocks);
    document
}
