//! G3 grammars, through the public API.

#[cfg(feature = "ja")]
mod japanese;
mod methods;
mod mistakes;
mod notation;
mod oracle;
mod random;

use kakari::Engine;

/// `parse("a b:x", Trees)` shows the valid objects of the words `a` and `b`, the second with the surface `x`.
const HELPERS: &str = "
parse(Text, Trees) :- words(Text, Words), g3_parse(Words, Objects), maplist(tree, Objects, Trees).
words(Text, Words) :- atomic_list_concat(Items, ' ', Text), maplist(word, Items, Words).
word(Item, word(Class, Surface, [])) :-
    ( atomic_list_concat([Class, Surface], :, Item) -> true ; Class = Item, Surface = Item ).
tree(Object, Tree) :-
    Object::parts(Parts),
    ( Parts == [] -> Object::surface(Tree) ; Object::class(Class), maplist(tree, Parts, Trees), Tree =.. [Class|Trees] ).
";

fn bare_engine() -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    engine.consult_str("helpers.pl", HELPERS).unwrap();
    engine
}

#[track_caller]
fn engine(grammar: &str) -> Engine {
    let mut engine = bare_engine();
    let warnings = engine.consult_str("test.g3", grammar).unwrap_or_else(|error| panic!("{error}"));
    assert!(warnings.is_empty(), "{}", warnings[0]);
    engine
}

/// The value of `X` in each answer, without spaces.
#[track_caller]
fn answers(engine: &mut Engine, goal: &str) -> Vec<String> {
    let answers = engine.query(goal).unwrap().map(|answer| answer.unwrap_or_else(|error| panic!("{error}")));
    answers.map(|answer| answer.term("X").unwrap().to_string().replace(' ', "")).collect()
}

#[track_caller]
fn parses(grammar: &str, words: &str) -> Vec<String> {
    answers(&mut engine(grammar), &format!("parse('{words}', X)"))
}

/// The message of the error that a goal raises.
#[track_caller]
fn error(engine: &mut Engine, goal: &str) -> String {
    engine.once(goal).expect_err("the goal raises no error").to_string()
}
