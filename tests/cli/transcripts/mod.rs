//! Runs the transcripts in `queries/`, `README.md` and `docs/`.
//!
//! `TRANSCRIPT=part` runs only the pages whose paths hold `part`, and `UPDATE=1` rewrites their output.
//! `TRANSCRIPT_BINARY` names an installed `kakari` to run them with.

mod page;
mod shell;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use page::Step;
use shell::Process;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn transcripts_show_what_the_command_prints() {
    let filter = env::var("TRANSCRIPT").ok();
    if filter.is_none() && !cfg!(feature = "train") {
        return eprintln!("some transcripts need the default features: choose others with TRANSCRIPT");
    }
    let mut pages = Vec::new();
    for place in ["README.md", "docs", "queries"] {
        gather(Path::new(place), &mut pages);
    }
    pages.retain(|page| page.to_string_lossy().contains(filter.as_deref().unwrap_or_default()));
    assert!(!pages.is_empty(), "no page matches");
    let report: String = pages.iter().map(|page| check(page)).collect();
    assert!(report.is_empty(), "\n{report}If the new output is right, run this test with UPDATE=1.");
}

fn gather(place: &Path, pages: &mut Vec<PathBuf>) {
    let path = Path::new(ROOT).join(place);
    if let Ok(entries) = fs::read_dir(&path) {
        entries.for_each(|entry| gather(&place.join(entry.unwrap().file_name()), pages));
    } else if path.exists()
        && place.extension().is_some_and(|extension| extension == "md" || extension == "txt")
    {
        pages.push(place.to_owned());
    }
}

/// Runs a page, and returns its differences.
fn check(page: &Path) -> String {
    let path = Path::new(ROOT).join(page);
    let text = fs::read_to_string(&path).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let steps = match page.extension().is_some_and(|extension| extension == "md") {
        true => page::of_markdown(&lines),
        false => page::of_transcript(&lines, 0..lines.len()),
    };
    let outputs = run(&steps, &scratch_folder(page));

    let (mut report, mut updated, mut copied) = (String::new(), Vec::new(), 0);
    for (step, found) in steps.iter().zip(&outputs) {
        let (Step::Command { text, output } | Step::Query { text, output }) = step else { continue };
        let (expected, found_lines) = (&lines[output.clone()], found.lines().collect::<Vec<_>>());
        if !page::matches(expected, &found_lines) {
            let (place, expected) = (format!("{}:{}", page.display(), output.start), expected.join("\n"));
            writeln!(report, "{place}: {text}\n--- expected\n{expected}\n--- found\n{found}\n").unwrap();
            updated.extend(&lines[copied..output.start]);
            updated.extend(found_lines);
            copied = output.end;
        }
    }
    if env::var_os("UPDATE").is_some() && !report.is_empty() {
        updated.extend(&lines[copied..]);
        fs::write(path, updated.join("\n") + "\n").unwrap();
        report.clear();
    }
    report
}

fn scratch_folder(page: &Path) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("transcripts").join(page);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    // The README's reader has installed the command, and has nothing else.
    if page != Path::new("README.md") {
        std::os::unix::fs::symlink(Path::new(ROOT).join("kb"), folder.join("kb")).unwrap();
    }
    folder
}

/// The output of each step.
fn run(steps: &[Step], folder: &Path) -> Vec<String> {
    let (mut repl, mut status) = (None, 0);
    let run_step = |(at, step): (usize, &Step)| match step {
        Step::Save { name, text } => fs::write(folder.join(name), text).map(|()| String::new()).unwrap(),
        Step::Query { text, .. } => repl.get_or_insert_with(|| Process::start("kakari", folder, 0)).ask(text),
        Step::Command { text, .. } => {
            let mut process = Process::start(text, folder, status);
            if opens_repl(text) && matches!(steps.get(at + 1), Some(Step::Query { .. })) {
                return repl.insert(process).ask("");
            }
            let output;
            (output, status) = process.finish();
            output
        }
    };
    steps.iter().enumerate().map(run_step).collect()
}

fn opens_repl(command: &str) -> bool {
    let ends_by_itself = ["-g", "--query", "check", "parse", "train", "eval", "--help", "|", "<"];
    command.starts_with("kakari") && !command.split(' ').any(|word| ends_by_itself.contains(&word))
}
