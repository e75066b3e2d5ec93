//! Dominators and reducibility. A block dominates another if every path from the entry to the other passes through it.

use std::collections::BTreeSet;

use super::{
    braces,
    cfg::{Cfg, ENTRY},
};

/// For each block, the blocks that dominate it: itself, and those that dominate all of its predecessors.
fn dominators(cfg: &Cfg) -> Vec<BTreeSet<usize>> {
    let all: BTreeSet<_> = (0..cfg.blocks.len()).collect();
    let mut dominators = vec![all.clone(); cfg.blocks.len()];
    dominators[ENTRY] = BTreeSet::from([ENTRY]);
    let mut changed = true;
    while changed {
        changed = false;
        for (number, block) in cfg.blocks.iter().enumerate().filter(|&(number, _)| number != ENTRY) {
            let mut common = block.predecessors.iter().fold(all.clone(), |common, &from| &common & &dominators[from]);
            common.insert(number);
            changed |= common != dominators[number];
            dominators[number] = common;
        }
    }
    dominators
}

/// Strips away edges from blocks that no edge enters. Only a cycle can stop that before all are gone.
fn is_acyclic(mut edges: Vec<(usize, usize)>) -> bool {
    loop {
        let entered: BTreeSet<_> = edges.iter().map(|&(_, to)| to).collect();
        let before = edges.len();
        edges.retain(|(from, _)| entered.contains(from));
        if edges.len() == before {
            return edges.is_empty();
        }
    }
}

/// A back edge goes to a dominator of its source. The graph is reducible if it has no cycle without one: then every
/// loop has a single entry. Only `goto` can make it otherwise.
pub fn show(cfg: &Cfg) -> String {
    let dominators = dominators(cfg);
    let mut text = format!("{}\n", cfg.function.heading());
    for (block, own) in dominators.iter().enumerate() {
        text += &format!("  B{block}: dominators {}", braces(own.iter().map(|other| format!("B{other}"))));
        // Dominators form a chain, so the nearest is the one that has the most of its own.
        let nearest = own.iter().filter(|&&other| other != block).max_by_key(|&&other| dominators[other].len());
        text += &nearest.map_or("\n".into(), |nearest| format!(", immediate B{nearest}\n"));
    }
    let (back, forward): (Vec<_>, _) = cfg.edges().into_iter().partition(|(from, to)| dominators[*from].contains(to));
    text += &format!("  back edges {}\n", braces(back.iter().map(|(from, to)| format!("B{from} -> B{to}"))));
    text + if is_acyclic(forward) { "  reducible\n" } else { "  irreducible\n" }
}
