//! What must hold for any input at all.

use std::collections::HashSet;

use kakari::ja::{Encoding, Format, Input, MAX_SENTENCE_CHARS, Sentence, Tree};
use proptest::prelude::{Strategy, any, prop, prop_oneof, proptest};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use unicode_segmentation::UnicodeSegmentation;

use crate::{parse, parse_as, written};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "彼は", "本を", "読んだ", "東京都", "ﾍﾞﾗﾝﾀﾞ", "ﾞ", "か\u{3099}", "\u{301}", "葛\u{e0100}", "👨‍👩‍👧", "🇯🇵", "🇯", "1️⃣",
    "\u{200d}", "\u{200b}", "\u{600}", "한", "\u{1100}", "\u{1161}", "。", "、", "！", "?", ".", "．", "「", "」", "(", "\"", " ",
    "\u{3000}", "\t", "\u{2028}", "\u{85}", "\u{b}", "3.14", "二千", "3分の", "10:", "abc", "https://", "a@b", "EOS",
    "* 0 1D", "#", "+", "@", "\\", "\\t", ",", "'", "<", "&", "\0", "\u{1b}", "ーー", "する",
];

fn line() -> impl Strategy<Value = String> {
    let piece = prop_oneof![6 => prop::sample::select(PIECES).prop_map(str::to_owned), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..24)
        .prop_map(|pieces| pieces.concat().replace(['\n', '\r', '\u{feff}'], ""))
}

fn parse_utf8(text: &str, input: Input) -> Vec<(Sentence, Tree)> {
    parse_as(text.as_bytes(), input, Some(Encoding::Utf8)).unwrap()
}

fn visible(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace()).collect()
}

/// Checks the JSON records of a line against the line itself.
fn assert_faithful(line: &str, parses: &[(Sentence, Tree)]) {
    let chars: Vec<char> = line.chars().collect();
    let lengths = line.graphemes(true).map(|grapheme| grapheme.chars().count());
    let boundaries: HashSet<usize> =
        lengths.scan(0, |at, length| Some(*at + length).inspect(|&end| *at = end)).collect();
    let (mut found, mut end_so_far) = (String::new(), 0);
    for record in written(parses, Format::Json).lines() {
        let record: Value = serde_json::from_str(record).unwrap();
        let bunsetsu = record["bunsetsu"].as_array().unwrap();
        for (index, each) in bunsetsu.iter().enumerate() {
            let head = each["head"].as_i64().unwrap();
            let is_last = index + 1 == bunsetsu.len();
            assert!(if is_last {
                head == -1
            } else {
                (index as i64 + 1..bunsetsu.len() as i64).contains(&head)
            });
            let morphemes = each["morphemes"].as_array().unwrap();
            for (unit, is_word) in morphemes.iter().map(|word| (word, true)).chain([(each, false)]) {
                let [start, end] = ["start", "end"].map(|key| unit[key].as_u64().unwrap() as usize);
                assert_eq!(chars[start..end].iter().collect::<String>(), unit["surface"]);
                assert!((start == 0 || boundaries.contains(&start)) && boundaries.contains(&end), "{unit}");
                if is_word {
                    assert!(std::mem::replace(&mut end_so_far, end) <= start && start < end);
                    found.extend(&chars[start..end]);
                }
            }
        }
    }
    assert_eq!(visible(&found), visible(line));
}

fn config(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::with_cases(cases) }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn any_text_is_covered_by_whole_graphemes_in_one_tree(line in line()) {
        for input in [Input::Text, Input::Lines] {
            assert_faithful(&line, &parse_utf8(&line, input));
        }
    }

    #[test]
    fn what_is_written_reads_back_with_its_text_and_bunsetsu(line in line()) {
        // These end a line for some readers, so the formats replace them.
        let line = line.replace(['\u{1c}', '\u{1d}', '\u{1e}'], "");
        let surfaces = |parses: &[(Sentence, Tree)]| -> Vec<Vec<String>> {
            parses.iter().map(|(sentence, _)| sentence.bunsetsu().map(|b| visible(b.surface())).collect()).collect()
        };
        let parses = parse_utf8(&line, Input::Text);
        for (format, input) in [(Format::Knp, Input::Knp), (Format::Cabocha, Input::Cabocha)] {
            assert_eq!(surfaces(&parse_utf8(&written(&parses, format), input)), surfaces(&parses));
        }
    }

    #[test]
    fn damaged_input_is_read_or_refused_by_line(
        format in prop::sample::select(&[Format::Knp, Format::Cabocha][..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, prop::sample::select(PIECES)), 1..4),
    ) {
        let mut bytes = written(&parse("母が 買った本を読んだ。雨だ。".as_bytes(), Input::Text).unwrap(), format).into_bytes();
        for (at, length, piece) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), piece.bytes());
        }
        for input in [Input::Knp, Input::Cabocha] {
            match parse(&bytes, input) {
                Ok(parses) => assert!(parses.iter().all(|(s, tree)| s.bunsetsu().len() == tree.links.len())),
                Err(error) => assert!((1..=bytes.split(|&byte| byte == b'\n').count()).contains(&(error.line as usize))),
            }
        }
    }
}

#[test]
fn a_line_past_the_limit_loses_nothing() {
    for unit in ["山の道を歩いて", "ア", "a", "9", "一", "「", "👨‍👩‍👧", "あ、", "a@"]
    {
        let line = unit.repeat(2 * MAX_SENTENCE_CHARS / unit.graphemes(true).count() + 1);
        let pieces = parse_utf8(&line, Input::Text);
        assert!(
            pieces.iter().all(|(sentence, _)| sentence.text().graphemes(true).count() <= MAX_SENTENCE_CHARS)
        );
        assert_faithful(&line, &pieces);

        let whole = parse_utf8(&line, Input::Lines);
        assert_eq!(whole.len(), 1);
        assert_faithful(&line, &whole);
    }
}
