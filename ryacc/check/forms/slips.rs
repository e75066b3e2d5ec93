//! Forms that are miswritten, or that are probably tokens without their quotes.

use crate::common::diagnostic::{Diagnostic, shortened};
use crate::common::source::{Source, Span};
use crate::ryacc::check::Checker;
use crate::ryacc::syntax::tree::{Form, Part, Shape};

pub fn name_inside(source: &Source, label: Span) -> Diagnostic {
    let error = Diagnostic::error("an action cannot name a symbol inside a form").at(label);
    error.help(format!("name the whole form, after its `)`: `(…)[{}]`", shortened(source.slice(label))))
}

pub fn check_arguments(source: &Source, form: Span, arguments: &[Vec<Part>]) -> Result<(), Diagnostic> {
    match arguments.iter().find(|parts| parts.len() != 1).map(Vec::as_slice) {
        None => Ok(()),
        Some([first, .., last]) => {
            let span = first.word.span.to(last.word.span);
            let help = format!("separate arguments with `,`, or make a group: `({})`", shortened(source.slice(span)));
            Err(Diagnostic::error("an argument is one symbol").at(span).help(help))
        }
        Some(_) if arguments.len() == 1 => Err(Diagnostic::error("this `()` holds no argument")
            .at(form)
            .help("the tokens are written `'('` and `')'`")),
        Some(_) => {
            Err(Diagnostic::error("an argument is missing").at(form).help("a comma as a token is written `','`"))
        }
    }
}

impl Checker<'_> {
    /// `( expr )` and `sum+term` are well formed, but rarely mean what they say.
    pub(super) fn warn_of_lost_quotes(&mut self, form: &Form, part: &Part) {
        let after = &self.source.text()[form.span.end..];
        let warning = match &form.shape {
            Shape::Group(alternatives)
                if matches!(&alternatives[..], [only] if only.len() < 2) && part.label.is_none() =>
            {
                Diagnostic::warning("these parentheses only make a group, and match no input")
                    .at(form.span)
                    .help("the tokens are written `'('` and `')'`")
            }
            Shape::Suffix { sign, .. } if after.starts_with(|it: char| it.is_ascii_alphabetic()) => {
                let text = self.source.slice(*sign);
                Diagnostic::warning(format!("this `{text}` applies to the symbol before it, and matches no input"))
                    .at(*sign)
                    .help(format!("put a blank after it; the token is written `'{text}'`"))
            }
            _ => return,
        };
        self.diagnostics.push(warning);
    }
}
