//! Ways out that take more than an edit of the grammar. Each is tried, as far as the grammar goes.

use super::lab::Lab;
use super::steps::lists;
use super::steps::step::Step;
use super::tally::Keys;
use super::text::editor::Editor;
use super::version::Version;
use crate::ryacc::conflicts::explanation::{Cause, Explanation};
use crate::ryacc::grammar::{RuleId, SymbolId};

pub fn find(lab: &mut Lab, version: &Version, explanation: &Explanation, keys: &Keys) -> Vec<String> {
    let (written, fork) = (&version.written, explanation.forks[0]);
    let turned = fork.rules().filter_map(|rule| lists::turn(written, written.grammar().rule(rule).lhs));
    let mut steps: Vec<Step> =
        turned.map(|it| Step { title: it.title + ", and change its actions to suit", ..it }).collect();
    if let Cause::SecondToken(sets) = &explanation.cause {
        let single = sets.iter().filter(|set| set.count_ones(..) == 1).flat_map(|set| set.ones());
        steps.extend(single.filter_map(|second| joined_token(version, [fork.token, SymbolId::new(second)])));
    }
    steps.extend(terminator(version, fork.loser).filter(|_| explanation.cause != Cause::Ambiguity));
    let works =
        |step: &Step| lab.apply(version, &step.edits).is_some_and(|it| it.tally.improves_on(&version.tally, keys));
    steps.into_iter().filter(works).map(|step| step.title).collect()
}

/// Tries two tokens as one. For the table it is enough to give the first a new name wherever the second follows it.
fn joined_token(version: &Version, pair: [SymbolId; 2]) -> Option<Step> {
    let (written, grammar) = (&version.written, version.written.grammar());
    if pair.iter().any(|&token| token <= SymbolId::UNDEFINED) {
        return None;
    }
    let mut editor = Editor::new(written);
    for rule in grammar.rule_ids() {
        for (at, _) in grammar.rule(rule).rhs.windows(2).enumerate().filter(|(_, it)| *it == pair) {
            editor.edit(written.plain(rule)?.parts[at].word.span, "\"a joined token\"");
        }
    }
    let [first, second] = pair.map(|token| grammar.name(token));
    Some(Step::new(format!("have the scanner return {first} {second} as one token"), editor))
}

fn terminator(version: &Version, rule: RuleId) -> Option<Step> {
    let (written, grammar) = (&version.written, version.written.grammar());
    let plain = written.plain(rule).filter(|it| it.rhs.last().is_some_and(|&last| !grammar.is_terminal(last)))?;
    let token =
        ["';'", "'.'", "'$'"].into_iter().find(|name| grammar.terminals().all(|it| grammar.name(it) != *name))?;
    let mut editor = Editor::new(written);
    editor.insert(written.extent(plain.parts.last()?).end, format!(" {token}"));
    let title = format!(
        "if the language may change, end {} with a token of its own, such as {token}",
        written.quoted(plain.place)
    );
    Some(Step::new(title, editor))
}
