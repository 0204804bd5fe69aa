//! Writes forms as sums of powers of linear forms, each answer with a certificate that `diag-verify` checks.
//!
//! [`certify`] decides exactly whether a form is a sum of powers of independent linear forms, and [`steps`] has the
//! algorithm of Fang, Huang and Li for that step by step. [`distance`] bounds how near a form is to a short sum,
//! and [`rank()`] how many powers it needs.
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
//! `form`, then the questions in `diagonal`, `nearest` and `rank`, and `certify`.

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
mod nearest;
mod rank;
mod work;

pub use certify::{Answered, Bounded, Options, Outcome, Task, answer, certify, distance, rank};
#[doc(hidden)]
pub use diagonal::stored::reason;
pub use diagonal::stored::{Approximation, Budget, approximate, approximate_roots, multiply_out};
pub use diagonal::{Method, steps};
pub use error::Error;
pub use form::Problem;
pub use form::stored::Power;
pub use nearest::{Ask, Estimates, estimates};
pub use rank::approximate_sum;
pub use work::{Progress, Watcher};
