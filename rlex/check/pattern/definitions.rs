//! What `{name}` stands for. As in Flex it is the text of the definition between parentheses. So the flags around it
//! hold inside it, `?i:key` makes a group with flags, and its own parentheses need not pair up.

use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, Diagnostics, closest, quote};
use crate::common::source::{Source, Span};
use crate::rlex::syntax::tree::{Definition, File, Node, Pattern};

pub struct Definitions<'a> {
    source: &'a Source,
    file: &'a File,
    by_name: FxHashMap<&'a str, &'a Definition>,
}

/// A definition that is being read.
pub struct Expansion<'a> {
    pub reference: Span,
    pub pattern: &'a Pattern,
    /// The flags of the group that it opens, if it opens one.
    pub opener: Option<&'a str>,
    /// What is left of the token in which the flags end.
    pub after_opener: Option<Span>,
    /// The tokens that are left.
    pub tokens: &'a [Node],
    pub closes_group: bool,
}

impl<'a> Definitions<'a> {
    pub fn new(source: &'a Source, file: &'a File, diagnostics: &mut Diagnostics) -> Self {
        let mut by_name = FxHashMap::default();
        for definition in &file.definitions {
            let name = source.slice(definition.name);
            let first = by_name.entry(name).or_insert(definition).name;
            if first != definition.name {
                let error = Diagnostic::error(format!("{} is defined twice", quote(name))).at(definition.name);
                diagnostics.push(error.label(first, "first defined here"));
            }
        }
        Self { source, file, by_name }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// `around` are the definitions that `reference` is inside.
    pub fn expand(&self, reference: Span, around: &[Expansion], lex_compat: bool) -> Result<Expansion<'a>, Diagnostic> {
        let name = self.source.slice(Span::new(reference.start + 1, reference.end - 1));
        let pattern = &self.by_name.get(name).ok_or_else(|| self.undefined(reference, name))?.pattern;
        if let Some(first) = around.iter().position(|expansion| expansion.pattern.span == pattern.span) {
            let references = around[first..].iter().map(|expansion| expansion.reference).chain([reference]);
            let cycle: Vec<&str> = references.map(|reference| self.source.slice(reference)).collect();
            let error = Diagnostic::error(format!("{} is defined in terms of itself", quote(name))).at(reference);
            let error = error.note(format!("the cycle is {}", cycle.join(" → ")));
            return Err(error.help("patterns cannot nest; repeat with `*` or `+`"));
        }
        let text = self.source.slice(pattern.span);
        // Parentheses would turn an anchor into an ordinary character.
        let (opener, length, closes_group) = if lex_compat || text.starts_with('^') || text.ends_with('$') {
            (None, 0, false)
        } else if text.starts_with("?#") {
            text.find(')').map_or((None, text.len(), false), |end| (None, end + 1, true))
        } else {
            let rest = text.strip_prefix('?').and_then(|rest| rest.trim_start_matches(is_flag).strip_prefix(':'));
            let length = rest.map_or(0, |rest| text.len() - rest.len());
            (Some(&text[..length]), length, true)
        };
        let start = pattern.span.start + length;
        let (passed, tokens) =
            pattern.tokens.split_at(pattern.tokens.partition_point(|token| token.span.start < start));
        let after_opener = passed.last().map(|last| Span::new(start, last.span.end)).filter(|rest| rest.end > start);
        Ok(Expansion { reference, pattern, opener, after_opener, tokens, closes_group })
    }

    fn undefined(&self, reference: Span, name: &str) -> Diagnostic {
        let error = Diagnostic::error(format!("{} is not defined", quote(name))).at(reference);
        let mut code_lines = self.file.code.prologue.iter().flat_map(|&code| self.source.slice(code).lines());
        match closest(name, self.file.definitions.iter().map(|definition| self.source.slice(definition.name))) {
            Some(meant) => error.did_you_mean(reference, &format!("{{{meant}}}")),
            None if code_lines.any(|line| line.split_whitespace().next() == Some(name)) => {
                error.help("a definition starts in the first column, outside `%{ %}`; otherwise it is code")
            }
            None => error.help(format!("define it above the first `%%`, as in {}", quote(&format!("{name} [0-9]")))),
        }
    }
}

fn is_flag(letter: char) -> bool {
    "isxISX-".contains(letter)
}
