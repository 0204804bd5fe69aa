//! Reads polynomials and symmetric tensors into expressions. This crate does no big-number arithmetic.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod program;

pub use program::{Offset, Op, Program};
