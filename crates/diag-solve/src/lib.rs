//! Decides exactly whether a form is a sum of powers of independent linear forms, and writes a certificate.
//!
//! [`certify`] does it all, and `diag_verify::verify` checks the result independently. [`steps`] has the
//! algorithm of Fang, Huang and Li step by step.
//!
//! ```
//! let form: diag_solve::Problem = "x^3 + 6*x*y^2".parse()?;
//! let certificate = diag_solve::certify(&form, &diag_solve::Options::default())?.certificate;
//! assert!(matches!(certificate.answer, diag_format::Answer::Diagonalizable(_)));
//! diag_verify::verify(&certificate, &diag_verify::Options::default())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![allow(clippy::clone_on_copy, reason = "the body of `lift!` is compiled for rings with and without `Copy`")]

mod algebra;
mod answer;
mod approximate;
mod center;
mod certify;
mod context;
mod error;
mod factor;
mod field;
mod form;
mod lift;
mod modular;
mod pencil;
mod remainders;
pub mod steps;
mod work;

pub use approximate::{Approximation, Budget, Power, approximate, approximate_roots, multiply_out};
pub use certify::{Method, Options, Outcome, certify};
pub use error::Error;
pub use form::problem::Problem;
