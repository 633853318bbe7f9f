//! The analyser, and the user's dictionary.

use kakari::ja::{Parser, Sentence};

use crate::{cut, parser};

fn analyse(parser: &mut Parser, text: &str) -> Sentence {
    let mut sentence = Sentence::default();
    parser.analyse(text, &mut sentence);
    sentence
}

fn words(parser: &mut Parser, text: &str) -> Vec<String> {
    let sentence = analyse(parser, text);
    let words = sentence.bunsetsu().flat_map(|bunsetsu| bunsetsu.morphemes());
    words
        .map(|word| format!("{} {} {} {}", word.lemma(), word.reading(), word.subpos(), word.cform()))
        .collect()
}

#[test]
fn variant_spellings_get_the_plain_analysis() {
    let mut parser = parser();
    let plain = words(&mut parser, "ベランダでピーマンを3個育てた");
    assert_eq!(plain.last().unwrap(), "育てる そだてた * タ形");
    for text in [
        "ﾍﾞﾗﾝﾀﾞでﾋﾟｰﾏﾝを３個育てた",
        "ヘ\u{3099}ランタ\u{3099}て\u{3099}ヒ\u{309a}ーマンを3個育てた",
        " ベランダ で\tピーマン\u{3000}を 3 個 育てた ",
    ] {
        assert_eq!(words(&mut parser, text), plain, "{text}");
    }
}

#[test]
fn numbers_and_addresses_are_single_words() {
    let mut parser = parser();
    for (text, expected) in [
        ("1,234.5円を払う", "1,234.5/円/を|払う"),
        ("3万5000人が10:30に来た", "3万5000/人/が|10:30/に|来た"),
        ("https://example.com/a?b=1を開く。", "https://example.com/a?b=1/を|開く/。"),
        ("a.b@example.orgに送る", "a.b@example.org/に|送る"),
    ] {
        assert_eq!(cut(&analyse(&mut parser, text)), expected);
    }
}

#[test]
fn the_head_word_passes_over_light_verbs_and_punctuation() {
    let sentence = analyse(&mut parser(), "「図書館」では、数学を勉強しました。");
    let found: Vec<_> =
        sentence.bunsetsu().map(|b| (b.lemma(), b.particle().map(|word| word.lemma()))).collect();
    assert_eq!(found[1..], [("数学", Some("を")), ("勉強", None)]);
    assert_eq!(found[0].1, Some("は"));
}

#[test]
fn a_users_words_are_found_and_conjugate() {
    let mut parser = parser();
    let csv = "君の名は,きみのなは\nググる,ググる,動詞\n京都,きょうと,地名\n";
    parser.set_user_dictionary(csv.as_bytes(), None).unwrap();
    let found = words(&mut parser, "君の名はをググった");
    assert_eq!(found, ["君の名は きみのなは 固有名詞 *", "を を 格助詞 *", "ググる ぐぐった * タ形"]);
    assert_eq!(cut(&analyse(&mut parser, "東京都に住む")), "東京/都/に|住む");
}

#[test]
fn a_dictionary_may_be_saved_as_spreadsheets_save_it() {
    let plain = "すもももも,スモモモモ,人名\n";
    let shift_jis = encoding_rs::SHIFT_JIS.encode(plain).0.into_owned();
    let others = [
        "\u{feff}# names\r\n\r\n\"すもももも\", スモモモモ ,名詞-人名,,\r\n",
        "sep=;\nid;surface;note;pos\n1;すもももも;a, b\tc;人名\n",
        "品詞\t表記\n人名\tすもももも",
        "surface;reading;pos\nすもももも;ｽﾓﾓﾓﾓ;人名\n",
    ];
    for csv in [plain.as_bytes(), &shift_jis].into_iter().chain(others.map(str::as_bytes)) {
        let mut parser = parser();
        parser.set_user_dictionary(csv, None).unwrap();
        assert_eq!(words(&mut parser, "すももももが来た")[0], "すもももも すもももも 人名 *");
    }
}

#[test]
fn a_mistake_in_a_dictionary_is_named_by_line() {
    for (line, cause) in [
        ("猫,ねこ,ねこ", "part of speech"),
        ("猫,1285,1285,5000,名詞,一般,*,*", "fields"),
        ("\"猫,ねこ", "quotation"),
        (",ねこ", "characters"),
        ("猫\tx,ねこ", "tab"),
        ("reading,pos", "no column `surface`"),
        ("猫,ねこ,動詞", "dictionary form"),
        ("猫,ねこ,名詞,,,獣", "category"),
    ] {
        let error = parser().set_user_dictionary(format!("犬,いぬ\n{line}\n").as_bytes(), None).unwrap_err();
        assert!(error.line == 2 && error.cause.contains(cause), "{error}");
    }
}

#[test]
fn an_emoji_after_a_predicate_ends_its_bunsetsu() {
    assert_eq!(cut(&analyse(&mut parser(), "楽しかった😀😀明日も行く")), "楽しかった/😀/😀|明日/も|行く");
}
