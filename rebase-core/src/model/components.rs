//! Cycles in a graph. Nothing here recurses, since a chain of types can be as long as a file.

use std::collections::{BTreeMap, BTreeSet};

type Edges<N> = BTreeMap<N, Vec<N>>;

/// The groups of nodes that need each other, each after all that it needs (Kosaraju's algorithm).
pub fn strong_components<N: Copy + Ord>(nodes: &[N], needs_of: impl Fn(N) -> Vec<N>) -> Vec<Vec<N>> {
    let mut needs = Edges::new();
    let mut needed_by = Edges::new();
    for &node in nodes {
        for needed in needs_of(node) {
            needs.entry(node).or_default().push(needed);
            needed_by.entry(needed).or_default().push(node);
        }
    }
    let mut seen = BTreeSet::new();
    let finished: Vec<N> = nodes.iter().flat_map(|node| post_order(*node, &needed_by, &mut seen)).collect();
    seen.clear();
    let groups = finished.into_iter().rev().map(|node| post_order(node, &needs, &mut seen));
    groups.filter(|group| !group.is_empty()).collect()
}

fn post_order<N: Copy + Ord>(root: N, edges: &Edges<N>, seen: &mut BTreeSet<N>) -> Vec<N> {
    let mut order = Vec::new();
    let mut path = if seen.insert(root) { vec![(root, 0)] } else { Vec::new() };
    while let Some((node, edge)) = path.pop() {
        match edges.get(&node).and_then(|targets| targets.get(edge)) {
            Some(&target) => {
                path.push((node, edge + 1));
                if seen.insert(target) {
                    path.push((target, 0));
                }
            }
            None => order.push(node),
        }
    }
    order
}
