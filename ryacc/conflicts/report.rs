//! Checks the conflicts against `%expect`, and explains them unless they are the expected ones.

use rustc_hash::FxHashSet;

use super::cure;
use super::effort::{Allowance, Effort, Work};
use super::explanation::{Explanation, diagnose};
use super::fork::{Fork, Kind};
use super::subject::Subject;
use super::words::rule_text;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::source::Span;
use crate::ryacc::grammar::RuleId;
use crate::ryacc::lr::resolve::Conflict;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

/// More would hide the conflicts that are their cause.
const MOST_USELESS_RULES: usize = 5;

/// Fewer warnings are soon read, and may share a rule by chance.
const FEWEST_WITH_A_SHARED_RULE: usize = 3;

const KINDS: [Kind; 2] = [Kind::ShiftReduce, Kind::ReduceReduce];

/// By kind: the number that `%expect` and `%expect-rr` give, and where.
type Declared = [Option<(usize, Span)>; 2];

/// The explanations of the `wanted` conflicts, with their cures. A table without any costs nothing.
pub fn explain(subject: &Subject, allowance: &Allowance, wanted: impl Fn(&Fork) -> bool) -> Vec<Explanation> {
    let mut explanations = diagnose(subject, allowance, wanted);
    if !explanations.is_empty() {
        let advice = cure::advise(subject, &explanations, &Work(allowance.cures));
        explanations.iter_mut().zip(advice).for_each(|(explanation, advice)| explanation.advice = advice);
    }
    explanations
}

/// Says all there is to say about the conflicts. Expected ones are not searched, unless the effort is thorough.
pub fn report(subject: &Subject, effort: Effort, diagnostics: &mut Diagnostics) {
    let Subject { spec, table, .. } = *subject;
    check_rules(spec, table, diagnostics);

    let settings = &spec.settings;
    let declared = in_force(spec, [settings.expected_shift_reduce, settings.expected_reduce_reduce], diagnostics);
    let expected = expectations(declared);
    let is_unexpected = KINDS.map(|kind| kind.total(table) > expected.map_or(0, |it| it[kind as usize].0));
    let is_shown =
        KINDS.map(|kind| is_unexpected[kind as usize] && spec.listing.options.warnings.shows(kind.category()));
    let wanted = |fork: &Fork| effort == Effort::Thorough || is_shown[Kind::of(*fork) as usize];
    let explanations = explain(subject, &effort.allowance(), wanted);

    let mut warnings: Vec<Diagnostic> = explanations.iter().map(|it| it.diagnostic(spec, table)).collect();
    if effort == Effort::Thorough {
        warnings.iter_mut().for_each(|warning| warning.category = Some("counterexamples"));
    }
    // A total has no place in the file, so it is shown after the warning before it. That must be the last one.
    warnings.sort_by_key(|warning| warning.labels.first().map(|label| label.span));
    diagnostics.items.extend(warnings);
    // With no label and nothing before it, it is shown first.
    diagnostics.items.splice(..0, shared_rule(subject, &explanations));
    for kind in KINDS {
        diagnostics.items.extend(match expected {
            Some(expected) => mismatch(kind, "", kind.total(table), expected[kind as usize]),
            None => total(kind, table, &explanations, effort),
        });
    }
    warn_of_useless_rules(spec, table, diagnostics);
}

/// One wrong alternative can cause conflicts all over a grammar. Names the only one that all the explanations use.
fn shared_rule(&Subject { source, spec, .. }: &Subject, explanations: &[Explanation]) -> Option<Diagnostic> {
    if explanations.len() < FEWEST_WITH_A_SHARED_RULE {
        return None;
    }
    let alternatives = |explanation: &Explanation| -> FxHashSet<RuleId> {
        let rules = explanation.examples.iter().flat_map(|example| example.derivation.rules());
        rules.filter(|&rule| !spec.is_made(spec.grammar.rule(rule).lhs)).map(|rule| spec.written_rule(rule)).collect()
    };
    let shared = explanations.iter().map(alternatives).reduce(|shared, next| &shared & &next)?;
    let written = *shared.iter().next().filter(|_| shared.len() == 1)?;
    let line = source.line(spec.written().grammar.rule(written).span?.start);
    let text = rule_text(spec, spec.grammar.rule_ids().find(|&rule| spec.written_rule(rule) == written)?);
    let note =
        Diagnostic::new(Severity::Note, format!("each conflict below has the rule at line {line} in its examples"));
    Some(note.help(format!("look at that rule first: `{text}`")))
}

