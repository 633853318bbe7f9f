//! The collectors: of the heap, of atoms, and of code that no predicate owns any more.
//!
//! The heap's is a sliding mark-and-compact, which keeps cells in order, so that choice points
//! still divide them by age. It moves only what the newest query has built.

use super::choice::FRAME_HEADER;
use super::unify::{UNDO, Undo};
use super::{Machine, Pc};
use crate::store::code::Instr;
use crate::term::{Cell, Result, Tag};

/// The least growth, in cells, that is worth a collection: half a typical cache.
const MIN_GROWTH: usize = 1 << 18;
const MIN_ATOM_BYTES: usize = 1 << 20;
const MIN_RETIRED: usize = 256;

/// When each collection is next due.
pub(super) struct Schedule {
    heap_top: usize,
    atom_bytes: usize,
    retired: usize,
    reclaim_wait: usize,
    /// Collects as often as is bearable, to test the collectors.
    stress: bool,
    collections: u64,
}

impl Default for Schedule {
    fn default() -> Self {
        let stress = std::env::var_os("KAKARI_GC_STRESS").is_some();
        let due = |usual| if stress { 0 } else { usual };
        let (heap_top, atom_bytes, retired) = (due(MIN_GROWTH), due(MIN_ATOM_BYTES), due(MIN_RETIRED));
        Schedule { heap_top, atom_bytes, retired, reclaim_wait: 0, stress, collections: 0 }
    }
}

impl Schedule {
    /// A heap that an exception has emptied need not fill up again before it is collected.
    pub(super) fn after_unwinding(&mut self, heap_top: usize) {
        self.heap_top = self.heap_top.min(3 * heap_top + MIN_GROWTH);
    }

    pub(super) fn may_reclaim(&mut self) -> bool {
        self.reclaim_wait = self.reclaim_wait.saturating_sub(1);
        self.reclaim_wait == 0
    }

    pub(super) fn postpone_reclaiming(&mut self, changes: usize) {
        self.reclaim_wait = changes;
    }
}

struct Bits(Vec<u64>);

impl Bits {
    fn new(size: usize) -> Bits {
        Bits(vec![0; size / 64 + 1])
    }

    fn get(&self, at: usize) -> bool {
        self.0[at / 64] >> (at % 64) & 1 == 1
    }

    /// Sets a bit, and says whether it was clear.
    #[inline]
    fn insert(&mut self, at: usize) -> bool {
        let (word, bit) = (&mut self.0[at / 64], 1 << (at % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit))
    }
}

fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

/// The live cells from `base` up, and where they go.
struct Marks {
    base: usize,
    live: Bits,
    /// How many cells are live before each word of `live`.
    before: Vec<usize>,
    pending: Vec<Cell>,
}

impl Marks {
    fn trace(&mut self, heap: &[Cell], root: Cell) {
        self.pending.push(root);
        while let Some(cell) = self.pending.pop() {
            let at = cell.address();
            if !cell.is_pointer() || at < self.base {
                continue;
            }
            let size = match cell.tag() {
                Tag::Ref => 1,
                Tag::List => 2,
                _ if self.live.get(at - self.base) => 0,
                _ => 1 + heap[at].functor().arity(),
            };
            // The last argument is traced last, so that a list needs no stack.
            for at in (at..at + size).rev() {
                if self.live.insert(at - self.base) && heap[at].is_pointer() {
                    self.pending.push(heap[at]);
                }
            }
        }
    }

    fn count(&mut self) {
        let sums = self
            .live
            .0
            .iter()
            .scan(0, |sum, word| Some(std::mem::replace(sum, *sum + word.count_ones() as usize)));
        self.before = sums.collect();
    }

    #[inline]
    fn new_address(&self, address: usize) -> usize {
        let Some(at) = address.checked_sub(self.base) else { return address };
        self.base
            + self.before[at / 64]
            + (self.live.0[at / 64] & ((1 << (at % 64)) - 1)).count_ones() as usize
    }

    #[inline]
    fn moved(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { Cell::pointer(cell.tag(), self.new_address(cell.address())) } else { cell }
    }
}

