use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use kakari::{Error, ErrorKind, Limits, Term};

use crate::{answers, engine, raised};

#[test]
fn each_kind_of_reply_has_its_answers() {
    let mut engine = engine("");
    engine.register("always", 0, |_| {}).unwrap();
    engine.register("positive", 1, |args| Ok(args[0].get::<i32>()? > 0)).unwrap();
    engine.register("half", 2, |args| Ok(Some((args[0].clone(), args[0].get::<f64>()? / 2.0)))).unwrap();
    engine.register("city", 1, |_| vec![vec![Term::from("高松")], vec![Term::from("丸亀")]]).unwrap();
    engine.register("digit", 1, |_| (0..3).map(|n| [n])).unwrap();
    let found = answers(&mut engine, "always, digit(D), positive(D), half(D, H), city(丸亀)");
    assert_eq!(found, ["D = 1, H = 0.5", "D = 2, H = 1.0"]);

    let mut last = engine.query("digit(2)").unwrap();
    assert!(last.next().is_some() && !last.may_have_more());
}

#[test]
fn answers_are_made_on_demand_and_dropped_at_a_cut() {
    let (mut engine, made) = (engine(""), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::downgrade(&made);
    let count = move |_: &[Term]| {
        let counter = counter.upgrade().unwrap();
        std::iter::repeat_with(move || [counter.fetch_add(1, Ordering::Relaxed)])
    };
    engine.register("count", 1, count).unwrap();
    assert_eq!(answers(&mut engine, "count(N), N >= 2, !"), ["N = 2"]);
    assert_eq!((made.load(Ordering::Relaxed), Arc::strong_count(&made)), (3, 1));

    let endless = engine.query("count(never)").unwrap().limits(Limits::new().inferences(5000)).first();
    assert_eq!(endless.unwrap_err().kind(), ErrorKind::InferenceLimit);
}

#[test]
fn variables_keep_their_identity() {
    let mut engine = engine("");
    engine
        .register("wrap", 2, |args| {
            [[Term::var("_"), Term::compound("f", [&args[0], &Term::var("N"), &Term::var("N")])]]
        })
        .unwrap();
    assert_eq!(answers(&mut engine, "wrap(g(X), Y), X = 1"), ["X = 1, Y = f(g(1), _A, _A)"]);
}

#[test]
fn errors_and_panics_become_exceptions() {
    let mut engine = engine("");
    engine.register("even", 1, |args| Ok(args[0].get::<i32>()? % 2 == 0)).unwrap();
    engine.register("sold_out", 0, |_| Err::<(), _>(Error::throw(Term::compound("none", [1])))).unwrap();
    engine.register("broken", 0, |_| -> bool { panic!("no fuel") }).unwrap();
    engine.register("short", 2, |_| [[1]]).unwrap();
    engine.register("late", 1, |_| [Ok([1]), Err(Error::new("disk full"))]).unwrap();

    assert_eq!(raised(&mut engine, "even(_)"), "instantiation_error");
    assert_eq!(
        engine.once("even(a)").unwrap_err().to_string(),
        "even/1: type error: expected an integer, found a"
    );
    assert_eq!(raised(&mut engine, "X = f(X), even(X)"), "representation_error(acyclic_term)");
    assert_eq!(answers(&mut engine, "catch(sold_out, none(X), true)"), ["X = 1"]);
    assert!(engine.once("broken").unwrap_err().to_string().contains("no fuel"));
    assert!(engine.once("short(_, _)").unwrap_err().to_string().contains("1 values for 2 arguments"));
    let late: Vec<_> = engine.query("late(X)").unwrap().collect();
    assert!(late[0].is_ok() && late[1].as_ref().unwrap_err().to_string().contains("disk full"));
    assert_eq!(answers(&mut engine, "even(2)"), ["true"]);
}

#[test]
fn a_closure_replaces_any_definition_but_the_standards() {
    let mut engine = engine("price(1). total(X) :- price(X).");
    assert_eq!(answers(&mut engine, "total(X)"), ["X = 1"]);
    let mut earlier = engine.clone();
    engine.register("price", 1, |_| [[2]]).unwrap();
    assert_eq!(answers(&mut engine.clone(), "total(X)"), ["X = 2"]);
    assert_eq!(answers(&mut earlier, "total(X)"), ["X = 1"]);
    assert!(engine.register("atom", 1, |_| true).is_err());
    assert!(engine.register("wide", usize::MAX, |_| true).is_err());
}

#[test]
fn the_chart_and_abduction_call_closures() {
    let mut engine = engine(
        "reach(X, Y) :- reach(X, Z), next(Z, Y). reach(X, X).
         :- abducible(closed/1, 1). late(X) :- reach(X, Y), next(Y, 0), closed(Y).",
    );
    let size = Arc::new(AtomicUsize::new(3));
    let shared = size.clone();
    let next = move |args: &[Term]| {
        Ok([(args[0].clone(), (args[0].get::<usize>()? + 1) % shared.load(Ordering::Relaxed))])
    };
    engine.register("next", 2, next).unwrap();
    assert_eq!(answers(&mut engine, "setof(_Y, reach(0, _Y), Ys)"), ["Ys = [0, 1, 2]"]);
    assert_eq!(answers(&mut engine, "abduce(late(1), Hs, Cost)"), ["Hs = [closed(2)], Cost = 1"]);
    let (_, proof) = engine.query("reach(0, 1)").unwrap().proofs().next().unwrap().unwrap();
    assert_eq!(proof.to_string(), "reach(0, 1)\n  reach(0, 0)\n  next(0, 1)");

    // An error leaves no half-built table, and nothing stale is remembered.
    assert!(raised(&mut engine, "reach(a, _), fail").starts_with("type_error(integer"));
    size.store(2, Ordering::Relaxed);
    assert_eq!(answers(&mut engine, "setof(_Y, reach(0, _Y), Ys)"), ["Ys = [0, 1]"]);
}
