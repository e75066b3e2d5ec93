//! Gathers changes to rules and declarations, and makes edits of them that keep the layout of the file.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::written::{Place, Written};
use crate::common::diagnostic::Edit;
use crate::common::source::Span;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::syntax::tree::WordKind;

pub struct Editor<'a> {
    written: &'a Written,
    /// Alternatives, each with those to put in its place.
    replaced: BTreeMap<Place, Vec<String>>,
    untyped: FxHashSet<&'a str>,
    edits: Vec<Edit>,
}

impl<'a> Editor<'a> {
    pub fn new(written: &'a Written) -> Self {
        Self { written, replaced: BTreeMap::new(), untyped: FxHashSet::default(), edits: Vec::new() }
    }

    pub fn edit(&mut self, span: Span, text: impl Into<String>) {
        self.edits.push(Edit::replace(span, text));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.edits.push(Edit::insert(at, text));
    }

    pub fn replace(&mut self, place: Place, alternatives: Vec<String>) {
        self.replaced.insert(place, alternatives);
    }

    /// Removes all the rules of a nonterminal, and its type.
    pub fn remove(&mut self, name: &'a str) {
        self.written.places_of(name).into_iter().for_each(|place| self.replace(place, Vec::new()));
        self.untype(name);
    }

    /// Takes `name` out of its `%type` line.
    pub fn untype(&mut self, name: &'a str) {
        self.untyped.insert(name);
    }

    /// Removes the nonterminals that only `rules` lead to, and gives them.
    pub fn remove_unreached(&mut self, rules: &[RuleId]) -> Vec<SymbolId> {
        let grammar = self.written.grammar();
        let kept = |lhs| grammar.rules_of(lhs).iter().filter(|rule| !rules.contains(rule));
        let used = |lhs| kept(lhs).flat_map(|&rule| grammar.rule(rule).rhs.iter().copied());
        let reached = grammar.reached([grammar.accept_symbol()], used);
        let unreached: Vec<SymbolId> = grammar.nonterminals().filter(|symbol| !reached[symbol.index()]).collect();
        unreached.iter().for_each(|&symbol| self.remove(grammar.name(symbol)));
        unreached
    }

    /// Adds a nonterminal below the rules at `near`.
    pub fn define(&mut self, near: Place, name: &str, tag: Option<&str>, alternatives: &[String]) {
        let block = self.written.block(near.item);
        let indent = self.indent(block.keyword.unwrap_or(block.lhs.word.span).start).unwrap_or_default();
        let below = format!("\n{indent}{}", " ".repeat(name.len() + 1));
        let end = if alternatives.len() > 1 { &below } else { " " };
        let text = format!("\n{indent}{name} : {}{end};", alternatives.join(&format!("{below}| ")));
        self.insert(self.line_end(self.block_span(near.item).end), text);
        if let Some(tag) = tag {
            self.declare(&format!("%type {tag} {name}"));
        }
    }

    /// Adds a line at the end of the declarations.
    pub fn declare(&mut self, line: &str) {
        let separator = self.written.file.separator.unwrap_or_default().start;
        let above = &self.written.source.text()[..separator];
        let end = above.trim_end().len();
        match above[end..].find('\n') {
            Some(newline) if end > 0 => self.insert(end + newline + 1, format!("{line}\n")),
            _ => self.insert(separator, format!("{line}\n")),
        }
    }

    /// Adds a line above or below a directive.
    pub fn declare_beside(&mut self, directive: Span, is_above: bool, line: &str) {
        let indent = self.indent(directive.start).unwrap_or_default();
        let end = self.line_end(directive.end);
        match (is_above, self.written.source.text()[end..].starts_with('\n')) {
            (true, _) => self.insert(directive.start, format!("{line}\n{indent}")),
            // Inserting at the start of the next line keeps this edit apart from one that added the directive.
            (false, true) => self.insert(end + 1, format!("{indent}{line}\n")),
            (false, false) => self.insert(end, format!("\n{indent}{line}")),
        }
    }

    pub fn finish(mut self) -> Vec<Edit> {
        let mut items: Vec<usize> = self.replaced.keys().map(|place| place.item).collect();
        items.dedup();
        items.into_iter().for_each(|item| self.edit_block(item));
        self.edit_types();
        self.edits.sort_by_key(|edit| edit.span);
        self.edits
    }

