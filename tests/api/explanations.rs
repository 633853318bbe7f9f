use kakari::{Abduction, Explanation, Step, Term};

use crate::engine;

fn explain(program: &str, goal: &str, options: Abduction) -> Vec<Explanation> {
    engine(program).query(goal).unwrap().explanations(options).map(Result::unwrap).collect()
}

const WET: &str = "wet(Place) :- rain(_) $ 3, open(Place). wet(Place) :- watered(Place). open(庭).
    watered(Place) :- hose(Place) $ 5.";

#[test]
fn explanations_come_cheapest_first_with_their_proofs() {
    let found = explain(WET, "wet(Place)", Abduction::new());
    let summary = |it: &Explanation| format!("{} {:?} {}", it.answer, it.hypotheses, it.cost);
    assert_eq!(found.iter().map(summary).collect::<Vec<_>>(), ["Place = 庭 [rain(_A)] 3", "true [hose(Place)] 5"]);
    for Explanation { proof, hypotheses, cost, .. } in found {
        let assumed = proof.walk().filter(|(_, proof)| proof.step() == Step::Assumed(cost));
        assert_eq!(assumed.map(|(_, proof)| proof.goal().clone()).collect::<Vec<Term>>(), hypotheses);
    }
}

#[test]
fn options_bound_the_search_and_choose_the_model() {
    let costs = |program, goal, options| explain(program, goal, options).iter().map(|it| it.cost).collect::<Vec<_>>();
    assert_eq!(costs(WET, "wet(_)", Abduction::new().max_cost(4.0)), [3.0]);
    assert_eq!(costs(WET, "wet(畑)", Abduction::new().depth(2)), [5.0]);
    assert_eq!(costs(WET, "wet(畑)", Abduction::new().depth(1)), [0.0; 0]);
    assert_eq!(costs("wet :- rain $ 0.5.", "wet $ 10", Abduction::new().weighted(true)), [5.0, 10.0]);
}
