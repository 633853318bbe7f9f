//! Reading what other tools write, and writing for them.

use kakari::Engine;
use kakari::ja::{Format, Input};
use unicode_width::UnicodeWidthStr;

use crate::{cut, parse, written};

fn heads(text: &str, input: Input) -> (String, Vec<Option<usize>>) {
    let (sentence, tree) = parse(text.as_bytes(), input).unwrap().remove(0);
    (cut(&sentence), tree.links.iter().map(|link| link.head).collect())
}

#[test]
fn given_bunsetsu_are_kept_and_given_heads_ignored() {
    let knp = "\
# S-ID:a-1
* 1D
+ 1D
彼 かれ 彼 名詞 6 普通名詞 1 * 0 * 0 NIL
は は は 助詞 9 副助詞 2 * 0 * 0 NIL
* 7P <体言>
その その その 指示詞 7 連体詞形態指示詞 2 * 0 * 0
本 ほん 本 名詞 6 普通名詞 1 * 0 * 0 \"代表表記:本/ほん\" <漢字>
@ 本 もと 本 名詞 6 普通名詞 1 * 0 * 0 NIL
を を を 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
読む よむ 読む 動詞 2 * 0 子音動詞マ行 9 基本形 2 NIL
EOS
";
    assert_eq!(heads(knp, Input::Knp), ("彼/は|その/本/を|読む".to_owned(), vec![Some(2), Some(2), None]));
    assert!(written(&parse(knp.as_bytes(), Input::Knp).unwrap(), Format::Knp).starts_with("# S-ID:a-1 "));
}

#[test]
fn morphemes_of_another_dictionary_are_kept_and_still_parsed() {
    let ipadic = "\
彼\t名詞,代名詞,一般,*,*,*,彼,カレ,カレ
は\t助詞,係助詞,*,*,*,*,は,ハ,ワ
本\t名詞,一般,*,*,*,*,本,ホン,ホン
を\t助詞,格助詞,一般,*,*,*,を,ヲ,ヲ
読ん\t動詞,自立,*,*,五段・マ行,連用タ接続,読む,ヨン,ヨン
だ\t助動詞,*,*,*,特殊・タ,基本形,だ,ダ,ダ
EOS
";
    assert_eq!(
        heads(ipadic, Input::Cabocha),
        ("彼/は|本/を|読ん/だ".to_owned(), vec![Some(2), Some(2), None])
    );
    let (sentence, _) = parse(ipadic.as_bytes(), Input::Cabocha).unwrap().remove(0);
    let verb = sentence.bunsetsu().last().unwrap().head_word();
    assert_eq!([verb.lemma(), verb.subpos(), verb.ctype()], ["読む", "自立", "五段・マ行"]);
}

#[test]
fn malformed_input_is_named_by_line() {
    let word = "雨\t名詞,普通名詞,*,*,雨,あめ,*\n";
    for (text, line, cause) in [
        (format!("{word}EOS\n{word}"), 3, "no `EOS`"),
        (format!("{word}雨だ\nEOS\n"), 2, "雨だ"),
        (format!("* 0 1D\n* 1 -1D\n{word}EOS\n"), 2, "no morphemes"),
        (format!("{word}* 0 -1D\n{word}EOS\n"), 2, "before the first bunsetsu"),
    ] {
        let error = parse(text.as_bytes(), Input::Cabocha).unwrap_err();
        assert!(error.line == line && error.cause.contains(cause), "{error}");
    }
}

#[test]
fn the_drawing_lines_up_whatever_the_widths() {
    let parses = parse("姉はﾍﾞﾗﾝﾀﾞでGreen Lineの😀写真を撮った。".as_bytes(), Input::Text).unwrap();
    let (drawing, links) = (written(&parses, Format::Tree), &parses[0].1.links);
    let rows: Vec<&str> = drawing.lines().collect();
    let text_end = |row: &str| row.split('─').next().unwrap().width();
    for (at, link) in links.iter().enumerate() {
        let Some(head) = link.head else { continue };
        assert_eq!(text_end(rows[at]) + 2, text_end(rows[head]), "{drawing}");
        assert_eq!(rows[at].width() - link.label.to_string().len(), text_end(rows[links.len() - 1]) + 2);
    }
}

#[test]
fn the_prolog_format_holds_the_terms_of_ja_parse() {
    let facts = written(&parse("彼は'\\'と\t\u{7}書いた。".as_bytes(), Input::Text).unwrap(), Format::Prolog);
    let mut engine = Engine::new();
    engine.set_parser(crate::parser());
    engine.consult_str("parses.pl", &facts).unwrap();
    let same = "parse(1, Text, Bs, Tree, S), once(ja_parse(Text, Bs, Again, S2)), abs(S - S2) < 0.001,
                forall(member(arc(D, H, L, _), Tree), memberchk(arc(D, H, L, _), Again))";
    assert!(engine.once(same).unwrap().is_some());
}

#[test]
fn markup_and_terminal_escapes_stay_text() {
    let parses = parse("<b>\"&\u{1b}[2Jと書いた。".as_bytes(), Input::Text).unwrap();
    let svg = written(&parses, Format::Svg);
    assert!(svg.contains("&lt;") && svg.contains("&amp;") && !svg.contains("<b>"));
    assert!(
        [Format::Tree, Format::Svg, Format::Dot].iter().all(|&f| !written(&parses, f).contains('\u{1b}'))
    );
}
