//! What the targets in `fuzz/` call. It exists only under `cargo fuzz`, and is no part of the library's interface.

use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::Source;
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
    Limits { pattern_size: 2000, nfa_states: 5000, dfa_states: 500, lr_states: 300, ..Limits::default() }
}

/// Either there is a result, or an error says why not; and the messages can be rendered.
fn check<T>(spec: &[u8], generate: impl Fn(&Source, &mut Diagnostics) -> Result<T, Failed>) {
    let (source, mut diagnostics) = (Source::new("spec", spec), Diagnostics::default());
    let code = generate(&source, &mut diagnostics);
    let messages = diagnostics.render(&source, limits().messages);
    assert!(code.is_ok() || diagnostics.check().is_err(), "failed without an error");
    assert!(!messages.contains("error: internal error"), "{messages}");
}

/// The length of the spec chooses the flags.
pub fn generate_scanner(spec: &[u8]) {
    let options = rlex::spec::Options { no_actions: spec.len() % 4 == 0, ..Default::default() };
    check(spec, |source, diagnostics| rlex::generate(source, &options, &limits(), diagnostics));
}

pub fn generate_parser(spec: &[u8]) {
    let options = ryacc::Options { no_actions: spec.len() % 4 == 0, limits: limits(), ..Default::default() };
    check(spec, |source, diagnostics| ryacc::generate(source, &options, diagnostics));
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
