//! The first section: definitions, start conditions, options and code.

use super::grammar::{Node, Rule};
use super::reader::{Reader, quote};
use crate::common::code::significant_tokens;
use crate::common::diagnostic::{Diagnostic, Failed, closest};
use crate::common::source::Span;
use crate::rlex::spec::{Condition, ConditionId, Definition};

impl<'a> Reader<'a> {
    /// Reads up to and including the first `%%` line.
    pub fn declarations(&mut self) -> Result<(), Failed> {
        while !self.at_end() {
            let item = self.item(Rule::declaration);
            match item.rule() {
                Rule::separator => {
                    self.skip_line();
                    return Ok(());
                }
                Rule::code_open => self.code_block(item.span()).map(|code| self.spec.code.prologue.push(code))?,
                Rule::top_open => self.braced_code().map(|code| self.spec.code.top.push(code))?,
                Rule::indentation => self.indented_declaration(item.span())?,
                Rule::options => {
                    item.children().try_for_each(|option| self.option(&option))?;
                    self.end_of_directive()?;
                }
                Rule::conditions => self.declare_conditions(&item)?,
                Rule::definition => self.define(&item)?,
                Rule::block_comment => self.comment(item.span())?,
                Rule::table_size | Rule::line_comment | Rule::line_directive => self.skip_line(),
                Rule::blank_line => {}
                _ => self.unknown_declaration(&item)?,
            }
        }
        Err(self.diagnostics.fail(self.missing_separator()))
    }

    fn indented_declaration(&mut self, indentation: Span) -> Result<(), Failed> {
        let line = self.source.slice(self.rest());
        if line.starts_with('%') && !self.continues_code(&self.spec.code.prologue, indentation)
            || line.starts_with("%%")
        {
            let error = Diagnostic::error("a line that starts with `%` must not be indented")
                .label(indentation, "an indented line is code")
                .help("move it to the first column");
            return self.recover(error);
        }
        let mut prologue = std::mem::take(&mut self.spec.code.prologue);
        let outcome = self.indented_code(indentation, &mut prologue);
        self.spec.code.prologue = prologue;
        outcome
    }

    fn continues_code(&self, code: &[Span], indentation: Span) -> bool {
        code.last().is_some_and(|last| last.end + 1 == indentation.start)
    }

    /// Adds the line that `indentation` begins to `code`, unless it is a comment.
    pub fn indented_code(&mut self, indentation: Span, code: &mut Vec<Span>) -> Result<(), Failed> {
        let continues = self.continues_code(code, indentation);
        if !continues && self.source.slice(self.rest()).starts_with("/*") {
            self.at += "/*".len();
            self.comment(Span::new(indentation.end, self.at))?;
            if self.trim(self.rest_of_line()).range().is_empty() {
                self.skip_line();
                return Ok(());
            }
            return self.code_line().map(|line| code.push(line));
        }
        let line = self.code_line()?;
        match code.last_mut() {
            Some(last) if continues => last.end = line.end,
            _ => code.push(indentation.to(line)),
        }
        Ok(())
    }

    /// Only a comment may follow.
    fn end_of_directive(&mut self) -> Result<(), Failed> {
        let rest = self.trim(self.rest_of_line());
        let text = self.source.slice(rest);
        if text.is_empty() || text.starts_with("/*") || text.starts_with("//") {
            self.at = rest.start;
            return Ok(());
        }
        self.skip_line();
        let error = self.source.explain_stray(rest).unwrap_or_else(|| {
            let error = Diagnostic::error(format!("unexpected {}", quote(text))).at(rest);
            if text.contains('"') {
                error.help("a value is written `name=\"text\"`, on one line, with no `\"` inside")
            } else {
                error
            }
        });
        self.recover(error)
    }

