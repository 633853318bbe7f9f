//! `parse(Line, Text, Bunsetsu, Tree, Score).` for each record, in the terms of `ja_parse/4`.

use std::fmt::Write;

use super::{Record, breaks_line, push_decimal};

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    _ = write!(out, "parse({},", record.sentence.line);
    push_atom(out, &record.sentence.text);
    out.push(',');
    push_list(out, record.sentence.bunsetsu(), |out, bunsetsu| {
        _ = write!(out, "bunsetsu({},", bunsetsu.index());
        push_atom(out, bunsetsu.surface());
        out.push(',');
        push_list(out, bunsetsu.morphemes(), |out, word| {
            out.push_str("morpheme(");
            for field in [word.surface(), word.lemma(), word.reading()].into_iter().chain(word.tags()) {
                push_atom(out, field);
                out.push(',');
            }
            push_list(out, word.categories(), push_atom);
            out.push(')');
        });
        out.push(')');
    });
    out.push(',');
    let arcs = record.tree.links.iter().enumerate().filter_map(|(at, link)| Some((at, link.head?, link)));
    push_list(out, arcs, |out, (dependent, head, link)| {
        _ = write!(out, "arc({dependent},{head},{},", link.label);
        push_decimal(out, link.prob.max(f64::MIN_POSITIVE).ln());
        out.push(')');
    });
    out.push(',');
    push_decimal(out, record.tree.score);
    out.push_str(").\n");
    if let Some(pairs) = record.pairs {
        _ = write!(out, "pairs({},", record.sentence.line);
        push_list(out, pairs.iter(), |out, pair| out.push_str(&pair.prolog));
        out.push_str(").\n");
    }
}

fn push_list<T>(out: &mut String, items: impl Iterator<Item = T>, mut push: impl FnMut(&mut String, T)) {
    out.push('[');
    for (index, item) in items.enumerate() {
        out.push_str(if index == 0 { "" } else { "," });
        push(out, item);
    }
    out.push(']');
}

/// Every atom is quoted, since Prolog systems differ over which letters may start one.
fn push_atom(out: &mut String, text: &str) {
    out.push('\'');
    for c in text.chars() {
        match c {
            '\'' | '\\' => out.extend(['\\', c]),
            _ if c.is_control() || breaks_line(c) => _ = write!(out, "\\x{:X}\\", c as u32),
            _ => out.push(c),
        }
    }
    out.push('\'');
}
