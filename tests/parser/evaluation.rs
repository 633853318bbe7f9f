use crate::{Folder, TINY};

#[test]
fn the_default_model_parses_simple_sentences_by_every_search() {
    let rows = [
        "sentences 100.00 (5 of 5)",
        "\nbeam 1 100.00",
        "\nexact 100.00",
        "\nprojective 1.",
        "keeps 100.00%",
    ];
    Folder::new("default").expect("eval tiny.knp --searches", 0, &rows);
}

#[test]
fn figures_match_a_count_by_hand() {
    let folder = Folder::new("count");
    // Each bunsetsu modifies the next as its object: 9 of the 13 heads are right, and 4 of those labels.
    let chain = "g3_tree(Bs, Arcs) :- length(Bs, N), findall(arc(D, H, case(wo), 0), (between(2, N, K), H is K - 1, D is K - 2), Arcs).";
    folder.write("chain.pl", chain);
    let rows = [
        "arcs 69.23 (9 of 13)",
        "labelled 30.77 (4 of 13)",
        "sentences 20.00 (1 of 5)",
        "case(ga) 5 40.00 - 0.00",
        "case(wo) 5 80.00 30.77 80.00",
        "2-3 2 50.00 25.00 0.00",
        "4-6 3 77.78 33.33 33.33",
    ];
    folder.expect("eval tiny.knp --grammar chain.pl", 0, &rows);
    folder.write("none.pl", "g3_tree(_, _) :- fail.");
    folder.expect("eval tiny.knp --grammar none.pl", 0, &["arcs 0.00", "without a tree: 5"]);
}

#[test]
fn a_group_that_is_left_out_is_missed() {
    let folder = Folder::new("without");
    folder.write("many.knp", TINY.repeat(5));
    folder
        .write("two.pl", "template(arc, ends, [dep:form, head:kind, distance]). template(arc, marks, [wa]).");
    let text =
        folder.run("eval tiny.knp --train many.knp --templates two.pl --without marks --without form", 0);
    assert!(text.contains("without (retrained)") && text.contains("\nmarks 100.00 +0.00"), "{text}");
    assert!(text.lines().last().unwrap().split(' ').nth(2).unwrap().starts_with('-'), "{text}");
    folder.expect("eval tiny.knp --without words+dep:form", 0, &["not retrained", "\nwords+dep:form"]);
}

#[test]
fn a_cabocha_treebank_has_no_roles_to_get_wrong() {
    let folder = Folder::new("cabocha");
    folder.write("text", "彼は本を読んだ。\n");
    let parsed = folder.command("parse text --format cabocha").output().unwrap();
    folder.write("gold.cabocha", parsed.stdout);
    folder.expect("eval gold.cabocha", 0, &["labelled 100.00 (2 of 2)"]);
}
