//! Calls every predicate with unbound, ill-typed, huge and cyclic arguments: none may panic or hang.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use kakari::{Engine, Limits, Term};

use crate::rounds;

/// Far more than any call takes under its limits, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(30);

#[test]
fn no_predicate_panics_or_hangs() {
    let mut base = Engine::builder().sandbox(true).capture_output(true).build();
    base.consult_str("odd.pl", &[include_str!("random/dice.pl"), include_str!("odd_arguments.pl")].concat())
        .unwrap();
    let predicates = Engine::new().predicates();
    assert!(predicates.len() > 400, "only {} predicates were listed", predicates.len());
    base.once("odd_call(0, f, 99, _)").unwrap().unwrap();
    base.set_limits(Limits::new().time(Duration::from_millis(50)).memory(8 << 20).inferences(300_000));

    let (starting, started) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        let mut panics = Vec::new();
        for (number, (name, arity)) in predicates.iter().enumerate() {
            for round in 0..if *arity == 0 { 1 } else { rounds(6) } {
                let goal = format!("try({}, ({}), {arity})", 1000 * round + number, Term::atom(name));
                starting.send(goal.clone()).unwrap();
                let mut engine = base.clone();
                // Any outcome will do, and the next query must not panic either.
                let survives = || {
                    let _ = engine.once(goal.as_str());
                    let _ = engine.once("true");
                };
                panics.extend(catch_unwind(AssertUnwindSafe(survives)).err().map(|_| goal));
            }
        }
        panics
    });
    let mut running = String::new();
    loop {
        match started.recv_timeout(PATIENCE) {
            Ok(goal) => running = goal,
            Err(RecvTimeoutError::Timeout) => panic!("{running} hangs"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    assert_eq!(worker.join().unwrap(), [""; 0], "these goals panicked");
}
