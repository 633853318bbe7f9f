use kakari::{ErrorKind, Limits};

use crate::{answers, check, engine, error, trials};

const ORACLE: &str = include_str!("deduction.pl");

#[test]
fn datalog_agrees_with_a_fixpoint() {
    trials(ORACLE, "datalog_trial", 150);
}

#[test]
fn grammars_agree_with_a_fixpoint() {
    trials(ORACLE, "grammar_trial", 150);
}

#[test]
fn counts_agree_with_depth_first_search() {
    trials(ORACLE, "layered_trial", 300);
}

#[test]
fn counts_and_proofs_agree_when_trees_are_left_out() {
    trials(ORACLE, "tree_trial", 100);
}

#[test]
fn a_grammar_that_builds_trees_still_packs() {
    check(
        "t(A-B) --> t(A), t(B). t(a) --> [a]. words(W) :- length(W, 30), maplist(=(a), W).",
        &[
            ("words(_W), chart_count(phrase(t(_), _W), N)", "N = 1002242216651368"),
            ("words(_W), once(chart_proof(t(_T, _W, []), _)), ground(_T)", "true"),
        ],
    );
}

#[test]
fn modes_agree_with_enumerated_paths() {
    trials(ORACLE, "shortest_trial", 60);
}

#[test]
fn only_plain_left_recursion_is_automatic() {
    let source = "
        e(a, b). e(b, a).
        even(X, X). even(X, Y) :- odd(X, Z), e(Z, Y).
        odd(X, Y) :- even(X, Z), e(Z, Y).
        colour(sky, X) :- colour(sea, X). colour(sea, blue). colour(sea, blue).
        hidden --> maybe, hidden, [x]. hidden --> []. maybe --> []. maybe --> [y].
        loud(1). loud(X) :- loud(Y), write(Y), X is Y + 1.";
    check(
        source,
        &[
            ("odd(a, X)", "X = b"),
            ("colour(sky, X)", "X = blue ; X = blue"),
            ("phrase(hidden, [y, x, x])", "true"),
            ("with_output_to(atom(A), (loud(X), X = 3))", "A = '112', X = 3"),
            ("set_prolog_flag(auto_chart, false), limit(2, even(a, X))", "X = a ; X = a"),
        ],
    );
}

#[test]
fn a_change_discards_only_what_was_proved_from_it() {
    let source = "
        :- dynamic(e/2), dynamic(other/1), dynamic(step/2).
        :- table path/2, via/1.
        path(X, Y) :- flag(runs, N, N + 1), step(X, Y).
        step(X, Y) :- e(X, Y).
        via(L) :- G = e(a, Y), findall(Y, G, L).
        e(a, b).";
    check(
        source,
        &[
            ("path(a, X), via(L)", "X = b, L = [b]"),
            ("assertz(other(1)), path(a, X), flag(runs, N, N)", "X = b, N = 1"),
            ("assertz(e(a, c)), setof(_X, path(a, _X), Xs), via(L)", "Xs = [b, c], L = [b, c]"),
            ("assertz((step(_X, _Y) :- e(_Y, _X))), path(b, X)", "X = a"),
            ("retractall(e(_, _)), path(a, _)", ""),
        ],
    );
}

#[test]
fn modes_see_only_final_answers_of_finished_calls() {
    let source = "
        :- table ways(_, sum), best(_, max), dear/1, earliest(_, first), top(_, po(@>)).
        ways(0, 1).
        ways(N, W) :- N > 0, member(S, [1, 2]), M is N - S, M >= 0, ways(M, W).
        best(a, 1). best(a, 7.5). best(a, 3).
        dear(C) :- best(a, C).
        earliest(a, x). earliest(a, y).
        top(a, x). top(a, z). top(a, y).";
    check(
        source,
        &[
            ("ways(20, W)", "W = 10946"),
            ("dear(C)", "C = 7.5"),
            ("earliest(a, X), top(a, Y)", "X = x, Y = z"),
        ],
    );
}

