//! KNP's tab format, as the public treebanks use it. Each bunsetsu is one base phrase.

use super::{
    Part, Record, breaks_line, is_ordinary, push_categories, push_decimal, push_head, push_integer, visible,
};
use crate::ja::{Case, Label};

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    let id = record.id();
    out.extend(["# S-ID:", &id, " kakari:", env!("CARGO_PKG_VERSION"), " SCORE:"]);
    push_decimal(out, record.tree.score);
    // Readers keep only one line of comment.
    for pair in record.pairs.unwrap_or_default() {
        out.extend([" ", &pair.prolog]);
    }
    out.push('\n');

    let roles = record.tree.links.iter().enumerate().filter_map(|(dependent, link)| match link.label {
        Label::Case(case) => Some((link.head?, case, dependent)),
        Label::Gap(case) => Some((dependent, case, link.head?)),
        _ => None,
    });
    let mut roles: Vec<(usize, Case, usize)> = roles.collect();
    roles.sort_unstable_by(|a, b| b.cmp(a));

    for (chunk, link) in record.tree.links.iter().enumerate() {
        for marker in ["* ", "\n+ "] {
            out.push_str(marker);
            push_head(out, link.head);
            out.push(match link.label {
                Label::Coord => 'P',
                Label::Appos => 'A',
                _ => 'D',
            });
        }
        let mut separator = " ";
        while let Some((_, case, filler)) = roles.pop_if(|role| role.0 == chunk) {
            out.extend([std::mem::take(&mut separator), "<rel type=\"", case.katakana(), "\" target=\""]);
            push_attribute(out, record.sentence.bunsetsu_at(filler).head_word().surface());
            out.push_str("\" sid=\"");
            push_attribute(out, &id);
            out.push_str("\" id=\"");
            push_integer(out, filler as u64);
            out.push_str("\"/>");
        }
        out.push('\n');
        record.each_part(chunk, |part| push_part(out, part));
    }
    out.push_str("EOS\n");
}

fn push_part(out: &mut String, part: Part<'_>) {
    let word = match part {
        Part::Word(word) => word,
        Part::Space(space) => {
            (0..3).for_each(|_| push_field(out, space.encode_utf8(&mut [0; 4])));
            return out.push_str("特殊 1 空白 6 * 0 * 0 NIL\n");
        }
    };
    [word.surface(), word.reading(), word.lemma()].into_iter().for_each(|field| push_field(out, field));
    let tag = word.token.tag;
    let numbers =
        [tag.pos.major() as u8, tag.pos.subnumber(), tag.ctype.id(), tag.ctype.number_of(tag.cform)];
    for (name, number) in word.tags().into_iter().zip(numbers) {
        push_field(out, name);
        push_integer(out, number.into());
        out.push(' ');
    }
    if word.token.semantics.categories() == 0 {
        out.push_str("NIL\n");
    } else {
        out.push('"');
        push_categories(out, word);
        out.push_str("\"\n");
    }
}

/// Writes a field and the space after it, with the escapes of Juman++.
fn push_field(out: &mut String, text: &str) {
    if is_ordinary(text) {
        out.push_str(if text.is_empty() { "*" } else { text });
    } else {
        for c in text.chars().map(|c| if breaks_line(c) { visible(c) } else { c }) {
            match c {
                ' ' => out.push_str("\\␣"),
                '\t' => out.push_str("\\t"),
                _ => out.push(c),
            }
        }
    }
    out.push(' ');
}

/// Tags have no escapes, so what would end one becomes full-width, as in Juman++.
fn push_attribute(out: &mut String, text: &str) {
    out.extend(text.chars().map(|c| match c {
        '"' => '”',
        '<' => '＜',
        '>' => '＞',
        '\\' => '＼',
        _ => visible(c),
    }));
}
