//! A deserializer whose input is a term.

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, VariantAccess, Visitor};

use super::{deeper, shape, snake_case};
use crate::api::{Error, Term, TermKind};

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    term: &'a Term,
    depth: usize,
}

impl<'a> Source<'a> {
    pub(super) fn new(term: &'a Term) -> Source<'a> {
        Source { term, depth: 0 }
    }

    /// Makes the source for a part of the term.
    fn inner(self) -> Result<impl Fn(&'a Term) -> Source<'a>, Error> {
        self.term.check_size()?;
        deeper(self.depth, de::Error::custom).map(|depth| move |term| Source { term, depth })
    }

    fn items(self) -> Result<Vec<&'a Term>, Error> {
        self.term.as_list().ok_or_else(|| Error::expected("list", self.term))
    }

    fn sequence<V: Visitor<'a>>(
        self,
        items: impl IntoIterator<Item = &'a Term>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        SeqDeserializer::new(items.into_iter().map(self.inner()?)).deserialize_any(visitor)
    }

    fn named(self, name: &str) -> Result<Source<'a>, Error> {
        let name = snake_case(name);
        if self.term.name() == Some(&name) { Ok(self) } else { Err(Error::expected(&name, self.term)) }
    }

    fn with_arity(self, arity: usize) -> Result<&'a [Term], Error> {
        let expected =
            || Error::expected(&format!("{}/{arity}", self.term.name().unwrap_or_default()), self.term);
        Some(self.term.args()).filter(|args| args.len() == arity).ok_or_else(expected)
    }
}

impl<'a> IntoDeserializer<'a, Error> for Source<'a> {
    type Deserializer = Source<'a>;

    fn into_deserializer(self) -> Source<'a> {
        self
    }
}

macro_rules! plain_values {
    ($($method:ident $visit:ident,)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit(self.term.get()?)
        }
    )*};
}

impl<'a> Deserializer<'a> for Source<'a> {
    type Error = Error;

    plain_values! {
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_i128 visit_i128, deserialize_u128 visit_u128, deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_bool visit_bool, deserialize_char visit_char, deserialize_string visit_string,
        deserialize_identifier visit_string, deserialize_bytes visit_byte_buf, deserialize_byte_buf visit_byte_buf,
    }

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        match (self.term.kind(), shape::fields(self.term)) {
            _ if self.term.is_list() => self.deserialize_seq(visitor),
            (TermKind::Compound(..), _) => visitor.visit_map(Compound { source: self, given: 0 }),
            (_, Some(fields)) => {
                let texts = fields.iter().map(|(key, text)| (*key, text.as_atom().unwrap_or_default()));
                MapDeserializer::new(texts).deserialize_any(visitor)
            }
            (TermKind::Atom(name), _) => visitor.visit_borrowed_str(name),
            (TermKind::Integer(value), _) => visitor.visit_i64(value),
            (TermKind::Float(value), _) => visitor.visit_f64(value),
            _ => self.deserialize_u64(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.term.as_atom() {
            Some(name) if !self.term.is_list() => visitor.visit_borrowed_str(name),
            _ => self.deserialize_string(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.term.is_var() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_unit_struct("[]", visitor)
    }

    fn deserialize_unit_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.named(name)?.unit_variant().and_then(|()| visitor.visit_unit())
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        self.sequence(self.items()?, visitor)
    }

    fn deserialize_tuple<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        let (mut rest, mut items) = (self.term, Vec::new());
        while let Some([left, right]) = rest.matches("-").filter(|_| items.len() + 1 < length) {
            items.push(right);
            rest = left;
        }
        if items.is_empty() {
            return self.deserialize_seq(visitor);
        }
        self.sequence([rest].into_iter().chain(items.into_iter().rev()), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.named(name)?.tuple_variant(length, visitor)
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        let inner = self.inner()?;
        let pair = |item: &'a Term| {
            item.matches("-")
                .map(|[key, value]| (inner(key), inner(value)))
                .ok_or_else(|| Error::expected("pair", item))
        };
        let pairs = self.items()?.into_iter().map(pair).collect::<Result<Vec<_>, Error>>()?;
        MapDeserializer::new(pairs.into_iter()).deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.named(name)?.struct_variant(fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let variant = variants.iter().find(|variant| self.term.name() == Some(&snake_case(variant)));
        visitor
            .visit_enum(Variant(variant.ok_or_else(|| Error::expected(&snake_case(name), self.term))?, self))
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}

struct Variant<'a>(&'static str, Source<'a>);

impl<'a> EnumAccess<'a> for Variant<'a> {
    type Error = Error;
    type Variant = Source<'a>;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<(S::Value, Source<'a>), Error> {
        seed.deserialize(self.0.into_deserializer()).map(|variant| (variant, self.1))
    }
}

impl<'a> VariantAccess<'a> for Source<'a> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.with_arity(0).map(drop)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self.inner()?(&self.with_arity(1)?[0]))
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.sequence(self.with_arity(length)?, visitor)
    }

    /// The list of fields holds their aliases too, so it does not give the arity.
    fn struct_variant<V: Visitor<'a>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.sequence(self.term.args(), visitor)
    }
}

/// A compound as the object `{"functor":…,"args":[…]}`.
struct Compound<'a> {
    source: Source<'a>,
    given: usize,
}

impl<'a> de::MapAccess<'a> for Compound<'a> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        ["functor", "args"].get(self.given).map(|&key| seed.deserialize(key.into_deserializer())).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let term = self.source.term;
        self.given += 1;
        match self.given {
            1 => seed.deserialize(term.name().unwrap_or_default().into_deserializer()),
            _ => seed.deserialize(SeqDeserializer::new(term.args().iter().map(self.source.inner()?))),
        }
    }
}
