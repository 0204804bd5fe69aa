//! A certificate of any format version.

use crate::{Certificate, Form, Generator, v2};

/// A certificate of any format version that this release reads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Document {
    /// Whether forms are diagonalizable.
    V1(Certificate),
    /// Bounds.
    V2(v2::Certificate),
}

/// What a certificate is about. Every version begins with it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Subject<'a> {
    /// The generators of the base field over Q.
    pub field: &'a [Generator],
    /// The names of the variables.
    pub variables: &'a [String],
    /// The forms.
    pub forms: &'a [Form],
}

impl<'a> Subject<'a> {
    #[doc(hidden)]
    pub fn new(field: &'a [Generator], variables: &'a [String], forms: &'a [Form]) -> Self {
        Self { field, variables, forms }
    }
}

impl<'a> From<&'a Certificate> for Subject<'a> {
    fn from(Certificate { field, variables, forms, .. }: &'a Certificate) -> Self {
        Self { field, variables, forms }
    }
}

impl<'a> From<&'a v2::Certificate> for Subject<'a> {
    fn from(v2::Certificate { field, variables, forms, .. }: &'a v2::Certificate) -> Self {
        Self { field, variables, forms }
    }
}

impl Document {
    /// What it is about.
    pub fn subject(&self) -> Subject<'_> {
        match self {
            Self::V1(certificate) => certificate.into(),
            Self::V2(certificate) => certificate.into(),
        }
    }
}
