use kakari::{ErrorKind, Proof, Step, Term};

use crate::{answers, engine};

const PATHS: &str = "path(A, C) :- path(A, B), edge(B, C). path(A, A).";

#[test]
fn each_proof_comes_with_its_answer() {
    let mut engine = engine(&format!("{PATHS} edge(a, b). edge(b, c). edge(a, c)."));
    let proofs = engine.query("path(From, Proof), Proof == c").unwrap().bind("From", "a").proofs();
    assert_eq!(
        proofs.map(|item| item.unwrap().0.to_string()).collect::<Vec<_>>(),
        ["From = a, Proof = c"; 2]
    );

    let (_, proof) = engine.query("path(a, b)").unwrap().proofs().next().unwrap().unwrap();
    let goals: Vec<String> = proof.subproofs().iter().map(|subproof| subproof.goal().to_string()).collect();
    assert_eq!((proof.step(), goals), (Step::Proved, vec!["path(a, a)".into(), "edge(a, b)".into()]));
    assert_eq!(engine.once("chart_proof(path(a, b), P)").unwrap().unwrap().get::<Proof>("P").unwrap(), proof);
}

#[test]
fn a_deep_proof_needs_no_native_stack() {
    let mut engine = engine(&format!("{PATHS} edge(A, B) :- A < 20000, B is A + 1."));
    let (_, proof) = engine.query("path(0, 20000)").unwrap().proofs().next().unwrap().unwrap();
    assert!(proof.walk().any(|(depth, step)| depth == 20_000 && step.goal().to_string() == "path(0, 0)"));
}

#[test]
fn only_a_well_formed_term_is_a_proof() {
    let proof = |text: &str| text.parse::<Term>().unwrap().get::<Proof>();
    let outline = proof("proof(wet, [assumed(rain, 2), merged(rain)])").unwrap().to_string();
    assert_eq!(outline, "wet\n  rain (assumed, at 2)\n  rain (merged)");
    for text in ["proof", "proof(a, b)", "proof(a, [proof(b, []), c])", "proof(a, [assumed(b, c)])"] {
        assert_eq!(proof(text).unwrap_err().kind(), ErrorKind::Conversion, "{text}");
    }
}

#[test]
fn the_chart_calls_closures_afresh_in_each_query() {
    let mut engine = engine(PATHS);
    let stops = std::sync::Arc::new(std::sync::atomic::AtomicU32::new(3));
    let shared = stops.clone();
    let edge = move |args: &[Term]| {
        let (from, stops) = (args[0].get::<u32>()?, shared.load(std::sync::atomic::Ordering::Relaxed));
        Ok([1, 2].map(|step| [from, (from + step) % stops]))
    };
    engine.register("edge", 2, edge).unwrap();
    assert_eq!(answers(&mut engine, "setof(_To, path(0, _To), All)"), ["All = [0, 1, 2]"]);
    stops.store(4, std::sync::atomic::Ordering::Relaxed);
    assert_eq!(answers(&mut engine, "setof(_To, path(0, _To), All)"), ["All = [0, 1, 2, 3]"]);
}
