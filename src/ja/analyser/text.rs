//! A text made ready for lookup: its units (see `normalise`), their scripts, and runs of one script.

use super::window::feature;
use crate::ja::normalise::{self, SPACE};
use crate::ja::sentence::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Script {
    Hiragana,
    Katakana,
    Kanji,
    Letter,
    Digit,
    Symbol,
    Space,
}

impl Script {
    #[inline]
    pub fn of(key: char) -> Self {
        // These three alternate at random, so they are told apart without a branch.
        let (kanji, katakana) = (('一'..='鿿').contains(&key), ('ァ'..='ヿ').contains(&key) & (key != '・'));
        if kanji | katakana | ('ぁ'..='ゟ').contains(&key) {
            return [Self::Hiragana, Self::Katakana, Self::Kanji]
                [usize::from(katakana) + 2 * usize::from(kanji)];
        }
        match key {
            'ㇰ'..='ㇿ' => Self::Katakana,
            '、' | '。' => Self::Symbol,
            '0'..='9' => Self::Digit,
            SPACE => Self::Space,
            '々'..='〇' | '㐀'..='䶿' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}' => {
                Self::Kanji
            }
            _ if key.is_alphabetic() => Self::Letter,
            _ => Self::Symbol,
        }
    }
}

#[derive(Default)]
pub(super) struct Text {
    pub keys: Vec<char>,
    pub scripts: Vec<Script>,
    /// Where each unit starts in the sentence's text, and where the last one ends.
    pub offsets: Vec<u32>,
    /// For each unit, where its run of one script ends.
    pub run_ends: Vec<u32>,
    /// Whether every character is a unit, so that kana and kanji are their own keys.
    pub is_plain: bool,
}

impl Text {
    pub fn set(&mut self, text: &str, bytes: Span) {
        self.is_plain = self.set_plain(&text[bytes.range()], bytes.start);
        if !self.is_plain {
            (self.offsets, self.keys) = normalise::units(&text[bytes.range()])
                .map(|(offset, key)| (bytes.start + offset as u32, key))
                .unzip();
        }
        self.offsets.push(bytes.end);
        self.scripts.clear();
        self.scripts.extend(self.keys.iter().map(|&key| Script::of(key)));
        if self.keys.iter().fold(false, |found, &key| found | (key == ':') | (key == '@')) {
            self.mark_addresses();
        }

        self.run_ends.clear();
        self.run_ends.resize(self.len(), self.len() as u32);
        for at in (1..self.len()).rev() {
            let same = self.scripts[at - 1] == self.scripts[at];
            self.run_ends[at - 1] = if same { self.run_ends[at] } else { at as u32 };
        }
    }

    /// Sets the keys and offsets if every character is a unit, as in most text.
    fn set_plain(&mut self, text: &str, start: u32) -> bool {
        self.keys.clear();
        self.offsets.clear();
        let mut push = |offset: usize, key| {
            self.keys.push(key);
            self.offsets.push(start + offset as u32);
        };
        text.char_indices().all(|(offset, c)| normalise::plain_key(c).map(|key| push(offset, key)).is_some())
    }

    /// Makes each URL and mail address one run of letters.
    fn mark_addresses(&mut self) {
        let mut at = 1;
        while at + 1 < self.len() {
            let inside: fn(&char) -> bool = match self.keys[at..] {
                [':', '/', '/', ..] => |&c| c.is_ascii_graphic() && !"\"<>()[]{}".contains(c),
                ['@', ..] => |&c| c.is_ascii_alphanumeric() || "@.-_".contains(c),
                _ => |_| false,
            };
            if inside(&self.keys[at]) && self.keys[at - 1].is_ascii_alphanumeric() {
                let is_name =
                    |c: &&char| c.is_ascii_alphanumeric() || (self.keys[at] == '@' && ".-_+".contains(**c));
                let start = at - self.keys[..at].iter().rev().take_while(is_name).count();
                // Full-width punctuation after an ASCII address belongs to the sentence.
                let width = |at: usize| self.offsets[at + 1] - self.offsets[at];
                let length =
                    (at..self.len()).take_while(|&i| inside(&self.keys[i]) && width(i) == width(at)).count();
                let last =
                    self.keys[at..at + length].iter().rposition(|c| !".,!?;'".contains(*c)).unwrap_or(0);
                self.scripts[start..=at + last].fill(Script::Letter);
                at += last;
            }
            at += 1;
        }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn skip_spaces(&self, at: usize) -> usize {
        if self.scripts.get(at) == Some(&Script::Space) { self.run_ends[at] as usize } else { at }
    }

    /// Whether a word may end before this unit: not inside a run of letters or of digits.
    #[inline]
    pub fn may_break(&self, at: usize) -> bool {
        !(matches!(self.scripts.get(at), Some(Script::Letter | Script::Digit))
            && self.run_ends[at - 1] as usize > at)
    }

    /// The key at a position that may lie outside the text. Digits are alike.
    #[inline]
    pub fn key(&self, at: usize) -> u32 {
        self.keys.get(at).map_or(0, |&key| if key.is_ascii_digit() { '0' } else { key } as u32)
    }

    #[inline]
    pub fn script(&self, at: usize) -> u32 {
        self.scripts.get(at).map_or(7, |&script| script as u32)
    }

    /// The features that end at a unit, for the cost of the word boundaries near it.
    #[inline]
    pub fn features(&self, at: usize) -> [u32; 4] {
        let back = |count| at.wrapping_sub(count);
        let (a, b, c) = (self.key(back(2)), self.key(back(1)), self.key(at));
        let scripts = self.script(back(2)) << 6 | self.script(back(1)) << 3 | self.script(at);
        [feature(0, [c, scripts & 0o70]), feature(1, [b, c]), feature(2, [a, b, c]), feature(3, [scripts])]
    }
}
