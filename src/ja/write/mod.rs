//! The output formats. Each appends one record to a string.

mod cabocha;
mod conllu;
mod json;
mod knp;
mod picture;
mod prolog;
mod terminal;

use super::view::Morpheme;
use super::{Sentence, Tree};
use crate::draw::text::visible;

/// A way to write parses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A drawing for a terminal.
    #[default]
    Tree,
    /// One JSON object on a line.
    Json,
    /// CaboCha's lattice format (`-f1`).
    Cabocha,
    /// KNP's tab format, with case roles as `<rel>` tags.
    Knp,
    /// CoNLL-U, word by word.
    Conllu,
    /// One Prolog fact on a line.
    Prolog,
    /// A Graphviz graph.
    Dot,
    /// An SVG picture.
    Svg,
}

/// A sentence with one of its trees, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    sentence: &'a Sentence,
    tree: &'a Tree,
    rank: Option<usize>,
    /// What the sentence says, if it was read in its context.
    pub(crate) pairs: Option<&'a [Pair]>,
}

/// An attribute of a concept, with its value, already spelled for each kind of format.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub json: String,
    pub prolog: String,
    pub plain: String,
}

impl<'a> Record<'a> {
    /// # Panics
    ///
    /// If the tree is not over the sentence's bunsetsu.
    pub fn new(sentence: &'a Sentence, tree: &'a Tree) -> Self {
        let length = sentence.chunks.len();
        let points_right = |(at, link): (usize, &super::Link)| link.head.is_none_or(|h| at < h && h < length);
        assert!(
            tree.links.len() == length && tree.links.iter().enumerate().all(points_right),
            "another's tree"
        );
        Self { sentence, tree, rank: None, pairs: None }
    }

    /// Marks the tree as one of several, counted from 1.
    pub fn ranked(self, rank: usize) -> Self {
        Self { rank: Some(rank), ..self }
    }

    /// Appends the record, with its last line end.
    pub fn write(&self, format: Format, out: &mut String) {
        match format {
            Format::Tree => terminal::write(self, out),
            Format::Json => json::write(self, out),
            Format::Cabocha => cabocha::write(self, out),
            Format::Knp => knp::write(self, out),
            Format::Conllu => conllu::write(self, out),
            Format::Prolog => prolog::write(self, out),
            Format::Dot => picture::write_dot(self, out),
            Format::Svg => picture::write_svg(self, out),
        }
    }

    /// The name of the record: the one it was given, or its number, and then any rank after the first.
    fn id(&self) -> String {
        let id =
            if self.sentence.id.is_empty() { &self.sentence.number.to_string() } else { &self.sentence.id };
        self.rank.filter(|&rank| rank > 1).map_or_else(|| id.clone(), |rank| format!("{id}-{rank}"))
    }

    /// The white space between a token and the next, or the end.
    fn gap_after(&self, token: usize) -> &'a str {
        let Sentence { text, tokens, .. } = self.sentence;
        let end = tokens.get(token + 1).map_or(text.len(), |next| next.surface.start as usize);
        let start = tokens[token].surface.end as usize;
        if start == end { "" } else { &text[start..end] }
    }

    /// A bunsetsu's morphemes and the white space that goes with it, for formats that have no other
    /// place for the text.
    fn each_part(&self, chunk: usize, mut visit: impl FnMut(Part<'a>)) {
        if chunk == 0 {
            let leading = &self.sentence.text[..self.sentence.chunk_span(0).start as usize];
            leading.chars().for_each(|space| visit(Part::Space(space)));
        }
        for token in self.sentence.chunks[chunk].range() {
            visit(Part::Word(self.sentence.morpheme(&self.sentence.tokens[token])));
            self.gap_after(token).chars().for_each(|space| visit(Part::Space(space)));
        }
    }
}

enum Part<'a> {
    Word(Morpheme<'a>),
    Space(char),
}

/// Whether some reader of lines would end one here.
fn breaks_line(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether the text is free of ASCII and of all that [`breaks_line`], as most Japanese words are.
#[inline]
fn is_ordinary(text: &str) -> bool {
    text.bytes().all(|byte| byte >= 0x80 && byte != 0xc2 && byte != 0xe2)
}

fn push_integer(out: &mut String, value: u64) {
    if value >= 10 {
        push_integer(out, value / 10);
    }
    out.push(char::from(b'0' + (value % 10) as u8));
}

fn push_head(out: &mut String, head: Option<usize>) {
    match head {
        Some(head) => push_integer(out, head as u64),
        None => out.push_str("-1"),
    }
}

/// Writes six decimals, several times faster than `{:.6}` does.
fn push_decimal(out: &mut String, value: f64) {
    if value.abs() >= 1e12 {
        return out.push_str(&format!("{:.6e}", value.clamp(f64::MIN, f64::MAX)));
    }
    let millionths = (value.abs() * 1e6 + 0.5) as u64;
    if value < 0.0 && millionths > 0 {
        out.push('-');
    }
    push_integer(out, millionths / 1_000_000);
    out.push('.');
    for place in [100_000, 10_000, 1000, 100, 10, 1] {
        out.push(char::from(b'0' + (millionths / place % 10) as u8));
    }
}

/// Writes the categories as JUMAN does: `カテゴリ:人;組織・団体`.
fn push_categories(out: &mut String, morpheme: Morpheme<'_>) {
    for (index, category) in morpheme.categories().enumerate() {
        out.push_str(if index == 0 { "カテゴリ:" } else { ";" });
        out.push_str(category);
    }
}
