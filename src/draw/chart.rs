//! A chart as in Den's figure 7: a card of edges for each position, and pointers from the active edges to
//! the positions that they wait on. The pointers to one position share a lane.

use std::fmt::Write;

use super::Picture;
use super::svg::{self, Drawing, Hue, MARGIN};
use super::text::{Dot, wrap};

const TEXT_SIZE: usize = 13;
const NUMBER_SIZE: usize = 11;
const COLUMNS: usize = 84;
const HEADER: usize = 30;
const ROW: usize = 22;
const PADDING: usize = 12;
const GAP: usize = 16;
const LANE: usize = 14;
const HUES: [Hue; 6] = [svg::BLUE, svg::GREEN, svg::VIOLET, svg::AMBER, svg::ROSE, svg::TEAL];

pub(crate) struct Edge {
    /// In order of making, or none for a stored fact.
    pub(crate) number: Option<usize>,
    pub(crate) text: String,
    pub(crate) is_finished: bool,
    /// The position that it waits on.
    pub(crate) pointer: Option<usize>,
}

pub(crate) struct Position {
    pub(crate) name: String,
    pub(crate) edges: Vec<Edge>,
}

pub(crate) struct Chart(pub(crate) Vec<Position>);

fn hue(position: usize) -> Hue {
    HUES[position % HUES.len()]
}

fn one_line(text: &str) -> String {
    wrap(text, COLUMNS, 1).concat()
}

impl Edge {
    fn numeral(&self) -> String {
        self.number.map(|number| number.to_string()).unwrap_or_default()
    }

    /// Its number ends at `indent`.
    fn draw(&self, drawing: &mut Drawing, [indent, right]: [usize; 2], y: usize) {
        let (text, numeral) = (one_line(&self.text), self.numeral());
        drawing.add(format_args!(
            r#"<g class="edge"{}>"#,
            if self.is_finished { r#" font-weight="bold""# } else { "" }
        ));
        drawing.title(&self.text);
        drawing.text([indent - svg::width(&numeral, NUMBER_SIZE), y + 4], NUMBER_SIZE, svg::LINE, &numeral);
        drawing.text(
            [indent + PADDING, y + 4],
            TEXT_SIZE,
            if self.is_finished { svg::INK } else { svg::FAINT },
            &text,
        );
        if let Some(target) = self.pointer {
            let (x, colour) = (indent + 2 * PADDING + svg::width(&text, TEXT_SIZE), hue(target).0);
            drawing.add(format_args!(
                r#"<g class="arc" data-to="{target}"><circle cx="{x}" cy="{y}" r="3" fill="{colour}"/><path d="M{x} {y}H{right}" stroke="{colour}"/><circle cx="{right}" cy="{y}" r="2" fill="{colour}"/></g>"#
            ));
        }
        drawing.add(format_args!("</g>"));
    }
}

impl Picture for Chart {
    fn draw(&self) -> Drawing {
        let edges = || self.0.iter().flat_map(|position| &position.edges);
        let indent = MARGIN
            + PADDING
            + edges().map(|edge| svg::width(&edge.numeral(), NUMBER_SIZE)).max().unwrap_or(0);
        let texts = edges().map(|edge| &edge.text).chain(self.0.iter().map(|position| &position.name));
        let right = indent
            + 3 * PADDING
            + texts.map(|text| svg::width(&one_line(text), TEXT_SIZE)).max().unwrap_or(0);
        let mut tops = vec![MARGIN];
        for (at, position) in self.0.iter().enumerate() {
            tops.push(tops[at] + HEADER + position.edges.len().max(1) * ROW + PADDING / 2 + GAP);
        }
        let row = |position: usize, edge: usize| tops[position] + HEADER + edge * ROW + ROW / 2 + 3;

        // Each position's lane: the cards that it passes, and the heights of its two ends.
        let mut lanes: Vec<_> = (0..self.0.len()).map(|at| (at..at, [tops[at] + HEADER / 2; 2])).collect();
        for (at, position) in self.0.iter().enumerate() {
            for (y, target) in
                position.edges.iter().zip(0..).filter_map(|(edge, n)| Some((row(at, n), edge.pointer?)))
            {
                let (cards, [upper, lower]) = lanes[target].clone();
                lanes[target] =
                    (cards.start.min(at)..cards.end.max(at.max(target) + 1), [upper.min(y), lower.max(y)]);
            }
        }
        let levels = svg::levels(&lanes.iter().map(|(cards, _)| cards.clone()).collect::<Vec<_>>());
        let lane = |position: usize| right + (levels[position] + 1) * LANE;
        let width = (0..lanes.len()).map(lane).max().unwrap_or(right) + MARGIN;
        let mut drawing = Drawing { width, height: tops[self.0.len()] - GAP + MARGIN, body: String::new() };

        for (at, Position { name, edges }) in self.0.iter().enumerate() {
            let (top, colour, (cards, [upper, lower])) = (tops[at], hue(at).0, &lanes[at]);
            drawing.rounded(
                [MARGIN, top, right - MARGIN, tops[at + 1] - GAP - top],
                Hue("#cbd5e1", "white"),
                false,
            );
            drawing.add(format_args!(r#"<g class="position" data-at="{at}" font-weight="bold">"#));
            drawing.title(name);
            drawing.rounded([MARGIN, top, right - MARGIN, HEADER], hue(at), false);
            drawing.text([MARGIN + PADDING, top + 20], TEXT_SIZE, colour, &one_line(name));
            drawing.add(format_args!("</g>"));
            if !cards.is_empty() {
                let (x, y) = (lane(at), top + HEADER / 2);
                drawing.add(format_args!(
                    r#"<g class="arc" data-to="{at}"><path d="M{x} {upper}V{lower}M{x} {y}H{right}" stroke="{colour}" stroke-linecap="square"/><path d="M{right} {y}l9 -4v8z" fill="{colour}"/></g>"#
                ));
            }
            if edges.is_empty() {
                drawing.text([indent + PADDING, row(at, 0) + 4], TEXT_SIZE, svg::LINE, "no edges");
            }
            for (edge, number) in edges.iter().zip(0..) {
                edge.draw(&mut drawing, [indent, edge.pointer.map_or(right, lane)], row(at, number));
            }
        }
        drawing
    }

    fn write_dot(&self, out: &mut String) {
        out.push_str("  rankdir=LR;\n  node [shape=box, style=rounded];\n");
        for (at, Position { name, edges }) in self.0.iter().enumerate() {
            let Hue(line, fill) = hue(at);
            _ = writeln!(out, "  subgraph cluster{at} {{\n    label=\"\";\n    color=\"{line}\";");
            _ = writeln!(
                out,
                r#"    p{at} [label="{}", style=filled, fillcolor="{fill}", color="{line}"];"#,
                Dot(name)
            );
            for (row, edge) in edges.iter().enumerate() {
                let style = if edge.is_finished { "" } else { r#", style="rounded,dashed""# };
                _ = writeln!(
                    out,
                    r#"    e{at}_{row} [label="{} {}"{style}];"#,
                    edge.numeral(),
                    Dot(&edge.text)
                );
            }
            out.push_str("  }\n");
            for (row, target) in edges.iter().enumerate().filter_map(|(row, edge)| Some((row, edge.pointer?)))
            {
                _ = writeln!(out, r#"  e{at}_{row} -> p{target} [color="{}"];"#, hue(target).0);
            }
        }
    }
}
