//! Builds one rule's pattern from its lexemes. A stack of open groups takes the place of recursion.

use regex_syntax::hir::Hir;

use super::charset::{CharSet, complement, fold_case, range, set_pattern};
use super::group::{Group, Piece};
use super::lexeme::Lexeme;
use crate::common::diagnostic::{Diagnostic, quote};
use crate::common::limits::{Limit, Limits};
use crate::common::source::{Source, Span};
use crate::rlex::spec::Options;
use crate::rlex::syntax::{Flags, too_large};

pub struct Built {
    pub at_line_start: bool,
    pub head: Hir,
    pub trail: Option<Hir>,
}

/// `{-}` or `{+}`, waiting for its second set.
struct SetOperation {
    left: CharSet,
    operator: Span,
    apply: fn(&mut CharSet, &CharSet),
}

pub struct Builder<'a> {
    source: &'a Source,
    options: &'a Options,
    limits: &'a Limits,
    /// The part of the rule's own text that has been read.
    pub so_far: Span,
    /// The size so far, with definitions written out.
    pub size: usize,
    /// That of the rules before.
    size_before: usize,
    group: Group,
    outer_groups: Vec<Group>,
    last_closer: Span,
    at_line_start: bool,
    /// What came before `/` or `$`.
    head: Option<Piece>,
    /// The set that was read last, which `{-}` and `{+}` may still change.
    last_set: Option<CharSet>,
    operation: Option<SetOperation>,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source, options: &'a Options, limits: &'a Limits, start: usize, size_before: usize) -> Self {
        let so_far = Span::new(start, start);
        Self {
            source,
            options,
            limits,
            so_far,
            size: 0,
            size_before,
            group: Group::new(so_far, Flags { ignore_case: options.case_insensitive, ..Flags::default() }),
            outer_groups: Vec::new(),
            last_closer: so_far,
            at_line_start: false,
            head: None,
            last_set: None,
            operation: None,
        }
    }

    pub fn flags(&self) -> Flags {
        self.group.flags
    }

    /// `is_last` says that the pattern ends with this lexeme.
    pub fn add(&mut self, lexeme: &Lexeme, span: Span, is_last: bool) -> Result<(), Diagnostic> {
        if let Lexeme::Set(right) = lexeme
            && let Some(SetOperation { mut left, apply, .. }) = self.operation.take()
        {
            apply(&mut left, right);
            self.group.pieces.pop();
            return self.set(left);
        }
        let (last_set, bytes) = (self.end_set()?, self.options.bytes);
        match lexeme {
            Lexeme::Run(characters) => {
                let (first, last) = characters.split_at(characters.len() - 1);
                [first, last].iter().filter(|text| !text.is_empty()).try_for_each(|text| self.text(text))?;
            }
            Lexeme::Quoted(characters) => self.text(characters)?,
            Lexeme::Set(set) => self.set(set.clone())?,
            Lexeme::Dot if self.group.flags.dot_matches_newline => self.set(complement(&CharSet::empty(), bytes))?,
            Lexeme::Dot => self.set(complement(&range('\n', '\n'), bytes))?,
            Lexeme::Union | Lexeme::Difference => {
                let apply = if matches!(lexeme, Lexeme::Union) { CharSet::union } else { CharSet::difference };
                let left = last_set.ok_or_else(|| self.needs_sets(span))?;
                self.operation = Some(SetOperation { left, operator: span, apply });
            }
            &Lexeme::Repeat(min, max) => self.repeat(span, min, max, false)?,
            &Lexeme::Count(min, max) => self.repeat(span, min, max, true)?,
            Lexeme::Open => self.open(span, self.source.slice(span))?,
            Lexeme::Close => {
                self.last_closer = span;
                self.close(None)?;
            }
            Lexeme::Bar => {
                self.require_operand(Some(span))?;
                self.group.end_branch();
                self.group.last_bar = Some(span);
            }
            Lexeme::Slash => self.end_head(span)?,
            Lexeme::Caret if self.is_at_start() => self.at_line_start = true,
            Lexeme::Caret => self.text(&['^'])?,
            Lexeme::Dollar if is_last && self.outer_groups.is_empty() => {
                self.end_head(span)?;
                self.text(&['\n'])?;
            }
            Lexeme::Dollar => self.text(&['$'])?,
            Lexeme::Comment => {}
        }
        Ok(())
    }

    fn is_at_start(&self) -> bool {
        let is_empty = self.group.pieces.is_empty() && self.group.last_bar.is_none();
        is_empty && self.outer_groups.is_empty() && self.head.is_none() && !self.at_line_start
    }

    fn text(&mut self, characters: &[char]) -> Result<(), Diagnostic> {
        self.spend(characters.len().saturating_sub(1))?;
        let pattern = if self.group.flags.ignore_case {
            let any_case =
                |&one: &char| set_pattern(fold_case(&range(one, one), self.options.bytes), self.options.bytes);
            Hir::concat(characters.iter().map(any_case).collect())
        } else if self.options.bytes {
            Hir::literal(characters.iter().map(|&byte| byte as u8).collect::<Vec<u8>>())
        } else {
            Hir::literal(characters.iter().collect::<String>().into_bytes())
        };
        self.push(Piece::leaf(pattern, characters.len()))
    }

    fn set(&mut self, set: CharSet) -> Result<(), Diagnostic> {
        const RANGES_PER_NODE: usize = 16;
        self.spend(set.ranges().len() / RANGES_PER_NODE)?;
        self.last_set = Some(set.clone());
        self.push(Piece::leaf(set_pattern(set, self.options.bytes), 1))
    }

    /// Something other than a set comes next. Gives the set that was read last, if any.
    fn end_set(&mut self) -> Result<Option<CharSet>, Diagnostic> {
        match &self.operation {
            Some(operation) => Err(self.needs_sets(operation.operator)),
            None => Ok(self.last_set.take()),
        }
    }

    fn needs_sets(&self, operator: Span) -> Diagnostic {
        let message = format!("`{}` needs a class in brackets on each side", self.source.slice(operator));
        Diagnostic::error(message).at(operator).help("for the consonants, write `[a-z]{-}[aeiou]`")
    }

    fn repeat(&mut self, operator: Span, min: u32, max: Option<u32>, is_count: bool) -> Result<(), Diagnostic> {
        let (options, pieces) = (self.options, &mut self.group.pieces);
        let Some(mut operand) = pieces.pop() else {
            let text = quote(self.source.slice(operator));
            let error = Diagnostic::error(format!("there is nothing before {text} to repeat")).at(operator);
            let is_after_parenthesis = self.source.text()[..operator.start].ends_with('(');
            return Err(error.help(if is_after_parenthesis && text == "`?`" {
                "groups with `?` are `(?i:…)`, `(?s:…)`, `(?x:…)` and `(?#…)`; to look ahead, write `head/trail`".into()
            } else {
                let signs = quote(signs_from(self.source, operator));
                format!("to match the text, put it in quotes: `\"{}\"`", signs.trim_matches('`'))
            }));
        };
        if is_count && (options.posix_compat || options.lex_compat) {
            operand = Piece::sequence(pieces.drain(..).chain([operand]).collect());
        }
        self.push(operand.repeat(min, max))
    }

    /// `flags` is text such as `?i:`.
    pub fn open(&mut self, opener: Span, flags: &str) -> Result<(), Diagnostic> {
        self.end_set()?;
        self.check_depth(self.outer_groups.len() + 1)?;
        let group = Group::new(opener, self.group.flags.within(flags));
        self.outer_groups.push(std::mem::replace(&mut self.group, group));
        Ok(())
    }

    /// At `)`, or at the end of the definition that `reference` names.
    pub fn close(&mut self, reference: Option<Span>) -> Result<(), Diagnostic> {
        self.end_set()?;
        let Some(outer) = self.outer_groups.pop() else {
            let error = Diagnostic::error("this `)` closes nothing").at(self.last_closer);
            return Err(error.help("to match the character, write `\")\"`"));
        };
        self.require_operand(None)?;
        let mut group = std::mem::replace(&mut self.group, outer);
        let piece = group.take();
        if reference == Some(group.opener) {
            return self.push(piece.kept_apart(Some(self.source.slice(group.opener).trim_matches(['{', '}']))));
        }
        if reference == Some(self.group.opener) {
            // The definition has left a group open, and a message should blame the `(` that can be seen.
            self.group.opener = group.opener;
        }
        self.push(piece)
    }

    /// At `/`, or at the `$` that stands for `/\n`.
    fn end_head(&mut self, operator: Span) -> Result<(), Diagnostic> {
        let text = self.source.slice(operator);
        let fault = |message: &str| {
            Err(Diagnostic::error(message).at(operator).help(format!("to match the character, write `\"{text}\"`")))
        };
        if !self.outer_groups.is_empty() {
            return fault("trailing context cannot start inside parentheses or a definition");
        } else if self.head.is_some() {
            return fault("a pattern can have only one trailing context, by `/` or by `$`");
        } else if self.group.pieces.is_empty() && self.group.last_bar.is_none() {
            return fault(&format!("`{text}` needs a pattern before it"));
        }
        self.require_operand(None)?;
        self.head = Some(self.group.take());
        self.group.opener = operator;
        Ok(())
    }

    pub fn finish(&mut self) -> Result<Built, Diagnostic> {
        self.end_set()?;
        if !self.outer_groups.is_empty() {
            let error = Diagnostic::error("this `(` is never closed").at(self.group.opener);
            let error = error.help("add `)`; to match the character, write `\"(\"`");
            let end = self.so_far.end;
            if !self.source.text()[end..].starts_with([' ', '\t']) || self.group.opener.start < self.so_far.start {
                return Err(error);
            }
            return Err(
                error.label(Span::new(end, end + 1), "this blank ends the pattern; to match one, write `\" \"`")
            );
        }
        self.spend(1)?;
        self.require_operand(None)?;
        let last = self.group.take();
        self.check_size(last.size)?;
        let (head, trail) = match self.head.take() {
            Some(head) => (head.pattern, Some(last.pattern)),
            None => (last.pattern, None),
        };
        Ok(Built { at_line_start: self.at_line_start, head, trail })
    }

    /// Fails if the branch that ends here is empty.
    fn require_operand(&self, bar: Option<Span>) -> Result<(), Diagnostic> {
        if !self.group.pieces.is_empty() {
            return Ok(());
        }
        Err(match bar.or(self.group.last_bar) {
            Some(bar) => Diagnostic::error("`|` needs a pattern on each side, with no blank between")
                .at(bar)
                .help("`a?` makes `a` optional, and `\"|\"` matches the character"),
            None => Diagnostic::error("a pattern is missing here")
                .at(if self.group.opener.range().is_empty() { self.so_far } else { self.group.opener })
                .help("to match an operator, put it in quotes; `\"\"` matches the empty text"),
        })
    }

    fn push(&mut self, piece: Piece) -> Result<(), Diagnostic> {
        self.check_depth(piece.depth)?;
        self.check_size(piece.size)?;
        self.group.pieces.push(piece);
        Ok(())
    }

    pub fn check_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        let limit = self.limits.nesting;
        let refusal = || Limit::Nesting.refusal(limit, "this pattern is nested too deeply").at(self.so_far);
        if depth > limit { Err(refusal()) } else { Ok(()) }
    }

    fn check_size(&self, size: usize) -> Result<(), Diagnostic> {
        let limit = self.limits.pattern_size;
        let message = "this pattern is too large once its definitions and counts are written out";
        if size > limit { Err(Limit::PatternSize.refusal(limit, message).at(self.so_far)) } else { Ok(()) }
    }

    /// Counts work and memory, against the limits on one pattern and on all together.
    pub fn spend(&mut self, size: usize) -> Result<(), Diagnostic> {
        self.size += size;
        if self.size_before + self.size > self.limits.nfa_states {
            return Err(too_large(self.limits, self.so_far));
        }
        self.check_size(self.size)
    }
}

/// The `+=` that starts with this `+`, if the alternative holds only such signs. Otherwise the operator alone.
fn signs_from(source: &Source, operator: Span) -> &str {
    let rest = source.text()[operator.end..].trim_start_matches(|c| "+-*/%=<>!&^~:?@#".contains(c));
    let is_whole = rest.chars().next().is_none_or(|next| next.is_whitespace() || matches!(next, '|' | ')'));
    source.slice(if is_whole { Span::new(operator.start, source.text().len() - rest.len()) } else { operator })
}
