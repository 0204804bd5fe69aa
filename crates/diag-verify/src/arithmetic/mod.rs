//! Exact arithmetic. Nothing here knows about certificates, and every operation is paid for at the meter.

mod decimal;
pub(crate) mod extension;
pub(crate) mod integer;
pub(crate) mod matrix;
pub(crate) mod modular;
pub(crate) mod monomial;
pub(crate) mod number;
pub(crate) mod planes;
pub(crate) mod polynomial;
pub(crate) mod powers;
pub(crate) mod residue;
#[cfg(test)]
pub(crate) mod tests;
