//! Normalisation for lookup only. Text is cut into *units*, which are grapheme clusters, and each
//! unit gets one *key* character: ﾍﾞ, ヘ+゛ and ベ share a key, as do Ａ and A.

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// The key of a unit of white space.
pub(super) const SPACE: char = ' ';

/// The units of a text, as the byte offset where each starts and its key.
pub(super) fn units(text: &str) -> Units<'_> {
    Units { text, at: 0 }
}

pub(super) struct Units<'a> {
    text: &'a str,
    at: usize,
}

impl Iterator for Units<'_> {
    type Item = (usize, char);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, char)> {
        let start = self.at;
        let mut chars = self.text[start..].chars();
        let first = chars.next()?;
        let (length, key) = if stands_alone(first) && chars.next().is_none_or(stands_alone) {
            (first.len_utf8(), fold(first))
        } else {
            cluster(&self.text[start..])
        };
        self.at += length;
        Some((start, key))
    }
}

/// The key of a character, if it is a unit by itself wherever its neighbours are too.
#[inline]
pub(super) fn plain_key(c: char) -> Option<char> {
    if is_kana_or_kanji(c) { Some(c) } else { stands_alone(c).then(|| fold(c)) }
}

/// Without branches, since the scripts alternate at random.
#[inline]
fn is_kana_or_kanji(c: char) -> bool {
    ('ぁ'..='ゖ').contains(&c) | ('ゝ'..='ヿ').contains(&c) | ('一'..='鿿').contains(&c)
}

/// Whether a grapheme boundary certainly lies between two such characters.
#[inline]
fn stands_alone(c: char) -> bool {
    is_kana_or_kanji(c) || matches!(c, '\u{3000}'..='〟' | ' '..='~' | '！'..='～')
}

#[inline]
fn fold(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        '\u{3000}' => SPACE,
        // Shift_JIS has one wave dash and one minus, which converters map to either of two characters.
        '〜' => '~',
        '−' | '‐' => '-',
        '—' => '―',
        _ => c,
    }
}

/// The length and key of the unit that starts `text`.
#[cold]
fn cluster(text: &str) -> (usize, char) {
    let mut graphemes = text.graphemes(true);
    let grapheme = graphemes.next().unwrap_or(text);
    if grapheme.chars().all(char::is_whitespace) {
        return (grapheme.len(), SPACE);
    }
    // Invisible marks inside a word ride on the letter before them, so that the word is still found.
    let is_invisible = |g: &&str| matches!(*g, "\u{200b}" | "\u{2060}" | "\u{feff}" | "\u{ad}");
    let length = grapheme.len() + graphemes.take_while(is_invisible).map(str::len).sum::<usize>();

    let mut visible = grapheme.chars().filter(|c| !c.is_whitespace()).take(4).peekable();
    let is_variant = |c: &char| matches!(c, '｡'..='￮' | '\u{2e80}'..='\u{2fdf}' | '𝐀'..='𝟿');
    let key =
        if visible.peek().is_some_and(is_variant) { visible.nfkc().next() } else { visible.nfc().next() };
    (length, key.map(fold).filter(|&key| key != SPACE && key != '\0').unwrap_or(char::REPLACEMENT_CHARACTER))
}

/// The keys of a text.
pub(super) fn keys(text: &str) -> impl Iterator<Item = char> {
    units(text).map(|(_, key)| key)
}

#[cfg(test)]
mod tests {
    use super::keys;

    #[test]
    fn variants_share_their_keys() {
        for (typed, key) in [
            ("ﾍﾞﾗﾝﾀﾞでﾋﾟｰﾏﾝ｡", "ベランダでピーマン。"),
            ("か\u{3099}っこう", "がっこう"),
            ("ＡＢＣ　１２３！", "ABC 123!"),
            ("葛\u{e0100}飾", "葛飾"),
            ("東\u{200b}京", "東京"),
            ("\u{2f08}\u{fa19}", "人神"),
            ("👨‍👩‍👧\tと", "👨 と"),
        ] {
            assert_eq!(keys(typed).collect::<String>(), key);
        }
    }
}
