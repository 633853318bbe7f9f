//! Random grammars give the same answers as the naive interpreter, in the same order.

use std::fmt::Write;

use crate::oracle::{Element, Grammar, Method, Rule, Set};
use crate::{answers, bare_engine};

const CLASSES: usize = 4;

const METHODS: &str = "
drop_first([_|Cs], Cs).
first_or_rest([C|_], [C]).
first_or_rest([_|Cs], Cs).
odd(Me) :- Me::span(From, To), (From + To) mod 2 =:= 1.
";

/// Marsaglia's xorshift.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 20) as usize % bound
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

/// Makes a grammar and its text together.
struct Author<'a> {
    random: &'a mut Random,
    grammar: Grammar,
    text: String,
}

impl Author<'_> {
    fn grammar(mut self) -> (Grammar, String) {
        for _ in 0..=self.random.below(3) {
            self.set(None, 0);
        }
        for _ in 0..self.random.below(3) {
            let [before, after] = [(); 2].map(|()| self.random.below(self.grammar.sets.len()));
            if before != after {
                self.grammar.orders.push((before, after));
                writeln!(self.text, "order(s{before}, s{after})").unwrap();
            }
        }
        for _ in 0..self.random.below(3) {
            let parent = 1 + self.random.below(CLASSES - 1);
            let sub = self.random.below(parent);
            self.grammar.subclasses.push((sub, parent));
            writeln!(self.text, "class(c{sub}, c{parent}).").unwrap();
        }
        (self.grammar, self.text)
    }

    fn set(&mut self, parent: Option<usize>, depth: usize) {
        let set = self.grammar.sets.len();
        let methods = [
            (Method::DropFirst, "drop_first"),
            (Method::Reverse, "reverse"),
            (Method::FirstOrRest, "first_or_rest"),
        ];
        let method = methods.get(self.random.below(7));
        self.grammar.sets.push(Set { parent, method: method.map(|method| method.0) });
        writeln!(self.text, "ruleset(s{set}) :: {{").unwrap();
        for _ in 0..=self.random.below(3) {
            if depth < 2 && self.random.one_in(4) { self.set(Some(set), depth + 1) } else { self.rule(set) }
        }
        self.text += &method.map_or("}\n".into(), |(_, name)| format!("method {{ {name} }} }}\n"));
    }

    fn rule(&mut self, set: usize) {
        let (class, guarded) = (self.random.below(CLASSES), self.random.one_in(4));
        write!(self.text, "c{class}(_Me) ->").unwrap();
        let mut elements = Vec::new();
        for at in 0..[1, 2, 2, 2, 3, 3][self.random.below(6)] {
            let (class, invalidates) = (self.random.below(CLASSES), self.random.one_in(3));
            let remote = at > 0 && self.random.one_in(2);
            self.text += if remote { " ... " } else { " " };
            self.text += &if invalidates { format!("[c{class}]") } else { format!("c{class}") };
            elements.push(Element { class, remote, invalidates });
        }
        self.text += if guarded { " { odd(_Me) }\n" } else { "\n" };
        self.grammar.rules.push(Rule { class, elements, guarded, set });
    }
}

#[test]
fn random_grammars_agree_with_the_naive_interpreter() {
    let (mut random, mut engine) = (Random(0x9e37_79b9_7f4a_7c15), bare_engine());
    engine.consult_str("methods.pl", METHODS).unwrap();
    let (mut cyclic, mut deep, mut ambiguous) = (0, 0, 0);
    for _ in 0..1500 {
        let (grammar, text) =
            Author { random: &mut random, grammar: Grammar::default(), text: String::new() }.grammar();
        let loaded = engine.consult_str("random.g3", &text);
        assert_eq!(loaded.is_ok(), grammar.openings().is_some(), "{text}");
        cyclic += usize::from(loaded.is_err());
        let words: Vec<usize> = (0..2 + random.below(6)).map(|_| random.below(CLASSES)).collect();
        let Some(expected) = grammar.parse(&words) else { continue };
        let words: Vec<String> =
            words.iter().enumerate().map(|(at, class)| format!("c{class}:w{at}")).collect();
        assert_eq!(
            answers(&mut engine, &format!("parse('{}', X)", words.join(" "))),
            expected,
            "{text}{words:?}"
        );
        deep += usize::from(expected[0].contains("))"));
        ambiguous += usize::from(expected.len() > 1);
    }
    assert!(cyclic > 100 && deep > 100 && ambiguous > 100, "{cyclic} {deep} {ambiguous}");
}
