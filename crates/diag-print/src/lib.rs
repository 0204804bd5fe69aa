//! Writes the numbers, forms and matrices of a certificate as plain text, LaTeX or code.
//!
//! It is the one printer of `diag-solve` and `diag-report`. It is for those two, and may change in any release.
//! The values come from the solver or have passed the verifier, so their shapes are trusted.

#![forbid(unsafe_code)]

mod expr;
mod layout;
mod names;
mod printer;
mod vocabulary;

pub use expr::{Expr, Language, Notation};
pub use layout::{aligned, wrapped};
pub use printer::{Pair, Printer, map_coordinates, parse};
pub use vocabulary::{Vocabulary, given_names, numbers_of};
