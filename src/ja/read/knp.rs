//! The lines of the KNP format.

use std::borrow::Cow;

use super::{Reader, excerpt, unit};
use crate::ja::Case;
use crate::ja::sentence::Given;

impl Reader {
    pub(super) fn knp_line(&mut self, line: &str, bare: &str) -> Result<(), String> {
        if let Some((_, _, tags)) = unit('+', bare) {
            let chunk =
                self.annotations.last_mut().ok_or("a base phrase (`+`) comes before any bunsetsu (`*`)")?;
            chunk.phrase = Some(self.phrases);
            chunk.cases.clear();
            chunk
                .cases
                .extend(tags.split("<rel ").skip(1).filter_map(|tag| relation(tag, &self.sentence.id)));
            self.phrases += 1;
        } else if let Some((words, tag)) = morpheme(line) {
            let [surface, reading, lemma] = words.map(unescape);
            self.sentence.push_given(Given { surface: &surface, lemma: &lemma, reading: &reading, tag });
        } else if bare.starts_with('#') {
            self.comment(bare);
        } else if line.strip_prefix("@ ").and_then(morpheme).is_none() {
            // That was JUMAN's line for another analysis of the same word.
            let hint = if line.contains('\t') { " (a tab suggests the MeCab or CaboCha format)" } else { "" };
            return Err(format!(
                "expected `* 1D`, `+ 1D`, `EOS` or a morpheme of 11 fields, found {}{hint}",
                excerpt(line)
            ));
        }
        Ok(())
    }
}

/// The surface, reading and lemma of a morpheme line, and its tag.
fn morpheme(line: &str) -> Option<([&str; 3], [&str; 4])> {
    // Older tools write a space as itself, with or without a backslash.
    let (words, rest) = match line.strip_prefix("\\  \\  \\  ").or_else(|| line.strip_prefix("      ")) {
        Some(rest) => ([" "; 3], rest),
        None => {
            let mut fields = line.splitn(4, ' ');
            ([fields.next()?, fields.next()?, fields.next()?], fields.next()?)
        }
    };
    let mut fields = rest.split(' ');
    let mut name = || {
        let name = fields.next()?;
        fields.next()?.parse::<u16>().ok().map(|_| name)
    };
    let tag = [name()?, name()?, name()?, name()?];
    (!words[0].is_empty()).then_some((words, tag))
}

/// Undoes the escapes of Juman++.
fn unescape(field: &str) -> Cow<'_, str> {
    match field {
        "\\t" => "\t".into(),
        _ if field.contains("\\␣") => field.replace("\\␣", " ").into(),
        _ => field.into(),
    }
}

/// The case and filler of `type="ガ" target="彼" sid="…" id="0"/>`, if it points into this sentence.
fn relation(tag: &str, sentence_id: &str) -> Option<(Case, u32)> {
    let (name, rest) = tag.strip_prefix("type=\"")?.split_once('"')?;
    let case = Case::ALL.into_iter().find(|case| case.katakana() == name)?;
    let (sid, rest) = rest.split('>').next()?.split_once(" sid=\"")?.1.split_once("\" id=\"")?;
    let filler = rest.split_once('"')?.0.parse().ok()?;
    (sid == sentence_id).then_some((case, filler))
}
