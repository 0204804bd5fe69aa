//! Rings, and polynomials and matrices over any of them.

pub mod extension;
pub mod groups;
pub mod lattice;
pub mod matrix;
pub mod poly;
pub mod prime;
pub mod quotient;
mod random;
mod ring;
pub mod shorten;
pub mod sublattice;
pub mod words;

pub use random::Random;
pub use ring::{Rationals, Ring, Tallies};
