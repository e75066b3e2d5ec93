//! The numbers by which a generated scanner knows its rules.
//!
//! They are not the spec's. Rules that only name a token come first, and those that only skip text next, so that one
//! comparison tells each kind. Rules that share an action stay neighbours. 0 is no rule, and the default rule is last.

use std::ops::RangeInclusive;

pub use crate::rlex::actions::Effect;
use crate::rlex::spec::{ActionId, RuleId, Spec};

/// Consecutive numbers that have one action and one effect.
pub struct Group {
    pub effect: Effect,
    pub action: ActionId,
    pub rules: Vec<RuleId>,
    pub numbers: RangeInclusive<usize>,
}

pub struct Numbering {
    /// By rule, the default rule included.
    numbers: Vec<usize>,
    /// By number.
    effects: Vec<Effect>,
    pub groups: Vec<Group>,
}

impl Numbering {
    pub fn new(spec: &Spec, effect_of: impl Fn(RuleId) -> Effect) -> Self {
        let rules = (0..spec.rules.len()).map(RuleId::new);
        let mut order: Vec<_> = rules.map(|rule| (effect_of(rule), spec.rules[rule.index()].action, rule)).collect();
        order.sort();
        let mut numbers = vec![order.len() + 1; order.len() + 1];
        for (index, (.., rule)) in order.iter().enumerate() {
            numbers[rule.index()] = index + 1;
        }
        let groups = order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(|members| {
            let (effect, action, rule) = members[0];
            let first = numbers[rule.index()];
            let rules = members.iter().map(|member| member.2).collect();
            Group { effect, action, rules, numbers: first..=first + members.len() - 1 }
        });
        let effects = std::iter::once(Effect::Other).chain(order.iter().map(|rule| rule.0)).chain([Effect::Other]);
        Self { groups: groups.collect(), effects: effects.collect(), numbers }
    }

    pub fn number(&self, rule: RuleId) -> usize {
        self.numbers[rule.index()]
    }

    pub fn effect(&self, number: usize) -> Effect {
        self.effects[number]
    }

    /// The first and last number of the rules with `effect`.
    pub fn range(&self, effect: Effect) -> Option<[usize; 2]> {
        let mut groups = self.groups.iter().filter(|group| group.effect == effect);
        let first = groups.next()?;
        Some([*first.numbers.start(), *groups.next_back().unwrap_or(first).numbers.end()])
    }
}