/// The roots of a collection that are not simply a range of a vector.
struct Roots {
    arity: usize,
    first_choice: usize,
    slots: Bits,
    /// Cells below the base that have been bound or assigned since.
    old_cells: Vec<usize>,
}

impl Machine {
    /// Brings the next tick forward if a built-in has filled the heap.
    #[inline(always)]
    pub(super) fn notice_growth(&mut self) {
        if self.heap.top() > self.schedule.heap_top {
            self.budget.next_tick = 0;
        }
    }

    /// Has the next call collect the heap and the atoms.
    pub(crate) fn request_collection(&mut self) {
        (self.schedule.heap_top, self.schedule.atom_bytes, self.budget.next_tick) = (0, 0, 0);
    }

    pub(crate) fn collections(&self) -> u64 {
        self.schedule.collections
    }

    /// Checks the limits and collects what is due, at a call with its arguments in the registers.
    #[cold]
    pub(super) fn tick(&mut self, arity: usize) -> Result<()> {
        self.budget.schedule_tick(self.schedule.stress);
        self.budget.check()?;
        let full = self.memory_left() == 0;
        if full || self.heap.top() > self.schedule.heap_top {
            self.collect_heap(arity);
        }
        if self.store.retired.len() > if full { 0 } else { self.schedule.retired } {
            self.collect_code();
        }
        // A state that is lent out cannot say which atoms it holds.
        let may_collect_atoms = !self.settings.keep_atoms && self.states.iter().all(Option::is_some);
        if may_collect_atoms && (full || self.atoms.collectable_bytes() > self.schedule.atom_bytes) {
            self.collect_atoms(arity);
        }
        // With less room than this, the work would be all collecting.
        if full && self.memory_left() < self.budget.memory_bytes / 16 {
            Err(self.out_of_memory())
        } else {
            self.grow_ahead()
        }
    }

    fn collect_heap(&mut self, arity: usize) {
        let Some(first_choice) = self.queries.last().map(|query| query.choice) else { return };
        self.tidy_assignments(first_choice);
        let base = self.choices[first_choice].heap;
        let roots = Roots {
            arity,
            first_choice,
            slots: self.live_slots(first_choice),
            old_cells: self.old_cells(first_choice),
        };
        let mut marks =
            Marks { base, live: Bits::new(self.heap.top() - base), before: Vec::new(), pending: Vec::new() };
        self.update_roots(&roots, |heap, root| {
            marks.trace(heap, root);
            root
        });
        marks.count();
        self.update_roots(&roots, |_, root| marks.moved(root));
        self.tidy_trail(first_choice, &marks);
        let mut top = base;
        for at in marks.live.ones() {
            self.heap.cells[top] = marks.moved(self.heap.cells[base + at]);
            top += 1;
        }
        self.heap.cells.truncate(top);
        for choice in &mut self.choices[first_choice..] {
            choice.heap = marks.new_address(choice.heap);
        }
        self.heap_barrier = self.newest().heap;

        let work = top - base + self.stack_top() + self.saved.len() + self.trail.len();
        let room = (self.memory_left() / size_of::<Cell>() / 2).max(work / 8);
        let growth = if self.schedule.stress { work / 16 } else { (2 * work).max(MIN_GROWTH).min(room) };
        self.schedule.heap_top = top + growth;
        self.schedule.collections += 1;
    }

    /// The frame slots that the current continuation or some choice point's still needs.
    fn live_slots(&self, first_choice: usize) -> Bits {
        let (mut slots, mut visited) = (Bits::new(self.stack_top()), Bits::new(self.stack_top()));
        let floor = self.choices[first_choice].stack;
        let waiting =
            self.choices[first_choice + 1..].iter().map(|choice| (choice.frame, choice.continuation));
        for (mut frame, mut continuation) in waiting.chain([(self.frame, self.continuation)]) {
            while frame > floor {
                if let Instr::Call { live, .. } | Instr::Live { live } = continuation.offset(-1).instr() {
                    for slot in ones(live) {
                        slots.insert(frame + FRAME_HEADER + slot);
                    }
                }
                if !visited.insert(frame) {
                    break;
                }
                (frame, continuation) = self.caller(frame);
            }
        }
        slots
    }

