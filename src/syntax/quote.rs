//! The text of atoms and floats.

use std::fmt::Write;

use super::chars::{self, Class};

fn needs_quotes(name: &str) -> bool {
    let mut rest = name.chars();
    match rest.next().map(chars::class) {
        Some(Class::Small) => !rest.all(chars::is_alphanumeric),
        Some(Class::Symbol) => name == "." || name.starts_with("/*") || !rest.all(chars::is_symbol),
        _ => !matches!(name, "[]" | "{}" | "!" | ";"),
    }
}

/// Writes a name so that it reads back as the same atom.
pub(crate) fn write_atom(out: &mut String, name: &str) {
    if !needs_quotes(name) {
        return out.push_str(name);
    }
    out.push('\'');
    for c in name.chars() {
        match c {
            '\'' | '\\' => out.extend(['\\', c]),
            '\x07'..='\r' => out.extend(['\\', char::from(b"abtnvfr"[c as usize - 7])]),
            _ if chars::is_invisible(c) => _ = write!(out, "\\x{:X}\\", c as u32),
            _ => out.push(c),
        }
    }
    out.push('\'');
}

/// Writes the fewest digits that read back as the same float.
pub(crate) fn write_float(out: &mut String, value: f64) {
    if value.is_nan() {
        out.push_str("1.5NaN");
    } else if value.is_infinite() {
        out.push_str(if value < 0.0 { "-1.0Inf" } else { "1.0Inf" });
    } else if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        _ = write!(out, "{value}{}", if value.fract() == 0.0 { ".0" } else { "" });
    } else if let Some((digits, exponent)) = format!("{value:e}").split_once('e') {
        let point = if digits.contains('.') { "" } else { ".0" };
        let sign = if exponent.starts_with('-') { "" } else { "+" };
        _ = write!(out, "{digits}{point}e{sign}{exponent}");
    }
}
