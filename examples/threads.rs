//! Answers queries on several threads from one loaded knowledge base.

use std::thread;

use kakari::{Engine, Error, Term};

fn main() -> Result<(), Error> {
    let mut engine = Engine::new();
    engine.consult_str("tree.pl", "below(A, B) :- child(A, B). below(A, C) :- child(A, B), below(B, C).")?;
    for node in 2..100_000 {
        engine.assert(Term::compound("child", [node / 2, node]))?;
    }
    let descendants = engine.prepare("findall(x, below(Root, _), _All), length(_All, Count)")?;

    let workers = (4..8).map(|root| {
        // A clone shares the clauses and their indexes, and copies none of them.
        let (mut worker, query) = (engine.clone(), descendants.clone());
        thread::spawn(move || -> Result<(i32, usize), Error> {
            let answer = worker.query(&query)?.bind("Root", root).first()?.expect("findall/3 succeeds");
            Ok((root, answer.get("Count")?))
        })
    });
    for worker in workers.collect::<Vec<_>>() {
        let (root, count) = worker.join().expect("the worker does not panic")?;
        println!("node {root} has {count} descendants");
    }
    Ok(())
}
