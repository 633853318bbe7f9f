//! The bytes of a saved model: little-endian numbers, and lists that start with their length.

/// Reads a value from the front of its bytes. `None` means that they are malformed.
pub(crate) trait Decode: Sized {
    fn decode(bytes: &mut &[u8]) -> Option<Self>;
}

/// Appends a value's bytes.
#[cfg(feature = "train")]
pub(crate) trait Encode {
    fn encode(&self, bytes: &mut Vec<u8>);
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Decode for $number {
            fn decode(bytes: &mut &[u8]) -> Option<Self> {
                let (first, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_le_bytes(*first))
            }
        }

        #[cfg(feature = "train")]
        impl Encode for $number {
            fn encode(&self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }
        }
    )*};
}
numbers!(u8, i8, u16, i16, u32);

/// Saves a struct as its fields, in the order given.
macro_rules! fields {
    ($name:ident { $($field:ident),* }) => {
        impl $crate::ja::dependency::codec::Decode for $name {
            fn decode(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: $crate::ja::dependency::codec::Decode::decode(bytes)?),* })
            }
        }

        #[cfg(feature = "train")]
        impl $crate::ja::dependency::codec::Encode for $name {
            fn encode(&self, bytes: &mut Vec<u8>) {
                $($crate::ja::dependency::codec::Encode::encode(&self.$field, bytes);)*
            }
        }
    };
}
pub(super) use fields;

impl<T: Decode> Decode for Vec<T> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        (0..u32::decode(bytes)?).map(|_| T::decode(bytes)).collect()
    }
}

#[cfg(feature = "train")]
impl<T: Encode> Encode for [T] {
    fn encode(&self, bytes: &mut Vec<u8>) {
        (self.len() as u32).encode(bytes);
        self.iter().for_each(|item| item.encode(bytes));
    }
}

#[cfg(feature = "train")]
impl<T: Encode> Encode for Vec<T> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self[..].encode(bytes);
    }
}

impl<T: Decode, const N: usize> Decode for [T; N] {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        Vec::decode(bytes)?.try_into().ok()
    }
}

#[cfg(feature = "train")]
impl<T: Encode, const N: usize> Encode for [T; N] {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self[..].encode(bytes);
    }
}

impl Decode for String {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        String::from_utf8(Vec::decode(bytes)?).ok()
    }
}

#[cfg(feature = "train")]
impl Encode for String {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self.as_bytes().encode(bytes);
    }
}

impl<T: Decode> Decode for Option<T> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        Some(Vec::decode(bytes)?.pop())
    }
}

#[cfg(feature = "train")]
impl<T: Encode> Encode for Option<T> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self.as_slice().encode(bytes);
    }
}
