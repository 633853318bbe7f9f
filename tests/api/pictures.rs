use std::fs;
use std::path::Path;

use kakari::Term;

use crate::{engine, raised};

const DEN: &str = "p(X, Z) :- q(X, Y), r(Y, Z). q(a, 1). q(a, 2). r(1, one). r(2, two).";

/// The text of the file that `draw/3` writes, if it succeeds.
fn drawn(program: &str, what: &str, name: &str, options: &str) -> Option<String> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_file(&file);
    let goal = format!("draw({what}, {}, {options})", Term::atom(file.to_str().unwrap()));
    let succeeded = engine(program).once(goal).unwrap().is_some();
    assert_eq!(file.exists(), succeeded);
    fs::read_to_string(file).ok()
}

/// The labels of a DOT graph's nodes, joined by its arcs.
fn arcs(dot: &str) -> Vec<String> {
    let label = |node: &str| {
        let (_, rest) = dot.split_once(&format!("  {node} [label=\"")).unwrap();
        rest.split('"').next().unwrap().trim()
    };
    let arcs = dot.lines().filter_map(|line| line.trim().split_once(" -> "));
    arcs.map(|(from, to)| format!("{} > {}", label(from), label(to.split([' ', ';']).next().unwrap())))
        .collect()
}

#[test]
fn a_proof_is_drawn_from_its_goal_or_its_term() {
    let dot = drawn(DEN, "proof(p(a, _))", "proof.dot", "[]").unwrap();
    assert_eq!(arcs(&dot), ["p(a,one) > q(a,1)", "p(a,one) > r(1,one)"]);
    let term = "proof(p(a, one), [proof(q(a, 1), []), proof(r(1, one), [])])";
    assert_eq!(drawn("", term, "proof.txt", "[format(dot)]").unwrap(), dot);
    assert_eq!(drawn(DEN, "proof(p(b, _))", "proof.dot", "[]"), None);
}

#[test]
fn an_explanation_marks_its_hypotheses_and_a_page_holds_the_next_best() {
    let program = ":- abducible(rain, 2). :- abducible(hose, 5). wet :- rain. wet :- hose. cold :- rain.";
    let dot = drawn(program, "explanation((wet, cold))", "wet.dot", "[]").unwrap();
    assert!(
        dot.contains("rain\\nassumed, 2") && dot.contains("rain\\nmerged") && !dot.contains("hose"),
        "{dot}"
    );
    let page = drawn(program, "explanation(wet)", "wet.html", "[]").unwrap();
    let captions: Vec<_> =
        page.lines().filter_map(|line| line.strip_prefix("<figcaption>wet  ·  ")).collect();
    assert_eq!(captions, ["cost 2, assuming rain</figcaption>", "cost 5, assuming hose</figcaption>"]);
}

#[test]
fn active_edges_point_to_the_positions_that_they_wait_on() {
    let dot = drawn(DEN, "chart(p(a, _))", "chart.dot", "[]").unwrap();
    let unnumbered: Vec<_> =
        arcs(&dot).iter().map(|arc| arc.trim_start_matches(char::is_numeric).trim().to_owned()).collect();
    assert_eq!(
        unnumbered,
        ["• p(a,A) > position a", "p(a,A) :- • r(1,A) > position 1", "p(a,A) :- • r(2,A) > position 2"]
    );
}

#[test]
fn a_graph_shows_the_chosen_tree_and_its_heaviest_rivals() {
    let graph = "graph([a, b, c], [arc(0,1,x,1), arc(0,2,y,5), arc(0,2,z,3), arc(1,2,x,0.5)])";
    let dot = drawn("", graph, "graph.dot", "[rivals(1)]").unwrap();
    assert_eq!(arcs(&dot), ["a > c", "b > c", "a > c"]);
    assert!(dot.contains("[label=\"y 5\"];") && dot.contains("[label=\"z 3\", style=dashed"), "{dot}");
    assert_eq!(drawn("", graph, "graph.html", "[]").unwrap().matches("<figure>").count(), 3);
    assert!(drawn("", "graph([arc(0,2,x,1)])", "graph.svg", "[]").unwrap().contains("no well-formed tree"));
}

