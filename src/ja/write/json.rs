//! One JSON object for each record.

use std::fmt::Write;
use std::ops::Range;

use super::{Record, breaks_line, is_ordinary, push_decimal, push_head, push_integer};

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    let Record { sentence, tree, rank, pairs } = *record;
    out.push_str("{\"text\":");
    push_string(out, &sentence.text);
    out.push_str(",\"line\":");
    push_integer(out, sentence.line);
    if let Some(rank) = rank {
        out.push_str(",\"rank\":");
        push_integer(out, rank as u64);
    }
    out.push_str(",\"score\":");
    push_decimal(out, tree.score);
    out.push_str(if tree.optimal { ",\"optimal\":true" } else { ",\"optimal\":false" });
    if let Some(pairs) = pairs {
        out.extend([
            ",\"pairs\":[",
            &pairs.iter().map(|pair| &*pair.json).collect::<Vec<_>>().join(","),
            "]",
        ]);
    }
    out.push_str(",\"bunsetsu\":[");

    let mut counter = Counter { text: &sentence.text, bytes: 0, chars: sentence.offset };
    for (bunsetsu, link) in sentence.bunsetsu().zip(&tree.links) {
        out.push_str(if bunsetsu.index() == 0 { "{" } else { ",{" });
        counter.clone().push_span(out, bunsetsu.byte_range());
        out.push_str(",\"head\":");
        push_head(out, link.head);
        out.push_str(",\"label\":\"");
        match link.label.parts() {
            (name, Some(case)) => out.extend([name, "(", case.name(), ")"]),
            (name, None) => out.push_str(name),
        }
        out.push_str("\",\"prob\":");
        push_decimal(out, link.prob);
        out.push_str(",\"morphemes\":[");
        for (index, word) in bunsetsu.morphemes().enumerate() {
            out.push_str(if index == 0 { "{" } else { ",{" });
            counter.push_span(out, word.byte_range());
            let [pos, subpos, ctype, cform] = word.tags();
            for (key, value) in [
                (",\"lemma\":", word.lemma()),
                (",\"reading\":", word.reading()),
                (",\"pos\":", pos),
                (",\"subpos\":", subpos),
                (",\"ctype\":", ctype),
                (",\"cform\":", cform),
            ] {
                out.push_str(key);
                push_string(out, value);
            }
            out.push('}');
        }
        out.push_str("]}");
    }
    out.push_str("]}\n");
}

/// Turns rising byte offsets in the sentence into character offsets in its line.
#[derive(Clone)]
struct Counter<'a> {
    text: &'a str,
    bytes: usize,
    chars: usize,
}

impl Counter<'_> {
    fn push_span(&mut self, out: &mut String, range: Range<usize>) {
        out.push_str("\"surface\":");
        push_string(out, &self.text[range.clone()]);
        for (key, to) in [(",\"start\":", range.start), (",\"end\":", range.end)] {
            self.chars += self.text[std::mem::replace(&mut self.bytes, to)..to].chars().count();
            out.push_str(key);
            push_integer(out, self.chars as u64);
        }
    }
}

fn push_string(out: &mut String, text: &str) {
    out.push('"');
    if is_ordinary(text) {
        out.push_str(text);
    } else {
        for c in text.chars() {
            match c {
                '"' | '\\' => out.extend(['\\', c]),
                '\t' => out.push_str("\\t"),
                _ if c < ' ' || breaks_line(c) => _ = write!(out, "\\u{:04x}", c as u32),
                _ => out.push(c),
            }
        }
    }
    out.push('"');
}
