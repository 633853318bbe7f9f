//! The Prolog of the engine: the standard, the libraries, the compiled machine and the limits.

mod limits;
mod odd_arguments;
mod random_programs;
mod sorting;
mod tables;

use kakari::Engine;

/// An engine that has loaded these texts as one file, and keeps its output.
fn engine_with(texts: &[&str]) -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    engine.consult_str("test.pl", &texts.concat()).unwrap_or_else(|error| panic!("{error}"));
    engine
}

#[track_caller]
fn prove(engine: &mut Engine, goal: &str) {
    match engine.once(goal) {
        Ok(answer) => assert!(answer.is_some(), "{goal} failed"),
        Err(error) => panic!("{goal}: {error}"),
    }
}

/// How many rounds a seeded test runs. `KAKARI_TEST_SCALE=100` makes a long search of it.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("KAKARI_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}
