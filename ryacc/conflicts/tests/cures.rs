//! Cures do what their messages promise, when their edits are applied to the text.

use std::collections::BTreeSet;

use super::{Built, seeds};
use crate::common::diagnostic::fix::apply_within;
use crate::common::diagnostic::{Diagnostic, Edit};
use crate::common::source::Span;
use crate::ryacc::conflicts::effort::{Allowance, Effort};
use crate::ryacc::conflicts::report::explain;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::lr::table::{Action, RowId};
use crate::ryacc::lr::tests::random;

const LONGEST: usize = 4;

type Sentence = Vec<String>;

impl Built {
    /// Each warning, with the number of its conflicts.
    fn warnings(&self) -> Vec<(Diagnostic, usize)> {
        let allowance = Allowance { steps_each: 200_000, cures: 150_000, ..Effort::Brief.allowance() };
        let explanations = explain(&self.subject(), &allowance, |_| true);
        explanations.iter().map(|it| (it.outline(&self.spec), it.forks.len())).collect()
    }

    fn edited(&self, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| edit.span);
        let text = self.source.text();
        Self::new(&apply_within(text, Span::new(0, text.len()), &edits).expect(text))
    }

    fn conflicts(&self) -> usize {
        self.table.shift_reduce() + self.table.reduce_reduce()
    }

    fn contested_tokens(&self) -> BTreeSet<&str> {
        self.table.rows.iter().flat_map(|row| &row.conflicts).map(|it| self.spec.grammar.name(it.token)).collect()
    }

    /// The short inputs that some choice at each conflict accepts. Precedence has had its say.
    fn accepted(&self) -> BTreeSet<Sentence> {
        let grammar = &self.spec.grammar;
        let mut found = BTreeSet::new();
        let mut pending = vec![(Vec::new(), BTreeSet::from([vec![RowId::START]]))];
        while let Some((read, stacks)) = pending.pop() {
            for token in grammar.terminals().filter(|&it| it == SymbolId::END || read.len() < LONGEST) {
                let after = self.shift(&stacks, token);
                match token {
                    _ if after.is_empty() => {}
                    SymbolId::END => drop(found.insert(read.clone())),
                    _ => pending.push(([&read[..], &[grammar.name(token).to_owned()]].concat(), after)),
                }
            }
        }
        found
    }

    /// With conflicts it may reduce for ever, so then it finds only some of the stacks.
    fn shift(&self, stacks: &BTreeSet<Vec<RowId>>, token: SymbolId) -> BTreeSet<Vec<RowId>> {
        let (mut seen, mut shifted) = (stacks.clone(), BTreeSet::new());
        let mut pending: Vec<Vec<RowId>> = stacks.iter().cloned().collect();
        while let Some(stack) = pending.pop() {
            let row = self.table.row(stack[stack.len() - 1]);
            let mut rules: Vec<_> =
                row.conflicts.iter().filter(|it| it.token == token).flat_map(|it| it.rules.clone()).collect();
            match row.action(token) {
                Action::Shift(to) => drop(shifted.insert([&stack[..], &[to]].concat())),
                Action::Reduce(rule) => rules.push(rule),
                _ => {}
            }
            for rule in rules.into_iter().map(|rule| self.spec.grammar.rule(rule)) {
                let base = &stack[..stack.len() - rule.rhs.len()];
                let reduced = [base, &[self.table.row(base[base.len() - 1]).goto(rule.lhs).unwrap()]].concat();
                if reduced.len() < 40 && seen.len() < 400 && seen.insert(reduced.clone()) {
                    pending.push(reduced);
                }
            }
        }
        shifted
    }
}

/// The short sentences of a grammar.
fn language(grammar: &Grammar) -> BTreeSet<Sentence> {
    let spelled = |word: &Vec<SymbolId>| word.iter().map(|&token| grammar.name(token).to_owned()).collect();
    grammar.words(LONGEST).iter().map(spelled).collect()
}

fn lost_input(warning: &Diagnostic) -> Option<Sentence> {
    let note = warning.footers.iter().find(|footer| footer.text().starts_with("this narrows"))?;
    Some(note.text().lines().last()?.replace("(the empty input)", "").split_whitespace().map(str::to_owned).collect())
}

