use std::fs;
use std::path::{Path, PathBuf};

use kakari::{Engine, Limits, Report, Severity};

fn saved(name: &str, program: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("check");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), program).unwrap();
    folder.join(name)
}

/// Each test has a thread, and so a file, of its own.
fn check(program: &str) -> Report {
    let name = format!("{}.pl", std::thread::current().name().unwrap().replace(':', "-"));
    Engine::new().check([saved(&name, program)]).unwrap()
}

/// Holds each program against its one diagnostic: the place, and a part of the text.
fn finds(cases: &[(&str, (usize, usize), &str)]) {
    for &(program, place, text) in cases {
        let found = check(program).diagnostics;
        assert_eq!(found.len(), 1, "{program}: {found:?}");
        assert_eq!((found[0].line(), found[0].column()), place, "{program}");
        assert!(found[0].to_string().contains(text), "{program}: {}", found[0]);
    }
}

fn passes(programs: &[&str]) {
    for program in programs {
        assert_eq!(check(program).diagnostics, [], "{program}");
    }
}

#[test]
fn an_undefined_predicate_is_found_where_it_is_called() {
    finds(&[
        ("price(a).\r\np(X) :-\r\n  X = prise,\r\n  prise(X).", (4, 3), "prise/1; did you mean price/1?"),
        ("駅(X) :- append(X, X, X), append(X, X, X, X).", (1, 26), "append/4; did you mean append/3"),
        ("s --> nuon.\nnoun --> [].", (1, 7), "nuon/2; did you mean noun/2?"),
        ("p :- gone.\nq :- gone.", (1, 6), "called in 2 places"),
        ("p(L) :- findall(X, \\+ gone(X), L).", (1, 23), "gone/1"),
        ("p(L) :- setof(X, Y^gone(X, Y), L).", (1, 20), "gone/2"),
        ("p(L) :- maplist(gone(1), L, _).", (1, 17), "gone/3"),
        ("p(L) :- maplist([X]>>gone(X), L, _).", (1, 22), "gone/2"),
        ("p(L) :- phrase(([a], sentence, {true}), L).", (1, 22), "sentence/2"),
        (":- initialization(mian).\nmain.", (1, 19), "did you mean main/0?"),
        (
            ":- module(m, [p/0]).\np :- helper, hepler.\nhelper.",
            (2, 14),
            "m:hepler/0; did you mean helper/0?",
        ),
        ("p(X, Y) :- atom(X).", (1, 1), "singleton variable: Y"),
    ]);
    passes(&[
        ":- dynamic q/1. p :- q(_).",
        "p :- assertz((q(X) :- atom(X))), q(_).",
        ":- assertz(q(1)). p :- q(_).",
        "p :- ( current_predicate(q/1) -> q(_) ; true ).",
        "p :- rain $ 2.",
        ":- set_prolog_flag(unknown, fail). p :- q.",
        "p(G) :- G, call(G, 1), format('~w', word), listing(q), sumlist([], _).",
        "topic(D) :- depends(D, _, mod), sentence(_, _).",
    ]);
}

#[test]
fn a_closure_counts_as_defined_and_the_engine_stays_as_it_was() {
    let mut engine = Engine::new();
    engine.register("open_now", 1, |_| true).unwrap();
    assert_eq!(engine.check([saved("closure.pl", "p :- open_now(_).")]).unwrap().diagnostics, []);
    assert!(engine.once("p").is_err());
    assert!(engine.check(["absent.pl"]).unwrap_err().to_string().contains("absent.pl"));
}

