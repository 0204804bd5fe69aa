//! Certificates of diagonalizability as plain data, in JSON and bincode. This crate does no arithmetic.
//!
//! [`Certificate::decode`] reads either encoding. It checks the types and keys only: whether the values make sense is
//! the verifier's question.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod certificate;
mod decode;
mod encode;
pub mod limits;
#[doc(hidden)]
pub mod monomial;
pub mod name;
mod strict;

pub use certificate::*;
pub use decode::DecodeError;
