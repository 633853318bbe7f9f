use std::fs::File;
use std::time::{Duration, SystemTime};

use crate::{Project, load};

#[test]
fn paths_are_relative_to_the_loading_file() {
    let files = [
        ("main.pl", ":- ensure_loaded(sub/a), ensure_loaded('sub/../sub/a.pl').\n:- [absent]."),
        ("sub/a.pl", ":- write(a), consult(b).\np(1).\n:- include(part).\np(3)."),
        ("sub/b.pl", ":- write(b), consult(a)."),
        ("sub/part.pl", "p(2).\n:- initialization(forall(p(X), write(X))).\n:- include(part)."),
    ];
    let mut project = Project::new("paths", &files);
    project.consult("main", &[("part.pl:3:1", "includes itself"), ("main.pl:2:1", "no such file: absent")]);
    assert_eq!(project.engine.take_output(), "ab123");
}

#[test]
fn reloading_replaces_only_the_files_own_clauses() {
    let mut project = load("reload", ":- dynamic d/1.\n:- multifile m/1.\np(1). gone(1). d(1). m(1).", &[]);
    project.write("other.pl", "m(other).");
    project.consult("other.pl", &[]);
    assert_eq!(project.all("assertz(d(asserted)), p(X), gone(X)"), "[1]");
    project.write("main.pl", ":- dynamic d/1.\np(2). d(2). m(2).");
    project.consult("./main.pl", &[]);
    assert_eq!(project.all("p(X) ; d(X) ; m(X)"), "[2,asserted,2,other,2]");
    assert_eq!(project.all("gone(X)"), "existence_error(procedure,gone/1)");
}

#[test]
fn reloading_forgets_a_table_declaration() {
    let mut project = load("untabled", ":- table p/1.\np(1). p(1).", &[]);
    assert_eq!(project.all("p(X)"), "[1]");
    project.write("main.pl", "p(1). p(1).");
    project.consult("main.pl", &[]);
    assert_eq!(project.all("p(X)"), "[1,1]");
}

#[test]
fn a_file_can_be_reloaded_while_its_clauses_run() {
    let mut project = load("running", "p(1). p(2).\nq(X) :- p(X), source_file(F), consult(F).", &[]);
    assert_eq!(project.all("q(X)"), "[1,2]");
}

#[test]
fn a_second_file_replaces_a_predicate_with_a_warning() {
    let mut project = load("redefined", "p(1).", &[]);
    project.write("other.pl", "\np(2).");
    project.consult("other.pl", &[("other.pl:2:1", "p/1 is redefined")]);
    assert_eq!(project.all("p(X)"), "[2]");
}

#[test]
fn make_reloads_what_has_changed() {
    let files = [
        ("main.pl", ":- include(part). :- write(main)."),
        ("part.pl", "p(1)."),
        ("still.pl", ":- write(still)."),
    ];
    let mut project = Project::new("make", &files);
    project.consult("main.pl", &[]);
    project.consult("still.pl", &[]);
    project.write("part.pl", "p(2).");
    let part = File::options().write(true).open(project.folder.join("part.pl")).unwrap();
    part.set_modified(SystemTime::now() + Duration::from_secs(9)).unwrap();
    assert_eq!(project.all("make, make, p(X)"), "mainstillmain[2]");
}

#[test]
fn double_quotes_holds_for_its_file_and_for_queries_but_not_for_other_files() {
    let files = [
        ("main.pl", ":- consult(codes). a(\"a\")."),
        ("codes.pl", ":- set_prolog_flag(double_quotes, codes). b(\"b\")."),
        ("later.pl", "c(\"c\")."),
    ];
    let mut project = Project::new("quotes", &files);
    for name in ["main.pl", "codes.pl", "later.pl"] {
        project.consult(name, &[]);
    }
    assert_eq!(project.all("a(X) ; b(X) ; c(X) ; X = \"d\""), "[[a],[98],[c],[100]]");
}
