//! Every predicate that comes with the engine, as its declaration documents it.

use crate::builtins::families;
use crate::load::library::{self, Library};
use crate::machine::arith::FUNCTIONS;
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId};
use crate::term::Atom;

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) arity: usize,
    /// The head with its modes.
    pub(super) signature: String,
    pub(super) help: String,
    pub(super) section: String,
    pub(super) outside_sandbox: bool,
}

const CONTROL: &str = "Control";

/// What the compiler handles itself, and so has no declaration.
const CONSTRUCTS: &[(&str, usize, &str, &str)] = &[
    (",", 2, ":First, :Second", "First and then Second."),
    (
        ";",
        2,
        ":Either ; :Or",
        "The answers of Either, and then those of Or. With `->` or `*->` on its left, Or is the else part.",
    ),
    ("|", 2, ":Either | :Or", "The old way to write `;`."),
    ("->", 2, ":If -> :Then", "Then, for the first answer of If."),
    ("*->", 2, ":If *-> :Then", "Then, for each answer of If."),
    ("!", 0, "!", "Commits to this clause, and to the choices made since it was entered."),
    (":", 2, "+Module : :Goal", "Calls Goal in Module."),
    (
        "call",
        1,
        "call(:Goal, ?Extra...)",
        "Calls Goal with up to 15 more arguments. A cut in Goal is local to it.",
    ),
];

pub(super) const HOOKS_TITLE: &str = "Defined by you, or for you";

/// What the engine calls if the program defines it, and what it defines at times.
const HOOKS: &[(&str, usize, &str, &str)] = &[
    (
        ":-",
        2,
        "Head :- Body",
        "A rule: Head holds if Body does. With no Head, a directive, which runs as it is loaded.",
    ),
    (
        "-->",
        2,
        "Head --> Body",
        "A grammar rule, for phrase/2. In Body, a list or \"text\" is read from the input, and {Goal} is called.",
    ),
    ("contradiction", 0, "contradiction", "Define it: abduce/3 gives no explanation that makes it provable."),
    (
        "prefer",
        4,
        "prefer(+Dependent, +Head, +Label, -Delta)",
        "Define it: Delta is added to the log-probability of the arc between two bunsetsu.",
    ),
    (
        "forbid",
        3,
        "forbid(+Dependent, +Head, +Label)",
        "Define it: no tree has this arc between two bunsetsu.",
    ),
    (
        "term_expansion",
        2,
        "term_expansion(+Term, -Clauses)",
        "Define it: Clauses are loaded in place of Term.",
    ),
    ("sense", 2, "sense(?Lemma, ?Concept)", "Define it for library(context): a word may mean Concept."),
    (
        "isa",
        2,
        "isa(?Sub, ?Super)",
        "Define it for library(context): a concept or an attribute is a kind of another.",
    ),
    (
        "part_of",
        2,
        "part_of(?Part, ?Whole)",
        "Define it for library(context): one concept is a part of another.",
    ),
    (
        "attribute",
        3,
        "attribute(?Concept, ?Attribute, ?ValueConcept)",
        "Define it for library(context): Concept has an attribute with such values.",
    ),
    (
        "marks",
        2,
        "marks(?Attribute, ?Particle)",
        "Define it for library(context): a particle marks the attribute.",
    ),
    ("governs", 2, "governs(?Main, ?Sub)", "Define it for library(context): one attribute governs another."),
    ("portray", 1, "portray(+Term)", "Define it: print/1 lets it write any part of a term."),
    (
        "depends",
        3,
        "depends(?Dependent, ?Head, ?Label)",
        "Under `kakari parse --query`, each arc of the sentence, between two bunsetsu.",
    ),
    ("sentence", 2, "sentence(?Line, ?Text)", "Under `kakari parse --query`, the sentence."),
    (
        "pair",
        3,
        "pair(?Concept, ?Attribute, ?Value)",
        "Under `kakari parse --context --query`, what the sentence says.",
    ),
];

pub(super) fn entries() -> Vec<Entry> {
    let undeclared = |table: &'static [(&str, usize, &str, &str)], section: &'static str| {
        table.iter().map(move |&(name, arity, signature, help)| {
            let (name, signature, help, section) =
                (name.into(), signature.into(), help.into(), section.into());
            Entry { name, arity, signature, help, section, outside_sandbox: false }
        })
    };
    let builtins = families().flat_map(|family| {
        family.builtins.iter().filter(|builtin| !is_private(builtin.name)).map(|builtin| Entry {
            name: builtin.name.into(),
            arity: builtin.arity,
            signature: signature(builtin.name, builtin.modes),
            help: help(builtin),
            section: family.title.into(),
            outside_sandbox: builtin.outside_sandbox,
        })
    });
    let ours = undeclared(CONSTRUCTS, CONTROL).chain(builtins).chain(undeclared(HOOKS, HOOKS_TITLE));
    ours.chain(library::libraries().flat_map(documented)).collect()
}

