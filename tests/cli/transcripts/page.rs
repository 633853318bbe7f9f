//! Reading a page of transcripts. docs/cli.md gives the format.

use std::ops::Range;

pub enum Step {
    Save { name: String, text: String },
    Command { text: String, output: Range<usize> },
    Query { text: String, output: Range<usize> },
}

pub fn of_markdown(lines: &[&str]) -> Vec<Step> {
    let (mut steps, mut at) = (Vec::new(), 0);
    while at < lines.len() {
        let fence = lines[at].len() - lines[at].trim_start_matches('`').len();
        if fence < 3 {
            at += 1;
            continue;
        }
        let (fence, language) = lines[at].split_at(fence);
        let end = (at + 1..lines.len()).find(|&end| lines[end] == fence).expect("the block is closed");
        let name = lines[at + 1].strip_prefix("% ").filter(|name| !name.contains(' '));
        if language == "console" {
            steps.extend(of_transcript(lines, at + 1..end));
        } else if let Some(name) = name.filter(|name| name.ends_with(".pl") || name.ends_with(".g3")) {
            steps.push(Step::Save { name: name.into(), text: lines[at + 1..end].join("\n") + "\n" });
        }
        at = end + 1;
    }
    steps
}

pub fn of_transcript(lines: &[&str], range: Range<usize>) -> Vec<Step> {
    let is_input = |&at: &usize| lines[at].starts_with("$ ") || lines[at].starts_with("?- ");
    let starts: Vec<usize> = range.clone().filter(is_input).collect();
    let ends = starts.iter().copied().skip(1).chain([range.end]);
    starts.iter().zip(ends).map(|(&start, end)| step(lines, start, end)).collect()
}

fn step(lines: &[&str], start: usize, end: usize) -> Step {
    let is_query = lines[start].starts_with("?- ");
    let continues = |at: usize| match is_query {
        true => !lines[at - 1].ends_with(['.', '。']) && lines[at].starts_with("   "),
        false => lines[at - 1].ends_with(['\\', '|']),
    };
    let first = (start + 1..end).find(|&at| !continues(at)).unwrap_or(end);
    // Comments after a blank line introduce the next step.
    let mut last = end;
    for at in (first..end).rev().take_while(|&at| lines[at].is_empty() || lines[at].starts_with('%')) {
        if lines[at].is_empty() {
            last = at;
        }
    }
    let (text, output) = (lines[start..first].join("\n")[2..].trim_start().to_owned(), first..last);
    if is_query { Step::Query { text, output } } else { Step::Command { text, output } }
}

/// Whether the output is as expected. An expected line `...` stands for any lines.
pub fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((&"...", rest)) => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        Some((line, rest)) => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}
