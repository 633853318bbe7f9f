use std::collections::BTreeMap;

use kakari::{Engine, Term};
use proptest::test_runner::TestRunner;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, PartialEq, Debug)]
enum Payment {
    Cash,
    ICCard(u64),
    Split { yen: u32, points: Option<u32> },
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Station(String);

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct RoundTrip {
    ends: (Station, Station),
    #[serde(skip_serializing_if = "Option::is_none")]
    seat: Option<char>,
    payments: Vec<Payment>,
    notes: BTreeMap<String, Term>,
}

#[test]
fn derived_types_convert_both_ways() {
    let trip = RoundTrip {
        ends: (Station("高松".into()), Station("琴平".into())),
        seat: None,
        payments: vec![Payment::Cash, Payment::ICCard(u64::MAX), Payment::Split { yen: 1, points: Some(2) }],
        notes: BTreeMap::from([("why".into(), "visit(X, [1.5])".parse().unwrap())]),
    };
    let term = Term::from_serde(&trip).unwrap();
    let text = "round_trip([高松, 琴平], _, [cash, ic_card(18446744073709551615), split(1, 2)], [why-visit(X, [1.5])])";
    assert_eq!(term.to_string(), text);
    assert_eq!(term.to_serde::<RoundTrip>().unwrap(), trip);
    for wrong in ["cheque", "cash(1)", "ic_card(-1)", "split(1)", "split(1, 2, 3)", "_"] {
        assert!(wrong.parse::<Term>().unwrap().to_serde::<Payment>().is_err(), "{wrong}");
    }
}

#[test]
fn an_answer_fills_a_struct() {
    #[derive(Deserialize, PartialEq, Debug)]
    struct Row<'a> {
        to: &'a str,
        total_yen: (u32, u32),
    }
    let answer = Engine::new().once("To = 琴平, TotalYen = 730-370, Other = f(_)").unwrap().unwrap();
    assert_eq!(answer.to_serde::<Row>().unwrap(), Row { to: "琴平", total_yen: (730, 370) });
    assert_eq!(serde_json::to_string(&answer).unwrap(), answer.to_json().unwrap());
}

#[test]
fn random_terms_survive_serde() {
    let check = |term: Term| {
        assert_eq!(serde_json::from_str::<Term>(&serde_json::to_string(&term).unwrap()).unwrap(), term);
        assert_eq!(Term::from_serde(&term).unwrap().to_serde::<Term>().unwrap(), term);
        Ok(())
    };
    TestRunner::deterministic().run(&crate::terms::terms(), check).unwrap();
}

#[test]
fn depth_is_bounded_but_length_is_not() {
    let deep = |depth| (0..depth).fold(Term::atom("z"), |inner, _| Term::compound("s", [inner]));
    assert_eq!(deep(128).to_serde::<Term>().unwrap(), deep(128));
    assert!(serde_json::to_string(&deep(100_000)).is_err() && deep(100_000).to_serde::<Term>().is_err());
    assert_eq!(Term::list(0..100_000).to_serde::<Vec<u32>>().unwrap().len(), 100_000);
}
