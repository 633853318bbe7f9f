//! Reading, writing, streams and `format/2`, from tables of goals with what each must print.
//!
//! A line of a table is `GOAL.  ==> OUTPUT`, where `⏎` is a newline and `⇥` a tab. The goal is read by
//! `read/2`, so in the standard's syntax. An error prints its formal term, and a failure `failed`.

use kakari::{Engine, Limits};

const DRIVER: &str = "
:- set_prolog_flag(double_quotes, codes).
try(Text) :- open_string(Text, S), catch((read(S, G), ( G -> true ; write(failed) )), error(E, _), show(E)).
show(syntax_error(_)) :- !, write(syntax_error).
show(E) :- w(E).
w(X) :- \\+ \\+ (numbervars(X, 0, _), writeq(X)).
in(Text, S) :- in(Text, [], S).
in(Text, Options, S) :- scratch(F), open(F, write, O), write(O, Text), close(O), open(F, read, S, Options).
portray(secret(_)) :- write('<hidden>').
";

fn engine(name: &str) -> Engine {
    let mut engine = Engine::builder().capture_output(true).build();
    engine.consult_str("driver.pl", DRIVER).unwrap();
    let scratch = format!("{}/syntax-{name}", env!("CARGO_TARGET_TMPDIR"));
    engine.query("assertz(scratch(F))").unwrap().bind("F", scratch).first().unwrap();
    engine
}

/// Runs a table's goals in order, in one engine.
fn check(name: &str, table: &str) {
    let (mut engine, mut faults) = (engine(name), Vec::new());
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('%')) {
        let (goal, expected) = line.split_once("  ==>").expect(line);
        let text = goal.replace('⏎', "\n").replace('⇥', "\t");
        engine.query("try(Text)").unwrap().bind("Text", text).first().expect(line);
        let found = engine.take_output().replace('\n', "⏎").replace('\t', "⇥");
        if found != expected.strip_prefix(' ').unwrap_or(expected) {
            faults.push(format!("{goal}  ==> {found}"));
        }
    }
    assert!(faults.is_empty(), "these printed something else:\n{}", faults.join("\n"));
}

#[test]
fn terms_are_read_and_written_as_the_standard_says() {
    check("terms", include_str!("terms.txt"));
}

#[test]
fn streams_operators_and_flags_raise_the_standards_errors() {
    check("streams", include_str!("streams.txt"));
}

#[test]
fn format_and_the_other_library_predicates() {
    check("library", include_str!("library.txt"));
}

#[test]
fn a_stream_is_read_across_its_blocks_in_any_encoding() {
    for encoding in ["utf8", "utf16be", "utf16le", "shift_jis", "euc_jp"] {
        let goal = "scratch(F), open(F, write, O, [encoding(E)]),
            forall(between(1, 9000, I), format(O, '~q.\\r\\n', [f(I, '雨だ. ')])), close(O),
            open(F, read, S), read(S, _), stream_property(S, position(P)),
            forall(between(2, 9000, I), read(S, f(I, '雨だ. '))), read(S, end_of_file), line_count(S, 9001),
            set_stream_position(S, P), get_char(S, '\\n'), read(S, f(2, _)), line_count(S, 2)";
        let answer = engine("blocks").query(goal).unwrap().bind("E", encoding).first();
        assert!(answer.unwrap().is_some(), "{encoding}");
    }
}

#[test]
fn a_term_a_million_deep_is_written_and_read() {
    let mut engine = engine("deep");
    engine.consult_str("nest.pl", "nest(0, z) :- !.\nnest(N, -f([T])) :- M is N - 1, nest(M, T).").unwrap();
    let goal = "nest(340000, _T), term_to_atom(_T, _A), term_to_atom(_U, _A), _T == _U";
    assert!(engine.once(goal).unwrap().is_some());
}

#[test]
fn endless_output_is_a_resource_error() {
    let mut engine = engine("endless");
    engine.set_limits(Limits::default().memory(8 << 20));
    engine.consult_str("dag.pl", "dag(0, z) :- !.\ndag(N, (T, T)) :- M is N - 1, dag(M, T).").unwrap();
    for goal in [
        "dag(90, T), write(T)",
        "dag(90, T), portray_clause((a :- T))",
        "dag(90, T), print(T)",
        "format('~*c', [1000000000000, 0'a])",
        "format('~t~99999999999999999999999|')",
        "format('~99999999999f', [1.0])",
        "tab(10 ** 15)",
        "with_output_to(atom(_), (repeat, write(abcdefghijklmnopqrstuvwxyz), fail))",
    ] {
        let goal = format!("catch(({goal}, fail), error(resource_error(_), _), true)");
        assert!(engine.once(goal.as_str()).expect(&goal).is_some(), "{goal}");
    }
}
