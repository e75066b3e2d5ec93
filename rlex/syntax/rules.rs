//! The second section: rules, their start conditions and their actions.

use super::grammar::{Node, Rule as Syntax};
use super::pattern::Pattern;
use super::reader::{Reader, quote};
use crate::common::code::{Dialect, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Failed, closest};
use crate::common::limits::Limit;
use crate::common::source::Span;
use crate::rlex::spec::{ActionId, ConditionId, Rule};

/// The start conditions named by `<A,B>` and by the scopes around it, in order.
#[derive(Clone)]
struct Scope {
    span: Span,
    conditions: Vec<ConditionId>,
}

#[derive(Default)]
struct Section {
    open_scopes: Vec<Scope>,
    /// The prefix that waits for its pattern or its `{`.
    prefix: Option<Scope>,
    /// The `|` that waits for the next rule's action.
    shared_action: Option<Span>,
    /// Indented lines are code until the first rule, and rules after it.
    has_rules: bool,
}

impl Section {
    fn conditions(&self) -> &[ConditionId] {
        self.prefix.as_ref().or(self.open_scopes.last()).map_or(&[], |scope| &scope.conditions)
    }
}

impl<'a> Reader<'a> {
    /// Reads the rules and what follows them.
    pub fn rules(&mut self) -> Result<(), Failed> {
        let mut section = Section::default();
        while !self.at_end() {
            let first_column = self.at_line_start();
            let item = self.item(Syntax::rule_start);
            let span = item.span();
            match item.rule() {
                Syntax::separator if first_column => {
                    self.skip_line();
                    self.spec.code.epilogue = Some(self.rest());
                    break;
                }
                Syntax::blank_line => {}
                Syntax::indentation => self.indentation(span, first_column, &mut section)?,
                Syntax::code_open => self.code_among_rules(span, &section)?,
                Syntax::block_comment | Syntax::line_comment => self.comment_among_rules(&item, first_column)?,
                Syntax::prefix => self.prefix(&item, &mut section)?,
                Syntax::scope_open if section.prefix.is_some() => self.open_scope(span, &mut section)?,
                Syntax::scope_open if self.source.slice(self.rest()).starts_with(char::is_whitespace) => {
                    self.lone_brace(span, &mut section)?;
                }
                Syntax::scope_close if section.open_scopes.pop().is_some() => {}
                Syntax::end_of_file => self.end_rule(span, &mut section)?,
                _ => {
                    self.at = span.start;
                    self.rule(&mut section)?;
                }
            }
        }
        self.finish_rules(section)
    }

    /// Reads a text that is one pattern and nothing else.
    pub fn bare_pattern(&mut self) -> Result<(), Failed> {
        self.spec.is_bare_pattern = true;
        let pattern = self.pattern().map_err(|error| self.diagnostics.fail(error))?;
        let rest = self.trim(self.rest());
        if !rest.range().is_empty() {
            let error = Diagnostic::error("a blank ends the pattern").label(rest, "so this is left over");
            return Err(self.diagnostics.fail(error.help("to match a blank, write `\" \"`; otherwise remove it")));
        }
        self.add_rule(pattern, Vec::new());
        self.spec.actions.push(rest);
        Ok(())
    }

    fn indentation(&mut self, blanks: Span, first_column: bool, section: &mut Section) -> Result<(), Failed> {
        let rest = self.source.slice(self.rest());
        if rest.starts_with("%%") && self.trim(self.rest_of_line()).range().len() == "%%".len() {
            let error = Diagnostic::error("`%%` must not be indented").at(blanks);
            return Err(self.diagnostics.fail(error.help("move it to the first column")));
        }
        if !section.has_rules && !rest.starts_with("%{") {
            let mut entry = std::mem::take(&mut self.spec.code.entry);
            self.indented_code(blanks, &mut entry)?;
            self.spec.code.entry = entry;
        } else if !first_column && section.prefix.is_some() && !rest.starts_with("/*") && !rest.starts_with("//") {
            let opens_scope =
                rest.starts_with('{') && significant_tokens(self.source, self.rest_of_line(), Dialect::C).count() == 1;
            if !opens_scope {
                let error = Diagnostic::error("a blank follows the start conditions").at(blanks);
                self.recover(error.help("write the pattern right after the `>`; to match a blank, write `\" \"`"))?;
            }
        }
        Ok(())
    }

