//! Holds the compiled machine against an interpreter of the standard's model, on seeded random programs.

use crate::{engine_with, prove, rounds};

const SOURCES: &[&str] = &[
    ":- set_prolog_flag(auto_chart, false).\n",
    include_str!("random/dice.pl"),
    include_str!("random/programs.pl"),
    include_str!("random/interpreter.pl"),
];

/// Checks programs that `install` has given to the engine.
fn check(seeds: std::ops::Range<usize>, install: impl Fn(&mut kakari::Engine, usize)) {
    let (base, mut answers) = (engine_with(SOURCES), 0);
    for seed in seeds.clone() {
        let mut engine = base.clone();
        install(&mut engine, seed);
        let goal = format!(
            "expected({seed}, Goal, _Expected), outcomes(Goal, _Found), length(_Found, Count), \
             ( _Found =@= _Expected -> true ; write_program({seed}), writeq(Goal), nl, writeq(_Expected), nl, writeq(_Found) )"
        );
        let counts =
            engine.query(goal.as_str()).unwrap().map(|answer| answer.unwrap().get::<i64>("Count").unwrap());
        answers += counts.sum::<i64>();
        let complaint = engine.take_output();
        assert!(complaint.is_empty(), "program, goal, expected and found:\n{complaint}");
    }
    assert!(answers as usize > 5 * seeds.len(), "the programs gave only {answers} answers");
}

#[test]
fn consulted_programs_run_as_the_standard_says() {
    check(0..rounds(200), |engine, seed| {
        prove(engine, &format!("write_program({seed})"));
        let text = engine.take_output();
        engine.consult_str("random.pl", &text).unwrap();
    });
}

#[test]
fn compiled_arithmetic_agrees_with_evaluation() {
    let mut engine = engine_with(&[include_str!("random/dice.pl"), include_str!("random/arithmetic.pl")]);
    prove(&mut engine, &format!("forall(between(1, {}, _Seed), check_arithmetic(_Seed))", rounds(5000)));
}

#[test]
fn asserted_programs_run_as_the_standard_says() {
    check(1_000_000..1_000_000 + rounds(100), |engine, seed| {
        prove(engine, &format!("program({seed}, _Clauses, _), maplist(assertz, _Clauses)"));
    });
}
