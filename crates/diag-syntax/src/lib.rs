//! Reads polynomials and symmetric tensors into expressions. This crate does no big-number arithmetic.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![allow(dead_code)]

mod error;
mod input;
pub mod limits;
mod name;
mod options;
mod plain;
mod program;

pub use error::{Error, Place};
pub use input::{Input, NamedNumber};
pub use name::{compare_names, is_name};
pub use options::{Options, Syntax};
pub use plain::{lines, load, read};
pub use program::{Offset, Op, Program};
