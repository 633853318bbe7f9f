use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{Folder, TINY};

#[test]
fn both_template_sets_learn_a_treebank() {
    let folder = Folder::new("learn");
    folder.write("many.knp", TINY.repeat(30));
    for templates in ["best", "uchimoto"] {
        let counts = "150 sentences; skipped 30 that are not head-final";
        folder.expect(&format!("train many.knp -o m --templates {templates}"), 0, &[counts]);
        folder.expect(
            "eval tiny.knp --model m",
            0,
            &["arcs 100.00 (13 of 13)", "labelled 100.00", "arcs F1 100.00"],
        );
    }
}

#[test]
fn the_model_depends_on_neither_threads_nor_how_the_file_was_saved() {
    let (folder, treebank) = (Folder::new("repeatable"), TINY.repeat(5));
    let mut gzipped = GzEncoder::new(Vec::new(), Compression::fast());
    gzipped.write_all(format!("\u{feff}{}", treebank.replace('\n', "\r\n")).as_bytes()).unwrap();
    folder.write("plain.knp", treebank);
    folder.write("odd.knp.gz", gzipped.finish().unwrap());
    for (arguments, threads) in [("train plain.knp -o a", "1"), ("train odd.knp.gz -o b", "3")] {
        assert!(
            folder.command(arguments).env("RAYON_NUM_THREADS", threads).output().unwrap().status.success()
        );
    }
    assert!(folder.read("a") == folder.read("b"));
}

#[test]
fn a_file_of_templates_may_bring_its_own_g_tree() {
    let folder = Folder::new("own");
    folder.write(
        "own.pl",
        "template(arc, near, [distance]).\nno_head([particle = が], [particle = [を, と]]).",
    );
    folder.expect("eval tiny.knp --train tiny.knp --templates own.pl", 0, &["removes 8.33% (2 of 24)"]);
}

#[test]
fn a_mistake_in_templates_is_named_before_any_training() {
    let folder = Folder::new("mistakes");
    for (source, cause) in [
        ("template(arc, g, [dep:colour]).", "`colour` is no attribute"),
        ("template(arc, g, [left:form]).", "`left` is no site"),
        ("template(arc, g, [far]).", "`far` is no relation"),
        ("template(arcs, g, [distance]).", "`arcs` is no use"),
        ("template(arc, g, [dep:tags, between:form]).", "only one feature"),
        ("template(bunsetsu, g, [head:form]).", "bare attributes"),
        ("template(arc, g, [wa]). objective(best).", "`best` is no objective"),
        ("template(arc, g, [wa]). no_head([kind = vreb], []).", "`vreb` is no value of `kind`"),
        ("template(arc, g, [wa]). no_head([verb], []).", "Attribute = Values"),
        ("templates(arc, g, [wa]).", "there is no template"),
        ("template(arc, g, [wa)).", "bad.pl:1:"),
    ] {
        folder.write("bad.pl", source);
        folder.expect("train absent.knp -o m --templates bad.pl", 2, &["bad.pl", cause]);
    }
    folder.expect("train tiny.knp -o m --without colour", 2, &["`colour`", "conjuncts, context"]);
}

#[test]
fn bad_treebanks_and_outputs_are_refused() {
    let folder = Folder::new("refused");
    folder.write("bad.knp", TINY.replacen("魚 魚 魚 名詞 6 普通名詞 1 * 0 * 0 NIL", "魚 魚", 1));
    folder.expect("train tiny.knp bad.knp -o m", 2, &["bad.knp:8:"]);
    folder.write("crooked.knp", &TINY[TINY.find("# S-ID:s6").unwrap()..]);
    folder.expect("train crooked.knp -o m", 2, &["skipped 1", "nothing to train on"]);
    folder.expect("train tiny.knp -o tiny.knp", 2, &["one of the treebanks"]);
    folder.expect("train tiny.knp -o absent/m", 2, &["absent/m"]);
    assert!(folder.read("tiny.knp") == TINY.as_bytes() && !folder.0.join("m").exists());
}
