//! Certificates about sums of powers as plain data, in JSON and bincode. This crate does no arithmetic.
//!
//! [`Document::decode`] reads any version in either encoding. It checks the types and keys only: whether the values make sense is
//! the verifier's question.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod certificate;
mod decode;
mod document;
mod encode;
pub mod limits;
#[doc(hidden)]
pub mod monomial;
pub mod name;
mod scan;
mod strict;
pub mod v2;

pub use certificate::*;
pub use decode::DecodeError;
pub use document::{Document, Subject};
#[doc(hidden)]
pub use encode::binary_length;
