//! Numbers: unbounded integers and floats, and their layout in cells.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{FromPrimitive, ToPrimitive};

use super::{Cell, Cells, Functor, Heap, Tag, atom};

const FLOAT_BOX: Functor = Functor::new(atom::FLOAT_BOX, 2);

/// `Big` never holds a value that fits `Int`: make one with `From<BigInt>`.
#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Number {
    Int(i64),
    Big(BigInt),
    Float(f64),
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Number {
        value.to_i64().map_or(Number::Big(value), Number::Int)
    }
}

impl Number {
    /// The nearest float, which is infinite for a huge integer.
    pub(crate) fn to_f64(&self) -> f64 {
        match self {
            Number::Int(i) => *i as f64,
            Number::Big(b) => b.to_f64().unwrap_or(f64::INFINITY),
            Number::Float(f) => *f,
        }
    }

    /// The value of an integer.
    pub(crate) fn to_big(&self) -> Option<BigInt> {
        match self {
            Number::Int(i) => Some((*i).into()),
            Number::Big(b) => Some(b.clone()),
            Number::Float(_) => None,
        }
    }

    /// Compares by exact value. `None` if either is not a number (NaN).
    pub(crate) fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(b),
            (Number::Float(_), _) => other.compare(self).map(Ordering::reverse),
            (Number::Int(a), Number::Float(b)) if a.unsigned_abs() < 1 << 53 => (*a as f64).partial_cmp(b),
            (_, Number::Float(b)) if !b.is_finite() => 0.0.partial_cmp(b),
            (_, Number::Float(b)) => {
                Some(self.to_big()?.cmp(&BigInt::from_f64(*b)?).then(0.0.partial_cmp(&b.fract())?))
            }
            _ => Some(self.to_big()?.cmp(&other.to_big()?)),
        }
    }

    /// Reads a boxed number from its functor and digits.
    pub(crate) fn unbox(functor: Functor, digits: &[Cell]) -> Number {
        if functor == FLOAT_BOX {
            return Number::Float(unbox_float(digits));
        }
        let sign = if digits[0] == Cell::int(0) { Sign::Plus } else { Sign::Minus };
        BigInt::new(sign, digits[1..].iter().map(|digit| digit.address() as u32).collect()).into()
    }
}

#[inline]
fn unbox_float(digits: &[Cell]) -> f64 {
    f64::from_bits((digits[0].address() as u64) << 32 | digits[1].address() as u64)
}

impl Cells {
    #[inline]
    pub(crate) fn number(&self, cell: Cell) -> Option<Number> {
        let cell = self.resolve(cell);
        if cell.tag() != Tag::Boxed {
            return cell.as_int().map(Number::Int);
        }
        Some(Number::unbox(self.0[cell.address()].functor(), &self.0[self.arg_range(cell)]))
    }

    /// The value of a resolved cell that is a float.
    #[inline]
    pub(crate) fn as_float(&self, cell: Cell) -> Option<f64> {
        (cell.tag() == Tag::Boxed && self.0[cell.address()] == FLOAT_BOX.cell())
            .then(|| unbox_float(&self.0[cell.address() + 1..]))
    }

    /// The value of a resolved cell that is an integer of under 128 bits.
    #[inline]
    pub(crate) fn as_wide(&self, cell: Cell) -> Option<i128> {
        if cell.tag() != Tag::Boxed || !self.is_integer(cell) {
            return cell.as_int().map(i128::from);
        }
        let (&sign, digits) =
            self.0[self.arg_range(cell)].split_first().filter(|(_, digits)| digits.len() <= 4)?;
        let magnitude = digits.iter().rev().fold(0, |high: u128, digit| high << 32 | digit.address() as u128);
        i128::try_from(magnitude).ok().map(|value| if sign == Cell::int(0) { value } else { -value })
    }

    /// The value of a resolved cell that is a float or a small integer.
    #[inline]
    pub(crate) fn as_real(&self, cell: Cell) -> Option<f64> {
        cell.as_int().map(|value| value as f64).or_else(|| self.as_float(cell))
    }

    /// Whether a resolved cell is an integer of any size.
    #[inline]
    pub(crate) fn is_integer(&self, cell: Cell) -> bool {
        cell.tag() == Tag::Int || cell.tag() == Tag::Boxed && self.0[cell.address()] != FLOAT_BOX.cell()
    }
}

impl Heap {
    #[inline]
    pub(crate) fn integer(&mut self, value: i64) -> Cell {
        if Cell::fits(value) { Cell::int(value) } else { self.wide(value.into()) }
    }

    pub(crate) fn wide(&mut self, value: i128) -> Cell {
        let magnitude = value.unsigned_abs();
        match i64::try_from(value) {
            Ok(small) if Cell::fits(small) => Cell::int(small),
            _ => self.big(value < 0, [magnitude as u64, (magnitude >> 64) as u64].into_iter()),
        }
    }

    #[inline]
    pub(crate) fn float(&mut self, value: f64) -> Cell {
        let (at, bits) = (self.top(), value.to_bits());
        self.cells.extend([FLOAT_BOX.cell(), Cell::int((bits >> 32) as i64), Cell::int(bits as u32 as i64)]);
        Cell::pointer(Tag::Boxed, at)
    }

    pub(crate) fn put_number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(i) => self.integer(*i),
            Number::Big(b) => self.big(b.sign() == Sign::Minus, b.iter_u64_digits()),
            Number::Float(f) => self.float(*f),
        }
    }

    /// Boxes a magnitude that no cell holds, given from its lowest word up, as a sign and 32-bit digits.
    fn big(&mut self, is_negative: bool, words: impl ExactSizeIterator<Item = u64>) -> Cell {
        let (at, zero) = (self.top(), Cell::int(0));
        self.cells.resize(at + 2 + 2 * words.len(), zero);
        for (digits, word) in self.cells[at + 2..].chunks_exact_mut(2).zip(words) {
            (digits[0], digits[1]) = (Cell::int((word as u32).into()), Cell::int((word >> 32) as i64));
        }
        while self.cells.pop_if(|digit| *digit == zero).is_some() {}
        self.cells[at] = Functor::new(atom::BIG_BOX, self.top() - at - 1).cell();
        self.cells[at + 1] = Cell::int(is_negative.into());
        Cell::pointer(Tag::Boxed, at)
    }
}
