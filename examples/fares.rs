//! Loads rules, defines a predicate in Rust, and reads typed answers.

use std::time::Duration;

use kakari::{Engine, Error, Limits};

const RULES: &str = "
    line(高松, 坂出, 460). line(坂出, 丸亀, 240). line(丸亀, 琴平, 330). line(高松, 志度, 360).

    route(From, To, Fare) :- line(From, To, Fare), open_now(To).
    route(From, To, Fare) :- line(From, Via, A), route(Via, To, B), Fare is A + B.
";

fn main() -> Result<(), Error> {
    let mut engine = Engine::new();
    engine.consult_str("fares.pl", RULES)?;

    let closed = ["丸亀"];
    engine.register("open_now", 1, move |args| Ok(!closed.contains(&args[0].get::<String>()?.as_str())))?;

    let limits = Limits::new().time(Duration::from_secs(1));
    for answer in engine.query("route(From, To, Fare)")?.bind("From", "高松").limits(limits) {
        let answer = answer?;
        let (to, fare): (String, u32) = (answer.get("To")?, answer.get("Fare")?);
        println!("{to}: {fare}円");
    }
    Ok(())
}
