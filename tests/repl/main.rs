//! The REPL, through a pseudo-terminal whose screen is emulated.
#![cfg(all(unix, feature = "cli"))]

mod terminal;

use std::fs;

use terminal::{Terminal, folder};
use vt100::Color;

const HINT: &str = "(; next, a all, . stop)";

#[test]
fn answers_come_at_the_press_of_a_key() {
    let mut repl = Terminal::start(&folder("keys"), &[]);
    repl.send("between(1, 4, X).\r").shows(&format!("X = 1  {HINT}"));
    repl.send(";").shows(&format!("X = 1 ;\nX = 2  {HINT}"));
    repl.send("a").shows("X = 2 ;\nX = 3 ;\nX = 4.\n\n?-");
    for stop in [".", "\r", "\x03"] {
        repl.send("repeat.\r").shows(&format!("true  {HINT}"));
        repl.send(stop).shows("true .\n\n?-");
    }
    repl.send("write(a), fail.\r").shows("a\nfalse.\n\n?-");
    assert_eq!(repl.send("\x04").status(), Some(0));
}

#[test]
fn a_query_may_span_lines_and_a_line_may_hold_several() {
    let mut repl = Terminal::start(&folder("lines"), &[]);
    repl.send("X = f(1,\r").shows("(a query ends with a full stop; Ctrl-C drops it)");
    repl.send("'. ').\r").shows("X = f(1, '. ').\n\n?-");
    repl.send("X = 1. X = 2. % done\r").shows("X = 1.\n\nX = 2.\n\n?-");
    repl.send("dropped(\r").shows("drops it)");
    repl.send("\x03").shows("\n?-");
    repl.send("X = 3.\r").shows("\nX = 3.\n\n?-");
}

#[test]
fn ctrl_c_stops_a_query_and_the_next_one_works() {
    let mut repl = Terminal::start(&folder("interrupt"), &[]);
    for _ in 0..4 {
        repl.send("write(running), nl, repeat, catch((repeat, fail), _, true).\r").shows("\nrunning");
        repl.send("\x03").shows("error: interrupted\n\n?-");
    }
    repl.send("lenght(_, _).\r").shows("did you mean length/2?\n\n?-");
    assert_eq!(repl.send("halt.\r").status(), Some(0));
}

#[test]
fn tab_completes_predicates_and_files_and_make_reloads() {
    let folder = folder("complete");
    fs::write(folder.join("献立 表.pl"), "好物一覧(うどん).").unwrap();
    let mut repl = Terminal::start(&folder, &[]);
    repl.send("[献\t").shows("?- ['献立 表.pl'");
    repl.send("].\r").shows("true.\n\n?-");
    repl.send("好物\t").shows("?- 好物一覧(");
    repl.send("X), atom_len\tX, N).\r").shows("X = うどん,\nN = 3.\n\n?-");

    fs::write(folder.join("献立 表.pl"), "好物一覧(そば).").unwrap();
    let later = std::time::SystemTime::now() + std::time::Duration::from_secs(5);
    fs::File::options().write(true).open(folder.join("献立 表.pl")).unwrap().set_modified(later).unwrap();
    repl.send("make, 好物一覧(X).\r").shows("X = そば.\n\n?-");
}

#[test]
fn the_cursor_keeps_its_place_in_japanese() {
    let mut repl = Terminal::start(&folder("japanese"), &[]);
    repl.send("X = 高松駅.").shows("?- X = 高松駅.").has_cursor_at(14);
    repl.send("\x1b[D\x1b[D").has_cursor_at(11);
    repl.send("\x7f知ｶ").shows("?- X = 高知ｶ駅.").has_cursor_at(12);
    repl.send("\r").shows("\nX = 高知ｶ駅.\n\n?-");
    // The last kanji does not fit the one column left in the row.
    repl.send(&format!("X = {}", "駅".repeat(37))).has_cursor_at(2);
}

#[test]
fn history_outlasts_the_process() {
    let folder = folder("history");
    let mut first = Terminal::start(&folder, &[]);
    first.send("X = 駅,\rY = 2.\r").shows("Y = 2.\n\n?-");
    first.send("\x04").status();
    Terminal::start(&folder, &[]).send("\x1b[A").shows("?- X = 駅,\nY = 2.");
}

#[test]
fn variables_and_matching_brackets_stand_out() {
    let mut repl = Terminal::start(&folder("colour"), &[]);
    repl.send("f(X, g(')'))").shows("?- f(X, g(')'))");
    assert_ne!(repl.cell(5).fgcolor(), Color::Default);
    assert_eq!((3..15).filter(|&column| repl.cell(column).inverse()).collect::<Vec<_>>(), [4, 14]);
}

#[test]
fn no_color_and_dumb_terminals_are_honoured() {
    for setting in [("NO_COLOR", "1"), ("TERM", "dumb")] {
        let mut repl = Terminal::start(&folder("plain"), &[setting]);
        repl.send("X = f(1) ; zzz.\r").shows(HINT);
        repl.send(";").shows("zzz/0\n\n?-");
        let output = String::from_utf8_lossy(&repl.output);
        let mut finals =
            output.split("\x1b[").skip(1).map(|code| code.chars().find(char::is_ascii_alphabetic));
        assert!(finals.all(|letter| setting.0 == "NO_COLOR" && letter != Some('m')), "{output:?}");
    }
}

#[test]
fn long_answers_are_shortened_until_asked_for() {
    let mut repl = Terminal::start(&folder("long"), &[]);
    repl.send("numlist(1, 300, L) ; true.\r").shows("|...]  (; next, a all, w whole, . stop)");
    repl.send("w").shows(&format!("300]\n  {HINT}"));
}

#[test]
fn a_program_reads_from_the_terminal() {
    let mut repl = Terminal::start(&folder("read"), &[]);
    repl.send("write('name? '), read(X).\r").shows("\nname?");
    repl.send("たぬき.\r").shows("X = たぬき.\n\n?-");
    repl.send("write('key? '), get_char(C).\r").shows("\nkey?");
    repl.send("y\r").shows("C = y.\n\n?-");
}

#[test]
fn lines_that_are_typed_ahead_are_kept() {
    let mut repl = Terminal::start(&folder("ahead"), &[]);
    repl.send("X is 1.\rX is 2.\rX is 3.\r").shows("?- X is 3.\nX = 3.\n\n?-");
}
