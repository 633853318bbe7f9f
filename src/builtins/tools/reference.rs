//! Generates `docs/reference.md` from the declarations, and checks that it is current.

use std::fmt::Write;
use std::{env, fs};

use super::catalogue::{HOOKS_TITLE, callable, entries};
use crate::builtins;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");

const INTRODUCTION: &str = "\
# Predicate reference

<!-- Generated from the declarations by `UPDATE=1 cargo test --lib reference`. -->

`help(Name)` prints the same text at the REPL. A library loads when one of its predicates is first called.

An argument marked `+` must be bound, `-` is a result, `?` may be either, `@` is left as it is, and `:` is a
goal or belongs to the caller's module. A sandbox refuses the predicates marked †, and the others
whenever they are given a file.

";

/// Keeps text from being read as Markdown or HTML, except between backquotes.
fn escape(text: &str) -> String {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    let (mut escaped, mut in_code) = (String::new(), false);
    for c in text.chars() {
        in_code ^= c == '`' && is_paired;
        if c == '|' || !in_code && ("\\*<[~$&".contains(c) || c == '`' && !is_paired) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

fn page() -> String {
    let entries = entries();
    let mut sections: Vec<&str> = Vec::new();
    for entry in &entries {
        if !sections.contains(&entry.section.as_str()) {
            sections.push(&entry.section);
        }
    }
    let link = |section: &&str| {
        let anchor = section.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" _-".contains(c), "");
        format!("[{section}](#{})", anchor.replace(' ', "-"))
    };
    let mut page =
        INTRODUCTION.to_owned() + &sections.iter().map(link).collect::<Vec<_>>().join(" ·\n") + "\n";
    for section in sections {
        write!(page, "\n## {section}\n\n| Predicate | Meaning |\n| --- | --- |\n").unwrap();
        for entry in entries.iter().filter(|entry| entry.section == section) {
            let mark = if entry.outside_sandbox { " †" } else { "" };
            let signature = escape(&format!("`{}`", entry.signature));
            writeln!(page, "| {signature}{mark} | {} |", escape(&entry.help)).unwrap();
        }
    }
    page
}

#[test]
fn the_reference_is_current() {
    if env::var_os("UPDATE").is_some() {
        fs::write(PATH, page()).unwrap();
    }
    let saved = fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(saved == page(), "docs/reference.md is stale: run `UPDATE=1 cargo test --lib reference`");
}

#[test]
fn the_reference_covers_every_predicate_and_no_other() {
    let documented: Vec<(String, usize)> = entries()
        .into_iter()
        .filter(|entry| !entry.help.is_empty() && entry.section != HOOKS_TITLE)
        .map(|entry| (entry.name, entry.arity))
        .collect();
    let mut callable = callable(&builtins::machine(), crate::term::atom::USER);
    callable.retain(|(name, arity)| name != "call" || *arity == 1);
    let missing: Vec<_> = callable.iter().filter(|predicate| !documented.contains(predicate)).collect();
    let extra: Vec<_> = documented.iter().filter(|predicate| !callable.contains(predicate)).collect();
    assert!(missing.is_empty() && extra.is_empty(), "without help: {missing:?}\nnot callable: {extra:?}");
}
