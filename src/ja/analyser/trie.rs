//! A double-array trie, searched from every position of a text at once.
//!
//! crawdad builds the array. Its own search goes from one position at a time, and so waits for each node in
//! turn. Here all positions take a step together, without branches, so that their loads overlap.

use std::ops::Range;

use super::bytes::Input;
use crate::ja::prefetch::prefetch;

/// In `base`, marks a leaf, whose `base` is its value. In `check`, marks a node at which a key ends and
/// others go on; its child of code 0 is the leaf.
const MARK: u32 = 1 << 31;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// A child is at this index, exclusive-or its character's code.
    base: u32,
    /// The parent.
    check: u32,
}

pub(super) struct Trie {
    /// The code of each character.
    codes: Vec<u32>,
    /// Never empty; the first is the root.
    nodes: Vec<Node>,
    #[cfg(feature = "train")]
    alphabet: u32,
}

/// A search that has come from `start` as far as `node`.
#[derive(Clone, Copy, Default)]
struct Walk {
    start: u32,
    node: u32,
    base: u32,
}

#[derive(Clone, Copy, Default)]
struct Match {
    start: u32,
    end: u32,
    /// At first the leaf, and then its value.
    value: u32,
    /// The next longer match with the same start.
    next: u32,
}

/// The keys that were found in a text.
#[derive(Default)]
pub(super) struct Matches {
    walks: Vec<Walk>,
    found: Vec<Match>,
    /// The shortest match at each position.
    firsts: Vec<u32>,
}

impl Trie {
    pub fn new<'a>(records: impl IntoIterator<Item = (&'a String, u32)>) -> Result<Self, String> {
        let built = crawdad::Trie::from_records(records).map_err(|error| error.to_string())?;
        Self::from_bytes(&built.serialize_to_vec()).ok_or_else(|| "crawdad's layout has changed".to_owned())
    }

    /// Reads crawdad's layout.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut input = Input::new(bytes);
        let (codes, _alphabet) = (input.column()?, input.value::<u32>()?);
        let node = |&bytes| {
            let both = u64::from_le_bytes(bytes);
            Node { base: both as u32, check: (both >> 32) as u32 }
        };
        let nodes: Vec<Node> = input.bytes(8)?.as_chunks().0.iter().map(node).collect();
        (!nodes.is_empty()).then_some(Self {
            codes,
            nodes,
            #[cfg(feature = "train")]
            alphabet: _alphabet,
        })
    }

    #[cfg(feature = "train")]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut output = super::bytes::Output::default();
        output.column(self.codes.iter().copied());
        output.value(self.alphabet);
        output.column(self.nodes.iter().map(|node| u64::from(node.base) | u64::from(node.check) << 32));
        output.finish()
    }

    /// Starts to load the second node of each search, which is the first that is not likely to be in a cache.
    pub fn prefetch(&self, text: &[char]) {
        let mut base = NONE;
        for code in text.iter().map(|&key| self.codes.get(key as usize).copied().unwrap_or(NONE)) {
            prefetch(&self.nodes, (base ^ code) as usize);
            base = self.nodes.get((self.nodes[0].base ^ code) as usize).map_or(NONE, |first| first.base);
        }
    }

    /// Finds the keys that start at each of `starts`.
    pub fn find(&self, text: &[char], starts: Range<usize>, matches: &mut Matches) {
        let Matches { walks, found, firsts } = matches;
        let (base, last) = (self.nodes[0].base, self.nodes.len() - 1);
        walks.clear();
        walks.extend(starts.clone().map(|start| Walk { start: start as u32, node: 0, base }));
        found.clear();
        let mut length = 0;
        while !walks.is_empty() {
            length += 1;
            let (mut alive, mut count) = (0, found.len());
            found.resize(count + walks.len(), Match::default());
            for index in 0..walks.len() {
                let Walk { start, node, base } = walks[index];
                let end = start + length;
                let code = text.get(end as usize - 1).and_then(|&key| self.codes.get(key as usize));
                let child = base ^ code.copied().unwrap_or(NONE);
                let Node { base, check } = self.nodes[last.min(child as usize)];
                let exists =
                    (check & !MARK == node) & (child as usize <= last) & (end as usize <= text.len());
                let leaf = if base & MARK != 0 { child } else { base };
                prefetch(&self.nodes, if exists { leaf as usize } else { 0 });
                // Both are always written, and kept by moving on.
                found[count] = Match { start, end, value: leaf, next: NONE };
                count += usize::from(exists & ((base | check) & MARK != 0));
                walks[alive] = Walk { start, node: child, base };
                alive += usize::from(exists & (base & MARK == 0));
            }
            walks.truncate(alive);
            found.truncate(count);
        }
        firsts.clear();
        firsts.resize(starts.end, NONE);
        for (index, found) in found.iter_mut().enumerate().rev() {
            found.value = self.nodes[last.min(found.value as usize)].base & !MARK;
            found.next = std::mem::replace(&mut firsts[found.start as usize], index as u32);
        }
    }
}

impl Matches {
    /// The end and value of each key that starts here, shortest first.
    #[inline]
    pub fn at(&self, start: usize) -> impl Iterator<Item = (usize, u32)> {
        let get = |index: u32| self.found.get(index as usize);
        std::iter::successors(get(self.firsts[start]), move |found| get(found.next))
            .map(|found| (found.end as usize, found.value))
    }

    pub fn values(&self) -> impl Iterator<Item = u32> {
        self.found.iter().map(|found| found.value)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::proptest;

    use super::{Matches, Trie};

    proptest! {
        #[test]
        fn the_matches_are_the_keys_that_the_text_has(words in "([a東京😀]{1,4} ){1,20}", text in "[ab東京😀🦀]{0,12}") {
            let keys: BTreeSet<String> = words.split_whitespace().map(str::to_owned).collect();
            let (text, mut matches): (Vec<char>, _) = (text.chars().collect(), Matches::default());
            Trie::new(keys.iter().zip(0..)).unwrap().find(&text, 0..text.len(), &mut matches);
            for start in 0..text.len() {
                let rest: String = text[start..].iter().collect();
                let present = keys.iter().zip(0..).filter(|(key, _)| rest.starts_with(*key));
                assert!(matches.at(start).eq(present.map(|(key, value)| (start + key.chars().count(), value))));
            }
        }
    }
}
