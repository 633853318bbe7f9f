//! Numbers and escape sequences. The lexer reads plain small integers itself.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, oct_digit1, one_of};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};
use num_bigint::BigInt;

use crate::term::Number;

type Scanned<'a, T> = IResult<&'a str, T, ()>;

/// The text after a literal and its value, or what is wrong with it.
pub(super) type Literal<'a, T> = Result<(&'a str, T), &'static str>;

/// Reads the number that starts `text`, whose first character is a digit.
pub(super) fn number(text: &str, strict: bool) -> Literal<'_, Number> {
    if let Some(rest) = text.strip_prefix("0'")
        && let Some((rest, c)) = character_code(rest, strict)?
    {
        return Ok((rest, Number::Int(c as i64)));
    }
    if let Ok((rest, digits)) = float(text, strict) {
        if let Some(rest) = rest.strip_prefix("Inf").filter(|_| digits == "1.0") {
            return Ok((rest, Number::Float(f64::INFINITY)));
        }
        if let Some(rest) = rest.strip_prefix("NaN").filter(|_| digits == "1.5") {
            return Ok((rest, Number::Float(f64::NAN)));
        }
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        return Ok((rest, Number::Float(value.ok_or("this number is too large for a float")?)));
    }
    let based = radix(text, strict).and_then(|(rest, radix)| integer(rest, radix, strict));
    based.or_else(|_| integer(text, 10, strict)).map_err(|_| "expected a digit")
}

fn float(text: &str, strict: bool) -> Scanned<'_, &str> {
    let exponent = || (one_of("eE"), opt(one_of("+-")), digit1);
    let standard = recognize((digit1, char('.'), digit1, opt(exponent())));
    alt((standard, verify(recognize((digit1, exponent())), |_: &str| !strict))).parse(text)
}

/// `0x`, `0o`, `0b`, or Edinburgh's `16'`.
fn radix(text: &str, strict: bool) -> Scanned<'_, u32> {
    let edinburgh = (digit1, char('\'')).map_opt(|(digits, _): (&str, char)| {
        digits.parse().ok().filter(|radix| !strict && (2..=36).contains(radix))
    });
    alt((tag("0x").map(|_| 16), tag("0o").map(|_| 8), tag("0b").map(|_| 2), edinburgh)).parse(text)
}

fn integer(text: &str, radix: u32, strict: bool) -> Scanned<'_, Number> {
    let digits = || take_while1(move |c: char| c.is_digit(radix));
    let groups = many0_count((verify(char('_'), |_| !strict), digits()));
    recognize((digits(), groups))
        .map_opt(|digits: &str| match i64::from_str_radix(digits, radix) {
            Ok(small) => Some(Number::Int(small)),
            Err(_) => big_integer(digits.replace('_', "").as_bytes(), radix).map(Number::from),
        })
        .parse(text)
}

/// Splits long numerals in halves, since converting digit by digit takes quadratic time.
fn big_integer(digits: &[u8], radix: u32) -> Option<BigInt> {
    if digits.len() <= 4096 || radix.is_power_of_two() {
        return BigInt::parse_bytes(digits, radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let scale = BigInt::from(radix).pow(low.len().try_into().ok()?);
    Some(big_integer(high, radix)? * scale + big_integer(low, radix)?)
}

/// What follows `0'`. `None` if the quote starts a quoted atom instead.
fn character_code(text: &str, strict: bool) -> Result<Option<(&str, char)>, &'static str> {
    let mut chars = text.chars();
    match chars.next() {
        Some('\'') => {
            let rest = chars.as_str();
            Ok(rest.strip_prefix('\'').or((!strict).then_some(rest)).map(|rest| (rest, '\'')))
        }
        Some('\\') => escape(chars.as_str(), strict).map(|(rest, c)| c.map(|c| (rest, c))),
        Some(c) if !c.is_control() || !strict && c == '\t' => Ok(Some((chars.as_str(), c))),
        _ => Err("expected a character after `0'`"),
    }
}

/// Reads what follows a backslash in quotes. A continued line stands for no character.
pub(super) fn escape(text: &str, strict: bool) -> Literal<'_, Option<char>> {
    if let Ok((rest, (digits, radix, closed))) = numeric_escape(text, strict) {
        if strict && !closed {
            return Err("a numeric escape must end with a backslash");
        }
        let c = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        return Ok((rest, Some(c.ok_or("no character has this code")?)));
    }
    let mut chars = text.chars();
    let c = match chars.next() {
        Some('\n') => return Ok((chars.as_str(), None)),
        Some('\r') => return Ok((text.strip_prefix("\r\n").unwrap_or(chars.as_str()), None)),
        Some('c') if !strict => return Ok((chars.as_str().trim_start(), None)),
        Some('a') => '\x07',
        Some('b') => '\x08',
        Some('f') => '\x0c',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('v') => '\x0b',
        Some('e') if !strict => '\x1b',
        Some('s') if !strict => ' ',
        Some(c @ ('\\' | '\'' | '"' | '`')) => c,
        _ => return Err("unknown escape sequence: write `\\\\` for a backslash"),
    };
    Ok((chars.as_str(), Some(c)))
}

/// The digits of a character code, their radix, and whether the sequence is complete.
fn numeric_escape(text: &str, strict: bool) -> Scanned<'_, (&str, u32, bool)> {
    let closed = || opt(char('\\')).map(|end| end.is_some());
    let fixed = |letter, n| preceded(char(letter), take_while_m_n(n, n, |c: char| c.is_ascii_hexdigit()));
    alt((
        (preceded(char('x'), hex_digit1), closed()).map(|(digits, closed)| (digits, 16, closed)),
        (oct_digit1, closed()).map(|(digits, closed)| (digits, 8, closed)),
        verify(alt((fixed('u', 4), fixed('U', 8))), |_: &str| !strict).map(|digits| (digits, 16, true)),
    ))
    .parse(text)
}
