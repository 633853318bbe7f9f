//! What each part of the notation means.

use crate::{answers, engine, error, parses};

#[test]
fn rules_do_not_exclude_each_other() {
    assert_eq!(parses("s1 -> x y\ns2 -> y z", "x y z"), ["[x,y,z,s1(x,y),s2(y,z)]"]);
}

#[test]
fn a_gap_may_be_empty_and_a_rule_may_have_several() {
    assert_eq!(parses("r -> [a] ... b", "b a b"), ["[b,b,r(a,b)]"]);
    assert_eq!(parses("r -> a b ... c ... d", "a x b c a b d c x d")[0].matches("r(").count(), 1);
}

#[test]
fn an_invalidated_object_is_gone_for_the_rest_of_its_round() {
    assert_eq!(parses("s1 -> x [y]\ns2 -> y z", "x y z"), ["[x,z,s1(x,y)]"]);
    assert_eq!(parses("n -> [n] [n]", "n:a n:b n:c"), ["[n(n(a,b),c)]"]);
}

#[test]
fn the_same_grammar_may_be_typed_in_many_ways() {
    for grammar in [
        "ruleset(s) :: {\n  r -> [a(A)] ... b { A::surface(a) }\n}\n",
        "ruleset(s)::{r->[a(A)]...b{A::surface(a)}}",
        "ruleset (s) ::\n{\n  r -> [a (A)] ... b % why\n\n  {\n A::surface(a)\n }\n}.",
        "\u{feff}ruleset('s') :: {\r\n\u{3000}r\u{3000}→\u{3000}[a](A) … 'b' { A::surface(a) }.\r\n}\r\n",
        "ruleset(s) :: {\r  r -> /* } */ [a] ... b { X = '}', X \\== 0'}, X \\= {_} }\r}",
        "r -> [a(_)] ... b {}.",
        "ruleset(s) :: { r -> [a] ... b }\nruleset(t) :: { no -> a }\norder(s, t)\n:- dynamic p/0.\n:- \\+ p.",
        "ruleset(o) :: { ruleset(empty) :: {} ruleset(s) :: { r -> [a] ... b method { nearest } } }",
    ] {
        assert_eq!(parses(grammar, "a x b"), ["[x,b,r(a,b)]"], "{grammar}");
    }
}

#[test]
fn clauses_that_only_look_like_the_notation_stay_clauses() {
    let mut engine = engine(
        "order(pizza).\norder(1, tea).\norder(X, Y, Z) :- X < Y, Y < Z.\nruleset(x).\nmethod(y).\n\
         greeting --> [hello].\nuser:mine(z).\nruleset(s) :: {\n  class(a, b).\n  inner(w).\n}",
    );
    let goal = "order(A), order(B, _), order(1, 2, 3), ruleset(C), method(D), phrase(greeting, E), mine(F), \
                inner(G), class(H, b), X = [A, B, C, D, E, F, G, H]";
    assert_eq!(answers(&mut engine, goal), ["[pizza,1,x,y,[hello],z,w,a]"]);
}

#[test]
fn conditional_compilation_skips_rules() {
    assert_eq!(parses(":- if(fail).\nno -> [a]\n:- else.\nyes -> [a]\n:- endif.", "a"), ["[yes(a)]"]);
}

const RIVALS: &str = "ruleset(a) :: { p -> [x] }\nruleset(b) :: { q -> [x] }\nruleset(c) :: { r -> [q] }\n";

#[test]
fn order_overrides_the_order_of_the_file() {
    assert_eq!(parses(RIVALS, "x"), ["[p(x)]"]);
    assert_eq!(parses(&format!("order(b, c, a).\n{RIVALS}"), "x"), ["[r(q(x))]"]);
    assert_eq!(parses(&format!("ruleset(all) :: {{\n{RIVALS} order(b, a)\n}}"), "x"), ["[r(q(x))]"]);
}