    fn edit_block(&mut self, item: usize) {
        let written = self.written;
        let alternatives = &written.block(item).alternatives;
        let place = |alternative| Place { item, alternative };
        let is_deleted = |it: &usize| self.replaced.get(&place(*it)).is_some_and(Vec::is_empty);
        let Some(first_kept) = (0..alternatives.len()).find(|it| !is_deleted(it)) else {
            return self.delete(self.block_span(item));
        };
        if first_kept > 0 {
            // The first that stays takes over the colon.
            self.edit(Span::new(alternatives[0].opener.end, alternatives[first_kept].opener.end), "");
        }
        for (index, alternative) in alternatives.iter().enumerate().skip(first_kept) {
            let Some(new) = self.replaced.remove(&place(index)) else { continue };
            let body = written.body(place(index));
            if new.is_empty() {
                let previous = written.body(place(index - 1)).end;
                let is_bare = written.source.text()[previous..alternative.opener.start].trim().is_empty();
                let end = if body.start == body.end { self.comment_end(body.end) } else { body.end };
                self.edit(Span::new(if is_bare { previous } else { alternative.opener.start }, end), "");
            } else {
                let blank = if body.start == alternative.opener.end { " " } else { "" };
                self.edit(body, format!("{blank}{}", new.join(&self.bar(place(index)))));
            }
        }
    }

    /// What goes between two alternatives: a new line if the user gives each its own, or if they have actions.
    fn bar(&self, place: Place) -> String {
        let alternatives = &self.written.block(place.item).alternatives;
        match alternatives.iter().find_map(|it| self.indent(it.opener.start)) {
            Some(indent) => format!("\n{indent}| "),
            None if self.written.has_action(place) => {
                format!("\n{}| ", " ".repeat(self.written.source.position(alternatives[0].opener.start).column - 1))
            }
            None => " | ".to_owned(),
        }
    }

    fn edit_types(&mut self) {
        let written = self.written;
        for directive in written.directives(&["%type", "%nterm"]) {
            let words = &directive.arguments;
            let is_gone = |&at: &usize| self.untyped.contains(written.slice(words[at].span));
            let mut gone: Vec<usize> = (0..words.len()).filter(is_gone).collect();
            // A tag that is left with no name goes too.
            for tag in (0..words.len()).filter(|&at| words[at].kind == WordKind::Tag) {
                if (tag + 1..words.len()).take_while(|&at| words[at].kind != WordKind::Tag).all(|at| is_gone(&at)) {
                    gone.push(tag);
                }
            }
            if gone.len() == words.len() {
                self.delete(directive.span());
                continue;
            }
            for at in gone {
                let previous = at.checked_sub(1).map_or(directive.keyword, |previous| words[previous].span);
                self.edit(Span::new(previous.end, words[at].span.end), "");
            }
        }
    }

    /// Takes the whole lines, if nothing else is on them.
    fn delete(&mut self, span: Span) {
        let rest = &self.written.source.text()[span.end..];
        let end = span.end + rest.len() - rest.trim_start_matches([' ', '\t']).len();
        match self.indent(span.start).filter(|_| self.written.source.text()[end..].starts_with('\n')) {
            Some(indent) => self.edit(Span::new(span.start - indent.len(), end + 1), ""),
            None => self.edit(Span::new(span.start, end), ""),
        }
    }

    /// From the left side to the `;`, if there is one.
    fn block_span(&self, item: usize) -> Span {
        let block = self.written.block(item);
        let end = self.written.body(Place { item, alternative: block.alternatives.len() - 1 }).end;
        let text = self.written.source.text();
        let mut at = end;
        while self.comment_end(at) > at {
            at = self.comment_end(at);
        }
        let after = text[at..].trim_start().strip_prefix(';');
        Span::new(block.keyword.unwrap_or(block.lhs.word.span).start, after.map_or(end, |it| text.len() - it.len()))
    }

    /// The end of a comment that comes next, or else `at`.
    fn comment_end(&self, at: usize) -> usize {
        let text = self.written.source.text();
        let rest = text[at..].trim_start();
        let length = match rest.get(..2) {
            Some("/*") => rest.find("*/").map(|end| end + 2),
            Some("//") => rest.find('\n'),
            _ => None,
        };
        length.map_or(at, |length| text.len() - rest.len() + length)
    }

    /// The end of the line, if only a comment comes before it, or else `at`.
    fn line_end(&self, at: usize) -> usize {
        let source = &self.written.source;
        let end = source.line_span(source.line(at)).map_or(at, |line| line.end);
        let from = Some(self.comment_end(at)).filter(|&it| it <= end).unwrap_or(at);
        if source.text()[from..end].trim().is_empty() { end } else { at }
    }

    /// The blanks before `at`, if it is first in its line.
    fn indent(&self, at: usize) -> Option<&'a str> {
        let source = &self.written.source;
        Some(&source.text()[source.line_span(source.line(at))?.start..at]).filter(|before| before.trim().is_empty())
    }
}
