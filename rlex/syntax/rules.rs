//! The second section: rules, their start conditions and their actions.

use super::code;
use super::cursor::Cursor;
use super::grammar::{Kind, Node};
use super::pattern::PatternReader;
use super::tree::{Action, File, Item, Prefix, Rule, Trigger};
use crate::common::code::{Dialect, significant_tokens};
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;

/// Reads the rules and what follows them.
pub fn read<'a>(cursor: &mut Cursor<'a>, patterns: &mut PatternReader<'a>, file: &mut File) {
    let mut section =
        Section { cursor, patterns, file, open_scopes: Vec::new(), prefix: None, last_action: None, has_rules: false };
    while !section.cursor.is_done() {
        section.item();
    }
    section.finish();
}

struct Section<'s, 'a> {
    cursor: &'s mut Cursor<'a>,
    patterns: &'s mut PatternReader<'a>,
    file: &'s mut File,
    open_scopes: Vec<Span>,
    /// The prefix that waits for its pattern or its `{`.
    prefix: Option<Prefix>,
    /// The action of the last rule, unless the rule has a fault.
    last_action: Option<Action>,
    /// Indented lines are code until the first rule, and rules after it.
    has_rules: bool,
}

impl Section<'_, '_> {
    fn item(&mut self) {
        let first_column = self.cursor.at_line_start();
        let item = self.cursor.item(Kind::rule_start);
        let span = item.span;
        match item.kind {
            Kind::separator if first_column => self.epilogue(),
            Kind::blank_line => {}
            Kind::indentation => self.indentation(span, first_column),
            Kind::code_open => self.code(span),
            Kind::block_comment | Kind::line_comment => self.comment(&item, first_column),
            // As in Flex, `<` is an ordinary character after the start conditions.
            Kind::prefix if self.prefix.is_none() => self.prefix(&item),
            Kind::scope_open if self.prefix.is_some() => self.open_scope(span),
            Kind::scope_open if self.cursor.ahead().starts_with(char::is_whitespace) => self.lone_brace(span),
            Kind::scope_close if self.open_scopes.pop().is_some() => self.file.items.push(Item::CloseScope),
            Kind::end_of_file => self.end_rule(span),
            _ => {
                self.cursor.at = span.start;
                let (pattern, is_faulty) = self.patterns.of_rule(self.cursor);
                let action = if is_faulty { self.skip_rule(span.start) } else { self.action() };
                self.add(Trigger::Pattern(pattern), action);
            }
        }
    }

    fn add(&mut self, trigger: Trigger, action: Action) {
        self.has_rules = true;
        self.file.items.push(Item::Rule(Rule { prefix: self.prefix.take(), trigger, action }));
    }

    fn epilogue(&mut self) {
        self.cursor.skip_line();
        self.file.code.epilogue = Some(self.cursor.rest());
        self.cursor.at = self.cursor.rest().end;
    }

    fn indentation(&mut self, blanks: Span, first_column: bool) {
        let (rest, cursor) = (self.cursor.ahead(), &mut *self.cursor);
        if rest.starts_with("%%") && cursor.rest_of_line_trimmed().range().len() == "%%".len() {
            cursor
                .report(Diagnostic::error("`%%` must not be indented").at(blanks).help("move it to the first column"));
            self.epilogue();
        } else if !self.has_rules && !rest.starts_with("%{") {
            code::indented(cursor, blanks, &mut self.file.code.entry);
        } else if !first_column && self.prefix.is_some() && !rest.starts_with("/*") && !rest.starts_with("//") {
            let is_alone = || significant_tokens(cursor.source, cursor.rest_of_line(), Dialect::C).count() == 1;
            if !(rest.starts_with('{') && is_alone()) {
                let error = Diagnostic::error("a blank follows the start conditions").at(blanks);
                cursor.report(error.help("write the pattern right after the `>`; to match a blank, write `\" \"`"));
            }
        }
    }

    fn code(&mut self, opener: Span) {
        let code = code::block(self.cursor, opener);
        if !self.has_rules {
            self.file.code.entry.push(code);
        } else if significant_tokens(self.cursor.source, code, self.cursor.dialect).next().is_some() {
            self.file.items.push(Item::StrayCode(opener));
        }
    }

    fn comment(&mut self, opener: &Node, first_column: bool) {
        if first_column {
            let text = self.cursor.source.slice(opener.span);
            let error = Diagnostic::error("a comment among the rules must be indented")
                .label(opener.span, "in the first column, this is read as a pattern");
            self.cursor.report(error.help(format!("indent it; to match these characters, write `\"{text}\"`")));
        }
        if opener.kind == Kind::block_comment {
            code::comment(self.cursor, opener.span)
        } else {
            self.cursor.skip_line()
        }
    }

