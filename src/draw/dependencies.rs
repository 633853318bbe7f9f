//! Words in a row, with the chosen tree's arcs above them and the other candidates below.

use std::fmt::Write;

use super::Picture;
use super::svg::{self, Drawing, Hue, MARGIN};
use super::text::Dot;

const WORD_SIZE: usize = 17;
const LABEL_SIZE: usize = 12;
const BOX_HEIGHT: usize = 36;
const MIN_BOX: usize = 52;
const GAP: usize = 12;
const LEVEL: usize = 26;
/// How far from the middle of a word its arcs leave and arrive, and the radius of their corners.
const FOOT: usize = 9;
const CORNER: usize = 8;

pub(crate) struct Arc {
    pub(crate) dependent: usize,
    /// To the right of the dependent.
    pub(crate) head: usize,
    pub(crate) label: String,
    pub(crate) is_chosen: bool,
}

pub(crate) struct Dependencies {
    pub(crate) words: Vec<String>,
    pub(crate) arcs: Vec<Arc>,
}

impl Arc {
    fn colour(&self) -> &'static str {
        match self.label.split(['(', ' ']).next() {
            _ if !self.is_chosen => svg::FAINT,
            Some("case") => svg::BLUE.0,
            Some("gap") => svg::VIOLET.0,
            Some("coord" | "appos") => svg::GREEN.0,
            _ => svg::INK,
        }
    }

    /// From the dependent's middle to the head's. It leaves the words at `base`, and runs along `y`.
    fn draw(&self, drawing: &mut Drawing, [from, to]: [usize; 2], base: usize, y: usize) {
        let (Arc { dependent, head, .. }, colour, from, to) = (self, self.colour(), from + FOOT, to - FOOT);
        let (class, bend, tip, line) = if self.is_chosen {
            ("arc chosen", y + CORNER, -8, r#"stroke-width="1.5""#)
        } else {
            ("arc", y - CORNER, 8, r#"stroke-dasharray="3 3""#)
        };
        let (left, right) = (from + CORNER, to - CORNER);
        drawing.add(format_args!(
            "<g class=\"{class}\" data-from=\"{dependent}\" data-to=\"{head}\">\
             <path d=\"M{from} {base}V{bend}Q{from} {y} {left} {y}H{right}Q{to} {y} {to} {bend}V{base}\" \
             fill=\"none\" stroke=\"{colour}\" {line}/><path d=\"M{to} {base}l-4 {tip}h8z\" fill=\"{colour}\"/>"
        ));
        drawing.text([left, y - 5], LABEL_SIZE, colour, &self.label);
        drawing.add(format_args!("</g>"));
    }
}

impl Picture for Dependencies {
    fn draw(&self) -> Drawing {
        let widths: Vec<usize> =
            self.words.iter().map(|word| (svg::width(word, WORD_SIZE) + 2 * GAP).max(MIN_BOX)).collect();
        // A label stands at the start of its arc, and must end before the arcs that reach the next word.
        let mut room = vec![0; widths.len()];
        for arc in &self.arcs {
            room[arc.dependent] =
                room[arc.dependent].max(svg::width(&arc.label, LABEL_SIZE) + 2 * (FOOT + CORNER));
        }
        let mut middles = vec![MARGIN + widths.first().unwrap_or(&0) / 2];
        for (at, pair) in widths.windows(2).enumerate() {
            middles.push(middles[at] + room[at].max((pair[0] + pair[1]) / 2 + GAP));
        }

        let (chosen, others): (Vec<&Arc>, Vec<&Arc>) = self.arcs.iter().partition(|arc| arc.is_chosen);
        let levels =
            |arcs: &[&Arc]| svg::levels(&arcs.iter().map(|arc| arc.dependent..arc.head).collect::<Vec<_>>());
        let (above, below) = (levels(&chosen), levels(&others));
        let top = MARGIN + above.iter().max().map_or(0, |most| most * LEVEL + LABEL_SIZE);
        let bottom = top + BOX_HEIGHT;
        let mut drawing = Drawing {
            width: middles[middles.len() - 1] + widths.last().unwrap_or(&0) / 2 + MARGIN,
            height: bottom + below.iter().max().map_or(0, |most| most * LEVEL + CORNER) + MARGIN,
            body: String::new(),
        };
        let mut chosen = chosen.into_iter().zip(above).peekable();
        for (at, word) in self.words.iter().enumerate() {
            drawing.add(format_args!(r#"<g class="word" data-at="{at}">"#));
            drawing.rounded(
                [middles[at] - widths[at] / 2, top, widths[at], BOX_HEIGHT],
                Hue("#cbd5e1", svg::GREY.1),
                false,
            );
            drawing.centred([middles[at], top + 24], WORD_SIZE, svg::INK, word);
            drawing.add(format_args!("</g>"));
            // So that the text reads in order: each word, and then its label.
            while let Some((arc, level)) =
                chosen.next_if(|(arc, _)| arc.dependent <= at || at + 1 == widths.len())
            {
                arc.draw(&mut drawing, [middles[arc.dependent], middles[arc.head]], top, top - level * LEVEL);
            }
        }
        for (arc, level) in others.into_iter().zip(below) {
            arc.draw(
                &mut drawing,
                [middles[arc.dependent], middles[arc.head]],
                bottom,
                bottom + CORNER + level * LEVEL,
            );
        }
        drawing
    }

    fn write_dot(&self, out: &mut String) {
        out.push_str("  rankdir=LR;\n  node [shape=box, style=rounded];\n");
        for (at, word) in self.words.iter().enumerate() {
            _ = writeln!(out, "  b{at} [label=\"{}\"];", Dot(word));
        }
        for Arc { dependent, head, label, is_chosen } in &self.arcs {
            let style = if *is_chosen { "" } else { ", style=dashed, color=gray50, fontcolor=gray50" };
            _ = writeln!(out, "  b{dependent} -> b{head} [label=\"{}\"{style}];", Dot(label));
        }
    }
}
