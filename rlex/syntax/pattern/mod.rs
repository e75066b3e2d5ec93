//! Builds one rule's pattern from its lexemes.
//!
//! Two stacks take the place of recursion: one of the definitions being read, and one of the open groups.

mod budget;
mod definitions;
mod group;

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::charset::{CharSet, range};
use super::lexeme::Lexeme;
use super::reader::{Reader, quote};
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;
use definitions::Expansion;
use group::{Flags, Group, Piece};

pub struct Pattern {
    pub span: Span,
    pub at_line_start: bool,
    pub head: Hir,
    pub trail: Option<Hir>,
}

struct Parser<'r, 'a> {
    reader: &'r mut Reader<'a>,
    start: usize,
    expansions: Vec<Expansion>,
    group: Group,
    outer_groups: Vec<Group>,
    at_line_start: bool,
    /// What came before `/` or `$`.
    head: Option<Piece>,
    /// The set that was read last, which `{-}` and `{+}` may still change.
    last_set: Option<CharSet>,
    /// The size so far, with definitions written out.
    size: usize,
}

impl Reader<'_> {
    /// Reads up to the blank that ends the pattern.
    pub fn pattern(&mut self) -> Result<Pattern, Diagnostic> {
        let flags = Flags { ignore_case: self.spec.options.case_insensitive, ..Flags::default() };
        let mut parser = Parser {
            start: self.at,
            group: Group::new(Span::new(self.at, self.at), flags),
            reader: self,
            expansions: Vec::new(),
            outer_groups: Vec::new(),
            at_line_start: false,
            head: None,
            last_set: None,
            size: 0,
        };
        parser.parse().map_err(|error| match parser.expansions.first() {
            Some(used) if error.labels.first().is_some_and(|label| label.span.start < parser.start) => {
                error.label(used.reference, "used here")
            }
            _ => error,
        })
    }
}

impl Parser<'_, '_> {
    fn parse(&mut self) -> Result<Pattern, Diagnostic> {
        let mut loop_end = None;
        loop {
            let (lexeme, span) = self.next()?;
            let last_set = self.last_set.take();
            let is_lazy = loop_end == Some(span.start) && matches!(*lexeme, Lexeme::Repeat(0, Some(1)));
            self.reader.diagnostics.items.extend(is_lazy.then(|| not_lazy(span)));
            loop_end = matches!(*lexeme, Lexeme::Repeat(_, None)).then_some(span.end);
            match &*lexeme {
                Lexeme::Gap => return self.finish(span),
                Lexeme::Run(characters) => {
                    let (first, last) = characters.split_at(characters.len() - 1);
                    [first, last].iter().filter(|text| !text.is_empty()).try_for_each(|text| self.text(text))?;
                }
                Lexeme::Quoted(characters) => self.text(characters)?,
                Lexeme::Set(set) => self.set(set.clone())?,
                Lexeme::Dot if self.group.flags.dot_matches_newline => {
                    self.set(self.reader.complement(&CharSet::empty()))?
                }
                Lexeme::Dot => self.set(self.reader.complement(&range('\n', '\n')))?,
                Lexeme::Union => self.combine(last_set, span, CharSet::union)?,
                Lexeme::Difference => self.combine(last_set, span, CharSet::difference)?,
                Lexeme::Reference => self.expand(span)?,
                &Lexeme::Repeat(min, max) => self.repeat(span, min, max, false)?,
                &Lexeme::Count(min, max) => self.repeat(span, min, max, true)?,
                Lexeme::Open => self.open(span, self.group.flags.within(self.reader.source.slice(span)))?,
                Lexeme::Close => self.close_parenthesis(span)?,
                Lexeme::Bar => {
                    self.require_operand(Some(span))?;
                    self.group.end_branch();
                    self.group.last_bar = Some(span);
                }
                Lexeme::Slash => self.end_head(span)?,
                Lexeme::Caret if self.is_at_start() => self.at_line_start = true,
                Lexeme::Caret => self.text(&['^'])?,
                Lexeme::Dollar if self.is_at_end() => {
                    self.end_head(span)?;
                    self.text(&['\n'])?;
                }
                Lexeme::Dollar => self.text(&['$'])?,
                Lexeme::Comment => {}
            }
        }
    }

