//! Conversions through serde.

mod from_term;
mod shape;
mod to_term;

use std::fmt::Display;

use serde::de::value::MapDeserializer;
use serde::{Deserialize, Serialize, de, ser};

use super::{Answer, Error, ErrorKind, Term};
use from_term::Source;

/// Serde recurses, so it is given no term that nests more deeply than this. A list is one level.
const MAX_DEPTH: usize = 128;

fn deeper<E>(depth: usize, error: fn(String) -> E) -> Result<usize, E> {
    if depth < MAX_DEPTH {
        Ok(depth + 1)
    } else {
        Err(error(format!("the term is more than {MAX_DEPTH} levels deep")))
    }
}

/// `OneWay` as `one_way`, and `HTTPServer` as `http_server`.
fn snake_case(name: &str) -> String {
    let chars: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (at, c) in chars.iter().enumerate() {
        let ends_acronym =
            || chars[at - 1].is_uppercase() && chars.get(at + 1).is_some_and(|c| c.is_lowercase());
        if at > 0
            && c.is_uppercase()
            && (chars[at - 1].is_lowercase() || chars[at - 1].is_numeric() || ends_acronym())
        {
            text.push('_');
        }
        text.extend(c.to_lowercase());
    }
    text
}

impl Term {
    /// The term for any value that serde can write. Needs the `serde` feature.
    ///
    /// A struct or an enum's variant is a compound of its fields in order, or an atom if it has none, with its
    /// name in snake case. A newtype struct is its content. A sequence or a tuple is a list, a map a list
    /// of `Key-Value`, and `None` an unbound variable.
    ///
    /// ```
    /// use kakari::Term;
    ///
    /// #[derive(serde::Serialize, serde::Deserialize, PartialEq, Debug)]
    /// struct OneWay { to: String, yen: u32 }
    ///
    /// let ticket = OneWay { to: "琴平".into(), yen: 730 };
    /// let term = Term::from_serde(&ticket)?;
    /// assert_eq!(term.to_string(), "one_way(琴平, 730)");
    /// assert_eq!(term.to_serde::<OneWay>()?, ticket);
    /// # Ok::<(), kakari::Error>(())
    /// ```
    pub fn from_serde(value: &(impl Serialize + ?Sized)) -> Result<Term, Error> {
        value.serialize(to_term::Sink)
    }

    /// The reverse of [`Term::from_serde`], which also reads `A-B` as a tuple. Needs the `serde` feature.
    ///
    /// # Errors
    /// If the term does not fit the type, or is more than 128 levels deep.
    pub fn to_serde<'a, T: Deserialize<'a>>(&'a self) -> Result<T, Error> {
        T::deserialize(Source::new(self))
    }
}

impl Answer {
    /// The answer as a struct with a field for each variable wanted: `total_yen` for `TotalYen`. Values
    /// convert as in [`Term::to_serde`]. Needs the `serde` feature.
    pub fn to_serde<'a, T: Deserialize<'a>>(&'a self) -> Result<T, Error> {
        T::deserialize(MapDeserializer::new(
            self.iter().map(|(name, term)| (snake_case(name), Source::new(term))),
        ))
    }
}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        Error::of_kind(ErrorKind::Conversion, message.to_string())
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        ser::Error::custom(message)
    }
}
