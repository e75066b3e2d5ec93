//! From the tokens of a pattern to its meaning.
//!
//! This file writes out the [`definitions`], [`lexeme`] gives each token its meaning, and the [`builder`] joins those,
//! a [`group`] at a time. The [`decoder`] reads text and escapes, and [`class`] reads brackets into a [`charset`].

mod builder;
mod charset;
mod class;
mod decoder;
mod definitions;
mod group;
mod lexeme;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, quote};
use crate::common::limits::{Limit, Limits};
use crate::common::source::Span;
use crate::rlex::syntax::tree::{Kind, Node, Pattern};
use builder::Builder;
pub use builder::Built;
pub use decoder::Decoder;
pub use definitions::Definitions;
use definitions::Expansion;
use lexeme::{Lexeme, lexeme};

/// Reads the patterns of one file.
pub struct Patterns<'a> {
    pub decoder: Decoder<'a>,
    definitions: &'a Definitions<'a>,
    limits: &'a Limits,
    /// The lexemes of definitions, by offset and whether case is ignored. Each use of a definition needs them again.
    lexemes: FxHashMap<(usize, bool), Lexeme>,
    /// The size of all the rules so far, with definitions written out.
    pub total_size: usize,
}

/// The progress of one pattern.
struct Walk<'a> {
    builder: Builder<'a>,
    /// The rule's own tokens that are left.
    tokens: &'a [Node],
    expansions: Vec<Expansion<'a>>,
    /// Where the last token ends, if it is `*` or `+`.
    loop_end: Option<usize>,
}

impl<'a> Patterns<'a> {
    pub fn new(decoder: Decoder<'a>, definitions: &'a Definitions<'a>, limits: &'a Limits) -> Self {
        Self { decoder, definitions, limits, lexemes: FxHashMap::default(), total_size: 0 }
    }

    pub fn build(&mut self, pattern: &'a Pattern) -> Result<Built, Diagnostic> {
        let Decoder { source, options, .. } = self.decoder;
        let builder = Builder::new(source, options, self.limits, pattern.span.start, self.total_size);
        let mut walk = Walk { builder, tokens: &pattern.tokens, expansions: Vec::new(), loop_end: None };
        let built =
            self.all_tokens(&mut walk).and_then(|()| self.require_whole(pattern)).and_then(|()| walk.builder.finish());
        self.total_size += walk.builder.size;
        built.map_err(|error| match error.labels.first() {
            Some(label) if label.span.start < pattern.span.start => {
                error.label(walk.expansions.first().map_or(pattern.span, |used| used.reference), "used here")
            }
            _ => error,
        })
    }

    fn all_tokens(&mut self, walk: &mut Walk<'a>) -> Result<(), Diagnostic> {
        loop {
            let Some(expansion) = walk.expansions.last_mut() else {
                let Some(token) = walk.tokens.split_off_first() else { return Ok(()) };
                walk.builder.so_far.end = token.span.end;
                self.token(walk, token)?;
                continue;
            };
            if let Some(token) = expansion.tokens.split_off_first() {
                self.token(walk, token)?;
                continue;
            }
            self.require_whole(expansion.pattern)?;
            if expansion.closes_group {
                walk.builder.close(Some(expansion.reference))?;
            }
            walk.expansions.pop();
        }
    }

    fn require_whole(&self, pattern: &Pattern) -> Result<(), Diagnostic> {
        let refusal = || Limit::PatternSize.refusal(self.limits.pattern_size, "this pattern is too long");
        if pattern.is_cut { Err(refusal().at(pattern.span)) } else { Ok(()) }
    }

