//! Mistakes in a domain, and in a call.

use kakari::Engine;

use super::{RESTAURANT, engine};

/// What loading the facts reports. The first stands on line 2.
fn reported(facts: &str) -> String {
    let source = format!(":- use_module(library(context)).\n{facts}");
    let diagnostics =
        Engine::new().consult_str("d.pl", &source).unwrap_or_else(|error| error.diagnostics().to_vec());
    diagnostics.iter().map(|each| each.to_string().trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_fault_is_reported_at_its_fact() {
    #[rustfmt::skip]
    let cases = [
        ("isa(a, b).\nisa(b, c).\n  isa(c, a).", "d.pl:4:3: error: isa/2 has a cycle: a -> b -> c -> a"),
        ("isa(a, a).", "d.pl:2:1: error: isa/2 has a cycle: a -> a"),
        ("isa(a, b).\npart_of(a, b).\npart_of(b, a).", "d.pl:4:1: error: part_of/2 has a cycle: a -> b -> a"),
        ("sense(店, shop).\nattribute(shpo, owner, shop).", "d.pl:3:1: warning: the concept shpo is undeclared: no sense/2 or isa/2 names it"),
        ("marks(goal, に).", "d.pl:2:1: warning: the attribute goal is undeclared: no attribute/3 or isa/2 names it"),
        ("isa(goal, role).\nmarks(goal, ni).", "d.pl:3:1: warning: the particle ni must be written in kana"),
        ("sense(\"店\", shop).", "d.pl:2:1: warning: a lemma must be an atom, such as 駅 or '7000円'"),
        // Two ways up are no cycle, and a rule may declare anything.
        ("isa(a, b). isa(a, c). isa(b, d). isa(c, d).", ""),
        ("sense(Lemma, shop) :- member(Lemma, [店]).\nattribute(shop, owner, shop).", ""),
    ];
    for (facts, wanted) in cases {
        assert_eq!(reported(facts), wanted);
    }
}

#[test]
fn a_long_cycle_is_found_without_recursion() {
    let facts: String = (0..50_000).map(|n| format!("isa(c{n}, c{}).\n", (n + 1) % 50_000)).collect();
    let report = reported(&facts);
    assert!(
        report.starts_with("d.pl:50001:1: error: isa/2 has a cycle: c0 -> c1") && report.len() < 200,
        "{report}"
    );
}

#[test]
fn a_cycle_that_is_asserted_is_reported_once_and_does_not_hang() {
    let mut engine = engine(&format!(":- dynamic isa/2.\n{RESTAURANT}"));
    let goal = "assertz(isa(food, sushi)), forall(between(1, 2, _), interpret(寿司を食べる, [], reading(_, _, [_]), _))";
    assert!(engine.once(goal).unwrap().is_some());
    assert_eq!(engine.take_messages().matches("has a cycle").count(), 1);
}

#[test]
fn bad_arguments_raise_errors() {
    let mut engine = engine(RESTAURANT);
    for (goal, error) in [
        ("interpret(_, [], _, _)", "instantiation_error"),
        ("interpret(店, _, _, _)", "instantiation_error"),
        ("interpret(店, [店], _, _)", "type_error(context, 店)"),
        ("interpret(店, [], _, _, [beam(0)])", "type_error(positive_integer, 0)"),
        ("interpret(店, [], _, _, [depth(1)])", "domain_error(interpret_option, depth(1))"),
        ("pair_relation(price, price=1, _)", "type_error(_, price)"),
        ("pair_relation(price=_, price=1, _)", "instantiation_error"),
        ("understand(_, [], _, _)", "instantiation_error"),
        ("understand(店, none, _, _)", "type_error(list, none)"),
        (
            "findall(あ, between(1, 101, _), _Text), understand(_Text, [], _, _)",
            "representation_error(utterance_length)",
        ),
    ] {
        let caught = format!("catch(( {goal}, fail ), error({error}, _), true)");
        assert!(engine.once(&*caught).unwrap().is_some(), "{goal}");
    }
}
