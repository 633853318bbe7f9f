use std::collections::{BTreeMap, HashSet};
use std::fmt::Debug;

use kakari::{Engine, ErrorKind, FromTerm, Term, TermKind};
use proptest::prelude::{Just, Strategy, any};
use proptest::test_runner::TestRunner;
use proptest::{collection, prop_oneof};

fn through(engine: &mut Engine, term: &Term) -> Term {
    engine.query("_In = Out").unwrap().bind("_In", term).first().unwrap().unwrap().get("Out").unwrap()
}

fn converts<T: FromTerm + Into<Term> + Clone + PartialEq + Debug>(value: T, text: &str) {
    let term = through(&mut Engine::new(), &value.clone().into());
    assert_eq!((term.to_string().as_str(), term.get::<T>().unwrap()), (text, value));
}

#[test]
fn standard_types_convert_both_ways() {
    converts(i64::MIN, "-9223372036854775808");
    converts(u128::MAX, "340282366920938463463374607431768211455");
    converts(-0.5, "-0.5");
    converts(String::from("Takamatsu 駅"), "'Takamatsu 駅'");
    converts(vec![(true, '駅', 1u8)], "[true-駅-1]");
    converts([Some(1), None], "[1, _A]");
    converts(BTreeMap::from([(1, vec![2.0f32])]), "[1-[2.0]]");
    converts(HashSet::from([7]), "[7]");
    assert_eq!(Term::chars("くるま").get::<String>().unwrap(), "くるま");
    assert_eq!(Term::chars("").get::<String>().unwrap(), "");
}

#[test]
fn a_value_that_does_not_fit_is_refused() {
    let term = |text: &str| text.parse::<Term>().unwrap();
    let errors = [
        term("256").get::<u8>().unwrap_err(),
        term("-1").get::<u128>().unwrap_err(),
        term("1.0").get::<i32>().unwrap_err(),
        term("1.0e300").get::<f32>().unwrap_err(),
        term("[a|_]").get::<Vec<char>>().unwrap_err(),
        term("[1]").get::<[i32; 2]>().unwrap_err(),
        term("ab").get::<char>().unwrap_err(),
        term("f(1)").arg::<i32>(1).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::Conversion));
    assert_eq!(errors[0].to_string(), "expected integer that fits u8, found 256");
}

pub fn terms() -> impl Strategy<Value = Term> {
    let name = prop_oneof![".{0,4}", "[-+,|;:\\\\.'\"\\n\\x00{}\\[\\]]{1,2}", Just("[]".to_owned())].boxed();
    let leaf = prop_oneof![
        name.clone().prop_map(Term::atom),
        "[XYZ]".prop_map(Term::var),
        any::<i8>().prop_map(Term::from),
        any::<i128>().prop_map(Term::from),
        any::<i32>().prop_map(|n| Term::from(f64::from(n) / 8.0)),
    ];
    leaf.prop_recursive(4, 24, 3, move |inner| {
        let args = collection::vec(inner, 0..4);
        prop_oneof![
            args.clone().prop_map(Term::list),
            (name.clone(), args).prop_map(|(name, args)| Term::compound(name, args))
        ]
    })
}

/// What the JSON of a term should be, but for integers that serde_json would round.
fn json(term: &Term) -> serde_json::Value {
    match (term.kind(), term.as_list()) {
        (_, Some(items)) => items.into_iter().map(json).collect(),
        (TermKind::Var(name), _) => serde_json::json!({ "var": name }),
        (TermKind::Atom(name), _) => name.into(),
        (TermKind::Compound(name, args), _) => {
            serde_json::json!({ "functor": name, "args": args.iter().map(json).collect::<Vec<_>>() })
        }
        _ => serde_json::from_str(&term.to_string()).unwrap(),
    }
}

#[test]
fn random_terms_survive_the_engine_text_and_json() {
    let engine = std::cell::RefCell::new(Engine::new());
    let check = |term: Term| {
        // A bare variable would take the name of the query's.
        let term = Term::compound("t", [term]);
        assert_eq!(through(&mut engine.borrow_mut(), &term), term);
        assert_eq!(term.to_string().parse::<Term>().unwrap(), term);
        assert_eq!(serde_json::from_str::<serde_json::Value>(&term.to_json().unwrap()).unwrap(), json(&term));
        Ok(())
    };
    TestRunner::deterministic().run(&terms(), check).unwrap();
}

#[test]
fn json_has_a_form_for_every_float() {
    let floats = Term::from([f64::NEG_INFINITY, f64::NAN, 1e100]);
    assert_eq!(floats.to_json().unwrap(), r#"[{"float":"-inf"},{"float":"nan"},1.0e+100]"#);
}

#[test]
fn deep_terms_need_no_native_stack() {
    const DEPTH: usize = 100_000;
    let work = || {
        let left = (0..DEPTH).fold(Term::atom("z"), |inner, _| Term::compound("f", [inner, 1.into()]));
        let nested = (0..DEPTH).fold(Term::atom("z"), |inner, _| Term::list([inner]));
        for term in [left, nested, Term::list(0..DEPTH)] {
            let copy = through(&mut Engine::new(), &term);
            assert!(HashSet::from([term.clone()]).contains(&copy));
            assert!(format!("{copy:?}").len() > DEPTH && copy.to_json().unwrap().len() > DEPTH);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn shared_parts_are_not_unfolded() {
    let doubled = (0..100).fold(Term::atom("leaf"), |inner, _| Term::compound("f", [inner.clone(), inner]));
    let copy = through(&mut Engine::new(), &doubled);
    assert!(HashSet::from([doubled]).contains(&copy));
    assert!(copy.to_string().contains("..."));
    assert_eq!(copy.to_json().unwrap_err().kind(), ErrorKind::MemoryLimit);
}
