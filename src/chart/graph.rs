//! Sets of small numbers, and the strongly connected components of a graph.

use smallvec::SmallVec;

#[derive(Clone, Default)]
pub(crate) struct BitSet(SmallVec<[u64; 2]>);

impl BitSet {
    #[inline(always)]
    pub(crate) fn contains(&self, member: u32) -> bool {
        self.0.get(member as usize / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    /// Says whether the member is new.
    #[inline]
    pub(crate) fn insert(&mut self, member: u32) -> bool {
        let (at, bit) = (member as usize / 64, 1 << (member % 64));
        if at >= self.0.len() {
            self.0.resize(at + 1, 0);
        }
        let word = &mut self.0[at];
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Adds the members of `other` that pass `filter`, and returns those that are new.
    pub(crate) fn absorb(&mut self, other: &BitSet, filter: Option<&BitSet>) -> BitSet {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        let allowed = |at: usize| filter.map_or(u64::MAX, |filter| filter.0.get(at).copied().unwrap_or(0));
        let words = self.0.iter_mut().zip(&other.0).enumerate().map(|(at, (own, other))| {
            let new = other & allowed(at) & !*own;
            *own |= new;
            new
        });
        BitSet(words.collect())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> {
        self.0.iter().zip((0u32..).step_by(64)).flat_map(|(&word, first)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| first + rest.trailing_zeros())
        })
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    /// Everything reachable from the seeds, themselves too.
    pub(crate) fn closure<I: Iterator<Item = u32>>(
        seeds: impl IntoIterator<Item = u32>,
        successors: impl Fn(u32) -> I,
    ) -> BitSet {
        let mut set = BitSet::default();
        let mut pending: Vec<u32> = seeds.into_iter().filter(|&seed| set.insert(seed)).collect();
        while let Some(member) = pending.pop() {
            pending.extend(successors(member).filter(|&next| set.insert(next)));
        }
        set
    }
}

/// Tarjan's components, numbered so that no arc leads to a higher number.
pub(crate) struct Components {
    pub(crate) of: Vec<u32>,
    /// Whether each vertex is on a cycle.
    pub(crate) cyclic: Vec<bool>,
    /// The vertices, in order of component.
    pub(crate) order: Vec<u32>,
}

impl Components {
    pub(crate) fn new<I: Iterator<Item = u32>>(size: usize, successors: impl Fn(u32) -> I) -> Components {
        Components::from_roots(size, 0..size as u32, successors)
    }

    /// Only the components that these vertices reach.
    pub(crate) fn from_roots<I: Iterator<Item = u32>>(
        size: usize,
        roots: impl Iterator<Item = u32>,
        successors: impl Fn(u32) -> I,
    ) -> Components {
        const UNSET: u32 = u32::MAX;
        let mut found = Components { of: vec![UNSET; size], cyclic: vec![false; size], order: Vec::new() };
        // A vertex's index is its place on the stack.
        let (mut index, mut stack, mut count) = (vec![UNSET; size], Vec::new(), 0);
        let mut path: Vec<(u32, I, u32)> = Vec::new();
        for root in roots {
            let mut entering = (index[root as usize] == UNSET).then_some(root);
            loop {
                if let Some(vertex) = entering.take() {
                    index[vertex as usize] = stack.len() as u32;
                    path.push((vertex, successors(vertex), stack.len() as u32));
                    stack.push(vertex);
                }
                let Some((vertex, arcs, low)) = path.last_mut() else { break };
                match arcs.next() {
                    Some(next) if index[next as usize] == UNSET => entering = Some(next),
                    Some(next) if found.of[next as usize] == UNSET => {
                        *low = index[next as usize].min(*low);
                        found.cyclic[*vertex as usize] = true;
                    }
                    Some(_) => {}
                    None => {
                        let (vertex, low) = (*vertex as usize, *low);
                        path.pop();
                        if let Some((_, _, parent_low)) = path.last_mut() {
                            *parent_low = low.min(*parent_low);
                        }
                        if low == index[vertex] {
                            let several = stack.len() > low as usize + 1;
                            for member in stack.drain(low as usize..) {
                                found.of[member as usize] = count;
                                found.cyclic[member as usize] |= several;
                                found.order.push(member);
                            }
                            count += 1;
                        }
                    }
                }
            }
        }
        found
    }

    /// Each component's vertices, those that others lead to first.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &[u32]> {
        self.order.chunk_by(|&a, &b| self.of[a as usize] == self.of[b as usize])
    }
}

/// Disjoint sets of small numbers.
#[derive(Default)]
pub(crate) struct Partition(Vec<u32>);

impl Partition {
    pub(crate) fn new(size: usize) -> Partition {
        Partition((0..size as u32).collect())
    }

    /// The least member of a set stands for it.
    pub(crate) fn find(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let above = self.0[self.0[member as usize] as usize];
            self.0[member as usize] = above;
            member = above;
        }
        member
    }

    pub(crate) fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}
