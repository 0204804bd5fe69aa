//! An input file of msolve: the variables, the characteristic, then the form.

use super::{Source, polynomial, rows};
use crate::error::Error;
use crate::input::Input;
use crate::scan;
use crate::text;

fn header(text: &str) -> Option<(Vec<String>, &str)> {
    let mut lines = rows::lines(scan::head(text));
    let (names, characteristic) = lines.next().zip(lines.next())?;
    (characteristic.bytes().all(|byte| byte.is_ascii_digit()) && names.contains(',')).then_some(())?;
    Some((text::names(names).ok()?, characteristic))
}

pub(super) fn is_recognized(source: &Source) -> bool {
    header(source.text).is_some()
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let Some((mut names, characteristic)) = header(source.text) else { return polynomial::read(source) };
    if characteristic != "0" {
        return source.within(characteristic, |_| Err(text::finite_field(0)));
    }
    names.retain(|name| !source.settings.names_a_number(name));
    let body = source.text.get(scan::offset(source.text, characteristic)..).unwrap_or_default().trim_start_matches('0');
    polynomial::read(&source.with_part(body, source.settings.declaring(&names)?))
}
