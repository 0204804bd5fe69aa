//! Dense real and complex matrices in floating point. It is for `diag-solve`, and may change in any release.
//!
//! The algorithms are faer's, on one thread, so that a result does not depend on the number of cores. They are generic
//! and take minutes to compile. This crate compiles them once, so that a change to the solver does not.

#![forbid(unsafe_code)]

mod algorithms;
mod matrix;
mod number;

pub use algorithms::eigenvectors;
pub use matrix::{Matrix, Op, Svd};
pub use num_complex::Complex64 as Complex;
pub use number::{Number, dot, norm_squared};
