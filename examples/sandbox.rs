//! Runs a program that is not trusted, and shows how each attempt to get out ends.

use std::time::Duration;

use kakari::{Engine, Error, Limits};

fn main() -> Result<(), Error> {
    let limits = Limits::new().time(Duration::from_millis(200)).memory(16 << 20);
    let mut engine = Engine::builder().sandbox(true).limits(limits).build();

    let program = "greet :- write(こんにちは).\nbroken(:- .\ngrow(List) :- grow([x|List]).";
    if let Err(error) = engine.consult_str("upload.pl", program) {
        for mistake in error.diagnostics() {
            println!("line {}: {}", mistake.line(), mistake.message());
        }
    }
    for goal in ["greet", "open('notes.txt', write, _)", "halt", "repeat, fail", "grow([])"] {
        match engine.once(goal) {
            Ok(_) => println!("{goal}: printed {}", engine.take_output()),
            Err(error) => println!("{goal}: {error}"),
        }
    }
    Ok(())
}