    fn prefix(&mut self, prefix: &Node) {
        self.has_rules = true;
        if prefix.has(Kind::prefix_close) {
            let names = prefix.spans_of(Kind::name).collect();
            self.prefix = Some(Prefix { span: prefix.span, is_every: prefix.has(Kind::every), names });
            return;
        }
        let error = Diagnostic::error("a `<` at the start of a rule begins a list of start conditions").at(prefix.span);
        self.cursor
            .report(error.help("write `<NAME>`, `<A,B>`, `<*>` or `<<EOF>>`; to match the character, write `\"<\"`"));
        self.skip_rule(prefix.span.start);
    }

    /// Flex reads a `{` with no start conditions as a scope. After a rule with no action, it is surely that action.
    fn lone_brace(&mut self, brace: Span) {
        if !matches!(self.last_action, Some(Action::Code(code)) if code.range().is_empty()) {
            return self.open_scope(brace);
        }
        let error = Diagnostic::error("an action must start on the line of its pattern").at(brace);
        self.cursor.report(error.help("move the `{` up, to follow the pattern and a blank"));
        self.cursor.at = brace.start;
        code::action(self.cursor);
    }

    fn open_scope(&mut self, brace: Span) {
        let mut prefix = self.prefix.take().unwrap_or(Prefix { span: brace, ..Prefix::default() });
        prefix.span.end = brace.end;
        self.has_rules = true;
        self.open_scopes.push(prefix.span);
        self.file.items.push(Item::OpenScope(prefix));
    }

    /// Skips to where the action of the faulty rule at `start` seems to end. Nothing is said about that action.
    fn skip_rule(&mut self, start: usize) -> Action {
        let cursor = &mut *self.cursor;
        cursor.at = start;
        let line = cursor.rest_of_line();
        let text = cursor.source.slice(line);
        let brace = text.match_indices('{').find(|&(at, _)| text[..at].ends_with([' ', '\t']));
        cursor.at = brace.map_or(line.end, |(at, _)| start + at);
        let reported = cursor.diagnostics.items.len();
        let code = code::action(cursor);
        cursor.diagnostics.items.truncate(reported);
        cursor.faults += 1;
        // The fault in the pattern may lie beyond the brace, and must be reported.
        cursor.guessed_from = cursor.guessed_from.map(|from| if from >= start { cursor.at } else { from });
        self.last_action = None;
        Action::Code(code)
    }

    fn end_rule(&mut self, span: Span) {
        let action = if self.cursor.ahead().chars().next().is_none_or(|next| next.is_ascii_whitespace()) {
            self.action()
        } else {
            let error = Diagnostic::error("`<<EOF>>` must be a whole pattern").at(span);
            self.cursor.report(self.cursor.source.explain_stray(self.cursor.rest_of_line()).unwrap_or(error));
            self.skip_rule(span.start)
        };
        self.add(Trigger::EndOfInput(span), action);
    }

    fn action(&mut self) -> Action {
        let start = self.cursor.item(Kind::action_start);
        *self.last_action.insert(match start.kind {
            Kind::same_action => after_bar(self.cursor, start.span),
            Kind::code_open => Action::Code(code::block(self.cursor, start.span)),
            _ => Action::Code(code::action(self.cursor)),
        })
    }

    fn finish(self) {
        if !self.cursor.ahead().is_empty() {
            return;
        }
        if let Some(&scope) = self.open_scopes.last() {
            self.cursor
                .report(Diagnostic::error("this scope is never closed").at(scope).help("add `}` after its rules"));
        }
        if let Some(prefix) = self.prefix {
            self.cursor.report(Diagnostic::error("no pattern follows these start conditions").at(prefix.span));
        }
        if let Some(Action::Next(bar)) = self.last_action {
            let error = Diagnostic::error("`|` means \"the action of the next rule\", but this is the last rule");
            self.cursor.report(error.at(bar).help("write `;` for an action that does nothing"));
        }
    }
}

/// Flex drops the rest of the line after a `|` action, so `a | b` silently loses `b`.
fn after_bar(cursor: &mut Cursor, bar: Span) -> Action {
    let rest = cursor.rest_of_line_trimmed();
    let text = cursor.source.slice(rest);
    if text.starts_with("/*") {
        cursor.at = rest.start;
        return Action::Next(bar);
    }
    if !text.is_empty() && !text.starts_with("//") {
        let warning =
            Diagnostic::warning("a blank ends the pattern, so this `|` means \"the action of the next rule\"");
        let warning = warning.at(bar).label(rest, "and this is ignored");
        cursor.report(warning.help("for a choice between patterns, remove the blanks around `|`"));
    }
    cursor.skip_line();
    Action::Next(bar)
}