    fn declare_conditions(&mut self, line: &Node<'a>) -> Result<(), Failed> {
        let exclusive = line.child(Rule::exclusive).is_some();
        if line.child(Rule::word).is_none() && self.source.explain_stray(self.rest_of_line()).is_none() {
            self.recover(Diagnostic::error("this line declares no start condition").at(line.span()))?;
        }
        for word in line.children().filter(|child| child.rule() == Rule::word) {
            let (name, span) = (word.text(), word.span());
            let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
            if !is_name || name.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
                let error = Diagnostic::error(format!("{} cannot name a start condition", quote(name)))
                    .at(span)
                    .help("a name has ASCII letters, digits and `_`, and does not start with a digit");
                self.recover(self.source.explain_stray(span).unwrap_or(error))?;
            } else if let Some(earlier) = self.conditions.get(name) {
                let warning =
                    Diagnostic::warning(format!("start condition {} is already declared", quote(name))).at(span);
                self.report(match self.spec.conditions[earlier.index()].span {
                    Some(first) => warning.label(first, "this declaration is the one that counts"),
                    None => warning.note("every scanner has `INITIAL`"),
                });
            } else {
                self.conditions.insert(name, ConditionId::new(self.spec.conditions.len()));
                self.spec.conditions.push(Condition {
                    name: name.into(),
                    span: Some(span),
                    exclusive,
                    end_action: None,
                });
            }
        }
        self.end_of_directive()
    }

    fn define(&mut self, line: &Node<'a>) -> Result<(), Failed> {
        let mut parts = line.children().map(|part| part.span());
        let (Some(name), Some(rest)) = (parts.next(), parts.next()) else { return Ok(()) };
        let (text, mut pattern) = (self.source.slice(name), self.trim(rest));
        let backslashes = self.source.slice(pattern).bytes().rev().take_while(|&byte| byte == b'\\').count();
        if backslashes % 2 == 1 && pattern.end < rest.end {
            pattern.end += 1;
        }
        if pattern.range().is_empty() {
            let error = Diagnostic::error(format!("the definition of {} has no pattern", quote(text))).at(name);
            return self.recover(error.help("write the name and its pattern on one line, as in `DIGIT [0-9]`"));
        }
        if let Some(&earlier) = self.definitions.get(text) {
            let error = Diagnostic::error(format!("{} is defined twice", quote(text))).at(name);
            return self.recover(error.label(self.spec.definitions[earlier].name, "first defined here"));
        }
        self.definitions.insert(text, self.spec.definitions.len());
        self.spec.definitions.push(Definition { name, pattern });
        Ok(())
    }

    fn unknown_declaration(&mut self, line: &Node) -> Result<(), Failed> {
        let text = line.text().split_ascii_whitespace().next().unwrap_or(line.text());
        let word = self.source.clamp(Span::new(line.span().start, line.span().start + text.len()));
        let starts_quoted = text.starts_with(['"', '[']);
        if let Some(error) = self.source.explain_stray(word).filter(|_| !starts_quoted) {
            return self.recover(error);
        }
        if text.starts_with('%') {
            let error = Diagnostic::error(format!("unknown directive {}", quote(text))).at(word);
            return self.recover(match (text, closest(text, ["%option", "%top", "%array", "%pointer"])) {
                ("%}", _) => Diagnostic::error("this `%}` closes nothing").at(word),
                ("%token" | "%type" | "%union" | "%left" | "%right" | "%define" | "%code", _) => {
                    error.help("it belongs in a grammar, which ryacc reads")
                }
                (_, Some(meant)) => error.help(format!("did you mean `{meant}`?")),
                _ => error.note("the directives are `%option`, `%s`, `%x`, `%top{` and `%{`"),
            });
        }
        if text.starts_with(['#', '}']) {
            let error = Diagnostic::error("code must not start in the first column here").at(word);
            return self.recover(error.help("put it between `%{` and `%}`, or indent it"));
        }
        let start = self.first_rule_among_definitions().unwrap_or(word);
        Err(self.diagnostics.fail(rule_before_separator(start)))
    }

    /// A rule such as `while return WHILE;` passes for a definition.
    fn first_rule_among_definitions(&self) -> Option<Span> {
        let has_action = |definition: &&Definition| {
            let last = significant_tokens(self.source, definition.pattern, self.spec.code.dialect).last();
            let text = self.source.slice(definition.pattern);
            last.is_some_and(|last| last.text == ";" && text.len() > 1 || last.text == "}" && text.contains([';', ' ']))
        };
        self.spec.definitions.iter().find(has_action).map(|definition| definition.name)
    }

    fn missing_separator(&self) -> Diagnostic {
        if let Some(rule) = self.first_rule_among_definitions() {
            return rule_before_separator(rule);
        }
        let end = self.source.text().trim_end().len();
        let message = if end == 0 { "the file is empty" } else { "the file has no `%%` line, and so no rules" };
        Diagnostic::error(message)
            .at(Span::new(end, end))
            .help("a scanner is its definitions, a line `%%`, and rules such as `[0-9]+ println!(\"number\");`")
    }
}

fn rule_before_separator(rule: Span) -> Diagnostic {
    Diagnostic::error("a `%%` line is missing before the rules")
        .label(rule, "this looks like a rule, but it is among the definitions")
        .help("add a line `%%` above the first rule; a definition starts with a name, as in `DIGIT [0-9]`")
}
