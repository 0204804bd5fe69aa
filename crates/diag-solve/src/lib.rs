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
//!
//! The source is in layers, and each uses only those before it: `error`, `work`, `algebra`, `field`, `modular`,
//! `form`, then the question in `diagonal`, and `certify`.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![allow(clippy::clone_on_copy, reason = "the body of `lift!` is compiled for rings with and without `Copy`")]

mod algebra;
mod certify;
mod diagonal;
mod error;
mod field;
mod form;
mod modular;
mod work;

pub use certify::{Options, Outcome, certify};
#[doc(hidden)]
pub use diagonal::stored::reason;
pub use diagonal::stored::{Approximation, Budget, Power, approximate, approximate_roots, multiply_out};
pub use diagonal::{Method, steps};
pub use error::Error;
pub use form::Problem;
pub use work::{Progress, Watcher};
