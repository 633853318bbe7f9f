//! The tree as a Graphviz graph, and as an SVG picture with arcs above the text.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Record, visible};

/// Graphviz cannot lay out a very wide node, so a long surface is folded.
const DOT_LINE_CHARS: usize = 200;

pub(super) fn write_dot(record: &Record<'_>, out: &mut String) {
    out.push_str("digraph \"");
    push_dot(out, &record.id());
    out.push_str("\" {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    for (bunsetsu, link) in record.sentence.bunsetsu().zip(&record.tree.links) {
        _ = write!(out, "  b{} [label=\"", bunsetsu.index());
        push_dot(out, bunsetsu.surface());
        out.push_str("\"];\n");
        if let Some(head) = link.head {
            _ = writeln!(out, "  b{} -> b{head} [label=\"{}\"];", bunsetsu.index(), link.label);
        }
    }
    if let Some(pairs) = record.pairs {
        out.push_str("  label=\"");
        for pair in pairs {
            push_dot(out, &pair.plain);
            out.push_str("\\n");
        }
        out.push_str("\";\n");
    }
    out.push_str("}\n");
}

/// A label reads backslash escapes and HTML entities.
fn push_dot(out: &mut String, text: &str) {
    for (count, c) in text.chars().map(visible).enumerate() {
        if count > 0 && count.is_multiple_of(DOT_LINE_CHARS) {
            out.push_str("\\n\" + \"");
        }
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '&' => out.push_str("&amp;"),
            _ => out.push(c),
        }
    }
}

/// The sizes of the picture, in pixels.
const COLUMN: usize = 9;
const MIN_BOX: usize = 64;
const MARGIN: usize = 12;
const LEVEL: usize = 26;
const BOX_HEIGHT: usize = 32;

/// One `<svg>` document on one line.
pub(super) fn write_svg(record: &Record<'_>, out: &mut String) {
    let links = &record.tree.links;
    let surfaces: Vec<String> =
        record.sentence.bunsetsu().map(|b| b.surface().chars().map(visible).collect()).collect();
    let mut edges = vec![MARGIN];
    for surface in &surfaces {
        edges.push(edges[edges.len() - 1] + (surface.width() * COLUMN + MARGIN).max(MIN_BOX) + MARGIN);
    }
    let middle = |at: usize| (edges[at] + edges[at + 1] - MARGIN) / 2;
    // An arc is one level above the highest under it, which are on the way from the next bunsetsu to its head.
    let mut levels = vec![0; links.len()];
    for (at, link) in links.iter().enumerate().rev() {
        let Some(head) = link.head else { continue };
        let way =
            std::iter::successors(Some(at + 1), |&inner| links[inner].head).take_while(|&inner| inner < head);
        levels[at] = way.map(|inner| levels[inner]).max().unwrap_or(0) + 1;
    }

    let top = MARGIN + LEVEL * levels.iter().max().unwrap_or(&0) + MARGIN / 2;
    let (width, height) = (edges[edges.len() - 1], top + BOX_HEIGHT + MARGIN);
    _ = write!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" text-anchor=\"middle\">\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    );
    for (at, (surface, link)) in surfaces.iter().zip(links).enumerate() {
        let (x, box_width) = (edges[at], edges[at + 1] - edges[at] - MARGIN);
        let surface = surface.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        _ = write!(
            out,
            "<rect x=\"{x}\" y=\"{top}\" width=\"{box_width}\" height=\"{BOX_HEIGHT}\" rx=\"6\" fill=\"#eef2f7\"/>\
             <text x=\"{}\" y=\"{}\" font-size=\"17\" xml:space=\"preserve\">{surface}</text>",
            middle(at),
            top + 22
        );
        if let Some(head) = link.head {
            let (from, to, y) =
                (middle(at) + MARGIN / 2, middle(head) - MARGIN / 2, top - LEVEL * levels[at]);
            _ = write!(
                out,
                "<path d=\"M{from} {top}V{y}H{to}V{top}m-3 -7l3 7l3 -7\" fill=\"none\" stroke=\"#456\"/>\
                 <text x=\"{}\" y=\"{}\" font-size=\"12\" fill=\"#456\">{}</text>",
                (from + to) / 2,
                y - 4,
                link.label
            );
        }
    }
    out.push_str("</svg>\n");
}
