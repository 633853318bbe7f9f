//! CaboCha's lattice format, with the features of `mecab-jumandic`.

use super::{Part, Record, breaks_line, push_categories, push_decimal, push_head, push_integer, visible};
use crate::ja::sentence::head_word;
use crate::ja::tag::{Major, Tag};

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    let is_plain = is_plain(&record.sentence.text) && is_plain(&record.sentence.strings);
    for (chunk, link) in record.tree.links.iter().enumerate() {
        let tokens = record.sentence.chunk_tokens(chunk);
        let head = head_word(tokens);
        let function =
            tokens.iter().rposition(|token| token.tag.pos.major() != Major::Special).unwrap_or(head);
        out.push_str("* ");
        push_integer(out, chunk as u64);
        out.push(' ');
        push_head(out, link.head);
        out.push_str("D ");
        push_integer(out, row(record, chunk, head));
        out.push('/');
        push_integer(out, row(record, chunk, function));
        out.push(' ');
        push_decimal(out, link.prob);
        out.push('\n');
        record.each_part(chunk, |part| push_part(out, part, is_plain));
    }
    out.push_str("EOS\n");
}

/// The row of a bunsetsu's word, counting the rows of white space before it.
fn row(record: &Record<'_>, chunk: usize, word: usize) -> u64 {
    let sentence = record.sentence;
    let leading = if chunk == 0 { &sentence.text[..sentence.chunk_span(0).start as usize] } else { "" };
    let gaps = sentence.chunks[chunk].range().take(word).map(|token| record.gap_after(token));
    (word + gaps.chain([leading]).filter(|gap| !gap.is_empty()).map(|gap| gap.chars().count()).sum::<usize>())
        as u64
}

/// Whether a text certainly has nothing to escape or quote.
fn is_plain(text: &str) -> bool {
    !text
        .bytes()
        .fold(false, |found, b| found | (b < b' ') | (b == b',') | (b == b'"') | (b == 0xc2) | (b == 0xe2))
}

#[inline]
fn push_part(out: &mut String, part: Part<'_>, is_plain: bool) {
    match part {
        Part::Word(word) => {
            if is_plain {
                out.push_str(word.surface())
            } else {
                push_text(out, word.surface())
            }
            out.push('\t');
            let tag = word.token.tag;
            if !word.token.foreign_tag.range().is_empty() {
                for name in word.tags() {
                    push_field(out, name);
                    out.push(',');
                }
            } else if tag == Tag::plain(tag.pos) {
                out.push_str(tag.pos.plain_csv());
            } else {
                out.extend(tag.names().into_iter().flat_map(|name| [name, ","]));
            }
            for field in [word.lemma(), word.reading()] {
                if is_plain {
                    out.push_str(field)
                } else {
                    push_field(out, field)
                }
                out.push(',');
            }
            if word.token.semantics.categories() == 0 { out.push('*') } else { push_categories(out, word) }
        }
        Part::Space(space) => {
            let mut text = String::new();
            push_text(&mut text, space.encode_utf8(&mut [0; 4]));
            out.extend([&text, "\t特殊,空白,*,*,", &text, ",", &text, ",*"]);
        }
    }
    out.push('\n');
}

fn push_text(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '\t' => out.push_str("\\t"),
            _ => out.push(if breaks_line(c) { visible(c) } else { c }),
        }
    }
}

fn push_field(out: &mut String, text: &str) {
    if text.contains([',', '"']) {
        push_text(out, &format!("\"{}\"", text.replace('"', "\"\"")));
    } else {
        push_text(out, text);
    }
}