    fn code_among_rules(&mut self, opener: Span, section: &Section) -> Result<(), Failed> {
        let code = self.code_block(opener)?;
        let is_code = significant_tokens(self.source, code, self.spec.code.dialect).next().is_some();
        if !section.has_rules {
            self.spec.code.entry.push(code);
        } else if is_code && !self.spec.options.ignores_code() {
            let warning = Diagnostic::warning("code between rules is never run, and is left out").at(opener);
            self.report(
                warning.help("put it above the first rule, to run on each call of `yylex`, or above the first `%%`"),
            );
        }
        Ok(())
    }

    fn comment_among_rules(&mut self, opener: &Node, first_column: bool) -> Result<(), Failed> {
        if first_column {
            let error = Diagnostic::error("a comment among the rules must be indented")
                .label(opener.span(), "in the first column, this is read as a pattern")
                .help(format!("indent it; to match these characters, write `\"{}\"`", opener.text()));
            self.recover(error)?;
        }
        if opener.rule() == Syntax::block_comment {
            return self.comment(opener.span());
        }
        self.skip_line();
        Ok(())
    }

    fn prefix(&mut self, prefix: &Node<'a>, section: &mut Section) -> Result<(), Failed> {
        section.has_rules = true;
        if section.prefix.is_some() {
            // As in Flex, `<` is an ordinary character after the start conditions.
            self.at = prefix.span().start;
            return self.rule(section);
        }
        if prefix.child(Syntax::prefix_close).is_none() {
            let error = Diagnostic::error("a `<` at the start of a rule begins a list of start conditions")
                .at(prefix.span())
                .help("write `<NAME>`, `<A,B>`, `<*>` or `<<EOF>>`; to match the character, write `\"<\"`");
            return self.skip_rule(error, prefix.span().start);
        }
        let mut conditions = section.conditions().to_vec();
        for part in prefix.children() {
            match (part.rule(), self.conditions.get(part.text())) {
                (Syntax::every, _) => conditions.extend((0..self.spec.conditions.len()).map(ConditionId::new)),
                (Syntax::name, Some(&condition)) => conditions.push(condition),
                (Syntax::name, None) => self.recover(self.undeclared_condition(&part))?,
                _ => {}
            }
        }
        conditions.sort_unstable();
        conditions.dedup();
        section.prefix = Some(Scope { span: prefix.span(), conditions });
        Ok(())
    }

