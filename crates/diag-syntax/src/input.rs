//! An input that has been read.

use crate::error::Error;
use crate::program::{Offset, Program};
use crate::rounding::Rounding;

/// An algebraic number that `--let` or a script defines.
#[derive(Clone, Debug)]
pub struct NamedNumber {
    /// Its name.
    pub name: String,
    /// Its minimal polynomial, in which variable 0 is the number itself. It may use earlier named numbers.
    pub polynomial: Program,
}

/// Something that must hold, and takes arithmetic to decide, such as `1/sqrt(2)` = `sqrt(2)/2` in a symmetric tensor.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    /// It must be 0.
    pub(crate) difference: Program,
    pub(crate) otherwise: Error,
}

/// A polynomial as it was written: not expanded, and not yet known to be homogeneous.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub(crate) variables: Vec<String>,
    pub(crate) program: Program,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) named: Vec<NamedNumber>,
    pub(crate) homogenizer: Option<u32>,
    pub(crate) has_decimals: bool,
    pub(crate) rounding: Rounding,
    pub(crate) notes: Vec<String>,
    /// Offsets count through the `--let` options, each with one byte after it, and then through the text.
    pub(crate) definitions: Vec<String>,
    /// Kept only if the program names a place in it.
    pub(crate) text: Option<String>,
}

impl Input {
    /// The names of the variables, in natural order or that of `--vars` or a declaration, then the homogenizer.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The polynomial.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// One number for each `--let`, in order, then those that a script defines.
    pub fn named(&self) -> &[NamedNumber] {
        &self.named
    }

    /// With `--homogenize`, the fresh variable by which the evaluator pads terms to the highest degree.
    pub fn homogenizer(&self) -> Option<u32> {
        self.homogenizer
    }

    /// Whether a coefficient was a decimal or a float, and so may have been rounded before it was read.
    pub fn has_decimals(&self) -> bool {
        self.has_decimals
    }

    /// If the coefficients look rounded, a tolerance that suits their digits. It is a guess, and a power of ten.
    pub fn rounding(&self) -> Option<f64> {
        self.rounding.tolerance()
    }

    /// How each spelling with two meanings was settled, for the report.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether one of the programs names a place in the text.
    pub(crate) fn has_offsets(&self) -> bool {
        let others = self.conditions.iter().map(|condition| &condition.difference);
        others
            .chain(self.named.iter().map(|number| &number.polynomial))
            .chain([&self.program])
            .any(Program::has_offsets)
    }

    /// An error at an offset from [`Input::program`] or from a [`NamedNumber`].
    pub fn error_at(&self, mut offset: Offset, message: String) -> Error {
        for definition in &self.definitions {
            match offset.checked_sub(definition.len().saturating_add(1)) {
                Some(rest) => offset = rest,
                None => return Error::new(message).in_option("the option `named`", definition),
            }
        }
        match &self.text {
            Some(text) => Error::at(offset, message).placed_in(text),
            None => Error::new(message),
        }
    }
}
