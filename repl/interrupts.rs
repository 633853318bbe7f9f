//! Ctrl-C, which stops a query and not the process.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use kakari::CancelHandle;

use crate::colour;

/// The status of a process that SIGINT ends.
const INTERRUPTED: i32 = 130;
/// A query that is waiting for input cannot be stopped, so this many presses end the process.
const MAX_PRESSES: u32 = 3;
const STUCK: &str = "\n% If the query is waiting for input, Ctrl-D ends that. One more Ctrl-C ends kakari.";

/// How many more presses may go to the running query.
#[derive(Default)]
pub struct Interrupts(Arc<AtomicU32>);

/// Ctrl-C goes to the query for as long as this lives.
pub struct Running(Arc<AtomicU32>);

impl Interrupts {
    /// Takes over Ctrl-C. Between queries it does nothing at a terminal, and otherwise ends the process.
    pub fn catch(&self, cancel: CancelHandle, at_terminal: bool) {
        let left = self.0.clone();
        let handler =
            move || match left.fetch_update(Ordering::SeqCst, Ordering::SeqCst, |n| n.checked_sub(1)) {
                Err(_) if at_terminal => {}
                Err(_) | Ok(1) => std::process::exit(INTERRUPTED),
                Ok(2) => colour::note(STUCK),
                Ok(_) => cancel.cancel(),
            };
        // Without the handler, Ctrl-C ends the process as it does any other.
        let _ = ctrlc::set_handler(handler);
    }

    pub fn running(&self) -> Running {
        self.0.store(MAX_PRESSES, Ordering::SeqCst);
        Running(self.0.clone())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.store(0, Ordering::SeqCst);
    }
}
