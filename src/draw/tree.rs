//! A proof or a parse, with its root at the top.

use std::fmt::Write;

use super::Picture;
use super::svg::{self, Drawing, Hue, MARGIN};
use super::text::{Dot, wrap};

const LABEL_SIZE: usize = 14;
const NOTE_SIZE: usize = 12;
const LINE_HEIGHT: usize = 18;
const LABEL_COLUMNS: usize = 26;
const LABEL_LINES: usize = 4;
const PADDING: usize = 10;
/// Between neighbours, and between a parent and its children.
const GAP: usize = 14;
const DROP: usize = 36;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Proved by a rule, or made from parts.
    Derived,
    /// A fact, a built-in or a word.
    Known,
    Assumed,
    /// A hypothesis that is paid for elsewhere.
    Merged,
    Invalid,
}

impl Kind {
    /// With whether its outline is dashed.
    fn style(self) -> (Hue, bool) {
        match self {
            Kind::Derived => (svg::BLUE, false),
            Kind::Known => (svg::GREEN, false),
            Kind::Assumed => (svg::AMBER, false),
            Kind::Merged => (svg::AMBER, true),
            Kind::Invalid => (svg::GREY, true),
        }
    }
}

pub(crate) struct Node {
    /// An earlier node, or none for a root.
    pub(crate) parent: Option<usize>,
    pub(crate) kind: Kind,
    pub(crate) label: String,
    /// Smaller text below the label, if it is not empty.
    pub(crate) note: String,
}

/// One tree or several, in prefix order.
pub(crate) struct Tree(pub(crate) Vec<Node>);

/// A node's lines of text, and its box.
struct Shape {
    lines: Vec<(String, usize)>,
    width: usize,
    height: usize,
    depth: usize,
    middle: usize,
}

impl Shape {
    fn of(node: &Node, depth: usize) -> Shape {
        let label = wrap(&node.label, LABEL_COLUMNS, LABEL_LINES).into_iter().map(|line| (line, LABEL_SIZE));
        let note = wrap(&node.note, LABEL_COLUMNS, 2).into_iter().map(|line| (line, NOTE_SIZE));
        let lines: Vec<_> = label.chain(note).collect();
        let widest = lines.iter().map(|(line, size)| svg::width(line, *size)).max().unwrap_or(0);
        let height = lines.len().max(1) * LINE_HEIGHT + PADDING + 2;
        Shape { lines, width: widest.next_multiple_of(2) + 2 * PADDING, height, depth, middle: 0 }
    }
}

impl Tree {
    /// Gives each subtree a strip of its own, and returns the whole width. page.js does the same after folding.
    fn spread(&self, shapes: &mut [Shape]) -> usize {
        let mut below = vec![0; shapes.len()];
        for (at, node) in self.0.iter().enumerate().rev() {
            let strip = below[at].max(shapes[at].width + GAP);
            node.parent.inspect(|&parent| below[parent] += strip);
        }
        // Where each node's next child starts, and where the next root does.
        let (mut next, mut end) = (vec![0; shapes.len()], MARGIN - GAP / 2);
        for (at, node) in self.0.iter().enumerate() {
            let (strip, start) =
                (below[at].max(shapes[at].width + GAP), node.parent.map_or(&mut end, |p| &mut next[p]));
            let left = std::mem::replace(start, *start + strip);
            (shapes[at].middle, next[at]) = (left + strip / 2, left + (strip - below[at]) / 2);
        }
        end + MARGIN - GAP / 2
    }
}

impl Picture for Tree {
    fn draw(&self) -> Drawing {
        let (mut shapes, mut rows) = (Vec::<Shape>::new(), Vec::<usize>::new());
        for node in &self.0 {
            let shape = Shape::of(node, node.parent.map_or(0, |parent| shapes[parent].depth + 1));
            rows.resize(rows.len().max(shape.depth + 1), 0);
            rows[shape.depth] = rows[shape.depth].max(shape.height);
            shapes.push(shape);
        }
        let mut tops = vec![MARGIN];
        rows.iter().enumerate().for_each(|(depth, row)| tops.push(tops[depth] + row + DROP));
        let height = (tops[rows.len()] + MARGIN).saturating_sub(DROP);
        let mut drawing = Drawing { width: self.spread(&mut shapes), height, body: String::new() };

        for (node, shape) in self.0.iter().zip(&shapes) {
            let (left, top, (hue, dashed)) =
                (shape.middle - shape.width / 2, tops[shape.depth], node.kind.style());
            if let Some(parent) = node.parent.map(|parent| &shapes[parent]) {
                let (from, start, turn, to) =
                    (parent.middle, tops[parent.depth] + parent.height, top - DROP / 2, shape.middle);
                drawing.add(format_args!(
                    r#"<path d="M{from} {start} V{turn} H{to} V{top}" fill="none" stroke="{}"/>"#,
                    svg::LINE
                ));
            }
            let parent = node.parent.map(|parent| format!(r#" data-parent="{parent}""#)).unwrap_or_default();
            drawing.add(format_args!(r#"<g class="node"{parent}>"#));
            drawing.title(format!("{} {}", node.label, node.note).trim_end());
            drawing.rounded([left, top, shape.width, shape.height], hue, dashed);
            for ((line, size), row) in shape.lines.iter().zip(1..) {
                let colour = if *size == NOTE_SIZE { hue.0 } else { svg::INK };
                drawing.centred([shape.middle, top + row * LINE_HEIGHT + 2], *size, colour, line);
            }
            drawing.add(format_args!("</g>"));
        }
        drawing
    }

    fn write_dot(&self, out: &mut String) {
        out.push_str("  ordering=out;\n  node [shape=box];\n  edge [dir=none];\n");
        for (at, Node { parent, kind, label, note }) in self.0.iter().enumerate() {
            let ((Hue(line, fill), dashed), gap) = (kind.style(), if note.is_empty() { "" } else { "\\n" });
            _ = writeln!(
                out,
                r#"  n{at} [label="{}{gap}{}", style="rounded,filled{}", color="{line}", fillcolor="{fill}"];"#,
                Dot(label),
                Dot(note),
                if dashed { ",dashed" } else { "" }
            );
            parent.inspect(|parent| _ = writeln!(out, "  n{parent} -> n{at};"));
        }
    }
}
