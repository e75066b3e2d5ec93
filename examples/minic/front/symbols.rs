//! The symbol table of one function: a tree of scopes, each of which sees the names of its ancestors.

use std::{collections::HashMap, fmt, iter};

use super::ast::{Name, Type};
use crate::{ir::Variable, message::Message, parser::Location};

struct Symbol {
    name: String,
    kind: Type,
    location: Location,
    /// Its name in three-address code, which has no scopes: the function's second `x` is `x.2`.
    variable: Variable,
}

struct Scope {
    parent: Option<usize>,
    line: usize,
    symbols: Vec<Symbol>,
}

#[derive(Default)]
pub struct Symbols {
    /// In the order in which they open. Closed scopes stay, for `--emit symbols`.
    scopes: Vec<Scope>,
    current: Option<usize>,
    /// What each name in the source means, by its byte offset.
    bindings: HashMap<usize, Variable>,
}

impl Symbols {
    pub fn open_scope(&mut self, location: &Location) {
        self.scopes.push(Scope { parent: self.current, line: location.first_line, symbols: Vec::new() });
        self.current = Some(self.scopes.len() - 1);
    }

    pub fn close_scope(&mut self) {
        self.current = self.current.and_then(|scope| self.scopes[scope].parent);
    }

    pub fn declare(&mut self, name: &Name, kind: Type) -> Result<(), Message> {
        let scope = self.current.expect("a function opens a scope before it declares anything");
        if let Some(earlier) = self.scopes[scope].find(name) {
            return Err(Message::error(
                &name.location,
                format!("`{name}` is already declared at {}", earlier.location),
            ));
        }
        let variable = match self.scopes.iter().filter_map(|scope| scope.find(name)).count() {
            0 => name.to_string(),
            namesakes => format!("{name}.{}", namesakes + 1),
        };
        self.bindings.insert(name.location.span.start, variable.clone());
        self.scopes[scope].symbols.push(Symbol {
            name: name.to_string(),
            kind,
            location: name.location.clone(),
            variable,
        });
        Ok(())
    }

    /// Binds a use of a name to its innermost declaration, and gives its type.
    pub fn resolve(&mut self, name: &Name) -> Result<Type, Message> {
        let symbol = self.outwards(self.current).find_map(|scope| scope.find(name));
        let symbol = symbol.ok_or_else(|| Message::error(&name.location, format!("`{name}` is not declared")))?;
        let (kind, variable) = (symbol.kind, symbol.variable.clone());
        self.bindings.insert(name.location.span.start, variable);
        Ok(kind)
    }

    /// The variable that a declared or resolved name stands for.
    pub fn variable(&self, name: &Name) -> Variable {
        self.bindings[&name.location.span.start].clone()
    }

    fn outwards(&self, innermost: Option<usize>) -> impl Iterator<Item = &Scope> {
        iter::successors(innermost, |&scope| self.scopes[scope].parent).map(|scope| &self.scopes[scope])
    }
}

impl Scope {
    fn find(&self, name: &Name) -> Option<&Symbol> {
        self.symbols.iter().find(|symbol| symbol.name == name.text)
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for scope in &self.scopes {
            let indent = "  ".repeat(1 + self.outwards(scope.parent).count());
            writeln!(f, "{indent}scope from line {}", scope.line)?;
            for Symbol { name, kind, location, variable } in &scope.symbols {
                let alias = if variable == name { String::new() } else { format!(", as {variable}") };
                writeln!(f, "{indent}  {kind} {name} at {location}{alias}")?;
            }
        }
        Ok(())
    }
}
