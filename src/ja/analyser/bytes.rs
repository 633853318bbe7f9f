//! The analyser's section of a model file: little-endian columns, each after its length.

/// A number of a fixed width.
pub(super) trait Scalar: Copy {
    const BYTES: usize;
    fn from_bytes(bytes: &[u8]) -> Self;
    #[cfg(feature = "train")]
    fn append_to(self, bytes: &mut Vec<u8>);
}

macro_rules! scalars {
    ($($type:ty),*) => {$(
        impl Scalar for $type {
            const BYTES: usize = size_of::<Self>();

            #[inline]
            fn from_bytes(bytes: &[u8]) -> Self {
                Self::from_le_bytes(std::array::from_fn(|index| bytes[index]))
            }

            #[cfg(feature = "train")]
            fn append_to(self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }
        }
    )*};
}

scalars!(u8, i8, u16, i16, u32, u64);

/// Bytes being read. Every method gives `None` where they are too few or malformed.
pub(super) struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    pub fn value<T: Scalar>(&mut self) -> Option<T> {
        self.take(T::BYTES).map(T::from_bytes)
    }

    /// The bytes of a column whose items are `width` bytes each.
    pub fn bytes(&mut self, width: usize) -> Option<&'a [u8]> {
        let count = self.value::<u32>()? as usize;
        self.take(count.checked_mul(width)?)
    }

    pub fn column<T: Scalar>(&mut self) -> Option<Vec<T>> {
        Some(self.bytes(T::BYTES)?.chunks_exact(T::BYTES).map(T::from_bytes).collect())
    }

    /// A column that must be as long as another.
    pub fn column_of<T: Scalar>(&mut self, length: usize) -> Option<Vec<T>> {
        self.column().filter(|column| column.len() == length)
    }

    /// A table of one or more rows.
    pub fn rows<const N: usize>(&mut self) -> Option<Vec<[i8; N]>> {
        let (rows, rest) = self.bytes(1)?.as_chunks::<N>();
        (!rows.is_empty() && rest.is_empty())
            .then(|| rows.iter().map(|row| row.map(u8::cast_signed)).collect())
    }

    pub fn string(&mut self) -> Option<&'a str> {
        std::str::from_utf8(self.bytes(1)?).ok()
    }
}

#[cfg(feature = "train")]
#[derive(Default)]
pub(super) struct Output(Vec<u8>);

#[cfg(feature = "train")]
impl Output {
    pub fn value(&mut self, value: impl Scalar) {
        value.append_to(&mut self.0);
    }

    pub fn column<T: Scalar>(&mut self, values: impl IntoIterator<Item = T>) {
        let values: Vec<T> = values.into_iter().collect();
        self.value(values.len() as u32);
        values.into_iter().for_each(|value| self.value(value));
    }

    pub fn finish(self) -> Vec<u8> {
        self.0
    }
}