    /// The next lexeme that counts. Definitions that have run out are closed on the way.
    fn next(&mut self) -> Result<(Rc<Lexeme>, Span), Diagnostic> {
        loop {
            while self.expansions.last().is_some_and(|expansion| expansion.rest.range().is_empty()) {
                self.end_expansion()?;
            }
            let (lexeme, span) = self.read()?;
            let rest = self.expansions.last().map_or(self.reader.rest(), |expansion| expansion.rest);
            let following = self.reader.source.slice(Span::new(span.end, rest.end));
            let skips = self.group.flags.skip_blanks;
            let (end, counts) = match *lexeme {
                Lexeme::Gap if skips && !span.range().is_empty() && !following.starts_with("%%\n") => (span.end, false),
                Lexeme::Gap => (span.start, true),
                Lexeme::Slash if skips && following.starts_with('*') => match following[1..].find("*/") {
                    Some(length) => (span.end + length + "**/".len(), false),
                    None => return Err(Diagnostic::error("this comment is never closed").at(span)),
                },
                _ => (span.end, true),
            };
            *self.expansions.last_mut().map_or(&mut self.reader.at, |expansion| &mut expansion.rest.start) = end;
            self.spend(1 + (end - span.end.min(end)))?;
            if counts {
                return Ok((lexeme, span));
            }
        }
    }

    fn read(&mut self) -> Result<(Rc<Lexeme>, Span), Diagnostic> {
        let ignore_case = self.group.flags.ignore_case;
        let rest = self.expansions.last().map_or(self.reader.rest(), |expansion| expansion.rest);
        if let Some(known) = self.reader.lexemes.get(&(rest.start, ignore_case)) {
            return Ok(known.clone());
        }
        let (lexeme, span) = self.reader.lexeme(rest, ignore_case)?;
        let lexeme = Rc::new(lexeme);
        if !self.expansions.is_empty() {
            self.reader.lexemes.insert((rest.start, ignore_case), (Rc::clone(&lexeme), span));
        }
        Ok((lexeme, span))
    }

    fn is_at_start(&self) -> bool {
        let is_empty = self.group.pieces.is_empty() && self.group.last_bar.is_none();
        is_empty && self.outer_groups.is_empty() && self.head.is_none() && !self.at_line_start
    }

    fn is_at_end(&self) -> bool {
        let next = self.reader.source.slice(self.reader.rest()).chars().next();
        self.outer_groups.is_empty()
            && self.expansions.iter().all(|expansion| expansion.rest.range().is_empty())
            && next.is_none_or(|next| next.is_ascii_whitespace())
    }

