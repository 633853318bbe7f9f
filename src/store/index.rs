//! Indexes, built on demand for whichever arguments a call has bound.
//!
//! An index threads the clauses with one key into a chain, and those with a variable there into
//! another. A call walks its key's chain and the variables' chain together, in clause order.

use std::sync::OnceLock;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{Clause, ClauseTable, End};
use crate::term::{Cell, Cells, Functor, Tag};

pub(super) const NONE: u32 = u32::MAX;
/// So few clauses are quicker to scan than to index further.
const FEW: u32 = 8;
/// How many sets of arguments one predicate indexes together.
const COMBINATIONS: usize = 4;
/// How many cells of a term its deep key reads.
const DEEP_CELLS: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) first: u32,
    last: u32,
    pub(super) live: u32,
}

impl Chain {
    pub(super) const EMPTY: Chain = Chain { first: NONE, last: NONE, live: 0 };

    pub(super) fn link(&mut self, slot: u32, end: End, set_next: impl FnOnce(u32, u32)) {
        if self.live == 0 {
            (self.first, self.last) = (slot, slot);
        } else if end == End::Front {
            set_next(slot, std::mem::replace(&mut self.first, slot));
        } else {
            set_next(std::mem::replace(&mut self.last, slot), slot);
        }
        self.live += 1;
    }

    /// Notes an erasure. New calls start past erased clauses; the links stay for calls under way.
    pub(super) fn forget_one(&mut self, slots: &[Clause], next: impl Fn(u32) -> u32) {
        self.live -= 1;
        while self.first != NONE && slots[self.first as usize].is_erased() {
            self.first = next(self.first);
        }
    }
}

/// What tells terms apart at the top: the constant or the functor. None for a variable.
#[inline(always)]
pub(crate) fn top_key(cells: &Cells, term: Cell) -> Option<Cell> {
    let term = cells.resolve(term);
    match term.tag() {
        Tag::Ref => None,
        Tag::List => Some(Functor::LIST.cell()),
        Tag::Struct | Tag::Boxed => Some(cells.0[term.address()]),
        _ => Some(term),
    }
}

/// The top key of a compound's first argument, such as the next word of a grammar's input.
#[inline]
pub(crate) fn first_key(cells: &Cells, term: Cell) -> Option<Cell> {
    top_key(cells, cells.args(term).first().copied().unwrap_or(term))
}

fn mix(hash: u64, key: Cell) -> u64 {
    (hash.rotate_left(29) ^ key.bits()).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A hash of the start of a term, if no variable comes within it.
fn deep_key(cells: &Cells, term: Cell, mut hash: u64) -> Option<u64> {
    let mut pending: SmallVec<[Cell; 16]> = SmallVec::new();
    pending.push(term);
    for _ in 0..DEEP_CELLS {
        let Some(cell) = pending.pop() else { break };
        hash = mix(hash, top_key(cells, cell)?);
        pending.extend(cells.0[cells.arg_range(cells.resolve(cell))].iter().take(DEEP_CELLS).rev().copied());
    }
    Some(hash)
}

/// What an index looks at.
#[derive(Clone, Copy, PartialEq)]
enum On {
    Top(usize),
    First(usize),
    /// The deep keys of a set of arguments.
    Deep(u64),
}

impl On {
    #[inline]
    fn key(self, cells: &Cells, args: &[Cell]) -> Option<u32> {
        let hash = match self {
            On::Top(arg) => mix(0, top_key(cells, args[arg])?),
            On::First(arg) => mix(mix(0, top_key(cells, args[arg])?), first_key(cells, args[arg])?),
            On::Deep(set) => (0..args.len().min(64))
                .filter(|arg| set >> arg & 1 == 1)
                .try_fold(0, |hash, arg| deep_key(cells, args[arg], hash))?,
        };
        Some((hash >> 32) as u32 ^ hash as u32)
    }
}

#[derive(Clone)]
struct Index {
    on: On,
    keyed: HashMap<u32, Chain>,
    unkeyed: Chain,
    /// The next slot in its chain, by slot.
    next: Vec<u32>,
}

impl Index {
    fn build(on: On, table: &ClauseTable) -> Box<Index> {
        let next = vec![NONE; table.slots.len()];
        let mut index = Box::new(Index { on, keyed: HashMap::new(), unkeyed: Chain::EMPTY, next });
        for (slot, clause) in table.iter() {
            index.add(slot, clause, End::Back);
        }
        index
    }

    fn add(&mut self, slot: u32, clause: &Clause, end: End) {
        let chain = match self.on.key(&clause.term, clause.head_args()) {
            Some(key) => self.keyed.entry(key).or_insert(Chain::EMPTY),
            None => &mut self.unkeyed,
        };
        chain.link(slot, end, |from, to| self.next[from as usize] = to);
    }
}

/// Two places for each argument, then the combinations. A shared table fills them too.
#[derive(Clone)]
pub(super) struct Indexes(Box<[OnceLock<Box<Index>>]>);

impl Indexes {
    pub(super) fn add(&mut self, slot: u32, clause: &Clause, end: End) {
        for index in self.0.iter_mut().filter_map(OnceLock::get_mut) {
            index.next.push(NONE);
            index.add(slot, clause, end);
        }
    }

    pub(super) fn erase(&mut self, slot: u32, slots: &[Clause]) {
        let clause = &slots[slot as usize];
        for index in self.0.iter_mut().filter_map(OnceLock::get_mut) {
            let chain = match index.on.key(&clause.term, clause.head_args()) {
                Some(key) => index.keyed.get_mut(&key),
                None => Some(&mut index.unkeyed),
            };
            if let Some(chain) = chain {
                chain.forget_one(slots, |slot| index.next[slot as usize]);
            }
        }
    }
}

/// How far a call has got among its candidate clauses.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) index: u32,
    pub(crate) keyed: u32,
    pub(crate) unkeyed: u32,
}

