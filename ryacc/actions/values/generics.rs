//! `%define api.generics`: the parameters that `yyparse` and its kin have beside `'input`.

use super::{Spelling, Values};
use crate::common::code::{Dialect, Token, TokenKind, significant_tokens, split_list};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::spec::{Setting, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GenericKind {
    Lifetime,
    Type,
    Constant,
}

#[derive(Clone, Debug)]
pub struct Generic {
    pub kind: GenericKind,
    pub name: String,
    /// What follows the colon, but for any `?Sized`: the bounds, or the type of a constant.
    pub bounds: String,
    pub may_be_unsized: bool,
    /// As it is written.
    pub declaration: Spelling,
}

impl Values {
    pub fn is_generic(&self, name: &str) -> bool {
        self.generics.iter().any(|generic| generic.name == name)
    }

    /// `Token` has no parameter but `'input`, and the types of `api.ast` have only lifetimes.
    pub(super) fn check_generics(&self, spec: &Spec, diagnostics: &mut Diagnostics) {
        let grammar = &spec.grammar;
        for token in grammar.terminals() {
            let Some(spelling) = self.stack(token).map(|type_id| self.spelling(type_id)) else { continue };
            if let Some(generic) = self.generics.iter().find(|generic| spelling.count_of(&generic.name) > 0) {
                let error = Diagnostic::error(format!("the type of a token cannot name `{}`", generic.name))
                    .note("the scanner makes the tokens, and does not know `api.generics`")
                    .help("give the token a plain value, and convert it in an action");
                let place = spec.tags[token.index()].or(grammar.symbol(token).span);
                diagnostics.push(place.into_iter().fold(error, Diagnostic::at));
            }
        }
        let mut named = self.tree.nodes.iter().flat_map(|node| node.generics.iter().map(move |name| (node, name)));
        if let Some((node, name)) = named.find(|(_, name)| !name.starts_with('\'')) {
            let message = format!("`ast::{}` would need `{name}`, but the tree's types take only lifetimes", node.name);
            let error = Diagnostic::error(message).help("give this nonterminal a tag and actions");
            diagnostics.push(grammar.symbol(node.symbol).span.into_iter().fold(error, Diagnostic::at));
        }
    }
}

/// The lifetimes come first.
pub fn generics(setting: &Setting, diagnostics: &mut Diagnostics) -> Vec<Generic> {
    let list = Source::new("", &setting.text);
    let tokens: Vec<Token> = significant_tokens(&list, Span::new(0, list.text().len()), Dialect::Rust).collect();
    let mut found: Vec<Generic> = Vec::new();
    for piece in split_list(&tokens) {
        let inside = piece[0].span.to(piece[piece.len() - 1].span);
        let span = setting.span.map(|whole| Span::new(whole.start + inside.start, whole.start + inside.end));
        let declaration = Spelling::from_text(list.slice(inside), span);
        let fault = match generic(piece, declaration) {
            None => Diagnostic::error("this is not a parameter of `api.generics`").help(
                "write `'ast`, `B`, `B: Bound` or `const N: usize`, with no default and no `<…>` around the list",
            ),
            Some(new) if new.name == "'input" => {
                Diagnostic::error("the parser always has `'input`").help("leave it out")
            }
            Some(new) if found.iter().any(|old| old.name == new.name) => {
                Diagnostic::error(format!("the parameter `{}` is declared twice", new.name))
            }
            Some(new) => {
                found.push(new);
                continue;
            }
        };
        diagnostics.push(span.into_iter().fold(fault, Diagnostic::at));
    }
    found.sort_by_key(|generic| generic.kind != GenericKind::Lifetime);
    found
}

fn generic(piece: &[Token], declaration: Spelling) -> Option<Generic> {
    let (kind, name, rest) = match piece {
        [name, rest @ ..] if name.kind == TokenKind::Lifetime => (GenericKind::Lifetime, name, rest),
        [word, name, rest @ ..] if word.text == "const" && rest.len() > 1 => (GenericKind::Constant, name, rest),
        [name, rest @ ..] if name.kind == TokenKind::Word => (GenericKind::Type, name, rest),
        _ => return None,
    };
    // The `=` of a default is outside all `<…>`, so the list would split there if it were a comma.
    let marked: Vec<Token> =
        rest.iter().map(|&it| if it.text == "=" { Token { text: ",", ..it } } else { it }).collect();
    if rest.first().is_some_and(|colon| colon.text != ":") || split_list(&marked).count() > 1 {
        return None;
    }
    let written = declaration.text.split_once(':').map_or("", |(_, bounds)| bounds);
    let (relaxed, bounds): (Vec<_>, Vec<_>) =
        written.split('+').map(str::trim).partition(|bound| bound.starts_with('?'));
    let (name, bounds) = (name.text.to_owned(), bounds.join(" + "));
    Some(Generic { kind, name, bounds, may_be_unsized: !relaxed.is_empty(), declaration })
}
