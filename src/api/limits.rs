//! Bounding a query, and stopping it from outside.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::machine::Budget;

const DEFAULT_MEMORY_BYTES: usize = 2 << 30;

/// Bounds on a query. One that is not given is the engine's, and an engine's own default is 2 GB of
/// memory and no other bound.
///
/// ```
/// use std::time::Duration;
/// use kakari::{Engine, ErrorKind, Limits};
///
/// let limits = Limits::new().time(Duration::from_secs(1)).memory(64 << 20).inferences(10_000);
/// let error = Engine::new().query("repeat, fail")?.limits(limits).first().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InferenceLimit);
/// # Ok::<(), kakari::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(super) time: Option<Duration>,
    memory_bytes: Option<usize>,
    inferences: Option<u64>,
}

impl Limits {
    /// No bounds besides the engine's.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// The time spent on finding all the answers. The caller's time between answers does not count.
    pub fn time(self, time: Duration) -> Limits {
        Limits { time: Some(time), ..self }
    }

    /// The bytes that the engine may hold, its program included. Running out is a `resource_error`,
    /// which `catch/3` can take, unlike the other limits. Each answer's own size has the same bound.
    pub fn memory(self, bytes: usize) -> Limits {
        Limits { memory_bytes: Some(bytes), ..self }
    }

    /// The number of calls. Unlike time, it is the same on every machine.
    pub fn inferences(self, count: u64) -> Limits {
        Limits { inferences: Some(count), ..self }
    }

    pub(super) fn or(self, other: Limits) -> Limits {
        Limits {
            time: self.time.or(other.time),
            memory_bytes: self.memory_bytes.or(other.memory_bytes),
            inferences: self.inferences.or(other.inferences),
        }
    }

    pub(super) fn start(self, budget: &mut Budget) {
        budget.deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        budget.memory_bytes = self.memory_bytes.unwrap_or(DEFAULT_MEMORY_BYTES);
        budget.last_inference = budget.inferences.saturating_add(self.inferences.unwrap_or(u64::MAX));
    }
}

/// Stops a query from another thread. The query ends with [`ErrorKind::Cancelled`](crate::ErrorKind),
/// which no `catch/3` can take, and the engine stays usable.
#[derive(Clone, Debug)]
pub struct CancelHandle {
    interrupt: Arc<AtomicBool>,
    /// The number of the engine's latest query. The flag changes only under this lock.
    latest: Arc<Mutex<u64>>,
    only: Option<u64>,
}

impl CancelHandle {
    pub(super) fn new(budget: &Budget) -> CancelHandle {
        CancelHandle { interrupt: budget.interrupt.clone(), latest: Arc::default(), only: None }
    }

    fn latest(&self) -> MutexGuard<'_, u64> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn begin_query(&self) {
        let mut latest = self.latest();
        *latest += 1;
        self.interrupt.store(false, Ordering::Relaxed);
    }

    pub(super) fn for_latest_query(&self) -> CancelHandle {
        CancelHandle { only: Some(*self.latest()), ..self.clone() }
    }

    /// Stops the query, if it has not ended. No later query is affected.
    pub fn cancel(&self) {
        let latest = self.latest();
        if self.only.is_none_or(|only| only == *latest) {
            self.interrupt.store(true, Ordering::Relaxed);
        }
    }
}