/// How many groups of conflicts get what.
#[derive(Debug, Default)]
struct Shares {
    groups: usize,
    keeping: usize,
    narrowing: usize,
    glr: usize,
}

fn check_cures(text: &str, shares: &mut Shares) {
    let built = Built::new(text);
    let warnings = built.warnings();
    let sentences = std::cell::LazyCell::new(|| language(&built.spec.grammar));
    let (mut all_edits, mut cured, mut lost, mut is_glr) = (Vec::new(), 0, Vec::new(), false);
    for (warning, count) in &warnings {
        let Some(fix) = warning.fixes().next() else { continue };
        let alone = built.edited(fix.edits.clone());
        let context = format!("{text}\n{}\n{}", fix.title, alone.source.text());
        all_edits.extend(fix.edits.clone());
        if alone.spec.settings.glr.is_some() {
            is_glr = true;
            continue;
        }
        assert!(alone.conflicts() + count <= built.conflicts(), "{context}");
        assert!(alone.contested_tokens().is_subset(&built.contested_tokens()), "{context}");
        let new = language(&alone.spec.grammar);
        assert!(new == *sentences || (lost_input(warning).is_some() && new.is_subset(&sentences)), "{context}");
        lost.extend(lost_input(warning).map(|input| (input, alone)));
    }

    let is_cured = |it: &Diagnostic| {
        let is_elsewhere = |text: &str| text.starts_with("the cure for") || text.starts_with("the other cures");
        it.fixes().next().is_some() || it.footers.iter().any(|footer| is_elsewhere(footer.text()))
    };
    let together = built.edited(all_edits);
    let context = format!("{text}\n{}", together.source.text());
    let groups = warnings.iter().filter(|it| is_cured(&it.0)).inspect(|it| cured += it.1).count();
    assert!(is_glr || together.conflicts() + cured <= built.conflicts(), "{context}");
    // With no precedence to begin with, the parser should take every sentence, but for those that are said to be lost.
    if together.conflicts() == 0 && groups > 0 && built.table.rows.iter().all(|row| row.resolutions.is_empty()) {
        let accepted = together.accepted();
        assert!(accepted.is_subset(&sentences) && (!lost.is_empty() || accepted == *sentences), "{context}");
        for (input, alone) in lost.iter().filter(|(input, _)| input.len() <= LONGEST) {
            let is_lost = !accepted.contains(input) || !alone.accepted().contains(input);
            assert!(sentences.contains(input) && is_lost, "{input:?}\n{context}");
        }
    }
    // A warning with no fix of its own counts as the worst cure of the run does.
    for (warning, _) in warnings.iter().filter(|it| is_cured(&it.0)) {
        let title = warning.fixes().next().map(|fix| &fix.title);
        *match title.map_or((is_glr, !lost.is_empty()), |it| (it.contains("%glr"), lost_input(warning).is_some())) {
            (true, _) => &mut shares.glr,
            (_, true) => &mut shares.narrowing,
            _ => &mut shares.keeping,
        } += 1;
    }
    shares.groups += warnings.len();
}

#[test]
fn cures_for_random_grammars_work() {
    let mut shares = Shares::default();
    // Those of an exercise's size are quick. `CASES` takes the larger ones too.
    let most_rules = if std::env::var("CASES").is_ok() { usize::MAX } else { 8 };
    let texts = (0..).map(|seed| {
        let lr_type = ["lalr", "lalr", "slr", "lalr", "lalr", "ielr", "lalr", "lr0"][seed as usize % 8];
        format!(
            "%define lr.type {lr_type}\n{}",
            random::grammar_text(&mut fastrand::Rng::with_seed(seed), seed % 5 < 1)
        )
    });
    texts
        .filter(|text| text.matches(';').count() <= most_rules && Built::new(text).conflicts() > 0)
        .take(seeds().count())
        .for_each(|text| check_cures(&text, &mut shares));
    println!("{shares:?}");
    assert!(10 * (shares.keeping + shares.narrowing + shares.glr) > 7 * shares.groups, "{shares:?}");
}