#[test]
fn negation_works_over_finished_charts_and_names_a_cycle() {
    let source = "
        :- table win/1.
        win(X) :- move(X, Y), \\+ win(Y).
        move(a, b). move(b, c). move(p, q). move(q, p).
        right(X, Y) :- move(X, Z), (Y = Z ; right(Z, Y)).";
    check(source, &[("win(b)", "true"), ("win(a)", ""), ("chart(\\+ right(p, a))", "true")]);
    let message = error(&mut engine(&[source]), "win(p)", Limits::default()).to_string();
    assert!(message.contains("win/1") && message.contains("negation"), "{message}");
}

#[test]
fn deep_charts_need_no_native_stack() {
    let source = "
        :- table even/1, sum/2, right//0.
        even(N) :- N > 0, M is N - 1, \\+ even(M).
        sum(0, 0).
        sum(N, S) :- N > 0, M is N - 1, findall(T, sum(M, T), [R]), S is R + N.
        right --> [a], right. right --> [].
        left --> left, [a]. left --> [].
        as(L) :- length(L, 20000), maplist(=(a), L).";
    check(
        source,
        &[
            ("even(20001)", "true"),
            ("sum(20000, S)", "S = 200010000"),
            ("as(_L), phrase(right, _L), phrase(left, _L), once(chart_proof(left(_L, []), _))", "true"),
        ],
    );
}

#[test]
fn an_endless_chart_streams_or_stops_and_leaves_nothing_behind() {
    let mut engine = engine(&[":- table n/1. :- dynamic(top/1). top(none).
        n(0). n(N) :- n(M), \\+ top(M), N is M + 1.
        nat(z). nat(s(X)) :- nat(X)."]);
    assert_eq!(answers(&mut engine, "limit(2, chart(nat(X)))"), ["X = z", "X = s(z)"]);
    assert_eq!(
        error(&mut engine, "n(_), fail", Limits::default().inferences(20_000)).kind(),
        ErrorKind::InferenceLimit
    );
    assert_eq!(
        error(&mut engine, "chart_count(n(_), _)", Limits::default().memory(4 << 20)).kind(),
        ErrorKind::MemoryLimit
    );
    assert_eq!(answers(&mut engine, "chart_count(nat(_), N)"), ["N = inf"]);
    assert_eq!(answers(&mut engine, "assertz(top(2)), findall(_N, n(_N), L)"), ["L = [0, 1, 2]"]);
}

#[test]
fn goal_arguments_and_cuts_in_branches_are_proved() {
    let source = "
        :- table good/1, sign/2.
        good([]). good(L) :- L = [_|_], maplist(good, L).
        sign(X, S) :- ( X > 0, !, S = plus ; X < 0, !, S = minus ).
        sign(_, zero).";
    check(
        source,
        &[
            ("good([[], [[]]])", "true"),
            ("good([[], x])", ""),
            ("sign(3, A), sign(0, B)", "A = plus, B = zero"),
        ],
    );
}

#[test]
fn bad_goals_are_named() {
    let mut engine = engine(&["p(X) :- p(Y), missing(Y, X). p(a). q(X) :- X = f(X)."]);
    for (goal, expected) in
        [("p(_), fail", "missing/2"), ("chart(q(_))", "cyclic"), ("chart((p(_), 1))", "callable")]
    {
        let message = error(&mut engine, goal, Limits::default()).to_string();
        assert!(message.contains(expected), "{goal}: {message}");
    }
}

#[test]
fn a_proof_shows_the_goals_given_to_a_library_and_not_its_insides() {
    check(
        "p :- numlist(1, 2, L), maplist(q, L). q(1). q(2).",
        &[(
            "chart_proof(p, proof(_, [proof(numlist(_, _, _), A), proof(maplist(_, _), B)]))",
            "A = [], B = [proof(q(1), []), proof(q(2), [])]",
        )],
    );
}

#[test]
fn a_join_sees_the_facts_of_each_moment() {
    // So many goals that the chart copies the facts; and then they change under it.
    let source = "
        :- dynamic(link/2). link(a, f(b)). link(a, c). link(d, e).
        :- table seen/2.
        seen(0, c).
        seen(N, To) :- seen(M, c), M < 400, N is M + 1, ( N =:= 200 -> retract(link(a, c)) ; true ), link(a, To).";
    check(
        source,
        &[(
            "findall(_N-_T, seen(_N, _T), _All), length(_All, N), aggregate_all(max(_M), member(_M-c, _All), Last)",
            "N = 400, Last = 199",
        )],
    );
}
