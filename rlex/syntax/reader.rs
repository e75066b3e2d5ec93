//! The state of reading one file.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::{Node, Rule};
use super::lexeme::Lexeme;
use crate::common::code::Dialect;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, Severity};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};
use crate::rlex::spec::{Condition, ConditionId, Options, Spec};

/// A file with this many errors is not a spec, and reading on would only take time.
const MOST_ERRORS: usize = 1000;

pub struct Reader<'a> {
    pub source: &'a Source,
    pub limits: &'a Limits,
    /// The offset of the first byte not yet read.
    pub at: usize,
    pub spec: Spec,
    /// Indexes into the spec's definitions.
    pub definitions: FxHashMap<&'a str, usize>,
    pub conditions: FxHashMap<&'a str, ConditionId>,
    /// The pieces of definitions, by offset and whether case is ignored. Each use of a definition reads it again.
    pub lexemes: FxHashMap<(usize, bool), (Rc<Lexeme>, Span)>,
    /// The size of all the rules so far, with definitions written out.
    pub total_size: usize,
    pub diagnostics: Diagnostics,
    /// A string, comment or block in the user's code has no end, which the other dialect might find.
    pub code_is_broken: bool,
    pub implies_bytes: bool,
    reported: FxHashSet<(Option<Span>, String)>,
    error_count: usize,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, options: Options, limits: &'a Limits, dialect: Dialect) -> Self {
        let initial = Condition { name: "INITIAL".into(), span: None, exclusive: false, end_action: None };
        let mut spec = Spec { options, conditions: vec![initial], ..Spec::default() };
        spec.code.dialect = dialect;
        Self {
            source,
            limits,
            at: 0,
            spec,
            definitions: FxHashMap::default(),
            conditions: FxHashMap::from_iter([("INITIAL", ConditionId::new(0))]),
            lexemes: FxHashMap::default(),
            total_size: 0,
            diagnostics: Diagnostics::default(),
            code_is_broken: false,
            implies_bytes: false,
            reported: FxHashSet::default(),
            error_count: 0,
        }
    }

    /// Fails only where there is no telling how the file goes on.
    pub fn file(&mut self) -> Result<(), Failed> {
        self.declarations()?;
        self.rules()
    }

    pub fn finish(mut self, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
        let outcome = self.diagnostics.check();
        self.diagnostics.items.retain(|item| item.severity == Severity::Error || !self.spec.options.no_warnings);
        diagnostics.items.append(&mut self.diagnostics.items);
        outcome.map(|()| self.spec)
    }

    pub fn rest(&self) -> Span {
        Span::new(self.at, self.source.text().len())
    }

    pub fn at_end(&self) -> bool {
        self.at == self.source.text().len()
    }

    pub fn at_line_start(&self) -> bool {
        self.at == 0 || self.source.text().as_bytes()[self.at - 1] == b'\n'
    }

    /// Reads the next item.
    pub fn item(&mut self, entry: Rule) -> Node<'a> {
        let node = Node::read(entry, self.source, self.rest());
        self.at = node.span().end;
        node
    }

    /// What is left of this line, without its end.
    pub fn rest_of_line(&self) -> Span {
        let rest = self.source.slice(self.rest());
        Span::new(self.at, self.at + rest.find('\n').unwrap_or(rest.len()))
    }

    pub fn skip_line(&mut self) {
        self.at = (self.rest_of_line().end + 1).min(self.source.text().len());
    }

    /// `span` without the white space at its ends.
    pub fn trim(&self, span: Span) -> Span {
        let text = self.source.slice(span).trim_ascii_start();
        let start = span.end - text.len();
        Span::new(start, start + text.trim_ascii_end().len())
    }

    /// Says `diagnostic` once, however often the definition that it is about is used.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.labels.first().map(|label| label.span), diagnostic.message.clone())) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports an error after which the file can be read on.
    pub fn recover(&mut self, error: Diagnostic) -> Result<(), Failed> {
        self.report(error);
        self.error_count += 1;
        if self.error_count < MOST_ERRORS { Ok(()) } else { Err(Failed) }
    }
}

/// `text` between backticks, cut to a length that suits a message.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
