//! Tree search, maximum entropy and the dependency parser.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use kakari::Engine;
use kakari::ja::{Model, Parser, Sentence, Tree};

const PROGRAM: &str = "
noise(Seed, N) :- N is ((Seed * 7919 + 13) ** 3 mod 1000003) mod 100.

% Every pair of nodes, with two cases that outweigh a third label that fills none.
graph(Nodes, Arcs) :-
    Root is Nodes - 1,
    findall(arc(D, H, Label, W),
            ( between(1, Root, H), Last is H - 1, between(0, Last, D),
              member(K-Label-Bonus, [0-case(ga)-20, 1-case(wo)-20, 2-(mod)-0]),
              noise(3 * (D * Nodes + H) + K, N), W is N + Bonus - 3 * (H - D) ),
            Arcs).

% Five outcomes and ten features each, of 1,000.
events(Count, Events) :-
    findall(Outcome-Features,
            ( between(1, Count, I),
              findall(f(K, V), (between(1, 10, K), noise(10 * I + K, V)), Features),
              Features = [f(_, A), f(_, B)|_], Outcome is (A // 25 + B // 50) mod 5 ),
            Events).
";

fn predicates(criterion: &mut Criterion) {
    let mut engine = Engine::new();
    engine.consult_str("bench.pl", PROGRAM).unwrap();
    let setup = "graph(12, _S), assertz(small(_S)), graph(40, _L), assertz(large(_L)), events(10000, _E),
                 assertz(training(_E)), me_train(_E, _M), _E = [_-_F|_], assertz(model(_M, _F))";
    engine.once(setup).unwrap().unwrap();
    for (name, goal) in [
        ("12 nodes, max_tree", "small(_G), best_tree(_G, _, _, [bound(max_tree)])"),
        ("12 nodes, penalty", "small(_G), best_tree(_G, _, _, [bound(penalty)])"),
        ("12 nodes, projective", "small(_G), best_tree(_G, _, _)"),
        ("12 nodes, 100 best", "small(_G), forall(limit(100, best_tree(_G, _, _)), true)"),
        ("40 nodes, projective", "large(_G), best_tree(_G, _, _)"),
        ("40 nodes, beam of 11", "large(_G), beam_tree(_G, 11, _, _)"),
        ("me_train, 10,000 events", "training(_E), me_train(_E, _M), me_free(_M)"),
        ("me_prob, 10 features", "model(_M, _F), me_prob(_M, _F, 0, _)"),
    ] {
        let goal = engine.prepare(goal).unwrap();
        criterion.bench_function(name, |bencher| bencher.iter(|| engine.once(&goal).unwrap().unwrap()));
    }
}

fn parsing(criterion: &mut Criterion) {
    criterion.bench_function("load the model", |bencher| bencher.iter(Model::embedded));
    let (mut parser, mut sentence, mut tree) = (Parser::new(), Sentence::default(), Tree::default());
    for (name, text) in [
        ("6 bunsetsu", "私も彼が机を買った店に売った。".to_owned()),
        ("6,000 bunsetsu", "私も彼が机を買った店に売って、".repeat(1000)),
    ] {
        parser.analyse(&text, &mut sentence);
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| parser.best_tree(black_box(&sentence), &mut tree))
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = predicates, parsing
}
criterion_main!(benches);
