use std::thread;
use std::time::Duration;

use kakari::{Engine, ErrorKind, Limits};

use crate::{answers, engine};

const ENDLESS: &str = "repeat, catch((repeat, fail), _, true)";

#[test]
fn each_limit_stops_its_query_and_no_other() {
    let mut engine = engine("grow(List) :- grow([x|List]), length(List, _).");
    for (limits, goal, kind) in [
        (Limits::new().time(Duration::from_millis(10)), ENDLESS, ErrorKind::TimeLimit),
        (Limits::new().inferences(1000), ENDLESS, ErrorKind::InferenceLimit),
        (Limits::new().memory(2 << 20), "grow([])", ErrorKind::MemoryLimit),
        (Limits::new().memory(2 << 20), "length(Answer, 30000)", ErrorKind::MemoryLimit),
    ] {
        assert_eq!(engine.query(goal).unwrap().limits(limits).first().unwrap_err().kind(), kind);
        assert_eq!(answers(&mut engine, "numlist(1, 200000, _List), length(_List, N)"), ["N = 200000"]);
    }
}

#[test]
fn an_engines_limits_bound_loading_and_yield_to_a_querys() {
    let mut engine = Engine::builder().limits(Limits::new().inferences(100)).build();
    assert_eq!(engine.consult_str("a.pl", ":- repeat, fail.").unwrap_err().kind(), ErrorKind::InferenceLimit);
    let long = "between(1, 5000, X), X = 5000";
    assert!(engine.clone().once(long).is_err());
    assert!(engine.query(long).unwrap().limits(Limits::new().time(Duration::MAX)).first().is_err());
    assert!(engine.query(long).unwrap().limits(Limits::new().inferences(u64::MAX)).first().is_ok());
}

#[test]
fn the_callers_time_is_not_the_querys() {
    let (mut engine, limit) = (engine("p(1). p(2)."), Duration::from_millis(400));
    let mut answers = engine.query("p(X)").unwrap().limits(Limits::new().time(limit));
    answers.next();
    thread::sleep(limit);
    assert!(answers.next().unwrap().is_ok());
}

#[test]
fn a_query_is_cancelled_from_another_thread() {
    let mut engine = engine("");
    let (started, has_started) = std::sync::mpsc::channel();
    engine.register("started", 0, move |_| started.send(()).unwrap()).unwrap();
    let handle = engine.cancel_handle();
    thread::spawn(move || has_started.recv().map(|()| handle.cancel()));
    assert_eq!(engine.once(format!("started, {ENDLESS}")).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(answers(&mut engine, "true"), ["true"]);
}

#[test]
fn a_querys_handle_works_early_and_is_harmless_late() {
    let mut engine = engine("");
    let query = engine.query(ENDLESS).unwrap();
    let handle = query.cancel_handle();
    handle.cancel();
    assert_eq!(query.first().unwrap_err().kind(), ErrorKind::Cancelled);

    let later = engine.query("true").unwrap();
    handle.cancel();
    assert!(later.first().is_ok());
}

#[test]
fn new_atoms_do_not_pile_up() {
    let mut engine = Engine::builder().limits(Limits::new().memory(4 << 20)).build();
    let query = engine.prepare("atom_length(Name, _)").unwrap();
    for n in 0..20_000 {
        engine.query(&query).unwrap().bind("Name", format!("{n:1000}")).first().unwrap();
    }
}

/// Work without end, or nearly, for each prover and search that runs outside the machine's own loop.
const LONG_WORK: &str = "
    :- chart nat/1.
    nat(N) :- nat(M), N is M + 1.
    nat(0).
    :- table best(_, max).
    best(a, N) :- best(a, M), N is M + 1.
    best(a, 0).
    :- abducible(cause/1, 1).
    regress(X) :- cause(X), regress(s(X)).
    pigeons(Arcs) :- findall(arc(D, 20, case(C), 1), (between(0, 19, D), between(1, 19, C)), Arcs).

    work(chart) :- nat(_), fail.
    work(count) :- chart_count(nat(_), _).
    work(edges) :- chart_edges(nat(_), _).
    work(table) :- best(a, _).
    work(why_not) :- why_not((nat(_), fail)).
    work(abduce) :- abduce(regress(0), _, _).
    work(inside) :- chart_inside(nat(_), _).
    work(trees) :- pigeons(Arcs), best_tree(Arcs, _, _, [max_subproblems(1000000000000)]).";

#[test]
fn limits_and_cancellation_reach_into_every_prover() {
    let mut engine = engine(LONG_WORK);
    let (started, has_started) = std::sync::mpsc::channel();
    engine.register("started", 0, move |_| started.send(()).unwrap()).unwrap();
    let handle = engine.cancel_handle();
    thread::spawn(move || {
        for () in has_started {
            thread::sleep(Duration::from_millis(5));
            handle.cancel();
        }
    });
    // A limit that goes unheeded shows as this one.
    let patient = Limits::new().time(Duration::from_secs(20));
    for work in ["chart", "count", "edges", "table", "why_not", "abduce", "inside", "trees"] {
        for (first, limits, kind) in [
            ("true", Limits::new().time(Duration::from_millis(5)), ErrorKind::TimeLimit),
            ("true", patient.inferences(2000), ErrorKind::InferenceLimit),
            ("true", patient.memory(2 << 20), ErrorKind::MemoryLimit),
            ("started", patient, ErrorKind::Cancelled),
        ] {
            // These two do much work for little memory.
            if kind == ErrorKind::MemoryLimit && ["abduce", "trees"].contains(&work) {
                continue;
            }
            let error =
                engine.query(format!("{first}, work({work})")).unwrap().limits(limits).first().unwrap_err();
            assert_eq!(error.kind(), kind, "{work}: {error}");
            assert_eq!(answers(&mut engine, "once(nat(N))"), ["N = 0"], "after {work}: {error}");
        }
    }
}
