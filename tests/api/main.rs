//! The library, used as a host program uses it.

mod check;
mod closures;
mod errors;
mod limits;
mod pictures;
mod proofs;
mod queries;
mod sandbox;
#[cfg(feature = "serde")]
mod serde;
mod terms;
mod tracing;

use kakari::Engine;

fn engine(program: &str) -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    engine.consult_str("test.pl", program).unwrap();
    engine
}

fn answers(engine: &mut Engine, query: &str) -> Vec<String> {
    engine.query(query).unwrap().map(|answer| answer.unwrap().to_string()).collect()
}

/// The formal part of the error that a query raises.
fn raised(engine: &mut Engine, query: &str) -> String {
    engine.once(query).unwrap_err().term().unwrap().args()[0].to_string()
}
