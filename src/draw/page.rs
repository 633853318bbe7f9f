//! One HTML page that needs nothing else. No text of the user's goes into its script or its attributes.

use std::fmt::Write;

use super::Reading;
use super::text::Xml;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

pub(super) fn write(readings: &[Reading], out: &mut String) {
    let title = Xml(readings.first().map_or("", |first| &first.caption));
    _ = write!(
        out,
        r#"<!DOCTYPE html>
<html lang="ja">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
<nav lang="en" hidden>
<span id="steps"><button id="previous" title="Left arrow">‹ Previous</button><output id="count"></output><button id="next" title="Right arrow">Next ›</button></span>
<span id="folding"><button id="fold">Fold all</button><button id="unfold">Unfold all</button></span>
<label><input id="fit" type="checkbox" checked> Fit to the window</label>
<span id="hint"></span>
</nav>
"#
    );
    for Reading { caption, picture } in readings {
        _ = write!(out, "<figure>\n<figcaption>{}</figcaption>\n<div>", Xml(caption));
        picture.draw().write(out);
        out.push_str("</div>\n</figure>\n");
    }
    _ = writeln!(out, "<script>\n{SCRIPT}</script>\n</html>");
}
