//! What the warning for each group of conflicts says to do.

use super::hints;
use super::lab::Lab;
use super::plan::{Cure, Plan};
use super::steps::precedence::{self, Slot};
use super::steps::{declare, operators};
use crate::common::diagnostic::{Fix, Footer};
use crate::common::source::Span;
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::explanation::{Cause, Explanation};
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::conflicts::group;
use crate::ryacc::conflicts::subject::Subject;
use crate::ryacc::conflicts::words::{indented, list, quoted_rule, sentence};

const FOR_LOOKAHEAD: &str = "`%glr-parser` follows both choices until one fails, but refuses input that is ambiguous";

/// By group: its helps. A cure for several groups is shown with the first.
pub fn advise(subject: &Subject, groups: &[Explanation], work: &Work) -> Vec<Vec<Footer>> {
    // A grammar in arrow notation, or after `--transform`, has no rules in a file to edit.
    if subject.spec.rule_code.iter().all(|code| code.lhs.span == Span::default()) {
        return vec![Vec::new(); groups.len()];
    }
    let Some((lab, original)) = Lab::open(subject, groups.len(), work) else {
        return groups.iter().map(|group| untried(subject, group)).collect();
    };
    let mut plan = Plan::new(lab, original, groups);
    let mut advice = vec![Vec::new(); groups.len()];
    for cure in &plan.cures {
        let owners: Vec<usize> = cure.groups.iter().chain(&cure.also).copied().collect();
        give(&mut advice, subject, groups, &owners, footers(subject, &plan, cure));
    }
    let open: Vec<usize> = (0..groups.len()).filter(|&group| advice[group].is_empty() && plan.is_open(group)).collect();
    let by_glr = glr(&mut plan, groups, &open);
    let has_glr = by_glr.is_some();
    by_glr.into_iter().for_each(|footers| give(&mut advice, subject, groups, &open, footers));
    for (index, (group, footers)) in groups.iter().zip(&mut advice).enumerate() {
        if !open.contains(&index) {
            footers.extend(footers.is_empty().then(|| help("the other cures, taken together, remove this too")));
            continue;
        }
        if !has_glr && plan.lab.trials == 0 {
            *footers = untried(subject, group);
            continue;
        }
        let hints = hints::find(&mut plan.lab, &plan.original, group, &plan.keys[index]);
        footers.extend(if has_glr { None } else { without_cure(subject, group, hints.is_empty()) });
        for hint in hints {
            footers.push(help(if footers.is_empty() { hint } else { format!("or {hint}") }));
        }
    }
    advice
}

fn help(text: impl Into<String>) -> Footer {
    Footer::Help(text.into())
}

/// The first of `owners` gets the cure, and the others are told where it is.
fn give(advice: &mut [Vec<Footer>], subject: &Subject, groups: &[Explanation], owners: &[usize], cure: Vec<Footer>) {
    let place = |group: usize| groups[group].forks[0].rules().find_map(|rule| groups[group].place(subject.spec, rule));
    let Some(first) = owners.iter().copied().min_by_key(|&group| place(group)) else { return };
    let line = subject.source.line(place(first).unwrap_or_default().start);
    for &group in owners {
        advice[group] = vec![help(format!("the cure for the conflict at line {line} is for this one too"))];
    }
    advice[first] = cure;
}

fn footers(subject: &Subject, plan: &Plan, cure: &Cure) -> Vec<Footer> {
    let mut titles: Vec<&str> = cure.steps.iter().map(|step| step.title.as_str()).collect();
    titles.dedup();
    let mut notes: Vec<String> = cure.steps.iter().filter_map(|step| step.note.clone()).collect();
    notes.dedup();
    notes.extend(cure.lost.iter().map(|lost| {
        let input = Some(sentence(&subject.spec.grammar, lost)).filter(|it| !it.is_empty());
        let input = input.unwrap_or("(the empty input)".to_owned());
        format!("this narrows the language: the rules allow this input, but the parser would not{}", indented([input]))
    }));
    let settings = &subject.spec.settings;
    if settings.expected_shift_reduce.or(settings.expected_reduce_reduce).is_some_and(|(count, _)| count > 0) {
        notes.push("`%expect` must then give the number of conflicts that are left".to_owned());
    }
    let fix = Footer::Fix(Fix::new(titles.join("; and "), plan.patch.edits(&cure.groups)));
    std::iter::once(fix).chain(notes.into_iter().map(Footer::Note)).collect()
}

