//! The bounds on the messages. Their words are in `tests/ryacc/messages/conflicts.cases`.

mod claims;
mod cures;

use super::effort::Effort;
use super::{Subject, report};
use crate::common::diagnostic::Diagnostics;
use crate::common::source::Source;
use crate::ryacc::lr::automaton::Automaton;
use crate::ryacc::lr::table::Table;
use crate::ryacc::lr::tests::automaton;
use crate::ryacc::spec::Spec;

struct Built {
    source: Source,
    spec: Spec,
    automaton: Automaton,
    table: Table,
}

impl Built {
    fn new(text: &str) -> Self {
        let (source, spec) = Spec::from_text(text);
        let automaton = automaton(&spec.grammar, spec.settings.lr_type);
        let table = Table::new(&spec.grammar, &automaton, spec.settings.table_options());
        Self { source, spec, automaton, table }
    }

    fn subject(&self) -> Subject<'_> {
        Subject { source: &self.source, spec: &self.spec, automaton: &self.automaton, table: &self.table }
    }
}

/// `CASES=5000` runs more.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("CASES").map_or(200, |cases| cases.parse().unwrap())
}

fn reported(text: &str, effort: Effort) -> String {
    let (built, mut diagnostics) = (Built::new(text), Diagnostics::default());
    report(&built.subject(), effort, &mut diagnostics);
    diagnostics.render(&built.source, usize::MAX)
}

#[test]
fn only_a_thorough_report_shows_every_group() {
    let rules: String = (0..12).map(|n| format!("s: K{n} a{n}; a{n}: 'x' | 'x' | 'y';\n")).collect();
    let tokens: String = (0..12).map(|n| format!(" K{n}")).collect();
    let text = format!("%token{tokens}\n%%\n{rules}");
    let (brief, thorough) = (reported(&text, Effort::Brief), reported(&text, Effort::Thorough));
    assert_eq!(brief.matches("is ambiguous [-Wconflicts-rr]").count(), 10);
    assert!(brief.contains("12 reduce/reduce conflicts in all") && brief.contains("the 2 not shown"), "{brief}");
    assert!(brief.contains("12 rules useless") && brief.matches("never reduces").count() == 5, "{brief}");
    assert_eq!(thorough.matches("is ambiguous [-Wcounterexamples]").count(), 12);
    assert!(thorough.contains("12 reduce/reduce conflicts in all [-Wconflicts-rr]") && !thorough.contains("not shown"));
}

#[test]
fn a_thorough_report_explains_expected_conflicts_too() {
    let text = "%expect 1 %% s: 'i' s | 'i' s 'e' s | 'x';";
    assert_eq!(reported(text, Effort::Brief), "");
    assert!(reported(text, Effort::Thorough).contains("is ambiguous [-Wcounterexamples]"));
}

#[test]
fn examples_that_double_at_each_level_are_not_written_out() {
    for base in ["'x'", "%empty"] {
        let levels: String = (0..70).map(|n| format!("a{n}: a{0} a{0};", n + 1)).collect();
        let messages = reported(&format!("%% s: a0 e; e: e e | 'n'; {levels} a70: {base};"), Effort::Brief);
        assert!(messages.contains("is ambiguous") && !messages.contains("an input that gets there"), "{messages}");
    }
}

#[test]
fn a_deep_derivation_is_drawn_short() {
    let chain: String = (0..3000).map(|n| format!("a{n}: a{};\n", n + 1)).collect();
    let messages = reported(&format!("%%\ns: a0 | 'x';\n{chain}a3000: 'x';"), Effort::Brief);
    assert!(messages.contains("s, from a3000 by 3001 rules"), "{}", &messages[..2000]);
}
