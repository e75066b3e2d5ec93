//! From a name to its other places, in a grammar and in the scanners that feed it.

use super::document::Document;
use super::names::{Mention, Name};
use crate::common::source::Span;

/// The file that a question is about, and then those that share its tokens. At most one is a grammar.
pub struct Project<'a> {
    pub files: Vec<&'a Document>,
}

/// A span, and the index of its file in the [`Project`].
pub type Place = (usize, Span);

/// Which of the grammars beside a scanner it feeds. `stems` are their file names, without the endings.
pub fn grammar_for(scanner: &Document, stem: &str, stems: &[&str]) -> Option<usize> {
    let module = scanner.scanner()?.parser.as_deref()?;
    let named = |wanted| stems.iter().position(|&stem| stem == wanted);
    named(module).or(named(stem)).or((stems.len() == 1).then_some(0))
}

impl<'a> Project<'a> {
    pub fn grammar(&self) -> Option<&'a Document> {
        self.files.iter().copied().find(|file| file.grammar().is_some())
    }

    /// The name at `offset` of the first file, and its span. A token has the name that the grammar gives it.
    pub fn name_at(&self, offset: usize) -> Option<(Name, Span)> {
        let mention = self.files[0].names().at(offset)?;
        let Name::Variant(variant) = &mention.name else { return Some((mention.name.clone(), mention.span)) };
        let grammar = self.grammar()?.grammar()?;
        let token = grammar.tokens().find(|token| grammar.variant(token) == *variant)?;
        Some((Name::Symbol(token.to_owned()), mention.span))
    }

    /// Every place where `name` is written, with the index of its file.
    pub fn mentions(&self, name: &Name) -> Vec<(usize, &'a Mention)> {
        let variant = self.grammar().and_then(Document::grammar).and_then(|grammar| match name {
            Name::Symbol(text) if grammar.symbols.get(text)?.is_token => Some(Name::Variant(grammar.variant(text))),
            _ => None,
        });
        let mut found = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            let here = match name {
                Name::Symbol(_) if file.scanner().is_some() => variant.clone(),
                Name::Symbol(_) => Some(name.clone()),
                _ => (index == 0).then(|| name.clone()),
            };
            found.extend(here.into_iter().flat_map(|name| file.names().of(name)).map(|mention| (index, mention)));
        }
        found
    }

    /// From the grammar, a token also leads to the scanner's code that gives it. `$2` leads to its symbol.
    pub fn definitions(&self, offset: usize) -> Vec<Place> {
        let grammar = self.files[0].grammar();
        let Some((name, span)) = self.name_at(offset) else {
            let reference = grammar.and_then(|it| it.reference_at(offset));
            return reference.map(|reference| (0, reference.part.word.span)).into_iter().collect();
        };
        let mentions = self.mentions(&name);
        let wanted = mentions.iter().filter(|&&(file, mention)| mention.defines || grammar.is_some() && file != 0);
        let mut places: Vec<Place> = wanted.map(|&(file, mention)| (file, mention.span)).collect();
        if places.len() > 1 {
            places.retain(|&place| place != (0, span));
        }
        // A character needs no declaration, so its uses stand for one.
        if places.is_empty() {
            places.extend(mentions.iter().filter(|(file, _)| *file != 0).map(|&(file, it)| (file, it.span)));
        }
        places
    }

    pub fn references(&self, offset: usize, with_definitions: bool) -> Vec<Place> {
        let mentions = self.name_at(offset).map(|(name, _)| self.mentions(&name)).unwrap_or_default();
        let wanted = mentions.into_iter().filter(|(_, mention)| with_definitions || !mention.defines);
        wanted.map(|(file, mention)| (file, mention.span)).collect()
    }
}
