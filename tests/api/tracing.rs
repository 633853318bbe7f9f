use crate::{answers, engine};

const PROGRAM: &str = "
    n(1). n(2). n(3).
    first(X) :- n(X), X > 1, !.
    first(none).
    branch(X) :- ( n(X), X > 1, ! ; X = other ).
    branch(last).
    local(X) :- call((n(X), !)) ; ( n(X), ! -> true ; fail ) ; G = !, n(X), G.
    soft(X) :- ( n(X) *-> X < 3 ; X = none ).
    pairs(Y, Xs) :- bagof(X, Z^(n(X), n(Y), n(Z), X < Y, Z < X), Xs).
    guarded(E) :- catch((n(X), X > 1, throw(at(X))), E, true).
    as --> [] ; [a], as.
    path(A, C) :- path(A, B), C is (B + 1) mod 3.
    path(A, A).
    :- meta_predicate(twice(1, ?)).
    twice(G, X-Y) :- call(G, X), call(G, Y), \\+ X >= Y.
    inner:own(hidden).
    :- dynamic(seen/1).
    seen(0).
    grow(X) :- seen(X), assertz(seen(1)), retract(seen(1)).
";

#[test]
fn tracing_changes_no_answer() {
    let mut engine = engine(PROGRAM);
    for goal in [
        "first(X)",
        "branch(X)",
        "local(X)",
        "soft(X)",
        "pairs(Y, Xs)",
        "guarded(E)",
        "phrase(([a], as, [b]), [a, a, b, c], Rest)",
        "path(0, X)",
        "twice(n, X)",
        "inner:own(X)",
        "grow(X)",
        "maplist(n, [X, 2]), foldl([_A, _B, _C]>>(_C is _A + _B), [1, 2], 0, Sum)",
        "G = (n(X), !), G",
        "aggregate_all(count, n(_), N)",
    ] {
        let plain = answers(&mut engine, goal);
        assert_eq!(answers(&mut engine, &format!("trace, {goal}")), plain, "{goal}");
        assert!(!plain.is_empty() && engine.take_messages().contains("Exit: (1)"), "{goal}");
    }
}
