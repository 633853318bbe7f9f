//! Turns a word of the lattice into a token, with its lemma and reading spelled out.

use super::Analyser;
use super::lattice::{Source, Word};
use super::lexicon::Lexicon;
use super::text::{Script, Text};
use super::unknown::Guess;
use crate::ja::semantics::Semantics;
use crate::ja::sentence::{Sentence, Span, Token, keys_id, typed_word_id};
use crate::ja::tag::{Major, Tag};

impl Analyser {
    fn lexicon_of<'a>(&'a self, word: Word, user: Option<&'a Lexicon>) -> &'a Lexicon {
        user.filter(|_| word.source == Source::User).unwrap_or(&self.lexicon)
    }

    /// -ln of the word's probability, out of context.
    pub(super) fn rarity(&self, word: Word, user: Option<&Lexicon>) -> f64 {
        let length = f64::from(word.end - word.start);
        match word.source {
            Source::Guess(Guess::Number) => 5.0 + length,
            // Dearer than the rarest word of the lexicon, and dearer the less its shape says.
            Source::Guess(Guess::Hiragana | Guess::Kanji) => 14.0 + 4.0 * length,
            Source::Guess(_) => 15.0 + length,
            Source::Lexicon | Source::User => {
                let entry = self.lexicon_of(word, user).entries[word.entry as usize];
                (f64::from(entry.rarity) + f64::from(self.grammar.form(word.form).rarity)) / 8.0
            }
        }
    }

    pub(super) fn push_token(
        &self,
        word: Word,
        user: Option<&Lexicon>,
        text: &Text,
        sentence: &mut Sentence,
    ) {
        let (start, end) = (word.start as usize, word.end as usize);
        let (mut ending, mut lemma_ending, mut stem_end, mut is_lemma) = ("", "", end, true);
        let (tag, semantics, (reading, lemma)) = if let Source::Guess(guess) = word.source {
            (Tag::plain(guess.parts_of_speech()[usize::from(word.form)]), Semantics::default(), ("", ""))
        } else {
            let (lexicon, form) = (self.lexicon_of(word, user), self.grammar.form(word.form));
            if form.ending | form.lemma_ending != 0 {
                ending = &self.grammar.endings[usize::from(form.ending)];
                lemma_ending = &self.grammar.endings[usize::from(form.lemma_ending)];
                stem_end = end.saturating_sub(ending.chars().count()).max(start);
                is_lemma = form.ending == form.lemma_ending;
            }
            let joins =
                |last: &Token| last.surface.end == text.offsets[start] && last.tag.pos.major() == Major::Noun;
            let is_compound = sentence.tokens.last().is_some_and(joins)
                || (end == start + 1 && text.scripts.get(end) == Some(&Script::Kanji));
            (form.tag, lexicon.semantics(word.entry), lexicon.strings(word.entry, is_compound))
        };

        let Sentence { text: typed, strings, tokens, .. } = sentence;
        // Kana, kanji, digits and ASCII letters are normalised; anything else is as typed.
        let push_stem = |strings: &mut String, convert: fn(char) -> char| {
            for (at, &key) in (start..).zip(&text.keys[start..stem_end]) {
                if text.scripts[at] <= Script::Kanji || key.is_ascii_alphanumeric() {
                    strings.push(convert(key));
                } else {
                    strings.push_str(&typed[text.offsets[at] as usize..text.offsets[at + 1] as usize]);
                }
            }
        };
        let lemma_start = strings.len();
        let surface_id = keys_id(text.keys[start..end].iter().copied());
        let lemma_id = if !lemma.is_empty() {
            strings.push_str(lemma);
            typed_word_id(lemma)
        } else if is_lemma {
            push_stem(strings, |key| key);
            strings.push_str(ending);
            surface_id
        } else {
            push_stem(strings, |key| key);
            strings.push_str(lemma_ending);
            keys_id(text.keys[start..stem_end].iter().copied().chain(lemma_ending.chars()))
        };
        let reading_start = strings.len();
        if reading.is_empty() {
            push_stem(strings, to_hiragana);
        }
        strings.extend([reading, ending]);

        tokens.push(Token {
            surface: Span { start: text.offsets[start], end: text.offsets[end] },
            lemma: Span::new(lemma_start, reading_start),
            reading: Span::new(reading_start, strings.len()),
            foreign_tag: Span::default(),
            surface_id,
            lemma_id,
            semantics,
            tag,
        });
    }
}

pub(super) fn to_hiragana(c: char) -> char {
    match c {
        'ァ'..='ヴ' => char::from_u32(c as u32 - 0x60).unwrap_or(c),
        _ => c,
    }
}
