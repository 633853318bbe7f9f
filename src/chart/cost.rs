//! The cost of a clause or a hypothesis.

use crate::machine::Machine;
use crate::store::Place;
use crate::term::{Cell, Exception, Number, Result};

/// The largest integer cost whose sums a float still holds exactly.
const MAX_INTEGER: f64 = (1u64 << 46) as f64;

/// Finite and not negative. It stays an integer while all that went into it were.
#[derive(Clone, Copy, PartialEq, Debug, Default)]
pub(crate) struct Cost {
    pub(crate) value: f64,
    pub(crate) is_float: bool,
}

impl Cost {
    pub(crate) const ONE: Cost = Cost { value: 1.0, is_float: false };

    /// Reads a number, or evaluates an expression such as `-log(0.2)`. An error names the place.
    pub(crate) fn read(m: &mut Machine, term: Cell, place: Place) -> Result<Cost> {
        let term = m.heap.resolve(term);
        let number = match m.heap.number(term) {
            Some(number) => Ok(number),
            None if term.is_compound() => m.evaluate(term),
            None => Err(Exception::expected("number", term)),
        };
        let cost = number.and_then(|number| {
            // Adding zero turns the -0.0 of `-log(1)` into 0.0.
            let cost = Cost { value: number.to_f64() + 0.0, is_float: matches!(number, Number::Float(_)) };
            match cost.value {
                0.0..=MAX_INTEGER => Ok(cost),
                value if value > 0.0 && value.is_finite() && cost.is_float => Ok(cost),
                value if value > 0.0 => Err(Exception::representation("max_cost")),
                _ => Err(Exception::domain("non_negative_number", term)),
            }
        });
        cost.map_err(|error| {
            let place = m.store.describe(place).map_or(String::new(), |place| format!(" at {place}"));
            error.because(format!("the cost{place} must be a finite number, zero or more"))
        })
    }

    pub(crate) fn plus(self, other: Cost) -> Cost {
        Cost { value: self.value + other.value, is_float: self.is_float || other.is_float }
    }

    pub(crate) fn times(self, other: Cost) -> Cost {
        Cost { value: self.value * other.value, is_float: self.is_float || other.is_float }
    }

    pub(crate) fn number(self) -> Number {
        if self.is_float || self.value >= i64::MAX as f64 {
            Number::Float(self.value)
        } else {
            Number::Int(self.value as i64)
        }
    }
}
