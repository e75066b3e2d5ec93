//! Solves equations between sets of terminals, in time linear in their number.
//!
//! This is the "digraph" algorithm of DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982):
//! Tarjan's search for strongly connected components, in which the members of a component share one set.

use super::TerminalSet;

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// Grows `sets` as little as possible, so that `sets[x]` includes `sets[y]` for each `y` in `includes[x]`.
/// Gives each node's component, named by one of its members.
pub fn propagate(includes: &[Vec<usize>], sets: &mut [TerminalSet]) -> Vec<usize> {
    let mut components = vec![0; sets.len()];
    // For an open node: the lowest depth in `open` that it is known to reach.
    let mut low = vec![UNSEEN; sets.len()];
    let mut open = Vec::new();
    // The search's own stack: a node, its depth in `open`, and how many of its edges are finished.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..sets.len() {
        let mut entering = Some(root).filter(|&root| low[root] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some(&mut (node, depth, ref mut finished)) = path.last_mut() else { break };
            match includes[node].get(*finished) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    include(sets, node, next);
                    *finished += 1;
                }
                None => {
                    if low[node] == depth {
                        for member in open.drain(depth - 1..) {
                            (low[member], components[member]) = (DONE, node);
                            include(sets, member, node);
                        }
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// By node: its strongly connected component, named by one of its members.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    propagate(successors, &mut vec![TerminalSet::new(); successors.len()])
}

fn include(sets: &mut [TerminalSet], into: usize, from: usize) {
    // A set includes itself already.
    if let Ok([into, from]) = sets.get_disjoint_mut([into, from]) {
        into.union_with(from);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_iterating_until_nothing_changes() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let size = random.usize(1..12);
            let includes: Vec<Vec<usize>> =
                (0..size).map(|_| (0..random.usize(..3)).map(|_| random.usize(..size)).collect()).collect();
            let mut fast: Vec<TerminalSet> = (0..size).map(|node| TerminalSet::from_iter([node])).collect();
            let mut slow = fast.clone();
            propagate(&includes, &mut fast);
            for node in (0..size).cycle().take(size * size) {
                includes[node].iter().for_each(|&next| include(&mut slow, node, next));
            }
            assert!(fast.iter().zip(&slow).all(|(fast, slow)| fast.ones().eq(slow.ones())), "{includes:?}");
        }
    }
}
