//! Frames and choice points.

use super::{Machine, Pc};
use crate::store::code::{Instr, Purpose};
use crate::term::{Cell, Result};

/// A frame is these words and then its slots: the frame before it with its own size in the top
/// bits, the continuation, and the cut barrier.
pub(super) const FRAME_HEADER: usize = 3;
const SIZE_SHIFT: u32 = 48;

/// The continuation of a query. Like every continuation, it follows a map of its frame.
pub(super) static ANSWER: [Instr; 2] = [Instr::Live { live: 0 }, Instr::Answer];
pub(super) static EXHAUSTED: Instr = Instr::Exhausted;
pub(super) static CATCH: Instr = Instr::Catch;
pub(super) static CLEANUP: Instr = Instr::Cleanup;
pub(super) static DISCARD: Instr = Instr::Discard;
pub(super) static RETRY_GENERATOR: Instr = Instr::RetryGenerator;
pub(super) static RETRY_TABLE: [Instr; 3] = [
    Instr::RetryTable { purpose: Purpose::Call },
    Instr::RetryTable { purpose: Purpose::Inspect },
    Instr::RetryTable { purpose: Purpose::Retract },
];

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) alternative: Pc,
    pub(super) continuation: Pc,
    pub(super) frame: usize,
    pub(super) heap: usize,
    pub(super) stack: usize,
    pub(super) trail: usize,
    /// Where its arguments start among the saved cells.
    pub(super) saved: usize,
}

impl Pc {
    #[inline(always)]
    pub(super) fn instr(self) -> Instr {
        // SAFETY: code is never freed while an address of it is held, and never runs off its end.
        unsafe { *self.0 }
    }

    #[inline(always)]
    pub(super) fn offset(self, by: i32) -> Pc {
        Pc(self.0.wrapping_offset(by as isize))
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn word(&self, at: usize) -> u64 {
        debug_assert!(at < self.stack.len());
        // SAFETY: `allocate` makes room for a whole frame, and code names only its frame's slots.
        unsafe { *self.stack.get_unchecked(at) }
    }

    #[inline(always)]
    pub(super) fn set_word(&mut self, at: usize, word: u64) {
        debug_assert!(at < self.stack.len());
        // SAFETY: as for `word`.
        unsafe { *self.stack.get_unchecked_mut(at) = word };
    }

    #[inline(always)]
    pub(super) fn stack_top(&self) -> usize {
        (self.frame + (self.word(self.frame) >> SIZE_SHIFT) as usize).max(self.stack_barrier)
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, slots: usize) {
        let (at, size) = (self.stack_top(), FRAME_HEADER + slots);
        if at + size > self.stack.len() {
            self.grow_stack();
        }
        self.set_word(at, self.frame as u64 | (size as u64) << SIZE_SHIFT);
        self.set_word(at + 1, self.continuation.0 as u64);
        self.set_word(at + 2, self.cut_barrier as u64);
        self.frame = at;
    }

    #[cold]
    fn grow_stack(&mut self) {
        self.stack.resize(self.stack.len() + 1024, 0);
    }

    /// The frame before this one, and the continuation that goes with it.
    #[inline(always)]
    pub(super) fn caller(&self, frame: usize) -> (usize, Pc) {
        ((self.word(frame) & ((1 << SIZE_SHIFT) - 1)) as usize, Pc(self.word(frame + 1) as *const Instr))
    }

    #[inline(always)]
    pub(super) fn deallocate(&mut self) {
        (self.frame, self.continuation) = self.caller(self.frame);
    }

    /// Pushes a choice point that saves the first `arity` registers.
    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: Pc, arity: usize) {
        (self.heap_barrier, self.stack_barrier) = (self.heap.top(), self.stack_top());
        let saved = self.saved.len();
        self.choices.push(Choice {
            alternative,
            continuation: self.continuation,
            frame: self.frame,
            heap: self.heap_barrier,
            stack: self.stack_barrier,
            trail: self.trail.len(),
            saved,
        });
        self.saved.reserve(arity + BLOCK);
        // SAFETY: there is room for the arguments and a block more, here and in the registers.
        unsafe {
            copy_blocks(self.regs.as_ptr(), self.saved.as_mut_ptr().add(saved), arity);
            self.saved.set_len(saved + arity);
        }
    }

    #[inline(always)]
    pub(super) fn newest(&mut self) -> &mut Choice {
        debug_assert!(!self.choices.is_empty());
        // SAFETY: while code runs, its query's own choice point is there.
        unsafe { self.choices.last_mut().unwrap_unchecked() }
    }

    /// Goes back to the state at the newest choice point, and returns its alternative.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Pc {
        let choice = *self.newest();
        self.undo_to(choice.trail);
        self.heap.cells.truncate(choice.heap);
        (self.frame, self.continuation) = (choice.frame, choice.continuation);
        self.cut_barrier = self.choices.len() - 1;
        // SAFETY: `push_choice` left a block of room past these cells, and the registers have more.
        unsafe {
            let from = self.saved.as_ptr().add(choice.saved);
            copy_blocks(from, self.regs.as_mut_ptr(), self.saved.len() - choice.saved);
        }
        choice.alternative
    }

    /// Drops choice points that have nothing attached, leaving `count`.
    #[inline(always)]
    pub(super) fn truncate_choices(&mut self, count: usize) {
        if let Some(first) = self.choices.get(count) {
            self.saved.truncate(first.saved);
            self.choices.truncate(count);
            (self.heap_barrier, self.stack_barrier) =
                self.choices.last().map_or((0, 0), |top| (top.heap, top.stack));
        }
    }

    #[inline(always)]
    pub(super) fn pop_choice(&mut self) {
        self.truncate_choices(self.choices.len() - 1);
    }

    /// Cuts back to `count` choice points, running any clean-up goals.
    #[inline(always)]
    pub(super) fn cut(&mut self, count: usize) -> Result<()> {
        if count < self.attached.guarded {
            return self.cut_attached(count);
        }
        self.truncate_choices(count);
        Ok(())
    }

    /// The cells that a choice point saved.
    pub(super) fn saved_by(&self, choice: usize) -> &[Cell] {
        let end = self.choices.get(choice + 1).map_or(self.saved.len(), |next| next.saved);
        &self.saved[self.choices[choice].saved..end]
    }
}

const BLOCK: usize = 4;

/// Copies at least `count` cells, in whole blocks: for a few arguments, far quicker than `memcpy`.
#[inline(always)]
unsafe fn copy_blocks(from: *const Cell, to: *mut Cell, count: usize) {
    // SAFETY: the caller has room for `count + BLOCK` cells on both sides.
    unsafe {
        std::ptr::copy_nonoverlapping(from, to, BLOCK);
        if count > BLOCK {
            std::ptr::copy_nonoverlapping(from.add(BLOCK), to.add(BLOCK), BLOCK);
            if count > 2 * BLOCK {
                std::ptr::copy_nonoverlapping(from, to, count);
            }
        }
    }
}
