//! Reads proofs and explanations as Rust values.

use kakari::{Abduction, Engine, Error, Term};

const PROGRAM: &str = "
    np(N) --> noun(N).
    np(の(A, B)) --> np(A), \"の\", np(B).
    noun(駅) --> \"駅\".
    noun(前) --> \"前\".
    noun(店) --> \"店\".

    wet(Place) :- rained_on(Place) $ 3.
    wet(Place) :- watered(Place) $ 2.
    :- dynamic rained_on/1, watered/1.
";

fn main() -> Result<(), Error> {
    let mut engine = Engine::new();
    engine.consult_str("town.pl", PROGRAM)?;

    for reading in engine.query("np(Tree, Text, [])")?.bind("Text", Term::chars("駅の前の店")).proofs() {
        let (answer, proof) = reading?;
        println!("{} in {} steps", answer.get::<Term>("Tree")?, proof.walk().count());
    }
    for explanation in engine.query("wet(庭)")?.explanations(Abduction::new().max_cost(10.0)) {
        let explanation = explanation?;
        println!("{:?} costs {}:\n{}", explanation.hypotheses, explanation.cost, explanation.proof);
    }
    Ok(())
}
