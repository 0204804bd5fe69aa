//! An input that has been read.

use crate::error::Error;
use crate::program::{Offset, Program};

/// An algebraic number that `--let` defines.
#[derive(Clone, Debug)]
pub struct NamedNumber {
    /// Its name.
    pub name: String,
    /// Its minimal polynomial, in which variable 0 is the number itself. It may use earlier named numbers.
    pub polynomial: Program,
}

/// A polynomial as it was written: not expanded, and not yet known to be homogeneous.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub(crate) variables: Vec<String>,
    pub(crate) program: Program,
    pub(crate) named: Vec<NamedNumber>,
    pub(crate) homogenizer: Option<u32>,
    pub(crate) has_decimals: bool,
    pub(crate) notes: Vec<String>,
    /// Offsets count through the `--let` options, each with one byte after it, and then through the text.
    pub(crate) definitions: Vec<String>,
    /// Kept only if the program names a place in it.
    pub(crate) text: Option<String>,
}

impl Input {
    /// The names of the variables, in natural order or that of `--vars`, then the homogenizer.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The polynomial.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// One number for each `--let`, in order.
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

    /// How each spelling with two meanings was settled, for the report.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// An error at an offset from [`Input::program`] or from a [`NamedNumber`].
    pub fn error_at(&self, mut offset: Offset, message: String) -> Error {
        for definition in &self.definitions {
            match offset.checked_sub(definition.len() + 1) {
                Some(rest) => offset = rest,
                None => return Error::new(message).in_option("--let", definition),
            }
        }
        match &self.text {
            Some(text) => Error::at(offset, message).placed_in(text),
            None => Error::new(message),
        }
    }
}
