//! Reads polynomials and symmetric tensors into expressions. This crate does no big-number arithmetic.
//!
//! `docs/input.md` lists every spelling and rule. `formats` has the table that picks a reader for an input.
//! Those readers build on `text` and `tensor`, and `meaning` says what their result denotes.
//!
//! ```
//! let input = diag_syntax::read("f := x₁³ + 3x₁x₂²;".as_bytes(), None, &Default::default())?;
//! assert_eq!(input.variables(), ["x1", "x2"]);
//! # Ok::<(), diag_syntax::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(not(test), deny(clippy::as_conversions, clippy::indexing_slicing, clippy::string_slice))]
#![cfg_attr(not(test), deny(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used))]
// A packaged crate is built without overflow checks. So plain `+` and `*` need a stated bound.
#![cfg_attr(not(test), deny(clippy::arithmetic_side_effects))]

mod decode;
mod error;
mod formats;
mod input;
pub mod limits;
#[doc(hidden)]
pub mod meaning;
mod memory;
mod name;
mod options;
mod program;
mod read;
mod rounding;
mod scan;
mod setting;
mod tensor;
#[expect(clippy::arithmetic_side_effects, reason = "offsets and counts within one text, and at most eight digits")]
mod text;

pub use decode::load;
pub use error::{Error, Place};
pub use input::{Input, NamedNumber};
pub use memory::Coefficient;
pub use name::{canonical, compare_names, is_name};
pub use options::{Options, Syntax};
pub use program::{Offset, Op, Program};
pub use read::{lines, read};
pub use setting::{Setting, Spelling};
