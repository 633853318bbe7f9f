use kakari::Limits;

use crate::{check, engine, error, trials};

const ORACLE: &str = include_str!("abduction.pl");

#[test]
fn explanations_agree_with_an_enumerator() {
    trials(ORACLE, "bounded_trial(cost)", 200);
}

#[test]
fn weighted_explanations_agree_with_an_enumerator() {
    trials(ORACLE, "bounded_trial(weighted)", 200);
}

#[test]
fn ambiguous_grammars_agree_with_an_enumerator() {
    trials(ORACLE, "tree_trial", 60);
}

#[test]
fn cyclic_theories_agree_with_a_fixpoint() {
    trials(ORACLE, "cyclic_trial", 150);
}

#[test]
fn endless_forests_give_explanations_in_order() {
    let source = "
        :- abducible(link/1, 1).
        chain(0). chain(s(N)) :- chain(N), link(N).
        road(a, b, 1). road(b, a, 1). road(b, c, 2). road(a, c, 4).
        route(X, X, [X]). route(X, Z, [X|P]) :- road(X, Y, C), cost(C), route(Y, Z, P).
        down(X) :- down(f(X)), cost(1). down(f(f(f(_)))).";
    check(
        source,
        &[
            ("limit(3, abduce(chain(N), _, C))", "N = 0, C = 0 ; N = s(0), C = 1 ; N = s(s(0)), C = 2"),
            (
                "abduce(route(a, c, P), _, C, [max_cost(5)])",
                "P = [a, b, c], C = 3 ; P = [a, c], C = 4 ; P = [a, b, a, b, c], C = 5",
            ),
            ("once(abduce(down(a), H, C))", "H = [], C = 3"),
        ],
    );
}

#[test]
fn large_problems_stay_within_a_small_budget() {
    let mut engine = engine(&["
        :- abducible(mend/2, 1). :- abducible(c/2, 2). :- abducible(d/1, 3).
        beside(X-Y, A-B) :- member(I-J, [0-1, 1-0, 0-(-1), (-1)-0]), A is X + I, B is Y + J, between(0, 11, A), between(0, 11, B).
        go(S, S). go(S, T) :- go(S, U), beside(U, T), mend(U, T).
        o(I) :- c(I, 1), c(I, 2). o(I) :- d(I), d(I).
        contradiction :- d(7), d(9).
        all(0, true) :- !. all(N, (o(N), Rest)) :- M is N - 1, all(M, Rest).
        toll(S, S). toll(S, T) :- toll(S, U), beside(U, T), T = X-Y, C is X * Y mod 3 + 1, paid(U, T) $ C.
        many(0). many(N) :- N > 0, ( own(N) $ 2 ; other(N) $ 3 ; common $ 50 ), M is N - 1, many(M).
        pairs(0). pairs(N) :- N > 0, M is N - 1, ( post(N) $ 2 ; post(M) $ 2 ), pairs(M).
        s --> s, s. s --> [a]. s --> [b], { typo $ 2 }. s --> [b], { noise $ 3 }.
        t(A-B) --> t(A), t(B), { cost(1) }. t(a) --> [a].
        words(Word, Words) :- length(Words, 24), maplist(=(Word), Words)."]);
    for (goal, cost) in [
        ("abduce(go(0-0, 9-10), _, C)", 19),
        ("all(300, _G), abduce(_G, _, C)", 901),
        ("abduce(toll(0-0, 11-11), _, C)", 25),
        ("abduce(many(150), _, C)", 50),
        ("abduce(pairs(200), _, C)", 200),
        ("words(b, _W), aggregate_all(sum(_C), abduce(s(_W, []), _, _C), C)", 2 + 3 + 5),
        ("words(a, _W), offset(30, abduce(phrase(t(_), _W), _, C))", 23),
    ] {
        let first = engine.query(goal).unwrap().limits(Limits::default().inferences(5_000_000)).next();
        assert_eq!(first.unwrap().unwrap().get::<i64>("C").unwrap(), cost, "{goal}");
    }
}

#[test]
fn constraints_see_hypotheses_through_negation_and_as_constants() {
    let source = "
        :- abducible(key, 1). :- abducible(guard, 5). :- abducible(at/1, 1).
        in :- key. in :- key, guard.
        contradiction :- key, \\+ guard.
        contradiction :- at(home).
        contradiction :- at(X), at(Y), X \\== Y.";
    check(
        source,
        &[
            ("abduce(in, H, C)", "H = [key, guard], C = 6"),
            ("abduce((at(_), at(X)), _H, C), length(_H, N), X = x", "X = x, C = 1, N = 1"),
        ],
    );
}

#[test]
fn inside_sums_series() {
    let source = "half :- half, cost(-log(0.5)). half :- cost(-log(0.25)). free :- free. free.";
    check(
        source,
        &[
            ("chart_inside(half, _P), abs(_P - 0.5) < 1.0e-12", "true"),
            ("chart_inside(free, _P), _P =:= inf", "true"),
            ("chart_inside(fail, P)", "P = 0.0"),
        ],
    );
}

#[test]
fn bad_costs_and_limits_are_explained() {
    let mut engine = engine(&["low :- cost(-1).\nword :- a $ cheap.\nshrinks :- shrinks $ 0.5.
        :- abducible(way, 9). far(_) :- way. far(X) :- far(f(X))."]);
    let limits = Limits::default().inferences(3_000_000);
    for (goal, expected) in [
        ("abduce(low, _, _)", "source0.pl:1:1"),
        ("abduce(word, _, _)", "source0.pl:2:1"),
        ("abduce(shrinks $ 8, _, _, [model(weighted)])", "cycle"),
        ("abduce(low, _, _, [fast(yes)])", "abduce"),
        ("abduce(far(a), _, _)", "the best cost found is 9"),
    ] {
        let message = error(&mut engine, goal, limits).to_string();
        assert!(message.contains(expected), "{goal}: {message}");
    }
}