#[test]
fn an_earlier_stage_is_over_but_unordered_sets_feed_each_other() {
    let sets = "ruleset(a) :: { p -> [q] }\nruleset(b) :: { q -> [x] }\n";
    assert_eq!(parses(sets, "x"), ["[p(q(x))]"]);
    assert_eq!(parses(&format!("{sets}order(a, b)"), "x"), ["[q(x)]"]);
}

#[test]
fn outer_methods_go_first_and_each_candidate_is_offered_once() {
    let mut engine = engine(
        "ruleset(outer) :: {
             ruleset(inner) :: { p -> x\n method { log(inner) } }
             q -> p\n q -> x\n method { log(outer), rest }
             ruleset(idle) :: { r -> y\n method { log(idle) } }
         }
         log(Name, Cs, Cs) :- maplist(tree, Cs, Trees), write(Name-Trees).
         rest([_|Cs], Cs).",
    );
    assert_eq!(answers(&mut engine, "parse('x:a x:b', X)"), ["[a,b,p(b),q(a),q(b)]"]);
    assert_eq!(engine.take_output(), "outer-[p(a),p(b),q(a),q(b)]inner-[p(b)]outer-[q(p(b))]");
}

#[test]
fn backtracking_into_a_method_restores_the_parse() {
    let grammar = "ruleset(s) :: { p -> [x]\n method { one } }\nq -> [p] [x]\none(Cs, [C]) :- member(C, Cs).";
    assert_eq!(parses(grammar, "x:a x:b"), ["[q(p(a),b)]", "[a,p(b)]"]);
    assert!(parses("ruleset(s) :: { p -> x\n method { no } }\nno(_, _) :- fail.", "x").is_empty());
}

#[test]
fn a_method_may_return_copies_and_repeats() {
    let grammar = "ruleset(s) :: { p -> x\n method { twice } }\n\
                   twice(Cs, Chosen) :- findall(C, (member(_, [1, 2]), member(C, Cs)), Chosen).";
    assert_eq!(parses(grammar, "x"), ["[x,p(x)]"]);
}

#[test]
fn a_guard_may_call_rust_and_a_clone_keeps_the_grammar() {
    let mut engine = crate::bare_engine();
    engine.register("allowed", 1, |args| args[0].to_string() == "b").unwrap();
    engine.consult_str("test.g3", "p -> [x(X)] { X::surface(S), allowed(S) }").unwrap();
    assert_eq!(answers(&mut engine.clone(), "parse('x:a x:b', X)"), ["[a,p(b)]"]);
}

#[test]
fn a_guard_succeeds_once_and_binds_nothing() {
    let mut engine =
        engine("p -> x(W) { W::feature(n(1)), member(_, [1, 2]) }\nq -> x(W) { W::feature(n(2)) }");
    let goal = "g3_parse([word(x, a, [n(_)])], Os), maplist(tree, Os, X)";
    assert_eq!(answers(&mut engine, goal), ["[a,p(a),q(a)]"]);
}

#[test]
fn a_head_names_the_candidate_and_gives_it_features() {
    let mut engine = engine("p(Me, [width(W), long]) -> [x] ... [y] { Me::span(I, J), W is J - I, W > 2 }");
    assert_eq!(
        answers(&mut engine, "words('x y y', Ws), g3_parse(Ws, [_, P]), P::feature(X)"),
        ["width(3)", "long"]
    );
}

#[test]
fn every_object_answers_the_standard_messages() {
    let mut engine = engine("class(r, link).\nr -> [a] ... [b]");
    let parse = "g3_parse([word(a, 彼, [f(1), g, f(2)]), word(x, は, []), word(b, 12, [])], [_, R]), R::parts([A, B])";
    let mut ask = |goal: &str| answers(&mut engine, &format!("{parse}, {goal}"));
    assert_eq!(ask("R::class(X), R::class(link), \\+ R::class(a)"), ["r"]);
    assert_eq!(ask("R::span(I, J), B::span(K, L), X = [I, J, K, L]"), ["[0,3,2,3]"]);
    assert_eq!(ask("( R::surface(X) ; B::surface(X) ; B::parts(X) ; R::feature(X) )"), ["彼12", "12", "[]"]);
    assert_eq!(ask("A::feature(f(X))"), ["1", "2"]);
}

