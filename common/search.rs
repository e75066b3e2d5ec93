//! Searches of a graph whose nodes are numbers, without recursion.

/// Every node, in the order in which a search from each in turn finishes them. Successors are tried from the last.
pub fn postorder(mut successors: Vec<Vec<usize>>) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut finished = Vec::new();
    for root in 0..successors.len() {
        let mut path = if std::mem::replace(&mut seen[root], true) { Vec::new() } else { vec![root] };
        while let Some(&node) = path.last() {
            match successors[node].pop() {
                Some(next) if !std::mem::replace(&mut seen[next], true) => path.push(next),
                Some(_) => {}
                None => finished.extend(path.pop()),
            }
        }
    }
    finished
}

/// By node: whether the `pending` ones lead to it.
pub fn reached(mut successors: Vec<Vec<usize>>, mut pending: Vec<usize>) -> Vec<bool> {
    let mut is_reached = vec![false; successors.len()];
    while let Some(node) = pending.pop() {
        is_reached[node] = true;
        pending.append(&mut successors[node]);
    }
    is_reached
}
