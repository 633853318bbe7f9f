//! The chart and abduction: random programs against oracles written in plain Prolog, and single cases.

mod abduction;
mod deduction;

use kakari::{Engine, Error, Limits};

fn engine(sources: &[&str]) -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    for (number, source) in sources.iter().enumerate() {
        engine.consult_str(&format!("source{number}.pl"), source).unwrap();
    }
    engine
}

/// Runs a trial from `oracle` for each of some seeds. `KAKARI_TRIALS` multiplies their number.
fn trials(oracle: &str, trial: &str, count: usize) {
    let times: usize = std::env::var("KAKARI_TRIALS").map_or(1, |times| times.parse().unwrap());
    let mut engine = engine(&[include_str!("generate.pl"), oracle]);
    assert_eq!(answers(&mut engine, &format!("trials({trial}, {})", count * times)), ["true"]);
}

fn answers(engine: &mut Engine, goal: &str) -> Vec<String> {
    engine.query(goal).unwrap().map(|answer| answer.unwrap().to_string()).collect()
}

fn error(engine: &mut Engine, goal: &str, limits: Limits) -> Error {
    engine.query(goal).unwrap().limits(limits).find_map(Result::err).expect("an error")
}

/// Checks each goal's answers, joined by ` ; `.
fn check(source: &str, cases: &[(&str, &str)]) {
    let mut engine = engine(&[source]);
    for (goal, expected) in cases {
        assert_eq!(answers(&mut engine, goal).join(" ; "), *expected, "{goal}");
    }
}
