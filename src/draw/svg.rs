//! What the SVG pictures share. Styles are attributes, which every viewer reads; classes serve the page.

use std::fmt::Write;

use super::text::{Xml, columns, wrap};

pub(super) const MARGIN: usize = 16;

pub(super) const INK: &str = "#1f2937";
pub(super) const FAINT: &str = "#64748b";
pub(super) const LINE: &str = "#94a3b8";

/// A strong colour for lines and text, and a pale one behind them.
#[derive(Clone, Copy)]
pub(super) struct Hue(pub(super) &'static str, pub(super) &'static str);

pub(super) const BLUE: Hue = Hue("#2563eb", "#eff6ff");
pub(super) const GREEN: Hue = Hue("#047857", "#ecfdf5");
pub(super) const AMBER: Hue = Hue("#b45309", "#fef3c7");
pub(super) const VIOLET: Hue = Hue("#7c3aed", "#f5f3ff");
pub(super) const ROSE: Hue = Hue("#be185d", "#fdf2f8");
pub(super) const TEAL: Hue = Hue("#0e7490", "#ecfeff");
pub(super) const GREY: Hue = Hue(FAINT, "#f1f5f9");

/// Text cannot be measured here, so it is set in a font whose columns are of one width.
const FONTS: &str = "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, 'Noto Sans CJK JP', monospace";
const CAPTION_SIZE: usize = 13;
const CAPTION_COLUMNS: usize = 100;

/// The width of text in pixels. A wide character is as wide as the font is high.
pub(super) fn width(text: &str, size: usize) -> usize {
    let hundredths = |c: char| [0, 61, 100][columns(c.encode_utf8(&mut [0; 4])).min(2)];
    (text.chars().map(hundredths).sum::<usize>() * size).div_ceil(100)
}

/// Elements, and the room that they take in pixels.
#[derive(Default)]
pub(crate) struct Drawing {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) body: String,
}

impl Drawing {
    pub(super) fn add(&mut self, markup: std::fmt::Arguments<'_>) {
        _ = self.body.write_fmt(markup);
    }

    /// Text that starts at `x`, with its baseline at `y`.
    pub(super) fn text(&mut self, [x, y]: [usize; 2], size: usize, colour: &str, text: &str) {
        self.add(format_args!(
            r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}">{}</text>"#,
            Xml(text)
        ));
    }

    /// Text whose middle is at `x`.
    pub(super) fn centred(&mut self, [x, y]: [usize; 2], size: usize, colour: &str, text: &str) {
        self.add(format_args!(
            r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}" text-anchor="middle">{}</text>"#,
            Xml(text)
        ));
    }

    pub(super) fn rounded(&mut self, [x, y, width, height]: [usize; 4], Hue(line, fill): Hue, dashed: bool) {
        let dashes = if dashed { r#" stroke-dasharray="4 3""# } else { "" };
        self.add(format_args!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="7" fill="{fill}" stroke="{line}"{dashes}/>"#
        ));
    }

    /// What a viewer shows under the pointer: the whole of some text that was cut.
    pub(super) fn title(&mut self, text: &str) {
        self.add(format_args!("<title>{}</title>", Xml(text)));
    }

    pub(super) fn captioned(self, caption: &str) -> Drawing {
        let mut heading = Drawing { height: MARGIN / 2, ..Drawing::default() };
        for line in wrap(caption, CAPTION_COLUMNS, 3) {
            heading.height += CAPTION_SIZE + 5;
            heading.width = heading.width.max(width(&line, CAPTION_SIZE) + 2 * MARGIN);
            heading.text([MARGIN, heading.height], CAPTION_SIZE, FAINT, &line);
        }
        Drawing::stack([heading, self])
    }

    pub(super) fn stack(parts: impl IntoIterator<Item = Drawing>) -> Drawing {
        let mut whole = Drawing::default();
        for Drawing { width, height, body } in parts {
            let top = whole.height;
            whole.add(format_args!(r#"<g transform="translate(0 {top})">{body}</g>"#));
            (whole.width, whole.height) = (whole.width.max(width), top + height);
        }
        whole
    }

    /// Appends one `<svg>` document, on one line.
    pub(crate) fn write(&self, out: &mut String) {
        let Drawing { width, height, body } = self;
        _ = writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{FONTS}\" xml:space=\"preserve\">\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>{body}</svg>"
        );
    }
}

/// Gives each span a level from 1, above all the shorter ones that it overlaps. A span covers the slots
/// from its start up to its end.
pub(super) fn levels(spans: &[std::ops::Range<usize>]) -> Vec<usize> {
    let mut heights = vec![0_u32; spans.iter().map(|span| span.end).max().unwrap_or(0)];
    let (mut order, mut levels): (Vec<usize>, _) = ((0..spans.len()).collect(), vec![0; spans.len()]);
    order.sort_by_key(|&at| spans[at].len());
    for at in order {
        let covered = &mut heights[spans[at].clone()];
        let level = covered.iter().copied().max().unwrap_or(0) + 1;
        covered.fill(level);
        levels[at] = level as usize;
    }
    levels
}
