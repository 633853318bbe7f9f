//! Raw Japanese in, roles out: from Rust, from Prolog and from the command line.
#![cfg(feature = "ja")]

#[cfg(all(unix, feature = "cli"))]
mod command;
mod context;
mod formats;
mod predicates;
mod properties;
mod words;

use std::sync::LazyLock;

use kakari::ja::{Encoding, Format, Input, InputError, Parser, Passages, Record, Sentence, Tree};

/// A parser that shares one model with every other test.
fn parser() -> Parser {
    static FIRST: LazyLock<Parser> = LazyLock::new(Parser::new);
    FIRST.clone()
}

/// What `kakari parse` does, without a process.
fn parse(bytes: &[u8], input: Input) -> Result<Vec<(Sentence, Tree)>, InputError> {
    parse_as(bytes, input, None)
}

fn parse_as(
    bytes: &[u8],
    input: Input,
    encoding: Option<Encoding>,
) -> Result<Vec<(Sentence, Tree)>, InputError> {
    let mut parser = parser();
    let parses = Passages::new(bytes, input, encoding).map(|passage| {
        let (mut sentence, mut tree) = (Sentence::default(), Tree::default());
        parser.read(&passage?, &mut sentence)?;
        parser.best_tree(&sentence, &mut tree);
        Ok((sentence, tree))
    });
    parses.collect()
}

fn written(parses: &[(Sentence, Tree)], format: Format) -> String {
    let mut out = String::new();
    for (sentence, tree) in parses {
        Record::new(sentence, tree).write(format, &mut out);
    }
    out
}

/// The surfaces, with `/` between morphemes and `|` between bunsetsu.
fn cut(sentence: &Sentence) -> String {
    let words =
        sentence.bunsetsu().map(|b| b.morphemes().map(|word| word.surface()).collect::<Vec<_>>().join("/"));
    words.collect::<Vec<_>>().join("|")
}
