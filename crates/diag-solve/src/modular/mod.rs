//! Exact results from work modulo primes: guess at a few primes, lift, confirm exactly, and else try again.

mod context;
pub mod factor;
mod invert;
pub mod lift;
pub mod primes;
pub mod remainders;

pub use context::Context;
pub use invert::invert;
