//! The library against independent definitions, on seeded random input.

use std::fmt::Write;

use proptest::prelude::{prop, proptest};
use proptest::test_runner::{Config, RngSeed};

use super::{HOTEL, RESTAURANT, ask, engine};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() }
}

const NAMES: usize = 5;

/// Whether each name is the other or lies below it. An edge leads from the larger number to the smaller.
fn closure(edges: &[(usize, usize)]) -> [[bool; NAMES]; NAMES] {
    let mut below = std::array::from_fn(|a| std::array::from_fn(|b| a == b));
    for _ in 0..NAMES {
        for &(a, b) in edges {
            let above: [bool; NAMES] = below[a.min(b)];
            below[a.max(b)].iter_mut().zip(above).for_each(|(own, above)| *own |= above);
        }
    }
    below
}

fn in_kanji(number: u64) -> String {
    let digit = |n: u64| "〇一二三四五六七八九".chars().nth(n as usize).unwrap();
    let mut text = String::new();
    for (size, name) in [(100_000_000, "億"), (10_000, "万"), (1, "")] {
        let group = number / size % 10_000;
        for (size, name) in [(1000, "千"), (100, "百"), (10, "十"), (1, "")] {
            let times = group / size % 10;
            text.extend((times > 1 || times == 1 && size == 1).then(|| digit(times)));
            text.extend((times > 0).then_some(name));
        }
        text.extend((group > 0).then_some(name));
    }
    text
}

#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "駅前の", "安い", "静かな", "ホテルの", "ホテルに", "部屋を", "温泉が", "ある", "料金は", "7000円で", "泊まれる", "予約して", "宇宙の",
    "とても", "近くの", "地図を", "売っている", "店を", "教えて", "レストランと", "、",
];
#[rustfmt::skip]
const STRANGERS: &[&str] = &["彼は", "赤い", "屋根の", "猫が", "昨日", "走った", "石を", "投げて", "空に", "とても", "青く", "犬と", "、"];

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn relations_are_those_of_the_paper(
        attributes in prop::collection::vec((0..NAMES, 0..NAMES), 0..4),
        values in prop::collection::vec((0..NAMES, 0..NAMES), 0..5),
        (main, sub) in (0..NAMES, 0..NAMES),
    ) {
        let mut domain = format!("governs(a{main}, a{sub}).\n");
        for (letter, edges) in [('a', &attributes), ('v', &values)] {
            for &(a, b) in edges.iter().filter(|(a, b)| a != b) {
                writeln!(domain, "isa({letter}{}, {letter}{}).", a.max(b), a.min(b)).unwrap();
            }
        }
        let (mut engine, attribute, value) = (engine(&domain), closure(&attributes), closure(&values));
        let name = |v: usize| if v == NAMES { "nil".into() } else { format!("v{v}") };
        let pairs = || (0..NAMES).flat_map(|a| (0..=NAMES).map(move |v| (a, v)));
        for ((a, v), (b, w)) in pairs().flat_map(|first| pairs().map(move |second| (first, second))) {
            let agree = v == NAMES || w == NAMES || value[v][w] || value[w][v];
            let governs = |x: usize, y: usize| attribute[x][main] && attribute[y][sub];
            let wanted = if a == b {
                if agree { "same" } else { "none" }
            } else if agree && (attribute[a][b] || attribute[b][a]) {
                "hierarchy"
            } else if governs(a, b) || governs(b, a) {
                "governs"
            } else {
                "none"
            };
            let goal = format!("pair_relation(a{a}={}, a{b}={}, R)", name(v), name(w));
            let found: String = engine.once(&*goal).unwrap().unwrap().get("R").unwrap();
            assert_eq!(found, wanted, "{goal}");
        }
    }
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn numerals_have_their_value(numbers in prop::collection::vec((1..10_000u64, 0..9u32), 60)) {
        let mut engine = engine(RESTAURANT);
        let goal = "once(interpret(In, [], reading(_, _, _Pairs), _)), shown(_Pairs, Out)";
        for number in numbers.into_iter().map(|(digits, zeros)| digits * 10u64.pow(zeros)) {
            for numeral in [number.to_string(), in_kanji(number)] {
                let found = ask(&mut engine, goal, &format!("カレーは{numeral}円です"));
                assert_eq!(found, format!("curry.price=quantity({number},yen)"), "{numeral}");
            }
        }
    }

    #[test]
    fn words_outside_the_domain_keep_their_statistical_parse(
        texts in prop::collection::vec(prop::collection::vec(prop::sample::select(STRANGERS), 1..10), 60),
    ) {
        let mut engine = engine(HOTEL);
        let goal = "once(interpret(駅前のホテルは安い, [], _, _Context)), once(interpret(In, _Context, _Reading, _)),
            once(ja_parse(In, _Bunsetsu, _Tree, _)), ( _Reading = reading(_Bunsetsu, _Tree, []) -> Out = same ; Out = other )";
        for text in texts {
            assert_eq!(ask(&mut engine, goal, &text.concat()), "same", "{text:?}");
        }
    }

    /// With no beam to speak of, the search lists every reading, as the paper's does.
    #[test]
    fn the_beam_finds_the_best_of_all_readings_and_gives_trees_in_order(
        texts in prop::collection::vec(prop::collection::vec(prop::sample::select(PHRASES), 1..7), 60),
    ) {
        let mut engine = engine(HOTEL);
        let goal = "once(interpret(近くにある店は安い, [], _, _Context)),
            findall(_S-_T, interpret(In, _Context, reading(_, _T, _), _, [score(_S)]), _Found),
            once(interpret(In, _Context, _, _, [beam(100000), score(_Best)])),
            (   _Found = [_First-_|_], _First < _Best - 1.0e-9 -> Out = worse
            ;   nextto(_A-_, _B-_, _Found), _A < _B -> Out = unordered
            ;   member(_-_Tree, _Found), _Tree \\== [], \\+ ( best_tree(_Tree, _Own, _), same_length(_Own, _Tree) )
            ->  Out = malformed
            ;   Out = fine
            )";
        for text in texts {
            assert_eq!(ask(&mut engine, goal, &text.concat()), "fine", "{text:?}");
        }
    }
}
