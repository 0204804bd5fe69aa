//! A polynomial in the spelling of any system.

use super::Source;
use crate::error::Error;
use crate::input::Input;
use crate::text;

pub(super) fn is_recognized(_: &Source) -> bool {
    true
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    source.within(source.text, |settings| text::read(source.text, source.extension == "tex", settings))
}
