//! Nests the flat words of a right side into forms: `X?`, `( … | … )` and `name( … , … )`.
//!
//! Open brackets wait on a stack, so no input can make this recurse.

use super::slips;
use super::tree::{Form, FormId, Part, Shape, Word, WordKind};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};

/// A `(` whose `)` has not come yet.
struct Open {
    bracket: Span,
    /// The rule that it gives arguments to.
    name: Option<Span>,
    /// The parts before it.
    outer: Vec<Part>,
    /// The alternatives or arguments that are complete.
    done: Vec<Vec<Part>>,
    first_inner: FormId,
}

pub struct Nester<'a> {
    source: &'a Source,
    pub forms: Vec<Form>,
    open: Vec<Open>,
    /// Those of the innermost bracket, or of the alternative itself.
    parts: Vec<Part>,
}

impl<'a> Nester<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, forms: Vec::new(), open: Vec::new(), parts: Vec::new() }
    }

    pub fn is_inside(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn last(&mut self) -> Option<&mut Part> {
        self.parts.last_mut()
    }

    pub fn push(&mut self, part: Part) -> Result<(), Diagnostic> {
        if self.is_inside() && part.word.kind == WordKind::Code {
            let error = Diagnostic::error("an action cannot stand between parentheses").at(part.word.span);
            return Err(error.help("give these symbols a rule of their own: `%rule %inline name <Type> : … { … } ;`"));
        }
        self.parts.push(part);
        Ok(())
    }

    /// With `takes_name`, the last part is the name of a rule with parameters.
    pub fn open(&mut self, bracket: Span, takes_name: bool) {
        let name = self.parts.pop_if(|_| takes_name).map(|part| part.word.span);
        let outer = std::mem::take(&mut self.parts);
        self.open.push(Open { bracket, name, outer, done: Vec::new(), first_inner: FormId::new(self.forms.len()) });
    }

    /// A `|` or a `,` between parentheses.
    pub fn separate(&mut self, sign: Span) -> Result<(), Diagnostic> {
        let is_comma = self.source.slice(sign) == ",";
        let Some(open) = self.open.last_mut().filter(|open| !is_comma || open.name.is_some()) else {
            return Err(slips::blank_comma(sign));
        };
        if !is_comma && open.name.is_some() {
            let error = Diagnostic::error("an argument cannot hold a `|`").at(sign);
            return Err(error.help("put its alternatives in parentheses of their own: `list((a | b))`"));
        }
        open.done.push(std::mem::take(&mut self.parts));
        Ok(())
    }

    pub fn close(&mut self, bracket: Span) -> Result<(), Diagnostic> {
        let mut open = self.open.pop().ok_or_else(|| slips::misfit(self.source, bracket))?;
        open.done.push(std::mem::replace(&mut self.parts, open.outer));
        let span = open.name.unwrap_or(open.bracket).to(bracket);
        let shape = match open.name {
            Some(name) => Shape::Use { name, arguments: open.done },
            None => Shape::Group(open.done),
        };
        self.add(Form { span, shape, first_inner: open.first_inner }, None);
        Ok(())
    }

    /// A sign must touch its operand, or `expr + expr` without its quotes would pass for a list.
    pub fn suffix(&mut self, sign: Span) -> Result<(), Diagnostic> {
        let before = &self.source.text()[..sign.start];
        let touches = !before.ends_with(char::is_whitespace) || before.trim_end().ends_with(')');
        let operand = self.parts.pop_if(|last| touches && last.word.kind != WordKind::Code && last.tag.is_none());
        let operand = operand.ok_or_else(|| slips::misfit(self.source, sign))?;
        let first_inner = match operand.word.kind {
            WordKind::Form(inner) => self.forms[inner.index()].first_inner,
            _ => FormId::new(self.forms.len()),
        };
        let shape = Shape::Suffix { operand: Part { label: None, ..operand }, sign };
        self.add(Form { span: operand.word.span.to(sign), shape, first_inner }, operand.label);
        Ok(())
    }

    fn add(&mut self, form: Form, label: Option<Span>) {
        let word = Word { kind: WordKind::Form(FormId::new(self.forms.len())), span: form.span };
        self.forms.push(form);
        self.parts.push(Part { label, ..Part::new(word) });
    }

    /// The parts of the alternative that ends here. Brackets that are still open are reported, and read as blanks.
    pub fn finish(&mut self, diagnostics: &mut Diagnostics) -> Vec<Part> {
        if let Some(open) = self.open.last() {
            let error = Diagnostic::error("this `(` is never closed").at(open.bracket);
            diagnostics.push(error.help("if it is a token, write `'('`"));
        }
        let enclosing = self.open.drain(..).flat_map(|open| std::iter::once(open.outer).chain(open.done));
        enclosing.flatten().chain(self.parts.drain(..)).collect()
    }
}
