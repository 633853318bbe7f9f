//! One line of CSV, as RFC 4180 quotes it.

use std::borrow::Cow;

/// The fields of a line, or `None` if a quotation is not closed where its field ends.
pub(super) fn fields(mut line: &str, separator: char) -> Option<Vec<Cow<'_, str>>> {
    let mut fields = Vec::new();
    loop {
        let rest = if let Some(quoted) = line.strip_prefix('"') {
            let mut end = quoted.find('"')?;
            while quoted[end + 1..].starts_with('"') {
                end += 2 + quoted[end + 2..].find('"')?;
            }
            fields.push(quoted[..end].replace("\"\"", "\"").into());
            &quoted[end + 1..]
        } else {
            let (field, rest) = line.split_at(line.find(separator).unwrap_or(line.len()));
            fields.push(field.into());
            rest
        };
        if rest.is_empty() {
            return Some(fields);
        }
        line = rest.strip_prefix(separator)?;
    }
}
