use crate::Project;

const SHOP: &str = ":- module(shop, [price/2, apply_to/2, word//0, op(700, xfx, costs)]).
:- meta_predicate apply_to(1, ?).
price(X, Y) :- hidden(X, Y).
hidden(tea, 100).
apply_to(Goal, X) :- call(Goal, X).
word --> [w].";

#[test]
fn a_module_shows_only_its_exports() {
    let main =
        ":- use_module(shop).\n:- use_module(library(lists)).\nhidden(mine).\nX costs Y :- price(X, Y).";
    let mut project = Project::new("exports", &[("main.pl", main), ("shop.pl", SHOP)]);
    project.consult("main.pl", &[]);
    assert_eq!(
        project.all("tea costs X ; apply_to(hidden, X) ; phrase(word, X) ; shop:hidden(X, _)"),
        "[100,mine,[w],tea]"
    );
    assert_eq!(project.all("hidden(X, _)"), "existence_error(procedure,hidden/2)");
    project.write("shop.pl", SHOP.replace("100", "120"));
    project.consult("shop.pl", &[]);
    assert_eq!(project.all("tea costs X"), "[120]");
}

#[test]
fn imports_can_be_chosen_renamed_and_passed_on() {
    let files = [
        (
            "main.pl",
            ":- use_module(front, except([word//0])), use_module(library(lists), [append/3 as cat]).",
        ),
        ("front.pl", ":- module(front, []).\n:- reexport(shop, [price/2 as fare, word//0])."),
        ("shop.pl", SHOP),
    ];
    let mut project = Project::new("imports", &files);
    project.consult("main.pl", &[]);
    assert_eq!(project.all("fare(tea, X) ; cat([a], [b], X)"), "[100,[a,b]]");
    assert_eq!(project.all("word(X, [])"), "existence_error(procedure,word/2)");
}

#[test]
fn clashes_are_reported() {
    let main = "apply_to(a, b).\n:- use_module(shop).\n:- use_module(rival).\nword(a, b).\n:- use_module(library(absent)).\n:- [twin].";
    let files = [
        ("main.pl", main),
        ("shop.pl", SHOP),
        ("rival.pl", ":- module(rival, [price/2, missing/0]).\nprice(tea, 1)."),
        ("twin.pl", ":- module(shop, [])."),
    ];
    let mut project = Project::new("clashes", &files);
    let expected = [
        ("main.pl:2:1", "user has its own definition"),
        ("rival.pl:1:1", "missing/0 is exported but not defined"),
        ("main.pl:3:1", "already imported from shop"),
        ("main.pl:4:1", "word/2 overrides"),
        ("main.pl:5:1", "library(absent)"),
        ("twin.pl:1:1", "redefine module shop"),
    ];
    project.consult("main.pl", &expected);
    assert_eq!(project.all("price(tea, X) ; apply_to(X, _) ; word(_, X)"), "[100,a,b]");
}

#[test]
fn modules_may_import_each_other() {
    let files = [
        ("even.pl", ":- module(even, [even/1]).\n:- use_module(odd).\neven(0).\neven(s(N)) :- odd(N)."),
        ("odd.pl", ":- module(odd, [odd/1]).\n:- use_module(even).\nodd(s(N)) :- even(N)."),
    ];
    let mut project = Project::new("mutual", &files);
    project.consult("even.pl", &[]);
    assert_eq!(project.all("member(X, [s(0), s(s(0))]), even(X)"), "[s(s(0))]");
}