    fn undeclared_condition(&self, name: &Node) -> Diagnostic {
        let error =
            Diagnostic::error(format!("start condition {} is not declared", quote(name.text()))).at(name.span());
        error.help(match closest(name.text(), self.spec.conditions.iter().map(|known| known.name.as_str())) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("add {} above the first `%%`", quote(&format!("%x {}", name.text()))),
        })
    }

    /// Flex reads a `{` with no start conditions as a scope. After a rule with no action, it is surely meant as one.
    fn lone_brace(&mut self, brace: Span, section: &mut Section) -> Result<(), Failed> {
        if self.spec.actions.last().is_none_or(|action| !action.range().is_empty()) {
            section.has_rules = true;
            section.prefix = Some(Scope { span: brace, conditions: section.conditions().to_vec() });
            return self.open_scope(brace, section);
        }
        let error = Diagnostic::error("an action must start on the line of its pattern").at(brace);
        self.recover(error.help("move the `{` up, to follow the pattern and a blank"))?;
        self.at = brace.start;
        self.action_code().map(drop)
    }

    fn open_scope(&mut self, brace: Span, section: &mut Section) -> Result<(), Failed> {
        if section.open_scopes.len() >= self.limits.nesting {
            let error = Limit::Nesting.refusal(self.limits.nesting, "start condition scopes are nested too deeply");
            return Err(self.diagnostics.fail(error.at(brace)));
        }
        section.open_scopes.extend(section.prefix.take().map(|prefix| Scope { span: prefix.span.to(brace), ..prefix }));
        Ok(())
    }

    fn rule(&mut self, section: &mut Section) -> Result<(), Failed> {
        let (start, conditions) = (self.at, section.conditions().to_vec());
        (section.has_rules, section.prefix) = (true, None);
        match self.pattern() {
            Ok(pattern) => self.add_rule(pattern, conditions),
            Err(error) if self.total_size > self.limits.nfa_states => return Err(self.diagnostics.fail(error)),
            Err(error) => {
                section.shared_action = None;
                return self.skip_rule(error, start);
            }
        }
        self.action(section)
    }

    fn add_rule(&mut self, pattern: Pattern, mut conditions: Vec<ConditionId>) {
        if conditions.is_empty() {
            let inclusive = self.spec.conditions.iter().enumerate().filter(|(_, condition)| !condition.exclusive);
            conditions.extend(inclusive.map(|(index, _)| ConditionId::new(index)));
        }
        // Each is one ε-move, far smaller than a state.
        self.total_size += conditions.len() / 16;
        let Pattern { span, at_line_start, head, trail } = pattern;
        let action = ActionId::new(self.spec.actions.len());
        self.spec.rules.push(Rule { span, conditions, at_line_start, head, trail, action });
    }

    /// Reports a fault in the rule at `start`, and skips to where its action seems to end.
    fn skip_rule(&mut self, error: Diagnostic, start: usize) -> Result<(), Failed> {
        self.recover(error)?;
        self.at = start;
        let line = self.rest_of_line();
        let text = self.source.slice(line);
        let brace = text.match_indices('{').find(|&(at, _)| text[..at].ends_with([' ', '\t']));
        let reported = self.diagnostics.items.len();
        match brace {
            Some((at, _)) => self.at += at,
            None => self.at = line.end,
        }
        self.action_code().map(drop).inspect_err(|_| self.diagnostics.items.truncate(reported))
    }

    fn end_rule(&mut self, span: Span, section: &mut Section) -> Result<(), Failed> {
        let action = Some(ActionId::new(self.spec.actions.len()));
        let mut conditions = section.conditions().to_vec();
        if conditions.is_empty() && section.prefix.is_none() {
            let all = (0..self.spec.conditions.len()).map(ConditionId::new);
            conditions.extend(all.filter(|id| self.spec.conditions[id.index()].end_action.is_none()));
            if conditions.is_empty() {
                let warning = Diagnostic::warning("every start condition already has an `<<EOF>>` rule");
                self.report(warning.label(span, "so this one is never run"));
            }
        }
        for id in conditions {
            let condition = &mut self.spec.conditions[id.index()];
            if condition.end_action.is_none() {
                condition.end_action = action;
                continue;
            }
            let message = format!("start condition {} already has an `<<EOF>>` rule", quote(&condition.name));
            let note = "the first one counts; one with no start conditions takes all that have none so far";
            self.report(Diagnostic::warning(message).at(span).note(note));
        }
        (section.has_rules, section.prefix) = (true, None);
        if !self.source.slice(self.rest()).chars().next().is_none_or(|next| next.is_ascii_whitespace()) {
            let error = Diagnostic::error("`<<EOF>>` must be a whole pattern").at(span);
            let error = self.source.explain_stray(self.rest_of_line()).unwrap_or(error);
            return self.skip_rule(error, span.start);
        }
        self.action(section)
    }

    fn action(&mut self, section: &mut Section) -> Result<(), Failed> {
        let start = self.item(Syntax::action_start);
        section.shared_action = None;
        let code = match start.rule() {
            Syntax::same_action => {
                section.shared_action = Some(start.span());
                self.after_bar(start.span());
                return Ok(());
            }
            Syntax::code_open => self.code_block(start.span())?,
            _ => self.action_code()?,
        };
        self.spec.actions.push(code);
        Ok(())
    }

    /// Flex drops the rest of the line after a `|` action, so `a | b` silently loses `b`.
    fn after_bar(&mut self, bar: Span) {
        let rest = self.trim(self.rest_of_line());
        let text = self.source.slice(rest);
        if text.starts_with("/*") {
            self.at = rest.start;
            return;
        }
        if !text.is_empty() && !text.starts_with("//") {
            let warning =
                Diagnostic::warning("a blank ends the pattern, so this `|` means \"the action of the next rule\"")
                    .at(bar)
                    .label(rest, "and this is ignored")
                    .help("for a choice between patterns, remove the blanks around `|`");
            self.report(warning);
        }
        self.skip_line();
    }

    fn finish_rules(&mut self, section: Section) -> Result<(), Failed> {
        if let Some(scope) = section.open_scopes.last() {
            self.recover(
                Diagnostic::error("this scope is never closed").at(scope.span).help("add `}` after its rules"),
            )?;
        }
        if let Some(prefix) = section.prefix {
            self.recover(Diagnostic::error("no pattern follows these start conditions").at(prefix.span))?;
        }
        if let Some(bar) = section.shared_action {
            let error = Diagnostic::error("`|` means \"the action of the next rule\", but this is the last rule");
            self.recover(error.at(bar).help("write `;` for an action that does nothing"))?;
        }
        let options = &self.spec.options;
        self.spec.options.uses_reject =
            !options.no_actions && (options.uses_reject || self.spec.says_reject(self.source));
        Ok(())
    }
}
