//! The control-flow graph: basic blocks, and the jumps between them.

use std::{collections::BTreeSet, ops::Range};

use crate::ir::{Function, Instruction, Op};

pub const ENTRY: usize = 0;

/// Holds only the blocks that can be reached, in the order of the code.
pub struct Cfg<'a> {
    pub function: &'a Function,
    pub blocks: Vec<Block>,
}

/// Control enters a block only at its first instruction, and leaves it only after its last.
pub struct Block {
    pub places: Range<usize>,
    pub successors: Vec<usize>,
    pub predecessors: Vec<usize>,
}

impl<'a> Cfg<'a> {
    pub fn new(function: &'a Function) -> Self {
        let mut leaders = BTreeSet::new();
        let mut pending = vec![0];
        while let Some(leader) = pending.pop() {
            if leaders.insert(leader) {
                pending.extend(next_places(function, block_end(function, leader)));
            }
        }
        let number = |leader: usize| leaders.range(..leader).count();
        let block = |&leader: &usize| {
            let end = block_end(function, leader);
            let successors = next_places(function, end).into_iter().map(number).collect();
            Block { places: leader..end, successors, predecessors: Vec::new() }
        };
        let mut cfg = Self { function, blocks: leaders.iter().map(block).collect() };
        for (from, to) in cfg.edges() {
            cfg.blocks[to].predecessors.push(from);
        }
        cfg
    }

    pub fn edges(&self) -> Vec<(usize, usize)> {
        let numbered = self.blocks.iter().enumerate();
        numbered.flat_map(|(from, block)| block.successors.iter().map(move |&to| (from, to))).collect()
    }

    /// A block's instructions, each with its place in the function.
    pub fn instructions(&self, block: usize) -> impl DoubleEndedIterator<Item = (usize, &'a Instruction)> {
        self.blocks[block].places.clone().map(|place| (place, &self.function.code[place]))
    }

    pub fn listing(&self, block: usize) -> String {
        self.instructions(block).map(|(place, instruction)| instruction.op.line(place) + "\n").collect()
    }

    /// The graph in Graphviz's language.
    pub fn dot(&self) -> String {
        let mut dot = format!("digraph \"{}\" {{\n  node [shape=box, fontname=monospace];\n", self.function.name);
        for block in 0..self.blocks.len() {
            dot += &format!("  B{block} [label=\"B{block}\\n{}\"];\n", self.listing(block).replace('\n', "\\l"));
        }
        for (from, to) in self.edges() {
            dot += &format!("  B{from} -> B{to};\n");
        }
        dot + "}\n"
    }
}

/// A block ends after a jump or a `return`, or before a label.
fn block_end(function: &Function, leader: usize) -> usize {
    let ends_before = |&place: &usize| {
        let last = &function.code[place - 1].op;
        last.target().is_some() || !last.falls_through() || matches!(function.code[place].op, Op::Label(_))
    };
    (leader + 1..function.code.len()).find(ends_before).unwrap_or(function.code.len())
}

/// Where control may go from the block that ends before `end`.
fn next_places(function: &Function, end: usize) -> BTreeSet<usize> {
    let last = &function.code[end - 1].op;
    last.falls_through().then_some(end).into_iter().chain(last.target().map(|label| function.find(label))).collect()
}
