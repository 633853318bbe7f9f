//! The clock, the memory in use, limits on one goal, and the seed of random numbers.

use std::time::{Duration, Instant, UNIX_EPOCH};

use super::arguments::{self, natural};
use crate::machine::arith::Random;
use crate::machine::{Builtin, Machine, State};
use crate::term::{Cell, Exception, Fault, Result, Stop};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "statistics",
        "+Key, ?Value",
        "Reads cputime (seconds since the engine started), inferences, memory_used (bytes) or collections. \
         runtime and walltime give [Milliseconds, SinceLastAsked], and real_time the same in seconds.",
        statistics,
    )
    .inline()
    .effects(),
    Builtin::new("get_time", "?Seconds", "The time since the start of 1970, as a float.", |m, args| {
        let seconds = m.heap.float(since_epoch().as_secs_f64());
        Ok(m.unify(args[0], seconds))
    })
    .inline()
    .effects(),
    Builtin::new("sleep", "+Seconds", "Waits this long, or until the time limit.", sleep).inline().effects(),
    Builtin::new("garbage_collect", "", "Collects unused terms and atoms at the next call.", |m, _| {
        m.request_collection();
        Ok(true)
    })
    .effects(),
    Builtin::new(
        "call_with_time_limit",
        "+Seconds, :Goal",
        "Calls Goal once, and throws time_limit_exceeded if that takes longer.",
        call_with_time_limit,
    )
    .effects(),
    Builtin::new(
        "call_with_inference_limit",
        ":Goal, +Limit, ?Result",
        "Calls Goal once. Result is ! if it succeeds, or inference_limit_exceeded if it is stopped.",
        call_with_inference_limit,
    )
    .effects(),
    Builtin::new(
        "set_random",
        "+Option",
        "seed(Integer) makes the random numbers repeatable, and seed(random) does not.",
        set_random,
    )
    .inline()
    .effects(),
];

fn since_epoch() -> Duration {
    UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// The last readings of `runtime`, `walltime` and `real_time`.
#[derive(Default)]
struct Readings([i64; 3]);

impl State for Readings {
    fn fork(&self) -> Self {
        Readings::default()
    }
}

fn statistics(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let elapsed = m.budget.started.elapsed();
    let reading = |m: &mut Machine, clock: usize, origin: i64, now: i64| {
        let last = std::mem::replace(&mut m.state::<Readings>().0[clock], now);
        m.heap.list_of([Cell::int(origin + now), Cell::int(now - last)])
    };
    let value = match m.atoms.text(arguments::atom(args[0])?) {
        "cputime" | "process_cputime" => m.heap.float(elapsed.as_secs_f64()),
        "runtime" => reading(m, 0, 0, elapsed.as_millis() as i64),
        "walltime" => reading(m, 1, 0, elapsed.as_millis() as i64),
        "real_time" => {
            reading(m, 2, since_epoch().saturating_sub(elapsed).as_secs() as i64, elapsed.as_secs() as i64)
        }
        "inferences" => Cell::int(m.budget.inferences as i64),
        "collections" => Cell::int(m.collections() as i64),
        "memory_used" => Cell::size(m.memory_used()),
        "globalused" => Cell::size(m.heap.top() * size_of::<Cell>()),
        "memory" | "core" | "program" | "global_stack" | "local_stack" => {
            let sizes = [m.memory_used(), m.memory_left().min(Cell::MAX_INT as usize)];
            m.heap.list_of(sizes.map(Cell::size))
        }
        _ => return Err(Exception::domain("key", args[0])),
    };
    Ok(m.unify(args[1], value))
}

/// The moment this many seconds from now. None is too far off to come.
fn moment_after(m: &Machine, seconds: Cell) -> Result<Option<Instant>> {
    let seconds = m.heap.number(seconds).ok_or_else(|| Exception::expected("number", seconds))?.to_f64();
    Ok(Duration::try_from_secs_f64(seconds.max(0.0)).ok().and_then(|span| Instant::now().checked_add(span)))
}

fn sleep(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    const NAP: Duration = Duration::from_millis(10);
    let end = moment_after(m, args[0])?;
    while end.is_none_or(|end| Instant::now() < end) {
        m.budget.check()?;
        std::thread::sleep(end.map_or(NAP, |end| NAP.min(end.saturating_duration_since(Instant::now()))));
    }
    Ok(true)
}

/// None if the goal was stopped by this kind of limit, and the query's own limits have not passed.
fn unless_stopped(m: &Machine, outcome: Result<bool>, kind: Stop) -> Result<Option<bool>> {
    match outcome {
        Err(Exception(fault)) if matches!(*fault, Fault::Stop(stop) if stop == kind) => {
            m.budget.check().map(|()| None)
        }
        outcome => outcome.map(Some),
    }
}

fn call_with_time_limit(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (outer, goal) = (m.budget.deadline, m.qualified(m.context, args[1]));
    m.budget.deadline = moment_after(m, args[0])?.into_iter().chain(outer).min();
    let outcome = m.budget.check().and_then(|()| m.once(goal));
    m.budget.deadline = outer;
    unless_stopped(m, outcome, Stop::TimeLimit)?.ok_or_else(|| Exception::ball(m.atom("time_limit_exceeded")))
}

fn call_with_inference_limit(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (outer, goal) = (m.budget.last_inference, m.qualified(m.context, args[0]));
    m.budget.last_inference = outer.min(m.budget.inferences + natural(m, args[1])? as u64);
    let outcome = m.once(goal).and_then(|found| m.budget.check().map(|()| found));
    m.budget.last_inference = outer;
    let result = match unless_stopped(m, outcome, Stop::InferenceLimit)? {
        Some(false) => return Ok(false),
        Some(true) => m.atom("!"),
        None => m.atom("inference_limit_exceeded"),
    };
    Ok(m.unify(args[2], result))
}

fn set_random(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (seed, random) = (m.atoms.intern("seed"), m.atom("random"));
    m.random = match m.heap.matches(args[0], seed) {
        Some([seed]) if seed == random => Random::default(),
        Some([seed]) => Random::seeded(arguments::integer(m, seed)? as u64),
        None if args[0].is_var() => return Err(Exception::instantiation()),
        None => return Err(Exception::domain("random_option", args[0])),
    };
    Ok(true)
}
