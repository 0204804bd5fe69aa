//! The minimal verifier: every check of `docs/format.md`, stated once.
//!
//! To read it, begin at `checks/mod.rs`, which runs the checks in order. Each is one function with the name that the
//! format's page gives it. They compute through the trait in `engine.rs`, and `plain/` implements that trait in the
//! obvious way, on num-rational. `diag-verify` runs the same checks on a fast engine.

#[macro_use]
mod error;

mod algebra;
mod checks;
mod engine;
mod gaussian;
mod operators;
mod plain;
mod read;

pub use checks::{Bounded, Claims, Interval, Proved, Ranks};
pub use error::{Error, Kind};

/// What the checks and the engines share. It is public for `diag-verify`, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use std::{cmp::Ordering, collections::BTreeMap, collections::BTreeSet, ops::Range};

    pub use diag_format::monomial::{Monomial, compare, describe, total_degree};

    pub use crate::checks::{Basis, Block, Field, prove, prove_bounds};
    pub(crate) use crate::read::*;
    pub use crate::{algebra::*, engine::*, error::*, gaussian::*, operators::*};
}

/// Runs every check on the plain engine.
///
/// It has no limit on time or memory. Give a certificate that you do not trust to `diag-verify` first.
///
/// # Errors
/// If a check fails, or the certificate is past one of [`diag_format::limits`].
pub fn verify(certificate: &diag_format::Certificate) -> Result<Proved, Box<Error>> {
    checks::prove(plain::Plain::default(), certificate, |_, _| Ok(()))
}

/// The same for format version 2.
///
/// # Errors
/// As for [`verify`].
pub fn verify_bounds(certificate: &diag_format::v2::Certificate) -> Result<Bounded, Box<Error>> {
    checks::prove_bounds(plain::Plain::default(), certificate, |_, _| Ok(()))
}
