//! Finds the global variables that a chunk reads and never sets. Most are Lua's library; the rest are often typos.

use std::collections::{HashMap, HashSet};

use crate::parser::Location;
use crate::parser::ast::{self, Block, Body, Parameters, Statement, Variable, Visit};

#[derive(Default)]
struct Globals {
    /// The local variables in scope, innermost last.
    locals: Vec<Vec<u8>>,
    first_reads: HashMap<Vec<u8>, Location>,
    set: HashSet<Vec<u8>>,
}

/// Each name, with the place where it is first read, in the order of the file.
pub fn never_set(chunk: &Block) -> Vec<(Vec<u8>, Location)> {
    let mut globals = Globals::default();
    globals.visit_block(chunk);
    let mut reads: Vec<_> = globals.first_reads.into_iter().filter(|(name, _)| !globals.set.contains(name)).collect();
    reads.sort_by_key(|(_, location)| (location.first_line, location.first_column));
    reads
}

impl Globals {
    fn is_global(&self, name: &[u8]) -> bool {
        self.locals.iter().all(|local| local != name)
    }

    fn read(&mut self, name: &[u8], location: &Location) {
        // A name that a repair has inserted is empty.
        if !name.is_empty() && self.is_global(name) {
            self.first_reads.entry(name.to_vec()).or_insert_with(|| location.clone());
        }
    }

    fn assign(&mut self, name: &[u8]) {
        if self.is_global(name) {
            self.set.insert(name.to_vec());
        }
    }

    /// `names`, and the locals that `visit` declares, are in scope until it returns.
    fn scope(&mut self, names: &[&[u8]], visit: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        self.locals.extend(names.iter().map(|name| name.to_vec()));
        visit(self);
        self.locals.truncate(outer);
    }
}

impl Visit for Globals {
    fn visit_variable(&mut self, variable: &Variable) {
        match variable {
            Variable::Name(name, location) => self.read(name, location),
            _ => ast::walk_variable(self, variable),
        }
    }

    fn visit_block(&mut self, block: &Block) {
        self.scope(&[], |this| ast::walk_block(this, block));
    }

    fn visit_body(&mut self, body: &Body) {
        let names = match &body.parameters {
            Parameters::Fixed(names, _) | Parameters::Variadic(names, _) => &names[..],
            Parameters::OnlyVarargs(_) => &[],
        };
        self.scope(names, |this| this.visit_block(&body.block));
    }

    fn visit_statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Assign { targets, values, .. } => {
                for target in targets {
                    match target {
                        Variable::Name(name, _) => self.assign(name),
                        _ => self.visit_variable(target),
                    }
                }
                values.iter().for_each(|value| self.visit_expression(value));
            }
            // The condition sees the locals of the block.
            Statement::Repeat { block, condition, .. } => self.scope(&[], |this| {
                ast::walk_block(this, block);
                this.visit_expression(condition);
            }),
            Statement::NumericFor { name, range, block, .. } => {
                self.visit_range(range);
                self.scope(&[name], |this| this.visit_block(block));
            }
            Statement::GenericFor { names, values, block, .. } => {
                values.iter().for_each(|value| self.visit_expression(value));
                self.scope(names, |this| this.visit_block(block));
            }
            Statement::Function { path, method, body, location } => {
                if path.len() == 1 && method.is_none() {
                    self.assign(path[0])
                } else {
                    self.read(path[0], location)
                }
                self.scope(if method.is_some() { &[b"self"] } else { &[] }, |this| this.visit_body(body));
            }
            Statement::LocalFunction(name, body, _) => {
                self.locals.push(name.to_vec());
                self.visit_body(body);
            }
            Statement::Local { locals, .. } => {
                ast::walk_statement(self, statement);
                self.locals.extend(locals.iter().map(|local| local.name.to_vec()));
            }
            _ => ast::walk_statement(self, statement),
        }
    }
}
