//! What the stages before the table know of each symbol.

use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};
use crate::ryacc::actions::{Actions, Under, Values};
use crate::ryacc::conflicts::Shortest;
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::spec::Spec;
use crate::ryacc::{self, Options};

pub struct Facts {
    spec: Spec,
    pub sets: Sets,
    pub shortest: Shortest,
    /// By symbol.
    types: Vec<Option<String>>,
}

impl Facts {
    pub fn new(source: &Source, limits: Limits) -> Option<Self> {
        let ignored = &mut Diagnostics::default();
        let spec = ryacc::read(source, &Options { limits, ..Options::default() }, ignored).ok()?;
        let (written, grammar) = (spec.written(), &spec.written().grammar);
        let actions = Actions::read(source, written, ignored);
        let under = Under::new(&spec, &actions, ignored).ok()?;
        let values = Values::new(source, written, &actions, &under, ignored);
        let type_of = |symbol| Some(plain(&values.spelling(values.of(symbol)?.type_id).text));
        let types = grammar.terminals().chain(grammar.nonterminals()).map(type_of).collect();
        Some(Self { sets: Sets::new(grammar), shortest: Shortest::new(grammar, &[]), types, spec })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.spec.written().grammar
    }

    pub fn named(&self, name: &str) -> Option<SymbolId> {
        self.grammar().symbols.iter().position(|symbol| symbol.name == name).map(SymbolId::new)
    }

    /// The symbol that a part of a rule stands for, unless that differs between the uses of a rule with parameters.
    pub fn written_at(&self, span: Span) -> Option<SymbolId> {
        let rules = self.grammar().rules.iter().zip(&self.spec.written().rule_code);
        let parts = rules.flat_map(|(rule, code)| rule.rhs.iter().zip(&code.rhs));
        let mut symbols = parts.filter(|(_, part)| part.span == span).map(|(&symbol, _)| symbol);
        symbols.next().filter(|&first| symbols.all(|other| other == first))
    }

    pub fn type_of(&self, symbol: SymbolId) -> Option<&str> {
        self.types[symbol.index()].as_deref()
    }
}

/// Shortens `::std::vec::Vec` to `Vec`, and so on. The type of a form is generated with whole paths.
fn plain(text: &str) -> String {
    ["::std::vec::", "::std::option::", "::std::boxed::"]
        .iter()
        .fold(text.to_owned(), |text, path| text.replace(path, ""))
}
