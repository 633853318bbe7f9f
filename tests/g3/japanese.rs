//! Grammars on text: words, arcs, the statistical method and the Japanese grammar.

use kakari::Engine;

use crate::{answers, bare_engine, engine, error};

const LINKS: &str = "
links(Words, Links) :-
    once(g3_parse(Words, Objects)),
    findall(X-Y, ( member(O, Objects), O::parts([A, B]), A::surface(X), B::surface(Y) ), Links).
heads(Text, Heads) :- ja_bunsetsu(Text, Bunsetsu), g3_tree(Bunsetsu, Tree), maplist(arg(2), Tree, Heads).
";

fn with_links(mut engine: Engine) -> Engine {
    engine.consult_str("links.pl", LINKS).unwrap();
    engine
}

fn japanese(file: &str) -> Engine {
    let mut engine = bare_engine();
    assert_eq!(engine.consult_file(format!("{}/kb/g3/{file}.g3", env!("CARGO_MANIFEST_DIR"))).unwrap(), []);
    with_links(engine)
}

#[test]
fn a_tree_comes_from_phrases_as_well_as_from_links() {
    let grammar = "pp -> [名詞] [助詞]\nvp(_, [label(case(wo))]) -> [pp] [動詞]\ns -> [pp] ... [vp]";
    let goal = "ja_bunsetsu('彼は静かに本を読む', Bunsetsu), g3_tree(Bunsetsu, X)";
    assert_eq!(answers(&mut engine(grammar), goal), ["[arc(0,3,mod,0),arc(1,2,mod,0),arc(2,3,case(wo),0)]"]);
}

#[test]
fn the_statistical_method_keeps_to_the_candidates() {
    let grammar = |guard: &str| {
        format!(
            "ruleset(a) :: {{ pp -> [名詞] [助詞] }}\nruleset(b) :: {{ r -> pp(_P) ... 動詞(_V) {{ {guard} }}\n method {{ statistical }} }}"
        )
    };
    let links = |guard: &str| {
        let goal =
            "g3_words('彼は昨日駅で買った本を読む', Ws), links(Ws, All), findall(H, member(彼は-H, All), X)";
        answers(&mut with_links(engine(&grammar(guard))), goal)
    };
    assert_eq!(links("true"), ["[読む]"]);
    assert_eq!(links("\\+ ( _P::surface(彼は), _V::surface(読む) )"), ["[買った]"]);
    assert!(error(&mut engine(&grammar("true")), "parse('名詞 助詞 動詞', _)").contains("word from text"));
}

#[test]
fn the_grammar_gives_a_tree_for_any_text() {
    for file in ["japanese", "japanese_statistical"] {
        let mut engine = japanese(file);
        for (text, heads) in [
            ("彼は駅で買った本を読んだ。", "[4,2,3,4]"),
            ("雨が降ったので、試合は中止になった。", "[1,4,4,4]"),
            ("犬と猫を飼っている。", "[1,2]"),
            ("", "[]"),
            ("。", "[]"),
        ] {
            assert_eq!(answers(&mut engine, &format!("heads('{text}', X)")), [heads], "{file}: {text}");
        }
    }
}

#[test]
#[cfg(feature = "cli")]
fn the_grammars_load_where_there_is_no_checkout() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_kakari"))
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .args(["kb/g3/japanese_statistical.g3", "--query", "ja_bunsetsu(本を読む, _B), g3_tree(_B, Tree)"])
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), "Tree = [arc(0, 1, case(wo), 0)]");
}

#[test]
fn a_topic_belongs_to_each_predicate_that_lacks_a_subject() {
    for file in ["japanese", "japanese_statistical"] {
        let mut engine = japanese(file);
        let mut heads = |text: &str| {
            answers(
                &mut engine,
                &format!("g3_words('{text}', Ws), links(Ws, All), setof(H, member(彼は-H, All), X)"),
            )
        };
        assert_eq!(heads("彼は本を読んで学ぶ"), ["[学ぶ,読んで]"], "{file}");
        assert_eq!(heads("彼は雨が降って困る"), ["[困る]"], "{file}");
    }
}
