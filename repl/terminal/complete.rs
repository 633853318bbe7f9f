//! Completing the names of predicates and files.

use std::fs;

use rustyline::completion::Pair;

use super::tokens::{Kind, scan};

/// Where the word before the cursor starts, and what may replace it. `before` ends at the cursor.
pub fn complete(before: &str, predicates: &[(String, usize)]) -> (usize, Vec<Pair>) {
    match scan(before).last() {
        Some((Kind::Quoted { closed: false }, range)) => {
            let (quote, path) = before[range.clone()].split_at(1);
            (range.start + 1, files(path, quote))
        }
        // `[gra` or `consult(gra` may go on as a quoted file name.
        Some((Kind::Name, range)) if names_a_file(&before[..range.start]) => {
            let quoted = |pair: Pair| Pair { replacement: format!("'{}", pair.replacement), ..pair };
            (range.start, files(&before[range], "'").into_iter().map(quoted).collect())
        }
        Some((Kind::Name, range)) => (range.start, names(&before[range], predicates)),
        _ => (before.len(), Vec::new()),
    }
}

fn names_a_file(before: &str) -> bool {
    before.trim() == "[" || ["consult(", "ensure_loaded("].iter().any(|call| before.ends_with(call))
}

/// `predicates` is sorted.
fn names(prefix: &str, predicates: &[(String, usize)]) -> Vec<Pair> {
    let groups = predicates.chunk_by(|a, b| a.0 == b.0).filter(|group| group[0].0.starts_with(prefix));
    let pair = |group: &[(String, usize)]| {
        let name = &group[0].0;
        let arities: Vec<String> = group.iter().map(|(_, arity)| arity.to_string()).collect();
        let bracket = if group[0].1 > 0 { "(" } else { "" };
        Pair { display: format!("{name}/{}", arities.join(",")), replacement: format!("{name}{bracket}") }
    };
    groups.map(pair).collect()
}

fn files(path: &str, quote: &str) -> Vec<Pair> {
    let (folder, prefix) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder }).into_iter().flatten().flatten();
    let pair = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        if !name.starts_with(prefix)
            || prefix.is_empty() && name.starts_with('.')
            || name.contains(char::is_control)
        {
            return None;
        }
        let (shown, end) = if entry.path().is_dir() { ("/", "/") } else { ("", quote) };
        let escaped = name.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
        Some(Pair { display: format!("{name}{shown}"), replacement: format!("{folder}{escaped}{end}") })
    };
    let mut pairs: Vec<Pair> = entries.filter_map(pair).collect();
    pairs.sort_by(|a, b| a.display.cmp(&b.display));
    pairs
}
