//! What the targets in `fuzz/` call. It exists only under `cargo fuzz`, and is no part of the library's interface.

use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::Source;
use crate::rlex::automata::oracle::Oracle;
use crate::rlex::spec::ConditionId;
use crate::{rlex, ryacc};

/// Low limits keep each run short, and let the fuzzer reach the refusals.
fn limits() -> Limits {
    Limits { pattern_size: 2000, nfa_states: 5000, dfa_states: 500, lr_states: 300, ..Limits::default() }
}

/// Either there is code, or an error says why not; and the messages can be rendered.
fn check(spec: &[u8], generate: impl Fn(&Source, &mut Diagnostics) -> Result<String, Failed>) {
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
