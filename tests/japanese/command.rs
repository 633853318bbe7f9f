//! `kakari parse` as a process: its pipes, threads and exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn spawn(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kakari"));
    command.arg("parse").args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(args: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = spawn(args);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, errors)
}

fn corpus() -> String {
    (0..1200).map(|n| format!("{n}人が来た。{}\n", "山の道を歩いた。".repeat(n % 3 / 2))).collect()
}

#[test]
fn threads_do_not_change_the_output() {
    for args in [["--format", "knp"], ["--query", "sentence(Line, Text)"]] {
        let [one, three] =
            ["1", "3"].map(|count| run(&[args[0], args[1], "--threads", count], corpus().as_bytes()));
        assert!(one == three && one.0 == 0 && one.1.contains("1199"));
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_typed() {
    for threads in ["1", "2"] {
        let mut child = spawn(&["--format", "json", "--threads", threads]);
        let (mut stdin, mut stdout) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for line in ["ok", "雨だ。", "風が吹く"] {
            writeln!(stdin, "{line}").unwrap();
            assert!(stdout.next().unwrap().unwrap().starts_with(&format!("{{\"text\":\"{line}\"")));
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for args in [["--threads", "1"], ["--threads", "2"], ["--query", "depends(D, H, L)"]] {
        let mut child = spawn(&args);
        drop(child.stdout.take());
        // Standard input stays open, so only the closed pipe can end the process.
        let mut stdin = child.stdin.take().unwrap();
        writeln!(stdin, "雨が降る。").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn bad_bytes_stop_the_run_after_the_good_lines() {
    let (status, out, errors) =
        run(&["--format", "json"], &["雨が降る。\n風が".as_bytes(), b"\xff\n"].concat());
    assert_eq!((status, out.lines().count()), (2, 1));
    assert!(["<stdin>:2:", "offset 22", "--encoding"].iter().all(|part| errors.contains(part)), "{errors}");
}

#[test]
fn an_overlong_sentence_gets_one_warning() {
    let (status, _, errors) = run(&["--format", "cabocha"], "山の道を、".repeat(1000).as_bytes());
    assert_eq!((status, errors.matches("warning: <stdin>:1:").count()), (0, 1));
}

#[test]
fn the_status_says_whether_a_query_was_answered() {
    let status = |goal| run(&["--query", goal], "雨が降る。雪だ。".as_bytes()).0;
    assert_eq!(["depends(_, _, _)", "fail", "X is a + 1", "(", "halt(7)"].map(status), [0, 1, 2, 2, 7]);
}

#[test]
fn missing_files_and_clashing_options_are_refused_before_any_output() {
    for (args, named) in [
        (&["-", "absent.txt"][..], "absent.txt"),
        (&["--kb", "absent.pl"], "absent.pl"),
        (&["--user-dict", "absent.csv"], "absent.csv"),
        (&["--beam", "2", "--nbest", "2"], "--nbest"),
        (&["--encoding", "klingon"], "shift_jis"),
    ] {
        let (status, out, errors) = run(args, "雨だ。".as_bytes());
        assert!(status == 2 && out.is_empty() && errors.contains(named), "{errors}");
    }
}

#[test]
fn a_dialogue_carries_its_context_up_to_an_empty_line() {
    let kb = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("counting_dialogue.pl");
    let program = "interpret(Bs, Seen, reading(Bs, Tree, [pair(talk, turn, n(N))]), [x|Seen]) :-
                       length(Seen, N), ja_graph(Bs, Graph), best_tree(Graph, Tree, _).";
    std::fs::write(&kb, program).unwrap();
    let output = |options: &[&str]| {
        let args = [&["--context", "--kb", kb.to_str().unwrap()], options].concat();
        run(&args, "雨が降る。風が吹く。\n雪が舞う。\n\n日が差す。\n".as_bytes()).1
    };
    assert_eq!(output(&["--query", "pair(_, _, n(N))"]), "N = 0\nN = 1\nN = 2\nN = 0\n");
    assert!(output(&[]).contains("吹く。\ntalk: turn = n(1)\n"));
    let pairs = r#""pairs":[{"concept":"talk","attribute":"turn","value":{"functor":"n","args":[2]}}]"#;
    assert!(output(&["--json"]).contains(pairs));
}
