//! What `--run` has to say about its input.

use std::mem::discriminant;
use std::ops::Range;

use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span, transcode};
use crate::rlex::explain::label;
use crate::rlex::spec::Options;

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The length of the byte-order mark that the scanner passes over.
pub fn skipped_mark(options: &Options, input: &[u8]) -> usize {
    if options.skips_bom && input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// Why a generated scanner would give an error.
#[derive(Clone, Copy)]
pub enum Fault {
    Unmatched,
    Invalid,
    Stuck { rule: usize, is_anchored: bool },
    StuckAtEnd,
    Reported,
    EmptyStack,
    SplitCharacter,
    OutOfRange,
    WideCharacter,
}

impl Fault {
    /// The error for `text`, which messages find at `span`.
    pub fn error(self, text: &[u8], span: Span) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(message).at(span);
        let error = match self {
            Self::Unmatched => error(&format!("no rule matches {}", label::quoted(text))),
            Self::Invalid => error(&format!("the byte 0x{:02X} is not UTF-8", text[0]))
                .help("the input is in another encoding: save it as UTF-8, or match bytes with `%option bytes`"),
            Self::Stuck { rule, is_anchored } => {
                let error = Diagnostic::error("the scanner makes no progress");
                let error = error.label(span, format!("rule {rule} takes no text here, again and again"));
                if is_anchored {
                    error.note("unlike in Flex, `^` matches again once the text is given back")
                } else {
                    error
                }
            }
            Self::StuckAtEnd => error("the `<<EOF>>` actions go round for ever"),
            Self::Reported if text.is_empty() => error("an action of the scanner gives an error here"),
            Self::Reported => error(&format!("the scanner's action for {} gives an error", label::quoted(text))),
            Self::EmptyStack => error("the stack of start conditions is empty"),
            Self::SplitCharacter => error("`yyless` cuts this match inside a character").note("it counts bytes"),
            Self::WideCharacter => error("the code of this character does not fit in the token type"),
            Self::OutOfRange => error("`yyless` is given a length that this match does not have"),
        };
        cause(text).into_iter().fold(error, Diagnostic::help)
    }
}

/// The help for `text` that starts with something invisible that an editor has added.
pub fn cause(text: &[u8]) -> Option<&'static str> {
    if text.starts_with(BYTE_ORDER_MARK) {
        return Some("the input starts with a byte-order mark; `%option skip-bom` passes over it");
    }
    text.starts_with(b"\r")
        .then_some("the input has CRLF line ends; skip `\\r` as a blank, or write a line end as `\\r?\\n`")
}

/// The warning for `raw` input that `--run` decodes, as a generated scanner does not.
pub fn warn_of_encoding(raw: &[u8]) -> Option<Diagnostic> {
    let (what, help) = match cause(raw).filter(|_| raw.starts_with(BYTE_ORDER_MARK)) {
        Some(help) => ("passes over a byte-order mark", help),
        None => ("reads UTF-16", "save the input as UTF-8"),
    };
    let warning = || Diagnostic::warning(format!("`--run` {what}, but the generated scanner does not")).help(help);
    (*transcode(raw) != *raw).then(warning)
}

#[derive(Default)]
pub struct Faults {
    /// The first of each kind, and how many there were.
    firsts: Vec<(Fault, Range<usize>, usize)>,
    /// The first fault since `tokens` last took this.
    pub recent: Option<(Fault, Range<usize>)>,
    /// Where a carriage return was first left to the default rule.
    echoed_return: Option<usize>,
    /// Where an action first ended the scan early. Later faults are not those of the scan.
    end: Option<usize>,
}

impl Faults {
    pub fn note(&mut self, fault: Fault, range: Range<usize>) {
        self.recent.get_or_insert((fault, range.clone()));
        match self.firsts.iter_mut().find(|first| discriminant(&first.0) == discriminant(&fault)) {
            _ if self.end.is_some() => {}
            Some((.., count)) => *count += 1,
            None => self.firsts.push((fault, range, 1)),
        }
    }

    pub fn note_end(&mut self, at: usize) {
        self.end.get_or_insert(at);
    }

    pub fn note_echo(&mut self, input: &[u8], at: usize) {
        self.echoed_return = self.echoed_return.or(input[at..].starts_with(b"\r\n").then_some(at));
    }

    /// The input as messages quote it, and the messages.
    pub fn diagnose(&self, name: &str, input: &[u8]) -> Option<(Source, Diagnostics)> {
        // Decoding changes line ends and bytes that are not UTF-8, so an offset moves as the text before it does.
        let offset = |at: usize| Source::new("", &input[..at]).text().len();
        let span = |range: &Range<usize>| Span::new(offset(range.start), offset(range.end));
        let mut diagnostics = Diagnostics::default();
        for (fault, range, count) in &self.firsts {
            let mut error = fault.error(&input[range.clone()], span(range));
            if *count > 1 {
                error.labels[0].text = format!("the first of {count} such places");
            }
            diagnostics.push(error);
        }
        if let Some(at) = self.echoed_return {
            let warning = Diagnostic::warning("the input has CRLF line ends, and no rule matches the `\\r`");
            let help = "write a line end as `\\r?\\n`, and `ok$` as `ok/\\r?\\n`";
            diagnostics.push(warning.at(span(&(at..at + 1))).help(help));
        }
        if let Some(at) = self.end {
            let warning = Diagnostic::warning("an action ends the scan before the end of the input");
            diagnostics.push(warning.label(span(&(at..at)), "the matches from here on are those of another call"));
        }
        (!diagnostics.items.is_empty()).then(|| (Source::new(name, input), diagnostics))
    }
}
