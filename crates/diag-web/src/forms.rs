//! Forms as the page hands them over. Both modules read them by this one route.

use diag_syntax::{Input, Options};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::failure::Failure;

/// The page's controls for how to read. An empty text is an option that is not given.
#[derive(Deserialize)]
struct Reading {
    syntax: String,
    variables: String,
    named: String,
    array: String,
    homogenize: bool,
    symmetrize: bool,
    lines: bool,
}

/// The forms of one certificate.
#[wasm_bindgen]
pub struct Forms {
    pub(crate) options: Options,
    pub(crate) parts: Vec<Part>,
    by_line: bool,
}

/// One form: the typed text or a file, or one line of either.
pub struct Part {
    file: Option<String>,
    line: Option<usize>,
    bytes: Vec<u8>,
}

/// The text of a control, unless it is blank.
pub fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

#[wasm_bindgen]
impl Forms {
    #[wasm_bindgen(constructor)]
    pub fn new(reading: &str) -> Result<Forms, Failure> {
        let (reading, mut options): (Reading, _) = (serde_json::from_str(reading)?, Options::default());
        let syntax = given(&reading.syntax).map(str::parse).transpose();
        options.syntax = syntax.map_err(|error| Failure::reading(&error, None, None))?;
        options.variables = given(&reading.variables).map(|names| vec![names.to_owned()]);
        options.named = reading.named.split(';').filter_map(given).map(str::to_owned).collect();
        options.array = given(&reading.array).map(str::to_owned);
        (options.homogenize, options.symmetrize) = (reading.homogenize, reading.symmetrize);
        Ok(Self { options, parts: Vec::new(), by_line: reading.lines })
    }

    pub fn add(&mut self, file: Option<String>, bytes: Vec<u8>) -> Result<(), Failure> {
        if !self.by_line {
            self.parts.push(Part { file, line: None, bytes });
            return Ok(());
        }
        let none = || diag_syntax::Error::new("no line holds a form".into());
        let lines = diag_syntax::lines(&bytes).and_then(|lines| if lines.is_empty() { Err(none()) } else { Ok(lines) });
        for (line, text) in lines.map_err(|error| Failure::reading(&error, file.as_deref(), None))? {
            self.parts.push(Part { file: file.clone(), line: Some(line), bytes: text.into_bytes() });
        }
        Ok(())
    }
}

impl Forms {
    /// An error in the form at this position.
    pub fn blame(&self, index: usize, error: &diag_syntax::Error) -> Failure {
        let part = self.parts.get(index);
        Failure::reading(error, part.and_then(|part| part.file.as_deref()), part.and_then(|part| part.line))
    }
}

impl Part {
    pub fn read(&self, options: &Options) -> Result<Input, diag_syntax::Error> {
        diag_syntax::read(&self.bytes, self.file.as_deref(), options)
    }
}
