//! What the targets in `fuzz/` call. It exists only under `fuzz/run`, and is no part of the library's interface.

use crate::common::diagnostic::fix::apply_within;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};
use crate::lsp::analysis::navigate::Project;
use crate::lsp::analysis::{Document, Language, complete, hover, rename};
use crate::rlex::automata::oracle::Oracle;
use crate::rlex::explain::language::build::{Given, languages};
use crate::rlex::explain::language::{expression, file, grammar, operations};
use crate::rlex::spec::ConditionId;
use crate::ryacc::arrows;
use crate::ryacc::explain::run::forest::{self, Verdict};
use crate::ryacc::explain::textbook::{Notation, predict_two};
use crate::ryacc::grammar::Grammar;
use crate::ryacc::grammar::transform::{self, Transform};
use crate::{rlex, ryacc};

/// Low limits keep each run short, and let the fuzzer reach the refusals.
fn limits() -> Limits {
    Limits {
        pattern_size: 2000,
        nfa_states: 5000,
        dfa_states: 500,
        lr_states: 300,
        expansion: 2000,
        ..Limits::default()
    }
}

/// Either there is a result, or an error says why not. The messages can be rendered, and their fixes applied.
fn check<T>(spec: &[u8], generate: impl Fn(&Source, &mut Diagnostics) -> Result<T, Failed>) -> Option<T> {
    let (source, mut diagnostics) = (Source::new("spec", spec), Diagnostics::default());
    let result = generate(&source, &mut diagnostics);
    let messages = diagnostics.render(&source, limits().messages);
    assert!(result.is_ok() || diagnostics.check().is_err(), "failed without an error");
    assert!(!messages.contains("error: internal error"), "{messages}");
    for fix in diagnostics.items.iter().flat_map(|it| it.fixes()) {
        assert!(apply_within(source.text(), Span::new(0, source.text().len()), &fix.edits).is_some(), "{fix:?}");
    }
    diagnostics.check().and(result).ok()
}

/// The length of the spec chooses what is done with it. Most are only analysed, since rendering takes far longer.
/// `generate` is told whether to drop the user's code.
fn check_spec<T>(
    spec: &[u8],
    language: Language,
    analyze: impl Fn(&Source, &mut Diagnostics) -> Result<T, Failed>,
    generate: impl Fn(&Source, bool, &mut Diagnostics) -> Result<String, Failed>,
) {
    match spec.len() % 8 {
        0 => ask_as_editor(spec, language),
        1 => drop(check(spec, |source, diagnostics| generate(source, false, diagnostics))),
        2 => {
            check(spec, |source, diagnostics| generate(source, true, diagnostics)).iter().for_each(|it| check_rust(it))
        }
        _ => drop(check(spec, analyze)),
    }
}

/// With no code of the user's in it, the output is Rust.
fn check_rust(code: &str) {
    let fault = syn::parse_file(code).err().map(|error| (error.span().start().line, error.to_string()));
    // It would otherwise keep every text that it has read.
    proc_macro2::extra::invalidate_current_thread_spans();
    assert_eq!(fault, None);
}

/// Every question, at places all over the text. Each answer's spans are in the text.
fn ask_as_editor(spec: &[u8], language: Language) {
    let document = Document::new(language, "spec", &String::from_utf8_lossy(spec), limits());
    let (project, text) = (Project { files: vec![&document] }, document.source.text());
    let mut spans: Vec<Span> = document.names().outline.iter().flat_map(|it| [it.name, it.whole]).collect();
    let offsets = text.char_indices().map(|(offset, _)| offset).step_by(1 + text.len() / 40).chain([text.len()]);
    for (number, offset) in offsets.enumerate() {
        spans.extend(hover::hover(&project, None, offset).map(|(span, _)| span));
        spans.push(complete::complete(&project, offset).0);
        let places = [project.definitions(offset), project.references(offset, true)].concat();
        spans.extend(places.into_iter().map(|(_, span)| span));
        if number % 10 == 5 {
            spans.extend(rename::rename(&project, offset, "a-b").iter().flatten().flatten().map(|edit| edit.span));
        }
    }
    assert_eq!(spans.iter().find(|span| text.get(span.start..span.end).is_none()), None);
}

pub fn generate_scanner(spec: &[u8]) {
    let options = |no_actions| rlex::spec::Options { no_actions, ..Default::default() };
    check_spec(
        spec,
        Language::Scanner,
        |source, diagnostics| rlex::analyze(source, &options(false), &limits(), diagnostics),
        |source, no_actions, diagnostics| rlex::generate(source, &options(no_actions), &limits(), diagnostics),
    );
}

