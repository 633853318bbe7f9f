//! Limits on time, memory and inferences, and interruption.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::Machine;
use super::choice::Choice;
use crate::term::{Cell, Exception, Result, Stop};

/// How many inferences pass between looks at the clock and the heap.
const TICK: u64 = 512;

pub(crate) struct Budget {
    /// When the engine was made.
    pub(crate) started: Instant,
    pub(crate) deadline: Option<Instant>,
    pub(crate) memory_bytes: usize,
    /// The count of inferences past which queries stop.
    pub(crate) last_inference: u64,
    /// Stops queries while it is set. Whoever starts them clears it.
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) inferences: u64,
    /// How far the work had got when it was stopped, for the message.
    pub(crate) note: Option<String>,
    pub(super) next_tick: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Budget {
            started: Instant::now(),
            deadline: None,
            memory_bytes: 2 << 30,
            last_inference: u64::MAX,
            interrupt: Arc::default(),
            inferences: 0,
            note: None,
            next_tick: 0,
        }
    }
}

impl Budget {
    pub(super) fn fork(&self) -> Budget {
        Budget { memory_bytes: self.memory_bytes, ..Budget::default() }
    }

    /// Raises the stop that is due, if any. A loop that user input can prolong calls this now and then.
    pub(crate) fn check(&self) -> Result<()> {
        if self.interrupt.load(Ordering::Relaxed) {
            Err(Stop::Interrupted.into())
        } else if self.inferences > self.last_inference {
            Err(Stop::InferenceLimit.into())
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimeLimit.into())
        } else {
            Ok(())
        }
    }

    pub(super) fn schedule_tick(&mut self, soon: bool) {
        let left = self.last_inference.saturating_sub(self.inferences).saturating_add(1);
        self.next_tick = self.inferences + left.min(if soon { 3 } else { TICK });
    }

    /// Leaves clean-up goals a few inferences in which to finish, though a limit has passed.
    pub(super) fn grant_grace(&mut self) {
        self.next_tick = self.inferences + TICK;
    }
}

/// False if an area is large, nearly full and cannot grow.
fn grow<T>(area: &mut Vec<T>) -> bool {
    let length = area.len();
    length < 1 << 20 || area.capacity() - length > length / 16 || area.try_reserve_exact(length / 4).is_ok()
}

impl Machine {
    /// The memory that counts against the limit, but for any state lent out.
    pub(crate) fn memory_used(&self) -> usize {
        let words =
            self.heap.top() + self.stack_top() + self.saved.len() + self.trail.len() + 3 * self.undo.len();
        let states: usize = self.states.iter().flatten().map(|state| state.bytes()).sum();
        let machine =
            words * size_of::<Cell>() + self.choices.len() * size_of::<Choice>() + self.attached.bytes;
        machine + states + self.store.bytes() + self.atoms.bytes()
    }

    pub(crate) fn memory_left(&self) -> usize {
        self.budget.memory_bytes.saturating_sub(self.memory_used())
    }

    /// Raises a resource error unless `bytes` more would fit. Ask before making anything large.
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<()> {
        if bytes < self.memory_left() { Ok(()) } else { Err(self.out_of_memory()) }
    }

    pub(crate) fn out_of_memory(&self) -> Exception {
        let limit = self.budget.memory_bytes as f64 / f64::from(1 << 20);
        Exception::resource("memory").because(format!("the limit is {limit:.0} MB"))
    }

    /// Grows the large areas before they fill, and by less than double, so that a system with less
    /// memory than the limit causes an error and not an abort.
    pub(super) fn grow_ahead(&mut self) -> Result<()> {
        let Machine { heap, stack, choices, saved, trail, attached, .. } = self;
        let grown = grow(&mut heap.cells)
            && grow(stack)
            && grow(choices)
            && grow(saved)
            && grow(trail)
            && grow(&mut attached.stack);
        if grown { Ok(()) } else { Err(Exception::resource("memory").because("the system has no more")) }
    }

    /// Counts a step that is no call, so that the collector cannot run.
    #[inline]
    pub(crate) fn count_inference(&mut self) -> Result<()> {
        self.budget.inferences += 1;
        if self.budget.inferences.is_multiple_of(TICK) && self.budget.inferences >= self.budget.next_tick {
            self.budget.check()?;
        }
        Ok(())
    }
}
