//! A sentence as morphemes and bunsetsu, in flat buffers that are reused from one to the next.

use std::ops::Range;

use super::normalise;
use super::semantics::Semantics;
use super::tag::{Major, Pos, Tag};

/// The longest text of a sentence, so that its offsets and those of its `strings` fit 32 bits.
pub(crate) const MAX_BYTES: usize = 1 << 28;

/// A `Range<u32>` that is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

const ID_SEED: u32 = 0x811c_9dc5;

const fn mix(id: u32, key: u32) -> u32 {
    (id.rotate_left(13) ^ key).wrapping_mul(0x9e37_79b1)
}

/// The id of a word that is already normalised: a hash, the same in every model.
pub(crate) const fn word_id(word: &str) -> u32 {
    let (bytes, mut at, mut id) = (word.as_bytes(), 0, ID_SEED);
    while at < bytes.len() {
        let mut key = (bytes[at] & 0xff >> bytes[at].leading_ones()) as u32;
        at += 1;
        while at < bytes.len() && bytes[at] & 0xc0 == 0x80 {
            key = key << 6 | (bytes[at] & 0x3f) as u32;
            at += 1;
        }
        id = mix(id, key);
    }
    id
}

/// The id of a word as typed.
pub(crate) fn typed_word_id(word: &str) -> u32 {
    keys_id(normalise::keys(word))
}

pub(super) fn keys_id(keys: impl Iterator<Item = char>) -> u32 {
    keys.fold(ID_SEED, |id, key| mix(id, key as u32))
}

/// The first and last keys of a word, and their number, as far as the sixteenth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Outline {
    pub first: char,
    pub last: char,
    pub length: u8,
}

impl Outline {
    #[inline]
    pub(super) fn of(mut keys: impl Iterator<Item = char>) -> Self {
        let Some(first) = keys.next() else { return Self::default() };
        let (last, length) = keys.take(15).fold((first, 1), |(_, length), key| (key, length + 1));
        Self { first, last, length }
    }
}

/// One morpheme of a [`Sentence`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Token {
    /// Bytes of the sentence's text. Only white space lies between tokens.
    pub surface: Span,
    /// These three are bytes of the sentence's `strings`.
    pub lemma: Span,
    pub reading: Span,
    /// The four names of a given tag that is not JUMAN's, a line each; otherwise empty.
    pub foreign_tag: Span,
    pub surface_id: u32,
    pub lemma_id: u32,
    pub outline: Outline,
    pub semantics: Semantics,
    pub tag: Tag,
}

/// A morpheme as a file or a user gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Given<'a> {
    pub surface: &'a str,
    pub lemma: &'a str,
    pub reading: &'a str,
    /// `[pos, subpos, ctype, cform]`.
    pub tag: [&'a str; 4],
}

/// A sentence, cut into morphemes and bunsetsu.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence {
    pub(crate) text: String,
    pub(crate) strings: String,
    pub(crate) tokens: Vec<Token>,
    /// The tokens of each bunsetsu: never empty, and together all the tokens.
    pub(crate) chunks: Vec<Span>,
    /// Where it starts in its input: the line, and the characters before it there.
    pub(crate) line: u64,
    pub(crate) offset: usize,
    /// Its number in its input, and the `S-ID` that it was given, if any.
    pub(crate) number: u64,
    pub(crate) id: String,
}

impl Sentence {
    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.strings.clear();
        self.tokens.clear();
        self.chunks.clear();
        self.id.clear();
        (self.line, self.offset, self.number) = (1, 0, 1);
    }

    /// Opens a bunsetsu, which the morphemes pushed next will join.
    pub(crate) fn open_chunk(&mut self) {
        self.chunks.push(Span::new(self.tokens.len(), self.tokens.len()));
    }

    /// Appends a morpheme to the text, and to the open bunsetsu if there is one.
    pub(crate) fn push_given(&mut self, given: Given<'_>) -> &mut Token {
        let tag = Tag::nearest(given.tag);
        let token = Token {
            surface: append(&mut self.text, given.surface),
            lemma: append(&mut self.strings, given.lemma),
            reading: append(&mut self.strings, given.reading),
            foreign_tag: if tag.names() == given.tag {
                Span::default()
            } else {
                append(&mut self.strings, &given.tag.join("\n"))
            },
            surface_id: typed_word_id(given.surface),
            lemma_id: typed_word_id(given.lemma),
            outline: Outline::of(normalise::keys(given.surface)),
            semantics: Semantics::default(),
            tag,
        };
        if let Some(chunk) = self.chunks.last_mut() {
            chunk.end += 1;
        }
        let index = self.tokens.len();
        self.tokens.push(token);
        &mut self.tokens[index]
    }

    pub(crate) fn surface(&self, token: &Token) -> &str {
        &self.text[token.surface.range()]
    }

    pub(crate) fn lemma(&self, token: &Token) -> &str {
        &self.strings[token.lemma.range()]
    }

    pub(crate) fn reading(&self, token: &Token) -> &str {
        &self.strings[token.reading.range()]
    }

    /// `[pos, subpos, ctype, cform]`, as given if they were.
    pub(crate) fn tag_names(&self, token: &Token) -> [&str; 4] {
        if token.foreign_tag.range().is_empty() {
            return token.tag.names();
        }
        let mut names = self.strings[token.foreign_tag.range()].split('\n');
        std::array::from_fn(|_| names.next().unwrap_or("*"))
    }

    pub(crate) fn chunk_tokens(&self, chunk: usize) -> &[Token] {
        &self.tokens[self.chunks[chunk].range()]
    }

    /// The bytes of the text that a bunsetsu covers.
    pub(crate) fn chunk_span(&self, chunk: usize) -> Span {
        let tokens = self.chunk_tokens(chunk);
        Span { start: tokens[0].surface.start, end: tokens[tokens.len() - 1].surface.end }
    }
}

pub(super) fn append(buffer: &mut String, text: &str) -> Span {
    buffer.push_str(text);
    Span::new(buffer.len() - text.len(), buffer.len())
}

/// The index of a bunsetsu's head word: its last content word, leaving aside a light verb after a
/// verbal noun (勉強 in 勉強する) and a formal noun after a predicate (行く in 行くのが).
pub(crate) fn head_word(tokens: &[Token]) -> usize {
    const LIGHT_VERBS: [u32; 6] = [
        word_id("する"),
        word_id("できる"),
        word_id("出来る"),
        word_id("いたす"),
        word_id("致す"),
        word_id("なさる"),
    ];
    let is_head = |index: &usize| {
        let (token, before) = (&tokens[*index], &tokens[..*index]);
        let is_light = match token.tag.pos {
            Pos::Verb => {
                LIGHT_VERBS.contains(&token.lemma_id)
                    && before.last().is_some_and(|noun| noun.tag.pos.major() == Major::Noun)
            }
            Pos::FormalNoun => before.iter().any(|other| other.tag.pos.is_content()),
            _ => false,
        };
        token.tag.pos.is_content() && !is_light
    };
    let any_word = || tokens.iter().position(|token| token.tag.pos.major() != Major::Special);
    (0..tokens.len()).rev().find(is_head).or_else(any_word).unwrap_or(0)
}
