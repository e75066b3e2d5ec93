//! The record of what the transforms do, for `--steps`.

use crate::ryacc::grammar::{Symbol, SymbolId};

/// The right side of a rule.
pub type Body = Vec<SymbolId>;

#[derive(Clone, Debug, serde::Serialize)]
pub struct Step {
    pub transform: String,
    pub action: String,
    /// A line for each nonterminal that it changes.
    pub rules: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Working {
    pub steps: Vec<Step>,
    /// The name of the current transform, and whether it has changed a rule.
    transform: String,
    has_changed: bool,
    /// By symbol: its rules as they were last shown.
    shown: Vec<Vec<Body>>,
    /// Those whose rules may have changed since.
    pub touched: Vec<SymbolId>,
    /// How many more symbols may be shown.
    room: usize,
}

impl Working {
    pub fn new(bodies: &[Vec<Body>], room: usize) -> Self {
        Self { shown: bodies.to_vec(), room, ..Self::default() }
    }

    pub fn begin(&mut self, transform: String) {
        (self.transform, self.has_changed) = (transform, false);
    }

    pub fn end(&mut self) {
        if !self.has_changed {
            self.add("no rule needs to change".into(), Vec::new());
        }
    }

    /// The lines for the nonterminals that have changed since the last call.
    pub fn changes(&mut self, symbols: &[Symbol], bodies: &[Vec<Body>]) -> Vec<String> {
        self.shown.resize(bodies.len(), Vec::new());
        self.touched.sort_unstable();
        let name = |symbol: &SymbolId| symbols[symbol.index()].name.as_str();
        let spell = |body: &Body| match body.is_empty() {
            true => "ε".to_owned(),
            false => body.iter().map(name).collect::<Vec<_>>().join(" "),
        };
        let mut lines = Vec::new();
        for lhs in self.touched.drain(..) {
            let (old, new) = (&mut self.shown[lhs.index()], &bodies[lhs.index()]);
            if old != new {
                old.clone_from(new);
                lines.push(match new.is_empty() {
                    true => format!("{} is removed", name(&lhs)),
                    false => format!("{} → {}", name(&lhs), new.iter().map(spell).collect::<Vec<_>>().join(" | ")),
                });
            }
        }
        lines
    }

    pub fn add(&mut self, action: String, rules: Vec<String>) {
        if self.room == 0 {
            return;
        }
        self.has_changed |= !rules.is_empty();
        let size: usize = rules.iter().chain([&action]).map(|line| line.split(' ').count()).sum();
        self.room = self.room.saturating_sub(size);
        let (action, rules) =
            if self.room == 0 { ("… the rest is too long".into(), Vec::new()) } else { (action, rules) };
        self.steps.push(Step { transform: self.transform.clone(), action, rules });
    }
}
