//! The forms that a certificate must be about.

use diag_format::{Document, v2};
use diag_syntax::{Input, Options};

use crate::Error;

/// Inputs that are read before the question is known. By default there are none, and any form will do.
#[derive(Default)]
pub struct Forms {
    inputs: Vec<Input>,
    /// Which is no input for an exact question, and why: a tensor that is symmetric only up to its rounding.
    inexact: Option<(usize, diag_syntax::Error)>,
}

impl Forms {
    /// Adds the input that `read` gives with these options.
    pub fn add(
        &mut self,
        options: &Options,
        read: impl Fn(&Options) -> Result<Input, diag_syntax::Error>,
    ) -> Result<(), diag_syntax::Error> {
        let mut lenient = options.clone();
        lenient.nearly_symmetric = true;
        let input = read(options).or_else(|error| {
            self.inexact = Some((self.inputs.len(), error.clone()));
            read(&lenient).map_err(|_| error)
        });
        input.map(|input| self.inputs.push(input))
    }

    pub(super) fn inputs_for(&self, certificate: &Document) -> Result<Option<&[Input]>, Error> {
        let is_distance = matches!(certificate, Document::V2(it) if matches!(it.answer, v2::Answer::Distance(_)));
        match self.inexact.clone() {
            Some((index, error)) if !is_distance => Err(Error::Input { index, error }),
            _ => Ok(Some(self.inputs.as_slice()).filter(|inputs| !inputs.is_empty())),
        }
    }
}
