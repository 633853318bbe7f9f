//! Terms themselves in serde's formats, in the shape that [`Term::to_json`] gives them.

use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::{self, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::deeper;
use crate::api::{Answer, Term, TermKind};

/// The name of the struct for a term that serde has no type for.
pub(super) const NAME: &str = "KakariTerm";

/// The members of the object that stands for a term, if it needs one.
pub(super) fn fields(term: &Term) -> Option<Vec<(&'static str, Term)>> {
    Some(match term.kind() {
        TermKind::Var(name) => vec![("var", name.into())],
        TermKind::Float(value) if !value.is_finite() => {
            vec![("float", value.to_string().to_lowercase().into())]
        }
        TermKind::BigInteger if term.get::<u64>().is_err() => vec![("integer", term.to_string().into())],
        TermKind::Compound(name, args) if !term.is_list() => {
            vec![("functor", name.into()), ("args", args.into())]
        }
        _ => return None,
    })
}

pub(super) fn of_fields(mut fields: Vec<(impl AsRef<str>, Term)>) -> Option<Term> {
    fields.sort_by(|a, b| a.0.as_ref().cmp(b.0.as_ref()));
    match fields.iter().map(|(key, value)| (key.as_ref(), value)).collect::<Vec<_>>()[..] {
        [("var", name)] => name.as_atom().map(Term::var),
        [("float", text)] => text.as_atom()?.parse::<f64>().ok().map(Term::from),
        [("integer", text)] => Some(Term::number(text.as_atom()?.parse::<num_bigint::BigInt>().ok()?.into())),
        [("args", args), ("functor", name)] => Some(Term::compound(name.as_atom()?, args.as_list()?)),
        _ => None,
    }
}

struct Nested<'a>(&'a Term, usize);

impl Serialize for Nested<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Nested(term, depth) = *self;
        if let Some(fields) = fields(term) {
            let mut object = serializer.serialize_struct(NAME, fields.len())?;
            fields.iter().try_for_each(|(key, value)| object.serialize_field(key, &Nested(value, depth)))?;
            return object.end();
        }
        if let Some(items) = term.as_list() {
            let depth = deeper(depth, ser::Error::custom)?;
            return serializer.collect_seq(items.into_iter().map(|item| Nested(item, depth)));
        }
        match term.kind() {
            TermKind::Atom(name) => serializer.serialize_str(name),
            TermKind::Integer(value) => serializer.serialize_i64(value),
            TermKind::Float(value) => serializer.serialize_f64(value),
            _ => serializer.serialize_u64(term.get().map_err(ser::Error::custom)?),
        }
    }
}

/// As [`Term::to_json`] writes it, except that an integer of more than 64 bits is `{"integer":"…"}`, and that
/// a term more than 128 levels deep is an error.
impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check_size().map_err(ser::Error::custom)?;
        Nested(self, 0).serialize(serializer)
    }
}

/// A map from each variable's name to its value.
impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

/// From any format that describes itself, such as JSON.
impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Term, D::Error> {
        Depth(0).deserialize(deserializer)
    }
}

#[derive(Clone, Copy)]
struct Depth(usize);

impl<'de> DeserializeSeed<'de> for Depth {
    type Value = Term;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Term, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! plain_values {
    ($($method:ident $type:ty,)*) => {$(
        fn $method<E>(self, value: $type) -> Result<Term, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Depth {
    type Value = Term;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a term: a string, a number, an array, {"functor":…,"args":[…]} or {"var":…}"#)
    }

    plain_values! { visit_bool bool, visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128, visit_f64 f64, visit_str &str, }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Term, A::Error> {
        // An object and its array of arguments are one level of a term.
        let inner = Depth(deeper(self.0 / 2, de::Error::custom).map(|_| self.0 + 1)?);
        std::iter::from_fn(|| items.next_element_seed(inner).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Term, A::Error> {
        let (inner, mut fields) =
            (Depth(deeper(self.0 / 2, de::Error::custom).map(|_| self.0 + 1)?), Vec::new());
        while let Some(key) = members.next_key::<String>()? {
            fields.push((key, members.next_value_seed(inner)?));
        }
        of_fields(fields).ok_or_else(|| de::Error::invalid_value(de::Unexpected::Map, &self))
    }
}
