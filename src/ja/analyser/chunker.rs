//! Groups morphemes into bunsetsu: a linear classifier at each boundary between two of them.

use super::text::Script;
use super::window::{REACH, Scores, Window, feature};
use crate::ja::sentence::{Outline, Sentence, Span, Token};
use crate::ja::tag::Pos;

pub(super) const FEATURES: usize = 16;

pub(super) struct Chunker(pub Window);

impl Chunker {
    pub fn chunk(&self, sentence: &mut Sentence, scores: &mut Scores) {
        let (mut context, mut rest) = (Context::default(), words(sentence));
        let scores = self.0.score(words(sentence).count(), move |_| context.advance(rest.next()), scores);

        // Given spaces stay with the word before them.
        let (mut scores, mut start) = (scores[REACH..].iter().enumerate(), 0);
        sentence.chunks.clear();
        for (at, token) in sentence.tokens.iter().enumerate() {
            if token.tag.pos != Pos::Space
                && scores
                    .next()
                    .is_some_and(|(word, &score)| word > 0 && (score > 0 || follows_emoji_stop(sentence, at)))
            {
                sentence.chunks.push(Span::new(std::mem::replace(&mut start, at), at));
            }
        }
        if start < sentence.tokens.len() {
            sentence.chunks.push(Span::new(start, sentence.tokens.len()));
        }
    }
}

/// Whether a word starts a new clause after emoji that stand for a full stop, as in 楽しかった😀また行く.
/// The treebanks have no emoji to learn this from.
#[inline]
fn follows_emoji_stop(sentence: &Sentence, at: usize) -> bool {
    let is_emoji = |token: &&Token| {
        token.tag.pos == Pos::Symbol
            && sentence.surface(token).starts_with(|c| matches!(c, '☀'..='➿' | '🌀'..='🫿'))
    };
    let (before, pos) = (&sentence.tokens[..at], sentence.tokens[at].tag.pos);
    let ends_clause = |last: &Token| last.tag.ctype.id() != 0 || last.tag.pos == Pos::FinalParticle;
    before.last().as_ref().is_some_and(is_emoji)
        && (pos.is_content() || pos == Pos::NounPrefix)
        && before.iter().rfind(|token| !is_emoji(token)).is_some_and(ends_clause)
}

pub(super) fn words(sentence: &Sentence) -> impl Iterator<Item = &Token> {
    sentence.tokens.iter().filter(|token| token.tag.pos != Pos::Space)
}

/// What features are made of. All are 0 beyond the ends of the sentence.
#[derive(Clone, Copy, Default)]
struct Atoms {
    /// The surface with its part of speech.
    word: u32,
    lemma: u32,
    /// The part of speech and form.
    tag: u32,
    /// The word if it is a function word, and otherwise the tag.
    function: u32,
    /// The part of speech, script and length, and whether a space comes before.
    shape: u32,
    first: u32,
    last: u32,
    meaning: u32,
    end: u32,
}

/// The last three words seen, the latest first.
#[derive(Default)]
pub(super) struct Context([Atoms; 3]);

impl Context {
    /// The features that end at the next word, or at the end of the sentence.
    #[inline]
    pub fn advance(&mut self, token: Option<&Token>) -> [u32; FEATURES] {
        let [b, a, z] = self.0;
        let c = token.map_or_else(Atoms::default, |token| Atoms::of(token, b.end));
        self.0 = [c, b, a];
        [
            feature(0, [c.word]),
            feature(1, [c.shape]),
            feature(2, [c.meaning]),
            feature(3, [c.last, c.shape & 0xff]),
            feature(4, [c.lemma]),
            feature(5, [b.tag, c.tag]),
            feature(6, [b.word, c.tag]),
            feature(7, [b.tag, c.word]),
            feature(8, [b.word, c.word]),
            feature(9, [b.shape, c.shape]),
            feature(10, [b.function, c.lemma]),
            feature(11, [b.meaning, c.meaning]),
            feature(12, [a.tag, b.tag, c.tag]),
            feature(13, [a.function, b.function, c.function]),
            feature(14, [z.function, a.function, b.function, c.function]),
            feature(15, [a.shape >> 8, b.shape >> 8, c.shape >> 8, c.first]),
        ]
    }
}

impl Atoms {
    #[inline]
    fn of(token: &Token, previous_end: u32) -> Self {
        let Outline { first, last, length } = token.outline;
        let pos = token.tag.pos as u32 + 1;
        let tag = pos | u32::from(token.tag.cform.id()) << 8;
        let word = token.surface_id.wrapping_add(pos);
        let is_function =
            !token.tag.pos.is_content() || matches!(token.tag.pos, Pos::FormalNoun | Pos::AdverbialNoun);
        let scripts = (Script::of(first) as u32) << 3 | Script::of(last) as u32;
        let after_space = u32::from(previous_end != 0 && previous_end < token.surface.start);
        Self {
            word,
            lemma: token.lemma_id.wrapping_add(pos),
            tag,
            function: if is_function { word } else { tag },
            shape: pos | scripts << 8 | u32::from(length.min(4)) << 16 | after_space << 20,
            first: if Script::of(first) == Script::Hiragana { first as u32 } else { 0 },
            last: last as u32,
            meaning: pos | token.semantics.categories().trailing_zeros() << 8 | token.semantics.flags() << 16,
            end: token.surface.end,
        }
    }
}
