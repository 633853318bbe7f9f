//! How the context moves an arc: each relation, the order of lookup, and the window.

use super::{HOTEL, LIBRARY, TRAINS, ask, check, engine};

/// The head of the first の phrase, without its particle.
const HEAD: &str = "last_turn(interpret, In, reading(_Bs, _Tree, _)),
    nth0(_D, _Bs, _Of), bunsetsu_particle(_Of, の), memberchk(arc(_D, _H, _, _), _Tree),
    nth0(_H, _Bs, _Head), bunsetsu_surface(_Head, _Surface), sub_atom(_Surface, 0, _, 1, Out)";

/// Checks the head that the utterance's の phrase takes after each of some openings.
fn check_after(domain: &str, utterance: &str, cases: &[(&str, &str)]) {
    for (opening, head) in cases {
        check(domain, HEAD, &[(&format!("{opening}{utterance}"), head)]);
    }
}

const KYOTO: &str = "京都の本を置いている図書館を教えてください";
const TOKYO: &str = "東京の切符を売っている窓口を探しています";

#[test]
fn each_relation_but_none_draws_an_arc() {
    let same = [("", "本"), ("京都にある図書館で借りたい/", "図書館"), ("大学にある図書館で借りたい/", "本")];
    check_after(LIBRARY, KYOTO, &same);
    let hierarchy = [("", "切符"), ("東京で働いています/", "窓口"), ("大阪で働いています/", "切符")];
    check_after(TRAINS, TOKYO, &hierarchy);
    let governs = [("", "切符"), ("速い特急に乗りたい/", "電車")];
    check_after(TRAINS, "指定席の切符で乗れる電車を探しています", &governs);
}

#[test]
fn the_context_gives_no_verb_two_objects() {
    let objects = "last_turn(interpret, In, reading(_, _, _Pairs)), findall(_V, member(pair(tell, told, _V), _Pairs), [Out])";
    check(LIBRARY, objects, &[(&format!("本を教えてください/{KYOTO}"), "library")]);
}

#[test]
fn the_nearer_place_decides() {
    #[rustfmt::skip]
    check_after(TRAINS, TOKYO, &[
        ("東京で働いています/東京からの切符を買った/", "切符"),
        ("東京からの切符を買った/東京で働いています/", "窓口"),
        ("東京からの切符を買った/東京で働いているので、", "窓口"),
    ]);
    check_after(LIBRARY, KYOTO, &[("京都の本が欲しい/図書館は京都にあるので、", "図書館")]);
}

#[test]
fn the_window_goes_back_to_the_last_topic() {
    #[rustfmt::skip]
    check_after(LIBRARY, KYOTO, &[
        ("京都にある図書館で借りたい/先生が雑誌を読む/", "図書館"),
        ("京都にある図書館で借りたい/先生は雑誌を読む/", "本"),
        ("図書館は京都にあります/先生が雑誌を読む/", "図書館"),
    ]);
}

#[test]
fn the_context_stays_small() {
    let goal =
        "findall(_T, ( between(1, 20, _N), atomic_list_concat([_N, 円の部屋を予約したい], _T) ), _Turns),
        foldl(turn(In), _Turns, none-[], _-_Context), length(_Context, _Size), atom_number(Out, _Size)";
    for route in ["interpret", "understand"] {
        assert_eq!(ask(&mut engine(HOTEL), goal, route), "16");
    }
}

#[test]
fn context_helps_on_the_tuning_dialogues() {
    let mut engine = engine("");
    for file in ["evaluate", "tuning"] {
        engine.consult_file(format!("{}/kb/hotel/{file}.pl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    }
    for measure in ["structure", "meaning"] {
        let goal = format!(
            "accuracy('without context', {measure}, _, A), accuracy('with context', {measure}, _, B)"
        );
        let answer = engine.once(&*goal).unwrap().unwrap();
        let [without, with] = ["A", "B"].map(|name| answer.get::<f64>(name).unwrap());
        assert!(with >= 85.0 && with >= without + 5.0, "{measure}: {without} and {with}");
    }
}