impl ClauseTable {
    /// Picks the index that leaves a call the fewest candidates.
    #[inline]
    pub(crate) fn select(&self, cells: &Cells, args: &[Cell]) -> Cursor {
        let scan = Cursor { index: NONE, keyed: self.all.first, unkeyed: NONE };
        if self.all.live <= FEW { scan } else { self.select_index(cells, args, scan) }
    }

    fn select_index(&self, cells: &Cells, args: &[Cell], scan: Cursor) -> Cursor {
        let places = || Indexes((0..2 * args.len() + COMBINATIONS).map(|_| OnceLock::new()).collect());
        let indexes = &self.indexes.get_or_init(places).0;
        let (mut best, mut fewest) = (scan, self.all.live);
        // Whether the search is over.
        let mut consider = |place: usize, on: On| {
            let Some(key) = on.key(cells, args) else { return false };
            let index = indexes[place].get_or_init(|| Index::build(on, self));
            let chain = index.keyed.get(&key).unwrap_or(&Chain::EMPTY);
            if index.on == on && chain.live + index.unkeyed.live < fewest {
                fewest = chain.live + index.unkeyed.live;
                best = Cursor { index: place as u32, keyed: chain.first, unkeyed: index.unkeyed.first };
            }
            fewest <= FEW
        };
        let settled = (0..args.len()).any(|arg| {
            consider(2 * arg, On::Top(arg))
                || cells.resolve(args[arg]).is_compound() && consider(2 * arg + 1, On::First(arg))
        });
        if !settled {
            let ground = (0..args.len().min(64)).filter(|&arg| deep_key(cells, args[arg], 0).is_some());
            let set = ground.fold(0u64, |set, arg| set | 1 << arg);
            let adds_something = set.count_ones() > 1
                || set != 0 && cells.resolve(args[set.trailing_zeros() as usize]).is_pointer();
            let usable = |&place: &usize| indexes[place].get().is_none_or(|index| index.on == On::Deep(set));
            if adds_something && let Some(place) = (2 * args.len()..indexes.len()).find(usable) {
                consider(place, On::Deep(set));
            }
        }
        best
    }

    /// Moves the cursor past the next clause of this generation that might match, and returns its slot.
    #[inline]
    pub(crate) fn advance(
        &self,
        cursor: &mut Cursor,
        generation: u64,
        cells: &Cells,
        args: &[Cell],
    ) -> Option<u32> {
        let index = self.indexes.get().and_then(|indexes| indexes.0.get(cursor.index as usize)?.get());
        loop {
            let keyed_first = cursor.unkeyed == NONE
                || cursor.keyed != NONE && self[cursor.keyed].rank < self[cursor.unkeyed].rank;
            let chain = if keyed_first { &mut cursor.keyed } else { &mut cursor.unkeyed };
            let slot = *chain;
            let clause = self.slots.get(slot as usize)?;
            *chain = index.map_or(clause.next, |index| index.next[slot as usize]);
            if clause.lives_in(generation) && might_match(clause, cells, args) {
                return Some(slot);
            }
        }
    }
}

#[inline]
fn might_match(clause: &Clause, cells: &Cells, args: &[Cell]) -> bool {
    let differ = |a: Option<Cell>, b: Option<Cell>| a.zip(b).is_some_and(|(a, b)| a != b);
    clause.head_args().iter().zip(args).all(|(&own, &given)| {
        let given = cells.resolve(given);
        if own.is_var() || given.is_var() {
            true
        } else if !own.is_pointer() || !given.is_pointer() {
            own == given
        } else {
            !differ(top_key(&clause.term, own), top_key(cells, given))
                && !differ(first_key(&clause.term, own), first_key(cells, given))
        }
    })
}
