//! Goals, queries, pipes and the exit status.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

fn start(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kakari"));
    command.args(args).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The status, the output and the messages.
fn run(args: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = start(args);
    // The command need not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let done = child.wait_with_output().unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

#[test]
fn the_status_tells_success_failure_and_error_apart() {
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("faulty.pl"), "good.\nbad(.\n").unwrap();
    for (args, status, output, message) in [
        (&["-g", "write(a)", "-g", "member(X, [b, c]), write(X)"][..], 0, "ab", ""),
        (&["-g", "fail", "-g", "write(later)"], 1, "", "failed"),
        (&["-g", "write(a), missing"], 2, "a", "missing/0"),
        (&["-g", "write(a), halt(7)"], 7, "a", ""),
        (&["-g", "halt(256)"], 255, "", ""),
        (&["-g", "f(a b)"], 2, "", "query:1:5"),
        (&["--query", "fail", "--json"], 1, "", ""),
        (&["--query", "write(a), repeat", "-n", "2"], 0, "a\ntrue\ntrue\n", ""),
        (&["faulty.pl", "-g", "good, write(ran)"], 2, "ran", "faulty.pl:2:5"),
        (&["faulty.pl", "-g", "halt"], 2, "", "faulty.pl:2:5"),
        (&["-g", "consult(faulty)"], 2, "", "faulty.pl:2:5"),
        (&["check", "faulty.pl"], 2, "", "faulty.pl:2:5"),
        (&["--time-limit", "1", "check", "faulty.pl"], 2, "", "comes before"),
        (&["check", "absent.pl"], 2, "", "absent.pl"),
        (&["--query", "true", "--draw", "proof.png"], 2, "", "svg, dot or html"),
        (&["-g", "exit"], 2, "", "did you mean halt/0?"),
        (&["absent.pl"], 2, "", "absent.pl"),
        (&["--time-limit", "0.05", "-g", "repeat, fail"], 2, "", "time limit"),
        (&["--inference-limit", "99", "-g", "repeat, fail"], 2, "", "inference limit"),
        (&["--memory-limit", "2MB", "-g", "length(_, 1000000)"], 2, "", "memory"),
        (&["--memory-limit", "64"], 2, "", "counts bytes"),
        (&["--time-limit", "NaN"], 2, "", "seconds"),
    ] {
        let found = run(args, b"");
        assert_eq!((found.0, found.1.as_str()), (status, output), "{args:?}: {}", found.2);
        assert!(
            found.2.contains(message) && found.2.is_empty() == message.is_empty(),
            "{args:?}: {}",
            found.2
        );
    }
}

#[test]
fn piped_queries_go_on_after_an_error_and_share_the_input() {
    let (status, output, _) = run(&[], "X = 1. f(a b).\nread(X).\nたぬき.\n% the end\n".as_bytes());
    assert_eq!((status, output.as_str()), (2, "X = 1.\n\nX = たぬき.\n\n"));
    assert_eq!(run(&["--json"], b"?- X = 1 ; X = a.\nX = 2").1, "{\"X\":1}\n{\"X\":\"a\"}\n{\"X\":2}\n");
}

#[test]
fn piped_queries_may_be_saved_in_any_usual_way() {
    let utf16: Vec<u8> = "\u{feff}X = 駅.\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["\u{feff}X =　駅.\r\n\r\n".as_bytes(), b"X = \x89\x77.\n", &utf16] {
        let (status, output, message) = run(&[], input);
        assert_eq!((status, output.as_str()), (0, "X = 駅.\n\n"), "{message}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = start(&["--query", "between(1, inf, X)"]);
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((first.as_str(), done.status.code(), done.stderr.len()), ("X = 1", Some(141), 0));
}

#[test]
fn each_shell_gets_its_completions() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell], b"").1.contains("time-limit"), "{shell}");
    }
}
