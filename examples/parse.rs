//! Parses Japanese, reads the tree as Rust values, and then asks a rule about it.

use kakari::ja::Parser;
use kakari::{Engine, Error};

const RULES: &str = "
    did(Who, What) :-
        depends(Subject, Verb, case(ga)), bunsetsu_lemma(Subject, Who), bunsetsu_lemma(Verb, What).";

fn main() -> Result<(), Error> {
    let mut engine = Engine::new();
    engine.consult_str("rules.pl", RULES)?;

    for (sentence, tree) in Parser::new().parse("姉が図書館で本を読んだ。猫が庭を走った。")
    {
        let surfaces: Vec<&str> = sentence.bunsetsu().map(|bunsetsu| bunsetsu.surface()).collect();
        for (surface, link) in surfaces.iter().zip(&tree.links) {
            if let Some(head) = link.head {
                println!("{surface} -> {} as {} ({:.2})", surfaces[head], link.label, link.prob);
            }
        }
        engine.set_sentence(&sentence, &tree);
        for answer in engine.query("did(Who, What)")? {
            println!("{}\n", answer?);
        }
    }
    Ok(())
}
