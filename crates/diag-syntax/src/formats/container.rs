//! Picks one of the named arrays in a file.

use super::Source;
use crate::error::{Error, quote};

/// An error lists this many names.
const NAMES_SHOWN: usize = 12;

/// The array that `--array` names, or the only one. `all` must hold everything in the file, readable or not.
pub(super) fn pick<T>(source: &Source, mut all: Vec<(String, T)>) -> Result<T, Error> {
    let mut names: Vec<_> = all.iter().take(NAMES_SHOWN).map(|(name, _)| quote(name)).collect();
    names.extend((all.len() > NAMES_SHOWN).then(|| "...".to_owned()));
    let (names, wanted) = (names.join(", "), source.options.array.as_deref());
    if all.is_empty() {
        return Err(Error::new("the file holds no array".into()));
    }
    all.retain(|(name, _)| wanted.is_none_or(|wanted| wanted == name));
    match (all.pop(), all.is_empty(), wanted) {
        (Some((_, only)), true, _) => Ok(only),
        (_, _, None) => Err(Error::new(format!("the file holds several arrays: {names}"))
            .with_help("pick one with the option `array = NAME`")),
        (None, _, Some(wanted)) => Err(Error::new(format!("the file has no array {}; it has {names}", quote(wanted)))),
        (Some(_), _, Some(wanted)) => Err(Error::new(format!("the file has several arrays named {}", quote(wanted)))),
    }
}