#[test]
fn only_declarations_run() {
    let witness = saved("witness", "kept");
    let spoil =
        format!("spoil :- open({}, write, S), close(S).", kakari::Term::atom(witness.to_str().unwrap()));
    saved("helper.pl", "helped.");
    passes(&[
        &format!("{spoil} :- spoil. :- initialization(spoil, main). :- G = spoil, G. :- apply(spoil, [])."),
        &format!("{spoil} :- spoil, op(700, xfx, ==>), halt(3). a ==> b."),
        ":- repeat, fail. :- chart((repeat, fail)). :- X is foo, write(X).",
        "ops :- forall(member(O, [==>, <==]), op(700, xfx, O)). :- ops. a ==> b. a <== b.",
        ":- read(P), op(P, xfx, ==>).",
        ":- ensure_loaded(helper). p :- helped.",
        ":- if(exists_file(absent)). p :- gone. :- endif.",
        "term_expansion(fact(X), [X]) :- write(X). fact(q). p :- q.",
    ]);
    finds(&[
        (&format!("{spoil}\n:- if(spoil). :- endif."), (2, 1), "no permission"),
        (&format!("{spoil}\nterm_expansion(a, b) :- spoil.\na."), (3, 1), "no permission"),
    ]);
    assert_eq!(fs::read_to_string(witness).unwrap(), "kept");

    let mut limited = Engine::builder().limits(Limits::new().inferences(100_000)).build();
    assert!(limited.check([saved("endless.pl", ":- if((repeat, fail)). :- endif.")]).is_err());
}

#[test]
fn unreachable_clauses_and_predicates_are_found() {
    finds(&[
        ("p(_, a) :- !.\np(b, b).\np(f(X), a) :- atom(X).", (3, 1), "this clause of p/2 is unreachable"),
        ("w --> \"a\", !.\nw --> \"b\".\nw --> \"ab\".", (3, 1), "this clause of w//0 is unreachable"),
        (":- module(m, [p/0]).\np.\nq :- p, q.", (3, 1), "m:q/0 is unreachable"),
    ]);
    passes(&[
        "p(X) :- atom(X), !. p(_).",
        "p(1.5) :- !. p(2.5).",
        ":- dynamic p/1. p(_) :- !. p(a).",
        ":- module(m, [p/1]). p(G) :- G = q(1). q(_) :- r. r.",
    ]);
}

/// The oracle is `subsumes_term/2`.
#[test]
fn a_clause_is_unreachable_exactly_when_an_earlier_head_subsumes_it() {
    let terms = ["_A", "_B", "a", "f(_A)", "f(_B)", "f(a)", "g(_A, _B)", "g(_A, _A)", "1.5", "[_A|_B]"];
    let mut state = 1_usize;
    let mut term = || {
        state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        terms[(state >> 16) % terms.len()]
    };
    let mut engine = Engine::new();
    let mut unreachable = 0;
    for _ in 0..30 {
        let heads: Vec<String> = (0..12).map(|_| format!("p({}, {})", term(), term())).collect();
        let mut subsumes = |general: &String, head: &String| {
            engine.once(format!("subsumes_term({}, {head})", general.replace('_', "_G"))).unwrap().is_some()
        };
        let lines =
            (1..=heads.len()).filter(|&line| heads[..line - 1].iter().any(|h| subsumes(h, &heads[line - 1])));
        let program: String = heads.iter().map(|head| format!("{head} :- !.\n")).collect();
        let found: Vec<usize> = check(&program).diagnostics.iter().map(|found| found.line()).collect();
        assert_eq!(found, lines.collect::<Vec<_>>(), "{program}");
        unreachable += found.len();
    }
    assert!(unreachable > 30);
}

