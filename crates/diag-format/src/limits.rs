//! The limits that both programs share. `docs/limits.md` lists them with their reasons.

/// The most variables in one certificate.
pub const VARIABLES: usize = 1_000_000;

/// The highest degree of a form.
pub const DEGREE: u32 = 10_000;

/// The most terms in one form.
pub const TERMS: usize = 50_000_000;

/// The most decimal digits in one integer.
pub const DIGITS: usize = 10_000_000;

/// The most bytes in one name.
pub const NAME_BYTES: usize = 256;

/// The highest degree of the base field over Q.
pub const FIELD_DEGREE: usize = 64;

/// The default work limit. One unit is about one multiplication of machine words.
pub const WORK: u64 = 200_000_000_000;
