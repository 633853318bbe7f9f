//! Turns a word of the lattice into a token, with its lemma and reading spelled out.

use super::Analyser;
use super::lattice::{Source, Word};
use super::lexicon::Lexicon;
use super::text::{Script, Text};
use super::unknown::Guess;
use crate::ja::semantics::Semantics;
use crate::ja::sentence::{Outline, Sentence, Span, Token, append, keys_id, typed_word_id};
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

    /// `copy` is where the sentence's strings have the text. Most lemmas and many readings are parts of it.
    pub(super) fn push_token(
        &self,
        word: Word,
        user: Option<&Lexicon>,
        (text, copy): (&Text, Span),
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
        let spell = |strings: &mut String, convert: fn(char) -> char, ending: &str| {
            let first = strings.len();
            for (at, &key) in (start..).zip(&text.keys[start..stem_end]) {
                if text.scripts[at] <= Script::Kanji || key.is_ascii_alphanumeric() {
                    strings.push(convert(key));
                } else {
                    strings.push_str(&typed[text.offsets[at] as usize..text.offsets[at + 1] as usize]);
                }
            }
            Span::new(first, append(strings, ending).end as usize)
        };
        let (keys, surface) =
            (&text.keys[start..end], Span { start: text.offsets[start], end: text.offsets[end] });
        let in_copy = |offset| copy.start + (offset - text.offsets[0]);
        let as_typed = Span { start: in_copy(surface.start), end: in_copy(surface.end) };
        let scripts = text.scripts[start..end].iter().fold(0, |set, &script| set | 1 << script as u8);
        let lacks = |script: Script| scripts >> script as u8 & 1 == 0;
        let is_normal = text.is_plain && lacks(Script::Letter) && lacks(Script::Digit);

        let surface_id = keys_id(keys.iter().copied());
        let (lemma, lemma_id) = if !lemma.is_empty() {
            (append(strings, lemma), typed_word_id(lemma))
        } else if is_lemma {
            (if is_normal { as_typed } else { spell(strings, |key| key, ending) }, surface_id)
        } else {
            let keys = text.keys[start..stem_end].iter().copied().chain(lemma_ending.chars());
            (spell(strings, |key| key, lemma_ending), keys_id(keys))
        };
        let reading = if !reading.is_empty() {
            Span { start: append(strings, reading).start, end: append(strings, ending).end }
        } else if is_normal && lacks(Script::Katakana) {
            as_typed
        } else {
            spell(strings, to_hiragana, ending)
        };

        tokens.push(Token {
            surface,
            lemma,
            reading,
            outline: Outline::of(keys.iter().copied()),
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
