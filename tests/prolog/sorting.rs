//! Holds the sorts, with their shortcuts, against `compare/3`.

use crate::{engine_with, prove, rounds};

const PROGRAM: &str = "
    key(Shapes, Key) :-
        pick([_, -0.0, 0.0, -2.5, 1.0e300, 0, -1, 7, 1152921504606846975, 1152921504606846976, -1152921504606846976,
              -100000000000000000000, '', a, abcdefg, abcdefgh, abcdefgi, 'a\\0\\', あ, [], f(a), [b]], Leaf),
        pick(Shapes, Shape), copy_term(Shape, Leaf-Key).

    insert(Order, X, [Y|Ys], [Y|Zs]) :- X = K-_, Y = L-_, \\+ compare(Order, K, L), !, insert(Order, X, Ys, Zs).
    insert(_, X, Ys, [X|Ys]).

    agrees(Seed) :-
        seed(Seed),
        pick([[X-X], [X-f(X)], [X-f(g([X]), 1), X-f(g([X]), 0)], [X-X, X-f(X), X-g(X, X)]], Shapes),
        some(40, key(Shapes), Keys),
        foldl([K, K-N, N, M]>>succ(N, M), Keys, Pairs, 0, _),
        foldl(insert(<), Pairs, [], Up), keysort(Pairs, Sorted), Sorted == Up,
        foldl(insert(>), Pairs, [], Down), sort(1, @>=, Pairs, Reversed), Reversed == Down,
        pairs_keys(Up, Ordered), clumped(Ordered, Runs), pairs_keys(Runs, Distinct), sort(Keys, Set), Set == Distinct.
";

#[test]
fn sorts_are_stable_and_follow_the_standard_order() {
    let mut engine = engine_with(&[include_str!("random/dice.pl"), PROGRAM]);
    prove(&mut engine, &format!("forall(between(1, {}, _Seed), assertion(agrees(_Seed)))", rounds(300)));
}
