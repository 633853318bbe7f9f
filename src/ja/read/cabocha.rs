//! The morpheme lines of the MeCab and CaboCha formats.

use super::{Reader, excerpt};
use crate::ja::csv;
use crate::ja::sentence::Given;
use crate::ja::tag::Tag;

impl Reader {
    pub(super) fn cabocha_line(&mut self, line: &str, bare: &str) -> Result<(), String> {
        let mut columns = line.split('\t');
        let (surface, features) = match (columns.next(), columns.next()) {
            (Some(surface), Some(features)) if !surface.is_empty() && features.contains(',') => {
                (if surface == "\\t" { "\t" } else { surface }, features)
            }
            _ if bare.starts_with('#') => {
                self.comment(bare);
                return Ok(());
            }
            _ => {
                return Err(format!(
                    "expected `* 0 1D`, `EOS` or a surface, a tab and its features, found {}",
                    excerpt(line)
                ));
            }
        };
        // MeCab does not quote a lemma that is itself a quotation mark.
        let fields =
            csv::fields(features, ',').unwrap_or_else(|| features.split(',').map(Into::into).collect());
        let field = |index: usize| fields.get(index).map_or("*", AsRef::as_ref);
        let word = |index| if matches!(field(index), "*" | "" | "\\t") { surface } else { field(index) };

        let juman = [0, 1, 2, 3].map(field);
        let is_juman = Tag::nearest(juman).names() == juman && (fields.len() <= 7 || field(6).contains(':'));
        let (tag, lemma, reading) = match fields.len() {
            _ if is_juman => (juman, word(4), word(5)),
            // IPADIC, and then UniDic.
            ..=9 => ([0, 1, 4, 5].map(field), word(6), word(7)),
            _ => ([0, 1, 4, 5].map(field), word(10), word(9)),
        };
        self.sentence.push_given(Given { surface, lemma, reading, tag });
        Ok(())
    }
}
