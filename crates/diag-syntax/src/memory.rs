//! Inputs from terms or arrays that a program holds, without text in between.

use crate::error::Error;
use crate::formats::Source;
use crate::input::Input;
use crate::limits;
use crate::options::Options;
use crate::read::with_options;
use crate::tensor::{self, Order, Value};

/// A coefficient or an entry. Nothing is rounded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Coefficient {
    /// An integer.
    Integer(i128),
    /// The real and the imaginary part.
    Float(f64, f64),
    /// Any other number, as it could be typed: `1/3`, `sqrt(2)`, a long integer or a named number.
    Text(String),
}

impl From<i64> for Coefficient {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<f64> for Coefficient {
    fn from(value: f64) -> Self {
        Self::Float(value, 0.0)
    }
}

impl Coefficient {
    fn value(&self, source: &Source) -> Result<Value, Error> {
        match *self {
            Self::Integer(value) => Ok(Value::Integer(value)),
            Self::Float(re, im) if re.is_finite() && im.is_finite() => Ok(Value::Float(re, im)),
            Self::Float(..) => Err(Error::new("it is NaN or infinite".into())),
            Self::Text(ref text) => source.with_file(text).value(text.trim()),
        }
    }
}

impl Input {
    /// The sum of terms in this many variables. Each is a coefficient, and pairs of a variable's index and its exponent.
    ///
    /// The variables are x1, x2, …, unless the options name them.
    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (Coefficient, Vec<(u32, u32)>)>,
        options: &Options,
    ) -> Result<Self, Error> {
        if variables > limits::VARIABLES {
            return Err(limits::too_many_variables());
        }
        with_options(options, |settings| {
            let source = Source::new(&[], "", options, settings);
            let term = |(i, (coefficient, powers)): (usize, (Coefficient, _))| {
                Ok((coefficient.value(&source).map_err(|error| error.within(format_args!("term {i}")))?, powers))
            };
            tensor::terms(&source, variables, terms.into_iter().enumerate().map(term))
        })
    }

    /// The form of a symmetric tensor. `entry` gives the entry at a position, with the last index changing fastest.
    ///
    /// The variables are x1, x2, …, unless the options name them.
    pub fn from_array(shape: &[usize], entry: impl Fn(usize) -> Coefficient, options: &Options) -> Result<Self, Error> {
        tensor::count(shape).ok_or_else(limits::too_many_terms)?;
        with_options(options, |settings| {
            let source = Source::new(&[], "", options, settings);
            tensor::dense(&source, shape, 0, Order::LastFastest, |position| entry(position).value(&source))
        })
    }
}
