//! Expands `{name}`. As in Flex it stands for the text of the definition, so the flags around it hold inside it.

use super::Parser;
use crate::common::diagnostic::{Diagnostic, closest};
use crate::common::source::Span;
use crate::rlex::syntax::reader::quote;

/// A definition that is being read.
pub struct Expansion {
    pub reference: Span,
    pub rest: Span,
    /// How many groups are open around its own; `None` if it is expanded without parentheses.
    outer_groups: Option<usize>,
}

impl Parser<'_, '_> {
    fn name_in(&self, reference: Span) -> Span {
        Span::new(reference.start + 1, reference.end - 1)
    }

    pub(super) fn expand(&mut self, reference: Span) -> Result<(), Diagnostic> {
        let (source, spec) = (self.reader.source, &self.reader.spec);
        let name = source.slice(self.name_in(reference));
        let Some(&index) = self.reader.definitions.get(name) else { return Err(self.undefined(reference, name)) };
        let rest = spec.definitions[index].pattern;
        if let Some(first) = self.expansions.iter().position(|expansion| expansion.rest.end == rest.end) {
            let references = self.expansions[first..].iter().map(|expansion| expansion.reference).chain([reference]);
            let cycle: Vec<&str> = references.map(|reference| source.slice(reference)).collect();
            let error = Diagnostic::error(format!("{} is defined in terms of itself", quote(name))).at(reference);
            return Err(error
                .note(format!("the cycle is {}", cycle.join(" → ")))
                .help("patterns cannot nest; repeat with `*` or `+`"));
        }
        // Parentheses would turn an anchor into an ordinary character.
        let text = source.slice(rest);
        let is_bare = spec.options.lex_compat || text.starts_with('^') || text.ends_with('$');
        self.check_depth(self.expansions.len() + 1)?;
        self.expansions.push(Expansion {
            reference,
            rest,
            outer_groups: (!is_bare).then_some(self.outer_groups.len()),
        });
        if is_bare { Ok(()) } else { self.open(reference, self.group.flags) }
    }

    pub(super) fn end_expansion(&mut self) -> Result<(), Diagnostic> {
        if let Some(&Expansion { reference, outer_groups: Some(outer), .. }) = self.expansions.last() {
            if self.outer_groups.len() > outer + 1 {
                return Err(self.unclosed_group());
            }
            let source = self.reader.source;
            self.close(Some(source.slice(self.name_in(reference))))?;
        }
        self.expansions.pop();
        Ok(())
    }

    fn undefined(&self, reference: Span, name: &str) -> Diagnostic {
        let (source, spec) = (self.reader.source, &self.reader.spec);
        let error = Diagnostic::error(format!("{} is not defined", quote(name))).at(reference);
        let mut code_lines = spec.code.prologue.iter().flat_map(|&code| source.slice(code).lines());
        error.help(match closest(name, spec.definitions.iter().map(|definition| source.slice(definition.name))) {
            Some(meant) => format!("did you mean `{{{meant}}}`?"),
            None if code_lines.any(|line| line.split_whitespace().next() == Some(name)) => {
                "a definition starts in the first column, outside `%{ %}`; otherwise it is code".into()
            }
            None => format!("define it above the first `%%`, as in {}", quote(&format!("{name} [0-9]"))),
        })
    }
}
