//! Users' text in a picture: escaped, and cut to fit.

use std::fmt::{self, Write};

use unicode_width::UnicodeWidthChar;

/// Graphviz cannot lay out a very wide node, so long text is folded.
const DOT_LINE_CHARS: usize = 200;

/// The character that stands for `c` in a picture or on one line: controls get their visible symbols.
pub(crate) fn visible(c: char) -> char {
    match c {
        '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => ' ',
        '\0'..='\u{1f}' => char::from_u32(0x2400 + c as u32).unwrap_or(c),
        '\u{7f}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    }
}

/// Displays text as the content of an XML or HTML element.
pub(super) struct Xml<'a>(pub(super) &'a str);

impl fmt::Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().map(visible).try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            _ => f.write_char(c),
        })
    }
}

/// Displays text as the inside of a quoted DOT label, which reads backslash escapes and HTML entities.
pub(crate) struct Dot<'a>(pub(crate) &'a str);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (count, c) in self.0.chars().map(visible).enumerate() {
            if count > 0 && count.is_multiple_of(DOT_LINE_CHARS) {
                f.write_str("\\n\" + \"")?;
            }
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '&' => f.write_str("&amp;")?,
                _ => f.write_char(c)?,
            }
        }
        Ok(())
    }
}

fn char_columns(c: char) -> usize {
    visible(c).width().unwrap_or(1)
}

pub(super) fn columns(text: &str) -> usize {
    text.chars().map(char_columns).sum()
}

/// At most `count` lines of about `width` columns, broken after a comma or a space if one is near. Text
/// that is left over gives way to an ellipsis.
pub(super) fn wrap(text: &str, width: usize, count: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text);
    while !rest.is_empty() && lines.len() < count {
        let mut used = 0;
        let overflows = |c: char| {
            used += char_columns(c);
            used > width
        };
        let end = rest.find(overflows).map_or(rest.len(), |end| {
            rest[..end].rfind([',', ' ']).filter(|&at| at > end / 2).map_or(end, |at| at + 1)
        });
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start_matches(' ');
    }
    if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
        last.push('…');
    }
    lines
}
