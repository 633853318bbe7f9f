//! The predicates, and the user's rules.

use kakari::ja::Sentence;
use kakari::{Engine, Error};

use crate::parser;

fn engine(program: &str) -> Engine {
    let mut engine = Engine::new();
    engine.set_parser(parser());
    engine.consult_str("test.pl", program).unwrap();
    engine
}

fn first(program: &str, query: &str) -> Result<String, Error> {
    Ok(engine(program).once(query)?.map_or_else(|| "false".to_owned(), |answer| answer.to_string()))
}

const HEAD_OF_RED: &str = "once(ja_parse('赤い屋根の家が見えた。', _, [arc(0, H, _, _)|_], _))";

#[test]
fn rules_move_an_arc_either_way() {
    let rule = |name: &str, head: &str, rest: &str| {
        format!("{name}(D, H, _{rest}) :- bunsetsu_lemma(D, 赤い), bunsetsu_lemma(H, {head}).")
    };
    assert_eq!(first(&rule("prefer", "屋根", ", 20"), HEAD_OF_RED).unwrap(), "H = 1");
    assert_eq!(first(&rule("prefer", "家", ", 20"), HEAD_OF_RED).unwrap(), "H = 2");
    assert_eq!(first(&rule("forbid", "屋根", ""), HEAD_OF_RED).unwrap(), "H = 2");
}

#[test]
fn preferences_add_up() {
    let score = |program| {
        engine(program).once("ja_parse('雨が降る', _, _, S)").unwrap().unwrap().get::<f64>("S").unwrap()
    };
    assert!((score("prefer(_, _, _, 2). prefer(_, _, _, 0.5).") - score("") - 2.5).abs() < 1e-9);
}

#[test]
fn a_tree_is_left_though_every_arc_is_forbidden() {
    assert_eq!(first("forbid(_, _, _).", HEAD_OF_RED).unwrap(), "H = 1");
}

#[test]
fn an_error_in_a_rule_can_be_caught() {
    let query = format!("catch({HEAD_OF_RED}, error(E, _), true)");
    assert!(first("prefer(_, _, _, much(1)).", &query).unwrap().contains("E = type_error(number, much(1))"));
    assert!(first("forbid(_, _, _) :- X = f(_), throw(error(X, _)).", &query).unwrap().contains("E = f(_"));
}

#[test]
fn trees_come_best_first_and_differ() {
    let query =
        "findall(_S-_T, ja_parse('母が買った本を読んだ。', _, _T, _S), _All), length(_All, _N), _N > 9,
                 sort(_All, _Set), length(_Set, _N), \\+ (append(_, [_A-_, _B-_|_], _All), _B > _A + 1.0e-9)";
    assert_eq!(first("", query).unwrap(), "true");
}

#[test]
fn empty_and_short_texts_have_one_parse() {
    assert_eq!(first("", "findall(_B-_T, ja_parse(' ', _B, _T, _), L)").unwrap(), "L = [[]-[]]");
    assert_eq!(first("", "findall(_T, ja_parse(\"雨\", [_], _T, _), L)").unwrap(), "L = [[]]");
}

#[test]
fn a_grammar_reads_the_lattice() {
    let program = "word(Lemma) --> ja_word(Lemma).
                   ja_word(Lemma, S0, S) :- ja_morpheme(S0, S, morpheme(_, Lemma, _, _, _, _, _, _), C), C >= 0.";
    for lemmas in ["くる, まで, よぶ", "くるま, で, よぶ"] {
        let query =
            format!("[_A, _B, _C] = [{lemmas}], phrase((word(_A), word(_B), word(_C)), \"くるまでよぶ\")");
        assert_eq!(first(program, &query).unwrap(), "true");
    }
}

#[test]
fn malformed_arguments_raise_errors() {
    for (goal, error) in [
        ("ja_bunsetsu(_, _)", "instantiation_error"),
        ("ja_morpheme(雨, _, _, _)", "type_error(list, 雨)"),
        ("bunsetsu_lemma(雨, _)", "type_error(bunsetsu, 雨)"),
        ("ja_graph([bunsetsu(0, a, [a])], _)", "type_error(morpheme, a)"),
        ("bunsetsu_pos(bunsetsu(0, a, []), _)", "domain_error(bunsetsu, bunsetsu(0, a, []))"),
    ] {
        assert_eq!(first("", &format!("catch({goal}, error(E, _), true)")).unwrap(), format!("E = {error}"));
    }
}

#[test]
fn a_query_sees_only_the_latest_sentence() {
    let mut engine = engine("subject(Lemma) :- depends(D, _, case(ga)), bunsetsu_lemma(D, Lemma).");
    for ((sentence, tree), expected) in
        parser().parse("雨が降る。\n風が吹く。").iter().zip(["1-[雨]", "2-[風]"])
    {
        engine.set_sentence(sentence, tree);
        let answer =
            engine.once("sentence(_N, _), findall(_L, subject(_L), _All), X = _N-_All").unwrap().unwrap();
        assert_eq!(answer.to_string(), format!("X = {expected}"));
    }
}

#[test]
fn a_goal_can_choose_the_tree_but_not_a_broken_one() {
    let mut sentence = Sentence::default();
    parser().analyse("彼は本を読んだ。", &mut sentence);
    let mut engine =
        engine("chain(_, [arc(0, 1, coord, 1), arc(1, 2, case(wo), 2)]). short(_, [arc(0, 2, mod, 0)]).");
    let tree = engine.tree_by("chain", &sentence).unwrap().unwrap();
    assert_eq!((tree.links[0].head, tree.score), (Some(1), 3.0));
    assert!(engine.tree_by("short", &sentence).is_err());
}