pub fn generate_parser(spec: &[u8]) {
    let options = |no_actions| ryacc::Options { no_actions, limits: limits(), ..Default::default() };
    check_spec(
        spec,
        Language::Grammar,
        |source, diagnostics| {
            let spec = ryacc::read(source, &options(false), diagnostics)?;
            ryacc::actions::check(source, &spec, diagnostics).map(drop)
        },
        |source, no_actions, diagnostics| ryacc::generate(source, &options(no_actions), diagnostics),
    );
}

/// The last line is an input. Its verdict holds for the grammar's normal forms, whose text reads back.
pub fn explain_grammar(text: &[u8]) {
    const LIMIT: usize = 20_000;
    let (rules, word) = text.split_at(text.iter().rposition(|&byte| byte == b'\n').unwrap_or(text.len()));
    check(rules, |source, diagnostics| {
        let grammar = arrows::read(source, &[], diagnostics)?;
        let _ = predict_two::first_clash(&Notation::new(&grammar));
        let words =
            arrows::input::split(&grammar.symbols[..grammar.terminal_count], &String::from_utf8_lossy(word)).words;
        let tokens: Vec<_> = words.into_iter().filter_map(|word| word.1).collect();
        let accepts = |grammar: &Grammar| match forest::parse(grammar, &tokens, LIMIT).ok()? {
            Verdict::Sentence(forest) => forest.count(LIMIT).ok().and(forest.trees(LIMIT).take(3).last()).map(|_| true),
            Verdict::Stuck { .. } => Some(false),
        };
        for form in [Transform::Cnf, Transform::Gnf] {
            let (normal, _) = transform::apply_with_steps(&grammar, &[form], true, LIMIT, diagnostics)?;
            assert!(accepts(&normal).zip(accepts(&grammar)).is_none_or(|(new, old)| new == old));
            let written = Source::new("written", arrows::write::text(&normal));
            let read_back = arrows::read(&written, &[], &mut Diagnostics::default());
            // A new name, or a quoted one, may pass the limit on a symbol's length.
            let has_long_name = normal.symbols.iter().any(|symbol| symbol.name.len() > 190);
            assert!(has_long_name || read_back.is_ok_and(|it| it.rules.len() == normal.rules.len().max(2)));
        }
        Ok(())
    });
}

/// The expression for an automaton reads back as its language, and the complement has none of that.
pub fn explain_automaton(text: &[u8]) {
    check(text, |source, diagnostics| {
        let (limits, options) = (&limits(), &rlex::spec::Options::default());
        let mut given = vec![Given::Automaton(file::read(source, limits, diagnostics)?)];
        let language = languages(&given, None, limits, diagnostics)?.remove(0);
        let _ = grammar::document(&language, limits);
        let document = expression::document(&language, limits).map_err(|error| diagnostics.fail(error))?;
        let regex = Source::new("regex", document.json["regex"].as_str().unwrap_or_default());
        let spec = rlex::read_pattern(&regex, options, &Limits::default(), &mut Diagnostics::default());
        given.push(Given::Rules(spec.expect("the expression reads back").into(), ConditionId::new(0)));
        let both = languages(&given, None, &Limits::default(), diagnostics)?;
        assert!(!matches!(operations::witness(&both[0], &both[1], limits.dfa_states), Ok(Some(_))));
        let complement = operations::complement(&both[0], limits.dfa_states);
        let shared = complement.and_then(|it| operations::product(&it, &both[1], limits.dfa_states));
        assert!(shared.iter().flat_map(|it| &it.nfa.states).all(|state| state.accepts.is_none()));
        Ok(())
    });
}

/// The NFA simulation of a scanner.
pub struct Simulation(Oracle<'static>);

impl Simulation {
    pub fn new(spec: &str) -> Self {
        let (source, options) = (Source::new("spec", spec), rlex::spec::Options::default());
        let analysis = rlex::analyze(&source, &options, &Limits::default(), &mut Diagnostics::default());
        Self(Oracle::new(Box::leak(Box::new(analysis.expect("the spec is valid").spec))))
    }

    /// The rule, from 1, and the length of the match at the start of `input`.
    pub fn first_match(&self, condition: usize, at_line_start: bool, input: &[u8]) -> Option<(usize, usize)> {
        let found = self.0.best(ConditionId::new(condition), at_line_start, input)?;
        Some((found.rule.index() + 1, found.length))
    }
}