fn help(builtin: &Builtin) -> String {
    let text = builtin.help.split_whitespace().collect::<Vec<_>>().join(" ");
    if builtin.name != "is" {
        return text;
    }
    let spelled =
        |name: &str| if name.starts_with(char::is_alphabetic) { name.into() } else { format!("({name})") };
    let functions: Vec<String> =
        FUNCTIONS.iter().map(|f| format!("`{}/{}`", spelled(f.name), f.arity())).collect();
    format!("{text} The functions are {}.", functions.join(", "))
}

fn is_private(name: &str) -> bool {
    name.starts_with('$') && name != "$"
}

fn signature(name: &str, modes: &str) -> String {
    match modes.split_once(", ") {
        _ if modes.is_empty() => name.into(),
        Some((head, tail)) if name == "." => format!("[{head}|{tail}]"),
        Some((left, right))
            if !right.contains(',') && (name == "is" || !name.starts_with(char::is_alphabetic)) =>
        {
            format!("{left} {name} {right}")
        }
        _ => format!("{name}({modes})"),
    }
}

/// Reads the comments that open with `%!` lines, each of which names a predicate.
fn documented(library: &Library) -> Vec<Entry> {
    let section =
        if library.name == "system" { CONTROL.into() } else { format!("library({})", library.name) };
    let (mut entries, mut lines) = (Vec::new(), library.text.lines().peekable());
    while lines.peek().is_some() {
        let heads: Vec<&str> = std::iter::from_fn(|| lines.next_if(|line| line.starts_with("%!"))).collect();
        if heads.is_empty() {
            lines.next();
            continue;
        }
        let help =
            std::iter::from_fn(|| lines.next_if(|line| line.starts_with('%') && !line.starts_with("%!")));
        let help = help.flat_map(|line| line[1..].split_whitespace()).collect::<Vec<_>>().join(" ");
        entries.extend(heads.into_iter().map(|head| {
            let (signature, (name, arity)) = (head[2..].trim().into(), indicator(head[2..].trim()));
            Entry {
                name,
                arity,
                signature,
                help: help.clone(),
                section: section.clone(),
                outside_sandbox: false,
            }
        }));
    }
    entries
}

/// The name and arity in `name(+A, -B)`, `name(+A)//`, or `+A name +B`.
fn indicator(signature: &str) -> (String, usize) {
    let (head, hidden) = signature.strip_suffix("//").map_or((signature, 0), |head| (head, 2));
    let (name, arity) = match (head.split_once('('), head.split(' ').nth(1)) {
        (Some((name, arguments)), _) if !name.contains(' ') => {
            let mut depth = 0;
            let separates = |c: &char| {
                depth += i32::from("([{".contains(*c)) - i32::from(")]}".contains(*c));
                depth == 0 && *c == ','
            };
            (name, 1 + arguments.chars().filter(separates).count())
        }
        (_, Some(operator)) => (operator, 2),
        _ => (head, 0),
    };
    (name.trim_matches('\'').into(), arity + hidden)
}

/// The predicates that the user's programs and closures define, in any module.
pub(super) fn defined_by_user(m: &Machine) -> impl Iterator<Item = PredId> {
    m.store.ids().filter(|&id| {
        matches!(m.store[id].definition, Definition::Clauses | Definition::Foreign(_))
            && !m.store.is_library(m.store[id].module)
    })
}

/// The name and arity of all that a module can call, sorted.
pub(crate) fn callable(m: &Machine, module: Atom) -> Vec<(String, usize)> {
    let functors = m.store.ids().map(|id| m.store[id].functor);
    let visible = functors.filter(|&functor| m.store.visible(module, functor).is_some());
    let loaded = visible.map(|functor| (m.atoms.text(functor.name()), functor.arity()));
    let all = loaded.chain(library::exports().map(|(name, arity, _)| (name, arity)));
    let mut all: Vec<_> =
        all.filter(|(name, _)| !is_private(name)).map(|(name, arity)| (name.to_owned(), arity)).collect();
    all.sort_unstable();
    all.dedup();
    all
}
