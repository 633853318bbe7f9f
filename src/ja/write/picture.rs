//! The tree as a Graphviz graph, and as an SVG picture with arcs above the text.

use super::Record;
use crate::draw::{self, Arc, Dependencies, Picture};

fn picture(record: &Record<'_>) -> Dependencies {
    let arcs = record.tree.links.iter().enumerate().filter_map(|(dependent, link)| {
        Some(Arc { dependent, head: link.head?, label: link.label.to_string(), is_chosen: true })
    });
    let words = record.sentence.bunsetsu().map(|bunsetsu| bunsetsu.surface().to_owned());
    Dependencies { words: words.collect(), arcs: arcs.collect() }
}

pub(super) fn write_dot(record: &Record<'_>, out: &mut String) {
    let pairs: Vec<&str> = record.pairs.into_iter().flatten().map(|pair| &*pair.plain).collect();
    draw::write_graph(&record.id(), &pairs, &picture(record), out);
}

/// One `<svg>` document on one line.
pub(super) fn write_svg(record: &Record<'_>, out: &mut String) {
    picture(record).draw().write(out);
}