    fn token(&mut self, walk: &mut Walk<'a>, token: &Node) -> Result<(), Diagnostic> {
        let (span, flags, text) = (token.span, walk.builder.flags(), self.decoder.text(token));
        walk.builder.spend(1)?;
        if walk.loop_end.take() == Some(span.start) && token.kind == Kind::question {
            self.decoder.report(not_lazy(span));
        }
        match token.kind {
            Kind::block_comment if flags.skip_blanks && !text[2..].ends_with("*/") => {
                return Err(Diagnostic::error("this comment is never closed").at(token.prefix(1)));
            }
            Kind::gap | Kind::block_comment if flags.skip_blanks => return Ok(()),
            Kind::gap | Kind::block_comment => return Err(bare_blank(span, &self.decoder.source.text()[span.start..])),
            Kind::reference => return self.expand(walk, span),
            Kind::property | Kind::unicode => {
                if let Some(kind) = self.braces_after_letter(token) {
                    self.token(walk, &Node::leaf(Kind::escaped, token.prefix(2)))?;
                    return self.token(walk, &Node::leaf(kind, Span::new(span.start + 2, span.end)));
                }
            }
            _ => {}
        }
        let is_last = walk.tokens.is_empty() && walk.expansions.iter().all(|expansion| expansion.tokens.is_empty());
        let own;
        let meaning = match self.lexemes.entry((span.start, flags.ignore_case)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(_) if walk.expansions.is_empty() => {
                own = lexeme(&mut self.decoder, token, flags.ignore_case)?;
                &own
            }
            Entry::Vacant(place) => place.insert(lexeme(&mut self.decoder, token, flags.ignore_case)?),
        };
        walk.loop_end = matches!(meaning, Lexeme::Repeat(_, None)).then_some(span.end);
        walk.builder.add(meaning, span, is_last)
    }

    fn expand(&mut self, walk: &mut Walk<'a>, reference: Span) -> Result<(), Diagnostic> {
        let expansion = self.definitions.expand(reference, &walk.expansions, self.decoder.options.lex_compat)?;
        walk.builder.check_depth(walk.expansions.len() + 1)?;
        let (opener, after_opener) = (expansion.opener, expansion.after_opener);
        walk.expansions.push(expansion);
        opener.map_or(Ok(()), |flags| walk.builder.open(reference, flags))?;
        after_opener.map_or(Ok(()), |text| self.token(walk, &Node::leaf(Kind::plain_run, text)))
    }

    /// Flex reads `\p{L}` as `p` and the definition `L`, and `\u{3}` as `uuu`. Where that reading holds, this gives the
    /// kind of token that the braces are.
    fn braces_after_letter(&mut self, token: &Node) -> Option<Kind> {
        let (text, bytes) = (self.decoder.text(token), self.decoder.options.bytes);
        let (letter, inside) = (&text[1..2], &text[3..text.len() - 1]);
        let (kind, reading) = if self.definitions.contains(inside) {
            (Kind::reference, format!("`{letter}` and then the definition {}", quote(inside)))
        } else if bytes && inside.bytes().all(|byte| byte.is_ascii_digit()) {
            (Kind::count, format!("a repeated `{letter}`, since this scanner matches bytes"))
        } else {
            return None;
        };
        let warning = Diagnostic::warning(format!("as in Flex, {} is read as {reading}", quote(text))).at(token.span);
        self.decoder.report(if bytes { warning } else { warning.help("for its Unicode meaning, put it in brackets") });
        Some(kind)
    }
}

fn bare_blank(blank: Span, rest: &str) -> Diagnostic {
    let is_comment = ["/*", "//"].iter().any(|opener| rest.trim_start_matches([' ', '\t']).starts_with(opener));
    let help = match is_comment {
        true => "a definition takes the rest of its line; move the comment to a line of its own",
        false => "to match a blank, write `\" \"`; otherwise remove it",
    };
    let fault = if rest.starts_with('/') { "a comment" } else { "a bare blank" };
    Diagnostic::error(format!("a definition cannot hold {fault}")).at(blank).help(help)
}

fn not_lazy(question_mark: Span) -> Diagnostic {
    Diagnostic::warning("`?` does not make a repeat lazy: the longest match always wins")
        .at(question_mark)
        .help("keep the closing text out of the repeat, as `<[^>]*>` does, or use a start condition")
}
