//! The numeric directives.

use num_bigint::{BigInt, Sign};

use crate::term::Number;

/// No float has a digit other than 0 this far after the point.
const EXACT_DIGITS: usize = 1100;

/// `~Nd`, `~ND` and `~NI`: a point before the last `decimals` digits, and a separator between groups.
pub(super) fn decimal(value: &BigInt, decimals: usize, groups: Option<(char, usize)>) -> String {
    let digits = value.magnitude().to_string();
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(if value.sign() == Sign::Minus { "-" } else { "" });
    for (index, digit) in whole.char_indices() {
        text.extend(
            groups.filter(|&(_, size)| index > 0 && (whole.len() - index) % size == 0).map(|group| group.0),
        );
        text.push(digit);
    }
    if decimals > 0 {
        text.extend([".", fraction]);
    }
    text
}

/// `~Nf`, `~Ne` and `~Ng`, as C's `printf` writes them. An integer is exact under `~Nf`.
pub(super) fn float(number: &Number, style: char, digits: usize) -> String {
    let value = number.to_f64();
    match (style, number.to_big()) {
        ('f', Some(integer)) if digits == 0 => integer.to_string(),
        ('f', Some(integer)) => format!("{integer}.{}", "0".repeat(digits)),
        _ if !value.is_finite() => value.to_string().to_lowercase(),
        ('f', _) => fixed(value, digits),
        ('e', _) => {
            let (mantissa, exponent) = scientific(value, digits);
            format!("{mantissa}e{exponent:+03}")
        }
        _ => {
            let digits = digits.clamp(1, EXACT_DIGITS);
            let (mantissa, exponent) = scientific(value, digits - 1);
            if (-4..digits as i32).contains(&exponent) {
                without_zeros(&fixed(value, (digits as i32 - 1 - exponent) as usize)).to_owned()
            } else {
                format!("{}e{exponent:+03}", without_zeros(&mantissa))
            }
        }
    }
}

fn fixed(value: f64, digits: usize) -> String {
    format!("{value:.*}{}", digits.min(EXACT_DIGITS), "0".repeat(digits.saturating_sub(EXACT_DIGITS)))
}

fn scientific(value: f64, digits: usize) -> (String, i32) {
    let text = format!("{value:.*e}", digits.min(EXACT_DIGITS));
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned() + &"0".repeat(digits.saturating_sub(EXACT_DIGITS)), exponent.parse().unwrap_or(0))
}

fn without_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}
