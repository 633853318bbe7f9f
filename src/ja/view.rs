//! What users of the crate see of a sentence's bunsetsu and morphemes.

use std::fmt;
use std::ops::Range;

use super::sentence::{Sentence, Token, head_word};
use super::tag::Major;

impl Sentence {
    /// The text, as typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line of the input where the sentence starts, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The `S-ID` that a KNP file gave it.
    pub fn id(&self) -> Option<&str> {
        Some(self.id.as_str()).filter(|id| !id.is_empty())
    }

    /// The bunsetsu, in order.
    pub fn bunsetsu(&self) -> impl ExactSizeIterator<Item = Bunsetsu<'_>> + DoubleEndedIterator + Clone {
        (0..self.chunks.len()).map(|index| self.bunsetsu_at(index))
    }

    pub(crate) fn bunsetsu_at(&self, index: usize) -> Bunsetsu<'_> {
        Bunsetsu { sentence: self, index }
    }

    pub(crate) fn morpheme<'a>(&'a self, token: &'a Token) -> Morpheme<'a> {
        Morpheme { sentence: self, token }
    }
}

/// A phrase of content words and the function words after them: the unit of dependency.
#[derive(Clone, Copy)]
pub struct Bunsetsu<'a> {
    sentence: &'a Sentence,
    index: usize,
}

impl<'a> Bunsetsu<'a> {
    /// Its position in the sentence, from 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// The text, as typed.
    pub fn surface(self) -> &'a str {
        &self.sentence.text[self.byte_range()]
    }

    /// Where it lies in the sentence's text.
    pub fn byte_range(self) -> Range<usize> {
        self.sentence.chunk_span(self.index).range()
    }

    /// The morphemes, in order.
    pub fn morphemes(self) -> impl ExactSizeIterator<Item = Morpheme<'a>> + DoubleEndedIterator + Clone {
        self.sentence.chunk_tokens(self.index).iter().map(|token| self.sentence.morpheme(token))
    }

    /// The last content word, leaving aside a light verb: 勉強 in 勉強した.
    pub fn head_word(self) -> Morpheme<'a> {
        let tokens = self.sentence.chunk_tokens(self.index);
        self.sentence.morpheme(&tokens[head_word(tokens)])
    }

    /// The lemma of the head word.
    pub fn lemma(self) -> &'a str {
        self.head_word().lemma()
    }

    /// The last particle, if only punctuation follows it.
    pub fn particle(self) -> Option<Morpheme<'a>> {
        let last = self.morphemes().rfind(|morpheme| morpheme.token.tag.pos.major() != Major::Special);
        last.filter(|morpheme| morpheme.token.tag.pos.major() == Major::Particle)
    }
}

impl fmt::Debug for Bunsetsu<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.morphemes()).finish()
    }
}

/// A word, with JUMAN's tags. A tag that does not apply is `*`.
#[derive(Clone, Copy)]
pub struct Morpheme<'a> {
    sentence: &'a Sentence,
    pub(super) token: &'a Token,
}

impl<'a> Morpheme<'a> {
    /// The text, as typed.
    pub fn surface(self) -> &'a str {
        self.sentence.surface(self.token)
    }

    /// Where it lies in the sentence's text.
    pub fn byte_range(self) -> Range<usize> {
        self.token.surface.range()
    }

    /// The dictionary form, such as 読む for 読んだ.
    pub fn lemma(self) -> &'a str {
        self.sentence.lemma(self.token)
    }

    /// The reading in hiragana, or the word itself where that is not known.
    pub fn reading(self) -> &'a str {
        self.sentence.reading(self.token)
    }

    /// The part of speech, such as 名詞.
    pub fn pos(self) -> &'a str {
        self.tags()[0]
    }

    /// Its subdivision, such as 普通名詞.
    pub fn subpos(self) -> &'a str {
        self.tags()[1]
    }

    /// The conjugation type, such as 子音動詞マ行.
    pub fn ctype(self) -> &'a str {
        self.tags()[2]
    }

    /// The conjugated form, such as タ形.
    pub fn cform(self) -> &'a str {
        self.tags()[3]
    }

    /// The dictionary's semantic categories, such as 人 or 場所-施設.
    pub fn categories(self) -> impl Iterator<Item = &'static str> {
        self.token.semantics.category_names()
    }

    pub(crate) fn tags(self) -> [&'a str; 4] {
        self.sentence.tag_names(self.token)
    }
}

impl fmt::Debug for Morpheme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}/{}", self.surface(), self.lemma(), self.reading(), self.tags().join("/"))
    }
}
