//! The tree as text, drawn as KNP draws it: each bunsetsu's line runs down to its head.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Record, visible};
use crate::ja::Link;

/// A deeper tree would be too wide to read, and its area would grow with the square of its length.
const MAX_DEPTH: usize = 40;
/// A wider bunsetsu juts out instead of pushing every other one to the right.
const MAX_WIDTH: usize = 120;

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    if let Some(rank) = record.rank {
        _ = writeln!(out, "#{rank}, score {:.3}", record.tree.score);
    }
    draw(record, out);
    for pair in record.pairs.unwrap_or_default() {
        out.extend(pair.plain.chars().map(visible).chain(['\n']));
    }
    out.push('\n');
}

fn draw(record: &Record<'_>, out: &mut String) {
    let links = &record.tree.links;
    let surfaces: Vec<String> =
        record.sentence.bunsetsu().map(|b| b.surface().chars().map(visible).collect()).collect();
    let mut depths = vec![0; links.len()];
    for (at, link) in links.iter().enumerate().rev() {
        depths[at] = link.head.map_or(0, |head| depths[head] + 1);
    }
    // The corners cannot show arcs that cross, as a grammar's may.
    let is_projective = |(at, link): (usize, &Link)| {
        let mut way = std::iter::successors(Some(at + 1), |&inner| links[inner].head);
        link.head.is_none_or(|head| way.any(|inner| inner == head))
    };
    if depths.iter().any(|&depth| depth > MAX_DEPTH) || !links.iter().enumerate().all(is_projective) {
        for (at, (surface, link)) in surfaces.iter().zip(links).enumerate() {
            let head = link.head.map_or_else(String::new, |head| format!(" → {head}  {}", link.label));
            _ = writeln!(out, "{at} {surface}{head}");
        }
        return;
    }

    // A bunsetsu ends two columns to the left of its head, whose last column is under its corner.
    let width =
        surfaces.iter().zip(&depths).map(|(surface, depth)| surface.width().min(MAX_WIDTH) + 2 * depth).max();
    let mut is_open = [false; MAX_DEPTH + 2];
    for ((surface, link), &depth) in surfaces.iter().zip(links).zip(&depths) {
        let indent = width.unwrap_or(0).saturating_sub(surface.width() + 2 * depth);
        _ = write!(out, "{:indent$}{surface}", "");
        is_open[depth + 1] = false;
        if depth > 0 {
            out.push_str(if std::mem::replace(&mut is_open[depth], true) { "─┤" } else { "─┐" });
            out.extend((1..depth).rev().map(|outer| if is_open[outer] { " │" } else { "  " }));
            _ = write!(out, "  {}", link.label);
        }
        out.push('\n');
    }
}
