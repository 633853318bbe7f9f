//! Conversions between terms and the standard types.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Repr, Term};
use crate::api::Error;

/// A type that a [`Term`] may convert to. `From` goes the other way.
///
/// | Rust | Prolog |
/// | --- | --- |
/// | `i8` to `i128`, `u8` to `u128`, `isize`, `usize` | an integer in range |
/// | `f64`, `f32` | a float; from any number |
/// | `String`, `&str` | an atom; `String` also from a list of characters, of which `[]` is the empty one |
/// | `char`, `bool` | a one-character atom; `true` or `false` |
/// | `Vec`, arrays, sets | a list |
/// | `(A, B)`, `(A, B, C)` | `A-B`, `A-B-C` |
/// | `HashMap`, `BTreeMap` | a list of `Key-Value` |
/// | `Option` | `None` is an unbound variable |
///
/// ```
/// use kakari::{Error, FromTerm, Term};
///
/// struct Fare { to: String, yen: u32 }
///
/// impl FromTerm for Fare {
///     fn from_term(term: &Term) -> Result<Fare, Error> {
///         let [to, yen] = term.matches("fare").ok_or_else(|| Error::expected("fare", term))?;
///         Ok(Fare { to: to.get()?, yen: yen.get()? })
///     }
/// }
///
/// let fares: Vec<Fare> = "[fare(琴平, 730)]".parse::<Term>()?.get()?;
/// assert_eq!((fares[0].to.as_str(), fares[0].yen), ("琴平", 730));
/// # Ok::<(), Error>(())
/// ```
pub trait FromTerm: Sized {
    /// Converts the term, or says what was expected in its place.
    fn from_term(term: &Term) -> Result<Self, Error>;
}