/// As in Bison, only a GLR parser may expect reduce/reduce conflicts.
fn in_force(spec: &Spec, mut declared: Declared, diagnostics: &mut Diagnostics) -> Declared {
    if let Some((_, span)) = declared[Kind::ReduceReduce as usize].take_if(|_| spec.settings.glr.is_none()) {
        let warning = Diagnostic::warning("`%expect-rr` applies only to GLR parsers").label(span, "this is ignored");
        diagnostics.push(warning.help("remove the reduce/reduce conflicts, or hide them with `-Wno-conflicts-rr`"));
    }
    declared
}

/// To declare a number for one kind is to expect none of the other.
fn expectations(declared: Declared) -> Option<[(usize, Span); 2]> {
    let (_, span) = declared[0].or(declared[1])?;
    Some(declared.map(|it| it.unwrap_or((0, span))))
}

fn mismatch(kind: Kind, place: &str, found: usize, (expected, span): (usize, Span)) -> Option<Diagnostic> {
    let error = Diagnostic::error(format!("{} conflicts{place}: {found} found, {expected} expected", kind.name()));
    (found != expected).then(|| match kind {
        Kind::ShiftReduce => error.at(span).help(format!("if that is as it should be, write `%expect {found}`")),
        Kind::ReduceReduce if expected == 0 => error.label(span, "this allows no reduce/reduce conflict"),
        Kind::ReduceReduce => error.at(span),
    })
}

/// The count of all conflicts of a kind, unless one warning has given it already.
fn total(kind: Kind, table: &Table, explanations: &[Explanation], effort: Effort) -> Option<Diagnostic> {
    let sizes: Vec<usize> =
        explanations.iter().filter(|it| Kind::of(it.forks[0]) == kind).map(|it| it.forks.len()).collect();
    let total = kind.total(table);
    if total == 0 || (effort == Effort::Brief && sizes == [total]) {
        return None;
    }
    let warning = Diagnostic::warning(format!("{} in all", kind.count(total))).category(kind.category());
    Some(match total - sizes.iter().sum::<usize>() {
        0 => warning,
        left_out => warning.help(format!("`-Wcounterexamples` also explains the {left_out} not shown")),
    })
}

/// A rule with its own `%expect` counts each shift, and each other rule, that it competes with.
fn check_rules(spec: &Spec, table: &Table, diagnostics: &mut Diagnostics) {
    let mut found = vec![[0, 0]; spec.rule_code.len()];
    for conflict @ Conflict { rules, .. } in table.rows.iter().flat_map(|row| &row.conflicts) {
        for rule in rules {
            found[rule.index()][Kind::ShiftReduce as usize] += conflict.shift_reduce();
            found[rule.index()][Kind::ReduceReduce as usize] += conflict.reduce_reduce();
        }
    }
    for (rule, (code, found)) in spec.rule_code.iter().zip(found).enumerate() {
        let declared = in_force(spec, [code.expected_shift_reduce, code.expected_reduce_reduce], diagnostics);
        let Some(expected) = expectations(declared) else { continue };
        let place = format!(" for rule {rule}");
        diagnostics
            .items
            .extend(KINDS.into_iter().filter_map(|it| mismatch(it, &place, found[it as usize], expected[it as usize])));
    }
}

fn warn_of_useless_rules(spec: &Spec, table: &Table, diagnostics: &mut Diagnostics) {
    // A GLR parser follows every side of a conflict.
    let contested = table.rows.iter().flat_map(|row| &row.conflicts).flat_map(|conflict| &conflict.rules);
    let contested: FxHashSet<_> = contested.collect();
    let is_followed = |rule: &_| spec.settings.glr.is_some() && contested.contains(rule);
    let useless: Vec<_> = table.useless_rules(&spec.grammar).into_iter().filter(|rule| !is_followed(rule)).collect();
    let message = match useless.len() {
        0 => return,
        1 => "rule useless in parser due to conflicts".to_owned(),
        count => format!("{count} rules useless in parser due to conflicts"),
    };
    let mut warning = Diagnostic::warning(message).category("other");
    for span in useless.iter().take(MOST_USELESS_RULES).filter_map(|&rule| spec.grammar.rule(rule).span) {
        warning = warning.label(span, "the parser never reduces by this rule");
    }
    if useless.iter().any(|rule| !contested.contains(rule)) {
        warning = warning
            .help("precedence always decides against it: check the order of the lines, as later ones bind tighter");
    }
    let is_cut = useless.len() > MOST_USELESS_RULES;
    diagnostics.push(if is_cut { warning.help("the report of `-v` lists all") } else { warning });
}
