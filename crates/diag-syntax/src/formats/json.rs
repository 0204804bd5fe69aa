//! A JSON object, whose values are nested lists with their keys as names.

use super::{Source, container, nested};
use crate::error::Error;
use crate::input::Input;
use crate::scan;

pub(super) fn is_recognized(source: &Source) -> bool {
    let inside = scan::head(source.text).trim_start().strip_prefix('{');
    inside.and_then(|inside| scan::split_once(inside, ':')).is_some_and(|(key, _)| scan::unquoted(key).is_some())
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let (inside, after) =
        scan::bracket(source.text.trim()).ok_or_else(|| source.cut_off("the JSON object is not closed"))?;
    if !after.is_empty() {
        return Err(source.error(after.trim_start(), "there is more after the JSON object"));
    }
    let members = scan::split(inside, |c| c == ',').map(|member| {
        let pair =
            scan::split_once(member, ':').and_then(|(key, value)| Some((scan::unquoted(key)?.to_owned(), value)));
        pair.ok_or_else(|| source.error(member, "expected a key in quotes, a colon and a value"))
    });
    let value = container::pick(source, members.collect::<Result<_, _>>()?)?;
    if !value.starts_with('[') {
        return Err(source.error(value, "this value is no list, and a tensor is written as nested lists"));
    }
    nested::read(&source.with_part(value, source.settings))
}