impl FromTerm for Term {
    fn from_term(term: &Term) -> Result<Term, Error> {
        Ok(term.clone())
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

macro_rules! integers {
    ($($type:ident)*) => {$(
        impl From<$type> for Term {
            fn from(value: $type) -> Term {
                value.to_i64().map_or_else(|| Term::number(BigInt::from(value).into()), |small| Term(Repr::Int(small)))
            }
        }

        impl FromTerm for $type {
            fn from_term(term: &Term) -> Result<$type, Error> {
                let value = match &term.0 {
                    Repr::Int(value) => num_traits::cast(*value),
                    Repr::Big(value) => $type::try_from(&**value).ok(),
                    _ => return Err(Error::expected("integer", term)),
                };
                value.ok_or_else(|| Error::expected(concat!("integer_that_fits_", stringify!($type)), term))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term(Repr::Float(value))
    }
}

impl From<f32> for Term {
    fn from(value: f32) -> Term {
        f64::from(value).into()
    }
}

impl FromTerm for f64 {
    fn from_term(term: &Term) -> Result<f64, Error> {
        match &term.0 {
            Repr::Float(value) => Ok(*value),
            Repr::Int(value) => Ok(*value as f64),
            Repr::Big(value) => {
                let float = value.to_f64().filter(|float| float.is_finite());
                float.ok_or_else(|| Error::expected("number_that_fits_f64", term))
            }
            _ => Err(Error::expected("number", term)),
        }
    }
}

impl FromTerm for f32 {
    fn from_term(term: &Term) -> Result<f32, Error> {
        let wide: f64 = term.get()?;
        let fits = (wide as f32).is_finite() == wide.is_finite();
        fits.then_some(wide as f32).ok_or_else(|| Error::expected("number_that_fits_f32", term))
    }
}

macro_rules! texts {
    ($($type:ty),*) => {$(
        impl From<$type> for Term {
            fn from(text: $type) -> Term {
                Term::atom(text)
            }
        }
    )*};
}

texts!(&str, String, &String, std::borrow::Cow<'_, str>);

impl FromTerm for String {
    fn from_term(term: &Term) -> Result<String, Error> {
        let text = match term.as_list() {
            Some(items) => items.into_iter().map(as_char).collect(),
            None => term.as_atom().map(str::to_owned),
        };
        text.ok_or_else(|| Error::expected("text", term))
    }
}

impl From<char> for Term {
    fn from(c: char) -> Term {
        Term::atom(c.encode_utf8(&mut [0; 4]))
    }
}

fn as_char(term: &Term) -> Option<char> {
    term.as_atom()?.parse().ok()
}

impl FromTerm for char {
    fn from_term(term: &Term) -> Result<char, Error> {
        as_char(term).ok_or_else(|| Error::expected("character", term))
    }
}

impl From<bool> for Term {
    fn from(value: bool) -> Term {
        Term::atom(if value { "true" } else { "false" })
    }
}

impl FromTerm for bool {
    fn from_term(term: &Term) -> Result<bool, Error> {
        term.as_atom().and_then(|name| name.parse().ok()).ok_or_else(|| Error::expected("boolean", term))
    }
}

impl<T: Into<Term>> From<Option<T>> for Term {
    fn from(value: Option<T>) -> Term {
        value.map_or_else(|| Term::var("_"), Into::into)
    }
}

impl<T: FromTerm> FromTerm for Option<T> {
    fn from_term(term: &Term) -> Result<Option<T>, Error> {
        (!term.is_var()).then(|| term.get()).transpose()
    }
}

impl<A: Into<Term>, B: Into<Term>> From<(A, B)> for Term {
    fn from((a, b): (A, B)) -> Term {
        Term::compound("-", [a.into(), b.into()])
    }
}

impl<A: FromTerm, B: FromTerm> FromTerm for (A, B) {
    fn from_term(term: &Term) -> Result<(A, B), Error> {
        let [a, b] = term.matches("-").ok_or_else(|| Error::expected("pair", term))?;
        Ok((a.get()?, b.get()?))
    }
}

impl<A: Into<Term>, B: Into<Term>, C: Into<Term>> From<(A, B, C)> for Term {
    fn from((a, b, c): (A, B, C)) -> Term {
        ((a, b), c).into()
    }
}

impl<A: FromTerm, B: FromTerm, C: FromTerm> FromTerm for (A, B, C) {
    fn from_term(term: &Term) -> Result<(A, B, C), Error> {
        term.get().map(|((a, b), c)| (a, b, c))
    }
}

impl<T: Into<Term>> FromIterator<T> for Term {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Term {
        Term::list(items)
    }
}

impl<T: Into<Term> + Clone> From<&[T]> for Term {
    fn from(items: &[T]) -> Term {
        Term::list(items.iter().cloned())
    }
}

impl<T: Into<Term>, const N: usize> From<[T; N]> for Term {
    fn from(items: [T; N]) -> Term {
        Term::list(items)
    }
}

impl<T: FromTerm, const N: usize> FromTerm for [T; N] {
    fn from_term(term: &Term) -> Result<[T; N], Error> {
        term.get::<Vec<T>>()?.try_into().map_err(|_| Error::expected(&format!("list_of_length_{N}"), term))
    }
}

macro_rules! collections {
    ($($type:ty, [$($item:ident),*], [$($hasher:ident)?], [$($bounds:tt)*];)*) => {$(
        impl<$($item: Into<Term>),* $(, $hasher)?> From<$type> for Term {
            fn from(items: $type) -> Term {
                Term::list(items)
            }
        }

        impl<$($item: FromTerm),* $(, $hasher: BuildHasher + Default)?> FromTerm for $type where $($bounds)* {
            fn from_term(term: &Term) -> Result<$type, Error> {
                let items = term.as_list().ok_or_else(|| Error::expected("list", term))?;
                items.into_iter().map(Term::get::<<$type as IntoIterator>::Item>).collect()
            }
        }
    )*};
}

collections! {
    Vec<T>, [T], [], [];
    BTreeSet<T>, [T], [], [T: Ord];
    HashSet<T, S>, [T], [S], [T: Hash + Eq];
    BTreeMap<K, V>, [K, V], [], [K: Ord];
    HashMap<K, V, S>, [K, V], [S], [K: Hash + Eq];
}
