use std::thread;

use kakari::{Answer, Answers, CancelHandle, Engine, Error, ErrorKind, Term};

use crate::{answers, engine};

#[test]
fn public_types_cross_threads() {
    fn is_send<T: Send>() {}
    fn is_shared<T: Send + Sync + 'static>() {}
    is_send::<(Engine, Answers)>();
    is_shared::<(Term, Answer, Error, CancelHandle)>();
}

#[test]
fn answers_come_one_at_a_time() {
    let mut engine = engine("noisy(X) :- between(1, inf, X), write(X).");
    let found: Vec<i32> =
        engine.query("noisy(X)").unwrap().take(3).map(|a| a.unwrap().get("X").unwrap()).collect();
    assert_eq!((found, engine.take_output().as_str()), (vec![1, 2, 3], "123"));
}

#[test]
fn a_bound_value_is_data() {
    let mut engine = engine("");
    let text = "a'), halt, write('\n\\";
    let answer = engine.query("atom(X), Y = X").unwrap().bind("X", text).first().unwrap().unwrap();
    assert_eq!(answer.get::<String>("Y").unwrap(), text);
    assert_eq!(engine.query("X = X").unwrap().bind("X", 1).bind("X", 2).count(), 0);
}

#[test]
fn a_bound_term_shares_the_variables_of_the_query() {
    let value = Term::compound("f", [Term::var("Y"), Term::var("New"), Term::var("_"), Term::var("_")]);
    let answer =
        engine("").query("X = f(1, 2, 3, 4), Z = Y").unwrap().bind("X", value).first().unwrap().unwrap();
    assert_eq!(answer.to_string(), "X = f(1, 2, 3, 4), Z = 1, Y = 1, New = 2");
}

#[test]
fn misuse_is_an_error() {
    let mut engine = engine("");
    let error = engine.query("X = 1").unwrap().bind("Y", 1).first().unwrap_err();
    assert_eq!((error.kind(), error.to_string().contains("no variable Y")), (ErrorKind::Usage, true));

    let mut started = engine.query("member(X, [1, 2])").unwrap();
    let first = started.next().unwrap().unwrap();
    assert_eq!(
        started.bind("X", 2).map(|item| item.unwrap_err().kind()).collect::<Vec<_>>(),
        [ErrorKind::Usage]
    );
    assert_eq!(first.get::<i32>("Z").unwrap_err().to_string(), "the answer has no variable Z (it has X)");
    assert_eq!(first.get::<String>("X").unwrap_err().to_string(), "X: expected text, found 1");
}

#[test]
fn a_prepared_query_keeps_its_operators_and_suits_any_engine() {
    let mut with_operator = engine(":- op(700, xfx, likes).");
    let query = with_operator.prepare("X = (たぬき likes _)").unwrap();
    assert_eq!(with_operator.once(&query).unwrap().unwrap().to_string(), "X = (たぬき likes _A)");
    assert_eq!(Engine::new().once(&query).unwrap().unwrap().to_string(), "X = likes(たぬき, _A)");
}

#[test]
fn an_abandoned_query_cleans_up_and_leaves_nothing_behind() {
    let mut engine = engine("held(X) :- setup_call_cleanup(true, member(X, [1, 2]), write(done)).");
    engine.query("held(X)").unwrap().next();
    assert_eq!(engine.take_output(), "done");

    let mut leaked = engine.query("held(X)").unwrap();
    leaked.next();
    std::mem::forget(leaked);
    assert_eq!(answers(&mut engine, "held(X)"), ["X = 1", "X = 2"]);
    assert_eq!(engine.take_output(), "donedone");
}

#[test]
fn invented_names_keep_clear_of_the_querys_own() {
    assert_eq!(answers(&mut engine(""), "X = f(_, _A, _B), _B = Y"), ["X = f(_C, _A, Y)"]);
}

#[test]
fn clones_do_not_see_each_others_changes() {
    let mut original = engine(":- dynamic seen/1. seen(0).");
    let workers = [1, 2].map(|n| {
        let mut clone = original.clone();
        thread::spawn(move || {
            clone.assert(Term::compound("seen", [n])).unwrap();
            answers(&mut clone, "seen(X), write(X)");
            clone.take_output()
        })
    });
    original.once("retract(seen(0))").unwrap();
    assert_eq!(workers.map(|worker| worker.join().unwrap()), ["01", "02"]);
    assert!(original.once("seen(_)").unwrap().is_none());
}
