//! The ready methods, held against brute force on random sets of links.

use std::collections::BTreeSet;

use crate::random::Random;
use crate::{answers, engine, parses};

type Link = (usize, usize);
type Links = BTreeSet<Link>;

const WORDS: usize = 6;

fn cross((a, b): Link, (c, d): Link) -> bool {
    a < c && c < b && b < d || c < a && a < d && d < b
}

fn subsets(links: &Links) -> impl Iterator<Item = Links> {
    let subset = |bits: usize| {
        links.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1).map(|(_, &link)| link).collect()
    };
    (0..1 << links.len()).map(subset)
}

fn heads(links: &Links, dependent: usize) -> impl DoubleEndedIterator<Item = Link> {
    links.iter().copied().filter(move |link| link.0 == dependent)
}

/// Checks that a method gives just the expected choices, each once.
fn check(method: &str, expected: impl Fn(&Links) -> Vec<Links>) {
    let mut engine = engine(&format!(
        "ruleset(s) :: {{ r(Me) -> w ... w {{ ends(Me, Ends), b_getval(links, Links), memberchk(Ends, Links) }}
                          method {{ {method} }} }}
         ends(Link, I-J) :- Link::parts([A, B]), A::span(I, _), B::span(J, _).
         score(Link, Passed, Score) :- ends(Link, I-J), Score is (I + 2 * J) mod 4 - Passed."
    ));
    let show = |links: &Links| {
        format!("[{}]", links.iter().map(|(a, b)| format!("{a}-{b}")).collect::<Vec<_>>().join(","))
    };
    let mut random = Random(7);
    for _ in 0..100 {
        let pairs = (0..WORDS).flat_map(|head| (0..head).map(move |dependent| (dependent, head)));
        let links: Links = pairs.filter(|_| random.below(2) == 0).collect();
        let goal = format!(
            "b_setval(links, {}), words('w{}', Ws), g3_parse(Ws, Os), convlist(ends, Os, X)",
            show(&links),
            " w".repeat(WORDS - 1)
        );
        let (mut found, mut expected) =
            (answers(&mut engine, &goal), expected(&links).iter().map(show).collect::<Vec<_>>());
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{links:?}");
    }
}

#[test]
fn nearest_and_farthest() {
    check("nearest", |links| vec![(0..WORDS).filter_map(|word| heads(links, word).next()).collect()]);
    check("farthest", |links| vec![(0..WORDS).filter_map(|word| heads(links, word).next_back()).collect()]);
}

#[test]
fn one_head_gives_every_choice() {
    check("one_head", |links| {
        let has_one_each = |kept: &Links| {
            (0..WORDS).all(|word| heads(kept, word).count() == heads(links, word).count().min(1))
        };
        subsets(links).filter(has_one_each).collect()
    });
}

#[test]
fn no_crossing_gives_every_maximal_set() {
    check("no_crossing", |links| {
        let keeps_just_what_it_can =
            |kept: &Links| links.iter().all(|&a| kept.contains(&a) != kept.iter().any(|&b| cross(a, b)));
        subsets(links).filter(keeps_just_what_it_can).collect()
    });
}

#[test]
fn best_fit_works_from_the_end() {
    check("best_fit(score)", |links| {
        let mut kept = Links::new();
        for word in (0..WORDS).rev() {
            let clear = heads(links, word).filter(|&a| !kept.iter().any(|&b| cross(a, b))).enumerate();
            let best = clear.min_by_key(|&(passed, (i, j))| passed as isize - ((i + 2 * j) % 4) as isize);
            kept.extend(best.map(|(_, link)| link));
        }
        vec![kept]
    });
}

#[test]
fn a_candidate_of_one_part_is_no_link() {
    for method in ["nearest", "farthest", "one_head", "no_crossing"] {
        assert_eq!(
            parses(&format!("ruleset(s) :: {{ p -> [x]\n method {{ {method} }} }}"), "x x"),
            ["[p(x),p(x)]"]
        );
    }
}

#[test]
fn links_that_meet_in_one_phrase_do_not_cross() {
    let grammar = "ruleset(a) :: { vp -> [n] v }\nruleset(b) :: { r -> x ... v\n r -> vp ... y\n method { no_crossing } }";
    assert_eq!(parses(grammar, "x n v y"), ["[x,v,y,vp(n,v),r(x,v),r(vp(n,v),y)]"]);
}
