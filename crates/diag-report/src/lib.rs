//! The report on a certificate: a typed value, with text, LaTeX and code as views of it.
//!
//! It knows nothing of command lines, terminals or files. A front says how it spells an option, and adds what it did
//! with the certificate.
//!
//! ```
//! use diag_report::{Language, Report};
//!
//! let outcome = diag_solve::certify(&"x^3 + 6*x*y^2".parse()?, &Default::default())?;
//! let certificate = diag_format::Document::V1(outcome.certificate);
//! let report = Report::new(&certificate, Default::default(), &Default::default())?;
//! let json = serde_json::to_value(&report)?;
//! assert_eq!(json["decomposition"], "1/2*(x + sqrt(2)*y)^3 + 1/2*(x - sqrt(2)*y)^3");
//! assert!(report.text().to_string().starts_with("diagonalizable\n"));
//! assert!(report.code("f", Language::Latex).contains(r"\sqrt{2}"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What is said about one question is in `diagonal`, `distance` or `rank`. The other modules serve them all.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod blocks;
mod diagonal;
mod distance;
mod floats;
mod glossary;
mod picture;
mod preview;
mod rank;
pub mod record;
mod report;
mod script;
mod text;
mod typeset;

pub use diag_print::Language;
#[doc(hidden)]
pub use picture::Picture;
#[doc(hidden)]
pub use preview::Preview;
pub use report::{Background, Options, Report};
pub use text::{Line, Role, Text};
pub use typeset::Typeset;
