//! What embedding the engine costs. docs/rust.md has the figures.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use kakari::{Engine, Term};

const FACTS: u32 = 1_000_000;

fn with_facts() -> Engine {
    let facts: String = (0..FACTS).map(|n| format!("fare(station{n}, {n}).\n")).collect();
    let mut engine = Engine::new();
    engine.consult_str("fares.pl", &facts).unwrap();
    engine
}

fn fare(engine: &mut Engine, query: impl kakari::Goal) -> u32 {
    engine.query(query).unwrap().bind("To", "station4711").first().unwrap().unwrap().get("Yen").unwrap()
}

fn embedding(c: &mut Criterion) {
    c.bench_function("new engine", |b| b.iter(Engine::new));

    let mut engine = with_facts();
    let prepared = engine.prepare("fare(To, Yen)").unwrap();
    c.bench_function("prepared query", |b| b.iter(|| fare(&mut engine, &prepared)));
    c.bench_function("query from text", |b| b.iter(|| fare(&mut engine, "fare(To, Yen)")));
    c.bench_function("clone with a million facts", |b| b.iter(|| black_box(&engine).clone()));
    c.bench_function("clone and first query", |b| b.iter(|| fare(&mut engine.clone(), &prepared)));

    engine.register("double", 2, |args| Ok([[args[0].clone(), (2 * args[0].get::<i64>()?).into()]])).unwrap();
    let calls = engine.prepare("between(1, 1000, _N), double(_N, 0)").unwrap();
    c.bench_function("1000 calls of a closure", |b| b.iter(|| engine.once(&calls).unwrap()));

    let (list, same) = (Term::list(0..1000), engine.prepare("_In = Out").unwrap());
    c.bench_function("list of 1000 in and out", |b| {
        b.iter(|| engine.query(&same).unwrap().bind("_In", &list).first().unwrap())
    });
}

/// Prints the resident size, where Linux gives it, as queries bring new atoms.
fn new_atoms(_: &mut Criterion) {
    // `cargo test` and `--list` run this program too.
    if !std::env::args().any(|arg| arg == "--bench") || std::env::args().any(|arg| arg == "--list") {
        return;
    }
    let mut engine = Engine::new();
    let query = engine.prepare("atom_concat(Name, '_san', Polite)").unwrap();
    for n in 1..=10 * FACTS {
        engine.query(&query).unwrap().bind("Name", format!("visitor{n}")).first().unwrap();
        if [FACTS / 10, FACTS, 10 * FACTS].contains(&n) {
            let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
            let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap_or("unknown");
            println!("resident after {n} queries with new atoms: {}", resident.trim());
        }
    }
}

criterion_group!(benches, new_atoms, embedding);
criterion_main!(benches);