    fn text(&mut self, characters: &[char]) -> Result<(), Diagnostic> {
        self.spend(characters.len().saturating_sub(1))?;
        let pattern = if self.group.flags.ignore_case {
            let any_case = |&one: &char| self.reader.set_pattern(self.reader.fold_case(&range(one, one)));
            Hir::concat(characters.iter().map(any_case).collect())
        } else if self.reader.spec.options.bytes {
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
        self.push(Piece::leaf(self.reader.set_pattern(set), 1))
    }

    fn combine(
        &mut self,
        left: Option<CharSet>,
        operator: Span,
        apply: fn(&mut CharSet, &CharSet),
    ) -> Result<(), Diagnostic> {
        let (right, _) = self.next()?;
        let (Some(mut set), Lexeme::Set(right)) = (left, &*right) else {
            let message = format!("`{}` needs a class in brackets on each side", self.reader.source.slice(operator));
            return Err(Diagnostic::error(message).at(operator).help("for the consonants, write `[a-z]{-}[aeiou]`"));
        };
        apply(&mut set, right);
        self.group.pieces.pop();
        self.set(set)
    }

    fn repeat(&mut self, operator: Span, min: u32, max: Option<u32>, is_count: bool) -> Result<(), Diagnostic> {
        let (options, pieces) = (&self.reader.spec.options, &mut self.group.pieces);
        let Some(mut operand) = pieces.pop() else {
            let text = quote(self.reader.source.slice(operator));
            let error = Diagnostic::error(format!("there is nothing before {text} to repeat")).at(operator);
            let is_after_parenthesis = self.reader.source.text()[..operator.start].ends_with('(');
            return Err(error.help(if is_after_parenthesis && text == "`?`" {
                "groups with `?` are `(?i:…)`, `(?s:…)`, `(?x:…)` and `(?#…)`; to look ahead, write `head/trail`".into()
            } else {
                format!("to match the text, put it in quotes: `\"{}\"`", text.trim_matches('`'))
            }));
        };
        if is_count && (options.posix_compat || options.lex_compat) {
            operand = Piece::sequence(pieces.drain(..).chain([operand]).collect());
        }
        self.push(operand.repeat(min, max))
    }

    fn open(&mut self, opener: Span, flags: Flags) -> Result<(), Diagnostic> {
        self.check_depth(self.outer_groups.len() + 1)?;
        self.outer_groups.push(std::mem::replace(&mut self.group, Group::new(opener, flags)));
        Ok(())
    }

    fn close_parenthesis(&mut self, closer: Span) -> Result<(), Diagnostic> {
        if !self.reader.source.slice(self.group.opener).starts_with('(') {
            let error = Diagnostic::error("this `)` closes nothing").at(closer);
            return Err(error.help("to match the character, write `\")\"`"));
        }
        self.close(None)
    }

    fn close(&mut self, name: Option<&str>) -> Result<(), Diagnostic> {
        self.require_operand(None)?;
        let piece = self.group.take();
        if let Some(outer) = self.outer_groups.pop() {
            self.group = outer;
        }
        self.last_set = None;
        self.push(if name.is_some() { piece.kept_apart(name) } else { piece })
    }

    /// At `/`, or at the `$` that stands for `/\n`.
    fn end_head(&mut self, operator: Span) -> Result<(), Diagnostic> {
        let text = self.reader.source.slice(operator);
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

    fn finish(&mut self, gap: Span) -> Result<Pattern, Diagnostic> {
        let is_blank = matches!(self.reader.source.slice(gap), " " | "\t");
        if let Some(expansion) = self.expansions.last() {
            let rest = self.reader.source.slice(expansion.rest);
            let help = if rest.trim_start().starts_with("/*") || rest.trim_start().starts_with("//") {
                "a definition takes the rest of its line; move the comment to a line of its own"
            } else {
                "to match a blank, write `\" \"`; otherwise remove it"
            };
            return Err(Diagnostic::error("a definition cannot hold a bare blank").at(gap).help(help));
        }
        if !self.outer_groups.is_empty() {
            let error = self.unclosed_group();
            return Err(if is_blank {
                error.label(gap, "this blank ends the pattern; to match one, write `\" \"`")
            } else {
                error
            });
        }
        self.require_operand(None)?;
        let last = self.group.take();
        self.check_size(last.size)?;
        let (head, trail) = match self.head.take() {
            Some(head) => (head.pattern, Some(last.pattern)),
            None => (last.pattern, None),
        };
        Ok(Pattern { span: self.so_far(), at_line_start: self.at_line_start, head, trail })
    }

    fn unclosed_group(&self) -> Diagnostic {
        let error = Diagnostic::error("this `(` is never closed").at(self.group.opener);
        error.help("add `)`; to match the character, write `\"(\"`")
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
                .at(if self.group.opener.range().is_empty() { self.so_far() } else { self.group.opener })
                .help("to match an operator, put it in quotes; `\"\"` matches the empty text"),
        })
    }

    fn push(&mut self, piece: Piece) -> Result<(), Diagnostic> {
        self.check_depth(piece.depth)?;
        self.check_size(piece.size)?;
        self.group.pieces.push(piece);
        Ok(())
    }

    fn so_far(&self) -> Span {
        Span::new(self.start, self.reader.at)
    }
}

fn not_lazy(question_mark: Span) -> Diagnostic {
    Diagnostic::warning("`?` does not make a repeat lazy: the longest match always wins")
        .at(question_mark)
        .help("keep the closing text out of the repeat, as `<[^>]*>` does, or use a start condition")
}