#[test]
fn the_nearest_class_answers() {
    let mut engine = engine(
        "class(d, b).\nb:only(_, b).\nclass(d, c).\nclass(b, a).\nclass(c, a).
         a:who(_, a).\nc:who(_, c1).\nc:who(_, c2) :- !.\nc:who(_, c3).\n_:who(_, anyone).
         d:above(Me, X) :- Me::(a:who(X)).\nc:surface(_, hidden).\na:write(_).",
    );
    let mut ask = |class: &str, goal: &str| {
        answers(&mut engine, &format!("words({class}, Ws), g3_parse(Ws, [O]), {goal}"))
    };
    assert_eq!(ask("b", "O::who(X), O::write"), ["a"]);
    assert_eq!(ask("d", "O::who(X)"), ["c1", "c2"]);
    assert_eq!(ask("z", "O::who(X)"), ["anyone"]);
    assert_eq!(ask("d", "( O::above(X) ; O::surface(X) )"), ["a", "hidden"]);
    assert!(ask("c", "O::only(X)").is_empty());
}

#[test]
fn a_guard_sees_its_own_parse_after_running_another() {
    let mut engine = engine(
        "p(_, [N, W]) -> [x] { parse(y, _), g3_current_objects(Os), length(Os, N), g3_current_words([W|_]) }",
    );
    assert_eq!(
        answers(&mut engine, "words('x z', Ws), g3_parse(Ws, [_, P]), P::feature(X)"),
        ["2", "word(x,x,[])"]
    );
    assert!(answers(&mut engine, "parse(x, _), g3_current_objects(X)").is_empty());
}

#[test]
fn files_add_up_and_a_reload_replaces_one() {
    let mut engine = engine("class(x, y).\nruleset(a) :: { p -> [y(Y)] { Y::ok } }\ny:ok(_).");
    engine.consult_str("more.g3", "class(p, z).\nruleset(b) :: { q -> [z] }\norder(a, b)").unwrap();
    assert_eq!(answers(&mut engine, "parse(x, X)"), ["[q(p(x))]"]);
    engine.consult_str("test.g3", "ruleset(a) :: { p -> [y] }").unwrap();
    assert_eq!(answers(&mut engine, "parse('x y', X)"), ["[x,q(p(y))]"]);
    assert!(error(&mut engine, "words(y, Ws), g3_parse(Ws, [O]), O::ok").contains("no such method: ok/0"));
}

#[test]
fn nothing_recurses_over_long_or_deep_input() {
    let depth = 20_000;
    let classes: String = (0..depth).map(|n| format!("class(c{n}, c{}).\n", n + 1)).collect();
    let sets = "ruleset(s) :: {\n".repeat(depth) + &format!("top -> [c{depth}]\n") + &"}".repeat(depth);
    assert_eq!(parses(&(classes + &sets), "c0"), ["[top(c0)]"]);

    let goal = "findall(word(x, a, []), between(1, 50000, _), Ws), g3_parse([word(list, '', [])|Ws], [O]), \
                O::surface(S), atom_length(S, X)";
    assert_eq!(answers(&mut engine("list -> [list] [x]"), goal), ["50000"]);
}

#[test]
fn a_drawing_quotes_its_text() {
    let mut engine = engine("p -> [x]");
    engine.once(r#"g3_parse([word(x, '"\\N&lt;', [])], Os), g3_dot(Os)"#).unwrap();
    assert!(engine.take_output().contains(r#"n0 [label="x \"\\N&amp;lt; 0-1", style=dashed];"#));
}