#[test]
fn the_objects_of_a_g3_parse_are_drawn() {
    let (mut engine, file) = (engine(""), Path::new(env!("CARGO_TARGET_TMPDIR")).join("g3.dot"));
    engine.consult_str("pair.g3", "n -> [w] [w]").unwrap();
    let query = engine.query("g3_parse([word(w, a, []), word(w, b, [])], _Os), draw(g3(_Os), File)").unwrap();
    query.bind("File", file.to_str().unwrap()).first().unwrap().unwrap();
    assert_eq!(arcs(&fs::read_to_string(file).unwrap()), ["n ab 0-2 > w a 0-1", "n ab 0-2 > w b 1-2"]);
}

#[test]
fn markup_stays_text() {
    let what = r#"[proof('</script><b a="&', []), graph(['<b>', '\e'], [arc(0, 1, '<b>', 1)])]"#;
    for name in ["markup.svg", "markup.html"] {
        let text = drawn("", what, name, "[]").unwrap();
        assert!(text.contains("&lt;/script&gt;&lt;b a=\"&amp;") && !text.contains(['\u{1b}']), "{text}");
        assert!(!text.contains("<b>") && !text.contains("<b "), "{text}");
    }
    assert!(drawn("", what, "markup.dot", "[]").unwrap().contains(r#"<b a=\"&amp;"#));
}

#[test]
fn a_deep_proof_is_drawn_up_to_the_limit_and_bad_requests_are_refused() {
    let program = "deep(1, proof(a, [])) :- !. deep(N, proof(a, [P])) :- M is N - 1, deep(M, P).
                   wide(0, proof(a, [])) :- !. wide(N, proof(a, [P, P])) :- M is N - 1, wide(M, P).
                   count(0). count(N) :- count(M), M < 20000, N is M + 1.";
    let (mut engine, file) = (engine(program), Path::new(env!("CARGO_TARGET_TMPDIR")).join("deep.svg"));
    let name = Term::atom(file.to_str().unwrap());
    engine.once(format!("deep(10000, _P), draw(_P, {name})")).unwrap().unwrap();
    let before = fs::read_to_string(&file).unwrap();
    assert_eq!(before.matches("class=\"node\"").count(), 10_000);
    for (goal, error) in [
        ("deep(10001, P), draw(P, FILE)", "representation_error(picture_size)"),
        ("wide(80, P), draw(P, FILE)", "representation_error(picture_size)"),
        ("draw(chart(count(_)), FILE)", "representation_error(picture_size)"),
        ("draw(graph([arc(0, 1000000000000, a, 1)]), FILE)", "representation_error(picture_size)"),
        ("draw(proof(true), FILE, [readings(1001)])", "representation_error(picture_size)"),
        ("P = proof(a, [P]), draw(P, FILE)", "acyclic"),
        ("draw(_, FILE)", "instantiation_error"),
        ("draw(count(_), FILE)", "domain_error(picture"),
        ("draw(proof(a, [b]), FILE)", "type_error(proof, b)"),
        ("draw(graph([a], [arc(0, 1, x, 1)]), FILE)", "domain_error(head, 1)"),
        ("draw(proof(true), FILE, [colour(red)])", "domain_error(draw_option"),
        ("draw(proof(halt), 'picture.png')", "domain_error(picture_format"),
        ("draw(proof(true), 'absent/folder/picture.svg')", "existence_error(source_sink"),
    ] {
        let found = raised(&mut engine, &goal.replace("FILE", &name.to_string()));
        assert!(found.contains(error), "{goal}: {found}");
    }
    assert_eq!(fs::read_to_string(file).unwrap(), before);
}
