//! Splits a line into sentences, and an overlong sentence into pieces.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::normalise::{self, SPACE};

/// The most characters (grapheme clusters) that are analysed as one piece.
pub const MAX_SENTENCE_CHARS: usize = 1000;

/// Each opening bracket or quotation mark, and what closes it.
const BRACKETS: [(&str, &str); 11] = [
    ("「｢", "」｣"),
    ("『", "』"),
    ("（(", "）)"),
    ("［[", "］]"),
    ("｛{", "｝}"),
    ("【", "】"),
    ("〔", "〕"),
    ("〈", "〉"),
    ("《", "》"),
    ("“〝", "”〟〞"),
    ("\"＂", "\"＂"),
];

fn is_stop(c: char) -> bool {
    matches!(c, '。' | '｡' | '．' | '.' | '！' | '!' | '？' | '?' | '‼' | '⁇'..='⁉')
}

fn is_hiragana(c: char) -> bool {
    matches!(c, 'ぁ'..='ゟ')
}

fn is_latin(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | 'ａ'..='ｚ' | 'Ａ'..='Ｚ')
}

fn is_digit(c: char) -> bool {
    matches!(c, '0'..='9' | '０'..='９')
}

/// Splits a line into sentences: their byte ranges, without the white space around them.
///
/// A sentence ends at `。`, `！`, `？` or `．`, but not inside brackets, a quotation, a number or a URL.
///
/// ```
/// let line = "祖母は「もう遅い。」と言った。体温は36.5度だ。";
/// let sentences: Vec<&str> = kakari::ja::split(line).map(|range| &line[range]).collect();
/// assert_eq!(sentences, ["祖母は「もう遅い。」と言った。", "体温は36.5度だ。"]);
/// ```
pub fn split(line: &str) -> impl Iterator<Item = Range<usize>> {
    let mut splitter = Splitter::new(line);
    std::iter::from_fn(move || splitter.next(line))
}

/// The state of [`split`], apart from its line.
#[derive(Default)]
pub(super) struct Splitter {
    at: usize,
    /// The bracketed stretches still ahead, the first last.
    enclosed: Vec<Range<usize>>,
}

impl Splitter {
    pub fn new(line: &str) -> Self {
        let (mut open, mut enclosed): ([Vec<usize>; BRACKETS.len()], _) = (Default::default(), Vec::new());
        let may_be_bracket = |c: char| !matches!(c, 'ぁ'..='鿿' | '、' | '。');
        for (at, c) in line.char_indices().filter(|&(_, c)| may_be_bracket(c) && !c.is_ascii_alphanumeric()) {
            let Some(kind) = BRACKETS.iter().position(|(a, b)| a.chars().chain(b.chars()).any(|x| x == c))
            else {
                continue;
            };
            // A bracket that is closed too late, or never, must not swallow the rest of the line.
            match open[kind].pop_if(|_| BRACKETS[kind].1.contains(c)) {
                Some(start) if at - start <= 3 * MAX_SENTENCE_CHARS => {
                    enclosed.push(start..at + c.len_utf8())
                }
                _ if BRACKETS[kind].0.contains(c) => open[kind].push(at),
                _ => {}
            }
        }
        enclosed.sort_unstable_by_key(|range| std::cmp::Reverse(range.start));
        Self { at: 0, enclosed }
    }

    pub fn next(&mut self, line: &str) -> Option<Range<usize>> {
        let start = trimmed(line, self.at..line.len(), false).start;
        if start == line.len() {
            return None;
        }
        self.at = self.find_end(line, start);
        Some(trimmed(line, start..self.at, true))
    }

    fn find_end(&mut self, line: &str, start: usize) -> usize {
        let mut at = start;
        loop {
            while self.enclosed.pop_if(|range| range.start < at).is_some() {}
            let bracket = self.enclosed.last().cloned().unwrap_or(line.len()..line.len());
            let before = &line[..bracket.start];
            while let Some(stop) = before[at..].find(is_stop).map(|found| at + found) {
                at = before.len() - before[stop..].trim_start_matches(is_stop).len();
                if ends_sentence(&line[start..stop], &line[stop..at], &line[at..]) {
                    return after_trailers(line, at);
                }
            }
            at = bracket.end;
            // A quotation that is a whole sentence, as in 「はい。」「いいえ。」.
            let is_whole = bracket.start == start && line[start..at].chars().nth_back(1).is_some_and(is_stop);
            let goes_on = |c: char| is_hiragana(c) || is_stop(c) || matches!(c, '、' | '，' | ',');
            if at == line.len() || (is_whole && !line[at..].trim_start().starts_with(goes_on)) {
                return after_trailers(line, at);
            }
        }
    }
}

