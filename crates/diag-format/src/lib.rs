//! Certificates of diagonalizability as plain data. This crate does no arithmetic.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod certificate;
pub mod limits;

pub use certificate::*;
