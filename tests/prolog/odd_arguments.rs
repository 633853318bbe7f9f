//! Calls every predicate with unbound, ill-typed, huge and cyclic arguments: none may panic or hang.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use kakari::{Engine, Limits, Term};

use crate::{engine_with, rounds};

/// Far more than any call takes under its limits, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(30);

const PROGRAM: [&str; 2] = [include_str!("random/dice.pl"), include_str!("odd_arguments.pl")];

#[test]
fn no_predicate_panics_or_hangs() {
    let mut base = Engine::builder().sandbox(true).build();
    base.consult_str("odd.pl", &PROGRAM.concat()).unwrap();
    let predicates = Engine::new().predicates();
    assert!(predicates.len() > 400, "only {} predicates were listed", predicates.len());
    base.once("odd_call(0, f, 99, _)").unwrap().unwrap();
    let goals = predicates.iter().enumerate().flat_map(|(number, (name, arity))| {
        let seeds = (0..if *arity == 0 { 1 } else { rounds(6) }).map(move |round| 1000 * round + number);
        seeds.map(move |seed| format!("try({seed}, ({}), {arity})", Term::atom(name)))
    });
    survives(base, goals.collect());
}

#[test]
fn no_odd_part_of_a_sound_call_panics_or_hangs() {
    let mut base = engine_with(&PROGRAM);
    base.consult_str("pairs.g3", "n -> [w] [w]").unwrap();
    base.assert(Term::compound("picture_file", [concat!(env!("CARGO_TARGET_TMPDIR"), "/odd.html")])).unwrap();
    let sound: Vec<Term> =
        base.query("sound(Goal)").unwrap().map(|answer| answer.unwrap().get("Goal").unwrap()).collect();
    // This loads the libraries too, which would otherwise take up the time allowed.
    for goal in &sound {
        assert!(base.once(goal).unwrap_or_else(|error| panic!("{goal}: {error}")).is_some(), "{goal}");
    }
    let goals = (1..=sound.len()).flat_map(|number| {
        (0..rounds(12)).map(move |round| format!("try_spoilt({}, {number})", 100 * round + number))
    });
    survives(base, goals.collect());
}

/// A sandbox refuses these before they look at their arguments, so they run in a folder of their own.
#[cfg(feature = "cli")]
#[test]
fn no_predicate_on_files_panics_or_hangs() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("odd-files");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("odd.pl"), PROGRAM.concat()).unwrap();
    let mut sandbox = Engine::builder().sandbox(true).limits(Limits::new().inferences(1000)).build();
    let mut goals = String::new();
    for (name, arity) in sandbox.predicates().into_iter().filter(|(name, arity)| name != "halt" && *arity > 0)
    {
        let outcome = sandbox.once(Term::compound(&name, vec![Term::atom("a"); arity]));
        if outcome.is_err_and(|error| error.to_string().contains("sandbox")) {
            goals.extend(
                (0..rounds(12)).map(|seed| format!("try({seed}, ({}), {arity}).\n", Term::atom(&name))),
            );
        }
    }
    assert!(goals.contains("(draw), 3") && goals.contains("(me_load), 2"), "{goals}");
    std::fs::write(folder.join("goals"), goals).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_kakari"));
    command.args(["odd.pl", "--time-limit", "0.05", "--memory-limit", "16M"]).current_dir(&folder);
    let done = command.stdin(std::fs::File::open(folder.join("goals")).unwrap()).output().unwrap();
    assert_eq!(done.status.code(), Some(2), "{}", String::from_utf8_lossy(&done.stderr));
}

/// Asks each goal of a clone, under limits.
fn survives(mut base: Engine, goals: Vec<String>) {
    base.set_limits(Limits::new().time(Duration::from_millis(50)).memory(8 << 20).inferences(300_000));
    let (starting, started) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        let mut panics = Vec::new();
        for goal in goals {
            starting.send(goal.clone()).unwrap();
            let mut engine = base.clone();
            // Any outcome will do, and the next query must not panic either.
            let ask = || {
                let _ = engine.once(goal.as_str());
                let _ = engine.once("true");
            };
            panics.extend(catch_unwind(AssertUnwindSafe(ask)).err().map(|_| goal));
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