/// A GLR parser refuses ambiguous input, so it is a cure only if more lookahead may settle every conflict that is left.
fn glr(plan: &mut Plan, groups: &[Explanation], open: &[usize]) -> Option<Vec<Footer>> {
    let keys = open.iter().flat_map(|&group| &plan.keys[group]).copied().collect();
    let (tally, causes) = (&plan.joint.tally, || open.iter().map(|&group| &groups[group].cause));
    let is_glr = plan.original.written.spec.settings.glr.is_some();
    let is_meant = plan.original.written.chooses_readings();
    if open.is_empty()
        || tally.among(&keys).count() < tally.forks.len()
        || (!is_meant && causes().any(|cause| matches!(cause, Cause::Ambiguity | Cause::Construction(_))))
        || (is_glr && !plan.cures.is_empty())
    {
        return None;
    }
    // The numbers for `%expect` depend on which of the other cures are taken.
    let step = declare::glr(&plan.original.written, plan.cures.is_empty().then_some(&plan.original.table));
    plan.lab.apply(&plan.original, &step.edits).filter(|after| after.is_as_sound_as(&plan.original))?;
    let notes = [
        (!plan.cures.is_empty())
            .then_some("take the other cures too, and give the conflicts that are left to `%expect`"),
        (!is_meant && causes().any(|it| *it == Cause::Unknown))
            .then_some("if some input is ambiguous after all, it gets a syntax error"),
    ];
    let notes = notes.into_iter().flatten().map(|note| Footer::Note(note.to_owned()));
    Some(std::iter::once(Footer::Fix(Fix::new(step.title, step.edits))).chain(notes).collect())
}

fn without_cure(subject: &Subject, group: &Explanation, has_no_hint: bool) -> Option<Footer> {
    let is_glr = subject.spec.settings.glr.is_some();
    Some(help(match group.cause {
        Cause::Construction(lr_type) => {
            format!("{} does not have this conflict: try `--lr {}`", lr_type.title(), lr_type.keyword())
        }
        Cause::Ambiguity if is_glr => "choose a reading with `%dprec`, or keep both with `%merge`".to_owned(),
        Cause::Ambiguity if has_no_hint => {
            "no cure is known: the rules must leave only one of the two derivations".to_owned()
        }
        Cause::Ambiguity => return None,
        _ if is_glr => {
            "a GLR parser follows both choices until one fails; `%expect` says that this is meant".to_owned()
        }
        _ => format!("no cure is known in the rules; {FOR_LOOKAHEAD}"),
    }))
}

/// For a grammar so large that the trials have run out: the usual precedence, which needs no search.
fn untried(subject: &Subject, group: &Explanation) -> Vec<Footer> {
    let grammar = &subject.spec.grammar;
    let more = help("the search for a cure ended early, as the grammar is large; `-Wcounterexamples` goes further");
    if group.cause != Cause::Ambiguity {
        return without_cure(subject, group, true).into_iter().chain([more]).collect();
    }
    let graph = Graph::new(grammar, subject.automaton, subject.table);
    let usual = match group::between_operators(&graph, &group.forks).len() == group.forks.len() {
        true => Some(operators::declarations(&graph, &group.forks)),
        false => precedence::take_sides(&graph, &group.forks).into_iter().next(),
    };
    let guess = usual.filter(|it| !it.lines.is_empty()).map(|it| {
        let has_lines = grammar.symbols.iter().any(|symbol| symbol.precedence.is_some());
        let lines = it.lines.iter().map(|line| match line.slot {
            _ if !has_lines => line.text(),
            Slot::Loosest => format!("{}, as the first such line", line.text()),
            Slot::Above(token) => format!("{}, above the line of {}", line.text(), grammar.name(token)),
            Slot::With(token) => format!("{}, in the line of {}", line.tokens.join(" "), grammar.name(token)),
            Slot::Tightest => format!("{}, as the last such line", line.text()),
        });
        let marked = list(it.marked.iter().map(|&rule| quoted_rule(subject.spec, rule)), "and");
        let mark = (!marked.is_empty()).then(|| format!("%prec {}, at the end of {marked}", it.marker));
        help(format!("{}; this has not been tried:{}", it.purpose, indented(lines.chain(mark))))
    });
    guess.into_iter().chain([more]).collect()
}