    fn old_cells(&self, first_choice: usize) -> Vec<usize> {
        let first = self.choices[first_choice];
        let assigned = self.undo.iter().filter_map(|undo| match undo {
            Undo::Cell { address, .. } => Some(address),
            Undo::Global { .. } => None,
        });
        let mut cells: Vec<usize> =
            self.trail[first.trail..].iter().chain(assigned).copied().filter(|&at| at < first.heap).collect();
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// Replaces each root, once, by what `update` makes of it.
    fn update_roots(&mut self, roots: &Roots, mut update: impl FnMut(&[Cell], Cell) -> Cell) {
        let heap = &mut self.heap.cells;
        let saved = self.choices.get(roots.first_choice + 1).map_or(self.saved.len(), |choice| choice.saved);
        let cells = self.regs[..roots.arity].iter_mut().chain(&mut self.saved[saved..]);
        for root in cells.chain(self.backtrackable.values_mut()) {
            *root = update(heap, *root);
        }
        for at in roots.slots.ones() {
            self.stack[at] = update(heap, Cell::from_bits(self.stack[at])).bits();
        }
        for undo in &mut self.undo {
            match undo {
                Undo::Cell { address, old } => {
                    *address = update(heap, Cell::pointer(Tag::Ref, *address)).address();
                    *old = update(heap, *old);
                }
                Undo::Global { old, .. } => *old = old.map(|old| update(heap, old)),
            }
        }
        for &at in &roots.old_cells {
            heap[at] = update(heap, heap[at]);
        }
    }

    /// Drops the entries for dead cells, and for those younger than the choice point that would undo them.
    fn tidy_trail(&mut self, first_choice: usize, marks: &Marks) {
        let mut kept = self.choices[first_choice].trail;
        for at in first_choice..self.choices.len() {
            let end = self.choices.get(at + 1).map_or(self.trail.len(), |next| next.trail);
            for entry in std::mem::replace(&mut self.choices[at].trail, kept)..end {
                let address = self.trail[entry];
                let is_live = || address < marks.base || marks.live.get(address - marks.base);
                if address == UNDO || address < self.choices[at].heap && is_live() {
                    self.trail[kept] = if address == UNDO { UNDO } else { marks.new_address(address) };
                    kept += 1;
                }
            }
        }
        self.trail.truncate(kept);
    }

    /// Any word of the stack may be a continuation, and keeps the code that it points into.
    fn collect_code(&mut self) {
        let waiting = self.choices.iter().flat_map(|choice| [choice.alternative, choice.continuation]);
        let others = waiting.chain(self.queries.iter().map(|query| query.resume)).chain([self.continuation]);
        let words = self.stack[..self.stack_top()].iter().map(|&word| word as usize);
        let mut in_use: Vec<usize> = words.chain(others.map(|Pc(address)| address as usize)).collect();
        in_use.sort_unstable();
        self.store.retired.retain(|code| {
            let range = code.addresses();
            in_use.get(in_use.partition_point(|&at| at < range.start)).is_some_and(|at| range.contains(at))
        });
        let slack = if self.schedule.stress { 0 } else { MIN_RETIRED };
        self.schedule.retired = 2 * self.store.retired.len() + in_use.len() / 16 + slack;
    }

    fn collect_atoms(&mut self, arity: usize) {
        let mut marks = self.atoms.marks();
        for cells in [&self.heap.cells, &self.saved, &self.regs[..arity]] {
            marks.cells(cells);
        }
        let assigned = self.undo.iter().filter_map(|undo| match *undo {
            Undo::Cell { old, .. } => Some(old),
            Undo::Global { old, .. } => old,
        });
        let words = self.stack[..self.stack_top()].iter().map(|&word| Cell::from_bits(word));
        for cell in words.chain(assigned).chain(self.backtrackable.values().copied()) {
            marks.cells(&[cell]);
        }
        self.store.mark_atoms(&mut marks);
        self.attached.mark_atoms(&mut marks);
        for state in self.states.iter().flatten() {
            state.mark_atoms(&mut marks);
        }
        self.atoms.sweep(&marks);
        let work = self.memory_used();
        let growth = if self.schedule.stress { work / 1024 } else { (work / 2).max(MIN_ATOM_BYTES) };
        self.schedule.atom_bytes = self.atoms.collectable_bytes() + growth;
    }
}
