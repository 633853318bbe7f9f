//! `library(context)` and `library(spoken)`, in domains that they were not tuned on.

mod attachment;
mod faults;
mod oracles;
mod pairs;
mod spoken;

use kakari::{Engine, Term};

const RESTAURANT: &str = include_str!("restaurant.pl");
const LIBRARY: &str = include_str!("library.pl");
const TRAINS: &str = include_str!("trains.pl");
const HOTEL: &str = include_str!("../../../kb/hotel/domain.pl");
const EVERYDAY: &str = include_str!("../../../kb/examples/everyday.pl");

/// `Route` reads the turns of a dialogue, which `/` separates, and gives its reading of the last.
const DRIVER: &str = "
    last_turn(Route, Dialogue, Reading) :-
        atomic_list_concat(Turns, /, Dialogue), foldl(turn(Route), Turns, none-[], Reading-_).
    turn(Route, Text, _-Context0, Reading-Context) :- once(call(Route, Text, Context0, Reading, Context)).
    shown(Pairs, Text) :-
        findall(Each, ( member(pair(C, A, V), Pairs), format(atom(Each), '~w.~w=~w', [C, A, V]) ), All),
        msort(All, Sorted), atomic_list_concat(Sorted, ' ', Text).";

fn engine(domain: &str) -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    engine.set_parser(crate::parser());
    for (name, source) in [("domain.pl", domain), ("driver.pl", DRIVER)] {
        assert!(engine.consult_str(name, source).unwrap().is_empty(), "{name} has warnings");
    }
    engine
}

/// The atom that the goal gives as `Out` for the text `In`.
fn ask(engine: &mut Engine, goal: &str, text: &str) -> String {
    let answer = engine.query(goal).unwrap().bind("In", Term::atom(text)).first();
    answer.unwrap_or_else(|error| panic!("{text}: {error}")).expect(text).get("Out").unwrap()
}

/// Checks what the goal gives for each text. Texts that should give the same stand in one string, between spaces.
fn check(domain: &str, goal: &str, cases: &[(&str, &str)]) {
    let (mut engine, mut wrong) = (engine(domain), Vec::new());
    for (texts, wanted) in cases {
        for text in texts.split(' ') {
            let found = ask(&mut engine, goal, text);
            wrong.extend((found != *wanted).then(|| format!("{text}\n  found  {found}\n  wanted {wanted}")));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
    assert_eq!(engine.take_messages(), "");
}
