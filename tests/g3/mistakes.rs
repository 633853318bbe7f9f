//! Bad grammars and bad input.

use std::time::Duration;

use kakari::{Engine, Limits};
use proptest::prelude::{ProptestConfig, proptest};
use proptest::test_runner::RngSeed;

use crate::{answers, bare_engine, engine, error};

/// Each diagnostic as `LINE:COLUMN MESSAGE`.
fn mistakes(engine: &mut Engine, grammar: &str) -> Vec<String> {
    let diagnostics =
        engine.consult_str("bad.g3", grammar).unwrap_or_else(|error| error.diagnostics().to_vec());
    diagnostics
        .iter()
        .map(|found| format!("{}:{} {}", found.line(), found.column(), found.message()))
        .collect()
}

#[test]
fn one_mistake_is_one_error_at_its_own_place() {
    for (line, column, said) in [
        ("  格 名詞 助詞", 5, "expected `->`, found `名詞`"),
        ("  格 --> 名詞", 5, "expected `->`"),
        ("  格 ->", 7, "expected a class, but the line ends"),
        ("  格 -> 名詞 ...", 14, "expected a class, but the line ends"),
        ("  格 -> ... 名詞", 8, "expected a class, found `...`"),
        ("  格 -> 名詞 .. 動詞", 11, "found `..`"),
        ("  格 -> 名詞, 助詞", 10, "only spaces"),
        ("  格 -> [名詞 助詞]", 12, "expected `]`"),
        ("  格 -> [名詞", 11, "expected `]`"),
        ("  格 -> NP", 8, "quote a name"),
        ("  格 -> 名詞(は)", 11, "expected a variable"),
        ("  格 -> 名詞(X) 助詞(X)", 17, "X already stands"),
        ("  格(は) -> 名詞", 5, "expected a variable"),
        ("  格 -> 名詞（X）", 10, "full-width bracket"),
        ("  格 -> 名詞(N) { N::class(a) b }", 28, "expected an operator"),
        ("  格 -> 名詞(N) { N::無い }", 19, "unknown method 無い"),
        ("  格 -> 名詞(N) { atom(M), atom(N) }", 14, "singleton variable: M"),
        ("  格 -> 名詞 { 1 }", 11, "callable"),
        ("  method { 無い }", 12, "unknown method 無い: there is no predicate 無い/2"),
        ("  method { nearest, 無い(1, 2) }", 21, "無い/4"),
        ("  method { }", 12, "the name of a method"),
        ("  method { X }", 12, "the name of a method"),
        ("  order(s, 無い)", 12, "unknown rule set 無い"),
        ("  order(s)", 10, "a second rule set"),
        ("  order(s, s)", 9, "cyclic order: s before s"),
        ("  ruleset(t) { a -> b }", 14, "expected `::`"),
        ("  class(a, a).", 3, "cyclic class hierarchy: a is a a"),
        ("  class(X, a) :- atom(X).", 3, "two atoms"),
        ("  名詞:数.", 3, "first argument"),
    ] {
        let mut engine = bare_engine();
        let found = mistakes(&mut engine, &format!("ruleset(s) :: {{\n{line}\n  p -> [x]\n}}\nlast(ok).\n"));
        let is_right =
            found.len() == 1 && found[0].starts_with(&format!("2:{column} ")) && found[0].contains(said);
        assert!(is_right, "{line}: {found:?}");
        assert_eq!(answers(&mut engine, "last(X)"), ["ok"], "{line}");
    }
}

#[test]
fn brackets_and_stops_that_are_missing_or_spare() {
    for (grammar, expected) in [
        ("a.\nruleset(s) :: {\n  p -> x\n", "2:1 syntax error: this rule set has no closing `}`"),
        ("p -> x\n}", "2:1 syntax error: this `}` closes no rule set"),
        ("p -> x { true\n", "1:8 syntax error: this `{` has no closing `}`"),
        ("method { nearest }", "1:1 syntax error: a method belongs in a rule set"),
        (
            "class(a, b)\nruleset(s) :: {\n  p -> x\n}\norder(s, t)\nruleset(t) :: {}",
            "2:1 syntax error: expected an",
        ),
    ] {
        let found = mistakes(&mut bare_engine(), grammar);
        assert!(found.len() == 1 && found[0].starts_with(expected), "{grammar}: {found:?}");
    }
}

#[test]
fn a_cycle_is_spelt_out_and_the_grammar_refuses_to_run() {
    let sets = "ruleset(a) :: { ruleset(i) :: {} }\nruleset(b) :: {}\n";
    for (rest, expected) in [
        ("order(a, b)\norder(b, a)", "4:7 cyclic order: a before b, b before a"),
        ("order(a, i)", "3:7 cyclic order: a before i (a rule set includes its inner sets)"),
        ("class(x, y).\nclass(y, x).", "4:1 cyclic class hierarchy: x is a y, y is a x"),
    ] {
        let mut engine = bare_engine();
        assert_eq!(mistakes(&mut engine, &format!("{sets}{rest}")), [expected]);
        assert!(error(&mut engine, "parse(x, _)").contains(&expected[4..]));
    }
}

