//! The type of each symbol's value as a structure, so that forms and tree nodes can be built from it and spelled.

use std::rc::Rc;

use crate::ryacc::actions::Spelling;
use crate::ryacc::grammar::SymbolId;

#[derive(Debug)]
pub enum Type {
    /// The symbol has no value. Inside another type it is `()`.
    Unit,
    /// As the user wrote it. In the type of a rule with parameters, each parameter stands for its argument's type.
    Tag(Spelling, Vec<(String, Rc<Type>)>),
    /// The type that `api.ast` gives this nonterminal.
    Node(SymbolId),
    Location,
    Option(Rc<Type>),
    List(Rc<Type>),
    Boxed(Rc<Type>),
    Tuple(Vec<Rc<Type>>),
}

/// What the names in a type are called at the place where it is spelled.
pub trait Names {
    /// `path` is that of a standard type, such as `vec::Vec`.
    fn standard(&self, path: &str) -> String {
        format!("::std::{path}")
    }

    fn node(&self, symbol: SymbolId) -> String;

    fn location(&self) -> &'static str {
        "Location"
    }

    /// `arguments` are spelled already.
    fn tag(&self, tag: &Spelling, arguments: &[(&str, String)]) -> String {
        tag.substituted(arguments)
    }
}

impl Type {
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// The types right inside it.
    pub fn parts(&self) -> Vec<&Rc<Type>> {
        match self {
            Self::Unit | Self::Node(_) | Self::Location => Vec::new(),
            Self::Tag(_, arguments) => arguments.iter().map(|(_, argument)| argument).collect(),
            Self::Option(inner) | Self::List(inner) | Self::Boxed(inner) => vec![inner],
            Self::Tuple(parts) => parts.iter().collect(),
        }
    }

    /// Itself and the types inside it, without those inside one that `enters` refuses.
    pub fn descendants(&self, enters: impl Fn(&Type) -> bool) -> impl Iterator<Item = &Type> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().into_iter().filter(|_| enters(next)).map(Rc::as_ref));
            Some(next)
        })
    }

    pub fn holds_node(&self) -> bool {
        self.nodes(|_| true).next().is_some()
    }

    /// Whether it may be the type `common`, which can be an alias. A `Vec<T>` may be if `T` is another type of the user's.
    pub fn may_be(&self, common: &Spelling) -> bool {
        let tags =
            || self.descendants(|_| true).filter_map(|it| if let Self::Tag(tag, _) = it { Some(tag) } else { None });
        match self {
            Self::Tag(..) => true,
            _ => tags().next().is_some() && tags().all(|tag| tag.key != common.key),
        }
    }

    pub fn nodes(&self, enters: impl Fn(&Type) -> bool) -> impl Iterator<Item = SymbolId> {
        self.descendants(enters).filter_map(|it| if let Self::Node(symbol) = it { Some(*symbol) } else { None })
    }

    /// It recurses no deeper than forms may be nested.
    pub fn spell(&self, names: &impl Names) -> String {
        let wrapped = |path, inner: &Type| format!("{}<{}>", names.standard(path), inner.spell(names));
        match self {
            Self::Unit => "()".to_owned(),
            Self::Tag(tag, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|(name, it)| (name.as_str(), it.spell(names))).collect();
                names.tag(tag, &arguments)
            }
            Self::Node(symbol) => names.node(*symbol),
            Self::Location => names.location().to_owned(),
            Self::Option(inner) => wrapped("option::Option", inner),
            Self::List(inner) => wrapped("vec::Vec", inner),
            Self::Boxed(inner) => wrapped("boxed::Box", inner),
            Self::Tuple(parts) => {
                format!("({})", parts.iter().map(|it| it.spell(names)).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// The names of a message or a view: no paths.
pub struct Plain<F>(pub F);

impl<F: Fn(SymbolId) -> String> Names for Plain<F> {
    fn standard(&self, path: &str) -> String {
        path.rsplit(':').next().unwrap_or(path).to_owned()
    }

    fn node(&self, symbol: SymbolId) -> String {
        self.0(symbol)
    }
}
