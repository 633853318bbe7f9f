//! A serializer whose output is a term.

use serde::ser::{self, Serialize, Serializer};

use super::{shape, snake_case};
use crate::api::{Error, Term};

pub(super) struct Sink;

/// The parts of a compound, or of a list if there is no name.
#[derive(Default)]
pub(super) struct Parts {
    name: Option<&'static str>,
    keys: Vec<&'static str>,
    items: Vec<Term>,
}

impl Parts {
    fn named(name: &'static str) -> Result<Parts, Error> {
        Ok(Parts { name: Some(name), ..Parts::default() })
    }

    fn push(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Error> {
        self.items.push(value.serialize(Sink)?);
        Ok(())
    }

    fn finish(self) -> Result<Term, Error> {
        match self.name {
            None => Ok(Term::list(self.items)),
            Some(shape::NAME) => shape::of_fields(self.keys.into_iter().zip(self.items).collect())
                .ok_or_else(|| ser::Error::custom(format_args!("the name {} is reserved", shape::NAME))),
            Some(name) => Ok(Term::compound(snake_case(name), self.items)),
        }
    }
}

macro_rules! plain_values {
    ($($method:ident $type:ty,)*) => {$(
        fn $method(self, value: $type) -> Result<Term, Error> {
            Ok(value.into())
        }
    )*};
}

impl Serializer for Sink {
    type Ok = Term;
    type Error = Error;
    type SerializeSeq = Parts;
    type SerializeTuple = Parts;
    type SerializeTupleStruct = Parts;
    type SerializeTupleVariant = Parts;
    type SerializeMap = Parts;
    type SerializeStruct = Parts;
    type SerializeStructVariant = Parts;

    plain_values! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128,
        serialize_f32 f32, serialize_f64 f64, serialize_bool bool, serialize_char char, serialize_str &str,
        serialize_bytes &[u8],
    }

    fn serialize_none(self) -> Result<Term, Error> {
        Ok(Term::var("_"))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Term, Error> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Term, Error> {
        Parts::default().finish()
    }

    fn serialize_unit_struct(self, name: &'static str) -> Result<Term, Error> {
        Parts::named(name)?.finish()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<Term, Error> {
        Parts::named(variant)?.finish()
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<Term, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Term, Error> {
        Ok(Term::compound(snake_case(variant), [value.serialize(self)?]))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Parts, Error> {
        Ok(Parts::default())
    }

    fn serialize_tuple(self, _: usize) -> Result<Parts, Error> {
        Ok(Parts::default())
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Parts, Error> {
        Ok(Parts::default())
    }

    fn serialize_tuple_struct(self, name: &'static str, _: usize) -> Result<Parts, Error> {
        Parts::named(name)
    }

    fn serialize_struct(self, name: &'static str, _: usize) -> Result<Parts, Error> {
        Parts::named(name)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Parts, Error> {
        Parts::named(variant)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Parts, Error> {
        Parts::named(variant)
    }
}

macro_rules! collectors {
    ($($collector:ident $method:ident $($key:ident)?,)*) => {$(
        impl ser::$collector for Parts {
            type Ok = Term;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Result<(), Error> {
                $(self.keys.push($key);)?
                self.push(value)
            }

            $(
                /// The later fields must keep their places.
                fn skip_field(&mut self, $key: &'static str) -> Result<(), Error> {
                    self.$method($key, &None::<()>)
                }
            )?

            fn end(self) -> Result<Term, Error> {
                self.finish()
            }
        }
    )*};
}

collectors! {
    SerializeSeq serialize_element,
    SerializeTuple serialize_element,
    SerializeTupleStruct serialize_field,
    SerializeTupleVariant serialize_field,
    SerializeStruct serialize_field key,
    SerializeStructVariant serialize_field key,
}

impl ser::SerializeMap for Parts {
    type Ok = Term;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.push(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.push(value)
    }

    fn end(self) -> Result<Term, Error> {
        Ok(self.items.chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect())
    }
}
