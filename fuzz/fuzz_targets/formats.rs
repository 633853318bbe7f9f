//! Any bytes are read as text, CaboCha, KNP and a user dictionary without a panic. What is read can be
//! written in every format, and raw text loses nothing but white space.
//!
//! `cargo +nightly fuzz run formats -- -dict=fuzz/formats.dict -max_len=400`

#![no_main]

use std::sync::LazyLock;

use kakari::ja::{Format, Input, Parser, Passages, Record, Sentence, Tree};

static PARSER: LazyLock<Parser> = LazyLock::new(Parser::new);

const FORMATS: [Format; 8] = [
    Format::Tree,
    Format::Json,
    Format::Cabocha,
    Format::Knp,
    Format::Conllu,
    Format::Prolog,
    Format::Dot,
    Format::Svg,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parser = PARSER.clone();
    let _ = parser.set_user_dictionary(bytes, None);
    let (mut sentence, mut tree, mut out) = (Sentence::default(), Tree::default(), String::new());
    for input in [Input::Text, Input::Lines, Input::Cabocha, Input::Knp] {
        for passage in Passages::new(bytes, input, None).flatten() {
            if parser.read(&passage, &mut sentence).is_err() {
                continue;
            }
            parser.best_tree(&sentence, &mut tree);
            FORMATS.into_iter().for_each(|format| Record::new(&sentence, &tree).write(format, &mut out));
            let words = sentence.bunsetsu().flat_map(|bunsetsu| bunsetsu.morphemes());
            let is_visible = |c: &char| !c.is_whitespace();
            let found = words.flat_map(|word| word.surface().chars()).filter(is_visible);
            assert!(found.eq(sentence.text().chars().filter(is_visible)));
        }
    }
});
