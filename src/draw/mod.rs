//! Pictures of trees, charts and dependency graphs: SVG, Graphviz's DOT, and one HTML page.
//!
//! This module knows nothing of terms. It is given text, which stays text in every format.

mod chart;
mod dependencies;
mod page;
mod svg;
pub(crate) mod text;
mod tree;

pub(crate) use chart::{Chart, Edge, Position};
pub(crate) use dependencies::{Arc, Dependencies};
pub(crate) use tree::{Kind, Node, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Dot,
    Html,
}

impl Format {
    /// By its name, or the extension of a file.
    pub(crate) fn named(name: &str) -> Option<Format> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Some(Format::Svg),
            "dot" | "gv" => Some(Format::Dot),
            "html" | "htm" => Some(Format::Html),
            _ => None,
        }
    }
}

pub(crate) trait Picture {
    fn draw(&self) -> svg::Drawing;

    /// Appends the statements of a graph.
    fn write_dot(&self, out: &mut String);
}

/// One picture of several, such as the second-best tree.
pub(crate) struct Reading {
    pub(crate) caption: String,
    pub(crate) picture: Box<dyn Picture>,
}

/// A whole file. An SVG document has the readings one below another, and DOT has a graph for each.
pub(crate) fn render(readings: &[Reading], format: Format) -> String {
    let mut out = String::new();
    match format {
        Format::Html => page::write(readings, &mut out),
        Format::Svg => {
            let drawings = readings.iter().map(|reading| reading.picture.draw().captioned(&reading.caption));
            svg::Drawing::stack(drawings).write(&mut out);
        }
        Format::Dot => {
            for (reading, number) in readings.iter().zip(1..) {
                write_graph(&format!("reading {number}"), &[&reading.caption], &*reading.picture, &mut out);
            }
        }
    }
    out
}

/// Appends a DOT graph, with some lines below it.
pub(crate) fn write_graph(name: &str, caption: &[&str], picture: &dyn Picture, out: &mut String) {
    *out += &format!("digraph \"{}\" {{\n", text::Dot(name));
    picture.write_dot(out);
    if !caption.is_empty() {
        let lines: String = caption.iter().map(|line| format!("{}\\n", text::Dot(line))).collect();
        *out += &format!("  label=\"{lines}\";\n");
    }
    out.push_str("}\n");
}
