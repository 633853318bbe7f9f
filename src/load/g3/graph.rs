//! Sorting a directed graph, for the order of rule sets and the hierarchy of classes.

/// The nodes, each before its successors; or else the nodes of one cycle, in order.
pub(super) fn sort(successors: &[Vec<usize>]) -> Result<Vec<usize>, Vec<usize>> {
    let mut seen = vec![false; successors.len()];
    let mut finished = seen.clone();
    let mut sorted = Vec::with_capacity(seen.len());
    for root in 0..seen.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut path = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.next() {
                None => {
                    finished[*node] = true;
                    sorted.push(*node);
                    path.pop();
                }
                Some(&next) if finished[next] => {}
                Some(&next) if seen[next] => {
                    return Err(path.iter().map(|step| step.0).skip_while(|&node| node != next).collect());
                }
                Some(&next) => {
                    seen[next] = true;
                    path.push((next, successors[next].iter()));
                }
            }
        }
    }
    sorted.reverse();
    Ok(sorted)
}

/// The edges of a cycle.
pub(super) fn edges(cycle: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1))
}

/// The first few of the things on a cycle, for a message.
pub(super) fn list(items: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let mut items: Vec<String> = items.take(SHOWN + 1).collect();
    if let Some(extra) = items.get_mut(SHOWN) {
        *extra = "and more".into();
    }
    items.join(", ")
}