/// Whether a run of stops ends the sentence, given the text on each side of it.
fn ends_sentence(before: &str, stops: &str, after: &str) -> bool {
    if stops.contains(['。', '｡']) {
        return true;
    }
    let (previous, next) =
        (before.chars().next_back().unwrap_or(SPACE), after.chars().next().unwrap_or(SPACE));
    let is_alphanumeric = |c| is_latin(c) || is_digit(c);
    let is_inside_ascii = stops.is_ascii() && previous.is_ascii_graphic() && !next.is_whitespace();
    match stops {
        "." | "．" => {
            let word = before.chars().rev().take(4).take_while(|&c| is_latin(c)).count();
            let is_list_number = before.chars().nth(3).is_none() && before.chars().all(is_digit);
            let is_decimal =
                is_digit(next) && (is_digit(previous) || "〇一二三四五六七八九十".contains(previous));
            let is_joined = is_alphanumeric(previous) && is_alphanumeric(next);
            let is_abbreviation = (1..if stops == "." { 4 } else { 3 }).contains(&word);
            let is_extension = stops == "." && next.is_ascii_lowercase();
            !(is_inside_ascii || is_list_number || is_decimal || is_joined || is_abbreviation || is_extension)
        }
        // An ellipsis.
        _ if stops.chars().all(|c| matches!(c, '.' | '．')) => false,
        _ => {
            let quotes =
                |rest: &str| rest.starts_with(|c| !is_hiragana(c) || matches!(c, 'い' | 'は' | 'の' | 'か'));
            let is_quoted = after.starts_with("って") || after.strip_prefix('と').is_some_and(quotes);
            !(is_inside_ascii || is_quoted || matches!(next, 'を' | '、' | '，'))
        }
    }
}

/// Extends a sentence that ends at `end` to a whole grapheme, and over stray closing brackets and emoji.
fn after_trailers(line: &str, end: usize) -> usize {
    if line[end..].starts_with(|c| matches!(c, 'ぁ'..='ゖ' | 'ァ'..='鿿')) || end == line.len() {
        return end;
    }
    let last = line[..end].char_indices().next_back().map_or(0, |(at, _)| at);
    let is_closer = |c| BRACKETS.iter().any(|(open, close)| close.contains(c) && !open.contains(c));
    let trails =
        |c| is_closer(c) || matches!(c, '。' | '！' | '？' | '♡'..='♯' | '❣'..='❤' | '✨' | '🌀'..='🫿');
    let mut graphemes = line[last..].grapheme_indices(true).skip(1);
    graphemes.find(|(_, grapheme)| !grapheme.starts_with(trails)).map_or(line.len(), |(at, _)| last + at)
}

/// The range without the graphemes of white space at its start, and perhaps at its end.
fn trimmed(line: &str, range: Range<usize>, end_too: bool) -> Range<usize> {
    let is_blank = |grapheme: &&str| grapheme.chars().all(char::is_whitespace);
    let (mut start, mut end) = (range.start, range.end);
    if line[range].starts_with(char::is_whitespace) {
        start += line[start..end].graphemes(true).take_while(is_blank).map(str::len).sum::<usize>();
    }
    if end_too && line[start..end].ends_with(char::is_whitespace) {
        end -= line[start..end].graphemes(true).rev().take_while(is_blank).map(str::len).sum::<usize>();
    }
    start..end
}

/// The length in bytes of the first piece of a text: all of it, unless it is longer than
/// [`MAX_SENTENCE_CHARS`]. Then the piece ends at the strongest boundary in its second half.
pub(super) fn first_piece(text: &str) -> usize {
    if text.len() <= MAX_SENTENCE_CHARS {
        return text.len();
    }
    let units: Vec<(usize, char)> = normalise::units(text).take(MAX_SENTENCE_CHARS + 1).collect();
    if units.len() <= MAX_SENTENCE_CHARS {
        return text.len();
    }
    let strength = |pair: &&[(usize, char)]| match (pair[0].1, pair[1].1) {
        (_, '。' | '、' | '」' | '』' | ')' | '!' | '?' | SPACE) => 0,
        ('。' | '!' | '?', _) => 6,
        ('、', _) => 5,
        (SPACE, _) => 4,
        (a, b) if is_hiragana(a) && !is_hiragana(b) => 3,
        (a, _) if !a.is_alphanumeric() => 2,
        _ => 1,
    };
    units[MAX_SENTENCE_CHARS / 2..].windows(2).max_by_key(strength).map_or(text.len(), |pair| pair[1].0)
}

#[cfg(test)]
mod tests {
    use super::{MAX_SENTENCE_CHARS, first_piece, split};

    #[test]
    fn sentences_end_where_a_reader_would_end_them() {
        for marked in [
            "雨だ。|風も強い！|本当？|はい",
            "祖母は「もう遅い。早く寝なさい。」と言った。|寝た。",
            "彼（1990年生まれ。東京出身）は『「あ。」だ。』と書いた。",
            "「はい。」|「いいえ。」|彼は黙った。",
            "円周率は3.14だ．|約３．１４である．|値は３．|次へ進む.|終わり.",
            "１．はじめに",
            "2020年に始まった．|今も続く．",
            "Ｊ．Ｋ．ローリングとMr. Smithが来た。",
            "https://example.com/a?b=1&c=2.htmlを見た。|Yahoo!ニュースとmain.rsと設定.txtを読む。",
            "本当？と聞いた。|えっ！？|とても驚いた。",
            "閉じない（括弧がある。|次の文だ。」|その次。",
            "そうか...まあいい。|楽しい！😀|また行く｡|ﾈｺ",
            "He said \"Stop! Now.\" twice.| It worked.",
        ] {
            let line = marked.replace('|', "");
            let found: Vec<&str> = split(&line).map(|range| &line[range]).collect();
            assert_eq!(found, marked.split('|').map(str::trim).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_long_sentence_is_cut_after_its_last_comma_in_reach() {
        let text = format!("{}、{}", "山の道を".repeat(200), "歩いて".repeat(200));
        assert!(text[..first_piece(&text)].ends_with("道を、"));
        assert_eq!(first_piece(&"a".repeat(5000)), MAX_SENTENCE_CHARS);
    }
}
