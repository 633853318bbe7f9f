//! Guesses at words that are not in the lexicon: where they may end, and what they may be.

use super::bytes::Input;
use super::lattice::{Source, Word};
use super::text::{Script, Text};
use super::window::{feature, slot};
use crate::ja::tag::Pos;

/// A row of weights has one for each part of speech that a guess may have.
pub(super) const LANES: usize = 8;

/// A kind of unknown word. Each connects as one class, so its part of speech needs no search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    Hiragana,
    Katakana,
    Kanji,
    Letters,
    Number,
    Symbol,
}

impl Guess {
    pub const ALL: [Self; 6] =
        [Self::Hiragana, Self::Katakana, Self::Kanji, Self::Letters, Self::Number, Self::Symbol];

    pub fn class(self) -> u16 {
        1 + self as u16
    }

    pub fn parts_of_speech(self) -> &'static [Pos] {
        match self {
            Self::Number => &[Pos::Numeral],
            Self::Symbol => &[Pos::Symbol],
            _ => &[
                Pos::CommonNoun,
                Pos::VerbalNoun,
                Pos::ProperNoun,
                Pos::PlaceName,
                Pos::PersonName,
                Pos::OrganisationName,
            ],
        }
    }

    #[inline]
    pub fn features(self, text: &Text, start: usize, end: usize) -> [u32; 7] {
        let (kind, length) = (self as u32, (end - start).min(9) as u32);
        let (before, last) = (start.wrapping_sub(1), end - 1);
        [
            feature(0, [kind << 12 | length << 8 | text.script(before) << 4 | text.script(end)]),
            feature(1, [kind, text.key(before)]),
            feature(2, [length.min(3), text.key(start)]),
            feature(3, [length.min(3), text.key(last)]),
            feature(4, [kind, text.key(end)]),
            feature(5, [text.key(end), text.key(end + 1)]),
            feature(6, [text.key(last.wrapping_sub(1)), text.key(last)]),
        ]
    }
}

/// What the lexicon holds at a position, as sets of lengths.
#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub any: bool,
    /// Bit `n` is for a noun of `n` units.
    pub nouns: u64,
}

/// The weights that price a guess.
pub(super) struct Guesser {
    pub rows: Vec<[i8; LANES]>,
}

impl Guesser {
    /// Calls `visit` with each guess that starts at `start`. There is one whenever nothing is known.
    #[inline]
    pub fn words_at(
        &self,
        text: &Text,
        start: usize,
        limit: usize,
        known: Known,
        mut visit: impl FnMut(Word),
    ) {
        let run = limit.min(text.run_ends[start] as usize) - start;
        let opens_run = start == 0 || text.scripts[start - 1] != text.scripts[start];
        let mut guess = |guess, length: usize| {
            if guess == Guess::Number || length >= 64 || known.nouns >> length & 1 == 0 {
                visit(self.word(guess, text, start, start + length));
            }
        };
        match text.scripts[start] {
            Script::Hiragana => {
                let longest = if opens_run && run >= 3 { run.min(6) } else { 0 };
                (2..=longest).for_each(|length| guess(Guess::Hiragana, length));
                // A reading in brackets is one word, up to the punctuation after it.
                let is_closed = start + run == limit || text.scripts[start + run] >= Script::Symbol;
                if run > longest.max(2) && run <= 24 && is_closed {
                    guess(Guess::Hiragana, run);
                } else if !known.any {
                    guess(Guess::Hiragana, 1);
                }
            }
            Script::Katakana => {
                guess(Guess::Katakana, run);
                if opens_run {
                    (3..run.saturating_sub(2).min(10)).for_each(|length| guess(Guess::Katakana, length));
                }
            }
            Script::Kanji => {
                (1 + usize::from(known.any)..=run.min(3)).for_each(|length| guess(Guess::Kanji, length));
                let length = number_length(text, start, limit);
                if length > 1 {
                    guess(Guess::Number, length);
                }
            }
            Script::Digit => {
                let length = number_length(text, start, limit);
                guess(Guess::Number, length);
                // A kanji numeral after digits may start a word instead, as in 3千葉県.
                if text.scripts[start + length - 1] == Script::Kanji {
                    guess(Guess::Number, length - 1);
                }
            }
            Script::Letter => guess(Guess::Letters, run),
            Script::Symbol | Script::Space if known.any => {}
            Script::Symbol | Script::Space => guess(Guess::Symbol, 1),
        }
    }

    #[inline]
    fn word(&self, guess: Guess, text: &Text, start: usize, end: usize) -> Word {
        let mut costs = [0; LANES];
        for hash in guess.features(text, start, end) {
            let row = &self.rows[slot(hash, self.rows.len())];
            costs = std::array::from_fn(|lane| costs[lane] + i16::from(row[lane]));
        }
        // The lane rides in the low bits, so that one minimum finds both.
        let lanes = costs[..guess.parts_of_speech().len()].iter().zip(0..);
        let best = lanes.map(|(&cost, lane)| cost * LANES as i16 + lane).min().unwrap_or(0);
        Word {
            start: start as u32,
            end: end as u32,
            cost: best.div_euclid(LANES as i16).into(),
            class: guess.class(),
            form: best.rem_euclid(LANES as i16) as u16,
            entry: 0,
            source: Source::Guess(guess),
        }
    }

    pub fn read(input: &mut Input<'_>) -> Option<Self> {
        Some(Self { rows: input.rows()? })
    }

    #[cfg(feature = "train")]
    pub fn write(&self, output: &mut super::bytes::Output) {
        output.column(self.rows.iter().flatten().copied());
    }
}

/// The length of the number that starts here, such as 1,200, 3.5万, 二千二十, 10:30 or 3分の1.
#[inline]
fn number_length(text: &Text, start: usize, limit: usize) -> usize {
    let is_numeral = |key| {
        matches!(key, '〇' | '一' | '二' | '三' | '四' | '五' | '六' | '七' | '八' | '九')
            || matches!(key, '十' | '百' | '千' | '万' | '億' | '兆')
    };
    let mut end = start;
    loop {
        end += match text.keys[end..limit] {
            ['0'..='9', ..] if text.scripts[end] == Script::Digit => {
                limit.min(text.run_ends[end] as usize) - end
            }
            // A bound on kanji numerals keeps a long run of them from taking quadratic time.
            [key, ..] if is_numeral(key) && end - start < 32 => 1,
            [',' | '.' | ':', '0'..='9', ..] if end > start && text.scripts[end + 1] == Script::Digit => 1,
            ['分', 'の', '0'..='9', ..] if end > start && text.scripts[end + 2] == Script::Digit => 2,
            _ => return end - start,
        };
    }
}
