use kakari::{Engine, ErrorKind, Severity};

use crate::{answers, engine};

#[test]
fn loading_reports_every_mistake_and_keeps_the_rest() {
    let mut engine = engine("");
    let error = engine
        .consult_str("menu.pl", "dish(うどん).\ndish(そば.\nodd(X).\n:- missing.\ndish(a b).\n")
        .unwrap_err();
    let places: Vec<_> =
        error.diagnostics().iter().map(|found| (found.file(), found.line(), found.severity())).collect();
    let expected = [(2, Severity::Error), (3, Severity::Warning), (4, Severity::Error), (5, Severity::Error)];
    assert_eq!(places, expected.map(|(line, severity)| ("menu.pl", line, severity)));
    assert_eq!((error.kind(), engine.load_errors()), (ErrorKind::Load, 3));
    assert!(error.to_string().starts_with("menu.pl:2:8: error: syntax error"), "{error}");
    assert_eq!(answers(&mut engine, "dish(X)"), ["X = うどん"]);
    assert_eq!(engine.take_messages(), "");
}

#[test]
fn warnings_are_returned_or_printed() {
    assert_eq!(engine("").consult_str("a.pl", "odd(X).").unwrap().len(), 1);
    let mut printing = Engine::builder().capture_output(true).print_diagnostics(true).build();
    assert!(printing.consult_str("a.pl", "odd(X).").unwrap().is_empty());
    assert!(printing.take_messages().starts_with("a.pl:1:1: warning"));
}

#[test]
fn each_failure_has_its_kind() {
    let mut engine = engine("");
    assert_eq!(engine.consult_file("no such file.pl").unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(engine.once("halt(3)").unwrap_err().kind(), ErrorKind::Halt(3));
    assert_eq!(engine.once("throw(ball(1))").unwrap_err().term().unwrap().to_string(), "ball(1)");
    for (text, column) in [("", 1), ("f(a b)", 5), ("a. b.", 4)] {
        let error = engine.query(text).unwrap_err();
        assert_eq!((error.kind(), error.diagnostics()[0].column()), (ErrorKind::Syntax, column));
    }
    for goal in ["X", "1", "X = f(X), throw(X)", "X = (true, X), X"] {
        assert_eq!(engine.once(goal).unwrap_err().kind(), ErrorKind::Exception, "{goal}");
    }
    assert_eq!(answers(&mut engine, "X = 1"), ["X = 1"]);
}

#[test]
fn an_error_is_the_last_item() {
    let mut engine = engine("");
    let items = engine.query("member(X, [1, 0, 2]), _ is 1 // X").unwrap();
    assert_eq!(items.map(|item| item.is_ok()).collect::<Vec<_>>(), [true, false]);
}
