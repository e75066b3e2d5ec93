//! What `--run` has to say about its input.

use std::ops::Range;

use super::Event;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::rlex::explain::label;
use crate::rlex::spec::Spec;

/// The first event of each kind at which a generated scanner would give an error, and how many there were.
#[derive(Default)]
pub struct Faults {
    unmatched: Option<(Range<usize>, usize)>,
    invalid: Option<(Range<usize>, usize)>,
    stuck: Option<(usize, usize)>,
    /// A carriage return that was left to the default rule.
    stray_return: Option<Range<usize>>,
}

impl Faults {
    pub fn note(&mut self, spec: &Spec, input: &[u8], event: &Event) {
        match event {
            Event::Match(found) if found.rule == spec.default_rule() => {
                if spec.lacks_default_rule() {
                    self.unmatched.get_or_insert((found.range.clone(), 0)).1 += 1;
                }
                if input[found.range.start..].starts_with(b"\r\n") {
                    self.stray_return.get_or_insert(found.range.clone());
                }
            }
            Event::Match(_) => {}
            Event::Invalid(range) => self.invalid.get_or_insert((range.clone(), 0)).1 += 1,
            Event::Stuck(at, rule) => self.stuck = Some((*at, rule.index() + 1)),
        }
    }

    /// The input as messages quote it, and the messages.
    pub fn diagnose(&self, name: &str, input: &[u8]) -> Option<(Source, Diagnostics)> {
        // Decoding changes line ends and bytes that are not UTF-8, so an offset moves as the text before it does.
        let offset = |at: usize| Source::new("", &input[..at]).text().len();
        let span = |range: &Range<usize>| Span::new(offset(range.start), offset(range.end));
        let others = |count: usize| if count > 1 { format!("the first of {count} such places") } else { String::new() };
        let mut diagnostics = Diagnostics::default();
        if let Some((range, count)) = &self.unmatched {
            let error = Diagnostic::error(format!("no rule matches {}", label::quoted(&input[range.clone()])));
            diagnostics.push(error.label(span(range), others(*count)));
        }
        if let Some((range, count)) = &self.invalid {
            let error = Diagnostic::error(format!("the byte 0x{:02X} is not UTF-8", input[range.start]));
            let help = "the input is in another encoding: save it as UTF-8, or match bytes with `%option bytes`";
            diagnostics.push(error.label(span(range), others(*count)).help(help));
        }
        if let Some((at, rule)) = self.stuck {
            let error = Diagnostic::error("the scanner makes no progress");
            diagnostics.push(error.label(span(&(at..at)), format!("rule {rule} takes no text here, again and again")));
        }
        if let Some(range) = &self.stray_return {
            let warning =
                Diagnostic::warning("the input has CRLF line ends, and no rule matches the `\\r`").at(span(range));
            diagnostics.push(warning.help("write a line end as `\\r?\\n`, and `ok$` as `ok/\\r?\\n`"));
        }
        (!diagnostics.items.is_empty()).then(|| (Source::new(name, input), diagnostics))
    }
}