#[test]
fn left_recursion_is_reported_if_and_only_if_it_does_not_end() {
    for (program, goal, reason) in [
        (
            "p(X, Y) :- p(X, Z), e(Z, Y), write(Y). p(a, a). e(a, b).",
            "p(a, _)",
            Some("side effects, by write/1"),
        ),
        ("p(X) :- q(X). q(X) :- p(X), log(X). log(X) :- writef(X).", "p(a)", Some("p/1, q/1 will not end")),
        (":- set_prolog_flag(auto_chart, false). p(X) :- p(X).", "p(a)", Some("auto_chart is off")),
        ("p :- ( fail ; p ).", "p", Some("no arguments")),
        ("p(X) :- p(s(X)).", "p(0)", Some("builds up an argument")),
        ("e --> e, \"+\", !. e --> \"1\".", "phrase(e, \"1\")", Some("it has a cut")),
        ("p(X, Y) :- p(X, Z), e(Z, Y). p(a, a). e(a, b).", "p(a, _)", None),
        (":- table p/1. p(X) :- p(X), write(X).", "p(a)", None),
        ("n(s(X)) :- n(X), write(X). n(0).", "n(s(0))", None),
        ("p(X, Y) :- X < Y, !, write(X). p(X, Y) :- p(Y, X).", "p(2, 1)", None),
        ("p(a, X) :- p(b, X), write(X). p(b, 1).", "p(_, _)", None),
        ("p(X, X) :- p(a, b), write(X).", "p(_, _)", None),
        ("p :- q. q :- p. q :- r $ 1.", "abduce(p, _, _)", None),
    ] {
        let found = check(program).diagnostics;
        let warnings: Vec<_> = found.iter().filter(|found| found.severity() != Severity::Note).collect();
        assert_eq!(warnings.len(), reason.iter().len(), "{program}: {found:?}");
        assert!(reason.is_none_or(|reason| found[0].message().contains(reason)), "{program}: {}", found[0]);

        let limits = Limits::new().inferences(50_000);
        let ends = crate::engine(program).query(goal).unwrap().limits(limits).all(|answer| answer.is_ok());
        assert_eq!(ends, reason.is_none(), "{program}");
    }
    passes(&["say(loud, X) :- say(soft, X). say(How, X) :- write(How-X). say(odd, X) :- atom(X)."]);
    finds(&[(
        "e(A+B) --> e(A), [B], {write(B)}.\ne(0) --> [].",
        (1, 1),
        "note: the left recursion of e//1 may not end",
    )]);
}

#[test]
fn each_chart_predicate_is_head_driven_or_has_a_reason() {
    for (program, head_argument, account) in [
        ("p(X, Y) :- p(X, Z), e(Z, Y). e(a, b).", Some(1), "p/2: head-driven on argument 1"),
        ("p(A+B) --> p(A), [B].", Some(2), "p//1: head-driven on its input"),
        (":- head_argument(p/2, 2). p(X, Y) :- e(Y, X). e(a, b).", Some(2), "on argument 2"),
        ("main :- chart_count(p(a), _). p(X) :- e(X). e(a).", Some(1), "p/1: head-driven"),
        (
            ":- chart p/2.\np(X, N) :- e(X), N > 0. e(a).",
            Some(1),
            "binds argument 2, which the clause on line 2 tests",
        ),
        (":- chart p/2. p(X, s(N)) :- p(X, N).", Some(1), "not if a call binds argument 2"),
        (":- table p/1. p(a).", None, "not head-driven: a table"),
        (":- chart p/1. p(X) :- print(X).", None, "side effects, by print/1"),
        (":- chart p/1. p(X) :- atom(X), !.", None, "it has a cut"),
        (":- chart p/1. p(X) :- ( atom(X), ! ; true ).", None, "run depth-first"),
        (":- chart p/1. p(X) :- e(X, Y), \\+ p(Y). e(a, b).", None, "through a negation"),
        (":- chart p/0. p.", None, "no arguments"),
    ] {
        let chart = check(program).chart;
        assert_eq!(chart.len(), 1, "{program}: {chart:?}");
        assert_eq!(chart[0].head_argument(), head_argument, "{program}");
        assert!(chart[0].name().starts_with("p/") && chart[0].to_string().contains(account), "{}", chart[0]);
    }
    assert_eq!(check("p([_|T]) :- p(T). p([]).").chart, []);
}

#[test]
fn the_examples_raise_no_alarm() {
    let kb = Path::new(env!("CARGO_MANIFEST_DIR")).join("kb");
    let files = fs::read_dir(kb.join("examples")).unwrap().map(|entry| entry.unwrap().path());
    for file in files.chain([kb.join("hotel/domain.pl")]) {
        assert_eq!(Engine::new().check([&file]).unwrap().diagnostics, [], "{}", file.display());
    }
}