#[test]
fn limits_on_a_file_are_named() {
    assert!(mistakes(&mut bare_engine(), &format!("p ->{}", " x".repeat(65)))[0].contains("at most 64"));
    let found = mistakes(&mut bare_engine(), &"p -> x {\n".repeat(1000));
    assert!(found.len() == 101 && found[100].contains("too many mistakes"), "{}", found.len());
}

#[test]
fn a_method_that_returns_no_candidate_is_named() {
    for (body, said) in [
        ("Chosen = [junk]", "junk, which was no candidate"),
        ("C::parts(Chosen)", "x x 0-1, which was no candidate"),
        ("Chosen = [_]", "which was no candidate"),
        ("Chosen = C", "no list"),
    ] {
        let grammar =
            format!("ruleset(s) :: {{ p -> x\n  method {{ m }} }}\nm([C], Chosen) :- nonvar(C), {body}.");
        let message = error(&mut engine(&grammar), "parse(x, _)");
        assert!(
            message.contains("the method m at test.g3:2:12 returned") && message.contains(said),
            "{message}"
        );
    }
}

#[test]
fn an_error_in_a_guard_names_the_rule() {
    let message = error(&mut engine("\np -> x(X) { X::surface(S), S > 1 }"), "parse(x, _)");
    assert!(message.contains("in the guard of `p -> x` at test.g3:2:1"), "{message}");
}

#[test]
fn rules_that_feed_each_other_are_named() {
    for (grammar, named) in [
        (
            "a -> x\nb -> [a]\na -> [b]\nc -> y",
            "for ever: `b -> [a]` at test.g3:2:1, `a -> [b]` at test.g3:3:1)",
        ),
        ("class(a, x).\na -> x", "this rule feeds itself for ever: `a -> x` at test.g3:2:1)"),
        ("x -> x\nx -> x\nx -> x x", "for ever: `x -> x` at"),
    ] {
        let message = error(&mut engine(grammar), "parse('x x', _)");
        assert!(message.contains(named), "{message}");
    }
}

#[test]
fn a_cycle_that_a_guard_ends_is_no_mistake() {
    let mut engine = engine("n(_, [M]) -> [n(A)] { A::feature(N), N < 500, M is N + 1 }");
    assert_eq!(answers(&mut engine, "g3_parse([word(n, a, [0])], [O]), O::feature(X)"), ["500"]);
}

#[test]
fn an_explosion_stops_at_the_memory_limit_and_names_its_rule() {
    let mut engine = engine("x -> x x");
    engine.set_limits(Limits::default().memory(8 << 20));
    let message = error(&mut engine, &format!("parse('x{}', _)", " x".repeat(40)));
    assert!(message.contains("too many candidates for `x -> x x`"), "{message}");
}

#[test]
fn bad_words_and_objects_are_refused() {
    let mut engine = engine("p -> x");
    for (goal, said) in [
        ("g3_parse(_, _)", "instantiation"),
        ("g3_parse([x], _)", "word(Class, Surface, Features)"),
        ("g3_parse([word(1, a, [])], _)", "expected an atom"),
        ("g3_parse([word(x, f(a), [])], _)", "found f(a)"),
        ("g3_parse([word(x, a, b)], _)", "expected a list"),
        ("x::class(_)", "expected a g3 object"),
        ("O = object(0, 1, p, 0, [O], [], 1), O::surface(_)", "expected a g3 object"),
    ] {
        assert!(error(&mut engine, goal).contains(said), "{goal}");
    }
    assert_eq!(answers(&mut engine, "g3_parse([], X)"), ["[]"]);
}

const PIECES: &[&str] = &[
    "ruleset(s) :: {",
    "ruleset",
    "order(",
    "method {",
    "nearest",
    "class(",
    "a",
    "b",
    "s",
    "語",
    "X",
    "_",
    "->",
    "...",
    "::",
    ":",
    ":-",
    ",",
    ".",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "'",
    "%",
    "/*",
    "（",
    "\n",
    "\n",
    "a -> b",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_read_to_its_end(pieces in proptest::collection::vec(proptest::sample::select(PIECES), 0..25)) {
        let text = pieces.join(" ");
        let mut engine = Engine::builder().sandbox(true).limits(Limits::default().time(Duration::from_secs(60))).build();
        if let Err(error) = engine.consult_str("any.g3", &text) {
            let lines = 1..=text.split('\n').count();
            assert!(!error.diagnostics().is_empty(), "{error}");
            assert!(error.diagnostics().iter().all(|found| lines.contains(&found.line())), "{error}");
        }
    }
}
