//! Runs a table that follows every side of each conflict, on stacks that share their nodes (Tomita's).

use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::table::{Action, RowId, Table};

struct Stacks {
    /// Each state with the nodes right under it.
    nodes: Vec<(RowId, Vec<usize>)>,
    /// The nodes from here on are the tops.
    tops: usize,
}

/// `None` if the work runs out.
pub fn is_accepted(
    grammar: &Grammar,
    table: &Table,
    tokens: impl Iterator<Item = SymbolId> + Clone,
    work: &mut Work,
) -> Option<bool> {
    if is_accepted_by_winners(grammar, table, tokens.clone(), work)? {
        return Some(true);
    }
    let mut stacks = Stacks { nodes: vec![(RowId::START, Vec::new())], tops: 0 };
    for token in tokens.chain([SymbolId::END]) {
        while stacks.reduce_all(grammar, table, token, work)? {}
        let tops = std::mem::replace(&mut stacks.tops, stacks.nodes.len())..stacks.nodes.len();
        for top in tops {
            if let Action::Shift(state) = table.row(stacks.nodes[top].0).action(token) {
                stacks.push(top, state);
            }
        }
    }
    Some(stacks.nodes[stacks.tops..].iter().any(|top| table.row(top.0).default == Action::Accept))
}

/// Most sentences need only the table's own choice at each conflict, and one stack is far quicker.
fn is_accepted_by_winners(
    grammar: &Grammar,
    table: &Table,
    tokens: impl Iterator<Item = SymbolId>,
    work: &mut Work,
) -> Option<bool> {
    /// Those choices may go round a cycle for ever.
    const MOST_REDUCTIONS_IN_A_ROW: usize = 40;
    let (mut under, mut top) = (Vec::new(), table.row(RowId::START));
    for token in tokens.chain([SymbolId::END]) {
        let mut reductions = 0;
        loop {
            under.push(top);
            match top.action(token) {
                Action::Shift(state) => break top = table.row(state),
                Action::Reduce(rule) if reductions < MOST_REDUCTIONS_IN_A_ROW => {
                    let rule = grammar.rule(rule);
                    under.truncate(under.len() - rule.rhs.len());
                    top = table.row(under.last()?.goto(rule.lhs)?);
                    reductions += 1;
                }
                _ => return Some(false),
            }
        }
        work.spend(1 + reductions)?;
    }
    Some(top.default == Action::Accept)
}

impl Stacks {
    /// Gives whether a node has gained a way down, so that the reductions must be made again.
    fn reduce_all(&mut self, grammar: &Grammar, table: &Table, token: SymbolId, work: &mut Work) -> Option<bool> {
        let (mut top, mut is_stale) = (self.tops, false);
        while let Some(row) = self.nodes.get(top).map(|node| table.row(node.0)) {
            let rules: &[RuleId] = match (row.conflicts.iter().find(|it| it.token == token), row.action(token)) {
                (Some(conflict), _) => &conflict.rules,
                (None, Action::Reduce(rule)) => &[rule],
                (None, _) => &[],
            };
            for rule in rules.iter().map(|&rule| grammar.rule(rule)) {
                let mut bases = vec![top];
                for _ in &rule.rhs {
                    if let [only] = &mut bases[..]
                        && let [below] = self.nodes[*only].1[..]
                    {
                        *only = below;
                        continue;
                    }
                    bases = bases.iter().flat_map(|&node| &self.nodes[node].1).copied().collect();
                    work.spend(bases.len())?;
                    bases.sort_unstable();
                    bases.dedup();
                }
                for base in bases {
                    work.spend(self.nodes.len() - self.tops)?;
                    is_stale |= self.push(base, table.row(self.nodes[base].0).goto(rule.lhs)?);
                }
            }
            top += 1;
        }
        Some(is_stale)
    }

    /// Puts `state` on `base`. Tells whether an existing top has gained a way down by that.
    fn push(&mut self, base: usize, state: RowId) -> bool {
        match self.nodes[self.tops..].iter_mut().find(|top| top.0 == state) {
            Some((_, below)) if below.contains(&base) => return false,
            Some((_, below)) => below.push(base),
            None => {
                self.nodes.push((state, vec![base]));
                return false;
            }
        }
        true
    }
}
