use kakari::Engine;

use crate::load;

#[test]
fn every_mistake_is_reported_and_loading_goes_on() {
    let text = "p(1).\np(2 3).\n:- nowhere(1).\n:- fail.\natom_length(a, b).\n  q :- 1.\n7.\np(4), p(5).\nn --> 1.\np(6).";
    let expected = [
        ("main.pl:2:5", "error: syntax error"),
        ("main.pl:3:1", "error: unknown procedure nowhere/1"),
        ("main.pl:4:1", "warning: the goal failed: fail"),
        ("main.pl:5:1", "no permission to modify static procedure atom_length/2"),
        ("main.pl:6:3", "expected a callable term"),
        ("main.pl:7:1", "expected a callable term"),
        ("main.pl:8:1", "is a `.` typed for a `,`"),
        ("main.pl:9:1", "expected a callable term"),
    ];
    assert_eq!(load("mistakes", text, &expected).all("p(X)"), "[1,6]");
}

#[test]
fn the_line_is_shown_with_a_mark_under_the_place() {
    let error = Engine::new().consult_str("a.pl", "a.\r\n好物(たぬき\tうどん).\r\n").unwrap_err();
    let shown = error.diagnostics()[0].to_string();
    assert!(shown.ends_with("\n    2 | 好物(たぬき うどん).\n      |             ^"), "{shown}");
    let long = format!("a([{}b c]).", "x,".repeat(100_000));
    assert!(Engine::new().consult_str("a.pl", &long).unwrap_err().diagnostics()[0].to_string().len() < 400);
}

#[test]
fn error_terms_are_put_into_english() {
    for (goal, message) in [
        ("atom_length(_, _)", "atom_length/2: instantiation error: an argument is still unbound"),
        ("atom_length(f(_), _)", "atom_length/2: type error: expected an atom, found f(_)"),
        ("open(\"no/such\", read, _)", "open/3: no such file: no/such"),
        ("put_char(user_input, a)", "put_char/2: no permission to write to stream user_input"),
        ("throw(error(evaluation_error(zero_divisor), _))", "arithmetic error: division by zero"),
        ("throw(error(sold_out(茶), context(buy/1, today)))", "buy/1: sold_out(茶) (today)"),
        ("X = [a|X], throw(X)", "unhandled exception: [a,a,a,a,a,a,a,a,a,a,a|...]"),
    ] {
        let error = Engine::new().consult_str("a.pl", &format!(":- {goal}.")).unwrap_err();
        assert_eq!(error.diagnostics()[0].message(), message);
    }
}

#[test]
fn warnings_drop_no_clause() {
    let text = "p(1).\nq(A, B, _C).\np(2).\n:- discontiguous r/1.\nr(1).\np(3).\nr(2).\n:- style_check(-singleton).\ns(A).";
    let expected = [("main.pl:2:1", "singleton variables: A, B"), ("main.pl:3:1", "p/1 is discontiguous")];
    assert_eq!(load("warnings", text, &expected).all("p(X) ; r(X)"), "[1,2,3,1,2]");
}

#[test]
fn initialization_waits_for_the_end_of_the_file() {
    let text = ":- initialization(p).\n:- write(a).\n:- initialization(throw(oops)).\np :- write(b).\nend_of_file.\n)";
    assert_eq!(load("initialization", text, &[("main.pl:3:1", "oops")]).engine.take_output(), "ab");
}

#[test]
fn conditions_choose_one_branch() {
    let text = ":- if(fail). p(1). not ( prolog. :- if(true). p(2). :- else. p(3). :- endif.
:- elif(true). p(4). :- elif(true). p(5). :- else. p(6). :- endif.
:- endif.
:- if(true). p(7).";
    let expected = [("main.pl:3:1", "no `if` is open"), ("main.pl:4:1", "no `endif`")];
    assert_eq!(load("conditions", text, &expected).all("p(X)"), "[4,7]");
}

#[test]
fn terms_are_expanded_and_then_translated() {
    let text = "term_expansion(twice(X), [(:- write(seen)), p(X), p(X), (n --> [X])]).
term_expansion(drop, []).
term_expansion(end_of_file, last(1)).
twice(a). drop.";
    assert_eq!(load("expansion", text, &[]).all("p(X) ; phrase(n, X) ; last(X)"), "seen[a,a,[a],1]");
}

#[test]
fn an_edinburgh_program_loads_as_it_is() {
    let text = r#"#!/usr/bin/env kakari
:- public go/1, mod/2. :- mode go(-), not(?). :- op(900, fy, not). :- op(700, xfx, [~=, &]).
:- set_prolog_flag(double_quotes, codes), set_prolog_flag(character_escapes, false).
?- unknown(_, fail).
table(t1). mode(fast). chart(1). public(no).
initialization :- true.
go([table-T, mode = M, Code, '\+', 2'101]) :-
    initialization, table(T), mode(M), not missing, "a" = [Code], 'C'([x], x, []).
"#;
    let mut project = load("edinburgh", &format!("{text}\u{1a}"), &[]);
    assert_eq!(project.all("go(X)"), r"[[(table)-t1,mode=fast,97,\+,5]]");
}

#[test]
fn a_bar_in_a_body_is_a_disjunction() {
    let mut project = load("bar", "p(X) :- X = 1 | ( fail -> X = 2 | X = 3 ), ! | X = 4.", &[]);
    assert_eq!(project.all("p(X) | call((X = 5 | X = 6))"), "[1,3,5,6]");
}

#[test]
fn an_unknown_procedure_can_be_a_warning() {
    let text = ":- set_prolog_flag(unknown, warning).\n:- \\+ absent(1).";
    load("unknown", text, &[("main.pl:2:1", "warning: unknown procedure absent/1")]);
}

#[test]
fn a_sandbox_loads_libraries_but_no_files() {
    let mut engine = Engine::builder().sandbox(true).build();
    engine.consult_str("a.pl", ":- use_module(library(lists)).").unwrap();
    for goal in [
        "consult(a)",
        "[a]",
        "include(a)",
        "see(a)",
        "tell(a)",
        "open(a, write, _)",
        "exists_file(a)",
        "make",
    ] {
        let error = engine.consult_str("b.pl", &format!(":- {goal}.")).unwrap_err();
        assert!(error.to_string().contains("no permission"), "{goal}: {error}");
    }
}
